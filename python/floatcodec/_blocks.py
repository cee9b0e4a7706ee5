"""Conversion of arrays of any layout, a block at a time.

The native module takes contiguous memory, and long rows. Anything else passes through a block that
stays in the cache, so the memory that a call needs does not grow with the array.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import Any

import numpy as np

from ._loss import ConversionError, Report, add, after
from ._plan import BYTE, Plan
from ._types import Array, Options

BLOCK = 1 << 16
_LONG_ROW = 128  # From this length on, a call for each row costs less than copying it.
_MOST_AXES = 32  # rust-numpy's limit.


def result_shape(plan: Plan, data: Array) -> tuple[int, ...]:
    """The shape of the output. Packed groups lie along the last axis."""
    if plan.is_item_for_item:
        return data.shape
    *others, last = _value_shape(plan, data)
    return *others, -(-last // plan.target.format.group)


def fill(plan: Plan, data: Array, out: Array, options: Options, as_text: bool) -> Report:
    """Converts `data` into `out`, which has the `result_shape`."""
    overlaps = np.may_share_memory(data, out)
    # If each result replaces its own input, it is enough to hold one block aside.
    if overlaps and not (plan.is_item_for_item and _places(data) == _places(out)):
        data, overlaps = data.copy(), False
    can_write = out.dtype == plan.target.dtype and not overlaps
    needs_no_copy = can_write and out.flags.c_contiguous and _is_readable(plan, data)

    blocks: Iterable[tuple[Any, ...]] = [(...,)]
    if plan.is_item_for_item:
        if not needs_no_copy or data.dtype.hasobject or out.dtype.hasobject:
            blocks = _blocks(out.shape)
    elif data.ndim > 1 and _value_shape(plan, data)[-1] % plan.target.format.group:
        blocks = np.ndindex(data.shape[:-1])  # Each row ends with its own padding.

    report = Report()
    for block in blocks:
        part = room = out[block]
        if not (can_write and part.flags.c_contiguous):
            room = np.empty(part.shape, plan.target.dtype)
        try:
            counts, _ = _convert(plan, data[block], room, options, as_text)
        except ConversionError as error:
            if room is not part:
                done = error.index // plan.target.format.group
                part.flat[:done] = room.flat[:done]
            raise after(error, report.values) from None
        if room is not part:
            part[...] = room
        add(report, counts)
    return report


def pack(plan: Plan, data: Array, options: Options) -> tuple[Array, Report]:
    """Converts `data` into the bytes of a format whose width varies."""
    room = np.empty(plan.target.format.bytes_for(math.prod(_value_shape(plan, data))), BYTE)
    counts, length = _convert(plan, data, room, options, as_text=False)
    return room[:length].copy(), Report(**counts)


def _value_shape(plan: Plan, data: Array) -> tuple[int, ...]:
    """The shape of the values in `data`, with at least one axis."""
    if plan.source.format.width is None:
        return (plan.source.format.count(data),)
    *others, last = data.shape or (1,)
    return *others, last * plan.source.format.group


def _convert(
    plan: Plan, data: Array, room: Array, options: Options, as_text: bool
) -> tuple[dict[str, int], int]:
    if plan.source.dtype.hasobject:
        return plan.converter.fill_from_objects(data.ravel().tolist(), room, options)
    if room.dtype.hasobject or not _is_readable(plan, data):
        data = np.ascontiguousarray(data, plan.source.dtype)
    if not room.dtype.hasobject:
        convert = plan.converter.fill if data.flags.c_contiguous else plan.converter.fill_from_rows
        return convert(data, room, options)
    texts, counts = plan.converter.texts(data, not as_text, options)
    room.reshape(-1)[:] = texts if as_text else np.fromiter(map(Decimal, texts), object)
    return counts, room.nbytes


def _is_readable(plan: Plan, data: Array) -> bool:
    """Whether the native module can read the values without a copy."""
    return data.dtype == plan.source.dtype and (
        data.flags.c_contiguous
        or (
            data.ndim <= _MOST_AXES
            and data.strides[-1] == data.itemsize
            and data.shape[-1] >= _LONG_ROW
        )
    )


def _places(array: Array) -> tuple[object, ...]:
    return array.ctypes.data, array.strides, array.itemsize


def _blocks(shape: tuple[int, ...]) -> Iterator[tuple[Any, ...]]:
    """Indices that cut an array into blocks, in C order."""
    if math.prod(shape) <= BLOCK:
        yield (...,)
    elif rows := BLOCK // math.prod(shape[1:]):
        yield from ((slice(start, start + rows),) for start in range(0, shape[0], rows))
    else:
        yield from ((row, *rest) for row in range(shape[0]) for rest in _blocks(shape[1:]))
