"""Finds the header of a table of readings among the titles above it, and completes it."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.headers import is_unit, may_name_a_size, role_named
from podlib.reading.options import RESPONSE_ROLES, SIZE_ROLES, Role
from podlib.reading.row_kinds import is_comment, is_unit_row

ROWS_SEARCHED_FOR_HEADER = 200
_ROWS_SAMPLED = 2000
_LONGEST_TITLE_BLOCK = 10

# A row scores a point for each role that it names, and is no header unless its score is above 0.
_NO_HEADER = -1.0
_FOR_A_SIZE = 3.0
_FOR_THE_USUAL_WIDTH = 0.5
# A row with numbers in it is more likely a row of data, so it scores less.
_FOR_A_SIZE_BESIDE_NUMBERS = 0.5
_FOR_A_NAME_BESIDE_NUMBERS = 0.25
_PENALTY_FOR_NUMBERS = 2.5


def find_header(rows: Sequence[Row]) -> Row | None:
    widths = Counter(len(row.filled) for row in rows[:_ROWS_SAMPLED])
    [(usual_width, _)] = widths.most_common(1)
    searched = range(min(len(rows), ROWS_SEARCHED_FOR_HEADER))
    scores = [_score_as_header(rows, at, usual_width) for at in searched]
    best = max(searched, key=lambda at: (scores[at], len(rows[at].filled)))

    # A title block can have more known words than the header, but names no size or reading.
    if not _heads_values(rows, best):
        for at in searched[best + 1 : best + _LONGEST_TITLE_BLOCK]:
            if scores[at] > 0 and _heads_values(rows, at):
                return rows[at]
    return rows[best] if scores[best] > 0 else None


def _score_as_header(rows: Sequence[Row], at: int, usual_width: int) -> float:
    row = rows[at]
    filled = row.filled
    is_label_and_value = len(filled) == 2 and filled[0].endswith(":") and not filled[1].endswith(":")
    if len(filled) < min(usual_width, 2) or is_comment(row) or is_label_and_value:
        return _NO_HEADER

    words = {place: cell for place, cell in enumerate(row.cells) if _may_be_a_name(cell)}
    roles = {role_named(cell) for cell in words.values()} - {None, Role.IGNORE, *SIZE_ROLES}
    sizes = [place for place, cell in words.items() if may_name_a_size(cell)]
    score = float(len(roles))

    has_numbers = any(cells.looks_numeric(cell) or cell.casefold() == "blank" for cell in filled)
    if not has_numbers:
        if sizes:
            score += _FOR_A_SIZE
        if len(filled) >= usual_width:
            score += _FOR_THE_USUAL_WIDTH
        return score

    # Numbered inspections can be headers, but only beside a size. Inspector "A" has no numbers under it.
    if any(_has_numbers_under(rows, at, place) for place in sizes):
        return score + _FOR_A_SIZE_BESIDE_NUMBERS
    score -= _PENALTY_FOR_NUMBERS
    names = [place for place, cell in words.items() if _is_no_value(cell)]
    if any(_has_numbers_under(rows, at, place) for place in names):
        return max(score, _FOR_A_NAME_BESIDE_NUMBERS)
    return max(score, _NO_HEADER)


def _may_be_a_name(text: str) -> bool:
    return bool(text) and not cells.looks_numeric(text) and not text.endswith(":")


def _is_no_value(text: str) -> bool:
    is_word_for_a_value = cells.is_call(text) or cells.is_unflawed(text) or cells.limit_named(text)
    return text[0].isalpha() and not (is_word_for_a_value or cells.is_missing(text))


def _has_numbers_under(rows: Sequence[Row], at: int, place: int) -> bool:
    next_three = (row.cell(place) for row in rows[at + 1 : at + 4])
    return any(cells.looks_numeric(text) or cells.is_unflawed(text) for text in next_three)


def _names_readings(header: Iterable[str]) -> bool:
    return any(may_name_a_size(cell) or role_named(cell) in (*RESPONSE_ROLES, Role.NOISE) for cell in header)


def _heads_values(rows: Sequence[Row], at: int) -> bool:
    """Whether the row names a size or a reading, and numbers follow it."""
    names = [cell for cell in rows[at].filled if len(cell) > 1 and not cells.is_call(cell)]
    next_two = rows[at + 1 : at + 3]
    has_numbers = any(any(map(cells.looks_numeric, row.cells)) for row in next_two)
    return has_numbers and _names_readings(names)


def holds_readings(rows: Sequence[Row]) -> bool:
    """Whether the first rows of a sheet are those of a table of readings."""
    header = find_header(rows)
    if header is None:
        return False
    with_values = [row for row in rows if row.number > header.number and _has_a_value(row)]
    return len(with_values) > 1 and _names_readings(header.filled)


def _has_a_value(row: Row) -> bool:
    return any(cells.looks_numeric(cell) or cells.is_hit_or_miss(cell) for cell in row.cells)


def with_second_line(header: Row, row: Row) -> Row | None:
    """Joins a header of two lines, such as "Amplitude" over three columns with their names under it.

    Gives None where `row` is no second line of the header.
    """
    sizes = [at for at, name in enumerate(header.cells) if may_name_a_size(name)]
    labels = {at: cell for at, cell in enumerate(row.cells) if cell and at not in sizes}
    if not _is_second_line(header, row, sizes, labels):
        return None

    joined = []
    above = ""
    for at in range(max(len(header.cells), len(row.cells))):
        is_under_the_same_name = not header.cell(at) and at in labels and at - 1 in labels
        if not is_under_the_same_name:
            above = header.cell(at)
        under = row.cell(at).strip("()[]")
        if is_unit(under):
            under = f"({under})"
        joined.append(f"{above} {under}")
    return Row.of(header.number, joined)


def _is_second_line(header: Row, row: Row, sizes: list[int], labels: dict[int, str]) -> bool:
    """`sizes` are the places of the size columns, and `labels` the row's other cells, by their places."""
    if not sizes or len(labels) < 2:
        return False
    under_the_sizes = [row.cell(at) for at in sizes if row.cell(at)]
    if not all(is_unit(cell.strip("()[]")) for cell in under_the_sizes):
        return False

    texts = list(labels.values())
    has_values = any(
        cells.looks_numeric(text) or cells.is_call(text) or cells.is_missing(text) for text in texts
    )
    if has_values and not cells.counts_rows(texts):  # inspections may be numbered 1, 2, 3
        return False

    # A name that spans several columns leaves gaps in the first line, or stands in it several times.
    names = [header.cell(at) for at in labels]
    if "" in names:
        return True
    return len(set(names)) < len(names) and not is_unit_row(row)


def with_unnamed_columns(header: Row, rows: Sequence[Row], delimiter: str, *, in_workbook: bool) -> Row:
    """Gives an empty name to each column that has none, unless a stray delimiter may have made it."""
    width = len(header.cells)
    widest = max(len(row.cells) for row in rows)
    if widest <= width:
        return header
    if in_workbook or not any(row.cell(width) for row in rows):
        return replace(header, cells=header.cells + ("",) * (widest - width))

    # R writes no name over its row numbers.
    are_numbered = cells.counts_rows([row.cell(0) for row in rows]) and len(rows) > 2
    if delimiter != "," and are_numbered and all(len(row.cells) == width + 1 for row in rows):
        return replace(header, cells=("", *header.cells))
    return header
