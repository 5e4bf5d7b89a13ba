"""Counts a large file in bulk, by the same rules as row by row.

Most units are like thousands of others: they have the same entries, apart from the serial number and the day.
The rules judge one example of each such group, and its counts are multiplied. A unit that has anything to
list, such as a rejection, is judged by itself. This module knows no rule. It only knows, through
`unit_slice.py`, what a rule cannot tell apart.
"""

from collections.abc import Iterator
from dataclasses import astuple, fields

import numpy as np
import polars as pl

from podlib.counting.counts import Counts, Totals
from podlib.counting.scope import Scope
from podlib.counting.tally import Tally
from podlib.counting.unit_slice import Flags, UnitSlice
from podlib.reading import InputError
from podlib.reading.records.bulk.columnar import ColumnarReader
from podlib.reading.records.bulk.sorting import in_unit_order
from podlib.reading.records.record import Field
from podlib.reading.records.record_file import RecordFile

# Fewer units are judged sooner one by one than through an example.
_FEWEST_ALIKE = 3


class NotForBulkError(Exception):
    """The file has to be read row by row."""


def count_in_bulk(file: RecordFile, scope: Scope) -> Counts:
    """Counts a file a slice of units at a time. Raises NotForBulkError, perhaps late, where it cannot."""
    if not ColumnarReader.can_read(file):
        raise NotForBulkError
    reader = ColumnarReader(file)
    tally = Tally(scope)
    for records in in_unit_order(_records_of(reader)):
        units = UnitSlice(records, reader)
        _refuse_if_order_matters(units, file)
        tally.add_to_digest(units.digest_text())
        is_uncounted = _count_alike_units(units, tally)
        for runs in units.runs_of(is_uncounted):
            tally.count_unit(runs)
    return tally.finished()


def _records_of(reader: ColumnarReader) -> Iterator[pl.DataFrame]:
    try:
        yield from reader.frames()
    except InputError as error:
        # Columns tell that a cell is bad, but not where it is. Reading row by row names every such cell.
        raise NotForBulkError from error


def _refuse_if_order_matters(units: UnitSlice, file: RecordFile) -> None:
    columns = file.source.columns
    # The rows of one lot are joined as they are read.
    if Field.QUANTITY in columns and units.has_repeated_feature():
        raise NotForBulkError
    # How such a feature nets against the others depends on the order of the rows.
    if Field.FEATURE in columns and units.has_feature_named_whole_part():
        raise NotForBulkError


def _count_alike_units(units: UnitSlice, tally: Tally) -> Flags:
    """Counts each group of alike units through its first. Returns which units are still to be counted."""
    groups = units.alike_groups(tally.screen, tally.rulings)
    large_groups = [members for members in groups if len(members) >= _FEWEST_ALIKE]
    # The examples' runs come in the order of the units, so the groups must too.
    large_groups.sort(key=lambda members: members[0])
    is_example = np.zeros(units.count, bool)
    for members in large_groups:
        is_example[members[0]] = True

    is_uncounted = np.ones(units.count, bool)
    # A row for each date of the file, and a column for each field of Totals.
    totals_by_date = np.zeros((len(units.dates), len(fields(Totals))), np.int64)
    for members, example in zip(large_groups, units.runs_of(is_example), strict=True):
        days_of_example = tally.count_alike_units(example, len(members))
        if days_of_example is None:
            continue
        is_uncounted[members] = False
        # Each member adds what the example does, but on its own days.
        for date, totals in days_of_example.items():
            own_dates = units.dates_in_place_of(date, members)
            dates, members_on_each = np.unique(own_dates, return_counts=True)
            totals_by_date[dates] += np.outer(members_on_each, astuple(totals))

    for date_index in np.flatnonzero(totals_by_date.any(axis=1)):
        totals = Totals(*totals_by_date[date_index].tolist())
        tally.add_to_day(units.dates[date_index], totals)
    return is_uncounted
