"""Checks of one inspector's flaws and sites (NASA/TM-20210018515, sections 2.1, 2.6.2 and 2.6.5)."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean

from podlib.methods._common.site_checks import check_certification, check_copies, check_left_out
from podlib.methods.demonstrations._common.design import (
    NO_SIZES,
    RECOMMENDED_FLAWS,
    RECOMMENDED_NOISE_SITES,
    SAME_SIZE,
    WIDE_SIZES,
)
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, p_value, with_unit
from podlib.stats.trend import rank_trend

# Beyond these ratios, a warning about the sizes becomes a blocker.
_MIXED_SIZES = 1.5  # the largest flaw over the smallest
_FAR_ABOVE_TARGET = 1.1  # the mean size over the target

_P_OF_TREND = 0.05

# Fewer sites than this say too little of the sources of noise, however large the margin.
_FEWEST_SITES_WITH_AMPLE_MARGIN = 20

_TREND_UNCHECKED = Finding(
    "trend_unchecked",
    Severity.INFO,
    "These flaws cannot show that the signal grows with flaw size, as LS-POD assumes. "
    "Confirm it with larger flaws or earlier data.",
)


def check_design(
    group: Group, table: Table, parameters: LspodParameters, *, noise_has_ample_margin: bool
) -> Iterator[Finding]:
    yield from _check_flaw_count(group)
    yield from _check_unflawed_count(group, has_ample_margin=noise_has_ample_margin)
    yield from _check_repeats("flaw", readings=len(group.flaws), sites=group.flaw_count)
    yield from _check_repeats("unflawed site", readings=len(group.noise), sites=group.unflawed_count)
    yield from _check_conditions(group)
    yield from check_copies(group.flaws)

    if len(group.flaw_sizes) < group.flaw_count:
        yield NO_SIZES
    if group.flaw_sizes:
        yield from _check_one_size(group.flaw_sizes, table.size_unit)
        yield from _check_target(group.flaw_sizes, table.size_unit, parameters.target_size)
    yield _trend_with_size(group)

    yield from check_left_out(group.not_inspected, group.other_flaws)
    if group.shares_noise:
        yield Finding(
            "shared_noise",
            Severity.WARNING,
            "The noise readings are another inspection's. Each inspector must take their own to qualify.",
        )
    yield from check_certification(group.inspections, table)


def _check_flaw_count(group: Group) -> Iterator[Finding]:
    if group.flaw_count < RECOMMENDED_FLAWS:
        yield Finding(
            "few_flaws",
            Severity.WARNING,
            f"Only {group.flaw_count} flaws were read. Below {RECOMMENDED_FLAWS}, the result needs a "
            "statistician's review and the Fracture Control Board's approval. Add flaws if you can.",
        )


def _check_unflawed_count(group: Group, *, has_ample_margin: bool) -> Iterator[Finding]:
    if group.unflawed_count >= RECOMMENDED_NOISE_SITES:
        return
    seen = f"Only {group.unflawed_count} unflawed sites were read."
    if has_ample_margin and group.unflawed_count >= _FEWEST_SITES_WITH_AMPLE_MARGIN:
        yield Finding(
            "few_noise",
            Severity.INFO,
            f"{seen} The guidebook asks for {RECOMMENDED_NOISE_SITES}, but the threshold clears even a "
            "long-tailed fit of these. Confirm that they cover every source of variation.",
        )
        return
    yield Finding(
        "few_noise",
        Severity.WARNING,
        f"{seen} Take at least {RECOMMENDED_NOISE_SITES} noise readings, covering every source of variation "
        "that the inspection will meet.",
    )


def _check_repeats(noun: str, readings: int, sites: int) -> Iterator[Finding]:
    if readings > sites:
        yield Finding(
            "repeat_readings",
            Severity.WARNING,
            f"{readings} readings come from {counted(sites, noun)}, and count as {sites}. "
            f"The scatter between repeats is kept in the limit. Only new {noun}s make the sample larger.",
        )


def _check_conditions(group: Group) -> Iterator[Finding]:
    conditions = {frozenset(inspection.factors.items()) for inspection in group.inspections}
    if len(conditions) > 1:
        yield Finding(
            "pooled_conditions",
            Severity.INFO,
            f"Readings under {len(conditions)} conditions, such as probes, are judged together. "
            "If each must pass on its own, judge each inspection.",
        )


def _check_one_size(sizes: list[float], unit: str) -> Iterator[Finding]:
    spread = max(sizes) / min(sizes)
    if spread > WIDE_SIZES:
        yield Finding(
            "mixed_sizes",
            Severity.BLOCKER if spread > _MIXED_SIZES else Severity.WARNING,
            f"The flaws run from {given(min(sizes))} to {with_unit(given(max(sizes)), unit)}, but LS-POD "
            "demonstrates one size. Pick the flaws near the target with a smallest and a largest size.",
        )


def _check_target(sizes: list[float], unit: str, target: float | None) -> Iterator[Finding]:
    mean_size = fmean(sizes)
    if target is not None and mean_size > SAME_SIZE * target:
        yield Finding(
            "larger_than_target",
            Severity.BLOCKER if mean_size > _FAR_ABOVE_TARGET * target else Severity.WARNING,
            f"The flaws average {with_unit(number(mean_size), unit)}, more than the target of "
            f"{with_unit(given(target), unit)}. Larger flaws cannot demonstrate a smaller size: "
            "use smaller flaws, or raise the target.",
        )


def _trend_with_size(group: Group) -> Finding:
    """Tests by Kendall's τ that the signal grows with flaw size, as section 2.6.2 requires."""
    # The flaws outside the size range take part, since only other sizes can show a trend.
    size_by_site = {}
    signals_by_site = defaultdict(list)
    for flaw in (*group.flaws, *group.other_flaws):
        if flaw.site.size is not None:
            size_by_site[flaw.reading.site] = flaw.site.size
            signals_by_site[flaw.reading.site].append(flaw.signal)
    sizes = list(size_by_site.values())
    mean_signals = [fmean(signals) for signals in signals_by_site.values()]

    # Across flaws of nearly one size, any trend is lost in the scatter, or is chance.
    if not sizes or max(sizes) / min(sizes) <= WIDE_SIZES:
        return _TREND_UNCHECKED
    trend = rank_trend(sizes, mean_signals)
    if trend is None:
        return _TREND_UNCHECKED

    seen = f"over {len(sizes)} flaws (Kendall's τ = {number(trend.tau, digits=2)}, {p_value(trend.p)})"
    if trend.p >= _P_OF_TREND:
        return Finding(
            "no_trend",
            Severity.WARNING,
            f"The signal does not clearly grow with flaw size {seen}. Confirm with larger flaws "
            "that it does.",
        )
    if trend.tau < 0:
        return Finding(
            "decreasing_signal",
            Severity.BLOCKER,
            f"The signal falls as flaws grow {seen}, so larger flaws could be missed. Find the cause first.",
        )
    return Finding("increasing_signal", Severity.INFO, f"The signal grows with flaw size {seen}.")
