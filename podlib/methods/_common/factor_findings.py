"""The warning that a factor matters: which levels are worse, by how much, and how to compare them."""

import shlex
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import special

from podlib.methods._common.departures import FALSE_ALARMS, departure
from podlib.methods._common.factor_columns import MOST_LEVELS
from podlib.methods._common.factor_differences import Difference, Pooled, find_differences
from podlib.methods._common.factor_levels import MOST_GROUPS, NOT_STATED
from podlib.methods._common.shape import ONE_SIZE
from podlib.methods.parameters import Parameters
from podlib.reading.cells import looks_numeric
from podlib.reading.table import format_exact
from podlib.reports.description import Finding, Grid, Report, Section
from podlib.reports.numbers import headed, number, p_value, some_of, with_unit
from podlib.stats.arrays import Flags
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.scales import Scale

# The parameters that a comparison takes over from the analysis, with the values that go without saying.
_TAKEN_OVER = {
    "signal_min": None,
    "signal_max": None,
    "reference_gain_db": None,
    "size_min": None,
    "size_max": None,
    "size_transform": "log",
    "signal_transform": "log",
    "link": "logit",
}


@dataclass(frozen=True)
class FactorCheck:
    """What the test of the factors adds to an analysis."""

    findings: list[Finding]
    comparisons: list[dict[str, Any]]  # parameters of the method `compare`
    sections: list[Section]  # that compare the levels, where there are no curves to compare

    def offered_in(self, report: Report) -> Report:
        """Adds the sections and the comparisons to a report. The method adds the findings itself."""
        sections = (*self.sections, *report.sections)
        return replace(report, sections=sections, comparisons=tuple(self.comparisons))


def check_factors(
    pooled: Pooled,
    parameters: Parameters,
    warning_level: float = FALSE_ALARMS,
    would_pass_alone: Callable[[Flags], bool] = lambda readings: False,
) -> FactorCheck:
    """Reports each factor whose levels differ, although the analysis pools them.

    It is a warning if its p is below `warning_level`, unless the weaker readings would pass by themselves.
    """
    check = FactorCheck(findings=[], comparisons=[], sections=[])
    for difference in find_differences(pooled):
        factor = difference.factor
        weaker = some_of(difference.names(difference.is_weaker))
        stronger = some_of(difference.names(~difference.is_weaker))

        if not pooled.spans(ONE_SIZE):
            # Flaws of one size give no curves, so the report itself compares the levels.
            section = Section(f"Compared by {factor}", (_levels_table(pooled, difference),))
            check.sections.append(section)
            advice = f'See "{section.title}", and analyse the readings of {weaker} on their own.'
        elif len(difference.levels) > MOST_GROUPS:
            advice = f"The levels are too many to compare. Analyse the readings of {weaker} on their own."
        else:
            comparison = _comparison(pooled, parameters, factor)
            check.comparisons.append(comparison)
            advice = f"{_as_predictor(parameters, difference)}Compare their curves: {_command(comparison)}"

        message = (
            f'The factor "{factor}" matters ({p_value(difference.p)}): the inspection does worse for '
            f"{weaker} than for {stronger}. {_by_how_much(pooled, difference, weaker, stronger)} "
            f"The result pools them, so it may not hold for {weaker}. {advice}"
        )
        finding = departure(
            "factor_matters",
            message,
            is_beyond_chance=difference.p < warning_level,
            is_harmless=would_pass_alone(difference.is_weaker),
        )
        check.findings.append(finding)
    return check


def _as_predictor(parameters: Parameters, difference: Difference) -> str:
    """Points to the option that gives each level a curve, where the method has it and it is still free."""
    is_free = "predictor" in type(parameters).model_fields and parameters.predictor_column is None
    if not is_free or len(difference.levels) > MOST_LEVELS or NOT_STATED in difference.levels:
        return ""
    option = shlex.join(["--predictor", difference.factor])
    if all(map(looks_numeric, difference.levels)):
        # They were compared as levels, and may be no more than names.
        option += " --predictor-kind levels"
    return f"For a result that holds for each, make it the predictor ({option}). "


