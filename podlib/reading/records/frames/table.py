"""The records of a file as columns of text, for what only the whole file can tell."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np
import polars as pl
from numpy.typing import NDArray

from podlib.reading.grid import Row, clean_cell
from podlib.reading.problems import first_values
from podlib.reading.records.columns.mapping import plain
from podlib.reading.records.columns.values import Values
from podlib.reading.records.frames.reader import PLACE, ROW, FrameReader, cell, is_blank, name_of
from podlib.reading.records.frames.store import FrameStore
from podlib.reading.records.opening.source import Source
from podlib.reading.records.words import NOTHING
from podlib.reading.row_kinds import is_comment, is_remark

# Why a row is left out, in the words of the note that says so.
NOTES = "notes"
HEADERS = "repeated headers"
TOTALS = "totals"

Mask = NDArray[np.bool_]  # over the records, in their order
_MOST_VALUES_KEPT = 5000
_MOST_TEXTS = 100_000
_FIRST_ROWS = 200
_LETTERS_COMPARED = 40
# After a date in digits. The date is all that is kept of such a cell.
_TIME_OF_DAY = r"^([0-9][0-9./-]*)[ T][0-9]{1,2}:[0-9][0-9][ -~]*$"


class RecordTable:
    """Empty rows, notes and repeated headers are left out from the start, and totals once they are found."""

    def __init__(self, source: Source, most_rows: int | None = None) -> None:
        self.source = source
        self._reader = FrameReader(source, most_rows)
        self._store: FrameStore | None = None
        self._spelt_one_way: set[int] = set()
        self._values: dict[int, Values] = {}
        self.skipped: set[int] = set()  # places
        self.left_out: dict[str, set[int]] = defaultdict(set)  # row numbers, by the reason
        self.filled_down: list[int] = []  # columns whose blank cells repeat the value above
        self.last_row = 0

    @property
    def is_whole(self) -> bool:
        """Whether no row is broken. It is known once the table has been gone through."""
        return self._reader.is_whole

    @property
    def is_cut_short(self) -> bool:
        return self._reader.is_cut_short

    def leave_out(self, place: int, number: int, reason: str) -> None:
        self.skipped.add(place)
        self.left_out[reason].add(number)

    def release_memory(self) -> None:
        """Lets the frames go. A later pass then reads the file again."""
        self._store = None

    def load(self) -> FrameStore:
        """Reads the file, unless that has been done, and finds the rows that are no records."""
        if self._store is None:
            store = FrameStore()
            for frame in self._reader.frames():
                if frame.height:
                    self.last_row = frame[ROW][-1]
                    store.add(self._screened(frame))
            self._store = store
        return self._store

    def frames(self) -> Iterator[pl.DataFrame]:
        store = self.load()
        skipped = pl.Series(list(self.skipped), dtype=pl.UInt32)
        above = dict.fromkeys(self.filled_down, "")
        for frame in store:
            if self.skipped:
                frame = frame.filter(~pl.col(PLACE).is_in(skipped.implode()))
            if frame.is_empty():
                continue
            for index, value in above.items():
                filled = pl.when(~is_blank(index)).then(cell(index)).forward_fill().fill_null(value)
                frame = frame.with_columns(filled)
                above[index] = frame[name_of(index)][-1]
            yield frame

    def _screened(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Notes the rows that are no records, and gives the frame without those that are empty.

        Polars only picks the few rows that are worth a closer look.
        """
        width = len(self.source.columns.headers)
        has_text = [cell(index).str.contains("[0-9A-Za-z]") for index in range(width)]
        may_be_comment = cell(0).str.contains("[#＃]")
        looks_odd = may_be_comment | self._starts_like_the_header()

        # Two filled cells make a record. The two fullest columns settle that for nearly every row.
        blanks = frame.head(_FIRST_ROWS).select(pl.exclude(PLACE, ROW).eq("").sum()).row(0)
        fullest = sorted(range(width), key=lambda index: blanks[index])[:2]
        is_full = has_text[fullest[0]] & has_text[fullest[-1]] & pl.lit(width > 1)
        doubtful = frame.filter(~is_full | looks_odd)

        is_filled = pl.any_horizontal(pl.exclude(PLACE, ROW) != "")
        if not doubtful.select(is_filled.all()).item():
            frame = frame.filter(is_filled)

        is_sparse = pl.sum_horizontal(has_text) < 2
        doubtful = doubtful.filter(is_filled).filter(is_sparse | looks_odd)
        for *cells, place, number in doubtful.iter_rows():
            row = Row.of(number, cells)
            if not row.cells:
                self.skipped.add(place)
            elif reason := self._why_no_record(row):
                self.leave_out(place, number, reason)
        return frame

    def _starts_like_the_header(self) -> pl.Expr:
        header = self.source.columns.headers[self._first_column]
        start = pl.escape_regex(header[:_LETTERS_COMPARED])
        return cell(self._first_column).str.contains(rf"(?i)^\W*{start}")

    @cached_property
    def _first_column(self) -> int:
        return next((at for at, header in enumerate(self.source.columns.headers) if header), 0)

    def _why_no_record(self, row: Row) -> str:
        headers = self.source.columns.headers
        if all(plain(row.cell(at)) == plain(header) for at, header in enumerate(headers)):
            return HEADERS
        # A sentence alone in the first of several columns.
        is_sentence = is_remark(row) and " " in row.filled[0] and len(headers) > 2
        if is_comment(row) or (is_sentence and len(row.cells) - 1 == self._first_column):
            return NOTES
        return ""

    def values(self, index: int) -> Values:
        if not self._values:
            self._values = self._gather_values()
        return self._values[index]

    def _gather_values(self) -> dict[int, Values]:
        """Gathers the values of all columns in one pass, because a pass over a large file is slow."""
        indices = range(len(self.source.columns.fields))
        distinct: list[dict[str, None]] = [{} for _ in indices]
        first: list[list[str]] = [[] for _ in indices]
        for frame in self.frames():
            for index in indices:
                if len(distinct[index]) >= _MOST_VALUES_KEPT:
                    continue
                column = frame[name_of(index)]
                in_frame = column.unique(maintain_order=True).head(_MOST_VALUES_KEPT)
                distinct[index] |= dict.fromkeys(in_frame.to_list())
                if len(first[index]) < _FIRST_ROWS:
                    first[index] += column.filter(column != "").head(_FIRST_ROWS).to_list()
        found = {}
        for index in indices:
            is_complete = len(distinct[index]) < _MOST_VALUES_KEPT
            spellings = pl.Series(list(distinct[index]), dtype=pl.String).to_frame(name_of(index))
            if is_complete and spellings.select(_as_compared(index)).n_unique() == len(spellings):
                self._spelt_one_way.add(index)  # its cells can be compared as they are, which is quicker
            texts = dict.fromkeys(map(clean_cell, distinct[index]))
            filled = tuple(text for text in texts if text.casefold() not in NOTHING)
            found[index] = Values(filled, first_values(map(clean_cell, first[index])))
        return found

    def texts(self, indices: Sequence[int]) -> set[str]:
        """Gives the different cells of some columns, as evidence of how the file writes numbers or dates."""
        seen: set[str] = set()
        if self.source.grid.delimiter:
            for frame in self.frames():
                for index in indices:
                    seen.update(without_time(frame[name_of(index)].unique()).unique())
                if len(seen) > _MOST_TEXTS:
                    break
        else:
            # A frame does not keep which cells a workbook holds as numbers, and those are no evidence.
            for _, cells in self.source.numbered_rows():
                seen.update(cells[index] for index in indices if index < len(cells))
                if len(seen) > _MOST_TEXTS:
                    break
        return set(map(clean_cell, seen))

    def combinations(self, indices: Sequence[int]) -> Iterator[Row]:
        """Gives the first row with each combination of these columns' cells. It has those cells alone."""
        names = list(map(name_of, indices))
        for frame in self.frames():
            firsts = frame.select(*names, ROW).unique(names, keep="first", maintain_order=True)
            for *cells, number in firsts.iter_rows():
                yield Row.of(number, cells)

    def count_distinct(
        self, indices: Sequence[int], *, where_filled: Sequence[int] = (), among: Mask | None = None
    ) -> tuple[int, int]:
        """Counts the rows, and how many of them differ in these columns."""
        hashes = self._hashes(indices, where_filled, among)
        hashes.sort()
        repeats = int(np.count_nonzero(hashes[1:] == hashes[:-1]))
        return len(hashes), len(hashes) - repeats

    def repeated(self, indices: Sequence[int]) -> Mask:
        """Says for each record whether another is like it in these columns."""
        hashes = self._hashes(indices, (), None)
        ordered = np.sort(hashes)
        repeats = pl.Series(ordered[1:][ordered[1:] == ordered[:-1]])
        del ordered
        return pl.Series(hashes).is_in(repeats.unique().implode()).to_numpy()

    def _hashes(
        self, indices: Sequence[int], where_filled: Sequence[int], among: Mask | None
    ) -> NDArray[np.uint64]:
        """Rows are compared by a hash of 64 bits. It decides only what is asked, and never a count."""
        compared = [cell(index) if index in self._spelt_one_way else _as_compared(index) for index in indices]
        hashes = [np.empty(0, np.uint64)]
        done = 0
        for frame in self.frames():
            height = frame.height
            if among is not None:
                frame = frame.filter(among[done : done + height])
            done += height
            if where_filled:
                frame = frame.filter(~is_blank(index) for index in where_filled)
            hashes.append(frame.select(compared).hash_rows().to_numpy())
        return np.concatenate(hashes)


def _as_compared(index: int) -> pl.Expr:
    """Gives a column's cells in the spelling by which they are compared, without case or leading zeros."""
    return cell(index).str.strip_chars().str.to_uppercase().str.strip_chars_start("0")


def without_time(dates: pl.Series) -> pl.Series:
    """Cuts the time of day off the dates, because it would make every cell differ."""
    if not dates.str.contains(":", literal=True).any():
        return dates
    return dates.str.replace(_TIME_OF_DAY, "${1}")
