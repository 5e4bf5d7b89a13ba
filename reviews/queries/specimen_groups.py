"""What the flaws of one analysis say of their hardware: by the columns of its files, and by its sets."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from analyses.models import Analysis
from podlib.evidence.scope import NAMED_PARTS, THICKNESS, Scope, same_words
from podlib.methods.basis import Basis, FlawReading
from podlib.reading import Table, cells
from podlib.reading.headers import factor_named, split_header
from podlib.reading.units import LENGTH_UNITS, size_unit_named
from specimens.models import Inspection, Inspector, SpecimenSet

# The names by which a column of a file gives a part of the scope.
_COLUMN_NAMES = {
    "material": re.compile(r"((base|parent|specimen) )?(material|alloy)( (type|name|grade))?"),
    "geometry": re.compile(r"((specimen|part) )?geometry( type)?|feature( type)?|specimen type"),
    "flaw_type": re.compile(
        r"(flaw|defect|discontinuity|crack) ?(type|kind)|(type|kind) of (flaw|defect|crack)"
    ),
    "surface_condition": re.compile(r"surface( ?(condition|finish|state|preparation))?|finish"),
    THICKNESS: re.compile(
        r"((nominal|specimen|part|plate|panel|sheet|wall|section|material) ?)*(thickness|thk)( t)?"
    ),
}
_NUMBER_AND_UNIT = re.compile(r"(?P<number>[\d.,]+(e-?\d+)?)\s*(?P<unit>.*)")
_COLUMNS_KEPT = 1024

SPECIMEN_SET = "specimen set"  # as a predictor, it tells apart all that the sets state


@lru_cache(maxsize=_COLUMNS_KEPT)
def part_named(column: str) -> str:
    """The part of the scope that a column is about. It is empty for any other, such as the probe."""
    name, _ = split_header(factor_named(column))
    for part, pattern in _COLUMN_NAMES.items():
        if pattern.fullmatch(name):
            return part
    return ""


class Cell(NamedTuple):
    column: str
    text: str

    @property
    def number_and_unit(self) -> tuple[float | None, str]:
        """The unit is spelled as the cell, or else its header, gives it."""
        match = _NUMBER_AND_UNIT.fullmatch(self.text.strip())
        if match is None:
            return None, ""
        _, unit_of_column = split_header(factor_named(self.column))
        return cells.number_in(match["number"], "point"), match["unit"] or unit_of_column

    @property
    def states_unit(self) -> bool:
        _, unit = self.number_and_unit
        return bool(unit)


class Described(NamedTuple):
    """Flaws of one inspection that are described alike."""

    inspection: Inspection
    cells: tuple[Cell, ...]  # of the columns that are about the scope

    @property
    def specimen_set(self) -> SpecimenSet:
        return self.inspection.specimen_set

    def cells_about(self, part: str) -> list[Cell]:
        return [cell for cell in self.cells if part_named(cell.column) == part]


@dataclass(frozen=True)
class Group:
    """Flaws for which a result holds only together."""

    flaws: Sequence[Described]
    levels: Sequence[str]  # of the predictor
    own_names: dict[str, Sequence[str]]  # by part, where the method gives them. The sets then have no say

    def names(self, part: str) -> dict[str, str]:
        """By `same_words`."""
        if part in self.own_names:
            return by_words(self.own_names[part])
        in_columns = sorted({cell.text for each in self.flaws for cell in each.cells_about(part)})
        of_sets = [getattr(each.specimen_set, part) for each in self.flaws]
        return by_words([*in_columns, *of_sets])

    def has_gap(self, part: str) -> bool:
        """Whether some of the flaws say nothing of it."""
        if part in self.own_names:
            return False
        return not all(each.cells_about(part) or getattr(each.specimen_set, part) for each in self.flaws)


class Demonstrated:
    """The flaws that one analysis rests on. Given inspectors, only their readings count."""

    def __init__(self, analysis: Analysis, inspectors: Collection[Inspector]) -> None:
        table = analysis.frozen_data
        assert isinstance(table, Table), "a demonstration is of readings"
        self.analysis = analysis
        self.table = table
        self.basis: Basis = analysis.definition.evidence.accounts_for(table, analysis.typed_parameters)
        self._inspector_ids = {inspector.pk for inspector in inspectors}
        # The sources are in the order of the frozen inspections, two of which may be equal in everything.
        sources = analysis.sources.select_related("inspection__specimen_set")
        self._stored = {
            id(frozen): source.inspection for frozen, source in zip(table.inspections, sources, strict=True)
        }

    def described(self, readings: Iterable[FlawReading]) -> list[Described]:
        # Unlike a set, a dict keeps the order.
        distinct: dict[tuple[int, tuple[tuple[str, str], ...]], None] = {}
        for frozen, reading in readings:
            factors = frozen.factors | (reading.factors or {})
            about_scope = tuple(item for item in factors.items() if part_named(item[0]))
            distinct[id(frozen), about_scope] = None

        flaws = []
        for frozen_id, about_scope in distinct:
            inspection = self._stored[frozen_id]
            if self._inspector_ids and inspection.inspector_id not in self._inspector_ids:
                continue
            stated = tuple(Cell(column, text) for column, text in about_scope if not cells.is_missing(text))
            flaws.append(Described(inspection, stated))
        return flaws

    @cached_property
    def groups(self) -> list[Group]:
        """One for each level of a predictor that tells hardware apart. Otherwise all the flaws are one."""
        basis = self.basis
        part = part_named(basis.predictor)
        if basis.levels and (part in NAMED_PARTS or basis.predictor == SPECIMEN_SET):
            return [
                Group(self.described(readings), [level], own_names={part: [level]} if part else {})
                for level, readings in basis.levels.items()
            ]
        own_names = {}
        if basis.transferred:
            own_names = {"flaw_type": basis.transferred.flaw_types, "geometry": basis.transferred.geometries}
        return [Group(self.described(basis.readings), list(basis.levels), own_names)]

    def groups_for(self, claimed: Scope, *, except_for: str = "") -> list[Group]:
        """The groups that show the names of a scope, but for one part. A name that none shows is passed over.

        So a scope cannot take its material from one level, and its geometry or its thickness from another.
        """
        groups = self.groups
        for part in NAMED_PARTS:
            name = same_words(getattr(claimed, part))
            if name and part != except_for:
                groups = [group for group in groups if group.names(part).keys() == {name}] or groups
        return [group for group in groups if group.flaws]

    def geometries_as_analysed(self) -> dict[SpecimenSet, str]:
        """Of a transfer: the geometry that each set stated, by which its sites were coupons or the part."""
        if not self.basis.transferred or not self.table.set_kinds:
            return {}
        geometries = {}
        for frozen in self.table.inspections:
            if not frozen.readings:
                continue
            # A set may have been renamed since.
            name_then = self.table.sites[frozen.readings[0].site].specimen_set
            if geometry := self.table.set_kinds[name_then].geometry:
                geometries[self._stored[id(frozen)].specimen_set] = geometry
        return geometries


def thickness_in(cell: Cell, specimen_set: SpecimenSet) -> Scope | None:
    """The thickness in a cell, as a scope that states nothing else. It is None where that is unclear."""
    value, spelled = cell.number_and_unit
    if not value:
        return None
    if spelled:
        unit = size_unit_named(spelled)
    else:
        # A bare number is in the unit of its set, if it lies within the range of that set.
        unit = specimen_set.thickness_unit
        ends = specimen_set.scope.thickness_in(unit)
        if ends is None or not ends[0] <= value <= ends[1]:
            return None
    if unit is None or unit not in LENGTH_UNITS:
        return None
    return Scope(least_thickness=value, most_thickness=value, thickness_unit=unit)


def by_words(names: Iterable[str]) -> dict[str, str]:
    return {same_words(name): name for name in names if same_words(name)}
