"""Finds the one table in a file: its header, what each column holds, and its rows."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from podlib.reading import cells
from podlib.reading.formats.opening import read_grid
from podlib.reading.grid import Grid, Row, check_width, column_letters
from podlib.reading.headers import is_other_unit
from podlib.reading.options import TextOptions
from podlib.reading.parts.columns import Column, Vocabulary
from podlib.reading.parts.options import IGNORE, ListingOptions
from podlib.reading.problems import InputError, Problem, first_values, listed, quoted, refuse_if_any
from podlib.reading.row_kinds import is_comment
from podlib.reading.units import size_unit_named

MOST_ROWS = 20_000
_ROWS_SEARCHED_FOR_HEADER = 40
_FEWEST_KNOWN_HEADERS = 2
_BRACKETS = "()[] "


@dataclass
class Listing:
    """A table whose cells are still to be read."""

    vocabulary: Vocabulary
    options: ListingOptions
    grid: Grid
    columns: list[Column]
    rows: list[Row]
    notes: list[str] = field(default_factory=list)  # what was left out or assumed

    def column_for(self, name: str) -> Column | None:
        return next((column for column in self.columns if column.holds == name), None)

    def check_columns(self) -> None:
        """Raises InputError unless it is certain what each column holds. Notes those that are left out."""
        headers = [column.header for column in self.columns]
        for header, name in self.options.columns.items():
            if header not in headers:
                cause = f"The file has no column {quoted([header])}."
                raise InputError(Problem(cause, f"It has {quoted(headers)}.", option="columns"))
            if name != IGNORE and name not in self.vocabulary.headings:
                remedy = f"Choose from: {', '.join(self.vocabulary.headings)}, {IGNORE}."
                raise InputError(Problem(f"A column cannot hold {quoted([name])}.", remedy, column=header))

        questions = self.vocabulary.settle(self.columns)
        refuse_if_any([*self._missing_columns(), *questions, *self._rival_columns()])
        left_out = [
            column.header for column in self.columns if column.holds in ("", IGNORE) and column.first_values
        ]
        if left_out:
            self.notes.append(f"Nothing was read from these columns: {quoted(left_out)}.")

    def _missing_columns(self) -> list[Problem]:
        problems = []
        for name in self.vocabulary.needed:
            if self.column_for(name) is None:
                cause = f'No column is headed "{self.vocabulary.headings[name].title}".'
                problems.append(Problem(cause, "Add it, or say which column holds it.", option="columns"))
        return problems

    def _rival_columns(self) -> list[Problem]:
        problems = []
        for name, heading in self.vocabulary.headings.items():
            rivals = [column.header for column in self.columns if column.holds == name]
            if len(rivals) > 1:
                cause = f'The columns {quoted(rivals)} could each be "{heading.title}".'
                remedy = "Keep one, and leave the others out or say what they hold."
                problems.append(Problem(cause, remedy, option="columns"))
        return problems


def open_listing(data: bytes, options: ListingOptions, vocabulary: Vocabulary) -> Listing:
    """Finds the table. A page can then show its columns, even if `check_columns` refuses them."""

    def holds_the_table(rows: Sequence[Row]) -> bool:
        return _place_of_header(rows, options, vocabulary) is not None

    grid = read_grid(data, TextOptions(encoding=options.encoding, sheet=options.sheet), holds_the_table)
    check_width(grid.rows)
    place = _place_of_header(grid.rows, options, vocabulary)
    if place is None:
        needed = quoted(vocabulary.titles(*vocabulary.needed).values())
        remedy = f"Give it a header row with {needed}. The template shows the other columns."
        raise InputError(Problem(f"No row looks like the header of a table of {vocabulary.what}.", remedy))

    header = grid.rows[place]
    below = list(grid.rows[place + 1 :])
    second_header = Row(0, ())
    if below and _continues_header(below[0], header):
        second_header = below.pop(0)

    notes = [*grid.notes, *grid.doubts]
    rows = _rows_of_table(below, (header, second_header))
    in_table = {row.number for row in (header, second_header, *rows)}
    left_out = [row.number for row in grid.rows if row.number not in in_table]
    if left_out:
        notes.append(f"These rows are titles, remarks or totals, and were not read: {listed(left_out)}.")
    if not rows:
        raise InputError(Problem("The table has no rows under its header.", "Fill it in.", header.number))
    if len(rows) > MOST_ROWS:
        raise InputError(Problem(f"The table has more than {MOST_ROWS:,} rows.", "Split it."))

    columns = _columns_of(header, second_header)
    for column in columns:
        column.first_values = first_values(row.cell(column.index) for row in rows)
        column.holds = options.columns.get(column.header) or vocabulary.field_named_by(column)
    return Listing(vocabulary, options, grid, columns, rows, notes)


def _place_of_header(rows: Sequence[Row], options: ListingOptions, vocabulary: Vocabulary) -> int | None:
    """The header is the first row that names the most fields. Titles may stand above it."""
    best_place = None
    most_known = _FEWEST_KNOWN_HEADERS - 1
    for place, row in enumerate(rows[:_ROWS_SEARCHED_FOR_HEADER]):
        named = {
            options.columns.get(text) or vocabulary.field_named_by(Column(0, text, text))
            for text in row.filled
        }
        known = len(named - {""})
        if known > most_known:
            best_place = place
            most_known = known
    return best_place


def _continues_header(row: Row, header: Row) -> bool:
    """Whether the row holds the columns' units, or the lower half of a header that is two rows high."""
    own = row.without_copies().filled
    if any(map(cells.looks_numeric, own)):
        return False
    if header.merged_across and row.merged_down:
        return True
    return all(_is_unit(text) or cells.is_dash(text.strip(_BRACKETS)) for text in own)


def _is_unit(text: str) -> bool:
    bare = text.strip(_BRACKETS)
    return size_unit_named(bare) is not None or is_other_unit(bare)


def _joined(upper: str, lower: str) -> str:
    """The two halves of a header as one text."""
    if _is_unit(lower):
        lower = f"({lower.strip(_BRACKETS)})"
    elif cells.is_dash(lower.strip(_BRACKETS)):
        lower = ""  # a dash stands for "no unit"
    return f"{upper} {lower}".strip()


def _columns_of(header: Row, second_header: Row) -> list[Column]:
    lower = second_header.without_copies()
    texts: list[str] = []
    upper = ""
    for index in range(max(len(header.cells), len(lower.cells))):
        # A header such as "Critical size" may span the columns "Length" and "Depth" beneath it.
        if not (index in header.merged_across and lower.cell(index)):
            upper = header.cell(index)
        texts.append(_joined(upper, lower.cell(index)))

    times_used = Counter(texts)
    columns = []
    for index, text in enumerate(texts):
        name = text
        if not text or times_used[text] > 1:
            name = f"{text} in column {column_letters(index)}".removeprefix(" in ")
        columns.append(Column(index, name, text))
    return columns


def _rows_of_table(rows: Sequence[Row], headers: Sequence[Row]) -> list[Row]:
    """Leaves out comments, a header that stands again on each printed page, and what follows the table."""
    repeats = [header.cells for header in headers]
    kept = [row for row in rows if row.cells not in repeats and not is_comment(row)]
    while kept and _is_footer(kept[-1]):
        kept.pop()
    return kept


def _is_footer(row: Row) -> bool:
    first, *others = row.filled
    if not others:
        return True
    return cells.is_summary(first) and all(map(cells.looks_numeric, others))
