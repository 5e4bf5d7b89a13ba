"""Finds a table's header, and tells its rows from the titles and notes around it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.headers import is_unit, role_named
from podlib.reading.options import Role
from podlib.reading.problems import InputError, Problem
from podlib.reading.readings.roles import RESPONSE_ROLES, SIZE_ROLES

_ROWS_SEARCHED_FOR_HEADER = 200
_RULE = re.compile(r"[-=_:+| ]{3,}|`{3}\w*")


def find_header(rows: Sequence[Row]) -> Row | None:
    usual_width = Counter(len(row.filled) for row in rows).most_common(1)[0][0]

    def score(row: Row) -> float:
        if len(row.filled) < min(usual_width, 2) or is_comment(row):
            return -1
        if len(row.filled) == 2 and row.filled[0].endswith(":") and not row.filled[1].endswith(":"):
            return -1  # a label and its value
        roles = {
            role_named(cell)
            for cell in row.filled
            if not cells.looks_numeric(cell) and not cell.endswith(":")
        }
        known = len(roles - {None, Role.IGNORE}) + 2 * bool(roles & set(SIZE_ROLES))
        if any(cells.looks_numeric(cell) or cell.casefold() == "blank" for cell in row.filled):
            return known - 2.5  # numbered inspections can be headers, but only beside a size
        return known + 0.5 * (len(row.filled) >= usual_width)

    def heads_values(at: int) -> bool:
        """A title block can have more known words than the header, but names no size or reading."""
        roles = {role_named(cell) for cell in rows[at].filled if len(cell) > 1 and not cells.is_call(cell)}
        return (
            score(rows[at]) > 0
            and bool(roles & {*SIZE_ROLES, *RESPONSE_ROLES, Role.NOISE})
            and any(cells.looks_numeric(cell) for row in rows[at + 1 : at + 3] for cell in row.cells)
        )

    searched = range(min(len(rows), _ROWS_SEARCHED_FOR_HEADER))
    best = max(searched, key=lambda at: (score(rows[at]), len(rows[at].filled)))
    if not heads_values(best):
        later = [at for at in searched[best + 1 :] if heads_values(at)]
        is_title = later and later[0] < best + 10
        best = later[0] if is_title else best
    header = rows[best]
    return header if score(header) > 0 else None


def holds_readings(rows: Sequence[Row]) -> bool:
    if (header := find_header(rows)) is None:
        return False
    roles = set(map(role_named, header.filled))
    valued = sum(
        any(map(cells.looks_numeric, row.cells)) or any(map(cells.is_hit_or_miss, row.cells))
        for row in rows
        if row.number > header.number
    )
    return valued > 1 and bool(roles & {*SIZE_ROLES, *RESPONSE_ROLES, Role.NOISE})


def require_header(rows: Sequence[Row]) -> Row:
    words = [{cell.casefold() for cell in row.filled} for row in rows[:_ROWS_SEARCHED_FOR_HEADER]]
    if any({"stage", "outcome"} <= found for found in words):
        remedy = "Import them under Production (production-imports/ in the API), or use the descope method."
        raise InputError(Problem("The file holds production records, not readings of specimens.", remedy))
    if any("sigma" in found and any(word.startswith("a50") for word in found) for found in words):
        raise InputError(
            Problem("The file holds fitted parameters, not readings.", "Give it to a factorial analysis.")
        )
    if (header := find_header(rows)) is None:
        remedy = "Put a row of column names above the readings, such as: size,signal"
        raise InputError(Problem("The file has no header row.", remedy))
    return header


def is_unit_row(row: Row) -> bool:
    if len(row.filled) > 1 and set(row.filled) == {"-"}:
        return True
    return not any(map(cells.looks_numeric, row.filled)) and any(
        is_unit(cell) or cell[0] in "([" for cell in row.filled
    )


def with_second_line(header: Row, row: Row) -> Row | None:
    """The header, where `row` goes on with it: "Amplitude" over three columns, and their names under it."""
    sizes = [at for at, name in enumerate(header.cells) if role_named(name) in SIZE_ROLES]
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
    return (row.cell(0).startswith("# ") and not any(map(cells.looks_numeric, row.cells))) or all(
        map(_RULE.fullmatch, row.filled)
    )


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
    sizes = [at for at, name in enumerate(header.cells) if role_named(name) in (*SIZE_ROLES, Role.NOISE)]
    rows, end = [row for row in rows if not is_comment(row)], None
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
