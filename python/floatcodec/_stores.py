"""What the numcodecs codec and the Zarr codec share."""

from __future__ import annotations

import math
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from ._convert import decode, encode
from ._loss import SilentReport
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
    # A longdouble is still one after `item`.
    return str(value) if is_not_json or isinstance(value, Decimal | np.longdouble) else value


def check_dtype(dtype: DType, format: str) -> None:
    if dtype.kind in "OU":
        raise TypeError(f"a store of {format} needs a float or integer dtype, not {dtype}")
    decode(b"", format, dtype)


def write_chunk(values: Array, settings: Mapping[str, Any]) -> Array:
    """The stored bytes of a chunk.

    Writing part of a chunk reads the rest and writes it again. A value that was read may lie just
    beside the stored number, and a directed mode would then move it a whole step on each write. So
    a value that can read back unchanged always does.
    """
    stored = _encode(values, settings)
    if settings.get("rounding") is None:
        return stored
    flat = values.reshape(-1)
    nearest = {**settings, "rounding": None, "saturate": True, "strict": False}
    directed = _read_back(stored, flat, settings)
    is_stable = round_trip(flat, nearest) == flat
    if (directed == flat)[is_stable].all():
        return stored
    flat = np.where(is_stable, flat, directed)
    return _encode(flat, nearest | {"report": SilentReport()})


def read_chunk(data: Any, dtype: DType, settings: Mapping[str, Any], **options: Any) -> Array:
    """Only `absent` applies to reading. The other settings say how the store is written."""
    return decode(data, settings["format"], dtype, absent=settings.get("absent"), **options)


def round_trip(values: Array, settings: Mapping[str, Any]) -> Array:
    """What a flat array would read back as. This does not warn."""
    return _read_back(_encode(values, {**settings, "report": SilentReport()}), values, settings)


def _read_back(stored: Array, values: Array, settings: Mapping[str, Any]) -> Array:
    # An integer dtype has nothing else to give for a value that it cannot hold.
    lenient = {"saturate": True, "nan": 0} if values.dtype.kind in "iu" else {}
    result = read_chunk(stored, values.dtype, settings, report=SilentReport(), **lenient)
    return result[: values.size]


def _encode(values: Array, settings: Mapping[str, Any]) -> Array:
    """A chunk is one run of values, so only its end may be padded to a whole packed group."""
    return encode(values.reshape(-1), **settings).view(np.uint8)
