"""Records of mixed channels, as well logs have them."""

from __future__ import annotations

from collections.abc import Iterable
from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import DTypeLike

from . import _blocks
from ._arrays import as_array, as_bytes, as_numbers
from ._convert import decode
from ._formats import fixed_width, named
from ._loss import ConversionError, Report, account, add
from ._native import FrameReader
from ._plan import NUMBERS, WIDE_INTEGERS, plan
from ._types import Array, DType, Marker, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

Part: TypeAlias = int | tuple[str, str] | tuple[str, str, int] | tuple[str, str, int, Marker | None]


class _Channel(NamedTuple):
    name: str
    format: str
    length: int
    absent: Marker | None


class Frame:
    """The layout of a record whose channels are known at run time.

    Args:
        channels: In order, `(name, format, count)` for each channel, or an integer for so many
            bytes to skip. The count may be left out if it is 1, or followed by the channel's own
            absent value.
        absent: The file's number for "no reading". A channel that cannot hold it goes without,
            and so does one of integers, unless it is an integer.
    """

    dtype: DType
    """The structured dtype of a stored frame, which has its length and each channel's place."""

    def __init__(self, channels: Iterable[Part], absent: Marker | None = None) -> None:
        self._arguments = list(channels), absent
        self._channels: list[_Channel] = []
        self._floats: dict[str, int] = {}
        self._parts: list[object] = []
        fields: dict[str, tuple[DType, int]] = {}
        end = 0
        for part in self._arguments[0]:
            if isinstance(part, tuple | list):
                channel = _channel(absent, *part)
                if channel.name in fields:
                    raise ValueError(f"two channels are named {channel.name!r}")
                stored = self._add(channel)
                fields[channel.name] = stored, end
                end += stored.itemsize
            else:
                self._parts.append(_count(part))
                end += _count(part)
        self._reader = FrameReader(self._parts, {})
        layout: Any = {
            "names": list(fields),
            "formats": [stored for stored, _ in fields.values()],
            "offsets": [offset for _, offset in fields.values()],
            "itemsize": end,
        }
        self.dtype = np.dtype(layout)

    def _add(self, channel: _Channel) -> DType:
        """Adds a channel, and returns the dtype of its field."""
        name, format, length = channel.name, named(channel.format), channel.length
        stored = np.dtype((f"V{fixed_width(format)}", () if length == 1 else (length,)))
        self._channels.append(channel)
        if format.name in WIDE_INTEGERS:
            self._parts.append(stored.itemsize)
        else:
            self._floats[name] = length
            self._parts.append((name, format, length, channel.absent) if length else 0)
        return stored

    def decode(
        self, data: Any, dtype: DTypeLike = np.float64, **options: Unpack[Options]
    ) -> dict[str, Array]:
        """Reads whole frames, in one pass, into an array for each channel with a row a frame.

        `dtype` is float32 or float64, though i64 and u64 channels stay integers. Options and losses
        are as for `floatcodec.decode`, but an error's `index` is that of the frame.
        """
        if np.dtype(dtype) not in (np.float32, np.float64):
            raise TypeError(f"dtype must be float32 or float64, not {np.dtype(dtype)}")
        reader = FrameReader(self._parts, _checked(options)) if options else self._reader
        records = self._records(data)
        frames, start, columns = records.size, 0, {}
        values = np.empty(frames * sum(self._floats.values()), dtype)
        counts = reader.read(records, values)
        for name, format, length, _ in self._channels:
            if name in self._floats:
                column = values[start : (start := start + frames * length)]
                columns[name] = column if length == 1 else column.reshape(frames, length)
            else:
                columns[name] = decode(records.view(self.dtype)[name], format)
                counts["values"] += frames * length
        account(counts, options.get("report"))
        return columns

    def encode(self, columns: Any, *, out: Any = None, **options: Unpack[Options]) -> Array:
        """Writes a frame for each row of `columns`, which maps every channel's name to its values.

        The result has a `V` item for each frame. Skipped bytes are zero, or stay as `out` has them.
        """
        arrays = [as_numbers(columns[channel.name]) for channel in self._channels]
        frames = len(arrays[0]) if arrays else 0
        if out is None:
            out = np.zeros(frames, f"V{self.dtype.itemsize}")
        room, report = self._records(out), Report()
        if room.size != frames or not (room.flags.writeable and as_array(out).flags.c_contiguous):
            raise ValueError(f"out must be {frames} writable frames, back to back")
        fields = room.view(self.dtype)
        for (name, *_), values in zip(self._channels, arrays, strict=True):
            if values.shape != fields[name].shape:
                raise ValueError(
                    f"{name!r} must have shape {fields[name].shape}, not {values.shape}"
                )
        # Writing one channel must not change another's values before they are read.
        arrays = [each.copy() if np.may_share_memory(each, room) else each for each in arrays]

        for (name, format, length, absent), values in zip(self._channels, arrays, strict=True):
            job, chosen = plan(NUMBERS, values.dtype, format, None), _checked(options).copy()
            chosen["absent"] = absent
            try:
                add(report, vars(_blocks.fill(job, values, fields[name], chosen, as_text=False)))
            except ConversionError as error:
                cause = f"channel '{name}': {error.cause}"
                raise ConversionError(cause, error.index // length) from None
        account(vars(report), options.get("report"))
        return room

    def _records(self, data: Any) -> Array:
        """A flat array with a `V` item for each frame."""
        array, length = as_array(data), self.dtype.itemsize
        flat = as_bytes(array.view(f"V{length}") if array.dtype == self.dtype else array)
        whole, left = divmod(flat.size, length)
        if left:
            raise ConversionError(f"the frame is cut off: it has {left} of {length} bytes", whole)
        return flat.view(f"V{length}")

    def __reduce__(self) -> tuple[Any, ...]:
        return Frame, self._arguments

    def __repr__(self) -> str:
        return "Frame({!r}, absent={!r})".format(*self._arguments)


def _channel(
    shared: Marker | None, name: str, format: str, count: int = 1, absent: Marker | None = None
) -> _Channel:
    if not isinstance(name, str):
        raise TypeError(f"a channel's name is a str, not {name!r}; a lone integer skips bytes")
    if absent is None and shared is not None and FrameReader.takes_absent(named(format), shared):
        absent = shared
    return _Channel(name, format, _count(count), absent)


def _count(count: int) -> int:
    if index(count) < 0:
        raise ValueError(f"a count cannot be {count}")
    return index(count)


def _checked(options: Options) -> Options:
    if "absent" in options:
        raise TypeError("absent belongs to the Frame, not to a call")
    return options
