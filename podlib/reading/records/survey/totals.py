"""Finds the rows that only add up other rows, whether they say so or not."""

import re
from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

from podlib.reading.problems import Problem, first_values
from podlib.reading.records import questions
from podlib.reading.records.columns.mapping import Columns
from podlib.reading.records.frames.reader import PLACE, ROW, cell, is_blank, name_of
from podlib.reading.records.frames.table import TOTALS, RecordTable
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, OUTCOME_FIELDS, Field
from podlib.reading.records.words import OutcomeWords

# "Disk total" and "Subtotal A", but not "Total pressure probe".
_LABEL = r"(?i)^\s*((\S+ ){0,2}(sub-?|grand ?)?totals?( \S+)?|sum):?\s*$"
_MOST_QUESTIONS = 20
_EARLIER_TOTALS = 13  # the twelve months under the total of a year, and the total before them
Sums = NDArray[np.int64]  # one for each column of counts


@dataclass
class _Candidate:
    """A row that is labelled as a total, or that lacks the name which records have."""

    place: int
    number: int
    cells: tuple[str, ...]
    is_labelled: bool
    is_blank: bool  # where records have their name. Else the name is only unlike theirs
    counts: list[int | None]
    sums_above: Sums  # of all the plain records above it
    records_above: int
    records_summed: int = 0  # by the sum that it equals

    def equals(self, sums: Sums) -> bool:
        """Whether each count that the row has is its column's sum, and not all are 0."""
        if not any(self.counts):
            return False
        return all(count is None or count == total for count, total in zip(self.counts, sums, strict=True))


class _Span(NamedTuple):
    """Some records together."""

    sums: Sums
    records: int


def leave_out_totals(
    table: RecordTable, columns: Columns, options: ProductionOptions, count_of: Callable[[str], int | None]
) -> Iterator[Problem]:
    """Tells the table which rows are totals, and gives the questions on those that leave a doubt."""
    stated = {int(number): answer for number, answer in options.rows.items()}
    stated_totals = [number for number, answer in stated.items() if answer == "total"]
    if stated_totals:
        for frame in table.frames():
            found = frame.filter(pl.col(ROW).is_in(stated_totals))
            for place, number in found.select(PLACE, ROW).iter_rows():
                table.leave_out(place, number, TOTALS)
    if not columns.holding(*COUNT_FIELDS):
        _leave_out_summaries(table, columns, options)
        return
    sums = _Sums(columns, count_of)
    for frame in table.frames():
        sums.add(frame, records=list(stated))
    sums.match()

    unlabelled = [each for each in sums.candidates if each.is_blank and not each.is_labelled]
    # Among many rows that merely lack a name, one may equal the sum of its neighbours by chance.
    summed = [each.records_summed for each in unlabelled]
    is_pattern = all(summed) and any(records > 1 for records in summed)
    asked = 0
    for each in sums.candidates:
        is_proven = each.is_labelled or (each.is_blank and is_pattern)
        if each.records_summed and is_proven:
            table.leave_out(each.place, each.number, TOTALS)
            continue
        cause = _doubt(each, sums)
        if cause and asked < _MOST_QUESTIONS:
            asked += 1
            yield questions.about_total(each.number, cause, first_values(each.cells))


def _leave_out_summaries(table: RecordTable, columns: Columns, options: ProductionOptions) -> None:
    """Among rows of single features, a total has a label, and either no outcome or a number for one."""
    outcomes = columns.holding(*OUTCOME_FIELDS)
    if not outcomes:
        return
    words = OutcomeWords(options.outcomes)
    lacks_an_outcome = []
    for index in outcomes:
        tallies = [text for text in table.values(index).distinct if words.meaning(text) is None]
        tallies = [text for text in tallies if re.search(r"\d", text)]
        lacks_an_outcome.append(cell(index).is_in(["", *tallies]))
    remarks = columns.holding(Field.DISPOSITION, Field.SIZE)
    is_labelled = pl.any_horizontal(cell(index).str.contains(_LABEL) for index in range(len(columns.fields)))
    for frame in table.frames():
        found = frame.filter(lacks_an_outcome).filter(is_labelled, *map(is_blank, remarks))
        for place, number in found.select(PLACE, ROW).iter_rows():
            if options.rows.get(str(number)) != "record":
                table.leave_out(place, number, TOTALS)


def _doubt(row: _Candidate, sums: "_Sums") -> str:
    if row.is_labelled:
        return "The row is labelled as a summary, but its numbers are not the sums of other rows."
    if row.records_summed > 1:
        return "The numbers in this row are the sums of other rows."
    # A total that was typed in and never brought up to date.
    is_last = row.records_above == sums.records
    is_largest = max(count or 0 for count in row.counts) > sums.largest
    if row.is_blank and is_last and is_largest and sums.records > 1:
        return "The last row has no name, and its numbers are larger than those of any other."
    return ""


