"""What the specimens of a request say about the hardware that they stand for."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from analyses.models import Analysis
from podlib.evidence.scope import NAMED_PARTS, THICKNESS, Scope
from podlib.reading.table import format_exact
from reviews.queries.set_facts import SetFacts, fact_of
from reviews.queries.specimen_groups import Cell, Demonstrated, Described, part_named, thickness_in
from specimens.models import Inspector, SpecimenSet


@dataclass
class Names:
    """What the specimens say of one part of a scope, such as the material. Names are kept by `same_words`."""

    # The evidence holds only for these together, because their specimens were not judged apart.
    pooled: dict[str, str] = field(default_factory=dict)
    # For each analysis that accounts for this factor, the levels that it holds for, each alone.
    accounted: list[dict[str, str]] = field(default_factory=list)
    has_gap: bool = False  # some specimens say nothing of it

    @property
    def shown(self) -> dict[str, str]:
        """The names for which all the evidence holds."""
        if len(self.pooled) > 1:
            return {}
        demands = [names for names in (self.pooled, *self.accounted) if names]
        if not demands:
            return {}
        first, *others = demands
        return {key: name for key, name in first.items() if all(key in other for other in others)}

    @property
    def mentioned(self) -> list[str]:
        """Every name that occurs."""
        names = dict(self.pooled)
        for levels in self.accounted:
            names = levels | names
        return sorted(names.values())


@dataclass
class SpecimenScope:
    """All that the specimens say. Of a predictor's levels, only those count that `claimed` is about."""

    claimed: Scope
    demonstrations: list[Demonstrated]
    names: dict[str, Names] = field(default_factory=lambda: {part: Names() for part in NAMED_PARTS})
    # By the id of an inspector, or under None for all, each thickness as a scope that states nothing else.
    inspected: dict[int | None, list[Scope]] = field(default_factory=lambda: defaultdict(list))
    thickness_has_gap: bool = False
    unclear_thicknesses: list[Cell] = field(default_factory=list)
    # Each set with flaws that count, and the parts of the scope that were taken from it.
    sets: dict[SpecimenSet, set[str]] = field(default_factory=lambda: defaultdict(set))

    @cached_property
    def thicknesses(self) -> list[Scope]:
        """From the thinnest specimen to the thickest. In a qualification, each inspector has their own."""
        return [_span_of(scopes) for scopes in self.inspected.values()]

    @property
    def set_facts(self) -> SetFacts:
        """What the claimed scope, or a transfer, took from the description of each set."""
        facts: SetFacts = defaultdict(dict)
        for specimen_set, parts in self.sets.items():
            for part in sorted(parts):
                if getattr(self.claimed, part):
                    facts[str(specimen_set.pk)][part] = fact_of(specimen_set.scope, part)
        for demonstrated in self.demonstrations:
            for specimen_set in demonstrated.geometries_as_analysed():
                facts[str(specimen_set.pk)]["geometry"] = fact_of(specimen_set.scope, "geometry")
        return dict(facts)

    @property
    def scope(self) -> Scope:
        """The scope that they show. A part on which they are silent, or differ, is left empty."""
        values = {}
        for part, names in self.names.items():
            if len(names.shown) == 1:
                (values[part],) = names.shown.values()
        thickness = self.common_thickness
        return Scope(
            **values,
            least_thickness=thickness.least_thickness,
            most_thickness=thickness.most_thickness,
            thickness_unit=thickness.thickness_unit,
        )

    @property
    def common_thickness(self) -> Scope:
        """The range that every inspector's specimens span. It is empty where there is none."""
        unit, least_ends, most_ends = _ends_of(self.thicknesses)
        if not unit or max(least_ends) > min(most_ends):
            return Scope()
        return Scope(least_thickness=max(least_ends), most_thickness=min(most_ends), thickness_unit=unit)


def specimen_scope(
    analyses: Sequence[Analysis], inspectors: Sequence[Inspector] = (), claimed: Scope | None = None
) -> SpecimenScope:
    """What the flawed specimens of the demonstrations say. Given inspectors, only their readings count."""
    of_detection = [analysis for analysis in analyses if analysis.definition.evidence.of == "detection"]
    demonstrations = [Demonstrated(analysis, inspectors) for analysis in of_detection]
    specimens = SpecimenScope(claimed or Scope(), demonstrations)
    for demonstrated in demonstrations:
        for part in NAMED_PARTS:
            _add_names(specimens, demonstrated, part)
        for flaws in _flaws_that_show_thickness(demonstrated, specimens.claimed):
            judged = flaws.inspection.inspector_id if inspectors else None
            _add_thickness(specimens, flaws, judged)
    return specimens


def _add_names(specimens: SpecimenScope, demonstrated: Demonstrated, part: str) -> None:
    known = specimens.names[part]
    groups = demonstrated.groups_for(specimens.claimed, except_for=part)
    alone: dict[str, str] = {}
    together: dict[str, str] = {}
    for group in groups:
        names = group.names(part)
        together |= names
        if len(names) == 1:
            alone |= names
    if len(groups) > 1 and alone:
        known.accounted.append(alone)
    else:
        known.pooled = together | known.pooled

    for group in demonstrated.groups_for(specimens.claimed):
        known.has_gap = known.has_gap or group.has_gap(part)
        if part not in group.own_names:
            for flaws in group.flaws:
                specimens.sets[flaws.specimen_set].add(part)


def _flaws_that_show_thickness(demonstrated: Demonstrated, claimed: Scope) -> list[Described]:
    basis = demonstrated.basis
    if basis.transferred:
        return demonstrated.described(basis.transferred.in_part)
    flaws = [each for group in demonstrated.groups_for(claimed) for each in group.flaws]
    if not basis.evaluated or part_named(basis.predictor) != THICKNESS:
        return flaws
    # As a predictor, it holds only at the values that were evaluated, whichever were tested.
    evaluated = tuple(Cell(basis.predictor, format_exact(value)) for value in basis.evaluated)
    return [each._replace(cells=evaluated) for each in flaws]


def _add_thickness(specimens: SpecimenScope, flaws: Described, judged: int | None) -> None:
    """A column gives each flaw's own thickness, and so goes before the range of its set."""
    specimen_set = flaws.specimen_set
    in_columns = flaws.cells_about(THICKNESS)
    for cell in in_columns:
        if thickness := thickness_in(cell, specimen_set):
            specimens.inspected[judged].append(thickness)
        else:
            specimens.unclear_thicknesses.append(cell)
    if not all(cell.states_unit for cell in in_columns) or not in_columns:
        specimens.sets[specimen_set].add(THICKNESS)
    if in_columns:
        return
    if specimen_set.scope.thickness:
        specimens.inspected[judged].append(specimen_set.scope)
    else:
        specimens.thickness_has_gap = True


def _span_of(scopes: list[Scope]) -> Scope:
    unit, least_ends, most_ends = _ends_of(scopes)
    return Scope(least_thickness=min(least_ends), most_thickness=max(most_ends), thickness_unit=unit)


def _ends_of(scopes: list[Scope]) -> tuple[str, list[float], list[float]]:
    """The first unit of thickness and, in it, the least and the most of each range that is stated."""
    unit = next((scope.thickness_unit for scope in scopes if scope.thickness), "")
    least_ends = []
    most_ends = []
    for scope in scopes:
        if ends := scope.thickness_in(unit):
            least, most = ends
            least_ends.append(least)
            most_ends.append(most)
    return unit, least_ends, most_ends
