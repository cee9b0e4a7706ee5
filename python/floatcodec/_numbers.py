"""Numbers to encode, as an array in which none of them has changed.

NumPy gives a list or a table one dtype. That can round a large integer, widen a float32 so that it
has other shortest digits, or print a float. Such values are kept as objects instead.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ._arrays import unmasked
from ._types import Array

_EXACT_IN_FLOAT64 = 2**53
_SAFE_IN_FLOAT64 = {float, np.float64, int, bool}


def as_numbers(values: Any) -> Array:
    """An array of any list, column, table or single number."""
    array = unmasked(values)
    if isinstance(values, float) or isinstance(getattr(values, "dtype", None), np.dtype):
        return array
    if isinstance(values, bytes | bytearray):
        raise TypeError("expected numbers; convert() takes stored bytes")
    if array.size == 0 or not _may_have_changed(values, array):
        return array
    return np.fromiter(_items(values, array.ndim), object, array.size).reshape(array.shape)


def _may_have_changed(values: Any, array: Array) -> bool:
    if isinstance(values, list | tuple):
        types = _types(values, array.ndim)
        if types == {float}:
            return False
        is_mixed = len(types) > 1 and not types <= _SAFE_IN_FLOAT64
    elif columns := _columns(values, array.ndim):
        dtypes = {np.asarray(column).dtype for column in columns}
        is_mixed = array.dtype.hasobject or any(
            dtype != array.dtype and dtype.kind not in "biu" for dtype in dtypes
        )
    else:
        is_mixed = array.dtype.kind == "U"
    return is_mixed or (array.dtype == np.float64 and bool((abs(array) >= _EXACT_IN_FLOAT64).any()))


def _types(values: Any, axes: int) -> set[type]:
    """The types of the items of nested lists."""
    if not isinstance(values, list | tuple):
        return {np.asarray(values).dtype.type}
    if axes > 1:
        return set().union(*(_types(row, axes - 1) for row in values))
    types = set(map(type, values))
    if np.ndarray in types:
        return {item.dtype.type if type(item) is np.ndarray else type(item) for item in values}
    return types


def _columns(table: Any, axes: int) -> list[Any]:
    """The columns of a table from pandas, polars or Arrow. Anything else has none."""
    if axes != 2 or not hasattr(table, "columns"):
        return []
    if hasattr(table, "iloc"):
        return [column for _, column in table.items()]
    return list(table.get_columns() if hasattr(table, "get_columns") else table.columns)


def _items(values: Any, axes: int) -> Iterator[Any]:
    """Each value in C order, with the type that it has in `values`."""
    if columns := _columns(values, axes):
        for row in zip(*(_items(column, 1) for column in columns), strict=True):
            yield from row
    elif axes == 0:
        yield values[()] if isinstance(values, np.ndarray) else values
    elif isinstance(values, list | tuple):
        for item in values:
            yield from _items(item, axes - 1)
    elif (array := np.asarray(values)).dtype != np.float64:
        yield from array.flat
    # A column of integers with nulls turns into float64, unless it is asked for a list.
    elif to_list := getattr(values, "to_list", None) or getattr(values, "to_pylist", None):
        yield from to_list()
    else:
        yield from np.array(values, object).flat
