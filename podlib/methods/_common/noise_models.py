"""The four distributions fitted to the noise of a study, and the checks of the one that is used."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.observations import Observation, levels_and_sides, site_numbers
from podlib.methods._common.parameters import DISTRIBUTION_NAMES, NoiseModel
from podlib.reading.problems import refuse_if_any
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import finite, number, p_value, percent
from podlib.stats.arrays import Floats
from podlib.stats.likelihood import BELOW, MEASURED
from podlib.stats.noise import DISTRIBUTIONS, Distribution, NoiseFit, fit_noise
from podlib.stats.normality import shapiro_wilk, unrounded

# Differences of AIC: fits this close are not told apart, and one this far behind is ruled out.
AS_GOOD, _CLEARLY_WORSE = 6, 10


@dataclass(frozen=True)
class NoiseModels:
    observations: Sequence[Observation]
    fits: dict[Distribution, NoiseFit]
    chosen: NoiseFit | None
    confidence: float
    # The bounds are the worst of these too: taking the best fit for the true one makes them too low.
    rivals: Sequence[NoiseFit] = ()
    in_decibels: bool = False
    _known: dict[float, tuple[float | None, float | None]] = field(default_factory=dict)

    def pof(self, thresholds: ArrayLike) -> tuple[Floats, Floats]:
        """Estimates and upper bounds; NaN without a fit."""
        values = np.atleast_1d(np.asarray(thresholds, dtype=float))
        if self.chosen is None:
            return np.full(len(values), np.nan), np.full(len(values), np.nan)
        return self.chosen.pof(values), np.max(
            [fit.pof_upper(values, self.confidence) for fit in (self.chosen, *self.rivals)], axis=0
        )

    def pof_at(self, threshold: float | None) -> tuple[float | None, float | None]:
        if threshold is None:
            return None, None
        if threshold not in self._known:
            estimate, upper = self.pof(threshold)
            self._known[threshold] = finite(estimate[0]), finite(upper[0])
        return self._known[threshold]

    def threshold_for(self, pof: float) -> tuple[float | None, float | None]:
        """The estimate, and the threshold that keeps to the POF with confidence."""
        if self.chosen is None:
            return None, None
        upper = np.max([fit.threshold_upper(pof, self.confidence) for fit in (self.chosen, *self.rivals)])
        return finite(self.chosen.threshold(pof)), finite(upper)


def require_positive(noise: Sequence[Observation], model: NoiseModel, option: str) -> None:
    refuse_if_any(
        o.problem(
            f"The {DISTRIBUTION_NAMES[model]} distribution needs noise above zero.",
            "Give a recording floor above zero, or choose the normal distribution.",
            option,
        )
        for o in noise
        if model not in ("best", "normal") and o.level <= 0
    )


def fit_models(
    noise: Sequence[Observation], model: NoiseModel, confidence: float, *, in_decibels: bool = False
) -> NoiseModels:
    levels, sides = levels_and_sides(noise)
    sites = site_numbers(noise)
    # The others are distributions of positive numbers, but decibels have no true zero.
    tried = [name for name in DISTRIBUTIONS if not in_decibels or name in ("normal", model)]
    fits = {name: fit for name in tried if (fit := fit_noise(name, levels, sides, sites))}
    chosen = min(fits.values(), key=lambda fit: fit.aic, default=None) if model == "best" else fits.get(model)
    rivals = [
        fit
        for fit in fits.values()
        if model == "best" and chosen and fit is not chosen and fit.aic < chosen.aic + AS_GOOD
    ]
    return NoiseModels(noise, fits, chosen, confidence, rivals, in_decibels)


def check_models(
    models: NoiseModels, threshold: float | None, pof: float, severe: Severity
) -> Iterator[Finding]:
    """`severe` is the severity of a fault that makes the POF worthless."""
    chosen = models.chosen
    if chosen is None:
        yield Finding(
            "no_noise_fit",
            severe,
            "No distribution could be fitted to the noise, which needs measured signals that differ at three "
            "sites or more. Only the count of false calls is given. Record the noise at a higher gain.",
        )
        return
    name, best = DISTRIBUTION_NAMES[chosen.distribution], min(models.fits.values(), key=lambda fit: fit.aic)
    if len(models.fits) == 1 and not models.in_decibels and any(o.level <= 0 for o in models.observations):
        yield Finding(
            "noise_not_positive",
            Severity.WARNING,
            "Some noise is zero or negative, so only the normal distribution was fitted. If such readings "
            "mean that nothing was seen, give a recording floor above zero.",
        )
    if chosen.aic - best.aic > _CLEARLY_WORSE:
        yield Finding(
            "better_distribution",
            Severity.WARNING,
            f"The {DISTRIBUTION_NAMES[best.distribution]} distribution fits the noise "
            f"much better than the {name} (AIC "
            f"lower by {number(chosen.aic - best.aic, 2)}). Use it, or say why not.",
        )
    yield from _shape(models, chosen)
    if models.rivals:
        others = " or ".join(DISTRIBUTION_NAMES[fit.distribution] for fit in models.rivals)
        text = (
            f"The noise could as well be {others} as {name}, so the bounds on the POF are the worst of "
            "them. More unflawed sites would tell them apart."
        )
        yield Finding("noise_model_matters", Severity.INFO, text)
    else:
        yield from _rivals(models, chosen, threshold, pof)
    seen, upper = (
        FalseCalls.among(models.observations, threshold, models.confidence),
        models.pof_at(threshold)[1],
    )
    if seen and seen.calls and upper is not None:
        calls, readings = seen.calls / seen.repeats, seen.readings / seen.repeats
        if special.betainc(calls, readings - calls + 1, upper) < 0.05:
            yield Finding(
                "pof_underestimated",
                severe,
                f"There were {seen.seen}, too many for the {name} fit's bound of {percent(upper, 'up')}. "
                f"Rely on the count, whose bound is {percent(seen.upper, 'up')}.",
            )


def _shape(models: NoiseModels, chosen: NoiseFit) -> Iterator[Finding]:
    name, (levels, sides) = DISTRIBUTION_NAMES[chosen.distribution], levels_and_sides(models.observations)
    largest = float(levels[sides != BELOW].max())
    chance = -math.expm1(len(levels) * math.log1p(-min(float(chosen.pof(largest)), 1 - 1e-12)))
    if chance < 0.01:
        yield Finding(
            "heavy_noise_tail",
            Severity.WARNING,
            f"The largest noise reading, {number(largest)}, is too large for the {name} fit "
            f"({p_value(chance)}), so the POF "
            "may be too low. Look at that site for a real flaw or another source of noise.",
        )
    if (sides == MEASURED).all():
        spread_out = unrounded(
            levels, keep_positive=not models.in_decibels or chosen.distribution != "normal"
        )
        scores = special.ndtri(np.clip(chosen.pof(spread_out), 1e-15, 1 - 1e-15))
        if (test := shapiro_wilk(scores)) and test.p < 0.01:
            yield Finding(
                "poor_noise_fit",
                Severity.WARNING,
                f"The noise does not follow the {name} distribution ({p_value(test.p)}). See its probability "
                "plot, and prefer the counted false calls.",
            )


def _rivals(models: NoiseModels, chosen: NoiseFit, threshold: float | None, pof: float) -> Iterator[Finding]:
    at = models.threshold_for(pof)[1] if threshold is None else threshold
    rivals = [fit for fit in models.fits.values() if fit is not chosen and fit.aic < chosen.aic + AS_GOOD]
    if at is None or not rivals:
        return
    own, (worst, rival) = (
        models.pof_at(at)[1],
        max((float(f.pof_upper(at, models.confidence)[0]), f.distribution) for f in rivals),
    )
    if own is not None and worst > max(2 * own, pof):
        yield Finding(
            "noise_model_matters",
            Severity.WARNING,
            f"The {DISTRIBUTION_NAMES[rival]} distribution fits the noise "
            "about as well, and bounds the POF at a "
            f"threshold of {number(at)} at "
            f"{percent(worst, 'up')}, not {percent(own, 'up')}. More unflawed sites would tell them apart.",
        )
