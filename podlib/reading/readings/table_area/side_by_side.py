"""Tables that stand side by side, put one under the other."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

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
    """None where the header is that of one table. `above` may hold a title for each block."""
    marks = _repeated_places(header)
    if not marks:
        return None
    spans = _spans(header, marks)
    if min(map(len, spans)) < 2 or any(right - left < 2 for left, right in pairwise(marks)):
        return None  # one table, with its size in two units
    _require_alike(header, units, rows, spans)

    blocks = [
        [replace(row, cells=_part(row, span), offset=span[0]) for row in rows if any(_part(row, span))]
        for span in spans
    ]
    titles = _titles(header, above, spans)
    first_header = replace(header, cells=_part(header, spans[0]))
    first_units = replace(units, cells=_part(units, spans[0]))
    if not titles and not _have_same_sizes(blocks, marks[0] - spans[0][0]):
        note = f"{len(spans)} tables side by side were read as one list of different flaws."
        return Stacked(first_header, first_units, tuple(row for block in blocks for row in block), note)

    titles = titles or [str(number) for number in range(1, len(spans) + 1)]
    titled_rows = tuple(
        replace(row, cells=(*row.cells, title))
        for block, title in zip(blocks, titles, strict=True)
        for row in block
    )
    titled_header = replace(first_header, cells=(*first_header.cells, f"factor: {BLOCK}"))
    note = f"{len(spans)} tables side by side were read as so many inspections."
    return Stacked(titled_header, first_units, titled_rows, note)


def _stem(name: str) -> str:
    """Programs number a header that stands again: size, size.1, size_2."""
    return headers.squeezed(name).rstrip("0123456789")


def _repeated_places(header: Row) -> list[int]:
    """Where each block has its size, or else its first column."""
    names = header.cells
    sizes = [at for at, name in enumerate(names) if headers.may_name_a_size(name) and name != "A"]
    for first in sizes:
        same = [at for at in sizes if _stem(names[at]) == _stem(names[first])]
        has_only_a_unit = headers.role_named(names[first]) is None and not headers.role_abbreviated(
            names[first]
        )
        if len(same) > 1 and (not has_only_a_unit or len({names[at] for at in same}) == 1):
            return same

    # The whole pattern may repeat instead, as in "x, y, x, y" or "JK size, JK signal, MR size, MR signal".
    filled = [at for at, name in enumerate(names) if name]
    stems = [_stem(names[at]) for at in filled]
    roles = [headers.role_named(names[at]) for at in filled]
    has_roles = bool(set(roles) & set(SIZE_ROLES)) and bool(set(roles) & set(RESPONSE_ROLES))
    for width in range(2, len(filled) // 2 + 1):
        count = len(filled) // width
        has_same_stems = stems == stems[:width] * count and len(set(stems)) == width
        if has_same_stems or (has_roles and roles == roles[:width] * count):
            size = next((at for at in range(width) if filled[at] in sizes or stems[at] == "x"), 0)
            return filled[size::width]
    return []


def _spans(header: Row, marks: list[int]) -> list[range]:
    """Empty columns part the blocks. Without them, each starts as far before its mark as the first does."""
    runs = groupby(range(len(header.cells)), lambda at: bool(header.cell(at)))
    parts = [list(places) for is_filled, places in runs if is_filled]
    if len(parts) == len(marks) and all(mark in part for mark, part in zip(marks, parts, strict=True)):
        return [range(part[0], part[-1] + 1) for part in parts]
    lead = marks[0] - parts[0][0]
    starts = [mark - lead for mark in marks]
    return [range(start, end) for start, end in pairwise([*starts, len(header.cells)])]


def _part(row: Row, span: range) -> tuple[str, ...]:
    return tuple(map(row.cell, span))


def _require_alike(header: Row, units: Row, rows: Sequence[Row], spans: list[range]) -> None:
    def shape(span: range) -> tuple[tuple[bool, str, str], ...]:
        return tuple(
            (
                headers.role_named(header.cell(at)) in SIZE_ROLES,
                headers.split_header(header.cell(at))[1].casefold(),
                units.cell(at),
            )
            for at in span
        )

    is_alike = len(set(map(shape, spans))) == 1
    if is_alike:
        for places in zip(*spans, strict=True):
            is_alike &= len({headers.role_named(header.cell(at)) for at in places} - {None}) <= 1
    inside = {at for span in spans for at in span}
    has_stray_cells = any(cell and at not in inside for row in rows for at, cell in enumerate(row.cells))
    if has_stray_cells or not is_alike:
        cause = "Several tables stand side by side, but they differ in their columns or units."
        raise InputError(Problem(cause, "Make them alike, or put them one under the other.", header.number))


def _titles(header: Row, above: Row | None, spans: list[range]) -> list[str]:
    """From the row above the blocks, or from a header that each has of its own. Empty if there are none."""
    if above:
        titles = [" ".join(filter(None, _part(above, span))) for span in spans]
        if len(set(titles) - {""}) == len(spans):
            return titles
    for places in reversed(list(zip(*spans, strict=True))):
        names = [header.cell(at) for at in places]
        are_only_numbered = len(set(map(_stem, names))) == 1 and headers.role_named(names[0]) is not None
        if len({name.casefold() for name in names}) == len(spans) and not are_only_numbered:
            return names
    return []


def _have_same_sizes(blocks: list[list[Row]], size: int) -> bool:
    """Where it is open, the reading that gives fewer flaws is taken."""
    first, *others = (Counter(row.cell(size) for row in block) for block in blocks)
    return all(2 * (other & first).total() > max(other.total(), first.total()) for other in others)
