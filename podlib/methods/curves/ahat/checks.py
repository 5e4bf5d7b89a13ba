"""The findings of a signal-response analysis."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.false_calls import HIGHEST_RATE, check_false_calls, check_open_calls
from podlib.methods._common.noise_models import check_models
from podlib.methods._common.parameters import USUAL_POF
from podlib.methods._common.setup_checks import check_settings
from podlib.methods.curves._common.checks import check_curve
from podlib.methods.curves.ahat.fitting import estimated_powers, recordable
from podlib.methods.curves.ahat.parameters import LARGEST_POWER
from podlib.methods.curves.ahat.study import AhatStudy, Assumptions
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, p_value, percent, some_of, with_unit
from podlib.stats.curve import SIGNIFICANCE
from podlib.stats.likelihood import MEASURED
from podlib.stats.normality import resolution

_RECOMMENDED_FLAWS = 40  # MIL-HDBK-1823, 4.3.2.1
_FEWEST_IN_A_PILE = 3


def check_signals(study: AhatStudy) -> Iterator[Finding]:
    data, parameters = study.curve.data, study.parameters
    yield from _fit(study)
    settings = list(check_settings(data.table, parameters, parameters.threshold, data.reference_gain_db))
    yield from settings
    already_said = any(finding.code == "threshold_outside_limits" for finding in settings)
    if parameters.threshold is not None and not already_said:
        open_calls = data.flaws.where(data.flaws.open_at(parameters.threshold))
        yield from check_open_calls(open_calls, parameters.threshold)
    if study.assumptions:
        yield from _assumptions(study, study.assumptions)
    yield from _censoring(study)
    yield from _target(study)
    yield from _noise(study)
    yield from check_curve(study.curve, _RECOMMENDED_FLAWS)


def _fit(study: AhatStudy) -> Iterator[Finding]:
    fit, parameters = study.fit, study.parameters
    if fit.line is None:
        cause = "The signals have no scatter about their line, or the likelihood has no maximum."
        if not fit.signals.can_be_fitted:
            cause = "Fewer than three flaws, or flaws of only one size, have a signal that is not censored."
        yield Finding(
            "no_convergence",
            Severity.BLOCKER,
            f"{cause} Check the readings and the recording limits, or use the hit/miss method.",
        )
    elif not fit.rising:
        trend = (
            "falls as flaws grow"
            if (fit.slope_p or 0) < SIGNIFICANCE
            else "does not clearly grow with flaw size"
        )
        yield Finding(
            "no_trend",
            Severity.BLOCKER,
            f"The signal {trend} ({p_value(fit.slope_p or 0)}), so no POD curve follows from it. Check "
            "the columns, or test a wider range of sizes.",
        )
    if parameters.repeats == "components" and not fit.splits_scatter:
        yield Finding(
            "no_components",
            Severity.INFO,
            "No flaw has two measured signals that differ, so there is no repeatability to estimate. The "
            "readings are pooled.",
        )
    for name in estimated_powers(parameters):
        power = getattr(fit.parameters, name)
        yield Finding(
            "power_estimated",
            Severity.WARNING if abs(power) >= LARGEST_POWER else Severity.INFO,
            f"The power of the {name.removesuffix('_power')} is estimated at {given(power)}"
            + (", the end of its range" if abs(power) >= LARGEST_POWER else "")
            + ". The bounds take it as known: see in the comparison how far other transforms move them.",
        )


def _assumptions(study: AhatStudy, tests: Assumptions) -> Iterator[Finding]:
    fit, found = study.fit, []
    if tests.normality and tests.normality.p < SIGNIFICANCE:
        text = (
            f"The residuals are not normal (Anderson-Darling, {p_value(tests.normality.p)}). See the Q-Q "
            "plot, and try another signal transform."
        )
        found.append(Finding("non_normal", Severity.WARNING, text))
    if tests.equal_variance and tests.half_sds and tests.equal_variance.p < SIGNIFICANCE:
        small, large = (number(sd * abs(fit.signal.stated[1]), 3) for sd in tests.half_sds)
        text = (
            f"The scatter is {small} for the smaller flaws and {large} for the larger (Bartlett, "
            f"{p_value(tests.equal_variance.p)}). "
            "POD is overstated where the scatter is larger. Try another signal transform, or a size range."
        )
        found.append(Finding("unequal_variance", Severity.WARNING, text))
    bent = {
        "pure-error test": tests.lack_of_fit.p if tests.lack_of_fit else None,
        "test of curvature": tests.curvature_p,
    }
    if failed := [f"{name}, {p_value(p)}" for name, p in bent.items() if p is not None and p < SIGNIFICANCE]:
        text = (
            f"The signals do not follow a straight line ({'; '.join(failed)}). See the residuals, and try "
            "another transform or a size range."
        )
        found.append(Finding("lack_of_fit", Severity.WARNING, text))
    if tests.outliers:
        named = [
            f"{study.curve.named(fit.flaws.readings[i])} reads too {'high' if t > 0 else 'low'}"
            for i, t, _ in tests.outliers
        ]
        text = (
            f"For its size, {some_of(named)}. Check the reading and the size; keep it "
            "unless you find a cause."
        )
        found.append(Finding("outlier", Severity.WARNING, text))
    yield from found
    if not (tests.normality and tests.equal_variance):
        text = (
            f"Only {counted(tests.flaws, 'flaw')} had no censored reading: too few to test normality and "
            "equal scatter. Judge the plots."
        )
        yield Finding("assumptions_untested", Severity.WARNING, text)
    elif not found:
        yield Finding(
            "assumptions",
            Severity.INFO,
            "No test rejects a straight line with even, normal scatter, and no reading is an outlier.",
        )


def _censoring(study: AhatStudy) -> Iterator[Finding]:
    levels = study.fit.flaws.levels
    measured = levels[study.fit.flaws.sides == MEASURED]
    if len(measured) < len(levels) / 2 and study.fit.line:
        text = (
            f"{len(levels) - len(measured):,} of {len(levels):,} readings are censored, so the line rests "
            "on few signals. Change the gain."
        )
        yield Finding("much_censoring", Severity.WARNING, text)
    if len(distinct := np.unique(measured, return_counts=True)[1]) < _FEWEST_IN_A_PILE:
        return
    # Rounding makes ties in the middle, where signals are dense; an instrument's limit makes them at an end.
    fine = resolution(measured) < np.ptp(measured) / 30
    for count, value, limit in (
        (distinct[0], measured.min(), "recording floor"),
        (distinct[-1], measured.max(), "saturation"),
    ):
        if count >= max(_FEWEST_IN_A_PILE, distinct[1:-1].max() * (0.5 if fine else 2)):
            text = (
                f"{count} signals are exactly {given(value)}, as if the instrument shows no further. If "
                f"so, give that as the {limit}."
            )
            yield Finding("clipped", Severity.WARNING, text)


def _target(study: AhatStudy) -> Iterator[Finding]:
    parameters, words = study.parameters, study.curve.words
    if not study.fit.rising:
        return
    if parameters.target_size is None:
        if parameters.threshold is None:
            yield Finding(
                "no_threshold",
                Severity.INFO,
                "Give a threshold for a POD curve, or a required size to have its threshold found.",
            )
        return
    severity, size = (
        Severity.BLOCKER if parameters.threshold is None else Severity.INFO,
        with_unit(given(parameters.target_size), words.unit),
    )
    if study.for_target is None:
        floor = recordable(study.fit)[0]
        within = f" at or above the recording floor, {given(floor)}," if np.isfinite(floor) else ""
        text = (
            f"No threshold{within} gives an {parameters.bound_name} of {size}. Improve the inspection, "
            "or add flaws."
        )
        yield Finding("target_unreachable", severity, text)
    elif parameters.threshold is not None and words.beyond(parameters.target_size):
        text = (
            f"The required size, {size}, lies outside the flaws tested, {words.range}, so the threshold "
            "for it is extrapolated."
        )
        yield Finding("extrapolated", severity, text)
    elif parameters.threshold is None and study.noise and study.noise.chosen and not study.acceptable:
        text = (
            f"No threshold gives both {size} and a POF within {given(100 * USUAL_POF)}%, with confidence. "
            "Accept more false calls or a larger size, or lower the noise."
        )
        yield Finding("no_acceptable_threshold", Severity.WARNING, text)


def _noise(study: AhatStudy) -> Iterator[Finding]:
    threshold = study.curve.threshold
    if study.noise is None:
        return
    yield from check_models(study.noise, threshold, USUAL_POF, Severity.WARNING)
    remedy = "Hits on small flaws may be noise. " + (
        "Require a larger size." if study.parameters.threshold is None else "Raise the threshold."
    )
    counted_high = list(check_false_calls(study.false_calls, remedy, may_block=True))
    yield from counted_high
    if not counted_high and (pof := study.pof_at(threshold)[0] or 0) > HIGHEST_RATE:
        yield Finding(
            "high_false_calls",
            Severity.WARNING,
            f"The fitted noise gives a false-call rate of {percent(pof)}, over 5%. {remedy}",
        )
