"""Reads records a column at a time. Each different cell is read once, by the code that reads rows."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import polars as pl

from podlib.reading.records.frames.reader import ROW, cell, name_of
from podlib.reading.records.frames.table import without_time
from podlib.reading.records.record import COUNTS, LONGEST_NAME, UNNUMBERED, WHOLE_PART, Entry, Field
from podlib.reading.records.record_file import RecordFile

# The columns of a frame of records, beside ROW.
UNIT = "unit"  # part and serial with a tab between, which sorts as the pair does
KIND = "kind"  # the place in `kinds` of the entry without its serial and date
DATE = "date"  # the place in `dates`
FEATURE = "feature"

# A name in which `EntryReader` finds no fault and no stray space. The digit rules out words such as "none".
_PLAIN_NAME = r"^[A-Za-z0-9]+([ ._/#+-][A-Za-z0-9]+)*$"
_FEW_NAMES = 5000
_MOST_REMEMBERED = 50_000


class ColumnarReader:
    """`frames` raises InputError at the first bad cell, and does not know its row. `RecordFile` does."""

    def __init__(self, file: RecordFile) -> None:
        self._table = file.table
        self._entries = file.entries
        self._columns = file.source.columns
        self._kinds: dict[Entry, int] = {}
        self._dates: dict[str, int] = {}
        # For each set of columns: what the cells that earlier frames had in them came to.
        self._known: dict[tuple[int, ...], dict[tuple[str, ...], object]] = defaultdict(dict)
        self._unnumbered: pl.DataFrame | None = None
        self.kinds: list[Entry] = []
        self.dates: list[str] = []

    @staticmethod
    def can_read(file: RecordFile) -> bool:
        columns = file.source.columns
        # A frame does not keep which cells a workbook holds as numbers.
        is_text = bool(file.source.grid.delimiter)
        if not is_text or not file.table.is_whole:
            return False
        if columns.holding(Field.REINSPECTION_OUTCOME, Field.FEATURE_OUTCOME):
            return False  # a row holds several records
        serials = columns.holding(Field.SERIAL)
        if file.entries.numbered:
            return len(serials) == 1
        return not serials

    def frames(self) -> Iterator[pl.DataFrame]:
        for cells in self._table.frames():
            yield self._records(cells)
        self._table.release_memory()

    def _records(self, cells: pl.DataFrame) -> pl.DataFrame:
        serials = self._serials(cells)
        kinds = self._kinds_of(cells, serials)
        dates = self._dates_of(cells)
        features = self._features(cells)
        parts = pl.Series([kind.part for kind in self.kinds]).gather(kinds)
        if serials is None:
            serials = self._numbered(parts, kinds, dates, features)
        is_report = pl.Series([kind.outcome == COUNTS for kind in self.kinds]).gather(kinds)
        feature = pl.when(is_report & (features == "")).then(pl.lit(WHOLE_PART)).otherwise(features)
        return pl.select(
            pl.concat_str(parts, serials, separator="\t").alias(UNIT),
            kinds.alias(KIND),
            dates.alias(DATE),
            feature.alias(FEATURE),
            cells[ROW],
        )

    def _read_each_once(
        self,
        cells: pl.DataFrame,
        indices: Sequence[int],
        read: Callable[[list[str]], object],
        dtype: pl.DataType,
    ) -> pl.Series:
        """Gives what `read` makes of each row's cells in some columns.

        `read` gets a row with only these cells, once for each combination, in the order of the file.
        """
        row = [""] * len(self._columns.fields)
        if not indices:
            return pl.repeat(read(row), cells.height, dtype=dtype, eager=True)  # type: ignore[call-overload,no-any-return]
        names = list(map(name_of, indices))
        cells = cells.select(names)
        # Most columns have one value all through, and are no part of the search.
        varying = [name for name in names if (cells[name] != cells[name][0]).any()]
        if not varying:
            varying = names[:1]
        distinct = cells.unique(varying, keep="first", maintain_order=True)
        results = []
        known = self._known[tuple(indices)]
        if len(known) > _MOST_REMEMBERED:
            known.clear()
        for texts in distinct.iter_rows():
            if texts not in known:
                for index, text in zip(indices, texts, strict=True):
                    row[index] = text
                known[texts] = read(row)
            results.append(known[texts])
        lookup = distinct.select(*varying, result=pl.Series(results, dtype=dtype))
        return cells.select(varying).join(lookup, on=varying, how="left", maintain_order="left")["result"]

    def _kinds_of(self, cells: pl.DataFrame, serials: pl.Series | None) -> pl.Series:
        apart = self._columns.holding(Field.FEATURE, Field.DATE)
        if serials is not None:
            # A part may be named "Total" only if it has a serial number. Which one does not matter.
            stand_in = pl.when(serials != "").then(pl.lit("1")).otherwise(pl.lit(""))
            [serial] = self._columns.holding(Field.SERIAL)
            cells = cells.with_columns(stand_in.alias(name_of(serial)))

        def place_of_kind(row: list[str]) -> int:
            kind = self._entries.describe(row)._replace(serial="")
            if kind not in self._kinds:
                self._kinds[kind] = len(self.kinds)
                self.kinds.append(kind)
            return self._kinds[kind]

        shared = [index for index in self._columns.used if index not in apart]
        return self._read_each_once(cells, shared, place_of_kind, pl.UInt32())

    def _dates_of(self, cells: pl.DataFrame) -> pl.Series:
        def place_of_date(row: list[str]) -> int:
            date = self._entries.value_of(Field.DATE, row) or ""
            if date not in self._dates:
                self._dates[date] = len(self.dates)
                self.dates.append(date)
            return self._dates[date]

        indices = self._columns.holding(Field.DATE)
        days = cells.with_columns(without_time(cells[name_of(index)]) for index in indices)
        return self._read_each_once(days, indices, place_of_date, pl.UInt32())

    def _serials(self, cells: pl.DataFrame) -> pl.Series | None:
        if not self._entries.numbered:
            return None
        index = self._columns.holding(Field.SERIAL)[0]
        return self._names(cells, index, lambda row: self._entries.value_of(Field.SERIAL, row) or "")

    def _features(self, cells: pl.DataFrame) -> pl.Series:
        def read(row: list[str]) -> str:
            return self._entries.feature_of(row, 0)

        indices = self._columns.holding(Field.FEATURE)
        if len(indices) == 1 and cells[name_of(indices[0])].approx_n_unique() > _FEW_NAMES:  # type: ignore[operator]
            return self._names(cells, indices[0], read)
        return self._read_each_once(cells, indices, read, pl.String())

    def _names(self, cells: pl.DataFrame, index: int, read: Callable[[list[str]], str]) -> pl.Series:
        """Reads a column whose cells nearly all differ. Polars reads the plain names, as `identifier_of`
        would.
        """
        text = cell(index).str.strip_chars(" ").str.to_uppercase()
        is_plain = (
            cell(index).str.strip_chars(" ").str.contains(_PLAIN_NAME)
            & text.str.contains("[0-9]")
            & (text.str.len_bytes() <= LONGEST_NAME)
            & ~text.str.contains("TOTAL", literal=True)
        )
        found = cells.lazy().select(name=text, is_plain=is_plain).collect()
        names = found["name"]
        if names.str.starts_with("0").any():
            names = names.str.replace(r"^0+([0-9]+)$", "${1}")  # 0012 is 12
        others = (~found["is_plain"]).arg_true()
        if others.is_empty():
            return names
        return names.scatter(others, self._read_each_once(cells[others], [index], read, pl.String()))

    def _numbered(
        self, parts: pl.Series, kinds: pl.Series, dates: pl.Series, features: pl.Series
    ) -> pl.Series:
        """Makes up serial numbers as `EntryReader.read` does, by counting off the rows that are alike."""
        types = pl.Series([kind.feature_type for kind in self.kinds]).gather(kinds)
        rows = pl.DataFrame({"part": parts, "type": types, DATE: dates, FEATURE: features})
        alike = rows.columns
        if self._unnumbered is None:
            self._unnumbered = rows.clear().with_columns(number=pl.lit(0, pl.Int64))
        rows = rows.join(self._unnumbered, on=alike, how="left", maintain_order="left")
        in_earlier_frames = pl.col("number").fill_null(0)
        in_this_frame = pl.int_range(1, pl.len() + 1).over(alike)
        rows = rows.with_columns(number=in_earlier_frames + in_this_frame)
        self._unnumbered = pl.concat([self._unnumbered, rows]).group_by(alike).max()
        starts = pl.Series([f"{UNNUMBERED} {date}".strip() for date in self.dates]).gather(dates)
        return pl.select(pl.concat_str(starts, rows["number"], separator=" ")).to_series()
