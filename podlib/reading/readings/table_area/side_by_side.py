"""Puts tables that stand side by side one under the other. Each of them is called a block."""

from collections import Counter
from collections.abc import Sequence, Sized
from dataclasses import dataclass, replace
from itertools import chain, groupby, pairwise

from podlib.reading import headers
from podlib.reading.grid import Row
from podlib.reading.options import RESPONSE_ROLES, SIZE_ROLES
from podlib.reading.problems import InputError, Problem

BLOCK = "block"  # the factor that tells them apart


@dataclass(frozen=True)
class Stacked:
    header: Row
    units: Row
    rows: tuple[Row, ...]
    note: str


def stack(header: Row, units: Row, above: Row | None, rows: Sequence[Row]) -> Stacked | None:
    """Gives None where the header is that of one table. `above` may hold a title for each block."""
    anchors = _anchors(header)
    if not anchors:
        return None
    spans = _spans(header, anchors)
    anchors_touch = any(right - left < 2 for left, right in pairwise(anchors))
    if anchors_touch or min(map(len, spans)) < 2:
        return None  # one table, with its size in two units
    _require_alike(header, units, rows, spans)

    blocks = [_rows_of_block(rows, span) for span in spans]
    titles = _titles(header, above, spans)
    first_header = replace(header, cells=_part(header, spans[0]))
    first_units = replace(units, cells=_part(units, spans[0]))
    size_place = anchors[0] - spans[0].start
    if not titles and not _have_same_sizes(blocks, size_place):
        note = f"{len(spans)} tables side by side were read as one list of different flaws."
        return Stacked(first_header, first_units, tuple(chain.from_iterable(blocks)), note)

    # Each block is an inspection, so a further column says which block a row came from.
    if not titles:
        titles = [str(number) for number in range(1, len(spans) + 1)]
    titled_rows = []
    for block, title in zip(blocks, titles, strict=True):
        titled_rows += [replace(row, cells=(*row.cells, title)) for row in block]
    titled_header = replace(first_header, cells=(*first_header.cells, f"factor: {BLOCK}"))
    note = f"{len(spans)} tables side by side were read as so many inspections."
    return Stacked(titled_header, first_units, tuple(titled_rows), note)


def _rows_of_block(rows: Sequence[Row], span: range) -> list[Row]:
    return [replace(row, cells=_part(row, span), offset=span.start) for row in rows if any(_part(row, span))]


def _anchors(header: Row) -> list[int]:
    """Gives the place of each block's size, or else of its first column. One table alone has none."""
    names = header.cells
    sizes = [at for at, name in enumerate(names) if headers.may_name_a_size(name) and name != "A"]
    return _places_of_a_repeated_size(names, sizes) or _places_in_a_repeated_pattern(names, sizes)


def _places_of_a_repeated_size(names: Sequence[str], sizes: list[int]) -> list[int]:
    for first in sizes:
        name = names[first]
        same = [at for at in sizes if headers.unnumbered_name(names[at]) == headers.unnumbered_name(name)]
        # A header that only gives a unit is a weak sign, so it must stand again letter for letter.
        has_only_a_unit = headers.role_named(name) is None and headers.role_abbreviated(name) is None
        are_identical = all(names[at] == name for at in same)
        if len(same) > 1 and (are_identical or not has_only_a_unit):
            return same
    return []


def _places_in_a_repeated_pattern(names: Sequence[str], sizes: list[int]) -> list[int]:
    """Finds patterns such as "x, y, x, y" and "JK size, JK signal, MR size, MR signal"."""
    filled = [at for at, name in enumerate(names) if name]
    stems = [headers.unnumbered_name(names[at]) for at in filled]
    roles = [headers.role_named(names[at]) for at in filled]
    names_a_size = any(role in SIZE_ROLES for role in roles)
    names_a_reading = any(role in RESPONSE_ROLES for role in roles)
    for width in range(2, len(filled) // 2 + 1):
        count = len(filled) // width
        stems_repeat = stems == stems[:width] * count and len(set(stems)) == width
        roles_repeat = names_a_size and names_a_reading and roles == roles[:width] * count
        if stems_repeat or roles_repeat:
            size = next((at for at in range(width) if filled[at] in sizes or stems[at] == "x"), 0)
            return filled[size::width]
    return []


def _spans(header: Row, anchors: list[int]) -> list[range]:
    """Gives the columns of each block."""
    runs = groupby(range(len(header.cells)), lambda at: bool(header.cell(at)))
    parts = [list(places) for is_filled, places in runs if is_filled]
    has_gaps_between = len(parts) == len(anchors)
    if has_gaps_between and all(anchor in part for anchor, part in zip(anchors, parts, strict=True)):
        return [range(part[0], part[-1] + 1) for part in parts]
    # Without empty columns between them, each block starts as far before its anchor as the first does.
    lead = anchors[0] - parts[0][0]
    starts = [anchor - lead for anchor in anchors]
    return [range(start, end) for start, end in pairwise([*starts, len(header.cells)])]


def _part(row: Row, span: range) -> tuple[str, ...]:
    return tuple(map(row.cell, span))


def _require_alike(header: Row, units: Row, rows: Sequence[Row], spans: list[range]) -> None:
    if not _are_alike(header, units, spans) or _has_stray_cells(rows, spans):
        cause = "Several tables stand side by side, but they differ in their columns or units."
        raise InputError(Problem(cause, "Make them alike, or put them one under the other.", header.number))


def _are_alike(header: Row, units: Row, spans: list[range]) -> bool:
    if len(set(map(len, spans))) > 1:
        return False
    for places in zip(*spans, strict=True):  # the same column of each block
        names = [header.cell(at) for at in places]
        roles = set(map(headers.role_named, names))
        traits: list[Sized] = [
            roles - {None},  # an unknown header, such as initials, may stand beside a known one
            {role in SIZE_ROLES for role in roles},
            {headers.split_header(name)[1].casefold() for name in names},
            {units.cell(at) for at in places},
        ]
        if any(len(variants) > 1 for variants in traits):
            return False
    return True


def _has_stray_cells(rows: Sequence[Row], spans: list[range]) -> bool:
    inside = set(chain.from_iterable(spans))
    return any(any(cell and at not in inside for at, cell in enumerate(row.cells)) for row in rows)


def _titles(header: Row, above: Row | None, spans: list[range]) -> list[str]:
    """Gives a title for each block, from the row above or from a header of its own, or else no titles."""
    if above:
        titles = [" ".join(filter(None, _part(above, span))) for span in spans]
        if len(set(titles) - {""}) == len(spans):
            return titles
    for places in reversed(list(zip(*spans, strict=True))):
        names = [header.cell(at) for at in places]
        are_only_numbered = (
            len(set(map(headers.unnumbered_name, names))) == 1 and headers.role_named(names[0]) is not None
        )
        if len({name.casefold() for name in names}) == len(spans) and not are_only_numbered:
            return names
    return []


def _have_same_sizes(blocks: list[list[Row]], size: int) -> bool:
    """Whether each block shares most sizes with the first. In doubt, they are taken for the same flaws."""
    first, *others = (Counter(row.cell(size) for row in block) for block in blocks)
    return all(2 * (other & first).total() > max(other.total(), first.total()) for other in others)
