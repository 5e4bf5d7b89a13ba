"""A whole file, as batches of runs."""

import csv
from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter
from pathlib import Path

from podlib.reading import InputError, Problem
from podlib.reading.body import is_comment, is_remark
from podlib.reading.cells import refuse_error
from podlib.reading.grid import Row, clean_cell
from podlib.reading.problems import BadCellError, on_sheet, quoted, refuse_if_any
from podlib.reading.records.columns import require_outcomes
from podlib.reading.records.entries import NOTHING, EntryReader, Vocabulary, identifier
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNTS, WHOLE_PART, Field, Run
from podlib.reading.records.source import open_source

_BATCH_ROWS = 100_000
MOST_PROBLEMS, _MOST_BAD_CELLS = 200, 20_000
LONGEST_FEATURE = 160


class RecordFile:
    """`batches` raises InputError with the problems of the file, after the batches that precede them."""

    def __init__(
        self,
        path: Path,
        options: ProductionOptions,
        *,
        vocabulary: Vocabulary | None = None,
        size_unit: str = "",
        sizes_alone: bool = False,
    ) -> None:
        self.source = open_source(path, options)
        require_outcomes(self.source.columns, sizes_alone=sizes_alone)
        self._entries = EntryReader(self.source, options, {} if vocabulary is None else vocabulary, size_unit)
        self.size_unit = self._entries.size_unit
        self._problems: list[Problem] = []
        self._remarks, self._first_remarks = 0, list[int]()
        self._first_column = next((at for at, name in enumerate(self.source.columns.headers) if name), 0)
        self._bad_cells, self._asked = 0, set[object]()

    @property
    def notes(self) -> list[str]:
        unused = self.source.columns.unused
        remarks = (
            f"Left out as notes: {self._remarks:,} of the rows, from "
            f"{', '.join(map(str, self._first_remarks))}."
        )
        return [
            *self.source.notes,
            *[remarks] * bool(self._remarks),
            *([f"Columns not used: {quoted(unused)}."] if unused else []),
        ]

    def batches(self, progress: Callable[[float], None] = lambda _: None) -> Iterator[list[Run]]:
        size, self._number = self.source.path.stat().st_size, self.source.header_row
        try:
            with self.source.rows() as (rows, position):
                more = True
                while more and not self._given_up:
                    runs, more = self._batch(rows)
                    progress(min(position() / size, 1))
                    if runs and not self._problems:
                        yield runs
        except csv.Error:
            self._problems.append(
                Problem(
                    "A quotation mark is out of place, or a cell is far too long.",
                    "Mend the cell.",
                    self._number + 1,
                )
            )
        except UnicodeError:
            self._problems.append(
                Problem(
                    f"The file is not {self.source.encoding} text.",
                    "Save it as CSV UTF-8.",
                    option="encoding",
                )
            )
        if self._given_up:
            self._problems.append(
                Problem("The rest of the file was not checked.", "Mend these problems first.", self._number)
            )
        with on_sheet(self.source.grid.sheet):
            refuse_if_any(self._problems)

    def _batch(self, rows: Iterator[list[str]]) -> tuple[list[Run], bool]:
        """This loop runs once a record, so a row that differs only in its feature is just looked up."""
        columns = self.source.columns
        width, named = len(columns.fields), columns.holding(Field.FEATURE)
        shared = itemgetter(
            *(i for i, field in enumerate(columns.fields) if field not in (Field.IGNORE, Field.FEATURE))
        )
        own = itemgetter(*named) if named else lambda row: None
        runs: dict[object, Run] = {}
        features: dict[object, str] = {}
        reusable, last = self._entries.numbered, self._number + _BATCH_ROWS
        for row in rows:
            self._number = number = self._number + 1
            if len(row) != width and not self._fit(row, width):
                continue
            try:
                if (feature := features.get(name := own(row))) is None:
                    feature = features[name] = self._feature(row, named)
                if (run := runs.get(key := shared(row) if reusable else number)) is None:
                    if self._is_no_record(Row.of(number, row)):
                        continue
                    run = runs[key] = Run(self._entries.read(row, number, feature), [], [])
                run.features.append(feature or (WHOLE_PART if run.entry.outcome == COUNTS else ""))
                run.rows.append(number)
            except InputError as error:
                self._note(error.problems)
                if self._given_up:
                    break
            if number >= last:
                return list(runs.values()), True
        return list(runs.values()), False

    def _is_no_record(self, row: Row) -> bool:
        """Empty, a rule, or a sentence alone in the first of several columns."""
        filled = row.filled
        is_note = (
            len(filled) == 1 and " " in filled[0] and is_remark(row) and len(self.source.columns.fields) > 2
        )
        if filled and (is_comment(row) or (is_note and self._first_column == len(row.cells) - 1)):
            self._remarks += 1
            self._first_remarks += [row.number] * (len(self._first_remarks) < 20)
            return True
        return not filled

    @property
    def _given_up(self) -> bool:
        return len(self._problems) >= MOST_PROBLEMS or self._bad_cells >= _MOST_BAD_CELLS

    def _note(self, problems: Sequence[Problem]) -> None:
        """What one option settles for the whole file is asked once, so that it hides nothing else."""
        for problem in problems:
            self._bad_cells += 1
            question = (
                problem.option,
                problem.column,
                problem.value if problem.option == "outcomes" else problem.cause,
            )
            if not problem.option or question not in self._asked:
                self._asked.add(question)
                self._problems.append(problem)

    def _feature(self, row: list[str], named: list[int]) -> str:
        """Several columns, such as a zone and a hole, name it together."""
        names = []
        for index in named:
            try:
                if (text := clean_cell(row[index])).casefold() not in NOTHING:
                    refuse_error(text)
                    names.append(identifier(text))
            except BadCellError as error:
                raise InputError(
                    error.at(self._number, self.source.columns.headers[index], row[index])
                ) from None
        return " ".join(dict.fromkeys(names))[:LONGEST_FEATURE] if named else WHOLE_PART

    def _fit(self, row: list[str], width: int) -> bool:
        """Pads a short row. False for one that cannot be used."""
        if any(map(clean_cell, row[width:])):
            if len(self._problems) < MOST_PROBLEMS:
                remedy = "Give each column a header, and put a value that holds a comma in quotation marks."
                self._problems.append(
                    Problem(
                        f"The row has {len(row)} cells, but the header has {width}.", remedy, self._number
                    )
                )
            return False
        row[:] = row[:width] + [""] * (width - len(row))
        return True
