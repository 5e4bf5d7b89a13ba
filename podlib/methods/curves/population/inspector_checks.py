"""The findings on the inspectors: how many there are, and who stands out."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import special

from podlib.methods._common.factor_levels import Levels
from podlib.methods._common.false_calls import FalseCalls, check_open_calls
from podlib.methods._common.groups import inspections_by_group
from podlib.methods.curves.population.data import THRESHOLD_COLUMN, readings_by_inspector
from podlib.methods.curves.population.identity_checks import check_identities
from podlib.methods.curves.population.study import PopulationStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import p_value, some_of
from podlib.stats.arrays import Floats

RECOMMENDED_INSPECTORS = 10
_SIGNIFICANCE = 0.01
_SIGNIFICANCE_OF_THE_STRONGEST = 0.05  # that finding only explains a wide bound
_FEWEST_FOR_AN_OUTLIER = 5


def check_inspectors(study: PopulationStudy) -> Iterator[Finding]:
    yield from _check_count(study)
    yield from check_identities(study.data)
    yield from _check_own_bounds(study)
    yield from _check_target(study)
    yield from _check_outlier(study)
    yield from _check_scatter(study)
    yield from _check_false_calls(study)
    yield from _check_thresholds(study)


def _check_count(study: PopulationStudy) -> Iterator[Finding]:
    count = len(study.data.inspectors)
    if count < RECOMMENDED_INSPECTORS:
        text = (
            f"There are only {count} inspectors. The bounds allow for that and are wide, but so few cannot "
            f"show whether some inspectors are far worse than the rest. "
            f"Test {RECOMMENDED_INSPECTORS} or more."
        )
        yield Finding("few_inspectors", Severity.WARNING, text)
    if study.data.without_readings:
        text = (
            f"No reading of a flaw is left for {some_of(list(study.data.without_readings))}, so the result "
            "says nothing of them. If they did worse than the others, it is too favourable."
        )
        yield Finding("inspector_left_out", Severity.WARNING, text)


def _check_own_bounds(study: PopulationStudy) -> Iterator[Finding]:
    lacking = [
        f"{own.inspector.name} {own.lacks_bound_because}" for own in study.own_curves if own.upper is None
    ]
    if not lacking:
        return
    text = (
        f"Not every inspector has an {study.parameters.bound_name} of their own: {some_of(lacking)}. So "
        "there is no tolerance size, because one from the others alone would not describe all inspectors."
    )
    if study.fit:
        text += " Their readings count in the population's bounds, as those of the others do."
    yield Finding("inspector_without_bound", Severity.WARNING, text)


def _check_target(study: PopulationStudy) -> Iterator[Finding]:
    """Names the inspectors who miss a size that the population meets, even by their best estimate."""
    target = study.parameters.target_size
    if target is None or study.sizes.upper is None or study.sizes.upper > target:
        return
    weaker = [
        f"{own.inspector.name} has an {study.parameters.estimate_name} of {study.words.text(own.estimate)}"
        for own in study.own_curves
        if own.estimate is not None and own.estimate > target
    ]
    if weaker:
        text = f"The required size is met on average, but not by each: {some_of(weaker)}. Find the cause."
        yield Finding("inspector_misses_target", Severity.WARNING, text)


def _check_outlier(study: PopulationStudy) -> Iterator[Finding]:
    """Grubbs' test of the weakest and of the strongest, because the bounds take inspectors as normal."""
    count = len(study.data.inspectors)
    if study.scatter is None or count < _FEWEST_FOR_AN_OUTLIER:
        return
    posterior = study.scatter.fit.posterior
    intercepts, slopes = np.split(posterior.weights @ posterior.lines, 2)
    heights = intercepts + slopes * (study.scatter.x - posterior.centre)

    weakest = int(np.argmin(heights))
    p = _p_of_lowest(heights)
    if p < _SIGNIFICANCE:
        text = (
            f"{study.data.inspectors[weakest].name} does far worse than the other inspectors ({p_value(p)}). "
            "If more inspectors are like that, the bounds hold less often than stated. Find the cause."
        )
        yield Finding("unusual_inspector", Severity.WARNING, text)

    strongest = int(np.argmax(heights))
    p = _p_of_lowest(-heights)
    if p < _SIGNIFICANCE_OF_THE_STRONGEST:
        text = (
            f"{study.data.inspectors[strongest].name} does far better than the other inspectors "
            f"({p_value(p)}). That widens the bounds, because the model then expects others who are as far "
            "below. Check that inspector's gain, threshold and false calls."
        )
        yield Finding("strong_inspector", Severity.INFO, text)


def _p_of_lowest(heights: Floats) -> float:
    lowest = int(np.argmin(heights))
    others = np.delete(heights, lowest)
    error = others.std(ddof=1) * math.sqrt(1 + 1 / len(others))
    if error == 0:
        return 1.0
    return len(heights) * float(special.stdtr(len(heights) - 2, (heights[lowest] - others.mean()) / error))


def _check_false_calls(study: PopulationStudy) -> Iterator[Finding]:
    """The pooled rate hides one inspector who finds flaws by calling too much."""
    inspectors = study.data.inspectors
    everyone = inspections_by_group(study.data.whole.table, "inspector")
    noise = readings_by_inspector(study.data.whole.noise, everyone)
    excessive = []
    for inspector in inspectors:
        own = FalseCalls.among(
            noise.get(inspector.name, []), inspector.threshold, study.parameters.confidence
        )
        if own and own.surely_high:
            excessive.append(f"{inspector.name} made {own.seen}")
    if excessive:
        text = (
            f"{some_of(excessive)}. That is clearly over the 5% that MIL-HDBK-1823 allows, so some of their "
            "hits may be false calls, which flatter the population. Find the cause."
        )
        yield Finding("inspector_false_calls", Severity.WARNING, text)


def _check_scatter(study: PopulationStudy) -> Iterator[Finding]:
    p = study.fit.equal_scatter_p if study.fit else None
    if p is not None and p < _SIGNIFICANCE:
        text = (
            f"The signals of some inspectors scatter more than those of others ({p_value(p)}). The bounds "
            "allow for that. Training may lower them."
        )
        yield Finding("inspector_scatter_differs", Severity.INFO, text)


def _check_thresholds(study: PopulationStudy) -> Iterator[Finding]:
    data = study.data
    if not data.has_own_thresholds:
        if data.threshold is not None and THRESHOLD_COLUMN in Levels(data.whole.table).groupings:
            text = (
                f'The column "{THRESHOLD_COLUMN}" was not used: all inspectors are judged at one threshold.'
            )
            yield Finding("own_thresholds", Severity.INFO, text)
        return
    text = (
        "The inspectors have thresholds of their own, so the result holds only while inspectors choose them "
        "as these did, and it supports no approval. False calls are counted at the lowest."
    )
    yield Finding("own_thresholds", Severity.WARNING, text)
    for inspector in data.inspectors:
        yield from check_open_calls(inspector.flaws.readings, inspector.threshold)
