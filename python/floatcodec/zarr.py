"""The Zarr 3 codec named "floatcodec". This needs the extra `zarr`."""

from __future__ import annotations

import asyncio
import math
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from zarr.abc.codec import ArrayBytesCodec

from ._formats import named
from ._stores import check_dtype, configuration, read_chunk, write_chunk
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

    def __init__(self, format: str, **options: Unpack[Options]) -> None:
        object.__setattr__(self, "_settings", tuple(configuration(format, options).items()))
        object.__setattr__(self, "is_fixed_size", named(format).width is not None)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> FloatCodec:
        """The codec that an array's metadata describes."""
        return cls(**data["configuration"])

    def to_dict(self) -> dict[str, Any]:
        """The codec's entry in an array's metadata."""
        return {"name": "floatcodec", "configuration": dict(self._settings)}

    def evolve_from_array_spec(self, array_spec: ArraySpec) -> FloatCodec:
        """Refuses an array that does not hold real numbers."""
        check_dtype(array_spec.dtype.to_native_dtype(), dict(self._settings)["format"])
        return self

    def compute_encoded_size(self, input_byte_length: int, chunk_spec: ArraySpec) -> int:
        """The length of a stored chunk."""
        width = named(dict(self._settings)["format"]).width
        if width is None:
            raise NotImplementedError("the width of the values varies")
        return math.prod(chunk_spec.shape) * width

    async def _encode_single(self, chunk_data: NDBuffer, chunk_spec: ArraySpec) -> Buffer:
        values = chunk_data.as_numpy_array()
        data = await asyncio.to_thread(write_chunk, values, dict(self._settings))
        return chunk_spec.prototype.buffer.from_array_like(data)

    async def _decode_single(self, chunk_data: Buffer, chunk_spec: ArraySpec) -> NDBuffer:
        data, dtype = chunk_data.as_numpy_array(), chunk_spec.dtype.to_native_dtype()
        values = await asyncio.to_thread(read_chunk, data, dtype, dict(self._settings))
        return chunk_spec.prototype.nd_buffer.from_numpy_array(values.reshape(chunk_spec.shape))

    def __repr__(self) -> str:
        return f"FloatCodec({', '.join(f'{name}={value!r}' for name, value in self._settings)})"
