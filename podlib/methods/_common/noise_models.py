"""The distributions that are fitted to the noise of a study, and the POF that they give."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods._common.observations import Observation, Observations
from podlib.methods._common.parameters import DISTRIBUTION_NAMES, NoiseModel
from podlib.reading.problems import refuse_if_any
from podlib.reports.numbers import finite
from podlib.stats.arrays import Floats
from podlib.stats.long_tails import LONG_TAILS, LongTail, LongTailedFit, fit_long_tail
from podlib.stats.noise import DISTRIBUTIONS, Distribution, NoiseFit, fit_noise

# The data does not tell fits apart whose AIC differs by less than this.
AS_GOOD = 6

FittedDistribution = Literal[Distribution, LongTail]
Fit = NoiseFit | LongTailedFit


class Bounded(NamedTuple):
    """An estimate with its upper confidence bound. Either is None where it was not found."""

    estimate: float | None
    upper: float | None


NOT_FOUND = Bounded(estimate=None, upper=None)


@dataclass(frozen=True)
class NoiseModels:
    """The distributions that could be fitted to some noise, and the one of them that is used."""

    observations: Sequence[Observation]
    fits: dict[FittedDistribution, Fit]
    chosen: Fit | None
    confidence: float
    # The bounds are the worst of these too: taking the best fit for the true one makes them too low.
    rivals: Sequence[Fit] = ()
    in_decibels: bool = False
    # A bound by profile likelihood is slow, and a report asks for the same one several times.
    _pof_by_threshold: dict[float, Bounded] = field(default_factory=dict)

    def pof(self, thresholds: ArrayLike) -> tuple[Floats, Floats]:
        """Gives the estimated POF at each threshold, then its upper bounds. Without a fit, all are NaN."""
        values = np.atleast_1d(np.asarray(thresholds, dtype=float))
        if self.chosen is None:
            return np.full(len(values), np.nan), np.full(len(values), np.nan)
        bounds = [fit.pof_upper(values, self.confidence) for fit in (self.chosen, *self.rivals)]
        return self.chosen.pof(values), np.max(bounds, axis=0)

    def pof_at(self, threshold: float | None) -> Bounded:
        """Gives the POF at one threshold."""
        if threshold is None:
            return NOT_FOUND
        if threshold not in self._pof_by_threshold:
            estimates, bounds = self.pof(threshold)
            self._pof_by_threshold[threshold] = Bounded(finite(estimates[0]), finite(bounds[0]))
        return self._pof_by_threshold[threshold]

    def pof_lower_at(self, threshold: float) -> float | None:
        """Gives the lower bound on the POF, which is the lowest of the chosen fit's and its rivals'."""
        if self.chosen is None:
            return None
        bounds = [fit.pof_lower(threshold, self.confidence) for fit in (self.chosen, *self.rivals)]
        return finite(np.min(bounds))

    def threshold_for(self, pof: float) -> Bounded:
        """Gives the threshold that has this POF. Its upper bound keeps to the POF with confidence."""
        if self.chosen is None:
            return NOT_FOUND
        bounds = [fit.threshold_upper(pof, self.confidence) for fit in (self.chosen, *self.rivals)]
        return Bounded(finite(self.chosen.threshold(pof)), finite(np.max(bounds)))


def require_positive(noise: Sequence[Observation], model: NoiseModel, option: str) -> None:
    """Refuses noise at or below zero, where the chosen distribution is one of positive numbers."""
    if model in ("best", "normal"):
        return
    cause = f"The {DISTRIBUTION_NAMES[model]} distribution needs noise above zero."
    remedy = "Give a recording floor above zero, or choose the normal distribution."
    refuse_if_any(each.problem(cause, remedy, option) for each in noise if each.level <= 0)


def fit_models(
    noise: Sequence[Observation],
    model: NoiseModel,
    confidence: float,
    *,
    in_decibels: bool = False,
    first_rules: bool = False,
    growth: float = 1.0,
) -> NoiseModels:
    """Fits each distribution by maximum likelihood, and compares them by AIC (Akaike).

    With `growth`, the models are those of so many times the sites, with readings like these.
    """
    readings = Observations(noise)
    columns = (readings.levels, readings.sides, readings.site_numbers)
    attempts: dict[FittedDistribution, Fit | None] = {}
    for name in DISTRIBUTIONS:
        # The others are distributions of positive numbers, but decibels have no true zero.
        if not in_decibels or name in ("normal", model):
            attempts[name] = fit_noise(name, *columns, growth=growth)
    # Legacy: the first rules fitted no long tails.
    if not first_rules:
        for long_tail in LONG_TAILS:
            attempts[long_tail] = fit_long_tail(long_tail, *columns, growth=growth)
    fits = {name: fit for name, fit in attempts.items() if fit is not None}

    chosen = None
    rivals = []
    if model != "best":
        chosen = fits.get(model)
    elif fits:
        chosen = _fit_for_estimates(list(fits.values()))
        rivals = as_good_as(chosen, fits.values())
    return NoiseModels(noise, fits, chosen, confidence, rivals, in_decibels)


def _fit_for_estimates(fits: list[Fit]) -> Fit:
    """Takes the best of the four usual distributions, unless a long-tailed one is clearly better."""
    best = best_fit(fits)
    usual = [fit for fit in (best, *as_good_as(best, fits)) if fit.distribution in DISTRIBUTIONS]
    if usual:
        return best_fit(usual)
    return best


def best_fit(fits: Iterable[Fit]) -> Fit:
    return min(fits, key=lambda fit: fit.aic)


def as_good_as(chosen: Fit, fits: Iterable[Fit]) -> list[Fit]:
    """Lists the other fits that are not clearly worse than the chosen one."""
    return [fit for fit in fits if fit is not chosen and fit.aic < chosen.aic + AS_GOOD]
