"""The warning that a factor matters: which levels are worse, by how much, and how to compare them."""

import shlex
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import special

from podlib.methods._common.factor_differences import Difference, Pooled, find_differences
from podlib.methods._common.factor_levels import MOST_GROUPS
from podlib.methods._common.shape import ONE_SIZE
from podlib.methods.parameters import Parameters
from podlib.reading.table import format_exact
from podlib.reports.description import Finding, Grid, Report, Section, Severity
from podlib.reports.numbers import headed, number, p_value, some_of, with_unit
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
    findings: list[Finding]
    comparisons: list[dict[str, Any]]  # parameters of the method `compare`
    sections: list[Section]  # that compare the levels, where there are no curves to compare

    def offered_in(self, report: Report) -> Report:
        sections = (*self.sections, *report.sections)
        return replace(report, sections=sections, comparisons=tuple(self.comparisons))


def check_factors(pooled: Pooled, parameters: Parameters) -> FactorCheck:
    check = FactorCheck(findings=[], comparisons=[], sections=[])
    for difference in find_differences(pooled):
        factor = difference.factor
        weaker = some_of(difference.names(difference.is_weaker))
        stronger = some_of(difference.names(~difference.is_weaker))

        if not pooled.spans(ONE_SIZE):
            # Flaws of one size give no curves, so the report itself compares the levels.
            section = Section(f"Compared by {factor}", (_each_level(pooled, difference),))
            check.sections.append(section)
            advice = f'See "{section.title}", and analyse the readings of {weaker} on their own.'
        elif len(difference.levels) > MOST_GROUPS:
            advice = f"The levels are too many to compare. Analyse the readings of {weaker} on their own."
        else:
            comparison = _comparison(pooled, parameters, factor)
            check.comparisons.append(comparison)
            advice = f"Compare their curves: {_command(comparison)}"

        message = (
            f'The factor "{factor}" matters ({p_value(difference.p)}): the inspection does worse for '
            f"{weaker} than for {stronger}. {_by_how_much(pooled, difference, weaker, stronger)} "
            f"The result pools them, so it may not hold for {weaker}. {advice}"
        )
        check.findings.append(Finding("factor_matters", Severity.WARNING, message))
    return check


def _each_level(pooled: Pooled, difference: Difference) -> Grid:
    """The weakest first."""
    values = pooled.hits if pooled.signal_scale is None else pooled.flaws.levels
    level = difference.level
    weakest_first = np.argsort(np.bincount(level, values) / np.bincount(level), kind="stable")

    rows = []
    for at in weakest_first[:MOST_GROUPS]:
        own = values[level == at]
        flaws = len(np.unique(pooled.flaws.site_numbers[level == at]))
        if pooled.signal_scale is None:
            figures = [f"{own.sum():,}", f"{np.count_nonzero(~own):,}"]
        else:
            figures = [number(float(own.mean())), number(float(own.min()))]
        rows.append((difference.levels[at], f"{flaws:,}", *figures))

    headings = ["Hits", "Misses"]
    if pooled.signal_scale is not None:
        headings = [headed(name, pooled.table.signal_unit) for name in ("Mean signal", "Lowest signal")]
    caption = f"The weakest {MOST_GROUPS} levels." if len(difference.levels) > MOST_GROUPS else ""
    return Grid("", ("Level", "Flaws", *headings), tuple(rows), (1, 2, 3), caption, in_summary=True)


def _by_how_much(pooled: Pooled, difference: Difference, weaker: str, stronger: str) -> str:
    if pooled.signal_scale is None:
        return _in_hits(pooled, difference, weaker, stronger)
    sides = pooled.flaws.sides
    # Nothing then measures the gap, which could be of any width.
    if (sides[difference.is_weaker] == BELOW).all():
        return f"Every signal of {weaker} is at or below the recording floor."
    if (sides[~difference.is_weaker] == ABOVE).all():
        return f"Every signal of {stronger} is saturated."
    gap = _gap_in_signal(pooled, pooled.signal_scale, abs(difference.contrast.shift), difference)
    return f"At the same flaw size, the signal of {weaker} is {gap}."


def _gap_in_signal(pooled: Pooled, scale: Scale, shift: float, difference: Difference) -> str:
    """For a typical signal of the stronger levels. With the log transform, or none, it holds for any."""
    strong = float(np.median(pooled.flaws.levels[~difference.is_weaker]))
    weak = float(scale.backward(scale.forward(strong) - shift))
    if pooled.table.in_decibels or weak <= 0:
        return f"{with_unit(number(strong - weak, 3), pooled.table.signal_unit)} lower"
    return f"{number(100 * (1 - weak / strong), 2)}% lower"


def _in_hits(pooled: Pooled, difference: Difference, weaker: str, stronger: str) -> str:
    hits = pooled.hits[difference.is_weaker]
    as_if_stronger = difference.contrast.index[difference.is_weaker] + abs(difference.contrast.shift)
    expected = special.expit(as_if_stronger).sum()
    return (
        f"{hits.sum():,} of the {len(hits):,} readings of {weaker} are hits. At the same flaw sizes, "
        f"{stronger} would give about {expected:,.0f}."
    )


def _comparison(pooled: Pooled, parameters: Parameters, factor: str) -> dict[str, Any]:
    """With a threshold of None where signals need one and the analysis has none."""
    comparison: dict[str, Any] = {"by": factor}
    if not np.isnan(pooled.flaws.levels).all():
        comparison["threshold"] = pooled.threshold
        if pooled.signal_scale is None:
            comparison["model"] = "hitmiss"
    stated = parameters.model_dump()
    if pooled.signal_scale is not None:
        stated["signal_transform"] = pooled.signal_scale.name
    for name, usual in _TAKEN_OVER.items():
        # A comparison has no power transform.
        if stated.get(name, usual) not in (usual, "power"):
            comparison[name] = stated[name]
    return comparison


def _command(comparison: dict[str, Any]) -> str:
    words = ["podweb", "analyze", "compare", "FILE"]
    for name, value in comparison.items():
        words.append("--" + name.replace("_", "-"))
        if value is None:
            words.append(name.upper())
        else:
            words.append(format_exact(value) if isinstance(value, float) else value)
    return shlex.join(words)
