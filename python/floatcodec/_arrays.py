"""Views of stored data as arrays, with an item for each value or packed group."""

from __future__ import annotations

import sys
from typing import Any

import numpy as np

from ._loss import ConversionError
from ._native import Format
from ._plan import BYTE, is_bytes
from ._types import Array


def as_array(data: Any) -> Array:
    """An array, or a view of any object's buffer."""
    if hasattr(data, "__array__") and not isinstance(data, bytes):
        return unmasked(data)
    try:
        return np.asarray(memoryview(data))
    except TypeError:
        raise TypeError(f"expected bytes or an array, not {type(data).__name__}") from None


def as_bytes(data: Any) -> Array:
    """The bytes of records or of a file, flat and contiguous."""
    array = as_array(data)
    if not is_bytes(array.dtype):
        raise TypeError(f"expected bytes, not an array of {array.dtype}; pass array.view('u1')")
    return array.ravel().view(BYTE)


def as_stored(data: Any, format: Format) -> Array:
    """Stored values. In an array of bytes, the last axis runs through them."""
    array, width = as_array(data), format.width
    if width is None:
        return as_bytes(array)
    if not is_bytes(array.dtype) or array.itemsize == width:
        return array
    if array.itemsize != 1:
        if array.itemsize % width or not array.itemsize:
            raise TypeError(f"{format} takes {width} bytes, and these items have {array.itemsize}")
        return array[..., np.newaxis].view(f"V{width}")
    array = np.atleast_1d(array)
    whole, left = divmod(array.shape[-1], width)
    if left:
        cause = f"{format}: the value is cut off: it needs {width} bytes and has {left}"
        raise ConversionError(cause, whole * format.group)
    if array.strides[-1] != 1 and array.size:
        # No dtype describes a value whose own bytes lie apart.
        array = array.copy()
        array.flags.writeable = False
    return array.view(f"V{width}")


def unmasked(data: Any) -> Array:
    """The data as an array, unless that would drop a mask."""
    array = np.asarray(data)
    # numpy.ma is slow to import, and no mask can exist until it is imported.
    if "numpy.ma" in sys.modules and _has_mask(data, array.ndim):
        raise TypeError("the mask would be lost; pass array.filled(...)")
    return array


def _has_mask(data: Any, axes: int) -> bool:
    if axes > 1 and isinstance(data, list | tuple):
        return any(_has_mask(row, axes - 1) for row in data)
    return bool(np.ma.is_masked(data))
