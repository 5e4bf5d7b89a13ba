"""Counts a file of production records, with no database."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import groupby
from pathlib import Path

from podlib.counting.counts import Counts
from podlib.counting.scope import Scope
from podlib.counting.tally import count_history
from podlib.reading.records.entries.ordering import by_unit
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import Entry, Run, unit_of
from podlib.reading.records.record_file import RecordFile


def count_file(path: Path, options: ProductionOptions, scope: Scope, *, sizes_alone: bool = False) -> Counts:
    file = RecordFile(path, options, sizes_alone=sizes_alone)
    counts = _count(file, scope)
    counts.size_unit = file.size_unit
    counts.notes = file.notes
    counts.doubts = file.doubts
    counts.unused_columns = file.source.columns.unused
    return counts


def _count(file: RecordFile, scope: Scope) -> Counts:
    # Imported here, so that only a command that reads records waits for Polars.
    from podlib.counting.bulk import NotForBulkError, count_in_bulk

    with suppress(NotForBulkError):
        return count_in_bulk(file, scope)
    return count_history(by_unit(file.batches()), scope)


def count_imports(files: Mapping[int, RecordFile], scope: Scope) -> Counts:
    """As a history counts them, by their numbers: a record that an earlier one holds adds nothing."""
    batches = (
        [run._replace(source=number) for run in runs]
        for number, file in files.items()
        for runs in file.batches()
    )
    return count_history((run for _, runs in groupby(by_unit(batches), unit_of) for run in _new(runs)), scope)


def _new(runs: Iterable[Run]) -> Iterator[Run]:
    first: dict[tuple[Entry, str], int] = {}
    for run in sorted(runs, key=lambda run: run.source):
        kept = [
            at
            for at, name in enumerate(run.features)
            if first.setdefault((run.entry, name), run.source) == run.source
        ]
        if kept:
            yield run._replace(features=[run.features[at] for at in kept], rows=[run.rows[at] for at in kept])
