"""Counts files of production records, with no database."""

from collections.abc import Iterable, Iterator, Mapping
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
    """Counts one file. With `sizes_alone`, it may hold nothing but the sizes of rejected flaws."""
    file = RecordFile(path, options, sizes_alone=sizes_alone)
    counts = _count_records(file, scope)
    # These are known only once the whole file has been read.
    counts.size_unit = file.size_unit
    counts.notes = file.notes
    counts.doubts = file.doubts
    counts.unused_columns = file.source.columns.unused
    return counts


def _count_records(file: RecordFile, scope: Scope) -> Counts:
    # Imported here, so that only a command that reads records waits for Polars.
    from podlib.counting.bulk import NotForBulkError, count_in_bulk

    try:
        return count_in_bulk(file, scope)
    except NotForBulkError:
        pass  # Leaving the handler first frees the memory that the attempt holds.
    return count_history(by_unit(file.batches()), scope)


def count_imports(files: Mapping[int, RecordFile], scope: Scope) -> Counts:
    """Counts several files, given by their import numbers, as the site counts a history.

    A record that an earlier import holds adds nothing.
    """
    runs = by_unit(_numbered_batches(files))
    return count_history(_without_repeats(runs), scope)


def _numbered_batches(files: Mapping[int, RecordFile]) -> Iterator[list[Run]]:
    for number, file in files.items():
        for batch in file.batches():
            yield [run._replace(source=number) for run in batch]


def _without_repeats(runs: Iterable[Run]) -> Iterator[Run]:
    for _, runs_of_unit in groupby(runs, unit_of):
        yield from _first_imported(runs_of_unit)


def _first_imported(runs: Iterable[Run]) -> Iterator[Run]:
    """Keeps each record of a unit in the first import that has it. Duplicates within that import stay."""
    first_sources: dict[tuple[Entry, str], int] = {}
    for run in sorted(runs, key=lambda run: run.source):
        features = []
        rows = []
        for feature, row in zip(run.features, run.rows, strict=True):
            first_source = first_sources.setdefault((run.entry, feature), run.source)
            if first_source == run.source:
                features.append(feature)
                rows.append(row)
        if features:
            yield run._replace(features=features, rows=rows)