def _levels_table(pooled: Pooled, difference: Difference) -> Grid:
    """Tabulates the hits or the signals at each level, with the weakest level first."""
    if pooled.signal_scale is None:
        responses = pooled.hits.astype(float)
        headings = ("Hits", "Misses")
    else:
        responses = pooled.flaws.levels
        unit = pooled.table.signal_unit
        headings = (headed("Mean signal", unit), headed("Lowest signal", unit))
    mean_responses = np.bincount(difference.level, responses) / np.bincount(difference.level)
    weakest_first = np.argsort(mean_responses, kind="stable")

    rows = []
    for level in weakest_first[:MOST_GROUPS]:
        rows.append(_level_row(pooled, difference.levels[level], readings=difference.level == level))

    caption = ""
    if len(difference.levels) > MOST_GROUPS:
        caption = f"The weakest {MOST_GROUPS} levels."
    header = ("Level", "Flaws", *headings)
    return Grid("", header, tuple(rows), numeric=(1, 2, 3), caption=caption, in_summary=True)


def _level_row(pooled: Pooled, name: str, readings: Flags) -> tuple[str, ...]:
    flaws = len(np.unique(pooled.flaws.site_numbers[readings]))
    if pooled.signal_scale is None:
        hits = np.count_nonzero(pooled.hits[readings])
        misses = np.count_nonzero(readings) - hits
        return (name, f"{flaws:,}", f"{hits:,}", f"{misses:,}")
    signals = pooled.flaws.levels[readings]
    return (name, f"{flaws:,}", number(float(signals.mean())), number(float(signals.min())))


def _by_how_much(pooled: Pooled, difference: Difference, weaker: str, stronger: str) -> str:
    if pooled.signal_scale is None:
        return _gap_in_hits(pooled, difference, weaker, stronger)

    # Where one side is all censored, nothing measures the gap, which could be of any width.
    sides = pooled.flaws.sides
    if (sides[difference.is_weaker] == BELOW).all():
        return f"Every signal of {weaker} is at or below the recording floor."
    if (sides[~difference.is_weaker] == ABOVE).all():
        return f"Every signal of {stronger} is saturated."

    gap = _gap_in_signal(pooled, pooled.signal_scale, difference)
    return f"At the same flaw size, the signal of {weaker} is {gap} lower."


def _gap_in_signal(pooled: Pooled, scale: Scale, difference: Difference) -> str:
    """Words the gap at the median signal of the stronger levels."""
    strong = float(np.median(pooled.flaws.levels[~difference.is_weaker]))
    shift = abs(difference.contrast.shift)
    weak = float(scale.backward(scale.forward(strong) - shift))
    # A percentage means nothing for decibels, or across zero.
    if pooled.table.in_decibels or weak <= 0:
        return with_unit(number(strong - weak, digits=3), pooled.table.signal_unit)
    share_lost = 1 - weak / strong
    return f"{number(100 * share_lost, digits=2)}%"


def _gap_in_hits(pooled: Pooled, difference: Difference, weaker: str, stronger: str) -> str:
    """Sets the hits of the weaker levels beside those that the logistic fit expects without their shift."""
    hits = pooled.hits[difference.is_weaker]
    log_odds = difference.contrast.index[difference.is_weaker]
    log_odds_if_stronger = log_odds + abs(difference.contrast.shift)
    expected = special.expit(log_odds_if_stronger).sum()
    return (
        f"{hits.sum():,} of the {len(hits):,} readings of {weaker} are hits. At the same flaw sizes, "
        f"{stronger} would give about {expected:,.0f}."
    )


def _comparison(pooled: Pooled, parameters: Parameters, factor: str) -> dict[str, Any]:
    """Gives the parameters with which the method `compare` treats the readings as this analysis does."""
    comparison: dict[str, Any] = {"by": factor}
    has_signals = not np.isnan(pooled.flaws.levels).all()
    if has_signals:
        # This is None where the analysis has no threshold. The user is then asked for one.
        comparison["threshold"] = pooled.threshold
        if pooled.signal_scale is None:
            comparison["model"] = "hitmiss"

    stated = parameters.model_dump()
    if pooled.signal_scale is not None:
        stated["signal_transform"] = pooled.signal_scale.name
    for name, usual in _TAKEN_OVER.items():
        value = stated.get(name, usual)
        # A comparison has no power transform.
        if value not in (usual, "power"):
            comparison[name] = value
    return comparison


def _command(comparison: dict[str, Any]) -> str:
    """Writes the command that runs a comparison. What the user must fill in stands in capitals."""
    words = ["podweb", "analyze", "compare", "FILE"]
    for name, value in comparison.items():
        words.append("--" + name.replace("_", "-"))
        if value is None:
            words.append(name.upper())
        elif isinstance(value, float):
            words.append(format_exact(value))
        else:
            words.append(value)
    return shlex.join(words)
