"""The four distributions that are fitted to the noise of a study, and the POF that they give."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods._common.observations import Observation, Observations
from podlib.methods._common.parameters import DISTRIBUTION_NAMES, NoiseModel
from podlib.reading.problems import refuse_if_any
from podlib.reports.numbers import finite
from podlib.stats.arrays import Floats
from podlib.stats.noise import DISTRIBUTIONS, Distribution, NoiseFit, fit_noise

# The data does not tell fits apart whose AIC differs by less than this.
AS_GOOD = 6


class Bounded(NamedTuple):
    """An estimate with its upper confidence bound. Either is None where it was not found."""

    estimate: float | None
    upper: float | None


NOT_FOUND = Bounded(estimate=None, upper=None)


@dataclass(frozen=True)
class NoiseModels:
    """The distributions that could be fitted to some noise, and the one of them that is used."""

    observations: Sequence[Observation]
    fits: dict[Distribution, NoiseFit]
    chosen: NoiseFit | None
    confidence: float
    # The bounds are the worst of these too: taking the best fit for the true one makes them too low.
    rivals: Sequence[NoiseFit] = ()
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
    noise: Sequence[Observation], model: NoiseModel, confidence: float, *, in_decibels: bool = False
) -> NoiseModels:
    """Fits each distribution by maximum likelihood. The best is that with the lowest AIC (Akaike)."""
    readings = Observations(noise)
    fits = {}
    for name in DISTRIBUTIONS:
        # The others are distributions of positive numbers, but decibels have no true zero.
        if in_decibels and name not in ("normal", model):
            continue
        fit = fit_noise(name, readings.levels, readings.sides, readings.site_numbers)
        if fit is not None:
            fits[name] = fit

    chosen = None
    rivals = []
    if model != "best":
        chosen = fits.get(model)
    elif fits:
        chosen = best_fit(fits.values())
        rivals = as_good_as(chosen, fits.values())
    return NoiseModels(noise, fits, chosen, confidence, rivals, in_decibels)


def best_fit(fits: Iterable[NoiseFit]) -> NoiseFit:
    return min(fits, key=lambda fit: fit.aic)


def as_good_as(chosen: NoiseFit, fits: Iterable[NoiseFit]) -> list[NoiseFit]:
    """Lists the other fits that are not clearly worse than the chosen one."""
    return [fit for fit in fits if fit is not chosen and fit.aic < chosen.aic + AS_GOOD]
