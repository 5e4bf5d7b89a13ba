"""The findings of a signal-response analysis."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.false_calls import HIGHEST_RATE, check_false_calls, check_open_calls
from podlib.methods._common.flaw_kinds import check_mixed_flaws
from podlib.methods._common.noise_checks import check_models
from podlib.methods._common.parameters import USUAL_POF
from podlib.methods._common.setup_checks import check_settings
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.checks import check_curve
from podlib.methods.curves.ahat.assumption_checks import check_assumptions
from podlib.methods.curves.ahat.fitting import SignalFit
from podlib.methods.curves.ahat.parameters import LARGEST_POWER
from podlib.methods.curves.ahat.study import AhatStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, p_value, percent, with_unit
from podlib.stats.curve import SIGNIFICANCE
from podlib.stats.likelihood import MEASURED
from podlib.stats.normality import resolution

RECOMMENDED_FLAWS = 40  # MIL-HDBK-1823, 4.3.2.1

# Equal signals at an end are a pile if they are this many, and enough against the largest tie in between.
_FEWEST_IN_A_PILE = 3
_PILE_OVER_TIE_IF_FINE = 0.5
_PILE_OVER_TIE_IF_COARSE = 2
# Signals are finely resolved if their range holds more steps than this.
_FINE_STEPS = 30


def check_signals(study: AhatStudy) -> Iterator[Finding]:
    yield from _check_line(study.fit)
    yield from _check_components(study.fit)
    yield from check_readings(study)
    if not study.parameters.follows_first_rules:
        yield from check_mixed_flaws(study.curve.data.table, study.fit.flaws.readings)
    yield from check_curve(study.curve, RECOMMENDED_FLAWS)


def check_readings(study: AhatStudy) -> Iterator[Finding]:
    """Checks the signals against the model, the thresholds and the noise."""
    yield from _check_powers(study)
    yield from _check_threshold(study)
    if study.assumptions:
        yield from check_assumptions(study, study.assumptions)
    yield from _check_censoring(study.fit)
    yield from _check_clipping(study.fit)
    if study.rising:
        yield from _check_target(study)
    yield from _check_noise(study)


def _check_line(fit: SignalFit) -> Iterator[Finding]:
    if fit.line is None or fit.slope_p is None:
        if fit.signals.can_be_fitted:
            cause = "The signals have no scatter about their line, or the likelihood has no maximum."
        else:
            cause = "Fewer than three flaws, or flaws of only one size, have a signal that is not censored."
        text = f"{cause} Check the readings and the recording limits, or use the hit/miss method."
        yield Finding("no_convergence", Severity.BLOCKER, text)
    elif not fit.rising:
        trend = (
            "falls as flaws grow" if fit.slope_p < SIGNIFICANCE else "does not clearly grow with flaw size"
        )
        text = (
            f"The signal {trend} ({p_value(fit.slope_p)}), so no POD curve follows from it. Check the "
            "columns, or test a wider range of sizes."
        )
        yield Finding("no_trend", Severity.BLOCKER, text)


def _check_components(fit: SignalFit) -> Iterator[Finding]:
    if fit.parameters.repeats == "components" and not fit.splits_scatter:
        text = (
            "No flaw has two measured signals that differ, so there is no repeatability to estimate. The "
            "readings are pooled."
        )
        yield Finding("no_components", Severity.INFO, text)


def _check_powers(study: AhatStudy) -> Iterator[Finding]:
    for option in study.parameters.estimated_powers:
        quantity = option.removesuffix("_power")
        power = getattr(study.fit.parameters, option)
        text = f"The power of the {quantity} is estimated at {given(power)}"
        severity = Severity.INFO
        if abs(power) >= LARGEST_POWER:
            text += ", the end of its range"
            severity = Severity.WARNING
        confirming = study.parameters.bound_for_powers.name
        text += f". The bounds take it as known, so a pass needs the {confirming} too."
        yield Finding("power_estimated", severity, text)


def _check_threshold(study: AhatStudy) -> Iterator[Finding]:
    """Holds the threshold against the settings, and against the limits that censored readings show."""
    data = study.curve.data
    threshold = study.parameters.threshold
    of_settings = list(check_settings(data.table, study.parameters, threshold, data.reference_gain_db))
    yield from of_settings
    already_said = any(finding.code == "threshold_outside_limits" for finding in of_settings)
    if threshold is not None and not already_said:
        open_calls = data.flaws.where(data.flaws.open_at(threshold))
        yield from check_open_calls(open_calls, threshold)


def _check_censoring(fit: SignalFit) -> Iterator[Finding]:
    readings = len(fit.flaws.readings)
    censored = np.count_nonzero(fit.flaws.sides != MEASURED)
    if fit.line and censored > readings / 2:
        text = (
            f"{censored:,} of {readings:,} readings are censored, so the line rests on few signals. Change "
            "the gain."
        )
        yield Finding("much_censoring", Severity.WARNING, text)


def _check_clipping(fit: SignalFit) -> Iterator[Finding]:
    """Looks for a recording limit that the user did not state.

    Rounding makes ties in the middle, where signals are dense. An instrument's limit makes them at an end.
    """
    measured = fit.flaws.levels[fit.flaws.sides == MEASURED]
    values, counts = np.unique(measured, return_counts=True)
    ties_in_between = counts[1:-1]
    if len(ties_in_between) == 0:
        return
    is_fine = resolution(measured) < np.ptp(measured) / _FINE_STEPS
    pile_over_tie = _PILE_OVER_TIE_IF_FINE if is_fine else _PILE_OVER_TIE_IF_COARSE
    smallest_pile = max(_FEWEST_IN_A_PILE, pile_over_tie * ties_in_between.max())

    for end, limit in ((0, "recording floor"), (-1, "saturation")):
        if counts[end] >= smallest_pile:
            text = (
                f"{counts[end]} signals are exactly {given(values[end])}, as if the instrument shows no "
                f"further. If so, give that as the {limit}."
            )
            yield Finding("clipped", Severity.WARNING, text)


def _check_target(study: AhatStudy) -> Iterator[Finding]:
    parameters = study.parameters
    words = study.curve.words
    seeks_a_threshold = parameters.threshold is None
    if parameters.target_size is None:
        if seeks_a_threshold:
            text = "Give a threshold for a POD curve, or a required size to have its threshold found."
            yield Finding("no_threshold", Severity.INFO, text)
        return

    size = with_unit(given(parameters.target_size), words.unit)
    has_noise_fit = study.noise is not None and study.noise.chosen is not None
    if study.for_target is None:
        subject = "No threshold"
        if np.isfinite(study.fit.limits.floor):
            subject += f" at or above the recording floor, {given(study.fit.limits.floor)},"
        text = f"{subject} gives an {parameters.bound_name} of {size}. Improve the inspection, or add flaws."
        # At a stated threshold, the verdict says so already.
        yield Finding("target_unreachable", Severity.BLOCKER if seeks_a_threshold else Severity.INFO, text)
    elif not seeks_a_threshold and words.beyond(parameters.target_size):
        text = (
            f"The required size, {size}, lies outside the flaws tested, {words.range}, so the threshold "
            "for it is extrapolated."
        )
        yield Finding("extrapolated", Severity.INFO, text)
    elif seeks_a_threshold and has_noise_fit and study.acceptable is None:
        text = (
            f"No threshold gives both {size} and a POF within {given_percent(USUAL_POF)}, with confidence. "
            "Accept more false calls or a larger size, or lower the noise."
        )
        yield Finding("no_acceptable_threshold", Severity.WARNING, text)


def _check_noise(study: AhatStudy) -> Iterator[Finding]:
    if study.noise is None:
        return
    threshold = study.curve.threshold
    yield from check_models(study.noise, threshold, USUAL_POF, Severity.WARNING)

    if study.parameters.threshold is None:
        remedy = "Hits on small flaws may be noise. Require a larger size."
    else:
        remedy = "Hits on small flaws may be noise. Raise the threshold."
    of_the_count = list(check_false_calls(study.false_calls, remedy, may_block=True))
    if of_the_count:
        yield from of_the_count
        return

    # Few unflawed sites may show no false call by luck, where the fitted noise expects many.
    pof, _ = study.pof_at(threshold)
    if pof is not None and pof > HIGHEST_RATE:
        text = f"The fitted noise gives a false-call rate of {percent(pof)}, over 5%. {remedy}"
        yield Finding("high_false_calls", Severity.WARNING, text)
