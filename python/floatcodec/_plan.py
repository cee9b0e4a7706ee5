"""What the items of an array mean, worked out once for each pair of formats and dtypes."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ._formats import named
from ._native import Converter, Format
from ._types import Array, DType

NUMBERS: Any = object()
"""In place of a format's name: the array holds NumPy's own numbers, or Python's."""

BYTE = np.dtype(np.uint8)
WIDE_INTEGERS = {"i64": np.int64, "u64": np.uint64}
"""The formats that are not decoded to float64 unasked, since it would round them."""
_ML_DTYPES = {"bfloat16": "bf16", "float8_e4m3fn": "e4m3fn", "float8_e5m2": "e5m2"}
_FLOATS_BY_FRACTION_BITS = {10: "f16", 23: "f32", 52: "f64", 112: "f128"}
_X87_FRACTION_BITS = 63


class Side(NamedTuple):
    """A format, and the dtype that an array is cast to so that its bytes are in that format."""

    format: Format
    dtype: DType


@dataclass(frozen=True, slots=True)
class Plan:
    source: Side
    target: Side
    converter: Converter
    direct: Callable[[object, object, Mapping[str, object]], Array | None]
    """Does a whole call if its arrays can be used as they are."""


@lru_cache(maxsize=1024)
def plan(source: str, held: DType | None, target: str, wanted: Any) -> Plan:
    """The plan for data of dtype `held`, or bytes, and a result of dtype `wanted`, or the usual."""
    reading = _numbers(np.dtype(held)) if source is NUMBERS else _stored(named(source), held)
    if target is not NUMBERS:
        writing = _stored(named(target), None if wanted is None else np.dtype(wanted))
    elif wanted is not None:
        writing = _numbers(np.dtype(wanted))
    else:
        usual = WIDE_INTEGERS.get(reading.format.name, np.float64)
        writing = _numbers(np.dtype(usual))
    converter = Converter(*reading, *writing, source is not NUMBERS)
    needs_cast = wanted is not None and writing.dtype != wanted
    is_direct = not (needs_cast or reading.dtype.hasobject or writing.dtype.hasobject)
    return Plan(reading, writing, converter, converter.direct if is_direct else lambda *_: None)


def is_bytes(dtype: DType) -> bool:
    """Whether an array's items are bytes as a file has them."""
    if dtype.kind == "V":
        return dtype.type is np.void and dtype.names is None
    return dtype.kind == "S" or (dtype.kind in "iu" and dtype.itemsize == 1)


def _is_little(dtype: DType) -> bool:
    return dtype.isnative == (sys.byteorder == "little")


def _stored(format: Format, dtype: DType | None) -> Side:
    if dtype is not None and is_bytes(dtype) and dtype.itemsize in (1, format.width):
        return Side(format, dtype)
    if dtype is None or is_bytes(dtype):
        return Side(format, np.dtype(f"V{format.width}") if format.width else BYTE)
    if dtype.names is not None:
        raise TypeError(f"a structured array is not {format}: take one of its fields {dtype.names}")
    if dtype.kind in "iu" and dtype.itemsize == format.width:
        for ordered in (dtype, dtype.newbyteorder()):
            if reader := format.for_integers(_is_little(ordered)):
                return Side(reader, ordered)
    if dtype.kind in "fV" and _numbers(dtype) == (format, dtype):
        return Side(format, dtype)
    raise TypeError(
        f"an array of {dtype} does not hold {format}; if its bytes are as stored, pass .view('u1')"
    )


def _numbers(dtype: DType) -> Side:
    if dtype.kind in "OUT":
        # Text goes by way of objects. They take every option that f64 does.
        return Side(Format("f64"), np.dtype(object))
    if dtype.kind == "b":
        dtype = BYTE
    fraction_bits = np.finfo(dtype).nmant if issubclass(dtype.type, np.floating) else 0
    if fraction_bits == _X87_FRACTION_BITS:
        return Side(Format(f"f80x{dtype.itemsize}"), dtype.newbyteorder("="))
    if dtype.kind in "iu":
        name = f"{dtype.kind}{8 * dtype.itemsize}"
    elif not (
        name := _FLOATS_BY_FRACTION_BITS.get(fraction_bits) or _ML_DTYPES.get(dtype.name, "")
    ):
        raise TypeError(f"{dtype} is not a dtype of real numbers that floatcodec knows")
    return Side(Format(name).with_order(_is_little(dtype)), dtype)
