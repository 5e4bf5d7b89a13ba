"""The findings of a hit/miss analysis."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.methods._common.departures import departure
from podlib.methods._common.false_calls import check_false_calls, check_open_calls
from podlib.methods._common.setup_checks import check_settings
from podlib.methods.curves._common.checks import check_curve
from podlib.methods.curves.hitmiss.fitting import CallsFit
from podlib.methods.curves.hitmiss.study import HitMissStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, p_value, percent, with_unit
from podlib.stats.curve import SIGNIFICANCE
from podlib.stats.hitmiss_variants import CEILING, FLOOR, Variant, maximize_likelihood

RECOMMENDED_FLAWS = 60  # MIL-HDBK-1823, 4.3.2.1
_FEWEST_OF_EACH_OUTCOME = 5
_SIGNIFICANCE_TO_BLOCK = 0.01  # of a ceiling below the required POD


class _Limit(NamedTuple):
    """A floor or a ceiling that was estimated, with the p of its gain in likelihood."""

    level: float
    p: float


def check_hits(study: HitMissStudy) -> Iterator[Finding]:
    yield from check_fit(study)
    yield from check_readings(study)
    yield from check_curve(study.curve, RECOMMENDED_FLAWS)


def check_fit(study: HitMissStudy) -> Iterator[Finding]:
    """Says why there is no curve, or else what stands against its shape."""
    hit = study.fit.calls.hit
    if hit.all() or not hit.any():
        yield from _one_outcome(all_found=bool(hit.all()))
    else:
        yield from _check_separation(study)
        yield from _check_trend(study.fit)
    if study.curve.model:
        yield from check_outcome_counts(study.fit)
        yield from _check_penalty(study)
        yield from check_need_of_limits(study)


def check_readings(study: HitMissStudy) -> Iterator[Finding]:
    """Checks what a floor or a ceiling does to the result, the false calls, and any signals."""
    if study.curve.model:
        yield from _check_against_plain(study)
    yield from _check_false_calls(study.fit)
    if study.has_signals:
        yield from _check_signals(study)


def _one_outcome(*, all_found: bool) -> Iterator[Finding]:
    if all_found:
        text = (
            "Every flaw was found, so no curve can be fitted. Add smaller flaws, or use the point estimate."
        )
    else:
        text = "No flaw was found, so no curve can be fitted. Check the readings, or add larger flaws."
    yield Finding("separation", Severity.BLOCKER, text)
    text = "With only one outcome, nothing shows that POD grows with flaw size."
    yield Finding("no_trend", Severity.BLOCKER, text)


def _check_separation(study: HitMissStudy) -> Iterator[Finding]:
    fit = study.fit
    # Where only the small flaws were found, the check of the trend says so.
    if fit.separation <= 0:
        return
    hit = fit.calls.hit
    largest_miss = given(fit.flaws.sizes[~hit].max())
    smallest_hit = with_unit(given(fit.flaws.sizes[hit].min()), study.curve.words.unit)
    text = (
        f"No flaw above {largest_miss} was missed, and none below {smallest_hit} was found. "
        "Such data has no maximum-likelihood curve."
    )
    if not study.parameters.is_penalised:
        text += " Add flaws around those sizes, or choose Firth's penalty or a stated prior."
    yield Finding("separation", Severity.WARNING if fit.model else Severity.BLOCKER, text)


def _check_trend(fit: CallsFit) -> Iterator[Finding]:
    """Says why there is no curve, where the check of separation has not."""
    if fit.trend_p is not None and not fit.rising:
        trend = (
            "falls as flaws grow" if fit.trend_p < SIGNIFICANCE else "does not clearly grow with flaw size"
        )
        text = (
            f"The share of hits {trend} ({p_value(fit.trend_p)}), so there is no POD curve. Check the "
            "columns, or test a wider range of sizes."
        )
        yield Finding("no_trend", Severity.BLOCKER, text)
        return

    is_penalised = fit.parameters.is_penalised
    separation_is_the_cause = fit.is_separated and not is_penalised
    if fit.model or separation_is_the_cause:
        return
    if fit.plain and not is_penalised:
        remedy = "With a floor or a ceiling, the best curve is a step. Leave them out, or state a prior."
    else:
        remedy = "Try another link or transform."
    yield Finding("no_convergence", Severity.BLOCKER, f"The likelihood has no maximum. {remedy}")


def check_outcome_counts(fit: CallsFit) -> Iterator[Finding]:
    hit = fit.calls.hit
    for outcome, readings in (("missed", ~hit), ("found", hit)):
        flaws = len(np.unique(fit.flaws.site_numbers[readings]))
        if flaws < _FEWEST_OF_EACH_OUTCOME:
            text = (
                f"The curve rests on only {counted(flaws, 'flaw')} {outcome}. Add flaws of the sizes at "
                "which POD rises."
            )
            yield Finding("few_outcomes", Severity.WARNING, text)


def _check_penalty(study: HitMissStudy) -> Iterator[Finding]:
    parameters = study.parameters
    if parameters.penalty == "firth":
        text = (
            "The curve and its bound use Firth's penalty. They are not the handbook's maximum-likelihood "
            "result: say so where you quote them."
        )
        yield Finding("penalised", Severity.WARNING, text)
    elif parameters.prior_a50 and parameters.prior_a90:
        a50 = given(parameters.prior_a50)
        a90 = with_unit(given(parameters.prior_a90), study.curve.words.unit)
        text = (
            f"The curve and its bound rest partly on a stated prior: a50 {a50} and a90 {a90}, to within a "
            f"factor of {given(parameters.prior_uncertainty)}. Give its source."
        )
        yield Finding("penalised", Severity.WARNING, text)


def check_need_of_limits(study: HitMissStudy) -> Iterator[Finding]:
    """Tests whether the flaws call for a higher floor or a lower ceiling than the model has."""
    fit = study.fit
    if fit.plain is None:
        return
    # This leaves out any penalty, and the unflawed sites, which have a finding of their own.
    own = Variant(fit.variant.floor, fit.variant.ceiling)
    log_likelihood = fit.plain.log_likelihood
    if fit.parameters.has_limits:
        maximum = maximize_likelihood(fit.calls, fit.family, own)
        if maximum:
            log_likelihood = maximum.value

    # A limit that is None is estimated already.
    if own.ceiling is not None:
        ceiling = _significant_limit(fit, replace(own, ceiling=None), CEILING, log_likelihood)
        if ceiling and ceiling.level < own.ceiling:
            yield _ceiling_needed(study, ceiling)
    if own.floor is not None:
        floor = _significant_limit(fit, replace(own, floor=None), FLOOR, log_likelihood)
        if floor and floor.level > own.floor:
            yield _floor_needed(study, floor)


def _significant_limit(fit: CallsFit, wider: Variant, place: int, log_likelihood: float) -> _Limit | None:
    """Estimates one more limit, and gives it if Wilks' likelihood-ratio test finds the fit better for it."""
    maximum = maximize_likelihood(fit.calls, fit.family, wider)
    if maximum is None:
        return None
    statistic = max(2 * (maximum.value - log_likelihood), 0)
    # Halved, because only one direction is of concern.
    p = float(special.chdtrc(1, statistic)) / 2
    if p < SIGNIFICANCE:
        return _Limit(float(maximum.theta[place]), p)
    return None


