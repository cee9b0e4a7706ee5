"""The two functions of the ibm2ieee package."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from ._convert import decode
from ._types import Array


def ibm2float32(bits: ArrayLike, /, out: Array | None = None) -> Any:
    """IBM bit patterns as float32: ibm32 from uint32, and ibm64 from uint64."""
    return _decode(bits, np.float32, out)


def ibm2float64(bits: ArrayLike, /, out: Array | None = None) -> Any:
    """IBM bit patterns as float64: ibm32 from uint32, and ibm64 from uint64."""
    return _decode(bits, np.float64, out)


def _decode(bits: ArrayLike, dtype: DTypeLike, out: Array | None) -> Any:
    bits = np.asanyarray(bits)
    if bits.dtype.kind != "u" or bits.itemsize not in (4, 8):
        raise TypeError(f"expected uint32 for ibm32 or uint64 for ibm64, not {bits.dtype}")
    result = decode(bits, f"ibm{8 * bits.itemsize}", dtype, out=out)
    # As from a ufunc, a scalar gives a scalar.
    return result[()] if out is None and result.ndim == 0 else result
