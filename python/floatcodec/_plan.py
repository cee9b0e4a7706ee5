"""What the items of an array mean, worked out once for each pair of formats and dtypes."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import DTypeLike

from ._formats import named
from ._loss import warn
from ._native import Converter, Format
from ._types import Array, DType

NUMBERS: Any = object()
"""In place of a format's name: the array holds NumPy's own numbers, or Python's."""

BYTE = np.dtype(np.uint8)
OBJECT = np.dtype(object)
_FLOAT64_DIGITS = 53
_FLOATS_BY_FRACTION_BITS = {10: "f16", 23: "f32", 52: "f64", 112: "f128"}
_X87_FRACTION_BITS = 63


Direct: TypeAlias = Callable[[object, object, Mapping[str, object]], Array | None]


class Side(NamedTuple):
    """A format, and the dtype that an array is cast to so that its bytes are in that format."""

    format: Format
    dtype: DType


@dataclass(frozen=True, slots=True)
class Plan:
    source: Side
    target: Side
    converter: Converter
    direct: Direct
    """Does a whole call if its arrays can be used as they are. Every call tries it once."""

    @property
    def is_item_for_item(self) -> bool:
        """Whether each item of the input is one value, which gives one item of the output."""
        source, target = self.source.format, self.target.format
        return source.width is not None and source.group == target.group == 1


@lru_cache(maxsize=1024)
def plan(source: str, held: DType | None, target: str, wanted: Any) -> Plan:
    """The plan for data of dtype `held`, or bytes, and a result of dtype `wanted`, or the usual."""
    reading = numbers(np.dtype(held)) if source is NUMBERS else _stored(named(source), held)
    if target is NUMBERS:
        writing = numbers(usual_dtype(reading.format) if wanted is None else np.dtype(wanted))
    else:
        writing = _stored(named(target), None if wanted is None else np.dtype(wanted))
    converter = Converter(*reading, *writing, source is not NUMBERS)
    needs_cast = wanted is not None and writing.dtype != wanted
    is_direct = not (needs_cast or reading.dtype.hasobject or writing.dtype.hasobject)
    direct: Direct = converter.direct if is_direct else lambda *_: None
    for name in {source, target} - {NUMBERS}:
        if note := named(name).note:
            direct = partial(_with_note, note, direct)
    return Plan(reading, writing, converter, direct)


def _with_note(note: str, direct: Direct, *arguments: Any) -> Array | None:
    warn(note)
    return direct(*arguments)


def usual_dtype(format: Format, floats: DTypeLike = np.float64) -> DType:
    """The dtype `floats`, unless the format is an integer that float64 would round."""
    is_wide = format.natural in ("i64", "u64") and format.digits > _FLOAT64_DIGITS
    return natural_dtype(format.natural) if is_wide else np.dtype(floats)


def natural_dtype(name: str) -> DType:
    """The dtype for the native module's name of a type, such as "i32" or "decimal"."""
    if name in ("decimal", "text"):
        return OBJECT if name == "decimal" else np.dtype(str)
    return np.dtype(f"{name[0]}{int(name[1:]) // 8}")


def check_result_dtype(dtype: DType) -> DType:
    """Refuses the dtypes that numbers can be encoded from, but not decoded to."""
    if dtype.kind in "bT" or (dtype.kind == "U" and dtype.itemsize):
        raise TypeError(f"dtype must be a float or integer dtype, Decimal or str, not {dtype}")
    return dtype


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
    if dtype.kind in "fV" and str(format_of(dtype)) == str(format):
        return Side(format, dtype)
    advice = "if its bytes are as stored, pass .view('u1')"
    if dtype.kind in "iu" and dtype.itemsize == 2:
        advice = f"if it has Modbus registers, pass .astype('>u2').tobytes(); {advice}"
    raise TypeError(f"an array of {dtype} does not hold {format}; {advice}")


def numbers(dtype: DType) -> Side:
    """The side for an array of NumPy's numbers or Python's."""
    if dtype.kind in "OUT":
        # Strings are held as objects, and the format of objects is never used.
        return Side(named("f64le"), OBJECT)
    if dtype.kind == "b":
        dtype = BYTE
    if _fraction_bits(dtype) == _X87_FRACTION_BITS:
        dtype = dtype.newbyteorder("=")
    return Side(format_of(dtype), dtype)


@lru_cache(maxsize=256)
def format_of(dtype: DType) -> Format:
    """The format of a dtype's items. The native module calls this for NumPy's scalars."""
    order, bits = "le" if _is_little(dtype) else "be", _fraction_bits(dtype)
    if dtype.kind in "iu":
        return named(f"{dtype.kind}{8 * dtype.itemsize}{order}")
    if bits == _X87_FRACTION_BITS:
        return named(f"f80x{dtype.itemsize}{order}")
    if bits in _FLOATS_BY_FRACTION_BITS:
        return named(_FLOATS_BY_FRACTION_BITS[bits] + order)
    if dtype.type.__module__ == "ml_dtypes":
        # The names of the types that we share with it are among our aliases.
        with suppress(ValueError):
            return named(dtype.name + order)
    raise TypeError(f"{dtype} is not a dtype of real numbers that floatcodec knows")


def _fraction_bits(dtype: DType) -> int:
    return np.finfo(dtype).nmant if issubclass(dtype.type, np.floating) else 0
