"""A POD curve with its lower bound, as the points that a damage-tolerance code reads."""

import math
from collections.abc import Callable

import numpy as np

from podlib.methods.curves._common.evidence import claimable_size
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import CurveParameters
from podlib.methods.curves._common.results import CurveResults
from podlib.methods.evidence import CurvePoint
from podlib.reading import InputError, Problem
from podlib.stats.arrays import Floats

NOT_FITTED = Problem("Its curve could not be fitted again.", "Repeat the analysis.")

_PODS = (0.01, 0.02, *(percent / 100 for percent in range(5, 100, 5)), 0.975, 0.99, 0.995, 0.999)
# A bound that is computed again, on another machine, may differ by this share from the stored one.
_TOLERANCE = 1e-3


def points_along(
    bounds: Callable[[Floats], Floats],
    pod_at: Callable[[Floats], Floats],
    *,
    required_pod: float,
    supported_size: float | None,
    threshold: float | None,
    tested: tuple[float, float],
) -> list[CurvePoint]:
    """Gives the points at which the lower bound reaches each of many PODs, the smallest size first.

    `bounds` gives the upper bound on the size for each POD, and NaN where there is none. That is the lower
    bound on POD, read the other way. At the required POD it must be the size that a review may claim.
    """
    pods = np.array(sorted({*_PODS, required_pod}))
    sizes = np.array(bounds(pods), dtype=float)
    required = int(np.flatnonzero(pods == required_pod)[0])
    if supported_size is None or not math.isclose(sizes[required], supported_size, rel_tol=_TOLERANCE):
        raise InputError(
            Problem("Its bound, computed again, is not the one that is stored.", "Repeat the analysis.")
        )
    sizes[required] = supported_size

    kept = _rising_through(sizes, required)
    estimates = pod_at(sizes[kept])
    smallest, largest = tested
    return [
        CurvePoint(
            size=float(size),
            pod=float(estimate),
            pod_lower=float(pod),
            threshold=threshold,
            is_extrapolated=not smallest <= size <= largest,
        )
        for size, estimate, pod in zip(sizes[kept], estimates, pods[kept], strict=True)
    ]


def _rising_through(sizes: Floats, anchor: int) -> list[int]:
    """The indexes of the sizes that rise steadily through the anchor. A simulated bound may wobble."""
    below = []
    next_larger = sizes[anchor]
    for index in reversed(range(anchor)):
        if sizes[index] < next_larger:  # never true of NaN
            below.append(index)
            next_larger = sizes[index]
    above = []
    next_smaller = sizes[anchor]
    for index in range(anchor + 1, len(sizes)):
        if sizes[index] > next_smaller:
            above.append(index)
            next_smaller = sizes[index]
    return [*reversed(below), anchor, *above]


def points_of(model: PodModel | None, parameters: CurveParameters, results: CurveResults) -> list[CurvePoint]:
    """Gives the points by the strictest of the headline bound and those that must confirm it."""
    if model is None:
        raise InputError(NOT_FITTED)

    def strictest(pods: Floats) -> Floats:
        sizes = model.bounds(pods)
        for bound in parameters.confirming_bounds:
            # This keeps a NaN: a POD that one bound never reaches is not shown.
            sizes = np.maximum(sizes, model.bounds(pods, bound.confidence, bound.kind))
        return sizes

    return points_along(
        strictest,
        model.pod,
        required_pod=parameters.pod,
        supported_size=claimable_size(results, parameters),
        threshold=results.threshold,
        tested=results.sizes_tested,
    )
