"""Brings together the runs of each piece of hardware, wherever they stand in a file."""

import heapq
import pickle
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from typing import IO

from podlib.reading.records.record import Run, unit_of

_RUNS_IN_MEMORY = 200_000
_RECORDS_IN_MEMORY = 2_000_000
_RUNS_IN_A_PIECE = 500


def by_unit(batches: Iterable[list[Run]]) -> Iterator[Run]:
    """Sorts runs by part and serial number. What does not fit in memory goes through temporary files."""
    with ExitStack() as files:
        on_disk: list[Iterator[Run]] = []
        held: list[Run] = []
        records = 0
        for batch in batches:
            held += batch
            records += sum(len(run.features) for run in batch)
            if len(held) > _RUNS_IN_MEMORY or records > _RECORDS_IN_MEMORY:
                file = files.enter_context(tempfile.TemporaryFile())
                on_disk.append(_spill(sorted(held, key=unit_of), file))
                held = []
                records = 0
        yield from heapq.merge(*on_disk, sorted(held, key=unit_of), key=unit_of)


def _spill(runs: list[Run], file: IO[bytes]) -> Iterator[Run]:
    """Writes the runs to the file now, and gives an iterator that reads them back a piece at a time."""
    starts = range(0, len(runs), _RUNS_IN_A_PIECE)
    for start in starts:
        pickle.dump(runs[start : start + _RUNS_IN_A_PIECE], file)
    file.seek(0)
    return chain.from_iterable(pickle.load(file) for _ in starts)
