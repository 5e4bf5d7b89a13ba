"""Whether a curve that fails is shown to be inadequate, and how many more flaws would settle it."""

import math

from podlib.methods._common.failures import Failure
from podlib.methods.curves._common.study import CurveStudy

# No study is ever made so many times larger.
_LARGEST_GROWTH = 100
_MEDIAN = 0.5


def failure_of(study: CurveStudy) -> Failure | None:
    """Tells the kind of failure. It is None unless the headline bound misses the required size."""
    target = study.parameters.target_size
    if study.model is None or target is None or study.upper is None or study.upper <= target:
        return None
    if study.model.falls_short_at(target, study.parameters.confidence):
        return "inadequate"
    return "not_shown"


def more_flaws_needed(study: CurveStudy) -> int | None:
    """Projects how many more flaws would bring the supported size down to the required one.

    The distance from the estimate to its bound shrinks as 1/√n, if further flaws behave as these did.
    There is no answer where nothing is missed, or where the estimate itself has no margin.
    """
    model = study.model
    target = study.parameters.target_size
    if model is None or target is None or study.is_met_by(study.supported):
        return None
    bound = study.upper if study.supported is None else study.supported
    if bound is None or bound <= target:
        return None

    estimate = model.sizes(study.parameters.pod)
    if model.kind == "robust":
        # With ever more flaws that bound tends to its own estimate, which may lie above the curve's.
        estimate = model.bounds(study.parameters.pod, _MEDIAN)
    if not estimate < target:
        return None

    x_estimate, x_target, x_bound = model.scale.forward([float(estimate), target, bound])
    growth = float(((x_bound - x_estimate) / (x_target - x_estimate)) ** 2)
    if growth > _LARGEST_GROWTH:
        return None
    return math.ceil(study.data.flaws.site_count * (growth - 1))
