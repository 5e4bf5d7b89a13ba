"""The findings of a point estimate."""

from collections.abc import Iterator
from dataclasses import replace
from statistics import median

from scipy import stats

from podlib.methods._common.false_calls import check_false_calls, check_open_calls
from podlib.methods._common.observations import reference_gain
from podlib.methods._common.setup_checks import check_reading, check_settings, flaw_type
from podlib.methods._common.site_checks import check_certification, check_copies, check_left_out
from podlib.methods.demonstrations.point_estimate.tallies import Tally
from podlib.reading.table import Site, Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, some_of, with_unit

_WIDE_SIZES = 1.25  # largest over smallest
_SAME_SIZE = 1.02  # as near as flaws are measured


def check_tallies(tallies: list[Tally], table: Table) -> Iterator[Finding]:
    parameters = tallies[0].parameters
    for tally in tallies:
        for finding in _check(tally, table):
            yield (
                replace(finding, message=f"{tally.name}: {finding.message}") if len(tallies) > 1 else finding
            )
    if not table.inspections:
        yield Finding(
            "stated_counts",
            Severity.INFO,
            "Counts cannot show that the flaws were different ones, of one size, or that no larger flaw "
            "was missed. Confirm these from the records.",
        )
        return
    yield flaw_type(table)
    observed = [o for tally in tallies for o in (*tally.counted, *tally.noise)]
    if any(o.outcome.has_signal for o in observed):
        yield from check_settings(
            table, parameters, parameters.threshold, reference_gain(table, parameters, parameters.threshold)
        )
        yield from check_open_calls(observed, parameters.threshold)
    yield from check_certification(table.inspections, table)
    yield from check_reading(table)


def _check(tally: Tally, table: Table) -> Iterator[Finding]:
    yield from check_false_calls(
        tally.false_calls,
        "Some hits may be luck. Find the cause, and repeat the demonstration.",
        may_block=True,
    )
    if tally.false_calls is None:
        yield Finding(
            "few_unflawed",
            Severity.WARNING,
            "There are no unflawed sites, so nothing shows that the inspection does not call every site "
            "flawed. Add some.",
        )
    if len(tally.counted) > tally.flaws:
        yield Finding(
            "repeat_readings",
            Severity.WARNING,
            f"{len(tally.counted):,} readings come from {counted(tally.flaws, 'flaw')}, and count as "
            f"{tally.flaws:,}. A flaw that was "
            "missed even once is a miss. Only new flaws make the sample larger.",
        )
    if tally.counted:
        yield from check_copies(tally.counted)
        yield from _sizes(tally, table.size_unit)
        yield from _misses(tally, table.size_unit)
        yield from check_left_out(tally.not_inspected, tally.outside)


def _sizes(tally: Tally, unit: str) -> Iterator[Finding]:
    sizes, target = tally.sizes, tally.parameters.target_size
    if len(sizes) < tally.flaws:
        yield Finding(
            "no_sizes",
            Severity.WARNING,
            "Not every flaw has a size, so the size demonstrated cannot be checked. Add the measured sizes.",
        )
    if not sizes:
        return
    largest = with_unit(given(max(sizes)), unit)
    if max(sizes) > _WIDE_SIZES * min(sizes):
        yield Finding(
            "mixed_sizes",
            Severity.WARNING,
            f"The flaws run from {given(min(sizes))} to {largest}, and the result holds only for the "
            "largest. Pick flaws of one size with a size range, or fit a hit/miss curve.",
        )
    if target is not None and max(sizes) > target:
        yield Finding(
            "larger_than_target",
            Severity.BLOCKER if max(sizes) > _SAME_SIZE * target else Severity.WARNING,
            f"Flaws of up to {largest} are counted, and cannot demonstrate the target of "
            f"{with_unit(given(target), unit)}. Give a largest flaw size, or raise the target.",
        )


def _misses(tally: Tally, unit: str) -> Iterator[Finding]:
    def listed(sites: list[Site]) -> str:
        return some_of(
            [f"site {site.name} (size {with_unit(given(site.size or 0), unit)})" for site in sites]
        )

    if not (sizes := tally.sizes):
        return
    if larger := [site for site in tally.missed(tally.outside) if (site.size or 0) > max(sizes)]:
        yield Finding(
            "larger_flaw_missed",
            Severity.BLOCKER,
            f"Missed above the size range: {listed(larger)}. The result holds for larger flaws only if "
            "POD grows with size. Find the cause.",
        )
    missed = tally.missed(tally.counted)
    if large := [site for site in missed if (site.size or 0) > _SAME_SIZE * median(sizes)]:
        # With the misses at the top, the hits on smaller flaws say little for the largest.
        at_top = max(site.size or 0 for site in large) > _WIDE_SIZES * median(sizes) or _crowd_the_top(
            sizes, missed
        )
        yield Finding(
            "larger_flaw_missed",
            Severity.BLOCKER if at_top else Severity.WARNING,
            f"Missed among the larger flaws: {listed(large)}. The result assumes that POD grows with "
            "size. Find the cause.",
        )
    if near := [
        site
        for site in tally.missed(tally.outside)
        if max(sizes) / _WIDE_SIZES <= (site.size or 0) < min(sizes)
    ]:
        yield Finding(
            "near_flaw_missed",
            Severity.WARNING,
            f"Missed just below the size range, and not counted: {listed(near)}. Show that the range was "
            "set before the inspection.",
        )


def _crowd_the_top(sizes: list[float], missed: list[Site]) -> bool:
    """Whether so many misses among the largest flaws have a chance under 5%, were size no matter."""
    of_misses = sorted((site.size for site in missed if site.size), reverse=True)
    larger = [sum(size >= cut for size in sizes) for cut in of_misses]
    chances = stats.hypergeom.sf(range(len(of_misses)), len(sizes), len(of_misses), larger)
    return bool(chances.min() * len(of_misses) < 0.05)
