"""The figure of a hit/miss report."""

from dataclasses import dataclass

import numpy as np

from podlib.methods._common.plotting import line, plotted, scattered
from podlib.methods.curves._common.figures import left_out, pod_curve, points
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.hitmiss.fitting import CallsFit
from podlib.reports.description import Figure, Series
from podlib.reports.numbers import number
from podlib.stats import binomial
from podlib.stats.hitmiss_variants import FLOOR
from podlib.stats.repeats import readings_per_flaw

_FLAWS_IN_A_BIN, _MOST_BINS = 10, 10
_ONE_SIDED = 0.95


@dataclass(frozen=True)
class Bin:
    smallest: float
    largest: float
    size: float  # the median
    readings: int
    hits: int
    lower: float
    upper: float


def bins(fit: CallsFit) -> list[Bin]:
    """Of about equal numbers of flaws. Flaws of one size stay together."""
    sizes, count = fit.flaws.sizes, min(max(fit.flaws.site_count // _FLAWS_IN_A_BIN, 2), _MOST_BINS)
    which = np.searchsorted(np.quantile(sizes, np.arange(1, count) / count, method="lower"), sizes)
    found = []
    for inside in (which == each for each in np.unique(which)):
        hits, readings, k = (
            int(fit.calls.hit[inside].sum()),
            int(inside.sum()),
            readings_per_flaw(fit.flaws.site_numbers[inside]),
        )
        lower, upper = (
            bound(hits / k, readings / k, _ONE_SIDED)
            for bound in (binomial.lower_bound, binomial.upper_bound)
        )
        smallest, median, largest = np.quantile(sizes[inside], [0, 0.5, 1]).tolist()
        found.append(Bin(smallest, largest, median, readings, hits, lower, upper))
    return found


def hits_and_curve(fit: CallsFit, study: CurveStudy, binned: list[Bin]) -> Figure:
    flaws, hit = fit.flaws, fit.calls.hit
    # Just outside 0 and 1, and spread a little, so that they hide neither the curve nor each other.
    heights = np.where(hit, 1.035, -0.035) + 0.04 * scattered(len(hit))
    series = []
    for chosen, name in ((hit, "Hits"), (~hit, "Misses")):
        readings = flaws.where(chosen)
        is_hit = name == "Hits"
        series += points(
            study,
            name,
            "circles" if is_hit else "diamonds",
            "primary" if is_hit else "secondary",
            readings,
            flaws.sizes[chosen],
            heights[chosen],
        )
    series.append(
        Series(
            "Share found",
            "circles",
            plotted([b.size for b in binned]),
            plotted([b.hits / b.readings for b in binned]),
            "muted",
            labels=tuple(
                f"{number(b.smallest)} to {number(b.largest)}: {b.hits} of {b.readings}" for b in binned
            ),
            low=plotted([b.lower for b in binned]),
            high=plotted([b.upper for b in binned]),
        )
    )
    if study.model and len(theta := study.model.curve.theta) > FLOOR and theta[FLOOR] > 1e-6:
        sizes = np.geomspace(*flaws.tested, 60)
        series.append(
            line(
                "With false calls",
                sizes,
                theta[FLOOR] + (1 - theta[FLOOR]) * study.model.pod(sizes),
                "muted",
                "dot",
            )
        )
    series += left_out(study, lambda o: 1.035 if o.indicates(study.threshold) else -0.035)
    return pod_curve(
        study, series, "Grey points are the shares found in groups of flaws, with 90% intervals."
    )
