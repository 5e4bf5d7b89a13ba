"""The findings on inspections that differ from each other, although one curve pools them."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.methods._common.departures import departure
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.miss_checks import is_surely_below
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import some_of
from podlib.stats.arrays import Floats, Indices

_SIGNIFICANCE_OF_OFFSETS = 0.01
_USE_POPULATION = (
    "If the inspections are by three or more inspectors, the method population gives a size that holds for "
    "all inspectors."
)


class _Shortfall(NamedTuple):
    """An inspection for which the pooled bound does not seem to hold."""

    inspection: str
    text: str
    is_beyond_chance: bool
    misses_target: bool = False  # even by its best estimate


def check_inspections(study: CurveStudy) -> Iterator[Finding]:
    offset_p = _offset_p(study.data.flaws)
    if study.calibration and offset_p < _SIGNIFICANCE_OF_OFFSETS:
        yield _offset(study, offset_p)
    if study.upper is not None:
        yield from _check_each_inspection(study, study.upper, offset_p)


def _offset(study: CurveStudy, p: float) -> Finding:
    text = (
        "Some inspections read every flaw higher than others do. The bounds hold for these inspections, "
        "and less often for a new inspector or probe. Test more of them, or qualify each. "
        f"{_USE_POPULATION}"
    )
    # Only these two bounds promise to hold as often as they say.
    headline_promises = study.model is not None and study.model.kind in ("calibrated", "robust")
    is_a_warning = headline_promises and p < study.warning_level
    return Finding("inspections_offset", Severity.WARNING if is_a_warning else Severity.INFO, text)


def _check_each_inspection(study: CurveStudy, headline: float, offset_p: float) -> Iterator[Finding]:
    """Looks for an inspection for which the pooled bound does not hold."""
    shortfalls = []
    for name in study.by_inspection:
        shortfall = _estimate_above_bound(study, name, headline)
        if shortfall is None:
            # An inspection that finds next to nothing has no curve, so its hits are counted too.
            shortfall = _too_few_hits(study, name, headline)
        if shortfall is not None:
            shortfalls.append(shortfall)
    if not shortfalls:
        return

    text = (
        f"{study.parameters.bound_name} describes the inspections together, but does not hold for each: "
        f"{some_of([each.text for each in shortfalls])}. Find the cause, or analyse them apart. "
        f"{_USE_POPULATION}"
    )
    if any(each.misses_target for each in shortfalls):
        yield Finding("inspections_differ", Severity.BLOCKER, text)
        return
    is_beyond_chance = offset_p < study.warning_level or any(each.is_beyond_chance for each in shortfalls)
    is_harmless = all(study.is_surely_met_by(study.by_inspection[each.inspection]) for each in shortfalls)
    yield departure("inspections_differ", text, is_beyond_chance=is_beyond_chance, is_harmless=is_harmless)


def _confidence_of_each(study: CurveStudy) -> float:
    """The inspections share one test's chance of a false alarm."""
    return 1 - study.warning_level / len(study.by_inspection)


def _estimate_above_bound(study: CurveStudy, name: str, headline: float) -> _Shortfall | None:
    model = study.by_inspection[name]
    if model is None or model.estimate is None:
        return None
    pooled_bound = headline
    line_bound = study.bounds["mh1823a"]
    if model.kind == "robust" and model.bent is None and line_bound is not None:
        # Where the signal bends, the estimate of a straight line compares only with a line's bound.
        pooled_bound = max(headline, line_bound)
    if model.estimate <= pooled_bound:
        return None
    target = study.parameters.target_size
    return _Shortfall(
        inspection=name,
        text=f"{name} has an {study.parameters.estimate_name} of {study.words.text(model.estimate)}",
        is_beyond_chance=model.falls_short_at(pooled_bound, _confidence_of_each(study)),
        misses_target=target is not None and model.estimate > target,
    )


def _too_few_hits(study: CurveStudy, name: str, headline: float) -> _Shortfall | None:
    flaws = study.data.by_inspection[name]
    above_bound = flaws.indications(study.threshold)[flaws.sizes >= headline]
    hits = int(above_bound.sum())
    trials = len(above_bound)
    pod = study.parameters.pod
    if not is_surely_below(pod, hits, trials):
        return None
    return _Shortfall(
        inspection=name,
        text=f"{name} found only {hits} of {trials} larger flaws",
        is_beyond_chance=is_surely_below(pod, hits, trials, _confidence_of_each(study)),
    )


def _offset_p(flaws: Flaws) -> float:
    """Tests by Friedman's ranks within each flaw, which suit any transform and both kinds of reading."""
    has_repeats = len(flaws.readings) > flaws.site_count
    if not has_repeats:
        return 1.0
    values = flaws.levels
    is_a_call = np.isnan(values)
    if is_a_call.any():
        # A hit ranks as 1, and a miss as 0.
        values = np.where(is_a_call, flaws.indications(None), values)
    ranks = _centred_ranks(values, flaws.site_numbers)
    sum_of_squares = float(ranks @ ranks)
    if sum_of_squares == 0:
        # Every inspection read every flaw alike.
        return 1.0

    identities = [id(observation.inspection) for observation in flaws.readings]
    _, inspection_numbers = np.unique(identities, return_inverse=True)
    rank_sums = np.bincount(inspection_numbers, ranks)
    df = len(rank_sums) - 1
    statistic = df * (rank_sums @ rank_sums) / sum_of_squares
    return float(special.chdtrc(df, statistic))


def _centred_ranks(values: Floats, flaw: Indices) -> Floats:
    """Gives for each reading how many of its flaw's readings lie below it, less how many lie above."""
    # One whole number for each reading, which sorts by flaw and then by value.
    distinct, value_number = np.unique(values, return_inverse=True)
    keys = flaw * len(distinct) + value_number
    ordered = np.sort(keys)
    # In that order, each flaw's readings run from its start to its end.
    counts = np.bincount(flaw)
    ends = np.cumsum(counts)
    starts = ends - counts
    below = np.searchsorted(ordered, keys, side="left") - starts[flaw]
    above = ends[flaw] - np.searchsorted(ordered, keys, side="right")
    return np.asarray(below - above, dtype=float)
