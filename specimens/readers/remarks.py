"""What the reader tells its user: notes on what it did, and doubts about whether that was right."""

from collections import Counter
from collections.abc import Iterator, Sequence

from specimens.readers.cells import counts_rows
from specimens.readers.headers import is_bare_id, role_named
from specimens.readers.layout import Layout
from specimens.readers.options import ReadOptions, Role
from specimens.readers.problems import quoted
from specimens.readers.table import Inspection, Site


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
        if not known and not counts_rows(values) and len(set(values) - {""}) > 1:
            yield (
                f'The column "{column.name}" varies, but podweb does not know it and did not use it. '
                "If it holds readings, gains, or the names of flaws or inspectors, give it that role."
            )
    times = Counter(site.size for site in sites if site.size)
    named = layout.having(Role.SPECIMEN) or [c for c in layout.having(Role.SITE) if not is_bare_id(c.name)]
    if not named and len(times) > 2 and len(set(times.values())) == 1 and (each := max(times.values())) > 1:
        yield (
            f"Each of {len(times)} flaw sizes stands {each} times, and every row counts as a flaw. "
            'If they are repeat readings, name the flaws in a "site" column.'
        )
