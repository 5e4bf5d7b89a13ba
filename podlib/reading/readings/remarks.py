"""What the reader tells its user: notes on what it did, and doubts about whether that was right."""

from collections import Counter
from collections.abc import Iterator, Sequence

from podlib.reading import cells
from podlib.reading.grid import Row
from podlib.reading.headers import is_bare_id, role_named
from podlib.reading.options import ReadOptions, Role
from podlib.reading.problems import quoted
from podlib.reading.readings.layout import Column, Layout
from podlib.reading.readings.roles import RESPONSE_ROLES, SIZE_ROLES
from podlib.reading.table import Inspection, Site


def notes_on(
    layout: Layout, sites: Sequence[Site], passes: int, empty: Sequence[Inspection]
) -> Iterator[str]:
    yield from layout.notes
    ignored = [c.name for c in layout.having(Role.IGNORE) if any(row.cell(c.index) for row in layout.rows)]
    if ignored:
        yield f"Columns not used: {quoted(ignored)}."
    if empty:
        yield f"Inspections with no readings were left out: {quoted(i.name for i in empty)}."
    if layout.first(Role.SITE) or not any(site.flawed for site in sites):
        return
    if layout.first(Role.SPECIMEN):
        if passes > 1:
            yield 'Flaws of one size on one specimen count as one flaw. If they differ, add a "site" column.'
    elif passes > 1:
        yield (
            'Sites were matched between inspections by size and order. A "site" column matches them by name.'
        )
    else:
        yield 'Each row counts as a site of its own. If any flaw was read twice, add a "site" column.'


def doubts_about(layout: Layout, sites: Sequence[Site], options: ReadOptions) -> Iterator[str]:
    chosen = {layout.named(name, "columns") for name in options.columns}
    for column in layout.having(Role.IGNORE):
        values = [row.cell(column.index) for row in layout.rows]
        known = column in chosen or role_named(column.name) is not None or options.response_column
        if not (known or layout.settings) and not cells.counts_rows(values) and len(set(values) - {""}) > 1:
            yield (
                f'The column "{column.name}" varies, but podweb does not know it and did not use it. '
                "If it holds readings, gains, or the names of flaws or inspectors, give it that role."
            )
    yield from _doubts_about_shape(layout, chosen)
    times = Counter(site.size for site in sites if site.size)
    named = layout.having(Role.SPECIMEN) or [c for c in layout.having(Role.SITE) if not is_bare_id(c.name)]
    if not named and len(times) > 2 and len(set(times.values())) == 1 and (each := max(times.values())) > 1:
        yield (
            f"Each of {len(times)} flaw sizes stands {each} times, and every row counts as a flaw. "
            'If they are repeat readings, name the flaws in a "site" column.'
        )


def _doubts_about_shape(layout: Layout, chosen: set[Column]) -> Iterator[str]:
    filled = {c: [text for row in layout.rows if (text := row.cell(c.index))] for c in layout.columns}
    sizes, responses = layout.having(*SIZE_ROLES), layout.having(*RESPONSE_ROLES)
    gap = next(
        (c.index for c in layout.columns if sizes and c.index > sizes[0].index and not filled[c]), None
    )
    beyond = layout.columns[gap:] if gap else ()
    flaws = [
        row for row in layout.rows if sizes and row.cell(sizes[0].index).strip("0.,") not in ("", "blank")
    ]
    has_own_names = any(role_named(column.name.split(" #")[0]) is Role.SITE for column in beyond)
    for column, texts in ((c, texts) for c, texts in filled.items() if texts and c not in chosen):
        is_short = len(texts) < len(layout.rows)
        ends_early = not any(row.cell(column.index) for row in layout.rows[2 * len(layout.rows) // 3 :])
        is_further = column in beyond and column in responses and responses[0] not in beyond
        if is_further and (ends_early or has_own_names):
            yield (
                f'The column "{column.name}" stands apart, and was read as an inspection of the flaws in its '
                "rows. If it belongs to another table, set it to be ignored."
            )
        if column.role is Role.HIT_MISS and is_short and not any(map(cells.is_miss, texts)):
            yield (
                f'The column "{column.name}" has empty cells and no miss. An empty cell was read as not '
                "inspected: if it is a miss, write that."
            )
        if column.role in (Role.FACTOR, Role.SPECIMEN) and _names_first_rows_only(column, flaws):
            yield (
                f'The column "{column.name}" is empty in some rows, as merged cells leave it. Those rows '
                "were read as having none: fill it in on every row."
            )
        is_remarks = column.name.casefold().startswith(("note", "comment", "remark"))
        if layout.delimiter == "," and is_remarks and all(map(str.isdecimal, texts)):
            yield (
                f'The column "{column.name}" holds only digits. If a comma inside a number put them there, '
                "put that number in quotation marks."
            )


def _names_first_rows_only(column: Column, flaws: Sequence[Row]) -> bool:
    named = Counter(text for row in flaws if (text := row.cell(column.index)))
    return bool(named) and max(named.values()) == 1 and 2 * len(named) <= len(flaws)
