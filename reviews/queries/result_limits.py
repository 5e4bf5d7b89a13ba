"""The limits of a request's results that its scope does not state."""

from collections.abc import Sequence

from podlib.evidence.limits import Limit
from podlib.evidence.scope import Scope
from podlib.reading.units import can_convert, convert_size
from podlib.reports.numbers import given
from reviews.queries.specimen_groups import SPECIMEN_SET, Demonstrated, part_named

# These predictors name records of the study, and nothing that an inspection in service could keep to.
_NO_CONDITIONS = ("", SPECIMEN_SET, "inspection")


def limits_of(demonstrations: Sequence[Demonstrated], scope: Scope) -> tuple[Limit, ...]:
    """The values of each predictor, unless it is a part of the scope that is stated."""
    limits = []
    for demonstrated in demonstrations:
        basis = demonstrated.basis
        part = part_named(basis.predictor)
        if basis.predictor in _NO_CONDITIONS or (part and getattr(scope, part)):
            continue
        if basis.evaluated:
            ends = dict.fromkeys(given(value) for value in basis.evaluated)
            limits.append(Limit(basis.predictor, " to ".join(ends)))
        else:
            limits.append(Limit(basis.predictor, " or ".join(f'"{level}"' for level in basis.levels)))
    return tuple(dict.fromkeys(limits))


def largest_flaw_size(demonstrations: Sequence[Demonstrated], scope: Scope, unit: str) -> float | None:
    """The size at which the first of the results ends. It is None where all hold for any larger flaw."""
    ends = []
    for demonstrated in demonstrations:
        basis = demonstrated.basis
        table = demonstrated.table
        if not basis.ends_at_largest_flaw or not can_convert(table.size_unit, unit):
            continue
        levels = [level for group in demonstrated.groups_for(scope) for level in group.levels]
        for readings in [basis.levels[level] for level in levels] or [basis.readings]:
            largest = max(table.sites[each.reading.site].size or 0 for each in readings)
            ends.append(convert_size(largest, table.size_unit, unit) or largest)
    return min(ends, default=None)
