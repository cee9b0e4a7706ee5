"""Files too large for one machine, as Dask arrays. This needs the extra `dask`."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass, replace
from operator import index
from typing import TYPE_CHECKING, Any

import dask.array as da
import numpy as np
from dask.base import tokenize
from numpy.typing import DTypeLike

from . import _native
from ._convert import decode
from ._files import File
from ._formats import named
from ._loss import ConversionError
from ._remote_traces import SpotCheck, find_traces
from ._traces import sample_dtype, unswapped
from ._types import Array, DType, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["from_file"]

_CHUNK_BYTES = 32 << 20
_START_BYTES = 1 << 18
"""How much of a file is read to recognise it, and to judge the samples of its first traces."""


def from_file(
    url: str | os.PathLike[str],
    format: str,
    *,
    offset: int | None = None,
    stride: int | None = None,
    per_record: int | None = None,
    records: int | None = None,
    dtype: DTypeLike | None = None,
    chunks: int | None = None,
    samples: str | None = None,
    compression: str | None = None,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[Options],
) -> da.Array:
    """Opens a file of records lazily. Each task reads and decodes whole records.

    Args:
        url: A path, or any URL that fsspec opens. Every worker must be able to read it.
        format: The format of the values, which must have a fixed width. Or "segy" or "su", for an
            array with a row for each trace; the file's headers then give the layout.
        offset: The byte at which the first value starts. Without it, the values start at byte 0,
            and a known container or compressed file is refused.
        stride: The bytes from one record to the next. By default, records have only their values.
        per_record: How many values are back to back in each record. The array has a row for each
            record; without this, a record is one value or one packed group, and the array is flat.
        records: How many records to take. The default is all, and a cut-off one is an error.
        dtype: A float or integer dtype, as for `decode` or `floatcodec.segy.open`.
        chunks: How many records a chunk has. The default is about 32 MiB of them.
        samples: For "segy" or "su", the format of the samples if the header is wrong about it.
        compression: A name that fsspec knows, such as "gzip", or "infer" to go by the file's name.
        storage_options: Options for fsspec's file system.
        **options: As for `decode`, except `report`. Warnings are raised where the tasks run.
    """
    if options.get("report") is not None:
        raise TypeError("tasks cannot add to a report; use strict=True, or LossWarning's report")
    is_seismic = format in ("segy", "su")
    if is_seismic and (offset, stride, per_record) != (None, None, None):
        raise TypeError(f"{format} takes no offset, stride or per_record: its headers give them")
    if samples is not None and not is_seismic:
        raise TypeError("samples applies only to 'segy' and 'su'")
    file = File(os.fspath(url), compression, storage_options)
    start = file.read(0, min(file.size, _START_BYTES))
    if offset is None:
        _native.refuse_container(start, file.size, file.path, format if is_seismic else None)

    if is_seismic:
        readers, counts = _traces(file, start, format, samples, dtype, options)
    else:
        readers = [_records(file, format, offset or 0, stride, per_record, dtype, options)]
        counts = [readers[0].count(records)]
    if records is not None and _at_least(0, "records", records) > sum(counts):
        raise ValueError(f"{file.path} has {sum(counts)} records, not {records}")
    left, parts = sum(counts) if records is None else index(records), []
    for reader, count in zip(readers, counts, strict=True):
        parts.append(reader.array(min(count, left), chunks, tokenize(start)))
        left -= min(count, left)
    rows: da.Array = parts[0] if len(parts) == 1 else da.concatenate(parts)
    if not is_seismic and per_record is None:
        rows = rows[:, 0] if rows.shape[1] == 1 else rows.reshape(-1)
    return rows


def _records(
    file: File,
    format: str,
    offset: int,
    stride: int | None,
    per_record: int | None,
    dtype: DTypeLike | None,
    options: Options,
) -> _Reader:
    if named(format).width is None:
        raise ValueError(f"the values of {format} vary in width, so they cannot be in records")
    row = named(format).group if per_record is None else _at_least(1, "per_record", per_record)
    run = named(format).bytes_for(row)
    stride = run if stride is None else _at_least(run, "stride", stride)
    offset = _at_least(0, "offset", offset)
    return _Reader(file, format, _checked(format, dtype, options), options, offset, stride, row)


def _traces(
    file: File, start: bytes, kind: str, samples: str | None, dtype: Any, options: Options
) -> tuple[list[_Reader], list[int]]:
    """A reader for each run of traces, and its number of traces."""
    layout, check = find_traces(file, start, kind, samples)
    format, length = layout.format, layout.samples_per_trace
    if length is None:
        raise ValueError(f"the traces of {file.path} vary in length; use floatcodec.segy.open")
    dtype = _checked(format, sample_dtype(format, options) if dtype is None else dtype, options)
    empty = _Reader(file, format, dtype, options, 0, 1, length, 0, layout.has_swapped_pairs, check)
    readers, first = [], 0
    for run in layout.runs:
        place: Any = {"offset": run.offset, "stride": run.stride, "lead": run.header_length}
        readers.append(replace(empty, **place, first=first))
        first += run.traces
    return readers or [empty], [run.traces for run in layout.runs] or [0]


def _checked(format: str, dtype: DTypeLike | None, options: Options) -> DType:
    """The dtype of the result, once a trial call has checked the options."""
    result = decode(b"", format, dtype, **options).dtype
    if result.kind == "U":
        raise TypeError("chunks of str would differ in dtype; ask for numbers or Decimal")
    return result


def _at_least(least: int, name: str, value: int) -> int:
    if index(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    # A NumPy integer from a file's header would wrap around in our sums.
    return index(value)


@dataclass(frozen=True)
class _Reader:
    """Evenly spaced records of one file."""

    file: File
    format: str
    dtype: DType
    options: Options
    offset: int
    stride: int
    per_record: int
    lead: int = 0
    """The bytes of headers in a record, before its values."""
    has_swapped_pairs: bool = False
    spot_check: SpotCheck | None = None
    first: int = 0
    """How many records of the whole array come before these."""

    @property
    def run(self) -> int:
        """The length of a record's values."""
        return named(self.format).bytes_for(self.per_record)

    def count(self, wanted: int | None) -> int:
        """How many whole records the file has. The last may end with its values."""
        size, path = self.file.size, self.file.path
        if self.offset > size:
            raise ValueError(f"offset {self.offset} is past the {size} bytes of {path}")
        whole, left = divmod(size - self.offset, self.stride)
        if left >= self.run:
            return whole + 1
        if left and wanted is None:
            raise ValueError(
                f"{path} ends {left} bytes into record {whole}, whose values take {self.run};"
                f" check the layout, or pass records={whole} to leave it out"
            )
        return whole

    def array(self, records: int, chunks: int | None, contents: str) -> da.Array:
        if chunks is None:
            chunks = max(1, _CHUNK_BYTES // max(self.stride, self.per_record * self.dtype.itemsize))
        whole, left = divmod(records, _at_least(1, "chunks", chunks))
        lengths = (chunks,) * whole + ((left,) if left or not whole else ())
        settings = vars(self) | {"file": self.file.key, "spot_check": None}
        rows: da.Array = da.map_blocks(
            self.read,
            chunks=(lengths, (self.per_record,)),
            dtype=self.dtype,
            meta=np.empty((0, 0), self.dtype),
            name=f"floatcodec-{tokenize(settings, contents, lengths)}",
        )
        return rows

    def read(self, block_info: Any = None) -> Array:
        first, end = block_info[None]["array-location"][0]
        if first == end:
            return np.empty((0, self.per_record), self.dtype)
        start, width = self.offset + first * self.stride, named(self.format).width or 1
        data = self.file.read(start, start + (end - first - 1) * self.stride + self.lead + self.run)
        if self.spot_check:
            self.spot_check.verify(self.file, start, data)
        shape, strides = (end - first, self.run // width), (self.stride, width)
        rows: Array = np.ndarray(shape, f"V{width}", data, self.lead, strides)
        rows = unswapped(rows) if self.has_swapped_pairs else rows
        try:
            # A record's last packed group may end in padding.
            return decode(rows, self.format, self.dtype, **self.options)[:, : self.per_record]
        except ConversionError as error:
            record, place = divmod(error.index, shape[1] * named(self.format).group)
            record += self.first + first
            raise ConversionError(error.cause, record * self.per_record + place) from None
