"""Gathers the typed results from a hit/miss study."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from podlib.methods.curves._common.results import curve_results
from podlib.methods.curves.hitmiss.fitting import CallsFit
from podlib.methods.curves.hitmiss.results import HitMissBin, HitMissResults
from podlib.methods.curves.hitmiss.study import HitMissStudy
from podlib.reports.description import Finding
from podlib.stats import binomial
from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.hitmiss_variants import CEILING, FLOOR
from podlib.stats.repeats import readings_per_flaw

_FLAWS_IN_A_BIN = 10
_FEWEST_BINS = 2
_MOST_BINS = 10
_CONFIDENCE_OF_EACH_END = 0.95  # which makes a 90% interval
# The search for a floor or a ceiling stops a hair short of 0 and 1. Rounding takes that hair away.
_DECIMALS_OF_LIMITS = 8


class _Coefficient(NamedTuple):
    value: float | None = None
    standard_error: float | None = None


def results_of(study: HitMissStudy, findings: Sequence[Finding]) -> HitMissResults:
    fit = study.fit
    parameters = study.parameters
    shared = curve_results(study.curve, findings)
    intercept, slope = _intercept_and_slope(fit)
    floor = _floor_or_ceiling(fit, FLOOR, parameters.floor, is_estimated=parameters.estimate_floor)
    ceiling = _floor_or_ceiling(fit, CEILING, parameters.ceiling, is_estimated=parameters.estimate_ceiling)
    false_calls = fit.false_calls
    return HitMissResults(
        **dict(shared),
        intercept=intercept.value,
        intercept_se=intercept.standard_error,
        slope=slope.value,
        slope_se=slope.standard_error,
        floor=floor.value,
        floor_se=floor.standard_error,
        ceiling=ceiling.value,
        ceiling_se=ceiling.standard_error,
        curve_sd=None if shared.sigma is None else shared.sigma * fit.family.sd,
        slope_p=fit.trend_p,
        penalty=parameters.penalty,
        hits=int(fit.calls.hit.sum()),
        repeat_divisor=fit.calls.divisor,
        false_calls=false_calls.calls if false_calls else None,
        pof=false_calls.rate if false_calls else None,
        pof_upper=false_calls.upper if false_calls else None,
        bins=bins_of(fit),
    )


def _intercept_and_slope(fit: CallsFit) -> tuple[_Coefficient, _Coefficient]:
    """Takes both from the working scale of size to the stated one, which is a linear change."""
    if fit.curve is None:
        return _Coefficient(), _Coefficient()
    offset, factor = fit.scale.stated
    change = np.array([[1, -offset / factor], [0, 1 / factor]])
    intercept, slope = (change @ fit.curve.theta[:2]).tolist()
    covariance = change @ fit.curve.covariance[:2, :2] @ change.T
    intercept_se, slope_se = np.sqrt(np.diag(covariance)).tolist()
    return _Coefficient(intercept, intercept_se), _Coefficient(slope, slope_se)


def _floor_or_ceiling(fit: CallsFit, place: int, stated: float | None, *, is_estimated: bool) -> _Coefficient:
    if fit.curve is None:
        return _Coefficient()
    if not is_estimated:
        return _Coefficient(stated)
    value = round(float(fit.curve.theta[place]), _DECIMALS_OF_LIMITS)
    standard_error = float(np.sqrt(fit.curve.covariance[place, place]))
    if standard_error == 0:
        # An estimate at the end of its range is held there, and has no standard error.
        return _Coefficient(value)
    return _Coefficient(value, standard_error)


def bins_of(fit: CallsFit) -> tuple[HitMissBin, ...]:
    """Groups the flaws by size into about equal numbers. Flaws of one size stay together."""
    numbers = bin_numbers(fit.flaws.sizes, fit.flaws.site_count)
    return tuple(_bin(fit, numbers == each) for each in np.unique(numbers))


def bin_numbers(values: Floats, flaws: int) -> Indices:
    """Gives the group of each reading's value, for readings of so many flaws."""
    count = min(max(flaws // _FLAWS_IN_A_BIN, _FEWEST_BINS), _MOST_BINS)
    edges = np.quantile(values, np.arange(1, count) / count, method="lower")
    return np.searchsorted(edges, values)


def _bin(fit: CallsFit, inside: Flags) -> HitMissBin:
    """Counts the hits among some readings, and gives Clopper and Pearson's interval of their share."""
    hits = int(fit.calls.hit[inside].sum())
    readings = int(inside.sum())
    # Repeated readings of a flaw must not narrow the interval.
    repeats = readings_per_flaw(fit.flaws.site_numbers[inside])
    smallest, median, largest = np.quantile(fit.flaws.sizes[inside], [0, 0.5, 1]).tolist()
    return HitMissBin(
        smallest=smallest,
        largest=largest,
        size=median,
        readings=readings,
        hits=hits,
        lower=binomial.lower_bound(hits / repeats, readings / repeats, _CONFIDENCE_OF_EACH_END),
        upper=binomial.upper_bound(hits / repeats, readings / repeats, _CONFIDENCE_OF_EACH_END),
    )