def _ceiling_needed(study: HitMissStudy, ceiling: _Limit) -> Finding:
    text = (
        f"POD seems to level off at {percent(ceiling.level)} ({p_value(ceiling.p)}): some flaws may be "
        "missed whatever their size. Find the cause, and have a ceiling estimated."
    )
    if ceiling.level < study.parameters.pod and ceiling.p < _SIGNIFICANCE_TO_BLOCK:
        return Finding("ceiling_needed", Severity.BLOCKER, text)
    return departure(
        "ceiling_needed",
        text,
        is_beyond_chance=ceiling.p < study.curve.warning_level,
        is_harmless=_would_pass_with(study, ceiling=None, estimate_ceiling=True),
    )


def _floor_needed(study: HitMissStudy, floor: _Limit) -> Finding:
    text = (
        f"Even the smallest flaws are hit {percent(floor.level)} of the time ({p_value(floor.p)}), as false "
        "calls would be. Have a floor estimated."
    )
    return departure(
        "floor_needed",
        text,
        is_beyond_chance=floor.p < study.curve.warning_level,
        is_harmless=_would_pass_with(study, floor=None, estimate_floor=True),
    )


def _would_pass_with(study: HitMissStudy, **changes: bool | None) -> bool:
    """Tells whether the curve meets the required size, and still does so with one more limit estimated."""
    if not study.curve.is_met_by(study.curve.supported):
        return False
    # Such a curve has only the profile-likelihood bounds, and cannot take Firth's penalty.
    parameters = study.parameters.model_copy(update={"bound": "mh1823a", "penalty": "none", **changes})
    return study.curve.is_surely_met_by(replace(study.fit, parameters=parameters).model)


def _check_against_plain(study: HitMissStudy) -> Iterator[Finding]:
    """A ceiling sounds cautious, but it excuses misses, and can make the size smaller."""
    curve = study.curve
    # The comparison of links holds the chosen model without its floor and ceiling.
    plain_bound = curve.chosen.upper if curve.chosen else None
    if study.parameters.has_limits and plain_bound and curve.upper:
        text = (
            f"Without floor or ceiling, {study.parameters.bound_name} is "
            f"{curve.words.text(plain_bound, 'up')}. Say what they rest on where you quote the result."
        )
        yield Finding(
            "floor_or_ceiling", Severity.WARNING if curve.upper < plain_bound else Severity.INFO, text
        )


def _check_false_calls(fit: CallsFit) -> Iterator[Finding]:
    if fit.false_calls is None:
        return
    parameters = fit.parameters
    if parameters.floor or parameters.estimate_floor:
        remedy = "The floor corrects the curve, but does not make that rate acceptable."
    else:
        remedy = "Hits on small flaws may be false calls: have a floor estimated."
    # False calls block only where they flatter the curve, which a floor of their size prevents.
    is_corrected = parameters.corrects_for(fit.false_calls.rate)
    yield from check_false_calls(fit.false_calls, remedy, may_block=not is_corrected)


def _check_signals(study: HitMissStudy) -> Iterator[Finding]:
    data = study.curve.data
    threshold = study.parameters.threshold
    yield from check_settings(data.table, study.parameters, threshold, data.reference_gain_db)
    yield from check_open_calls(data.flaws.readings, threshold)
    text = "Signals were turned into hits and misses. A signal-response curve would make more of them."
    yield Finding("signals_as_calls", Severity.INFO, text)
