"""Finds a table's header, and tells its rows from the titles and notes around it."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.headers import is_unit, may_name_a_size, role_named
from podlib.reading.options import RESPONSE_ROLES, SIZE_ROLES, Role
from podlib.reading.problems import InputError, Problem

_ROWS_SEARCHED_FOR_HEADER = 200
_ROWS_SAMPLED = 2000
_LONGEST_TITLE_BLOCK = 10
_RULE = re.compile(r"[-=_:+| ]{3,}|`{3}\w*")


def find_header(rows: Sequence[Row]) -> Row | None:
    usual_width = Counter(len(row.filled) for row in rows[:_ROWS_SAMPLED]).most_common(1)[0][0]
    searched = range(min(len(rows), _ROWS_SEARCHED_FOR_HEADER))
    scores = [_score_as_header(rows, at, usual_width) for at in searched]
    best = max(searched, key=lambda at: (scores[at], len(rows[at].filled)))

    # A title block can have more known words than the header, but names no size or reading.
    if not _heads_values(rows, best):
        following = searched[best + 1 : best + _LONGEST_TITLE_BLOCK]
        best = next((at for at in following if scores[at] > 0 and _heads_values(rows, at)), best)
    return rows[best] if scores[best] > 0 else None


def _score_as_header(rows: Sequence[Row], at: int, usual_width: int) -> float:
    """A row is no header unless this is above 0."""
    row = rows[at]
    if len(row.filled) < min(usual_width, 2) or is_comment(row):
        return -1
    if len(row.filled) == 2 and row.filled[0].endswith(":") and not row.filled[1].endswith(":"):
        return -1  # a label and its value
    words = {
        place: cell
        for place, cell in enumerate(row.cells)
        if cell and not cells.looks_numeric(cell) and not cell.endswith(":")
    }
    roles = {role_named(cell) for cell in words.values()} - {None, Role.IGNORE, *SIZE_ROLES}
    sizes = [place for place, cell in words.items() if may_name_a_size(cell)]
    if any(cells.looks_numeric(cell) or cell.casefold() == "blank" for cell in row.filled):
        # Numbered inspections can be headers, but only beside a size. Inspector "A" has no numbers under it.
        heads_a_size = any(_has_numbers_under(rows, at, place) for place in sizes)
        if heads_a_size:
            return len(roles) + 0.5
        names = [place for place, cell in words.items() if _is_no_value(cell)]
        heads_numbers = any(_has_numbers_under(rows, at, place) for place in names)
        return max(len(roles) - 2.5, 0.25 if heads_numbers else -1)
    score = len(roles) + (3 if sizes else 0)
    return score + 0.5 if len(row.filled) >= usual_width else score


def _is_no_value(text: str) -> bool:
    is_word_for_a_value = cells.is_call(text) or cells.is_unflawed(text) or cells.limit_named(text)
    return text[0].isalpha() and not (is_word_for_a_value or cells.is_missing(text))


def _has_numbers_under(rows: Sequence[Row], at: int, place: int) -> bool:
    under = (row.cell(place) for row in rows[at + 1 : at + 4])
    return any(cells.looks_numeric(text) or cells.is_unflawed(text) for text in under)


def _names_readings(header: Iterable[str]) -> bool:
    return any(may_name_a_size(cell) or role_named(cell) in (*RESPONSE_ROLES, Role.NOISE) for cell in header)


def _heads_values(rows: Sequence[Row], at: int) -> bool:
    names = [cell for cell in rows[at].filled if len(cell) > 1 and not cells.is_call(cell)]
    has_numbers = any(cells.looks_numeric(cell) for row in rows[at + 1 : at + 3] for cell in row.cells)
    return has_numbers and _names_readings(names)


def holds_readings(rows: Sequence[Row]) -> bool:
    if (header := find_header(rows)) is None:
        return False
    valued = sum(
        any(map(cells.looks_numeric, row.cells)) or any(map(cells.is_hit_or_miss, row.cells))
        for row in rows
        if row.number > header.number
    )
    return valued > 1 and _names_readings(header.filled)


def refuse_other_tables(rows: Sequence[Row]) -> None:
    words = [{cell.casefold() for cell in row.filled} for row in rows[:_ROWS_SEARCHED_FOR_HEADER]]
    if any({"stage", "outcome"} <= found for found in words):
        remedy = "Import them under Production (production-imports/ in the API), or use the descope method."
        raise InputError(Problem("The file holds production records, not readings of specimens.", remedy))
    if any("sigma" in found and any(word.startswith("a50") for word in found) for found in words):
        raise InputError(
            Problem("The file holds fitted parameters, not readings.", "Give it to a factorial analysis.")
        )


def is_unit_row(row: Row) -> bool:
    if len(row.filled) > 1 and set(row.filled) == {"-"}:
        return True
    return not any(map(cells.looks_numeric, row.filled)) and any(
        is_unit(cell) or cell[0] in "([" for cell in row.filled
    )


def with_second_line(header: Row, row: Row) -> Row | None:
    """The header, where `row` goes on with it: "Amplitude" over three columns, and their names under it."""
    sizes = [at for at, name in enumerate(header.cells) if may_name_a_size(name)]
    labels = {at: cell for at, cell in enumerate(row.cells) if cell and at not in sizes}
    are_names = not any(
        cells.looks_numeric(c) or cells.is_call(c) or cells.is_missing(c) for c in labels.values()
    )
    names = [header.cell(at) for at in labels]
    if not (
        sizes
        and len(labels) > 1
        and all(not row.cell(at) or is_unit(row.cell(at).strip("()[]")) for at in sizes)
        and (are_names or cells.counts_rows(list(labels.values())))
        and ("" in names or (len(set(names)) < len(names) and not is_unit_row(row)))
    ):
        return None
    joined, spanning = [], ""
    for at in range(max(len(header.cells), len(row.cells))):
        spanning = header.cell(at) or (spanning if at in labels and at - 1 in labels else "")
        under = row.cell(at).strip("()[]")
        joined.append(f"{spanning} ({under})" if is_unit(under) else f"{spanning} {under}")
    return Row.of(header.number, joined)


def fitted_to(header: Row, rows: Sequence[Row], delimiter: str, *, in_workbook: bool) -> Row:
    """With an empty name for each column that has none, where that cannot be a cell split in two."""
    width, widest = len(header.cells), max(len(row.cells) for row in rows)
    if widest <= width:
        return header
    if in_workbook or not any(row.cell(width) for row in rows):
        return replace(header, cells=header.cells + ("",) * (widest - width))
    numbered = cells.counts_rows([row.cell(0) for row in rows]) and len(rows) > 2
    if delimiter != "," and numbered and all(len(row.cells) == width + 1 for row in rows):
        return replace(header, cells=("", *header.cells))  # R writes no name over its row numbers
    return header


def is_comment(row: Row) -> bool:
    """Or a rule that is drawn across the table."""
    if row.cell(0)[:1].isalnum():  # as in nearly every row
        return False
    if row.cell(0).startswith("# ") and not any(map(cells.looks_numeric, row.cells)):
        return True
    return all(map(_RULE.fullmatch, row.filled))


def _has_words(text: str) -> bool:
    is_value = (
        cells.is_unflawed(text)
        or cells.is_hit_or_miss(text)
        or cells.is_pass_or_fail(text)
        or cells.is_error(text)
    )
    return (
        re.match(r"\D.*[^\W\d]{3}|[^\W\d]{3}", text) is not None
        and not is_value
        and not cells.is_missing(text)
    )


def is_remark(row: Row) -> bool:
    """A sentence alone on its row. A row with a number in it is never passed over as one."""
    return len(row.filled) == 1 and _has_words(row.filled[0])


def without_notes(header: Row, rows: Sequence[Row]) -> tuple[Row, ...]:
    """A note of several cells must have a colon, or else follow an empty row and have no size."""
    sizes = [
        at for at, name in enumerate(header.cells) if may_name_a_size(name) or role_named(name) is Role.NOISE
    ]
    end = None
    for at in reversed(range(len(rows))):
        row = rows[at]
        labelled = row.filled[0].endswith(":") and _has_words(row.filled[0])
        is_setting = cells.is_summary(row.filled[0]) or role_named(row.filled[0]) in (Role.GAIN, Role.IGNORE)
        sized = not is_setting and (
            not sizes
            or any(cells.looks_numeric(row.cell(each)) or cells.is_unflawed(row.cell(each)) for each in sizes)
        )
        if not (is_remark(row) or labelled or (_has_words(row.filled[0]) and not sized)):
            break
        after_gap = at > 0 and rows[at - 1].number + 1 < row.number
        if after_gap or ((is_remark(row) or labelled) and (end or len(rows)) == at + 1):
            end = at
    return tuple(rows[:end])
