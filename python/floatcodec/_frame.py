"""Records of mixed channels, as in well logs, loggers' tables and mainframe extracts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from decimal import Decimal
from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arrays import as_array, as_bytes
from ._loss import account, warn
from ._numbers import as_numbers
from ._plan import check_result_dtype, natural_dtype, numbers, usual_dtype
from ._types import Array, DType, Marker, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

Part: TypeAlias = int | tuple[str, str] | tuple[str, str, int] | tuple[str, str, int, Marker | None]


class _Channel(NamedTuple):
    name: str
    format: _native.Format | None
    """None for text."""
    shape: list[int]
    """The shape of its values in one frame."""
    start: int
    end: int
    natural: str


class Frame:
    """The layout of a record whose channels are known at run time.

    Args:
        channels: A field list such as "depth:i32be*0.1, :2, name:text[8], gamma:lis68[2]". Or, in
            order, `(name, format, count)` for each channel and an integer for bytes to skip. The
            count may be left out if it is 1, or be followed by the channel's own absent value.
        absent: The file's number for "no reading". It does not apply to a channel that cannot hold
            it, or to a channel of integers unless it is an integer.
    """

    dtype: DType
    """The structured dtype of a stored frame, which has its length and each channel's place."""

    def __init__(self, channels: str | Iterable[Part], absent: Marker | None = None) -> None:
        given = channels if isinstance(channels, str) else list(channels)
        self._arguments = given, absent
        parts = given if isinstance(given, str) else [_part(each) for each in given]
        self._native = _native.Frame(parts, absent)
        self._channels = [_Channel(**each) for each in self._native.channels]
        layout: Any = {
            "names": [channel.name for channel in self._channels],
            "formats": [_stored_dtype(channel) for channel in self._channels],
            "offsets": [channel.start for channel in self._channels],
            "itemsize": self._native.width,
        }
        self.dtype = np.dtype(layout)
        for note in self._native.notes:
            warn(note)

    def decode(
        self,
        data: Any,
        dtype: DTypeLike | Mapping[str, DTypeLike] = np.float64,
        **options: Unpack[Options],
    ) -> dict[str, Array]:
        """Reads whole frames in one pass, into an array for each channel with a row for each frame.

        Options and losses are as for `floatcodec.decode`, but an error's `index` is that of the
        frame, and rounding an integer raises `LossWarning` too.

        Args:
            data: The bytes of the frames, or an array of this frame's `dtype`.
            dtype: Any dtype that `floatcodec.decode` takes, though with a float dtype the 64-bit
                integers stay integers. "own" gives each channel the narrowest type that loses
                nothing, which may be `Decimal`. A mapping gives the dtypes of some channels by
                name, and the others get their own. Text is always `str`.
        """
        records = self._records(data)
        dtypes = self._dtypes(dtype)
        columns: dict[str, Array] = {}
        targets: list[object] = []
        for channel, wanted in zip(self._channels, dtypes, strict=True):
            side = numbers(wanted)
            column = columns[channel.name] = np.empty((records.size, *channel.shape), side.dtype)
            targets.append(wanted.hasobject if side.dtype.hasobject else (side.format, column))
        texts, counts, rounds_integer = self._native.read(records, targets, _checked(options))
        for (name, column), wanted, strings in zip(columns.items(), dtypes, texts, strict=True):
            if column.dtype.hasobject:
                column.reshape(-1)[:] = [*map(Decimal, strings)] if wanted.hasobject else strings
            columns[name] = column.astype(wanted, copy=False)
        account(counts, options.get("report"), is_serious=rounds_integer)
        return columns

    def _dtypes(self, dtype: Any) -> list[DType]:
        """The dtype of each channel's result."""
        if isinstance(dtype, str) and dtype == "own":
            dtype = {}
        if isinstance(dtype, Mapping):
            if unknown := dtype.keys() - {channel.name for channel in self._channels}:
                raise ValueError(f"no channel is named {unknown.pop()!r}")
            return [_result_dtype(each, dtype.get(each.name, "own")) for each in self._channels]
        shared = check_result_dtype(np.dtype(dtype))
        return [
            usual_dtype(each.format, shared)
            if each.format and shared.kind == "f"
            else _result_dtype(each, shared)
            for each in self._channels
        ]

    def encode(self, columns: Any, *, out: Any = None, **options: Unpack[Options]) -> Array:
        """Writes a frame for each row of `columns`, which maps every channel's name to its values.

        The result has a `V` item for each frame. Skipped bytes are zero, or stay as `out` has them.
        After a `ConversionError`, the frames before its `index` are whole and the rest untouched.
        """
        arrays = [as_numbers(columns[channel.name]) for channel in self._channels]
        frames = len(arrays[0]) if arrays else 0
        if out is None:
            out = np.zeros(frames, f"V{self.dtype.itemsize}")
        room = self._records(out)
        if room.size != frames or not (room.flags.writeable and as_array(out).flags.c_contiguous):
            raise ValueError(f"out must be {frames} writable frames, back to back")
        sources: list[object] = []
        for channel, values in zip(self._channels, arrays, strict=True):
            if values.shape != (shape := (frames, *channel.shape)):
                raise ValueError(f"{channel.name!r} must have shape {shape}, not {values.shape}")
            if channel.format is None or (side := numbers(values.dtype)).dtype.hasobject:
                sources.append(values.ravel().tolist())
            else:
                sources.append((side.format, np.ascontiguousarray(values, side.dtype)))
        account(self._native.write(sources, room, _checked(options)), options.get("report"))
        return room

    def _records(self, data: Any) -> Array:
        """A flat array with a `V` item for each frame."""
        array, item = as_array(data), f"V{self.dtype.itemsize}"
        flat = as_bytes(array.view(item) if array.dtype == self.dtype else array)
        self._native.check_length(flat.size)
        return flat.view(item)

    def __reduce__(self) -> tuple[Any, ...]:
        return Frame, self._arguments

    def __repr__(self) -> str:
        return "Frame({!r}, absent={!r})".format(*self._arguments)


def _part(part: Any) -> object:
    return _channel(*part) if isinstance(part, tuple | list) else _count(part)


def _channel(name: str, format: str, count: int = 1, absent: Marker | None = None) -> object:
    if not isinstance(name, str):
        raise TypeError(f"a channel's name is a str, not {name!r}; a lone integer skips bytes")
    return name, format, None if _count(count) == 1 else _count(count), absent


def _count(count: int) -> int:
    if index(count) < 0:
        raise ValueError(f"a count cannot be {count}")
    return index(count)


def _stored_dtype(channel: _Channel) -> DType:
    if channel.format is None or channel.format.group > 1:
        return np.dtype(f"V{channel.end - channel.start}")
    return np.dtype((f"V{channel.format.width}", tuple(channel.shape)))


def _result_dtype(channel: _Channel, dtype: Any) -> DType:
    if channel.format is None or (isinstance(dtype, str) and dtype == "own"):
        return natural_dtype(channel.natural)
    return check_result_dtype(np.dtype(dtype))


def _checked(options: Options) -> Options:
    if "absent" in options:
        raise TypeError("absent belongs to the Frame, not to a call")
    return options
