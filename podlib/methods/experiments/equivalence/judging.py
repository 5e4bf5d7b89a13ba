"""Whether a candidate fails, in which way, and how many more flaws would settle an open case."""

import math

from podlib.methods._common.failures import Failure, about
from podlib.methods.experiments.equivalence.study import EquivalenceStudy

# A study that would have to grow to more times its size is no practical plan.
_MOST_GROWTH_OF_STUDY = 50


def failure_of(study: EquivalenceStudy) -> Failure | None:
    """None where the candidate does not fail. It may still not pass."""
    if study.ratio.is_wholly_beyond(study.parameters.margin):
        return "inadequate"
    if study.growth and study.growth.is_shown_beyond_margin:
        return "inadequate"
    if not study.estimate_is_within_margin:
        return "not_shown"
    return None


def more_flaws(study: EquivalenceStudy) -> int | None:
    """Projects how many more flaws would bring every bound within the margin, if the estimates stayed.

    The distance from an estimate to its bound falls as 1/√n. The count is None where the bounds are within
    the margin already, and where no study of a practical size would bring them there.
    """
    log_margin = math.log1p(study.parameters.margin)
    log_ratio = math.log(study.ratio.estimate)
    half_width = math.log(study.ratio.upper) - log_ratio
    shrinkages = [_shrinkage(half_width, room=log_margin - abs(log_ratio))]
    if study.growth:
        estimate, _, upper = study.growth.logarithm
        shrinkages.append(_shrinkage(upper - estimate, room=log_margin - estimate))

    shrinkage = max(shrinkages)
    if not 1 < shrinkage <= math.sqrt(_MOST_GROWTH_OF_STUDY):
        return None
    flaws = len(study.pairing.measured)
    return about(math.ceil(flaws * (shrinkage**2 - 1)))


def _shrinkage(width: float, room: float) -> float:
    """By what factor a bound must come closer to its estimate. It is infinite where none would do."""
    if room > 0 and math.isfinite(width):
        return width / room
    return math.inf