class _Sums:
    """Adds up the plain records, and keeps the rows that may be totals of them."""

    def __init__(self, columns: Columns, count_of: Callable[[str], int | None]) -> None:
        self._columns = columns
        self._count_of = count_of
        self._counts = columns.holding(*COUNT_FIELDS)
        self._grouping = columns.holding(Field.PART, Field.OUTCOME)
        self._total: Sums = np.zeros(len(self._counts), np.int64)
        # For each part and each outcome: the sums, and after them the number of records.
        self._groups: dict[tuple[int, str], Sums] = defaultdict(
            lambda: np.zeros(len(self._counts) + 1, np.int64)
        )
        self.candidates: list[_Candidate] = []
        self.records = 0
        self.largest = 0

    def _names(self) -> list[int]:
        """Gives the columns that say which record a row is, by the most specific field that the file has."""
        columns = self._columns
        return (
            columns.holding(Field.SERIAL, Field.FEATURE)
            or columns.holding(Field.DATE)
            or columns.holding(Field.PART)
            or [index for index in columns.holding(Field.IGNORE) if columns.headers[index]][:1]
        )

    def _signs_of_a_total(self) -> dict[str, pl.Expr]:
        columns = self._columns
        names = self._names()

        def in_any(indices: list[int], pattern: str) -> pl.Expr:
            return pl.any_horizontal(False, *(cell(index).str.contains(pattern) for index in indices))

        texts = [index for index in range(len(columns.fields)) if index not in self._counts]
        # Beside a serial number, "total" in a comment or in a part's name is no label.
        has_serial = in_any(columns.holding(Field.SERIAL), "[0-9]")
        is_labelled = in_any(names, _LABEL) | (~has_serial & in_any(texts, _LABEL))
        is_labelled |= in_any(columns.holding(Field.PART, Field.SERIAL), r"(?i)^\s*all\s*$")
        is_nameless = pl.all_horizontal(bool(names), *map(is_blank, names))
        # A word such as "Gesamt" under serial numbers. Where all names are words, only the last is suspect.
        is_word = ~in_any(names, r"[0-9]|^\s*[A-Za-z]\s*$")
        words_are_few = is_word.mean() < 0.5
        is_last = pl.col(PLACE) == pl.col(PLACE).last()
        is_odd = is_word & (words_are_few | is_last)
        return {
            "labelled": is_labelled,
            "nameless": is_nameless,
            "suspect": is_labelled | is_nameless | is_odd,
        }

    def add(self, frame: pl.DataFrame, records: list[int]) -> None:
        """`records` are the numbers of the rows that the user has said to be no totals."""
        numbers = [f"n{index}" for index in self._counts]
        counts = [self._numbers(frame[name_of(index)]).alias(f"n{index}") for index in self._counts]
        frame = frame.with_columns(counts, **self._signs_of_a_total())
        frame = frame.with_columns(pl.col("suspect") & ~pl.col(ROW).is_in(records))
        frame = frame.filter(pl.any_horizontal(pl.col(numbers).is_not_null()))

        # A suspect's own numbers become 0, so that the running sums are those of the plain records.
        is_record = ~frame["suspect"].to_numpy()
        values = frame.select(numbers).fill_null(0).to_numpy() * is_record[:, None]
        sums_above = self._total + values.cumsum(axis=0)
        records_above = self.records + is_record.cumsum()
        suspects = frame.filter("suspect").iter_rows(named=True)
        for at, row in zip(np.flatnonzero(~is_record), suspects, strict=True):
            self.candidates.append(
                _Candidate(
                    place=row[PLACE],
                    number=row[ROW],
                    cells=tuple(row[name_of(index)].strip() for index in range(len(self._columns.fields))),
                    is_labelled=row["labelled"],
                    is_blank=row["nameless"],
                    counts=[row[name] for name in numbers],
                    sums_above=sums_above[at].copy(),
                    records_above=int(records_above[at]),
                )
            )

        self._total = self._total + values.sum(axis=0)
        self.records += int(is_record.sum())
        self.largest = max(self.largest, int(values.max(initial=0)))
        for index in self._grouping:
            plain_records = frame.filter(~pl.col("suspect"))
            groups = plain_records.group_by(name_of(index)).agg(pl.col(numbers).sum(), pl.len())
            for name, *sums in groups.iter_rows():
                self._groups[index, name.strip().casefold()] += sums

    def _numbers(self, texts: pl.Series) -> pl.Series:
        distinct = texts.unique()
        return texts.replace_strict(distinct, pl.Series(list(map(self._count_of, distinct)), dtype=pl.Int64))

    def match(self) -> None:
        """Notes for each candidate how many records it is the sum of, if any."""
        top = _Span(np.zeros_like(self._total), 0)
        whole_file = _Span(self._total, self.records)
        # What lay above each earlier total. A subtotal goes back to the last one, and a part's total further.
        earlier: deque[_Span] = deque(maxlen=_EARLIER_TOTALS)
        for row in self.candidates:
            above = _Span(row.sums_above, row.records_above)
            spans = [
                _Span(above.sums - start.sums, above.records - start.records) for start in (top, *earlier)
            ]
            for span in (*spans, whole_file, *self._groups_named_in(row)):
                if row.equals(span.sums):
                    row.records_summed = span.records
                    earlier.append(above)
                    break

    def _groups_named_in(self, row: _Candidate) -> Iterator[_Span]:
        """Gives the records of each part or outcome that the row names, as "Disk total" does."""
        for index in self._grouping:
            label = row.cells[index].casefold()
            for name in {label, *label.split()}:
                group = self._groups.get((index, name))
                if group is not None:
                    yield _Span(sums=group[:-1], records=int(group[-1]))
