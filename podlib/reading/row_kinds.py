"""Tells the rows that hold no data: units, comments and remarks."""

import re

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.headers import is_unit

_RULE = re.compile(r"[-=_:+| ]{3,}|`{3}\w*")  # a line across the table, or the fence of a block in Markdown
_THREE_LETTERS = re.compile(r"\D.*[^\W\d]{3}|[^\W\d]{3}")  # in a text that does not start with a digit


def is_unit_row(row: Row) -> bool:
    filled = row.filled
    if len(filled) > 1 and set(filled) == {"-"}:
        return True  # a dash stands for "no unit"
    if any(map(cells.looks_numeric, filled)):
        return False
    return any(is_unit(cell) or cell.startswith(("(", "[")) for cell in filled)


def is_comment(row: Row) -> bool:
    """Whether the row is a comment behind a "#", or a rule that is drawn across the table."""
    if row.cell(0)[:1].isalnum():  # as in nearly every row
        return False
    if row.cell(0).startswith("# ") and not any(map(cells.looks_numeric, row.cells)):
        return True
    return all(map(_RULE.fullmatch, row.filled))


def is_remark(row: Row) -> bool:
    """Whether the row is one cell of words. A row with a number of its own is never a remark."""
    return len(row.filled) == 1 and has_words(row.filled[0])


def has_words(text: str) -> bool:
    """Whether a cell holds words other than those that stand for a value, such as "miss" or "blank"."""
    if not _THREE_LETTERS.match(text):
        return False
    is_value = cells.is_unflawed(text) or cells.is_call(text) or cells.is_error(text)
    return not is_value and not cells.is_missing(text)
