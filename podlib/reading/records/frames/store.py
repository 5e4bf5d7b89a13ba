"""Keeps frames for later passes: in memory while they are few, and then in a temporary file."""

import io
import tempfile
import weakref
from collections.abc import Iterator
from typing import IO

import polars as pl

_MOST_BYTES_IN_MEMORY = 300_000_000
_BYTES_A_CELL = 16  # what Polars takes beside a long text


class FrameStore:
    def __init__(self) -> None:
        self._held: list[pl.DataFrame] = []
        self._bytes = 0
        self._file: IO[bytes] | None = None
        self._written: list[tuple[int, int]] = []  # the start and the length of each frame

    def add(self, frame: pl.DataFrame) -> None:
        self._held.append(frame)
        self._bytes += max(int(frame.estimated_size()), _BYTES_A_CELL * frame.height * frame.width)
        if self._bytes > _MOST_BYTES_IN_MEMORY:
            self._write_held()

    def _write_held(self) -> None:
        if self._file is None:
            self._file = tempfile.TemporaryFile()  # noqa: SIM115 (it lives as long as the store)
            weakref.finalize(self, self._file.close)
        while self._held:
            content = self._held.pop(0).write_ipc(None, compression="lz4").getvalue()
            start = self._file.seek(0, io.SEEK_END)
            length = self._file.write(content)
            self._written.append((start, length))

    def __iter__(self) -> Iterator[pl.DataFrame]:
        for start, length in self._written:
            assert self._file
            self._file.seek(start)
            yield pl.read_ipc(self._file.read(length))
        yield from self._held
