"""What the reader tells its user: notes on what it did, and doubts about whether that was right."""

from collections import Counter
from collections.abc import Iterator, Sequence

from podlib.reading import cells
from podlib.reading.options import CALL_ROLES, COUNT_ROLES, RESPONSE_ROLES, Role
from podlib.reading.problems import quoted, shorten
from podlib.reading.readings.columns.column import Column
from podlib.reading.readings.layout import Layout
from podlib.reading.readings.roles.hit_count_columns import names_trials
from podlib.reading.table import Inspection, Site

_MANY_MORE = 1.5  # times as many different rows with a column as without it


def notes_on(
    layout: Layout, sites: Sequence[Site], passes: int, empty: Sequence[Inspection]
) -> Iterator[str]:
    for column in layout.having(Role.IGNORE):
        if column.values.filled and not column.is_doubtful:
            yield left_out(column)
    if groups := layout.having(Role.GROUP):
        yield f"Kept as factors that group the flaws: {quoted(column.name for column in groups)}."
    if empty:
        yield f"Inspections with no readings were left out: {quoted(each.name for each in empty)}."
    if layout.having(*COUNT_ROLES):
        yield f"The rows hold counts, which come to {len(sites):,} sites."
    elif not layout.first(Role.SITE) and any(site.flawed for site in sites):
        yield from _notes_on_unnamed_sites(layout, passes)


def left_out(column: Column) -> str:
    return f'The column "{shorten(column.name)}" was not used: {column.reason}.'


def _notes_on_unnamed_sites(layout: Layout, passes: int) -> Iterator[str]:
    if layout.first(Role.SPECIMEN):
        if passes > 1:
            yield 'Flaws of one size on one specimen count as one flaw. If they differ, add a "site" column.'
    elif passes > 1:
        yield 'Sites were matched between inspections by size and order. A "site" column names them.'
    else:
        yield 'Each row counts as a site of its own. If any flaw was read twice, add a "site" column.'


def doubts_about(layout: Layout) -> Iterator[str]:
    for column in layout.columns:
        if column.is_stated or not column.values.filled:
            continue
        if column.role is Role.IGNORE and column.is_doubtful:
            yield f"{left_out(column)} If it holds readings or gains, give it that role."
        yield from _doubts_about_column(layout, column)


def _doubts_about_column(layout: Layout, column: Column) -> Iterator[str]:
    has_empty_cells = "" in column.values.texts
    if column.role in RESPONSE_ROLES and _stands_apart(layout, column):
        yield (
            f'The column "{column.name}" stands apart, and was read as an inspection of the flaws in its '
            "rows. If it belongs to another table, set it to be ignored."
        )
    has_no_miss = column.role in CALL_ROLES and not (column.as_calls == 0).any()
    if has_no_miss and has_empty_cells and not layout.options.empty_means:
        yield (
            f'The column "{column.name}" has empty cells and no miss. An empty cell was read as not '
            "inspected: if it is a miss, write that."
        )
    has_gaps_in_names = has_empty_cells and column.role in (Role.FACTOR, Role.SPECIMEN)
    if has_gaps_in_names and _names_first_rows_only(layout, column):
        yield (
            f'The column "{column.name}" is empty in some rows, as merged cells leave it in a text file. '
            "Those rows were read as having none: fill it in on every row."
        )
    is_remarks = column.name.casefold().startswith(("note", "comment", "remark"))
    if layout.delimiter == "," and is_remarks and all(map(str.isdecimal, column.values.levels)):
        yield (
            f'The column "{column.name}" holds only digits. If a comma inside a number put them there, '
            "put that number in quotation marks."
        )
    if column.role is Role.FLAW_COUNT and names_trials(column) and not layout.options.counts_are:
        yield (
            f'Each count in "{column.name}" was read as so many different flaws. If they are readings of '
            'one flaw, name it in a "site" column.'
        )
    if column.role is Role.GROUP and not column.tells_sites_apart and _tells_repeats_apart(layout, column):
        yield (
            f'The same flaws were read under each value of "{column.name}". If that column names '
            "inspectors, give it the role of inspector."
        )


def _stands_apart(layout: Layout, column: Column) -> bool:
    """Whether an empty column parts it from the first readings, and it is shorter or has names of its own."""
    first = layout.having(*RESPONSE_ROLES)[0]
    between = layout.columns[first.index : column.index]
    gap = next((each for each in between if not each.values.filled), None)
    if gap is None:
        return False
    last_third = column.values.texts[2 * len(layout.rows) // 3 :]
    has_own_names = any(each.hint.role is Role.SITE for each in layout.columns[gap.index :])
    return has_own_names or not any(last_third)


def _names_first_rows_only(layout: Layout, column: Column) -> bool:
    """Whether each name stands once, and most flaws have none, as under merged cells."""
    if layout.size is None:
        return False
    sized = zip(column.values.texts, layout.size.values.texts, strict=True)
    of_flaws = [text for text, size in sized if size.strip("0.,") and not cells.is_unflawed(size)]
    named = Counter(filter(None, of_flaws))
    return bool(named) and max(named.values()) == 1 and 2 * len(named) <= len(of_flaws)


def _tells_repeats_apart(layout: Layout, column: Column) -> bool:
    """Whether named flaws recur, and this column is all that differs between their rows."""
    naming = layout.having(Role.SITE, Role.SPECIMEN)
    if not naming or layout.first(Role.INSPECTOR) or naming[0].values.is_unique:
        return False
    known = [each.values.texts for each in (*naming, *layout.having(Role.FACTOR), layout.size) if each]
    without_it = set(zip(*known, strict=True))
    with_it = set(zip(*known, column.values.texts, strict=True))
    return len(with_it) >= _MANY_MORE * len(without_it)
