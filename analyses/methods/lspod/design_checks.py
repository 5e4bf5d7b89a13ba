"""Checks of one inspector's flaws and sites (guidebook sections 2.1, 2.6.2 and 2.6.5)."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from statistics import fmean, stdev

from analyses.methods.lspod.parameters import LspodParameters
from analyses.methods.lspod.samples import Group, distinct_sites
from analyses.reports.description import Finding, Severity
from analyses.reports.numbers import counted, given, number, p_value, some_of, with_unit
from analyses.stats.normality import resolution
from analyses.stats.trend import rank_trend
from specimens.readers import Table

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
    yield from _left_out(group)
    if group.shares_noise:
        yield Finding(
            "shared_noise",
            Severity.WARNING,
            "The noise readings are another inspection's. Each inspector must take their own to qualify.",
        )
    yield from _certification(group, table)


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
    sets = sorted({observation.site.specimen_set for observation in group.flaws})
    by_site = {o.reading.site: (o.site.size, o.reading.signal) for o in group.flaws}
    signals = [signal for _, signal in by_site.values() if signal is not None]
    # Coarsely rounded readings have twins by chance.
    fine = len(set(signals)) > 2 and resolution(signals) < stdev(signals) / 3
    if fine and min(Counter(by_site.values()).values()) > 1:
        yield Finding(
            "possible_repeats",
            Severity.BLOCKER,
            "Every flaw has a twin of the same size and signal, as if the readings had been entered twice. "
            "Remove the copies, or name the sites so that repeats are recognised.",
        )
    elif len(sets) > 1:
        yield Finding(
            "several_sets",
            Severity.WARNING,
            f"Flaws from {len(sets)} specimen sets ({some_of(sets)}) count as different flaws. "
            "If they are the same specimens, record the readings against one set.",
        )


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


def _left_out(group: Group) -> Iterator[Finding]:
    if group.not_inspected:
        names = [site.name for site in group.not_inspected]
        of_flaws = any(site.flawed for site in group.not_inspected)
        yield Finding(
            "not_inspected",
            Severity.WARNING if of_flaws else Severity.INFO,
            f"Left out as not inspected: {counted(len(names), 'site')} ({some_of(names)})."
            + (" If a flaw was inspected and gave no signal, record that signal." if of_flaws else ""),
        )
    if others := len(distinct_sites(group.other_flaws)):
        yield Finding(
            "size_range", Severity.INFO, f"Left out as outside the size range: {counted(others, 'flaw')}."
        )


def _certification(group: Group, table: Table) -> Iterator[Finding]:
    for inspection in group.inspections:
        expiry, latest = inspection.certification_expires, inspection.date or inspection.recorded_on
        if expiry and latest and expiry < latest:
            when = (
                f"the inspection of {latest}" if inspection.date else "this undated inspection was recorded"
            )
            yield Finding(
                "certification_expired",
                Severity.WARNING,
                f"The inspector's certification expired on {expiry}, before {when}. "
                "Check the record, or repeat it with a certified inspector.",
            )
        if table.nde_method and inspection.certified_method not in ("", table.nde_method):
            yield Finding(
                "certification_method",
                Severity.WARNING,
                f"The inspector is certified in {inspection.certified_method}, but the procedure is "
                f"{table.nde_method}. Check the record.",
            )
