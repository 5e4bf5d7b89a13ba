"""Tests whether rare events keep one rate over time, and between groups.

The tests over time take each period's exposure, such as its number of inspections, and its number of
events. They hold the total number of events fixed. At a constant rate, the events then fall independently
and uniformly over the exposure.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices, places_in_groups

# The test of trend rounds positions in the exposure to this many cells.
_CELLS = 1000
_MOST_EVENTS_CONVOLVED = 200  # the sum of more positions is as good as normal
_SMALLEST_P = 1e-12  # a smaller one is the rounding of the Fourier transform

_FEWEST_EVENTS_FOR_A_SCAN = 3
# The scan tries runs of these many events. Lengths closer together would only raise its correction.
_RUN_LENGTHS = (2, 3, 5, 8, 13, 21, 34, 55, 89, 144)

_MOST_CHART_POINTS = 100
_CHART_TAIL = 0.00135  # the normal tail beyond three standard deviations, as on any control chart
# The lower limit must exceed the smallest possible gap by this factor, or no point could fall below it.
_LIMIT_OVER_SMALLEST_GAP = 1.1

# The exact test of equal rates lists all tables if they have no more cells than this in all.
_MOST_CELLS_LISTED = 3_000_000
# Otherwise it draws tables at random, and fewer of them where they have many groups.
_DRAWS = 20_000
_MANY_GROUPS = 200
_DRAWS_FOR_MANY_GROUPS = 2000
_DRAWS_AT_ONCE = 500
_MOST_HYPERGEOMETRIC_TRIALS = 10**9  # NumPy's limit
# Tables whose log-probabilities differ by no more than rounding are equally probable.
_ABSOLUTE_ROUNDING = 1e-9
_RELATIVE_ROUNDING = 1e-14


@dataclass(frozen=True)
class Trend:
    position: float  # the mean share of the exposure that precedes an event; one half without a trend
    p: float  # two-sided


@dataclass(frozen=True)
class Cluster:
    """The periods from `first` to `last`, in which events came closest together."""

    first: int
    last: int
    events: int
    p: float


@dataclass(frozen=True)
class GapChart:
    """A control chart of the exposure that each run of `events` events took."""

    events: int
    periods: Indices  # in which each run ended
    gaps: Floats
    lower: float
    centre: float
    upper: float
    p: float  # of so many gaps under the lower limit


class EqualRates(NamedTuple):
    p: float
    exact: bool  # or else it is estimated from random tables


class _Run(NamedTuple):
    """Consecutive events, from the period `first` to the period `last`."""

    chance: float  # that they come so close together
    first: int
    last: int


def trend(exposure: Floats, events: Floats) -> Trend | None:
    """Laplace's test for a trend in the rate. None without two events, and two periods with exposure.

    Its statistic is the mean position of the events in the exposure, each at the middle of its period.
    """
    share = exposure / exposure.sum()
    count = int(events.sum())
    if count < 2 or np.count_nonzero(share) < 2:
        return None
    position = np.cumsum(share) - share / 2
    mean_position = float(events @ position / count)

    if count <= _MOST_EVENTS_CONVOLVED:
        return Trend(mean_position, _convolved_trend_p(share, position, events))
    variance_of_one = share @ (position - 0.5) ** 2
    z = abs(mean_position - 0.5) * math.sqrt(count / variance_of_one)
    return Trend(mean_position, float(2 * special.ndtr(-z)))


def _convolved_trend_p(share: Floats, position: Floats, events: Floats) -> float:
    """Twice the smaller tail of the sum of the events' positions, whose distribution is a convolution."""
    count = int(events.sum())
    cell = np.round(position * _CELLS).astype(int)
    of_one_event = np.bincount(cell, weights=share)
    # A power of the Fourier transform convolves a distribution with itself.
    possible_sums = count * _CELLS + 1
    of_the_sum = np.fft.irfft(np.fft.rfft(of_one_event, possible_sums) ** count, possible_sums)

    observed = int(events @ cell)
    smaller_tail = min(of_the_sum[: observed + 1].sum(), of_the_sum[observed:].sum())
    return float(np.clip(2 * smaller_tail, _SMALLEST_P, 1))


def tightest_cluster(exposure: Floats, events: Floats) -> Cluster | None:
    """A scan for the least probable run of consecutive events. None with too few events or periods.

    The p-value has Bonferroni's correction for every place and every length that was tried.
    """
    period_of_event = np.repeat(np.arange(len(events)), events.astype(int))
    count = len(period_of_event)
    if count < _FEWEST_EVENTS_FOR_A_SCAN or np.count_nonzero(exposure) < 2:
        return None

    lengths = {length for length in (*_RUN_LENGTHS, count) if length <= count}
    rarest = min(_tightest_run(length, period_of_event, exposure) for length in lengths)
    return Cluster(
        first=rarest.first,
        last=rarest.last,
        events=int(events[rarest.first : rarest.last + 1].sum()),
        p=min(rarest.chance * count * len(lengths), 1),
    )


def _tightest_run(length: int, period_of_event: Indices, exposure: Floats) -> _Run:
    """The run of `length` events whose periods hold the least exposure.

    Given its first event, its chance is the binomial one that length − 1 or more of all the other events
    fall within that share of the exposure.
    """
    count = len(period_of_event)
    period_end = np.cumsum(exposure) / exposure.sum()
    period_start = period_end - exposure / exposure.sum()
    first_periods = period_of_event[: count - length + 1]
    last_periods = period_of_event[length - 1 :]
    shares = period_end[last_periods] - period_start[first_periods]

    tightest = int(np.argmin(shares))
    chance = special.betainc(length - 1, count - length + 1, min(shares[tightest], 1))
    return _Run(float(chance), int(first_periods[tightest]), int(last_periods[tightest]))


