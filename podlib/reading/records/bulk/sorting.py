"""Sorts frames of records by their piece of hardware, through temporary files where they are many."""

import io
import tempfile
from collections import deque
from collections.abc import Iterable, Iterator
from typing import IO

import polars as pl

from podlib.reading.records.bulk.columnar import UNIT

_ROWS_IN_MEMORY = 1_200_000
_ROWS_IN_A_PIECE = 25_000
_ROWS_IN_A_SLICE = 250_000


def in_unit_order(frames: Iterable[pl.DataFrame]) -> Iterator[pl.DataFrame]:
    """Gives sorted slices, one after another. All the records of a unit are in one slice."""
    with tempfile.TemporaryFile() as file:
        spills: list[_Spill] = []
        held: list[pl.DataFrame] = []
        for frame in frames:
            held.append(frame)
            if sum(map(len, held)) > _ROWS_IN_MEMORY:
                spills.append(_Spill(_sorted(held), file))
        if spills:
            if held:
                spills.append(_Spill(_sorted(held), file))
            yield from _merged(spills)
        elif held:
            yield from _sliced(_sorted(held))


def _sorted(frames: list[pl.DataFrame]) -> pl.DataFrame:
    """Joins and sorts the frames. It empties the list, so that the records are not held twice."""
    whole = pl.concat(frames, rechunk=True)
    frames.clear()
    return whole.sort(UNIT)


def _sliced(records: pl.DataFrame) -> Iterator[pl.DataFrame]:
    while records.height > _ROWS_IN_A_SLICE:
        end = records[UNIT].search_sorted(records[UNIT][_ROWS_IN_A_SLICE], side="right")
        yield records[:end]
        records = records[end:]
    if records.height:
        yield records


class _Spill:
    """Sorted records on disk, which come back a piece at a time."""

    def __init__(self, records: pl.DataFrame, file: IO[bytes]) -> None:
        self._file = file
        self.pieces: deque[tuple[int, int]] = deque()  # the start and the length of each
        for piece in records.iter_slices(_ROWS_IN_A_PIECE):
            # In the oldest layout a piece has only its own text, and none of the whole frame's.
            content = piece.write_ipc(None, compat_level=pl.CompatLevel.oldest()).getvalue()
            start = file.seek(0, io.SEEK_END)
            length = file.write(content)
            self.pieces.append((start, length))
        self.in_hand = pl.DataFrame(schema=records.schema)

    def read_piece(self) -> None:
        start, length = self.pieces.popleft()
        self._file.seek(start)
        self.in_hand = pl.concat([self.in_hand, pl.read_ipc(self._file.read(length))], rechunk=True)

    def take_before(self, unit: str) -> pl.DataFrame:
        end = self.in_hand[UNIT].search_sorted(unit, side="left")
        taken = self.in_hand[:end]
        self.in_hand = self.in_hand[end:]
        return taken


def _merged(spills: list[_Spill]) -> Iterator[pl.DataFrame]:
    for spill in spills:
        spill.read_piece()
    held: list[pl.DataFrame] = []
    while unfinished := [spill for spill in spills if spill.pieces]:
        # No piece that is still on disk has a unit before this one.
        furthest_behind = min(unfinished, key=lambda spill: spill.in_hand[UNIT][-1])
        bound = furthest_behind.in_hand[UNIT][-1]
        held += [spill.take_before(bound) for spill in spills]
        furthest_behind.read_piece()
        if sum(map(len, held)) >= _ROWS_IN_A_SLICE:
            yield _sorted(held)
    yield from _sliced(_sorted(held + [spill.in_hand for spill in spills]))
