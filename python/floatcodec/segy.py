"""SEG-Y and Seismic Unix files, as NumPy arrays with a row for each trace."""

from __future__ import annotations

import builtins
import mmap
import os
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import DTypeLike

from . import _native
from ._arrays import as_bytes
from ._convert import decode
from ._formats import named
from ._traces import Run, layout_of, sample_dtype, unswapped
from ._types import Array, DType, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["Traces", "open"]

_TEXT_HEADER = 3200
_BINARY_HEADER = 400
_TRACE_HEADER = 240


def open(
    source: Any, kind: Literal["segy", "su"] = "segy", *, samples: str | None = None
) -> Traces:
    """Finds the traces of a file. The file is mapped, and samples are decoded when they are read.

    Args:
        source: A path, or a buffer that holds the whole file.
        kind: "segy" for SEG-Y of any revision, or "su" for Seismic Unix.
        samples: The format of the samples, for a file whose header is wrong about it.

    Warns:
        UserWarning: If the samples do not look like the format that the header claims, or the
            headers disagree about the number or the length of the traces.

    Raises:
        ValueError: If the file is cut short, or its headers are impossible or ambiguous.
    """
    if isinstance(source, str | os.PathLike):
        return Traces(as_bytes(_mapped(source)), os.fsdecode(source), kind, samples)
    return Traces(as_bytes(source), "the buffer", kind, samples)


def _mapped(path: str | os.PathLike[str]) -> mmap.mmap | bytes:
    with builtins.open(path, "rb") as file:
        try:
            return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        except (OSError, ValueError):
            # A pipe or an empty file cannot be mapped.
            return file.read()


class Traces:
    """The traces of a file, from `open`. Index it as an array of traces, or call `read`."""

    format: str
    """The name of the samples' format."""
    byte_order: Literal["big", "little", "swapped-pairs"]
    """The byte order of the headers."""
    samples_per_trace: int | None
    """The length of a trace, unless it varies."""
    dtype: DType
    """What samples are read as by default: their own type, or float32 for IBM floats."""

    def __init__(self, data: Array, name: str, kind: str, samples: str | None) -> None:
        _native.refuse_container(data, data.size, name, kind)
        scan = _native.Scan(kind, name, data.size, samples, spot_check=False)
        scan.feed(0, data)
        self._layout = layout = layout_of(scan, data)
        self._data: Array | None = data
        self._name, self._kind = name, kind
        self._firsts = np.cumsum([0, *(run.traces for run in layout.runs)])
        self.format, self.samples_per_trace = layout.format, layout.samples_per_trace
        self.dtype = sample_dtype(layout.format, {})
        self.byte_order = "little" if layout.is_little_endian else "big"
        if layout.has_swapped_pairs:
            self.byte_order = "swapped-pairs"

    @property
    def shape(self) -> tuple[int, int | None]:
        """The number of traces, and `samples_per_trace`."""
        return len(self), self.samples_per_trace

    @property
    def text_header(self) -> bytes:
        """The 3200 bytes of EBCDIC or ASCII that begin a SEG-Y file. Seismic Unix has none."""
        return self._file_header()[:_TEXT_HEADER]

    @property
    def binary_header(self) -> bytes:
        """The 400 bytes that follow the text header."""
        return self._file_header()[_TEXT_HEADER:]

    def trace_headers(self, traces: Any = slice(None)) -> Array:
        """The standard header of each of these traces, as stored: a row of 240 bytes for each."""
        views = [self._view(run, 0, _TRACE_HEADER, "u1") for run in self._runs()]
        return np.array((views[0] if len(views) == 1 else np.concatenate(views))[traces])

    def read(
        self,
        traces: Any = slice(None),
        dtype: DTypeLike | None = None,
        *,
        out: Array | None = None,
        **options: Unpack[Options],
    ) -> Array:
        """Decodes the samples of some traces, or of all. The other arguments are `decode`'s.

        `traces` is any NumPy index into an array that has a row for each trace.
        """
        stored = self._stored(traces if isinstance(traces, tuple) else (traces,))
        if dtype is None and out is None:
            dtype = sample_dtype(self.format, options)
        stored = unswapped(stored) if self._layout.has_swapped_pairs else stored
        return decode(stored, self.format, dtype, out=out, **options)

    def close(self) -> None:
        """Lets go of the file. Arrays that have been read stay valid."""
        self._data = None

    def _stored(self, key: tuple[Any, ...]) -> Array:
        """The stored samples at an index. This copies them only if they are in several runs."""
        runs = self._runs()
        if len(runs) == 1:
            return np.asarray(self._samples(runs[0])[key])
        if len(key) > 2 or (len(key) == 2 and not isinstance(key[1], int | np.integer | slice)):
            raise IndexError("in a file of uneven traces, choose samples by an integer or a slice")
        if isinstance(key[0], int | np.integer):
            traces = np.asarray(range(len(self))[key[0]])
        else:
            traces = np.arange(len(self))[key[0]]
        places = np.searchsorted(self._firsts, traces.ravel(), side="right") - 1
        if len({runs[place].samples for place in places}) > 1:
            raise ValueError("these traces vary in length; read them one at a time")
        rows = [
            self._samples(runs[place])[trace - self._firsts[place]]
            for trace, place in zip(traces.ravel(), places, strict=True)
        ]
        stored = np.stack(rows) if rows else self._samples(runs[0])[:0]
        return np.asarray(stored.reshape(*traces.shape, stored.shape[1])[(..., *key[1:])])

    def _runs(self) -> list[Run]:
        """The runs, or an empty one if the file has no traces."""
        return self._layout.runs or [Run(0, 0, 0, self.samples_per_trace or 0, 0)]

    def _samples(self, run: Run) -> Array:
        return self._view(run, run.header_length, run.samples, f"V{named(self.format).width}")

    def _view(self, run: Run, start: int, count: int, dtype: str) -> Array:
        """From each trace of a run, `count` items that begin `start` bytes into it."""
        strides = run.stride, np.dtype(dtype).itemsize
        return np.ndarray((run.traces, count), dtype, self._bytes(), run.offset + start, strides)

    def _file_header(self) -> bytes:
        length = 0 if self._kind == "su" else _TEXT_HEADER + _BINARY_HEADER
        return self._bytes()[self._layout.text_offset :][:length].tobytes()

    def _bytes(self) -> Array:
        if self._data is None:
            raise ValueError(f"{self._name} is closed")
        return self._data

    def __len__(self) -> int:
        return int(self._firsts[-1])

    def __getitem__(self, key: Any) -> Any:
        samples = self.read(key)
        return samples[()] if samples.ndim == 0 else samples

    def __iter__(self) -> Iterator[Array]:
        return map(self.read, range(len(self)))

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> Array:
        if copy is False:
            raise ValueError("samples cannot be decoded without a copy")
        return self.read(dtype=dtype)

    def __enter__(self) -> Traces:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        length = "varying length" if self.shape[1] is None else f"{self.shape[1]} samples"
        return f"<{len(self)} traces of {length} in {self.format}, from {self._name}>"
