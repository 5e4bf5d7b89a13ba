"""Checks of one inspector's flaws and sites (guidebook sections 2.1, 2.6.2 and 2.6.5)."""

from collections import defaultdict
from collections.abc import Iterator
from statistics import fmean

from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.site_checks import check_certification, check_copies, check_left_out
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, p_value, with_unit
from podlib.stats.trend import rank_trend

RECOMMENDED_FLAWS = 10
RECOMMENDED_NOISE = 40
# Largest over smallest size. The guidebook sets no limit; its own example spans 16 to 18.
_WIDE_SIZES, _MIXED_SIZES = 1.25, 1.5
# Mean size over the target.
_ABOVE_TARGET, _FAR_ABOVE_TARGET = 1.02, 1.1


def check_group(group: Group, table: Table, parameters: LspodParameters) -> Iterator[Finding]:
    yield from _sample_sizes(group)
    yield from _repeats(group)
    yield from _flaw_sizes(group, table.size_unit, parameters.target_size)
    yield _increasing_signal(group)
    yield from check_left_out(group.not_inspected, group.other_flaws)
    if group.shares_noise:
        yield Finding(
            "shared_noise",
            Severity.WARNING,
            "The noise readings are another inspection's. Each inspector must take their own to qualify.",
        )
    yield from check_certification(group.inspections, table)


def flaw_sizes(group: Group) -> list[float]:
    return [site.size for site in distinct_sites(group.flaws) if site.size is not None]


def _sample_sizes(group: Group) -> Iterator[Finding]:
    if (flaws := len(distinct_sites(group.flaws))) < RECOMMENDED_FLAWS:
        yield Finding(
            "few_flaws",
            Severity.WARNING,
            f"Only {flaws} flaws were read. Below {RECOMMENDED_FLAWS}, the result needs a statistician's "
            "review and the Fracture Control Board's approval. Add flaws if you can.",
        )
    if (noise := len(distinct_sites(group.noise))) < RECOMMENDED_NOISE:
        yield Finding(
            "few_noise",
            Severity.WARNING,
            f"Only {noise} unflawed sites were read. Take at least {RECOMMENDED_NOISE} noise readings, "
            "covering every source of variation that the inspection will meet.",
        )


def _repeats(group: Group) -> Iterator[Finding]:
    for observations, noun in ((group.flaws, "flaw"), (group.noise, "unflawed site")):
        sites = len(distinct_sites(observations))
        if len(observations) > sites:
            yield Finding(
                "repeat_readings",
                Severity.WARNING,
                f"{len(observations)} readings come from {counted(sites, noun)}, and count as {sites}. "
                f"The scatter between repeats is kept in the limit. Only new {noun}s make the sample larger.",
            )
    if len(conditions := {tuple(sorted(i.factors.items())) for i in group.inspections}) > 1:
        yield Finding(
            "pooled_conditions",
            Severity.INFO,
            f"Readings under {len(conditions)} conditions, such as probes, are judged together. "
            "If each must pass on its own, judge each inspection.",
        )
    yield from check_copies(group.flaws)


def _flaw_sizes(group: Group, unit: str, target: float | None) -> Iterator[Finding]:
    sizes = flaw_sizes(group)
    if len(sizes) < len(distinct_sites(group.flaws)):
        yield Finding(
            "no_sizes",
            Severity.WARNING,
            "Not every flaw has a size, so the size demonstrated cannot be checked. Add the measured sizes.",
        )
    if not sizes:
        return
    spread = max(sizes) / min(sizes)
    if spread > _WIDE_SIZES:
        yield Finding(
            "mixed_sizes",
            Severity.BLOCKER if spread > _MIXED_SIZES else Severity.WARNING,
            f"The flaws run from {given(min(sizes))} to {with_unit(given(max(sizes)), unit)}, but LS-POD "
            "demonstrates one size. Pick the flaws near the target with a smallest and a largest size.",
        )
    if target is not None and fmean(sizes) > _ABOVE_TARGET * target:
        yield Finding(
            "larger_than_target",
            Severity.BLOCKER if fmean(sizes) > _FAR_ABOVE_TARGET * target else Severity.WARNING,
            f"The flaws average {with_unit(number(fmean(sizes)), unit)}, more than the target of "
            f"{with_unit(given(target), unit)}. Larger flaws cannot demonstrate a smaller size: "
            "use smaller flaws, or raise the target.",
        )


def _increasing_signal(group: Group) -> Finding:
    signals = defaultdict(list)
    for observation in (*group.flaws, *group.other_flaws):
        if observation.site.size is not None:
            signals[observation.reading.site, observation.site.size].append(observation.signal)
    sizes = [size for _, size in signals]
    trend = rank_trend(sizes, [fmean(values) for values in signals.values()])
    # Across flaws of nearly one size, any trend is lost in the scatter, or is chance.
    wide = bool(sizes) and max(sizes) / min(sizes) > _WIDE_SIZES
    if trend is None or not wide:
        return Finding(
            "trend_unchecked",
            Severity.INFO,
            "These flaws cannot show that the signal grows with flaw size, as LS-POD assumes. "
            "Confirm it with larger flaws or earlier data.",
        )
    seen = f"over {len(sizes)} flaws (Kendall's τ = {number(trend.tau, 2)}, {p_value(trend.p)})"
    if trend.p >= 0.05:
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
