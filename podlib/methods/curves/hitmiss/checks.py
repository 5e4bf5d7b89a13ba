"""The findings of a hit/miss analysis."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import special

from podlib.methods._common.false_calls import check_false_calls, check_open_calls
from podlib.methods._common.setup_checks import check_settings
from podlib.methods.curves._common.checks import check_curve
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.hitmiss.fitting import USUAL_PRIOR_FACTOR, CallsFit
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, p_value, percent, with_unit
from podlib.stats.curve import SIGNIFICANCE
from podlib.stats.hitmiss_variants import CEILING, FLOOR, Variant, maximize_likelihood

_RECOMMENDED_FLAWS = 60  # MIL-HDBK-1823, 4.3.2.1
_FEWEST_OF_EACH = 5


def check_hits(fit: CallsFit, study: CurveStudy) -> Iterator[Finding]:
    data, parameters = study.data, fit.parameters
    yield from _fit(fit, study)
    if study.model:
        yield from _penalty(fit, study)
        yield from _limits(fit)
        yield from _against_plain(fit, study)
    has_floor = bool(parameters.floor or parameters.estimate_floor)
    remedy = (
        "The floor corrects the curve, but does not make that rate acceptable."
        if has_floor
        else "Hits on small flaws may be false calls: have a floor estimated."
    )
    yield from check_false_calls(
        fit.false_calls,
        remedy,
        may_block=not parameters.estimate_floor
        and (parameters.floor or 0) < (fit.false_calls.rate if fit.false_calls else 0),
    )
    if any(o.outcome.has_signal for o in data.flaws.readings):
        yield from check_settings(data.table, parameters, parameters.threshold, data.reference_gain_db)
        yield from check_open_calls(data.flaws.readings, parameters.threshold)
        yield Finding(
            "signals_as_calls",
            Severity.INFO,
            "Signals were turned into hits and misses. A signal-response curve would make more of them.",
        )
    yield from check_curve(study, _RECOMMENDED_FLAWS)


def _fit(fit: CallsFit, study: CurveStudy) -> Iterator[Finding]:
    hit, sizes = fit.calls.hit, fit.flaws.sizes
    if not fit.has_both_outcomes:
        text = (
            "Every flaw was found, so no curve can be fitted. Add smaller flaws, or use the point estimate."
            if hit.all()
            else "No flaw was found, so no curve can be fitted. Check the readings, or add larger flaws."
        )
        yield Finding("separation", Severity.BLOCKER, text)
        yield Finding(
            "no_trend",
            Severity.BLOCKER,
            "With only one outcome, nothing shows that POD grows with flaw size.",
        )
        return
    if fit.separation > 0:
        remedy = (
            " Add flaws around those sizes, or choose Firth's penalty or a stated prior."
            if fit.parameters.penalty == "none"
            else ""
        )
        yield Finding(
            "separation",
            Severity.WARNING if study.model else Severity.BLOCKER,
            f"No flaw above {given(sizes[~hit].max())} was missed, and none below "
            f"{with_unit(given(sizes[hit].min()), study.words.unit)} was found. "
            f"Such data has no maximum-likelihood curve.{remedy}",
        )
    if fit.trend_p is not None and not fit.rising:
        trend = (
            "falls as flaws grow" if fit.trend_p < SIGNIFICANCE else "does not clearly grow with flaw size"
        )
        yield Finding(
            "no_trend",
            Severity.BLOCKER,
            f"The share of hits {trend} ({p_value(fit.trend_p)}), so there is no POD curve. Check the "
            "columns, or test a wider range of sizes.",
        )
    elif study.model is None and not (fit.separation and fit.parameters.penalty == "none"):
        cause = (
            "With a floor or a ceiling, the best curve is a step. Leave them out, or state a prior."
            if fit.plain and fit.parameters.penalty == "none"
            else "Try another link or transform."
        )
        yield Finding("no_convergence", Severity.BLOCKER, f"The likelihood has no maximum. {cause}")
    if study.model:
        for outcome, chosen in (("missed", ~hit), ("found", hit)):
            if (count := len(np.unique(fit.flaws.site_numbers[chosen]))) < _FEWEST_OF_EACH:
                text = (
                    f"The curve rests on only {counted(count, 'flaw')} {outcome}. Add flaws of the sizes "
                    "at which POD rises."
                )
                yield Finding("few_outcomes", Severity.WARNING, text)


def _penalty(fit: CallsFit, study: CurveStudy) -> Iterator[Finding]:
    parameters = fit.parameters
    if parameters.penalty == "firth":
        text = (
            "The curve and its bound use Firth's penalty. They are not the handbook's maximum-likelihood "
            "result: say so where you quote them."
        )
        yield Finding("penalised", Severity.WARNING, text)
    elif parameters.prior_a50 and parameters.prior_a90:
        yield Finding(
            "penalised",
            Severity.WARNING,
            f"The curve and its bound rest partly on a stated prior: a50 {given(parameters.prior_a50)} and "
            f"a90 {with_unit(given(parameters.prior_a90), study.words.unit)}, to within a factor of "
            f"{given(parameters.prior_factor or USUAL_PRIOR_FACTOR)}. Give its source.",
        )


def _against_plain(fit: CallsFit, study: CurveStudy) -> Iterator[Finding]:
    """A ceiling sounds cautious, but it excuses misses, and can make the size smaller."""
    plain = study.chosen.upper if study.chosen else None
    if fit.parameters.has_limits and plain and study.upper:
        yield Finding(
            "floor_or_ceiling",
            Severity.WARNING if study.upper < plain else Severity.INFO,
            f"Without floor or ceiling, {fit.parameters.bound_name} is {study.words.text(plain, 'up')}. "
            "Say what they rest on where you quote the result.",
        )


def _limits(fit: CallsFit) -> Iterator[Finding]:
    """Whether the flaws call for a floor, or for a lower ceiling, than the model has."""
    parameters = fit.parameters
    if fit.separation or fit.plain is None:
        return
    # The unflawed sites have a finding of their own.
    own = Variant(fit.variant.floor, fit.variant.ceiling)
    base = maximize_likelihood(fit.calls, fit.family, own) if parameters.has_limits else None
    height = base.value if base else fit.plain.log_likelihood
    for place, wider in ((CEILING, replace(own, ceiling=None)), (FLOOR, replace(own, floor=None))):
        if wider == own or (found := maximize_likelihood(fit.calls, fit.family, wider)) is None:
            continue
        # Halved, because only one direction is of concern.
        p, level = float(special.chdtrc(1, max(2 * (found.value - height), 0))) / 2, float(found.theta[place])
        if p < SIGNIFICANCE and place == CEILING and level < (own.ceiling or 1):
            yield Finding(
                "ceiling_needed",
                Severity.BLOCKER if level < parameters.pod and p < 0.01 else Severity.WARNING,
                f"POD seems to level off at {percent(level)} ({p_value(p)}): some flaws may be missed "
                "whatever their size. Find the cause, and have a ceiling estimated.",
            )
        elif p < SIGNIFICANCE and place == FLOOR and level > (own.floor or 0):
            yield Finding(
                "floor_needed",
                Severity.WARNING,
                f"Even the smallest flaws are hit {percent(level)} of the time ({p_value(p)}), as false "
                "calls would be. Have a floor estimated.",
            )
