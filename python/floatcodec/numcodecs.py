"""The numcodecs codec with id "floatcodec". This needs the extra `numcodecs`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from numcodecs.abc import Codec
from numcodecs.compat import ensure_contiguous_ndarray, ndarray_copy
from numpy.typing import DTypeLike

from ._formats import named
from ._plan import is_bytes
from ._stores import check_dtype, configuration, read_chunk, write_chunk
from ._types import Array, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = ["FloatCodec"]


class FloatCodec(Codec):  # type: ignore[misc]
    """Stores arrays of `dtype` in `format`: a filter for Zarr format 2, and for Kerchunk.

    The options are those of `floatcodec.encode`. Only `absent` applies to reading too.
    """

    codec_id = "floatcodec"

    def __init__(self, format: str, dtype: DTypeLike = "<f8", **options: Unpack[Options]) -> None:
        self._settings = configuration(format, options)
        self._dtype = np.dtype(dtype)
        check_dtype(self._dtype, format)

    def encode(self, buf: Any) -> Array:
        """The stored bytes for an array of the codec's dtype, or for such an array's `bytes`."""
        values = ensure_contiguous_ndarray(buf)
        # An array of uint8 may be a chunk of numbers, so it never counts as raw bytes.
        is_numbers = values.dtype.kind in "iu" and hasattr(buf, "dtype")
        is_raw = is_bytes(values.dtype) and values.dtype != np.int8 and not is_numbers
        if not is_raw and values.dtype != self._dtype:
            raise TypeError(
                f"the codec's dtype is {self._dtype}, and the array's is {values.dtype}; "
                "give the codec the array's dtype, or pass raw bytes as bytes"
            )
        values, group = values.view(self._dtype), named(self._settings["format"]).group
        if values.size % group:
            # Decoding does not know the chunk's size, so it could not drop any padding.
            raise ValueError(f"a chunk needs a multiple of {group} values, not {values.size}")
        return write_chunk(values, self._settings)

    def decode(self, buf: Any, out: Any = None) -> Any:
        """A flat array of the codec's dtype, or `out` filled with its bytes."""
        data = ensure_contiguous_ndarray(buf).view(np.uint8)
        return ndarray_copy(read_chunk(data, self._dtype, self._settings), out)

    def get_config(self) -> dict[str, Any]:
        """The configuration from which `numcodecs.get_codec` makes this codec."""
        dtype = self._dtype
        # The dtypes of ml_dtypes are known only by name.
        name = dtype.str if issubclass(dtype.type, np.number) else dtype.name
        return {"id": self.codec_id, "dtype": name, **self._settings}

    def __repr__(self) -> str:
        config = (f"{name}={value!r}" for name, value in self.get_config().items() if name != "id")
        return f"FloatCodec({', '.join(config)})"
