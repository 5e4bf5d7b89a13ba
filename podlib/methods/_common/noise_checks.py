"""Checks of the distribution that is used for the noise: its fit, its tail and its rivals."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import special

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.noise_models import Fit, NoiseModels, as_good_as, best_fit
from podlib.methods._common.observations import Observations
from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import number, p_value, percent
from podlib.stats.likelihood import BELOW, MEASURED
from podlib.stats.long_tails import LONG_TAILS
from podlib.stats.normality import shapiro_wilk, unrounded

_CLEARLY_WORSE = 10  # a fit whose AIC is this far behind the best is ruled out
_P_OF_MISFIT = 0.01
_P_OF_TOO_MANY_CALLS = 0.05
_BOUND_RATIO_THAT_MATTERS = 2  # a rival's bound on the POF over the chosen one's

# Probabilities are kept this far from 0 and 1, where their logarithms and normal scores are infinite.
_LARGEST_POF = 1 - 1e-12
_SMALLEST_TAIL = 1e-15


def check_models(
    models: NoiseModels, threshold: float | None, pof: float, severe: Severity
) -> Iterator[Finding]:
    """Checks the chosen distribution. `severe` is the severity of a fault that makes the POF worthless."""
    chosen = models.chosen
    if chosen is None:
        yield Finding(
            "no_noise_fit",
            severe,
            "No distribution could be fitted to the noise, which needs measured signals that differ at three "
            "sites or more. Only the count of false calls is given. Record the noise at a higher gain.",
        )
        return

    readings = Observations(models.observations)
    yield from _check_positive(models, readings)
    yield from _check_for_better_fit(models, chosen)
    yield from _check_largest_reading(chosen, readings)
    yield from _check_goodness_of_fit(chosen, readings, in_decibels=models.in_decibels)
    if models.rivals:
        yield _rivals_are_allowed_for(models, chosen)
    else:
        yield from _check_rivals_left_out(models, chosen, threshold, pof)
    yield from _check_against_count(models, chosen, threshold, severe)


def _name(fit: Fit) -> str:
    return DISTRIBUTION_NAMES[fit.distribution]


def _check_positive(models: NoiseModels, readings: Observations) -> Iterator[Finding]:
    if not models.in_decibels and (readings.levels <= 0).any():
        yield Finding(
            "noise_not_positive",
            Severity.WARNING,
            "Some noise is zero or negative, so no lognormal, Weibull or exponential distribution was "
            "fitted. If such readings mean that nothing was seen, give a recording floor above zero.",
        )


def _check_for_better_fit(models: NoiseModels, chosen: Fit) -> Iterator[Finding]:
    best = best_fit(models.fits.values())
    aic_gap = chosen.aic - best.aic
    if aic_gap > _CLEARLY_WORSE:
        yield Finding(
            "better_distribution",
            Severity.WARNING,
            f"The {_name(best)} distribution fits the noise much better than the {_name(chosen)} "
            f"(AIC lower by {number(aic_gap, digits=2)}). Use the best fit, or say why not.",
        )


def _check_largest_reading(chosen: Fit, readings: Observations) -> Iterator[Finding]:
    """Tests the upper tail by the chance that the largest of n readings is so large: 1 − (1 − POF)ⁿ."""
    largest = float(readings.levels[readings.sides != BELOW].max())
    pof = min(float(chosen.pof(largest)), _LARGEST_POF)
    # Written with expm1 and log1p, the formula keeps its digits for a tiny POF.
    chance = -math.expm1(len(readings.levels) * math.log1p(-pof))
    if chance < _P_OF_MISFIT:
        yield Finding(
            "heavy_noise_tail",
            Severity.WARNING,
            f"The largest noise reading, {number(largest)}, is too large for the {_name(chosen)} fit "
            f"({p_value(chance)}), so the POF may be too low. "
            "Look at that site for a real flaw or another source of noise.",
        )


def _check_goodness_of_fit(chosen: Fit, readings: Observations, *, in_decibels: bool) -> Iterator[Finding]:
    """Turns the readings into normal scores through the fit, and applies the test of Shapiro and Wilk."""
    # The test cannot take censored readings.
    if (readings.sides != MEASURED).any():
        return
    may_be_negative = in_decibels and chosen.distribution in ("normal", *LONG_TAILS)
    # The test needs independent readings, so it takes the first of each site.
    _, first_of_site = np.unique(readings.site_numbers, return_index=True)
    # Ties from rounding would fail the test whatever the distribution.
    signals = unrounded(readings.levels[np.sort(first_of_site)], keep_positive=not may_be_negative)
    shares_above = np.clip(chosen.pof(signals), _SMALLEST_TAIL, 1 - _SMALLEST_TAIL)
    test = shapiro_wilk(special.ndtri(shares_above))
    if test is not None and test.p < _P_OF_MISFIT:
        yield Finding(
            "poor_noise_fit",
            Severity.WARNING,
            f"The noise does not follow the {_name(chosen)} distribution ({p_value(test.p)}). "
            "See its probability plot, and prefer the counted false calls.",
        )


def _rivals_are_allowed_for(models: NoiseModels, chosen: Fit) -> Finding:
    rivals = ", ".join(_name(fit) for fit in models.rivals)
    return Finding(
        "noise_model_matters",
        Severity.INFO,
        f"The estimates are from the {_name(chosen)} fit. The bounds on the POF also allow for those that "
        f"fit about as well: {rivals}. More unflawed sites would narrow the bounds.",
    )


def _check_rivals_left_out(
    models: NoiseModels, chosen: Fit, threshold: float | None, pof: float
) -> Iterator[Finding]:
    """Warns where the user named a distribution, and another that fits as well would fail the threshold.

    Where the named one fails too, it warns only of a bound that is far higher.
    """
    rivals = as_good_as(chosen, models.fits.values())
    if not rivals:
        return
    is_threshold_found = threshold is None
    if threshold is None:
        threshold = models.threshold_for(pof).upper
    own_bound = models.pof_at(threshold).upper
    if threshold is None or own_bound is None:
        return

    bounds = [(float(fit.pof_upper(threshold, models.confidence)[0]), fit.distribution) for fit in rivals]
    worst_bound, worst_rival = max(bounds)
    passes_alone = is_threshold_found or own_bound <= pof
    bound_that_matters = pof if passes_alone else _BOUND_RATIO_THAT_MATTERS * own_bound
    if worst_bound > bound_that_matters:
        yield Finding(
            "noise_model_matters",
            Severity.WARNING,
            f"The data does not rule out the {DISTRIBUTION_NAMES[worst_rival]} distribution, which bounds "
            f"the POF at a threshold of {number(threshold)} at {percent(worst_bound, 'up')}, "
            f"not {percent(own_bound, 'up')}. Support the {_name(chosen)} distribution with other data, "
            "or use the best fit.",
        )


def _check_against_count(
    models: NoiseModels, chosen: Fit, threshold: float | None, severity: Severity
) -> Iterator[Finding]:
    """Tests the counted false calls against the fit's bound on the POF, by the exact binomial test."""
    false_calls = FalseCalls.among(models.observations, threshold, models.confidence)
    bound = models.pof_at(threshold).upper
    if false_calls is None or false_calls.calls == 0 or bound is None:
        return
    calls = false_calls.effective_calls
    readings = false_calls.effective_readings
    # The binomial tail as an incomplete beta function, which also takes counts that are not whole.
    chance_of_so_many = special.betainc(calls, readings - calls + 1, bound)
    if chance_of_so_many < _P_OF_TOO_MANY_CALLS:
        yield Finding(
            "pof_underestimated",
            severity,
            f"There were {false_calls.seen}, too many for the {_name(chosen)} fit's bound of "
            f"{percent(bound, 'up')}. Rely on the count, whose bound is {percent(false_calls.upper, 'up')}.",
        )
