"""Counts a large file in bulk, by the same rules.

Most units are like thousands of others: the same entries, apart from the serial number and the day.
The rules judge one of each shape, and its counts are multiplied. A unit that has anything to list, such as a
rejection, is judged by itself. This module knows no rule: only what a rule cannot tell apart.
"""

import io
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import astuple, fields
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from podlib.counting.counts import Counts, Totals
from podlib.counting.scope import Scope
from podlib.counting.tally import Tally
from podlib.reading import InputError
from podlib.reading.records.bulk.columnar import DATE, FEATURE, KIND, UNIT, ColumnarReader
from podlib.reading.records.bulk.sorting import in_unit_order
from podlib.reading.records.frames.reader import ROW
from podlib.reading.records.record import COUNTS, UNNUMBERED, WHOLE_PART, Entry, Field, Run
from podlib.reading.records.record_file import RecordFile

Numbers = NDArray[np.int64]
_FEWEST_ALIKE = 3  # fewer units are judged sooner one by one
_DATE_AT = Entry._fields.index("date")
_AFTER_SERIAL = Entry._fields.index("serial") + 1


class NotForBulkError(Exception):
    """The file has to be read row by row."""


def count_in_bulk(file: RecordFile, scope: Scope) -> Counts:
    if not ColumnarReader.can_read(file):
        raise NotForBulkError
    reader = ColumnarReader(file)
    tally = Tally(scope)
    for records in in_unit_order(_records_of(reader)):
        units = _Units(records, reader)
        if Field.QUANTITY in file.source.columns and units.repeat_a_feature():
            raise NotForBulkError  # the rows of a lot are joined as they are read
        if Field.FEATURE in file.source.columns and units.call_a_feature_the_whole_part():
            raise NotForBulkError  # how that nets against other features depends on the order of the rows
        tally.add_to_digest(units.digest_text())
        alone = _add_alike_units(units, tally)
        for runs in units.runs(alone):
            tally.count_unit(runs)
    return tally.finished()


def _records_of(reader: ColumnarReader) -> Iterator[pl.DataFrame]:
    try:
        yield from reader.frames()
    except InputError as error:
        # Columns tell that a cell is bad, but not where it is. Reading row by row names every such cell.
        raise NotForBulkError from error


def _add_alike_units(units: "_Units", tally: Tally) -> NDArray[np.bool_]:
    """Returns which units are left to be judged one by one."""
    shapes = [members for members in units.by_shape(tally) if len(members) >= _FEWEST_ALIKE]
    shapes.sort(key=lambda members: members[0])
    is_example = np.zeros(units.count, bool)
    is_example[[members[0] for members in shapes]] = True

    alone = np.ones(units.count, bool)
    by_date = np.zeros((len(units.dates), len(fields(Totals))), np.int64)
    for members, runs in zip(shapes, units.runs(is_example), strict=True):
        days = tally.count_alike(runs, len(members))
        if days is None:
            continue
        alone[members] = False
        for date, totals in days.items():
            dates, times = np.unique(units.dates_like(members, date), return_counts=True)
            by_date[dates] += np.outer(times, astuple(totals))
    for at in np.flatnonzero(by_date.any(axis=1)):
        tally.add_to_day(units.dates[at], Totals(*by_date[at].tolist()))
    return alone


