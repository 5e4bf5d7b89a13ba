"""The findings on flaws that were missed although the curve says that they are found."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods.curves._common.data import Flaws, size_of
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import percent, some_of
from podlib.stats import binomial
from podlib.stats.repeats import readings_per_flaw

# A share of hits contradicts the curve where it is below the required POD with this confidence.
_CONFIDENCE = 0.95
_IMPROBABLE = 0.05
_LARGEST_TENTH = 0.9  # the quantile of size at which it starts


def check_large_misses(study: CurveStudy, model: PodModel) -> Iterator[Finding]:
    """Looks at the misses above a90. Some are expected there, but not many, and not of the largest flaws."""
    if model.estimate is None:
        return
    flaws = study.data.flaws
    parameters = study.parameters
    hit = flaws.indications(study.threshold)
    large_misses = ~hit & (flaws.sizes > model.estimate)
    if not large_misses.any():
        return

    above_bound = hit[flaws.sizes >= (model.upper or np.inf)]
    repeats = readings_per_flaw(flaws.site_numbers)
    if _is_surely_below(parameters.pod, above_bound.sum() / repeats, len(above_bound) / repeats):
        severity = Severity.BLOCKER
        remark = (
            f"Only {percent(float(above_bound.mean()))} of those above {parameters.bound_name} were hits."
        )
    elif _is_a_surprising_miss(flaws.sizes[large_misses].max(), flaws, model):
        severity = Severity.WARNING
        remark = "The largest flaws should not be missed, and a curve that rises to 100% can hide it."
    else:
        return
    listed = _largest_first(study, flaws.where(large_misses))
    text = f"Missed above {parameters.estimate_name}: {listed}. {remark} Find the cause."
    yield Finding("large_flaw_missed", severity, text)


def _is_surely_below(pod: float, hits: float, trials: float) -> bool:
    """Tells whether Clopper and Pearson's upper bound on the share of hits is below the POD."""
    return trials > 0 and binomial.upper_bound(hits, trials, _CONFIDENCE) < pod


def _is_a_surprising_miss(size: float, flaws: Flaws, model: PodModel) -> bool:
    """Tells whether a flaw is among the largest, or the curve makes a miss of so large a flaw improbable."""
    if size >= np.quantile(flaws.sizes, _LARGEST_TENTH):
        return True
    chance_of_no_miss = float(np.prod(model.pod(flaws.sizes[flaws.sizes >= size])))
    return 1 - chance_of_no_miss < _IMPROBABLE


def check_misses_above_range(study: CurveStudy) -> Iterator[Finding]:
    """A size range must not hide the miss of a larger flaw, because a90/95 is claimed for those too."""
    larger = [each for each in study.data.outside if size_of(each) > study.words.largest]
    missed = [each for each in larger if not each.indicates(study.threshold)]
    if missed:
        text = (
            f"Missed above the size range: {_largest_first(study, missed)}. The curve leaves that out, so it "
            "does not hold for larger flaws. Widen the range, or find the cause."
        )
        yield Finding("larger_flaw_missed", Severity.BLOCKER, text)


def _largest_first(study: CurveStudy, readings: list[Observation]) -> str:
    return some_of([study.named(each) for each in sorted(readings, key=size_of, reverse=True)])


def check_each_inspection(study: CurveStudy) -> Iterator[Finding]:
    """Looks for an inspection for which the pooled bound does not hold."""
    pooled_bound = study.upper
    if pooled_bound is None:
        return
    parameters = study.parameters
    target = parameters.target_size
    shortfalls = []
    severity = Severity.WARNING
    for name, model in study.by_inspection.items():
        estimate = model.estimate if model else None
        if estimate and estimate > pooled_bound:
            shortfalls.append(f"{name} has an {parameters.estimate_name} of {study.words.text(estimate)}")
            if target and estimate > target:
                severity = Severity.BLOCKER
            continue
        # An inspection that finds next to nothing has no curve, so its hits are counted too.
        flaws = study.data.by_inspection[name]
        above_bound = flaws.indications(study.threshold)[flaws.sizes >= pooled_bound]
        hits = int(above_bound.sum())
        if _is_surely_below(parameters.pod, hits, len(above_bound)):
            shortfalls.append(f"{name} found only {hits} of {len(above_bound)} larger flaws")

    if shortfalls:
        text = (
            f"{parameters.bound_name} describes the inspections together, but does not hold for each: "
            f"{some_of(shortfalls)}. Find the cause, or analyse them apart."
        )
        yield Finding("inspections_differ", severity, text)
