"""The findings of a check of field noise."""

from collections.abc import Iterator

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.factor_levels import INSPECTION, Levels
from podlib.methods._common.setup_checks import check_reading
from podlib.methods._common.tolerance_limits import ToleranceFit
from podlib.methods.monitoring.monitor.parameters import RECOMMENDED_READINGS
from podlib.methods.monitoring.monitor.study import FieldNoise
from podlib.reading.table import Outcome, Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, p_value, percent
from podlib.stats import power, tolerance
from podlib.stats.anova import numbered, one_way_p

_FEWEST_READINGS_FOR_OUTLIER = 4
_FREQUENT_STOPS = 0.1  # the share of an unchanged process's batches
_P_OF_DIFFERENT_BATCHES = 0.01


def check_field_noise(field: FieldNoise, table: Table) -> Iterator[Finding]:
    yield from _explain_verdict(field)
    if field.site_count < RECOMMENDED_READINGS:
        message = f"The guidebook asks for {RECOMMENDED_READINGS} readings. Fewer raise the limit."
        yield Finding("few_readings", Severity.WARNING, message)
    yield from _check_outlier(field)
    yield from _check_stops_by_chance(field)
    yield from _check_distribution(field)
    if field.parameters.pof_limit is None:
        message = "There is no POF limit of a demonstration, so only the threshold was checked."
        yield Finding("no_demonstration", Severity.INFO, message)

    # Several inspections are batches, pooled in order to support a lower threshold.
    if len(table.inspections) > 1 and field.fit is not None:
        yield from _check_batches_agree(field, field.fit, table)
        yield from _cost_of_lower_threshold(field, field.fit)
    yield from check_decibels(table, field.parameters)
    yield from check_reading(table)


def _explain_verdict(field: FieldNoise) -> Iterator[Finding]:
    by_chance = ""
    if field.chance_of_rise is not None:
        by_chance = f" An unchanged process rises as far in {percent(field.chance_of_rise)} of batches."

    if field.verdict == "stop":
        message = "The required POF is not met. Stop, find and correct the cause, and check again."
        yield Finding("noise_above_threshold", Severity.BLOCKER, message + by_chance)
    # The third reason to investigate, a long tail, has a finding of its own.
    elif field.verdict == "investigate" and (field.has_risen or field.fit is None):
        message = "Look for a change in the instrument, the parts or the inspector."
        yield Finding("noise_increased", Severity.WARNING, message + by_chance)


def _check_outlier(field: FieldNoise) -> Iterator[Finding]:
    """Looks whether a stop would be an ok without the largest reading."""
    if field.verdict != "stop" or len(field.readings) < _FEWEST_READINGS_FOR_OUTLIER:
        return
    *others, largest = sorted(field.readings, key=lambda observation: observation.level)
    if FieldNoise(others, field.parameters).verdict == "ok":
        yield Finding(
            "outlier",
            Severity.WARNING,
            f"One reading causes this: {given(largest.level)}, in row {largest.reading.row}. "
            "Check whether it was mistyped, or is a flaw.",
        )


def _check_stops_by_chance(field: FieldNoise) -> Iterator[Finding]:
    chance = field.chance_of_stop
    if chance is not None and chance > _FREQUENT_STOPS:
        yield Finding(
            "stops_by_chance",
            Severity.INFO,
            f"The threshold is so close to the noise that {chance:.0%} of such batches "
            "mean stop by chance. Larger batches, or a higher threshold, stop less often.",
        )


def _check_distribution(field: FieldNoise) -> Iterator[Finding]:
    """Looks for what the limit alone does not show: a fall, a long tail, and censoring."""
    if field.has_fallen:
        yield Finding(
            "noise_fell",
            Severity.WARNING,
            "The noise is far below the demonstration's. An instrument that has lost its gain looks like "
            "this, and misses flaws: check it on the reference standard.",
        )
    if field.verdict != "stop" and field.has_long_tail:
        yield Finding(
            "pof_underestimated",
            Severity.BLOCKER,
            f"{field.false_calls} readings exceed the threshold, more than the limit allows for. The noise "
            "may have a long tail.",
        )
    censored = [observation for observation in field.readings if observation.outcome is not Outcome.SIGNAL]
    if censored:
        yield Finding(
            "censored_noise",
            Severity.INFO,
            f"{counted(len(censored), 'reading')} lay beyond a recording limit, so the limit and the chances "
            "are approximate.",
        )


def _check_batches_agree(field: FieldNoise, fit: ToleranceFit, table: Table) -> Iterator[Finding]:
    """Tests whether the batches have one mean, by one-way analysis of variance (Fisher)."""
    levels = Levels(table)
    _, batch_numbers = numbered([levels.at(INSPECTION, observation) for observation in field.readings])
    values = fit.scaled([observation.level for observation in field.readings])
    p = one_way_p(batch_numbers, values)
    if p is not None and p < _P_OF_DIFFERENT_BATCHES:
        yield Finding(
            "batches_differ",
            Severity.WARNING,
            f"The batches differ in their mean ({p_value(p)}), so pooling overstates what is known of the "
            "noise. Find out why.",
        )


def _cost_of_lower_threshold(field: FieldNoise, fit: ToleranceFit) -> Iterator[Finding]:
    """Finds how often an ordinary batch would mean stop, if the threshold were set at the pooled limit."""
    if field.site_count <= RECOMMENDED_READINGS or field.verdict == "stop":
        return
    parameters = field.parameters
    batch_k = tolerance.k_factor(RECOMMENDED_READINGS, 1 - parameters.pof, parameters.confidence)
    # The pooled fit is taken as the truth, so the threshold lies its k deviations above the mean.
    chance_of_stop = 1 - float(power.chance_limit_clears(RECOMMENDED_READINGS, batch_k, fit.k))
    yield Finding(
        "lower_threshold",
        Severity.INFO,
        f"The pooled noise supports a threshold down to {number(fit.limit, toward='up')}. "
        f"There, {chance_of_stop:.0%} of later batches of {RECOMMENDED_READINGS} would mean stop by chance, "
        "because a small batch has a higher limit. Leave room, or take larger batches.",
    )
