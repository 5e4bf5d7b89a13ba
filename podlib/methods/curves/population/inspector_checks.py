"""The findings on the inspectors: how many there are, who they are, and who stands out."""

import math
import re
from collections.abc import Iterator
from itertools import combinations

import numpy as np
from scipy import special

from podlib.methods._common.factor_levels import Levels
from podlib.methods._common.false_calls import check_open_calls
from podlib.methods.curves.population.data import THRESHOLD_COLUMN, Inspector
from podlib.methods.curves.population.study import PopulationStudy
from podlib.reading.table import Outcome
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import p_value, some_of

RECOMMENDED_INSPECTORS = 10
_SIGNIFICANCE = 0.01
_FEWEST_FOR_AN_OUTLIER = 5
_FEWEST_SIGNALS_OF_A_COPY = 10
_A_PERSON = re.compile(r"insp|operator|technician|examiner", re.IGNORECASE)


def check_inspectors(study: PopulationStudy) -> Iterator[Finding]:
    yield from _check_count(study)
    yield from _check_identities(study)
    yield from _check_copies(study)
    yield from _check_own_bounds(study)
    yield from _check_target(study)
    yield from _check_outlier(study)
    yield from _check_scatter(study)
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


def _check_identities(study: PopulationStudy) -> Iterator[Finding]:
    """Columns of one inspector's probes or repeats look just like columns of inspectors."""
    assumed = [
        each.name
        for each in study.data.inspectors
        if not each.inspections[0].inspector and not _A_PERSON.search(each.name)
    ]
    if assumed:
        text = (
            f"No inspector is named for {some_of(assumed)}, so each counts as a different person. If they "
            "are repeats or probes, the result does not hold for a population: name the inspectors."
        )
        yield Finding("inspectors_assumed", Severity.WARNING, text)


def _check_copies(study: PopulationStudy) -> Iterator[Finding]:
    signals = {each.name: _measured_signals(each) for each in study.data.inspectors}
    twins = [
        f"{first} and {second}"
        for first, second in combinations(signals, 2)
        if len(set(signals[first].values())) >= _FEWEST_SIGNALS_OF_A_COPY
        and signals[first] == signals[second]
    ]
    if twins:
        text = (
            f"The same signal was recorded for every flaw by {some_of(twins)}. Copies make inspectors seem "
            "more alike than they are. Remove them."
        )
        yield Finding("possible_repeats", Severity.BLOCKER, text)


def _measured_signals(inspector: Inspector) -> dict[int, float]:
    return {
        each.reading.site: each.level for each in inspector.flaws.readings if each.outcome is Outcome.SIGNAL
    }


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
    """Grubbs' test of the weakest inspector, because the bounds take the inspectors as normal."""
    count = len(study.data.inspectors)
    if study.scatter is None or count < _FEWEST_FOR_AN_OUTLIER:
        return
    posterior = study.scatter.fit.posterior
    intercepts, slopes = np.split(posterior.weights @ posterior.lines, 2)
    heights = intercepts + slopes * (study.scatter.x - posterior.centre)
    weakest = int(np.argmin(heights))
    others = np.delete(heights, weakest)
    error = others.std(ddof=1) * math.sqrt(1 + 1 / len(others))
    if error == 0:
        return
    p = count * float(special.stdtr(count - 2, (heights[weakest] - others.mean()) / error))
    if p < _SIGNIFICANCE:
        text = (
            f"{study.data.inspectors[weakest].name} does far worse than the other inspectors ({p_value(p)}). "
            "If more inspectors are like that, the bounds hold less often than stated. Find the cause."
        )
        yield Finding("unusual_inspector", Severity.WARNING, text)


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
