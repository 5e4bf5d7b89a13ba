"""The findings on flaws that were missed although the curve says that they are found."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.departures import departure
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
    largest_missed = float(flaws.sizes[large_misses].max())
    seen = f"Missed above {parameters.estimate_name}: {_largest_first(study, flaws.where(large_misses))}."
    if is_surely_below(parameters.pod, above_bound.sum() / repeats, len(above_bound) / repeats):
        share = percent(float(above_bound.mean()))
        text = f"{seen} Only {share} of those above {parameters.bound_name} were hits. Find the cause."
        yield Finding("large_flaw_missed", Severity.BLOCKER, text)
    elif _is_a_surprising_miss(largest_missed, flaws, model):
        text = (
            f"{seen} The largest flaws should not be missed, and a curve that rises to 100% can hide it. "
            "Find the cause."
        )
        # The miss of a flaw that must be found is never harmless.
        is_below_target = parameters.target_size is not None and largest_missed < parameters.target_size
        yield departure(
            "large_flaw_missed",
            text,
            is_beyond_chance=_is_beyond_chance(largest_missed, study),
            is_harmless=is_below_target and study.is_met_by(study.bounds.get("robust")),
        )


def is_surely_below(pod: float, hits: float, trials: float, confidence: float = _CONFIDENCE) -> bool:
    """Tells whether Clopper and Pearson's upper bound on the share of hits is below the POD."""
    return trials > 0 and binomial.upper_bound(hits, trials, confidence) < pod


def _is_a_surprising_miss(size: float, flaws: Flaws, model: PodModel) -> bool:
    """Tells whether a flaw is among the largest, or the curve makes a miss of so large a flaw improbable."""
    if size >= np.quantile(flaws.sizes, _LARGEST_TENTH):
        return True
    return _chance_of_a_miss(size, flaws, model) < _IMPROBABLE


def _is_beyond_chance(size: float, study: CurveStudy) -> bool:
    """Judges the largest miss by the curve of the other readings, because it flattens its own."""
    flaws = study.data.flaws
    is_that_miss = (flaws.sizes == size) & ~flaws.indications(study.threshold)
    others = Flaws(flaws.where(~is_that_miss))
    model = study.refit(others) if others.span_sizes else None
    return model is None or _chance_of_a_miss(size, flaws, model) < study.warning_level


def _chance_of_a_miss(size: float, flaws: Flaws, model: PodModel) -> float:
    """Gives the chance that some reading of a flaw of at least this size is a miss."""
    return 1 - float(np.prod(model.pod(flaws.sizes[flaws.sizes >= size])))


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
