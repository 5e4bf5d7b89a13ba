"""Tests whether new signals agree with a line that was predicted from other data.

Signals of the new flaws are simulated from each draw of the prediction, and censored as the real ones are. A
p-value is the share of these studies that lie as far out as the real one. So the tests allow for the error of
the prediction, and they need no fit of the new signals: one flaw is enough for the first test.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from podlib.stats.arrays import Floats
from podlib.stats.line_pivots import Lines
from podlib.stats.signal import Signals

_FEWEST_FLAWS_FOR_A_LINE = 3
_FEWEST_FLAWS_FOR_A_SCATTER = 2
_MOST_SIGNALS = 4_000_000  # over all simulated studies, which bounds the memory
_FEWEST_STUDIES = 199


class Disagreement(NamedTuple):
    """One-sided p-values. A test is None where there are too few flaws for it."""

    weaker: float  # on average
    weaker_at_size: float | None  # by their own line, at the size that matters
    more_scatter: float | None
    stronger: float  # on average


def compare_with_prediction(
    signals: Signals,
    limits: tuple[float, float],
    estimate: Lines,
    draws: Lines,
    size_that_matters: float,
    random: Generator,
) -> Disagreement | None:
    """Gives None where too few draws could be made. `limits` are the recording floor and saturation."""
    counts = np.bincount(signals.flaw)
    x = np.bincount(signals.flaw, weights=signals.x) / counts
    recorded = np.clip(signals.y, *limits)
    y = np.bincount(signals.flaw, weights=recorded) / counts
    # Sorted by size, so that the order of a file's rows changes no random draw.
    order = np.argsort(x, kind="stable")
    simulated = _simulate(x[order], draws, random)
    if len(simulated) < _FEWEST_STUDIES:
        return None

    expected = np.clip(estimate.intercept + estimate.slope * x[order], *limits)
    real = y[order] - expected
    others = np.clip(simulated, *limits) - expected

    weaker_at_size = None
    if len(x) >= _FEWEST_FLAWS_FOR_A_LINE and np.ptp(x) > 0:
        weights = _weights_of_line_at(size_that_matters, x[order])
        weaker_at_size = _share_at_least(-others @ weights, float(-real @ weights))
    more_scatter = None
    if len(x) >= _FEWEST_FLAWS_FOR_A_SCATTER:
        # A flaw's mean hides the scatter between its repeats, which a single reading has.
        within_flaws = np.mean((recorded - y[signals.flaw]) ** 2)
        more_scatter = _share_at_least(others.var(axis=1, ddof=1), real.var(ddof=1) + within_flaws)
    return Disagreement(
        weaker=_share_at_least(-others.mean(axis=1), -real.mean()),
        weaker_at_size=weaker_at_size,
        more_scatter=more_scatter,
        stronger=_share_at_least(others.mean(axis=1), real.mean()),
    )


def _simulate(x: Floats, draws: Lines, random: Generator) -> Floats:
    """A row of signals for each draw that could be made."""
    most_studies = max(_MOST_SIGNALS // len(x), _FEWEST_STUDIES)
    usable = np.flatnonzero(np.isfinite(draws.variance))[:most_studies, None]
    errors = random.standard_normal((len(usable), len(x)))
    return np.asarray(draws.intercept[usable] + draws.slope[usable] * x + draws.sd[usable] * errors)


def _weights_of_line_at(size: float, x: Floats) -> Floats:
    """The weight of each flaw in a least-squares line at this size, or at the nearest one that they cover."""
    centred = x - x.mean()
    distance = np.clip(size, x.min(), x.max()) - x.mean()
    return np.asarray(1 / len(x) + distance * centred / (centred @ centred))


def _share_at_least(simulated: Floats, real: float) -> float:
    """The p-value of a Monte Carlo test, in which the real study counts as one more (Barnard, 1963)."""
    # Studies that are wholly censored are ties, which rounding must not break.
    as_far_out = (simulated >= real) | np.isclose(simulated, real)
    return float((np.count_nonzero(as_far_out) + 1) / (len(simulated) + 1))
