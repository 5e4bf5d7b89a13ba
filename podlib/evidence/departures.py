"""Compares the analyses of a demonstration with its plan. It knows a method only by its parameters."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from podlib.evidence.background import Departure
from podlib.evidence.content import Request
from podlib.evidence.plan import NOT_STATED, Plan, fixed_parameters, range_in_words, value_in_words
from podlib.evidence.scope import NAMED_PARTS, Scope, same_words
from podlib.methods import method_named
from podlib.methods.method import AnyMethod
from podlib.methods.parameters import Parameters
from podlib.reading.headers import role_named
from podlib.reading.options import Role
from podlib.reading.parameters import fields_of
from podlib.reading.table import Outcome, Site, Table
from podlib.reading.units import can_convert, convert_size, size_word
from podlib.reports.numbers import given, some_of, with_unit

# Flaws are made to nominal sizes and measured afterwards, so an end of their range may be off by this share.
SIZE_TOLERANCE = 0.1
_ROUNDING = 1e-9  # converting a size to another unit and back is no departure
_MOST_LEVELS = 20  # in a cell of the table
# Exclusions have a row of their own, and other thresholds to evaluate only add a table to the report.
_NO_DEPARTURE = ("exclude", "evaluate_at")


@dataclass(frozen=True)
class Analysed:
    """One analysis of a demonstration, as far as a plan bears on it."""

    id: int
    method: AnyMethod
    parameters: Parameters
    table: Table

    @cached_property
    def sites_by_inspector(self) -> dict[str, set[int]]:
        """The sites that each inspector read, and that the analysis used. Each is an index of the table."""
        sites = defaultdict(set)
        for inspection in self.table.inspections:
            for reading in inspection.readings:
                if reading.outcome != Outcome.NOT_INSPECTED and self._uses(self.table.sites[reading.site]):
                    sites[inspection.inspector].add(reading.site)
        return sites

    def _uses(self, site: Site) -> bool:
        if site.size is None:
            return True
        least = getattr(self.parameters, "size_min", None) or 0
        most = getattr(self.parameters, "size_max", None) or math.inf
        return least <= site.size <= most

    @property
    def sites(self) -> list[Site]:
        indices = set().union(*self.sites_by_inspector.values())
        return [self.table.sites[index] for index in indices]


def departures_of_request(planned: Request, asked: Request) -> Iterator[Departure]:
    """Where the request to the board is not that of the plan."""
    # A plan with no threshold leaves it to be found from the data. A failure asks for no threshold or size.
    if asked.flaw_size is not None:
        if planned.threshold is not None and asked.threshold != planned.threshold:
            yield _other_threshold("Decision threshold", planned, asked.threshold, asked.signal_unit)
        if not _is_target(planned, asked.flaw_size, asked.size_unit):
            yield _other_size("Flaw size", planned, asked.flaw_size, asked.size_unit)

    planned_scope = planned.applies_to or Scope()
    scope = asked.applies_to or Scope()
    for part, label in NAMED_PARTS.items():
        planned_name = getattr(planned_scope, part)
        name = getattr(scope, part)
        if same_words(planned_name) != same_words(name):
            yield Departure(part, label, planned_name or NOT_STATED, name or NOT_STATED)
    if planned_scope.thickness_in("mm") != scope.thickness_in("mm"):
        planned_thickness = planned_scope.thickness or NOT_STATED
        yield Departure("thickness", "Thickness", planned_thickness, scope.thickness or NOT_STATED)


def _other_threshold(what: str, planned: Request, threshold: float | None, unit: str) -> Departure:
    assert planned.threshold is not None
    actual = "None" if threshold is None else with_unit(given(threshold), unit)
    return Departure("threshold", what, with_unit(given(planned.threshold), planned.signal_unit), actual)


def _is_target(planned: Request, size: float | None, unit: str) -> bool:
    if size is None or not can_convert(unit, planned.size_unit):
        return False
    converted = convert_size(size, unit, planned.size_unit)
    return math.isclose(converted or 0, planned.flaw_size or 0, rel_tol=_ROUNDING)


def _other_size(what: str, planned: Request, size: float, unit: str) -> Departure:
    target = with_unit(given(planned.flaw_size or 0), planned.size_unit)
    return Departure("flaw_size", what, target, with_unit(given(size), unit))


def departures_of_analyses(planned: Request, asked: Request, analyses: Sequence[Analysed]) -> list[Departure]:
    """Where the data, or the way in which it was analysed, is not that of the plan."""
    plan = planned.plan
    assert plan is not None, "only the request of a plan is compared with"
    departures: list[Departure] = []
    for analysed in analyses:
        of_one = [
            *_of_requirement(planned, asked, analysed),
            *_of_method(plan, analysed),
            *_of_numbers(plan, analysed),
            *_of_sizes(planned, plan, analysed),
        ]
        for each in of_one:
            # Only where there are several must the table say which analysis is meant.
            what = f"{each.what}, in analysis {analysed.id}" if len(analyses) > 1 else each.what
            departures.append(Departure(each.aspect, what, each.planned, each.actual))
    # Inspectors and the levels of a variable may be analysed apart, so these count over all the analyses.
    departures.extend(_of_inspectors(plan, analyses))
    departures.extend(_of_variables(plan, analyses))
    return departures


def _of_requirement(planned: Request, asked: Request, analysed: Analysed) -> Iterator[Departure]:
    """What the analysis was judged at. What merely repeats the request has its row already."""
    table = analysed.table
    threshold = analysed.parameters.decision_threshold
    is_fixed = planned.threshold is not None and threshold is not None
    if is_fixed and threshold not in (planned.threshold, asked.threshold):
        yield _other_threshold("Threshold of the analysis", planned, threshold, table.signal_unit)

    size = analysed.parameters.required_size
    unit = table.size_unit or planned.size_unit
    if size is not None and not _is_target(planned, size, unit) and not _is_target(asked, size, unit):
        yield _other_size("Required flaw size of the analysis", planned, size, unit)


def _of_method(plan: Plan, analysed: Analysed) -> Iterator[Departure]:
    method = analysed.method
    planned_method = method_named(plan.method)
    if method.name != plan.method:
        yield Departure("method", "Method of analysis", planned_method.title, method.title)

    # With another method, the parameters that both have are still compared, such as the confidence.
    planned_fields = {parameter.name: parameter for parameter in fixed_parameters(planned_method)}
    used = analysed.parameters.to_json()
    for parameter in fixed_parameters(method):
        name = parameter.name
        if name not in planned_fields:
            continue
        value = plan.parameters.get(name, planned_fields[name].default)
        if value is None:
            value = analysed.table.defaults.get(name)  # such as the procedure's recording floor
        if used[name] != value:
            planned_words = value_in_words(planned_fields[name], value)
            yield Departure(name, parameter.title, planned_words, value_in_words(parameter, used[name]))

    # A plan cannot state these, so it means them to be empty. An inspector's own threshold is one.
    for parameter in fields_of(method.parameters):
        is_list = parameter.kind in ("array", "object") and parameter.name not in _NO_DEPARTURE
        if is_list and used[parameter.name]:
            yield Departure(parameter.name, parameter.title, "None", _listed(used[parameter.name]))

    if exclusions := method.evidence.exclusions(analysed.parameters):
        yield Departure("exclusions", "Readings that were excluded", "None", str(len(exclusions)))


def _listed(values: list[object] | dict[str, object]) -> str:
    if isinstance(values, dict):
        return some_of([f"{name}: {value}" for name, value in values.items()], _MOST_LEVELS)
    return some_of([str(value) for value in values], _MOST_LEVELS)


def _of_numbers(plan: Plan, analysed: Analysed) -> Iterator[Departure]:
    """More flaws are a departure too: testing until the result passes is not the test that was planned."""
    yield from _of_number("flaws", "Flaws", plan.flaws, analysed, flawed=True)
    yield from _of_number("unflawed", "Unflawed sites", plan.unflawed_sites, analysed, flawed=False)


def _of_number(
    name: str, what: str, planned: int, analysed: Analysed, *, flawed: bool
) -> Iterator[Departure]:
    """`name` is that of the parameter which gives the number where an analysis is of stated counts."""
    if analysed.table.has_data:
        total = sum(site.flawed == flawed for site in analysed.sites)
    else:
        total = getattr(analysed.parameters, name, None) or 0
    if total != planned:
        yield Departure(name, what, str(planned), str(total))
        return

    # MIL-HDBK-1823 4.3.1.2 has the whole set inspected at each test condition.
    for inspector, indices in analysed.sites_by_inspector.items():
        own = sum(analysed.table.sites[index].flawed == flawed for index in indices)
        if inspector and own < planned:
            yield Departure(name, f"{what} that {inspector} read", str(planned), str(own))


def _of_sizes(planned: Request, plan: Plan, analysed: Analysed) -> Iterator[Departure]:
    table = analysed.table
    dimension = size_word(table.size_basis, table.size_unit)
    if table.size_unit and dimension != planned.size_basis:
        yield Departure("size_basis", "Flaws are sized by", planned.size_basis, dimension)
    if plan.smallest_flaw is None or plan.largest_flaw is None:
        return

    planned_range = plan.size_range(planned.size_unit)
    sizes = [site.size for site in analysed.sites if site.size is not None]
    if not sizes or not table.size_unit:
        yield Departure("sizes", "Range of flaw sizes", planned_range, "Not known")
        return
    ends = ((plan.smallest_flaw, min(sizes)), (plan.largest_flaw, max(sizes)))
    if not all(_is_near(nominal, planned.size_unit, size, table.size_unit) for nominal, size in ends):
        actual_range = range_in_words(min(sizes), max(sizes), table.size_unit)
        yield Departure("sizes", "Range of flaw sizes", planned_range, actual_range)


def _is_near(nominal: float, planned_unit: str, size: float, unit: str) -> bool:
    if not can_convert(unit, planned_unit):
        return False
    converted = convert_size(size, unit, planned_unit) or 0
    return abs(converted - nominal) <= nominal * (SIZE_TOLERANCE + _ROUNDING)


def _inspectors_in(analyses: Sequence[Analysed]) -> set[str]:
    return {code for analysed in analyses for code in analysed.sites_by_inspector if code}


def _of_inspectors(plan: Plan, analyses: Sequence[Analysed]) -> Iterator[Departure]:
    count = len(_inspectors_in(analyses))
    # Readings that name nobody were still taken by somebody.
    if max(count, 1) != plan.inspectors:
        yield Departure("inspectors", "Inspectors", str(plan.inspectors), str(count or "None are named"))


def _of_variables(plan: Plan, analyses: Sequence[Analysed]) -> Iterator[Departure]:
    found = _levels_in(analyses)
    for name, planned_levels in plan.variables.items():
        levels = found.pop(same_words(name), set())
        if role_named(name) is Role.INSPECTOR:
            levels = _inspectors_in(analyses)
        if {same_words(level) for level in levels} != {same_words(level) for level in planned_levels}:
            actual = some_of(sorted(levels), _MOST_LEVELS) if levels else "Not recorded"
            yield Departure("variable", f"Test variable: {name}", ", ".join(planned_levels), actual)
    for name, levels in found.items():
        if len(levels) > 1:
            actual = some_of(sorted(levels), _MOST_LEVELS)
            yield Departure("variable", f"Test variable: {name}", "Not in the plan", actual)


def _levels_in(analyses: Sequence[Analysed]) -> dict[str, set[str]]:
    """The levels of each factor of the inspections and their readings, by the factor's `same_words`."""
    levels = defaultdict(set)
    for analysed in analyses:
        for inspection in analysed.table.inspections:
            for factors in (inspection.factors, *(reading.factors or {} for reading in inspection.readings)):
                for name, level in factors.items():
                    levels[same_words(name)].add(level)
    return levels
