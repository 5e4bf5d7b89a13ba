"""The steps of the survey, in their order, and what it finds."""

from collections.abc import Collection
from dataclasses import dataclass, field, replace

from podlib.reading.cells import is_error
from podlib.reading.problems import Problem, quoted
from podlib.reading.records import questions
from podlib.reading.records.columns.mapping import missing_fields
from podlib.reading.records.columns.values import MOST_CODES
from podlib.reading.records.entries.counts import CountReader
from podlib.reading.records.fields.steps import assign_fields
from podlib.reading.records.frames.table import RecordTable
from podlib.reading.records.opening.source import Source
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import OUTCOME_FIELDS, Field
from podlib.reading.records.survey.blank_cells import fill_blocks
from podlib.reading.records.survey.duplicates import questions_on_duplicates
from podlib.reading.records.survey.totals import leave_out_totals
from podlib.reading.records.words import OutcomeWords, usual_outcome

_ROWS_NAMED = 20


@dataclass
class Survey:
    table: RecordTable
    problems: list[Problem] = field(default_factory=list)  # most are questions
    column_notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)

    @property
    def source(self) -> Source:
        return self.table.source

    def unknown_codes(self, options: ProductionOptions) -> list[Problem]:
        """Gives the questions on outcome codes that reading the rows would raise."""
        words = OutcomeWords(options.outcomes)
        columns = self.source.columns
        found: dict[str, Problem] = {}
        for index in columns.holding(*OUTCOME_FIELDS):
            for row in self.table.combinations([index]):
                code = row.cell(0)
                if words.meaning(code) is None and not is_error(code):
                    question = questions.about_code(code, row.number, columns.names[index])
                    found.setdefault(code.casefold(), question)
        return list(found.values())[:MOST_CODES]

    def notes(self, joined_to_lots: Collection[int] = ()) -> list[str]:
        """Says what was left out or assumed."""
        source = self.source
        notes = [*source.notes, *self.column_notes]
        for reason, numbers in self.table.left_out.items():
            notes.append(f"Left out as {reason}: {_rows_named(numbers)}.")
        if source.joined_rows:
            notes.append(f"Counted with the row above, by merged cells: {_rows_named(source.joined_rows)}.")
        filled = [source.columns.names[index] for index in sorted(self.table.filled_down)]
        if filled:
            notes.append(f"A blank cell repeats the value above it in {quoted(filled)}.")
        if joined_to_lots:
            notes.append(f"Counted with an earlier row of the same lot: {_rows_named(joined_to_lots)}.")
        if unused := source.columns.unused:
            notes.append(f"Columns not used: {quoted(unused)}.")
        return notes


def _rows_named(numbers: Collection[int]) -> str:
    first_numbers = ", ".join(map(str, sorted(numbers)[:_ROWS_NAMED]))
    return f"{len(numbers):,} of the rows, from {first_numbers}"


def by_headers_alone(source: Source) -> Survey:
    """Surveys a file as the first release did: it looks at no values, and asks nothing."""
    table = RecordTable(source)
    table.load()
    return Survey(table, list(missing_fields(source.columns, sizes_alone=False)))


def survey(
    source: Source, options: ProductionOptions, *, sizes_alone: bool = False, most_rows: int | None = None
) -> Survey:
    """With `most_rows`, a longer file is asked only what its first rows can show."""
    table = RecordTable(source, most_rows)
    table.load()
    assignment = assign_fields(table, options)
    columns = assignment.columns
    table.source = replace(source, columns=columns)
    if source.merged_columns and columns != source.columns:
        # Which rows are joined depends on which columns hold counts.
        source.joined_rows.clear()
        table = RecordTable(table.source, most_rows)
        table.load()
    found = Survey(table, assignment.questions, assignment.notes, assignment.doubts)
    if not found.problems:
        found.problems += missing_fields(columns, sizes_alone=sizes_alone)
    if not found.problems:
        found.problems += _missing_header(table)
    if found.problems or table.is_cut_short or not table.is_whole:
        return found

    # Each step needs the answers to the one before.
    found.problems += leave_out_totals(table, columns, options, CountReader(table, options).read_or_none)
    if not found.problems:
        found.problems += fill_blocks(table, columns, options)
    if not found.problems:
        found.problems += questions_on_duplicates(table, columns)
    return found


def _missing_header(table: RecordTable) -> list[Problem]:
    """If the values alone gave the outcome, the row that was taken for the header may be the first record."""
    columns = table.source.columns
    not_stated = set(columns.holding(Field.OUTCOME)) - columns.stated
    if any(usual_outcome(columns.headers[index]) for index in not_stated):
        remedy = "Put a row of column names above the records, such as: serial,feature,outcome"
        return [Problem("The file has no header row.", remedy)]
    return []
