"""The figure of a hit/miss report: the curve, with the readings that it was fitted to."""

from collections.abc import Iterator, Sequence

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods.curves._common.figures import left_out, pod_curve, points
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.hitmiss.results import HitMissBin
from podlib.methods.curves.hitmiss.study import HitMissStudy
from podlib.reports.description import Figure, Series
from podlib.reports.numbers import number
from podlib.reports.plotting import line, plotted, scattered
from podlib.stats.arrays import Floats
from podlib.stats.hitmiss_variants import FLOOR

# Readings are drawn just outside 0 and 1, and spread a little, so that they hide nothing.
_HEIGHT_OF_HITS = 1.035
_HEIGHT_OF_MISSES = -0.035
_SPREAD = 0.04
_LOWEST_VISIBLE_FLOOR = 1e-6
_POINTS_ON_A_LINE = 60


def hits_and_curve(study: HitMissStudy, bins: Sequence[HitMissBin]) -> Figure:
    def height(observation: Observation) -> float:
        return _HEIGHT_OF_HITS if observation.indicates(study.curve.threshold) else _HEIGHT_OF_MISSES

    series = [
        *hits_and_misses(study),
        _shares_found(bins),
        *_with_false_calls(study.curve),
        *left_out(study.curve, height),
    ]
    caption = "Grey points are the shares found in groups of flaws, with 90% intervals."
    return pod_curve(study.curve, series, caption)


def hits_and_misses(study: HitMissStudy) -> Iterator[Series]:
    flaws = study.fit.flaws
    hit = study.fit.calls.hit
    missed = ~hit
    sizes = flaws.sizes
    heights = np.where(hit, _HEIGHT_OF_HITS, _HEIGHT_OF_MISSES) + _SPREAD * scattered(len(hit))
    yield from points(study.curve, "Hits", "circles", "primary", flaws.where(hit), sizes[hit], heights[hit])
    yield from points(
        study.curve, "Misses", "diamonds", "secondary", flaws.where(missed), sizes[missed], heights[missed]
    )


def _shares_found(bins: Sequence[HitMissBin]) -> Series:
    labels = tuple(
        f"{number(group.smallest)} to {number(group.largest)}: {group.hits} of {group.readings}"
        for group in bins
    )
    return Series(
        name="Share found",
        style="circles",
        x=plotted([group.size for group in bins]),
        y=plotted([group.hits / group.readings for group in bins]),
        colour="muted",
        labels=labels,
        low=plotted([group.lower for group in bins]),
        high=plotted([group.upper for group in bins]),
    )


def _with_false_calls(study: CurveStudy) -> Iterator[Series]:
    """Draws the chance of any call, true or false. With a floor, the shares found follow this line."""
    if study.model is None:
        return
    if _floor_of(study.model) > _LOWEST_VISIBLE_FLOOR:
        sizes = np.geomspace(*study.data.flaws.tested, _POINTS_ON_A_LINE)
        yield line("With false calls", sizes, chance_of_a_call(study.model, sizes), "muted", "dot")


def chance_of_a_call(model: PodModel, sizes: Floats) -> Floats:
    floor = _floor_of(model)
    return floor + (1 - floor) * model.pod(sizes)


def _floor_of(model: PodModel) -> float:
    """A plain curve has only an intercept and a slope. A parabola has its square in the floor's place."""
    theta = model.curve.theta
    if len(theta) > FLOOR and model.curve.is_straight:
        return float(theta[FLOOR])
    return 0.0
