"""Reads a whole file of records, as batches of runs."""

import csv
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, islice
from operator import itemgetter
from pathlib import Path
from typing import TYPE_CHECKING

from podlib.reading.grid import clean_cell
from podlib.reading.problems import InputError, Problem, on_sheet, refuse_if_any
from podlib.reading.records.entries.lots import Lots
from podlib.reading.records.entries.ordering import by_unit
from podlib.reading.records.entries.reader import EntryReader, Vocabulary, decimal_mark_of
from podlib.reading.records.opening.source import open_source
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNTS, WHOLE_PART, Field, Run

if TYPE_CHECKING:
    from podlib.reading.records.frames.table import RecordTable

_BATCH_ROWS = 100_000
MOST_PROBLEMS = 200
_MOST_BAD_CELLS = 20_000
Progress = Callable[[float], None]


class RecordFile:
    """A file of records. Opening one raises InputError with the questions on its columns and rows.

    `batches` raises it with the problems of the cells, after the batches that precede them.
    """

    def __init__(
        self,
        path: Path,
        options: ProductionOptions,
        *,
        vocabulary: Vocabulary | None = None,
        size_unit: str = "",
        sizes_alone: bool = False,
        as_first_release: bool = False,
    ) -> None:
        """`as_first_release` reads by the headers alone, right or wrong, to reproduce what was signed."""
        # Imported here, so that only a command that reads records waits for Polars.
        from podlib.reading.records.survey.steps import by_headers_alone, survey

        source = open_source(path, options, as_first_release=as_first_release)
        with on_sheet(source.grid.sheet):
            if as_first_release:
                self._survey = by_headers_alone(source)
                mark = decimal_mark_of(self._survey.table)
                if mark != "unknown" and not options.decimal:
                    options = options.model_copy(update={"decimal": mark})
            else:
                self._survey = survey(source, options, sizes_alone=sizes_alone)
            refuse_if_any(self._survey.problems)
        self.table = self._survey.table
        self.source = self.table.source
        if vocabulary is None:
            vocabulary = {}
        self.entries = EntryReader(self.table, options, vocabulary, size_unit)
        self.size_unit = self.entries.size_unit
        self._lots: Lots | None = None
        if quantities := self.source.columns.holding(Field.QUANTITY):
            self._lots = Lots(options.repeated_lots, self.source.columns.names[quantities[0]])

    @property
    def notes(self) -> list[str]:
        if self._lots is None:
            return self._survey.notes()
        return self._survey.notes(self._lots.joined_rows)

    @property
    def doubts(self) -> list[str]:
        """Gives the warnings, such as that of hidden rows."""
        return [*self.source.doubts, *self._survey.doubts]

    def batches(self, progress: Progress = lambda _: None) -> Iterator[list[Run]]:
        with on_sheet(self.source.grid.sheet):
            batches = _RowReader(self.table, self.entries).batches(progress)
            if self._lots is None:
                yield from batches
                return
            runs = self._lots.joined(by_unit(batches))
            while batch := list(islice(runs, _BATCH_ROWS)):
                yield batch


class _RowReader:
    """Reads row by row, and so can name each cell that is wrong."""

    def __init__(self, table: "RecordTable", entries: EntryReader) -> None:
        self._table = table
        self._source = table.source
        self._entries = entries
        self._number = table.source.header_row  # of the row in hand
        self._problems: list[Problem] = []
        self._bad_cells = 0
        self._asked: set[object] = set()

    def batches(self, progress: Progress) -> Iterator[list[Run]]:
        self._table.release_memory()
        records = self._records()
        try:
            while not self._has_given_up:
                runs, rows_read = self._batch(islice(records, _BATCH_ROWS))
                if not rows_read:
                    break
                progress(min(self._number / max(self._table.last_row, 1), 1))
                if runs and not self._problems:
                    yield runs
        except csv.Error:
            cause = "A quotation mark is out of place, or a cell is far too long."
            self._problems.append(Problem(cause, "Mend the cell.", self._number + 1))
        except UnicodeError:
            cause = f"The file is not {self._source.encoding} text."
            self._problems.append(Problem(cause, "Save it as CSV UTF-8.", option="encoding"))
        if self._has_given_up:
            cause = "The rest of the file was not checked."
            self._problems.append(Problem(cause, "Mend these problems first.", self._number))
        refuse_if_any(self._problems)

    def _records(self) -> Iterator[list[str]]:
        """Gives the rows that the survey has kept, each as wide as the header."""
        width = len(self._source.columns.fields)
        skipped = self._table.skipped
        above = dict.fromkeys(self._table.filled_down, "")
        for place, (number, row) in enumerate(self._source.numbered_rows()):
            self._number = number
            if len(row) != width and not self._fit(row, width):
                continue
            if place in skipped or not any(row):
                continue
            for index in above:
                if row[index].strip():
                    above[index] = row[index]
                else:
                    row[index] = above[index]
            yield row

    def _batch(self, rows: Iterator[list[str]]) -> tuple[list[Run], int]:
        """This loop runs once a record, so a row that differs only in its feature is just looked up."""
        columns = self._source.columns
        named = columns.holding(Field.FEATURE)
        shared_cells = itemgetter(*(index for index in columns.used if index not in named))
        feature_cells = itemgetter(*named) if named else lambda row: None
        is_numbered = self._entries.numbered
        runs: dict[object, list[tuple[Run, str]]] = {}
        features: dict[object, str] = {}
        rows_read = 0
        for rows_read, row in enumerate(rows, start=1):
            number = self._number
            # Without serial numbers, no two rows are about the same hardware.
            key = shared_cells(row) if is_numbered else rows_read
            name = feature_cells(row)
            try:
                if name not in features:
                    features[name] = self._entries.feature_of(row, number)
                feature = features[name]
                if key not in runs:
                    entries = self._entries.read(row, number, feature)
                    runs[key] = [(Run(entry, [], []), of_header) for entry, of_header in entries]
            except InputError as error:
                self._note(error.problems)
                if self._has_given_up:
                    break
                continue
            for run, of_header in runs[key]:
                own_feature = of_header or feature
                if not own_feature and run.entry.outcome == COUNTS:
                    own_feature = WHOLE_PART
                run.features.append(own_feature)
                run.rows.append(number)
        batch = [run for run, _ in chain.from_iterable(runs.values())]
        return batch, rows_read

    @property
    def _has_given_up(self) -> bool:
        return len(self._problems) >= MOST_PROBLEMS or self._bad_cells >= _MOST_BAD_CELLS

    def _note(self, problems: Sequence[Problem]) -> None:
        """What one option settles for the whole file is asked once, so that it hides nothing else."""
        for problem in problems:
            self._bad_cells += 1
            subject = problem.value if problem.option == "outcomes" else problem.cause
            question = (problem.option, problem.column, subject)
            if not problem.option or question not in self._asked:
                self._asked.add(question)
                self._problems.append(problem)

    def _fit(self, row: list[str], width: int) -> bool:
        """Pads a short row to the header's width. It gives False for a row that is too long to be used."""
        if any(map(clean_cell, row[width:])):
            if len(self._problems) < MOST_PROBLEMS:
                cause = f"The row has {len(row)} cells, but the header has {width}."
                remedy = "Give each column a header, and put a value that holds a comma in quotation marks."
                self._problems.append(Problem(cause, remedy, self._number))
            return False
        row[:] = row[:width] + [""] * (width - len(row))
        return True
