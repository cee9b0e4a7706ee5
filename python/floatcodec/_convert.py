"""`decode`, `encode` and `convert`.

Each first offers the call to the native module unchanged, which is enough for most calls.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy import ndarray
from numpy.typing import DTypeLike

from . import _blocks
from ._arrays import as_array, as_stored
from ._formats import named
from ._loss import account
from ._numbers import as_numbers
from ._plan import BYTE, NUMBERS, check_result_dtype, plan
from ._types import Array, DType, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

_TAGS = np.array(["", *("." + chr(code).strip(".") for code in range(1, 128))])
"""The tag for each character that names a missing value."""


def decode(
    data: Any,
    format: str,
    dtype: DTypeLike | None = None,
    *,
    out: Array | None = None,
    **options: Unpack[Options],
) -> Array:
    """Reads stored values as numbers, each rounded once.

    Args:
        data: Any buffer or array, of any layout. Bytes and `V` or `S` items are storage, in the
            format's byte order. Wider integers are bit patterns, by value.
        format: A name such as "ibm32", "i16le*0.01" or "s9(5)v99 comp-3"; see `formats`.
        dtype: A float or integer dtype, `decimal.Decimal` or `str`. The default is that of `out`,
            or else float64, except that i64 and u64 stay integers.
        out: An array of the result's shape, to fill and return. It may overlap `data`.

    Keyword Args:
        rounding: "nearest-even", "nearest-away", "toward-zero", "up" or "down".
        saturate: Clamp an overflow to the largest finite value.
        strict: Make any loss an error, rounding included.
        nan: The number to write for a non-number, where the target has no non-number.
        absent: The stored number that means "no reading", and stands for NaN.
        exponent: For a medfloat, IEEE decimal, fp2 or linear11: an integer, "finest" or "keep".
        digits: The most significant digits that a decimal target gets.
        exact_value: A binary value goes into decimal exactly, not as its shortest digits.
        via: "f32" or "f64", to go through that format as another program would.
        report: A `Report` to add this call's counts to.

    Warns:
        LossWarning: If a value overflowed, underflowed or changed kind.

    Raises:
        ConversionError: If a value is cut off, or the target has nothing to write for it.
    """
    if dtype is None and out is not None:
        dtype = getattr(out, "dtype", None)
    held = data.dtype if type(data) is ndarray else None
    job = plan(format, held, NUMBERS, dtype)  # type: ignore[arg-type]  # A list is not hashable.
    result = job.direct(data, out, options)
    if result is not None:
        return result
    wanted = None if dtype is None else check_result_dtype(np.dtype(dtype))
    if out is not None and not (isinstance(out, ndarray) and out.dtype == wanted):
        raise TypeError(f"out must be an array of {'numbers' if wanted is None else wanted}")
    return _run(as_stored(data, named(format)), format, NUMBERS, wanted, out, options)


def encode(values: Any, format: str, *, out: Any = None, **options: Unpack[Options]) -> Array:
    """Writes numbers in a format, each rounded once. Options and losses are as for `decode`.

    Args:
        values: An array or nested list of floats, integers, `Decimal`s or strings, or just one.
            None is a missing value, like NaN.
        format: A name such as "ibm32", "i16le*0.01" or "s9(5)v99 comp-3"; see `formats`.
        out: A writable buffer or array to fill, which is understood as `decode`'s `data` is.

    Returns:
        An array of the same shape, whose dtype is `V` and the format's width. Use its `tobytes` or
        `tofile`. In a packed format an item is a group, and each row is padded to whole groups. If
        the width varies, the result is a flat array of the bytes written.
    """
    if type(values) is not ndarray:
        values = as_numbers(values)
    result = plan(NUMBERS, values.dtype, format, None).direct(values, out, options)
    return _store(values, NUMBERS, format, out, options) if result is None else result


def convert(
    data: Any, source: str, target: str, *, out: Any = None, **options: Unpack[Options]
) -> Array:
    """Rewrites stored values in another format, each rounded once.

    It takes `data` and options as `decode` does, and `out` as `encode` does. `absent` marks the
    source, and the target too if that has no non-number.
    """
    held = data.dtype if type(data) is ndarray else None
    result = plan(source, held, target, None).direct(data, out, options)
    if result is not None:
        return result
    return _store(as_stored(data, named(source)), source, target, out, options)


def _store(data: Array, source: str, target: str, out: Any, options: Options) -> Array:
    if named(target).width is None:
        return _pack(data, source, target, out, options)
    if out is None:
        return _run(data, source, target, None, None, options)
    room = as_stored(out, named(target))
    _run(data, source, target, room.dtype, room, options)
    return out if isinstance(out, ndarray) else room


def _run(
    data: Array, source: str, target: str, wanted: DType | None, out: Array | None, options: Options
) -> Array:
    job = plan(source, data.dtype, target, wanted)
    shape = _blocks.result_shape(job, data)
    as_text = wanted is not None and wanted.kind == "U"
    if out is None:
        out = np.empty(shape, job.target.dtype if wanted is None or as_text else wanted)
    room = np.asarray(out)
    if not room.flags.writeable:
        raise ValueError("out is read-only, or the bytes of its values lie apart")
    if room.shape != shape:
        # Flat bytes have no shape of their own, so they take the other side's.
        if 1 not in (room.ndim, len(shape)) or room.size != np.prod(shape):
            raise ValueError(f"out has room for values of shape {room.shape}, not {shape}")
        if room.ndim == 1:
            room = room.reshape(shape)
        elif job.is_item_for_item:
            data = data.reshape(room.shape)
    account(vars(_blocks.fill(job, data, room, options, as_text)), options.get("report"))
    return out.astype(str) if as_text else out


def _pack(data: Array, source: str, target: str, out: Any, options: Options) -> Array:
    job = plan(source, data.dtype, target, None)
    packed, report = _blocks.pack(job, data, options)
    if out is not None:
        room = as_array(out)
        if room.dtype != BYTE or room.ndim != 1 or room.size < packed.size:
            raise ValueError(f"out must be a flat buffer of at least {packed.size} bytes")
        room[: packed.size] = packed
        packed = room[: packed.size]
    account(vars(report), options.get("report"))
    return packed


def missing_tags(data: Any, format: str) -> Array:
    """The SAS missing value in each place: ".", "._" or ".A" to ".Z", and "" for a number.

    It takes `data` as `decode` does. `encode` takes the tags back.
    """
    if not named(format).has_missing_values:
        raise ValueError(f"{named(format)} has no SAS missing values; 'sas2' to 'sas8' do")
    stored = as_stored(data, named(format))
    side = plan(format, stored.dtype, NUMBERS, None).source
    codes = side.format.missing_codes(np.ascontiguousarray(stored, side.dtype))
    return _TAGS[np.frombuffer(codes, BYTE)].reshape(stored.shape)
