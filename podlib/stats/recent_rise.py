"""Tests whether rare events have become more frequent in the latest part of a history.

A test for a trend spreads its attention over the whole history, and so misses many late rises. Like the tests
of rare_events.py, this one holds the total number of events fixed.
"""

from dataclasses import dataclass

import numpy as np
from scipy import special

from podlib.stats.arrays import Floats, Indices

# A rise is looked for in these last shares of the exposure, and by these factors.
_LATEST_SHARES = np.array([0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 1 / 3])
_FACTORS = np.array([1.5, 3, 5, 8])
# Periods cannot be split, so a share may come out larger. Beyond this, it is no longer the latest part.
_LARGEST_SHARE = 0.5
_FEWEST_EVENTS = 2

_DRAWS = 10_000
_ROUNDING = 1e-9  # statistics that differ by less are equal


@dataclass(frozen=True)
class RecentRise:
    """The periods from `first` on, in which a rise is most likely. The p-value allows for that choice."""

    first: int
    share: float  # of the exposure
    events: int
    p: float  # one-sided


def recent_rise(exposure: Floats, events: Floats) -> RecentRise | None:
    """The Shiryaev-Roberts test for a late change. None without two events, or without a latest part.

    Its statistic is the likelihood ratio of a rise, summed over its starts and its factors. The p-value is
    the share of seeded steady histories, with as many events, whose statistic is as large.
    """
    total = int(events.sum())
    # Both are counted from the end, so that position i covers the last i + 1 periods.
    share_from_end = np.cumsum(exposure[::-1]) / exposure.sum()
    events_from_end = np.cumsum(events[::-1]).astype(np.intp)
    reaches = np.unique(np.abs(share_from_end[:, None] - _LATEST_SHARES).argmin(axis=0))
    reaches = reaches[share_from_end[reaches] <= _LARGEST_SHARE]
    if total < _FEWEST_EVENTS or reaches.size == 0:
        return None
    shares = share_from_end[reaches]
    latest_events = events_from_end[reaches]

    observed = _log_likelihood_ratios(latest_events, total, shares)
    steady = _log_likelihood_ratios(_steady_histories(total, shares), total, shares)
    is_as_large = special.logsumexp(steady, axis=1) >= special.logsumexp(observed) - _ROUNDING

    likeliest = int(np.argmax(observed))
    return RecentRise(
        first=len(exposure) - 1 - int(reaches[likeliest]),
        share=float(shares[likeliest]),
        events=int(latest_events[likeliest]),
        # The observed history counts as one of the draws, so p is never 0.
        p=(int(is_as_large.sum()) + 1) / (_DRAWS + 1),
    )


def _log_likelihood_ratios(latest_events: Indices, total: int, shares: Floats) -> Floats:
    """For k of n events in each last share s: ln Σ f^k/(1 + (f − 1)·s)^n, over the factors f."""
    by_factor = [
        latest_events * np.log(factor) - total * np.log1p((factor - 1) * shares) for factor in _FACTORS
    ]
    return np.asarray(np.logaddexp.reduce(by_factor))


def _steady_histories(total: int, shares: Floats) -> Indices:
    """A row for each random history at a constant rate, with its events in each of the last shares."""
    stretches = np.diff(shares, prepend=0, append=1)
    events_by_stretch = np.random.default_rng(0).multinomial(total, stretches, _DRAWS)
    return np.asarray(np.cumsum(events_by_stretch[:, :-1], axis=1))
