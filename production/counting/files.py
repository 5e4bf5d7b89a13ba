"""Counts a file of production records, with no database."""

from pathlib import Path

from production.counting.counts import Counts
from production.counting.scope import Scope
from production.counting.tally import count_history
from production.reading.options import ProductionOptions
from production.reading.ordering import by_unit
from production.reading.runs import RecordFile


def count_file(path: Path, options: ProductionOptions, scope: Scope, *, sizes_alone: bool = False) -> Counts:
    file = RecordFile(path, options, sizes_alone=sizes_alone)
    counts = count_history(by_unit(file.batches()), scope)
    counts.size_unit, counts.notes = file.size_unit, file.notes
    counts.unused_columns = file.source.columns.unused
    return counts
