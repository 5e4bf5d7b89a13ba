"""How much larger a flaw the candidate needs than the baseline, with confidence bounds.

Equal mean signals with more scatter, or with another slope, give a larger a90, which the mean ratio hides.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
from scipy import special

from podlib.methods._common.observations import Observations
from podlib.methods._common.ratios import logarithm
from podlib.methods.curves.ahat.fitting import SignalFit
from podlib.methods.experiments._common.a90_ratio import POD, log_a90, sites_of
from podlib.methods.experiments.equivalence.pairing import Pairing
from podlib.reading import Table
from podlib.stats.arrays import Floats
from podlib.stats.families import NORMAL
from podlib.stats.likelihood import Likelihood
from podlib.stats.paired_fits import UNKNOWN, Difference, FlawFit, difference


class Lines(NamedTuple):
    """The signal-response lines of the two."""

    baseline: SignalFit
    candidate: SignalFit


@dataclass(frozen=True)
class Growth:
    """The candidate's a90 over the baseline's, or else the baseline's weak signal over the candidate's."""

    of: Literal["a90", "weak_signal"]
    threshold: float | None
    logarithm: Difference
    log_margin: float

    @property
    def is_shown_within_margin(self) -> bool:
        return self.logarithm.upper <= self.log_margin

    @property
    def is_shown_beyond_margin(self) -> bool:
        return self.logarithm.lower > self.log_margin

    @property
    def estimate_is_beyond_margin(self) -> bool:
        return self.logarithm.estimate > self.log_margin


def growth_of_a90(curves: Lines, threshold: float, margin: float, confidence: float) -> Growth:
    baseline = _log_a90(curves.baseline, threshold)
    candidate = _log_a90(curves.candidate, threshold)
    return Growth("a90", threshold, _difference(baseline, candidate, confidence), math.log1p(margin))


def fall_of_weak_signal(pairing: Pairing, table: Table, margin: float, confidence: float) -> Growth:
    """Compares the signals that nine flaws in ten exceed. Without a curve, that signal sets the threshold."""
    baseline = _log_weak_signal(pairing.comparable(pairing.baseline, table), table)
    candidate = _log_weak_signal(pairing.comparable(pairing.candidate, table), table)
    fall = _difference(candidate, baseline, confidence)
    return Growth("weak_signal", None, fall, math.log1p(margin))


def _difference(first: FlawFit | None, second: FlawFit | None, confidence: float) -> Difference:
    if first is None or second is None:
        return UNKNOWN
    return difference(first, second, confidence)


def _log_a90(fit: SignalFit, threshold: float) -> FlawFit | None:
    model = fit.at(threshold)
    if model is None:
        return None
    return log_a90(model, fit.flaws, fit.signal)


def _log_weak_signal(flaws: Observations, table: Table) -> FlawFit | None:
    """Describes mean − 1.282·sd of the log signals, fitted with censoring. None where there is no fit."""
    log_signals = np.array([logarithm(observation, table) for observation in flaws.readings])
    centre = log_signals.mean()
    spread = log_signals.std()
    sides = flaws.sides
    if np.ptp(log_signals) == 0:
        # Equal signals have no scatter to fit. Any serves in its place, since `spread` scales it to nothing.
        standardized = np.linspace(-1, 1, len(log_signals))
    else:
        standardized = (log_signals - centre) / spread

    likelihood = Likelihood(NORMAL, np.ones((len(sides), 1)), sides[None], standardized[None])
    fit = likelihood.fit()
    if not fit.converged[0]:
        return None

    def figure(parameters: Floats) -> Floats:
        mean = parameters[:, 0]
        sd = np.exp(parameters[:, 1])
        return np.asarray(centre + spread * (mean - special.ndtri(POD) * sd))

    return FlawFit.of(likelihood, fit.theta[0], sites_of(flaws.readings), figure)
