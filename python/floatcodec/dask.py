"""Files too large for one machine, as Dask arrays. This needs the extra `dask`."""

from __future__ import annotations

import os
from collections.abc import Mapping
from dataclasses import dataclass
from operator import index
from typing import TYPE_CHECKING, Any

import dask.array as da
import fsspec
import numpy as np
from dask.base import tokenize
from numpy.typing import DTypeLike

from ._convert import decode
from ._formats import fixed_width, named
from ._loss import ConversionError, after
from ._types import Array, DType, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["from_file"]

_CHUNK_BYTES = 32 << 20


def from_file(
    url: str | os.PathLike[str],
    format: str,
    *,
    offset: int = 0,
    stride: int | None = None,
    per_record: int | None = None,
    records: int | None = None,
    dtype: DTypeLike | None = None,
    chunks: int | None = None,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[Options],
) -> da.Array:
    """Opens a file of records lazily. Each task reads and decodes whole records.

    Args:
        url: A path, or any URL that fsspec opens. Every worker must be able to read it.
        format: The format of the values, which must have a fixed width.
        offset: The byte at which the first value starts.
        stride: The bytes from one record to the next. By default, records have only their values.
        per_record: How many values stand back to back in each record. The array has a row for each
            record; without this, a record is one value and the array is flat.
        records: How many records to take. By default all, and a cut-off one is an error.
        dtype: A float or integer dtype, as for `decode`.
        chunks: How many records a chunk has. By default, about 32 MiB of them.
        storage_options: For fsspec's file system.
        **options: As for `decode`, but for `report`. Warnings are raised where the tasks run.
    """
    if options.get("report") is not None:
        raise TypeError("tasks cannot add to a report; use strict=True, or LossWarning's report")
    meta = decode(b"", format, dtype, **options)
    if meta.dtype.kind == "U":
        raise TypeError("chunks of str would differ in dtype; ask for numbers or Decimal")
    offset = _at_least(0, "offset", offset)
    row = 1 if per_record is None else _at_least(1, "per_record", per_record)
    run = row * fixed_width(named(format))
    stride = run if stride is None else _at_least(run, "stride", stride)

    files, path = fsspec.core.url_to_fs(os.fspath(url), **(storage_options or {}))
    info = files.info(path)
    if info["type"] == "directory":
        raise IsADirectoryError(path)
    reader = _Reader(files, path, format, meta.dtype, offset, stride, row, run, options)
    records = reader.count(info["size"], records)
    if chunks is None:
        chunks = max(1, _CHUNK_BYTES // max(stride, row * meta.itemsize))
    whole, left = divmod(records, _at_least(1, "chunks", chunks))
    lengths = (chunks,) * whole + ((left,) if left or not whole else ())

    name = f"floatcodec-{tokenize(reader, files.ukey(path), lengths)}"
    rows: da.Array = da.map_blocks(
        reader.read, chunks=(lengths, (row,)), dtype=meta.dtype, meta=meta.reshape(0, 0), name=name
    )
    return rows[:, 0] if per_record is None else rows


def _at_least(least: int, name: str, value: int) -> int:
    if index(value) < least:
        raise ValueError(f"{name} must be at least {least}, not {value}")
    # A NumPy integer from a file's header would wrap around in our sums.
    return index(value)


@dataclass(frozen=True)
class _Reader:
    files: Any
    path: str
    format: str
    dtype: DType
    offset: int
    stride: int
    per_record: int
    run: int
    """The length of a record's values."""
    options: Options

    def count(self, size: int, wanted: int | None) -> int:
        """How many records to read from `size` bytes. The last may end with its values."""
        if self.offset > size:
            raise ValueError(f"offset {self.offset} is past the {size} bytes of {self.path}")
        whole, left = divmod(size - self.offset, self.stride)
        if left >= self.run:
            whole, left = whole + 1, 0
        if wanted is None and left:
            raise ValueError(
                f"{self.path} ends {left} bytes into record {whole}, whose values take {self.run};"
                f" check the layout, or pass records={whole} to leave it out"
            )
        if wanted is not None and wanted > whole:
            raise ValueError(f"{self.path} has {whole} records, not {wanted}")
        return whole if wanted is None else _at_least(0, "records", wanted)

    def read(self, block_info: Any = None) -> Array:
        first, end = block_info[None]["array-location"][0]
        if first == end:
            return np.empty((0, self.per_record), self.dtype)
        start, length = (
            self.offset + first * self.stride,
            (end - first - 1) * self.stride + self.run,
        )
        data = self.files.cat_file(self.path, start=start, end=start + length)
        if len(data) != length:
            raise OSError(f"{self.path} gave {len(data)} bytes from {start} on, not {length}")
        rows = np.ndarray((end - first, self.run), np.uint8, data, strides=(self.stride, 1))
        try:
            return decode(rows, self.format, self.dtype, **self.options)
        except ConversionError as error:
            raise after(error, first * self.per_record) from None