def gap_chart(exposure: Floats, events: Floats, least_gap: float = 0) -> GapChart | None:
    """A chart of the exposure between events (Xie, Goh and Ranjan's t_r chart). None without two events.

    At a constant rate, the exposure that r events take has a gamma distribution with the shape r, and the
    limits are its quantiles. `least_gap` is the least exposure that can lie between two events.
    """
    counts = events.astype(int)
    period = np.repeat(np.arange(len(counts)), counts)
    total = len(period)
    if total < 2:
        return None

    # The order within a period is not known, so its events are spread evenly through it.
    before_period = np.cumsum(exposure) - exposure
    into_period = exposure[period] * (places_in_groups(counts) + 0.5) / counts[period]
    exposure_at_event = before_period[period] + into_period

    mean_gap = exposure.sum() / total
    run = _events_per_point(total, mean_gap, least_gap)
    ends_of_runs = slice(run - 1, None, run)
    gaps = np.diff(exposure_at_event[ends_of_runs], prepend=0)
    lower, centre, upper = mean_gap * special.gammaincinv(run, [_CHART_TAIL, 0.5, 1 - _CHART_TAIL])

    short_gaps = int((gaps < lower).sum())
    # bdtrc(k) is the binomial chance of more than k.
    p = float(special.bdtrc(short_gaps - 1, len(gaps), _CHART_TAIL))
    return GapChart(run, period[ends_of_runs], gaps, float(lower), float(centre), float(upper), p)


def _events_per_point(total: int, mean_gap: float, least_gap: float) -> int:
    """The shortest run that keeps the chart's points few, and lets a point fall below the lower limit."""
    shortest = math.ceil(total / _MOST_CHART_POINTS)
    runs = np.arange(shortest, total // 2 + 1)
    lower_limits = mean_gap * special.gammaincinv(runs, _CHART_TAIL)
    usable = runs[lower_limits > _LIMIT_OVER_SMALLEST_GAP * runs * least_gap]
    if usable.size == 0:
        return shortest
    return int(usable[0])


def equal_rates(events: Indices, trials: Indices) -> EqualRates:
    """The Fisher-Freeman-Halton test that all groups have the same rate of events.

    A table shares out the events among the groups, and has a hypergeometric probability. The p-value is
    the sum over the tables that are no more probable than the observed one.
    """
    # Sorted, so that the order of the groups changes no random draw.
    order = np.lexsort((events, trials))
    events = events[order]
    trials = trials[order]
    total = int(events.sum())
    groups = len(trials)

    observed = _log_weights(events, trials)
    as_rare = float(observed + _ABSOLUTE_ROUNDING + _RELATIVE_ROUNDING * abs(observed))
    most_tables = math.comb(total + groups - 1, total)
    if most_tables * groups > _MOST_CELLS_LISTED:
        return EqualRates(_simulated_p(total, trials, as_rare), exact=False)

    weights = _log_weights(_all_tables(total, trials), trials)
    log_p = special.logsumexp(weights[weights <= as_rare]) - special.logsumexp(weights)
    return EqualRates(float(min(np.exp(log_p), 1)), exact=True)


def _log_weights(tables: Indices, trials: Indices) -> Floats:
    """The log-probability of each table but for a constant: −Σ (ln events! + ln (trials − events)!)."""
    log_factorials = special.gammaln(tables + 1) + special.gammaln(trials - tables + 1)
    return np.asarray(-np.sum(log_factorials, axis=-1))


def _all_tables(total: int, trials: Indices) -> Indices:
    """A row for every way to share out the events, with no more in a group than it has trials."""
    tables = np.zeros((1, 0), dtype=np.intp)
    for most in trials[:-1]:
        # Each table so far goes on with every number from 0 to the most that this group can still take.
        choices = np.minimum(total - tables.sum(axis=1), most) + 1
        tables = np.column_stack([np.repeat(tables, choices, axis=0), places_in_groups(choices)])
    in_last_group = total - tables.sum(axis=1)
    is_possible = in_last_group <= trials[-1]
    return np.asarray(np.column_stack([tables, in_last_group])[is_possible])


def _simulated_p(total: int, trials: Indices, as_rare: float) -> float:
    """The Monte Carlo p-value: the share of seeded random tables with a log-weight of `as_rare` or less."""
    random = np.random.default_rng(0)
    draws = _DRAWS if len(trials) <= _MANY_GROUPS else _DRAWS_FOR_MANY_GROUPS
    rare_tables = 0
    for _ in range(draws // _DRAWS_AT_ONCE):
        if trials.sum() < _MOST_HYPERGEOMETRIC_TRIALS:
            tables = random.multivariate_hypergeometric(trials, total, _DRAWS_AT_ONCE)
        else:
            # Among so many trials, it makes no difference that these are drawn with replacement.
            tables = random.multinomial(total, trials / trials.sum(), _DRAWS_AT_ONCE)
        rare_tables += int(np.sum(_log_weights(tables, trials) <= as_rare))
    # The observed table counts as one of the draws, so p is never 0.
    return (rare_tables + 1) / (draws + 1)
