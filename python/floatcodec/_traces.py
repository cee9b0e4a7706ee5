"""What `floatcodec.segy` and `floatcodec.dask` share about seismic traces."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ._formats import named
from ._loss import warn
from ._native import Scan
from ._plan import natural_dtype
from ._types import Array, DType, Options


class Run(NamedTuple):
    """Consecutive traces of one size."""

    offset: int
    traces: int
    header_length: int
    samples: int
    stride: int


class Layout(NamedTuple):
    """The result of a scan."""

    format: str
    is_little_endian: bool
    has_swapped_pairs: bool
    text_offset: int
    samples_per_trace: int | None
    runs: list[Run]


def layout_of(scan: Scan, start: Any) -> Layout:
    """The result of a finished scan of a file that begins with `start`. It warns of any doubt."""
    found = scan.layout(start)
    for note in found.pop("notes"):
        warn(note)
    found["runs"] = [Run(*run) for run in found["runs"]]
    return Layout(**found)


def sample_dtype(format: str, options: Options) -> DType:
    """The samples' own type, except that IBM singles become float32, as in other readers."""
    natural = natural_dtype(named(format).natural)
    if format.startswith("ibm32"):
        return np.dtype(np.float32)
    needs_nan = natural.kind in "iu" and options.get("absent") is not None
    return np.dtype(np.float64) if natural.hasobject or needs_nan else natural


def unswapped(stored: Array) -> Array:
    """A copy of stored samples in which the two bytes of each pair have changed places."""
    if stored.itemsize == 1:
        return stored
    pairs = np.array(stored, order="C").reshape(-1).view(np.uint16)
    return pairs.byteswap(inplace=True).view(stored.dtype).reshape(stored.shape)
