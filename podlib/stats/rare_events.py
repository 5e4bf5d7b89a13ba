"""Whether rare events keep one rate over time, and between groups.

The tests over time take each period's exposure and its number of events, and hold the total fixed.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices

_GRID = 1000
_MOST_CONVOLVED = 200  # events. Beyond it their sum is as good as normal
_RUN_LENGTHS = (2, 3, 5, 8, 13, 21, 34, 55, 89, 144)
_MOST_CHART_POINTS = 100
_CHART_TAIL = 0.00135  # that of three standard deviations
_MOST_TABLES, _DRAWS = 300_000, 20_000


@dataclass(frozen=True)
class Trend:
    position: float  # the mean share of the exposure that precedes an event; one half without a trend
    p: float  # two-sided


@dataclass(frozen=True)
class Cluster:
    first: int  # periods
    last: int
    events: int
    p: float


@dataclass(frozen=True)
class GapChart:
    """The exposure that each run of `events` events took."""

    events: int
    periods: Indices  # in which each run ended
    gaps: Floats
    lower: float
    centre: float
    upper: float
    p: float  # of so many gaps under the lower limit


def trend(exposure: Floats, events: Floats) -> Trend | None:
    """Laplace's test, with its distribution by convolution."""
    share, count = exposure / exposure.sum(), int(events.sum())
    if count < 2 or np.count_nonzero(share) < 2:
        return None
    position = np.cumsum(share) - share / 2
    mean = float(events @ position / count)
    if count > _MOST_CONVOLVED:
        return Trend(
            mean,
            float(2 * special.ndtr(-abs(mean - 0.5) * math.sqrt(count / (share @ (position - 0.5) ** 2)))),
        )
    cell, length = np.round(position * _GRID).astype(int), count * _GRID + 1
    total = np.fft.irfft(np.fft.rfft(np.bincount(cell, share), length) ** count, length)
    seen = int(events @ cell)
    return Trend(mean, float(np.clip(2 * min(total[: seen + 1].sum(), total[seen:].sum()), 1e-12, 1)))


def tightest_cluster(exposure: Floats, events: Floats) -> Cluster | None:
    """A scan over runs of consecutive events, with Bonferroni's correction for place and length."""
    periods, through = (
        np.repeat(np.arange(len(events)), events.astype(int)),
        np.cumsum(exposure) / exposure.sum(),
    )
    count, before = len(periods), through - exposure / exposure.sum()
    if count < 3 or np.count_nonzero(exposure) < 2:
        return None
    lengths = sorted({length for length in (*_RUN_LENGTHS, count) if length <= count})
    candidates = []
    for length in lengths:
        first, last = periods[: count - length + 1], periods[length - 1 :]
        at = int(np.argmin(through[last] - before[first]))
        # Given the run's first event, the chance that enough of the others follow within its exposure.
        chance = special.betainc(
            length - 1, count - length + 1, min(through[last[at]] - before[first[at]], 1)
        )
        candidates.append((float(chance), int(first[at]), int(last[at])))
    chance, start, end = min(candidates)
    return Cluster(start, end, int(events[start : end + 1].sum()), min(chance * count * len(lengths), 1))


def gap_chart(exposure: Floats, events: Floats, least_gap: float = 0) -> GapChart | None:
    """A chart of the counts between events, whose limits are quantiles of the gamma distribution.

    Events lie at least `least_gap` apart, so a point spans enough of them to be able to cross the limit.
    """
    times = events.astype(int)
    periods = np.repeat(np.arange(len(times)), times)
    if len(periods) < 2:
        return None
    # The order within a period is not known, so its events are spread evenly through it.
    rank = np.arange(len(periods)) - (np.cumsum(times) - times)[periods]
    reached = (np.cumsum(exposure) - exposure)[periods] + exposure[periods] * (rank + 0.5) / times[periods]
    runs = np.arange(math.ceil(len(periods) / _MOST_CHART_POINTS), len(periods) // 2 + 1)
    reachable = (
        special.gammaincinv(runs, _CHART_TAIL) * exposure.sum() / len(periods) > 1.1 * runs * least_gap
    )
    run = int(runs[np.argmax(reachable)])
    gaps = np.diff(reached[run - 1 :: run], prepend=0)
    lower, centre, upper = (
        special.gammaincinv(run, [_CHART_TAIL, 0.5, 1 - _CHART_TAIL]) * exposure.sum() / len(periods)
    )
    p = float(special.bdtrc(int((gaps < lower).sum()) - 1, len(gaps), _CHART_TAIL))
    return GapChart(run, periods[run - 1 :: run], gaps, float(lower), float(centre), float(upper), p)


def equal_rates(events: Indices, trials: Indices) -> tuple[float, bool]:
    """The p of the Fisher-Freeman-Halton test, and whether it is exact.

    Where there are too many tables to list, it is estimated from seeded draws.
    """
    order = np.lexsort((events, trials))
    events, trials, total = events[order], trials[order], int(events.sum())

    def weight(tables: Indices) -> Floats:
        return np.asarray(
            -np.sum(special.gammaln(tables + 1) + special.gammaln(trials - tables + 1), axis=-1)
        )

    seen = weight(events) + 1e-9 + 1e-14 * abs(weight(events))
    if math.comb(total + len(trials) - 1, total) * len(trials) <= 10 * _MOST_TABLES:
        weights = weight(_tables(total, trials))
        return float(
            min(np.exp(special.logsumexp(weights[weights <= seen]) - special.logsumexp(weights)), 1)
        ), True
    random, rarer = np.random.default_rng(0), 0
    draws = _DRAWS if len(trials) <= 200 else _DRAWS // 10
    for _ in range(draws // 500):
        if trials.sum() < 10**9:
            tables = random.multivariate_hypergeometric(trials, total, 500)
        else:
            tables = random.multinomial(total, trials / trials.sum(), 500)
        rarer += int(np.sum(weight(tables) <= seen))
    return (rarer + 1) / (draws + 1), False


def _tables(total: int, trials: Indices) -> Indices:
    tables = np.zeros((1, 0), dtype=np.intp)
    for most in trials[:-1]:
        choices = np.minimum(total - tables.sum(axis=1), most) + 1
        taken = np.arange(choices.sum()) - np.repeat(np.cumsum(choices) - choices, choices)
        tables = np.column_stack([np.repeat(tables, choices, axis=0), taken])
    last = total - tables.sum(axis=1)
    return np.asarray(np.column_stack([tables, last])[last <= trials[-1]])