class _Units:
    """A slice of sorted records. Its units are numbered from 0, in their order."""

    def __init__(self, records: pl.DataFrame, reader: ColumnarReader) -> None:
        self._kinds = reader.kinds
        self.dates = reader.dates
        self._date_places = {date: at for at, date in enumerate(self.dates)}
        self._date_order = _ranks(self.dates)
        self._unit = records[UNIT].rle_id().to_numpy().astype(np.int64)
        self._starts = np.flatnonzero(_changes(self._unit))
        self.count = len(self._starts)
        if self.count < records.height:
            records = self._in_digest_order(records)
        self._records = records
        self._kind = records[KIND].to_numpy().astype(np.int64)
        self._date = records[DATE].to_numpy().astype(np.int64)

    def _in_digest_order(self, records: pl.DataFrame) -> pl.DataFrame:
        """Within each unit: by the entry, whose date stands in its middle, and then by the feature."""
        kind = records[KIND].to_numpy()
        keys = pl.DataFrame(
            {
                UNIT: self._unit,
                "before": _ranks([entry[:_DATE_AT] for entry in self._kinds])[kind],
                DATE: self._date_order[records[DATE].to_numpy()],
                "after": _ranks([entry[_DATE_AT + 1 :] for entry in self._kinds])[kind],
                FEATURE: _ranks_of_texts(records[FEATURE]),
            }
        )
        order = keys.select(pl.arg_sort_by(keys.columns)).to_series()
        return records.with_columns(feature_order=keys[FEATURE])[order]

    def digest_text(self) -> bytes:
        """The text that `Tally.add_unit` would digest: a line for each entry, with its features."""
        before = pl.Series(["\t".join(map(str, entry[_AFTER_SERIAL:_DATE_AT])) for entry in self._kinds])
        after = pl.Series(["\t".join(map(str, entry[_DATE_AT + 1 :])) for entry in self._kinds])
        starts_line = _changes(self._unit) | _changes(self._kind) | _changes(self._date)
        features = self._records[FEATURE]
        if not starts_line.all():
            lines = pl.DataFrame({"line": starts_line.cumsum(), FEATURE: features}).set_sorted("line")
            features = lines.group_by("line", maintain_order=True).agg(FEATURE)[FEATURE].list.join("\t")
        firsts = self._records.filter(starts_line)
        table = pl.DataFrame(
            {
                UNIT: firsts[UNIT],
                "before": before.gather(firsts[KIND]),
                DATE: pl.Series(self.dates).gather(firsts[DATE]),
                "after": after.gather(firsts[KIND]),
                FEATURE: features,
            }
        )
        text = io.BytesIO()
        table.write_csv(text, include_header=False, separator="\t", quote_style="never")
        return text.getvalue()

    def repeat_a_feature(self) -> bool:
        return self._records.select(UNIT, FEATURE).n_unique() < self._records.height

    def call_a_feature_the_whole_part(self) -> bool:
        kinds = self._records.filter(pl.col(FEATURE) == WHOLE_PART)[KIND].unique()
        return any(self._kinds[kind].outcome != COUNTS for kind in kinds)

    def by_shape(self, tally: Tally) -> Iterator[Numbers]:
        """The units that no rule can tell apart, group by group."""
        features = self._records[FEATURE]
        # Of a feature's name a rule asks only whether it is blank, the whole part, or that of another record.
        # Of a date it asks only how it stands to the unit's other dates, and to those of the scope.
        traits = [
            self._kind,
            _ranks(list(map(tally.era, self.dates)))[self._date],
            (features == "").to_numpy(),
            (features == WHOLE_PART).to_numpy(),
        ]
        has_several_records = self.count < self._records.height
        if has_several_records:
            traits.append(self._ranks_within_unit(self._date_order[self._date]))
            traits.append(self._ranks_within_unit(self._records["feature_order"].to_numpy()))
        record_shapes = np.ravel_multi_index(traits, [int(trait.max()) + 1 for trait in traits])

        units = pl.DataFrame({"number": self._unit, "shape": record_shapes}).set_sorted("number")
        if has_several_records:
            units = units.group_by("number", maintain_order=True).agg("shape")
        units = units.filter(~self._is_special(tally))
        for members in units.group_by("shape").agg("number")["number"]:
            yield members.to_numpy()

    def _is_special(self, tally: Tally) -> pl.Series:
        """The units whose serial number matters: it is missing, or a ruling may name it."""
        units = self._records[UNIT].gather(self._starts)
        special = units.str.ends_with("\t")
        is_unnumbered = units.str.contains(f"\t{UNNUMBERED}", literal=True)
        if not is_unnumbered.all():
            special |= is_unnumbered
        if tally.has_case_rulings:
            serials = (unit.partition("\t")[2] for unit in units)
            special |= pl.Series(list(map(tally.may_rule_on, serials)))
        return special

    def _ranks_within_unit(self, values: Numbers) -> Numbers:
        """0 for the least value of each unit, 1 for its next, and so on."""
        keys = self._unit * (int(values.max()) + 1) + values
        ranks: Numbers = np.unique(keys, return_inverse=True)[1]
        lowest: Numbers = np.minimum.reduceat(ranks, self._starts)
        within: Numbers = ranks - lowest[self._unit]
        return within

    def dates_like(self, members: Numbers, date: str) -> Numbers:
        """Each member's own date, on the record on which the first member has this one."""
        example = self._date[self._starts[members[0]] :]
        offset = 0
        while example[offset] != self._date_places[date]:
            offset += 1
        dates: Numbers = self._date[self._starts[members] + offset]
        return dates

    def runs(self, chosen: NDArray[np.bool_]) -> Iterator[list[Run]]:
        """Those of each chosen unit, as reading row by row gives them."""
        records = self._records.with_columns(number=self._unit).filter(chosen[self._unit]).sort("number", ROW)
        grouped = records.group_by("number", KIND, DATE, maintain_order=True).agg(
            pl.first(UNIT), FEATURE, ROW
        )
        of_units: dict[int, list[Run]] = defaultdict(list)
        for number, kind, date, unit, features, rows in grouped.iter_rows():
            entry = self._kinds[kind]._replace(serial=unit.partition("\t")[2], date=self.dates[date])
            of_units[number].append(Run(entry, features, rows))
        return iter(of_units.values())


def _changes(values: Numbers) -> NDArray[np.bool_]:
    """True for the first value, and for each that differs from the one before."""
    return np.concatenate([[True], values[1:] != values[:-1]])


def _ranks(values: Sequence[Any]) -> Numbers:
    places = {value: rank for rank, value in enumerate(sorted(set(values)))}
    return np.array([places[value] for value in values], np.int64)


def _ranks_of_texts(texts: pl.Series) -> pl.Series:
    ordered = texts.unique().sort()
    return texts.replace_strict(ordered, pl.int_range(len(ordered), eager=True))
