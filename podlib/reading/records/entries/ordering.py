"""Brings together the runs of each piece of hardware, wherever they stand in a file."""

import heapq
import pickle
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import IO

from podlib.reading.records.record import Run, unit_of

_RUNS_IN_MEMORY, _RECORDS_IN_MEMORY = 200_000, 2_000_000
_RUNS_IN_A_PIECE = 500


def by_unit(batches: Iterable[list[Run]]) -> Iterator[Run]:
    """What does not fit in memory is sorted through temporary files."""
    with ExitStack() as files:
        spilt: list[Iterator[Run]] = []
        held: list[Run] = []
        records = 0
        for batch in batches:
            held += batch
            records += sum(len(run.features) for run in batch)
            if len(held) > _RUNS_IN_MEMORY or records > _RECORDS_IN_MEMORY:
                spilt.append(_spill(sorted(held, key=unit_of), files.enter_context(tempfile.TemporaryFile())))
                held, records = [], 0
        yield from heapq.merge(*spilt, sorted(held, key=unit_of), key=unit_of)


def _spill(runs: list[Run], file: IO[bytes]) -> Iterator[Run]:
    starts = range(0, len(runs), _RUNS_IN_A_PIECE)
    for start in starts:
        pickle.dump(runs[start : start + _RUNS_IN_A_PIECE], file)
    file.seek(0)
    return (run for _ in starts for run in pickle.load(file))
