"""What the numcodecs codec and the Zarr codec share."""

from __future__ import annotations

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from ._convert import decode, encode
from ._types import Array, DType


def configuration(format: str, options: Mapping[str, Any]) -> dict[str, Any]:
    """Checks a format and the options for writing it, and returns them as JSON holds them."""
    if "report" in options or "out" in options:
        raise TypeError("a store's metadata cannot hold report or out")
    encode(np.empty(0), format, **options)
    return {"format": format} | {name: _json(value) for name, value in sorted(options.items())}


def _json(value: Any) -> Any:
    value = value.item() if isinstance(value, np.generic) else value
    is_not_json = isinstance(value, float) and not math.isfinite(value)
    return str(value) if is_not_json or isinstance(value, Decimal) else value


def check_dtype(dtype: DType, format: str) -> None:
    if dtype.kind in "OU":
        raise TypeError(f"a store of {format} needs a float or integer dtype, not {dtype}")
    decode(b"", format, dtype)


def write_chunk(values: Array, settings: Mapping[str, Any]) -> Array:
    return encode(values, **settings).reshape(-1).view(np.uint8)


def read_chunk(data: Any, dtype: DType, settings: Mapping[str, Any]) -> Array:
    """The other options say how the store was written, and have no bearing on reading it."""
    return decode(data, settings["format"], dtype, absent=settings.get("absent"))
