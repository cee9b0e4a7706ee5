"""Parts of a file that fsspec can open, read safely from any thread."""

from __future__ import annotations

import threading
import uuid
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Any

import fsspec
from fsspec.core import get_compression
from fsspec.implementations.local import LocalFileSystem

_BLOCK = 1 << 20
_ARCHIVES = "tar://", "zip://"
"""The file systems that have an option of their own named `compression`."""
_NO_SIGN_OF_CHANGE = {"name", "size", "type", "url", "mimetype", "partial"}
"""The details of a file that can stay the same when its contents change."""

_ONE_AT_A_TIME = threading.RLock()


class File:
    """A file's place, its length once decompressed, and a key that changes when the file does."""

    def __init__(
        self, url: str, compression: str | None, storage_options: Mapping[str, Any] | None
    ) -> None:
        options = dict(storage_options or {})
        if not url.startswith(_ARCHIVES):
            in_options = options.pop("compression", None)
            compression = compression or in_options
        self._files, self.path = fsspec.core.url_to_fs(url, **options)
        self.compression: str | None = get_compression(self.path, compression)
        # Archives, caches and FTP share one stream among their readers.
        self._is_thread_safe = isinstance(self._files, LocalFileSystem) or (
            self._files.async_impl and "::" not in url
        )
        with self._turn():
            self._files.invalidate_cache(self.path)
            info = self._files.info(self.path)
        if info["type"] == "directory":
            raise IsADirectoryError(self.path)
        self.size: int = self._measure() if self.compression else info["size"]
        if self.size is None:
            raise OSError(f"the server does not give the length of {self.path}")
        version = repr(info) if info.keys() - _NO_SIGN_OF_CHANGE else uuid.uuid4().hex
        self.key = url, repr(options), self.compression, version

    def read(self, start: int, end: int) -> bytes:
        """Exactly the bytes from `start` to `end`."""
        with self.reader() as read:
            data: bytes = read(start, end)
        return data

    @contextmanager
    def reader(self) -> Iterator[Any]:
        """Gives a function like `read`. A compressed file stays open between its calls."""
        with self._turn(), self._open() if self.compression else nullcontext() as stream:

            def read(start: int, end: int) -> bytes:
                data = self._fetch(start, end) if stream is None else _take(stream, start, end)
                if len(data) != end - start:
                    got = f"{len(data)} bytes from {start} on"
                    raise OSError(f"{self.path} gave {got}, not {end - start}")
                return data

            yield read

    def _fetch(self, start: int, end: int) -> bytes:
        data: bytes = self._files.cat_file(self.path, start=start, end=end) if start < end else b""
        # A server that knows nothing of ranges sends the whole file.
        return data[start:end] if len(data) == self.size else data

    def _measure(self) -> int:
        with self._turn(), self._open() as stream:
            return sum(map(len, iter(lambda: stream.read(_BLOCK), b"")))

    @contextmanager
    def _open(self) -> Iterator[Any]:
        with fsspec.core.OpenFile(self._files, self.path, compression=self.compression) as stream:
            yield stream

    def _turn(self) -> AbstractContextManager[Any]:
        return nullcontext() if self._is_thread_safe else _ONE_AT_A_TIME


def _take(stream: Any, start: int, end: int) -> bytes:
    stream.seek(start)
    data = bytearray()
    while len(data) < end - start and (more := stream.read(end - start - len(data))):
        data += more
    return bytes(data)
