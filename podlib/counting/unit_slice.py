"""A slice of a large file's records, held as columns, and the groups of its units that are alike."""

import io
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import polars as pl
from numpy.typing import NDArray

from podlib.counting.rulings import Rulings
from podlib.counting.screening import Screen
from podlib.reading.records.bulk.columnar import DATE, FEATURE, KIND, UNIT, ColumnarReader
from podlib.reading.records.frames.reader import ROW
from podlib.reading.records.record import COUNTS, UNNUMBERED, WHOLE_PART, Entry, Run

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]

# The reader keeps the serial number and the date of an entry apart from the rest, which it calls its kind.
# To sort and to digest records, those two must go back into their places among the fields.
_SERIAL_INDEX = Entry._fields.index("serial")
_DATE_INDEX = Entry._fields.index("date")

# The columns that this module adds to the reader's.
_UNIT_NUMBER = "unit_number"
_FEATURE_RANK = "feature_rank"
_PATTERN = "pattern"
_LINE = "line"


class UnitSlice:
    """All the records of some units, sorted by unit. The units are numbered from 0, in that order."""

    def __init__(self, records: pl.DataFrame, reader: ColumnarReader) -> None:
        # A record holds its kind and its date as indices into these two lists.
        self._kinds = reader.kinds
        self.dates = reader.dates
        self._date_indices = {date: index for index, date in enumerate(self.dates)}
        self._date_ranks = _ranks(self.dates)

        self._unit_of_record = records[UNIT].rle_id().to_numpy().astype(np.int64)
        self._first_records = np.flatnonzero(_differs_from_previous(self._unit_of_record))
        self.count = len(self._first_records)

        # Many files have one record for each unit, and then much of the work below is not needed.
        self._has_longer_units = self.count < records.height
        if self._has_longer_units:
            records = self._in_digest_order(records)
        self._records = records
        self._kind_of_record = records[KIND].to_numpy().astype(np.int64)
        self._date_of_record = records[DATE].to_numpy().astype(np.int64)

    def _in_digest_order(self, records: pl.DataFrame) -> pl.DataFrame:
        """Sorts the records of each unit by their entry, and then by their feature."""
        kind_of_record = records[KIND].to_numpy()
        ranks_before_date = _ranks([kind[:_DATE_INDEX] for kind in self._kinds])
        ranks_after_date = _ranks([kind[_DATE_INDEX + 1 :] for kind in self._kinds])
        feature_ranks = _ranks_of_texts(records[FEATURE])
        keys = pl.DataFrame(
            {
                UNIT: self._unit_of_record,
                "before_date": ranks_before_date[kind_of_record],
                DATE: self._date_ranks[records[DATE].to_numpy()],
                "after_date": ranks_after_date[kind_of_record],
                FEATURE: feature_ranks,
            }
        )
        order = keys.select(pl.arg_sort_by(keys.columns)).to_series()
        return records.with_columns(feature_ranks.alias(_FEATURE_RANK))[order]

    def digest_text(self) -> bytes:
        """Returns the very text that `tally.py` digests: a line for each entry, with its features."""
        starts_line = (
            _differs_from_previous(self._unit_of_record)
            | _differs_from_previous(self._kind_of_record)
            | _differs_from_previous(self._date_of_record)
        )
        firsts = self._records.filter(starts_line)
        # The column of units already holds the part and the serial number.
        after_serial = _SERIAL_INDEX + 1
        texts_before_date = pl.Series([_tabbed(kind[after_serial:_DATE_INDEX]) for kind in self._kinds])
        texts_after_date = pl.Series([_tabbed(kind[_DATE_INDEX + 1 :]) for kind in self._kinds])
        lines = pl.DataFrame(
            {
                UNIT: firsts[UNIT],
                "before_date": texts_before_date.gather(firsts[KIND]),
                DATE: pl.Series(self.dates).gather(firsts[DATE]),
                "after_date": texts_after_date.gather(firsts[KIND]),
                FEATURE: self._features_of_each_line(starts_line),
            }
        )
        text = io.BytesIO()
        lines.write_csv(text, include_header=False, separator="\t", quote_style="never")
        return text.getvalue()

    def _features_of_each_line(self, starts_line: Flags) -> pl.Series:
        features = self._records[FEATURE]
        if starts_line.all():
            return features
        numbered = pl.DataFrame({_LINE: starts_line.cumsum(), FEATURE: features}).set_sorted(_LINE)
        by_line = numbered.group_by(_LINE, maintain_order=True).agg(FEATURE)
        return by_line[FEATURE].list.join("\t")

    def has_repeated_feature(self) -> bool:
        """Tells whether any feature of any unit has more than one record."""
        return self._records.select(UNIT, FEATURE).n_unique() < self._records.height

    def has_feature_named_whole_part(self) -> bool:
        """Tells whether a record of one feature bears the name that stands for a report on a whole part."""
        so_named = self._records.filter(pl.col(FEATURE) == WHOLE_PART)
        return any(self._kinds[kind].outcome != COUNTS for kind in so_named[KIND].unique())

    def alike_groups(self, screen: Screen, rulings: Rulings) -> Iterator[Integers]:
        """Yields the numbers of the units that no rule can tell apart, group by group."""
        patterns = self._pattern_of_each_record(screen)
        units = pl.DataFrame({_UNIT_NUMBER: self._unit_of_record, _PATTERN: patterns})
        units = units.set_sorted(_UNIT_NUMBER)
        if self._has_longer_units:
            # The pattern of a unit is the list of its records' patterns.
            units = units.group_by(_UNIT_NUMBER, maintain_order=True).agg(_PATTERN)
        units = units.filter(~self._serial_matters(rulings))
        groups = units.group_by(_PATTERN).agg(_UNIT_NUMBER)
        for members in groups[_UNIT_NUMBER]:
            yield members.to_numpy()

    def _pattern_of_each_record(self, screen: Screen) -> NDArray[np.intp]:
        """Returns a number for each record, which is equal where the rules ask nothing that differs.

        Of a feature's name, a rule asks only whether it is blank, the whole part, or that of another record.
        Of a date, it asks only how it stands to the dates of the scope, and to the unit's other dates.
        """
        features = self._records[FEATURE]
        date_traits = _ranks([screen.date_traits_for_any_part(date) for date in self.dates])
        traits = [
            self._kind_of_record,
            date_traits[self._date_of_record],
            (features == "").to_numpy(),
            (features == WHOLE_PART).to_numpy(),
        ]
        if self._has_longer_units:
            traits.append(self._ranks_within_unit(self._date_ranks[self._date_of_record]))
            traits.append(self._ranks_within_unit(self._records[_FEATURE_RANK].to_numpy()))
        # Each trait becomes one digit of a number, with as many values as the trait has.
        values_of_each = [int(trait.max()) + 1 for trait in traits]
        return np.asarray(np.ravel_multi_index(traits, values_of_each))

    def _ranks_within_unit(self, values: Integers) -> Integers:
        """Returns 0 for the least value of each unit, 1 for its next, and so on."""
        # One key sorts by the unit first and by the value second, so a unit's ranks follow one another.
        keys = self._unit_of_record * (int(values.max()) + 1) + values
        _, ranks = np.unique(keys, return_inverse=True)
        lowest_of_unit = np.minimum.reduceat(ranks, self._first_records)
        within_unit: Integers = ranks - lowest_of_unit[self._unit_of_record]
        return within_unit

    def _serial_matters(self, rulings: Rulings) -> pl.Series:
        """Tells for each unit whether its serial number is missing, or a ruling may name it."""
        units = self._records[UNIT].gather(self._first_records)
        # A unit is its part, a tab, and its serial number.
        matters = units.str.ends_with("\t")

        # Unnumbered units are counted apart from others. Where all are unnumbered, they are alike in that.
        is_unnumbered = units.str.contains(f"\t{UNNUMBERED}", literal=True)
        if not is_unnumbered.all():
            matters |= is_unnumbered

        if rulings.has_any_on_cases:
            matters |= pl.Series([rulings.may_name(_serial_of(unit)) for unit in units])
        return matters

    def dates_in_place_of(self, date: str, members: Integers) -> Integers:
        """Returns the index of each alike unit's own date, on the record where the first has this date."""
        dates_from_example_on = self._date_of_record[self._first_records[members[0]] :]
        wanted = self._date_indices[date]
        # A plain loop stops within the example, where NumPy would compare the whole rest of the slice.
        offset = 0
        while dates_from_example_on[offset] != wanted:
            offset += 1
        own_dates: Integers = self._date_of_record[self._first_records[members] + offset]
        return own_dates

    def runs_of(self, is_chosen: Flags) -> Iterator[list[Run]]:
        """Gives the runs of each chosen unit, as reading row by row would."""
        numbered = self._records.with_columns(pl.Series(_UNIT_NUMBER, self._unit_of_record))
        chosen = numbered.filter(is_chosen[self._unit_of_record]).sort(_UNIT_NUMBER, ROW)
        by_entry = chosen.group_by(_UNIT_NUMBER, KIND, DATE, maintain_order=True)
        runs = by_entry.agg(pl.first(UNIT), FEATURE, ROW)

        runs_by_unit: dict[int, list[Run]] = defaultdict(list)
        for unit_number, kind, date, unit, features, rows in runs.iter_rows():
            entry = self._kinds[kind]._replace(serial=_serial_of(unit), date=self.dates[date])
            runs_by_unit[unit_number].append(Run(entry, features, rows))
        return iter(runs_by_unit.values())


def _serial_of(unit: str) -> str:
    _, _, serial = unit.partition("\t")
    return serial


def _tabbed(values: Sequence[object]) -> str:
    return "\t".join(str(value) for value in values)


def _differs_from_previous(values: Integers) -> Flags:
    """Returns True for the first value, and for each that differs from the one before it."""
    return np.concatenate([[True], values[1:] != values[:-1]])


def _ranks(values: Sequence[Any]) -> Integers:
    """Returns the place of each value among the distinct values, once they are sorted."""
    rank_by_value = {value: rank for rank, value in enumerate(sorted(set(values)))}
    return np.array([rank_by_value[value] for value in values], np.int64)


def _ranks_of_texts(texts: pl.Series) -> pl.Series:
    """Returns the same ranks for a column, which is too long to take through Python."""
    distinct = texts.unique().sort()
    return texts.replace_strict(distinct, pl.int_range(len(distinct), eager=True))
