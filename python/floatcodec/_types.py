"""Types for annotations."""

from __future__ import annotations

from decimal import Decimal
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

from ._loss import Report

Array: TypeAlias = NDArray[Any]
DType: TypeAlias = np.dtype[Any]
Marker: TypeAlias = float | Decimal | str | np.floating[Any] | np.integer[Any]


class Options(TypedDict, total=False):
    """The keyword options of a conversion, which `decode` describes."""

    rounding: Literal["nearest-even", "nearest-away", "toward-zero", "up", "down"] | None
    saturate: bool
    strict: bool
    nan: Marker | None
    absent: Marker | None
    exponent: int | Literal["finest", "keep"] | None
    digits: int | None
    exact_value: bool
    via: Literal["f32", "f64"] | None
    report: Report | None
