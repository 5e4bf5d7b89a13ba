"""What the specimens of a request say about the hardware that they stand for."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.db.models import Exists, OuterRef

from analyses.models import Analysis
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.scope import NAMED_PARTS, Scope, same_words
from specimens.models import Inspection, Inspector, Site, SpecimenSet

# The names by which a column of a file gives a part of the scope.
_COLUMN_NAMES = {
    "material": re.compile(r"((base|parent|specimen) )?(material|alloy)( (type|name|grade))?"),
    "geometry": re.compile(r"((specimen|part) )?geometry( type)?|feature( type)?|specimen type"),
    "flaw_type": re.compile(
        r"(flaw|defect|discontinuity|crack) ?(type|kind)|(type|kind) of (flaw|defect|crack)"
    ),
    "surface_condition": re.compile(r"surface( ?(condition|finish|state|preparation))?|finish"),
}


@dataclass
class Names:
    """What the specimens say of one part of a scope, such as the material. Names are kept by `same_words`."""

    # The evidence holds only for these together, because their specimens were not judged apart.
    pooled: dict[str, str] = field(default_factory=dict)
    # For each analysis that accounts for this factor, the levels that it holds for, each alone.
    accounted: list[dict[str, str]] = field(default_factory=list)
    # Some specimens say nothing of it, or a result was carried over to other hardware.
    has_gap: bool = False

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


@dataclass(frozen=True)
class SpecimenScope:
    """All that the specimens say."""

    sets: list[SpecimenSet]
    names: dict[str, Names]  # by the field of the scope
    # The thicknesses that were inspected, as scopes that state nothing else. Each inspector has their own.
    thicknesses: list[Scope]
    thickness_has_gap: bool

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


def specimen_scope(analyses: Sequence[Analysis], inspectors: Sequence[Inspector] = ()) -> SpecimenScope:
    """What the flawed specimens of the demonstrations say. Given inspectors, only their readings count."""
    names = {part: Names() for part in NAMED_PARTS}
    sets_by_inspector: dict[int | None, list[SpecimenSet]] = defaultdict(list)
    all_sets = []
    for analysis in analyses:
        if analysis.definition.evidence.of != "detection":
            continue
        inspections = _inspections_of_flaws(analysis, inspectors)
        sets = list(dict.fromkeys(inspection.specimen_set for inspection in inspections))
        all_sets.extend(sets)
        _add_names(names, analysis, sets, [inspector.code for inspector in inspectors])
        for inspection in inspections:
            judged = inspection.inspector_id if inspectors else None
            sets_by_inspector[judged].append(inspection.specimen_set)

    spans = [_span_of(sets) for sets in sets_by_inspector.values()]
    return SpecimenScope(
        sets=list(dict.fromkeys(all_sets)),
        names=names,
        thicknesses=[span for span in spans if span.thickness],
        thickness_has_gap=any(not specimen_set.scope.thickness for specimen_set in all_sets),
    )


def _inspections_of_flaws(analysis: Analysis, inspectors: Sequence[Inspector]) -> list[Inspection]:
    has_flaws = Exists(Site.objects.filter(specimen_set=OuterRef("specimen_set"), flawed=True))
    inspections = analysis.inspections.filter(has_flaws).select_related("specimen_set").order_by("pk")
    if inspectors:
        inspections = inspections.filter(inspector__in=inspectors)
    return list(inspections)


def _add_names(
    names: dict[str, Names], analysis: Analysis, sets: list[SpecimenSet], codes: list[str]
) -> None:
    """Add what one analysis says: by its method, by the columns of its files, and by its sets."""
    evidence = analysis.definition.evidence
    accounted = {}
    for factor, own_levels in evidence.accounts_for(
        analysis.typed_results, analysis.typed_parameters
    ).items():
        accounted[_part_named(factor)] = own_levels
    in_columns = defaultdict(list)
    for factor, levels in FrozenInputs(analysis.inputs).levels_of_flaws(codes).items():
        in_columns[_part_named(factor)].extend(sorted(levels))

    for part, known in names.items():
        if part in accounted:
            if accounted[part]:
                known.accounted.append(_by_words(accounted[part]))
            else:
                known.has_gap = True
            continue
        of_sets = [getattr(specimen_set, part) for specimen_set in sets]
        known.pooled = _by_words([*in_columns[part], *of_sets]) | known.pooled
        if not all(of_sets) and not in_columns[part]:
            known.has_gap = True


def _part_named(factor: str) -> str:
    """The field of the scope that a factor is about. It is empty for any other, such as the probe."""
    words = same_words(re.sub(r"[_-]", " ", factor))
    for part, pattern in _COLUMN_NAMES.items():
        if pattern.fullmatch(words):
            return part
    return ""


def _by_words(names: Sequence[str]) -> dict[str, str]:
    return {same_words(name): name for name in names if same_words(name)}


def _span_of(sets: list[SpecimenSet]) -> Scope:
    """From the thinnest of the sets to the thickest."""
    unit, least_ends, most_ends = _ends_of([specimen_set.scope for specimen_set in sets])
    if not unit:
        return Scope()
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
