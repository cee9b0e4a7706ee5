"""The Zarr 3 codec named "floatcodec". This needs the extra `zarr`."""

from __future__ import annotations

import asyncio
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

try:
    from zarr.abc.codec import ArrayBytesCodec
except ImportError as error:
    raise ImportError(
        "floatcodec.zarr needs Zarr 3, and so Python 3.11 or later; "
        "with Zarr 2, use floatcodec.numcodecs.FloatCodec as a filter"
    ) from error

from ._formats import named
from ._loss import ConversionError, warn
from ._stores import check_dtype, configuration, read_chunk, round_trip, write_chunk
from ._types import Options

if TYPE_CHECKING:
    from typing_extensions import Unpack
    from zarr.core.array_spec import ArraySpec
    from zarr.core.buffer import Buffer, NDBuffer

__all__ = ["FloatCodec"]


@dataclass(frozen=True)
class FloatCodec(ArrayBytesCodec):
    """Stores an array's chunks in `format`. Give it to `zarr.create_array` as the `serializer`.

    The options are those of `floatcodec.encode`. Only `absent` applies to reading too.
    """

    _settings: tuple[tuple[str, Any], ...]
    _is_from_metadata = False

    def __init__(self, format: str, **options: Unpack[Options]) -> None:
        object.__setattr__(self, "_settings", tuple(configuration(format, options).items()))
        object.__setattr__(self, "is_fixed_size", named(format).width is not None)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> FloatCodec:
        """The codec that an array's metadata describes."""
        codec = cls(**data["configuration"])
        object.__setattr__(codec, "_is_from_metadata", True)
        return codec

    def to_dict(self) -> dict[str, Any]:
        """The codec's entry in an array's metadata."""
        return {"name": "floatcodec", "configuration": dict(self._settings)}

    def evolve_from_array_spec(self, array_spec: ArraySpec) -> FloatCodec:
        """Refuses an array that does not hold real numbers, or whose fill value would change.

        Zarr does not store a chunk that has only the fill value. A fill value that the codec
        changes would therefore read one way in such a chunk, and another way in the others.
        """
        settings, dtype = dict(self._settings), array_spec.dtype.to_native_dtype()
        check_dtype(dtype, settings["format"])
        fill = np.array([array_spec.fill_value], dtype)
        try:
            stored = round_trip(fill, settings)
        except ConversionError:
            # Writing any chunk that has the fill value raises this error.
            return self
        if not np.array_equal(stored, fill, equal_nan=True):
            problem = (
                f"the fill value {fill[0]!s} reads back as {stored[0]!s} from a stored chunk, "
                f"but not from an empty one; create the array with fill_value={stored[0]!s}"
            )
            if not self._is_from_metadata:
                raise ValueError(problem)
            warn(problem)
        return self

    def compute_encoded_size(self, input_byte_length: int, chunk_spec: ArraySpec) -> int:
        """The length of a stored chunk."""
        format = named(dict(self._settings)["format"])
        if format.width is None:
            raise NotImplementedError("the width of the values varies")
        return format.bytes_for(math.prod(chunk_spec.shape))

    async def _encode_single(self, chunk_data: NDBuffer, chunk_spec: ArraySpec) -> Buffer:
        values = chunk_data.as_numpy_array()
        data = await asyncio.to_thread(write_chunk, values, dict(self._settings))
        return chunk_spec.prototype.buffer.from_array_like(data)

    async def _decode_single(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> NDBuffer:
        data, dtype = chunk_data.as_numpy_array(), chunk_spec.dtype.to_native_dtype()
        values = await asyncio.to_thread(read_chunk, data, dtype, dict(self._settings))
        size, group = math.prod(chunk_spec.shape), named(dict(self._settings)["format"]).group
        if values.size < size + group:
            values = values[:size]  # The rest pads the last packed group.
        return chunk_spec.prototype.nd_buffer.from_numpy_array(values.reshape(chunk_spec.shape))

    def __repr__(self) -> str:
        return f"FloatCodec({', '.join(f'{name}={value!r}' for name, value in self._settings)})"
