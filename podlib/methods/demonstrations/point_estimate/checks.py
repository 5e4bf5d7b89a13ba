"""The findings of a point estimate."""

from collections.abc import Iterator, Sequence
from statistics import median
from typing import NamedTuple

import scipy  # which loads the slow scipy.stats only when it is first used

from podlib.methods._common.false_calls import check_false_calls, check_open_calls
from podlib.methods._common.observations import Observation, reference_gain
from podlib.methods._common.setup_checks import check_reading, check_settings, flaw_type
from podlib.methods._common.site_checks import check_certification, check_copies, check_left_out
from podlib.methods.demonstrations._common.design import NO_SIZES, SAME_SIZE, WIDE_SIZES
from podlib.methods.demonstrations.point_estimate.advice import to_show_guidance
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.methods.demonstrations.point_estimate.tallies import Tally, missed_sites
from podlib.reading.table import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, percent, some_of, with_unit

_P_OF_CROWDING = 0.05


class _Miss(NamedTuple):
    site: str
    size: float


def check_setup(tallies: list[Tally], table: Table, parameters: PointEstimateParameters) -> Iterator[Finding]:
    """Checks what holds for every inspector alike."""
    if not table.has_data:
        yield Finding(
            "stated_counts",
            Severity.INFO,
            "Counts cannot show that the flaws were different ones, of one size, or that no larger flaw "
            "was missed. Confirm these from the records.",
        )
        return

    yield flaw_type(table)
    observed: list[Observation] = []
    for tally in tallies:
        observed += tally.counted
        observed += tally.noise
    if any(observation.outcome.has_signal for observation in observed):
        reference = reference_gain(table, parameters, parameters.threshold)
        yield from check_settings(table, parameters, parameters.threshold, reference)
        yield from check_open_calls(observed, parameters.threshold)
    yield from check_certification(table.inspections, table)
    yield from check_reading(table)


def check_tally(tally: Tally, size_unit: str) -> Iterator[Finding]:
    """Checks the counts of one inspector, and the readings behind them."""
    remedy = "Some hits may be luck. Find the cause, and repeat the demonstration."
    yield from check_false_calls(tally.false_calls, remedy, may_block=True)
    yield from _check_pof_shown(tally)
    # Stated counts have no readings to check.
    if not tally.counted:
        return

    if len(tally.counted) > tally.flaws:
        yield Finding(
            "repeat_readings",
            Severity.WARNING,
            f"{len(tally.counted):,} readings come from {counted(tally.flaws, 'flaw')}, and count as "
            f"{tally.flaws:,}. A flaw that was missed even once is a miss. "
            "Only new flaws make the sample larger.",
        )
    yield from check_copies(tally.counted)
    if len(tally.sizes) < tally.flaws:
        yield NO_SIZES
    if tally.sizes:
        yield from _check_sizes(tally, size_unit)
        yield from _check_misses_above_range(tally, size_unit)
        yield from _check_misses_among_larger_flaws(tally, size_unit)
        yield from _check_misses_just_below_range(tally, size_unit)
    yield from check_left_out(tally.not_inspected, tally.outside)


def _check_pof_shown(tally: Tally) -> Iterator[Finding]:
    """Holds the unflawed sites against the guidance. A POF that is stated is judged in its place."""
    if tally.parameters.pof is not None or tally.unflawed_needed is None:
        return
    false_calls = tally.false_calls
    if false_calls is None:
        seen = "There are no unflawed sites, so the inspection may call every site flawed."
    else:
        seen = (
            f"With {false_calls.seen}, the POF may be as high as {percent(false_calls.upper, 'up')}, "
            "so some hits may be luck."
        )
    yield Finding(
        "few_unflawed",
        Severity.WARNING,
        f"{seen} {to_show_guidance(tally).capitalize()}. Or state the POF that the program allows.",
    )


def _check_sizes(tally: Tally, unit: str) -> Iterator[Finding]:
    smallest = min(tally.sizes)
    largest = max(tally.sizes)
    if largest > WIDE_SIZES * smallest:
        yield Finding(
            "mixed_sizes",
            Severity.WARNING,
            f"The flaws run from {given(smallest)} to {with_unit(given(largest), unit)}, and the result "
            "holds only for the largest. Pick flaws of one size with a size range, or fit a hit/miss curve.",
        )
    target = tally.parameters.target_size
    if target is not None and largest > target:
        yield Finding(
            "larger_than_target",
            Severity.BLOCKER if largest > SAME_SIZE * target else Severity.WARNING,
            f"Flaws of up to {with_unit(given(largest), unit)} are counted, and cannot demonstrate the "
            f"target of {with_unit(given(target), unit)}. Give a largest flaw size, or raise the target.",
        )


def _sized_misses(flaws: Sequence[Observation], threshold: float | None) -> list[_Miss]:
    return [_Miss(site.name, site.size) for site in missed_sites(flaws, threshold) if site.size]


def _listed(misses: list[_Miss], unit: str) -> str:
    return some_of([f"site {miss.site} (size {with_unit(given(miss.size), unit)})" for miss in misses])


def _check_misses_above_range(tally: Tally, unit: str) -> Iterator[Finding]:
    largest = max(tally.sizes)
    misses = _sized_misses(tally.outside, tally.parameters.threshold)
    above = [miss for miss in misses if miss.size > largest]
    if above:
        yield Finding(
            "larger_flaw_missed",
            Severity.BLOCKER,
            f"Missed above the size range: {_listed(above, unit)}. The result holds for larger flaws only if "
            "POD grows with size. Find the cause.",
        )


def _check_misses_among_larger_flaws(tally: Tally, unit: str) -> Iterator[Finding]:
    median_size = median(tally.sizes)
    misses = _sized_misses(tally.counted, tally.parameters.threshold)
    large = [miss for miss in misses if miss.size > SAME_SIZE * median_size]
    if not large:
        return
    # With the misses at the top, the hits on smaller flaws say little for the largest.
    is_far_above_median = any(miss.size > WIDE_SIZES * median_size for miss in large)
    blocks = is_far_above_median or _crowd_the_top(misses, tally.sizes)
    yield Finding(
        "larger_flaw_missed",
        Severity.BLOCKER if blocks else Severity.WARNING,
        f"Missed among the larger flaws: {_listed(large, unit)}. The result assumes that POD grows with "
        "size. Find the cause.",
    )


def _crowd_the_top(misses: list[_Miss], sizes: list[float]) -> bool:
    """Tests whether more misses are among the largest flaws than chance explains, if size had no effect.

    The flaws are cut at the size of each miss, and each cut gets Fisher's exact test (the hypergeometric
    tail). Bonferroni's correction allows for the number of cuts.
    """
    cuts = sorted((miss.size for miss in misses), reverse=True)
    flaws_from_cut = [sum(size >= cut for size in sizes) for cut in cuts]
    # From the first cut upward there are more than 0 misses, from the second more than 1, and so on.
    more_misses_than = range(len(cuts))
    chances = scipy.stats.hypergeom.sf(more_misses_than, len(sizes), len(misses), flaws_from_cut)
    return bool(chances.min() * len(cuts) < _P_OF_CROWDING)


def _check_misses_just_below_range(tally: Tally, unit: str) -> Iterator[Finding]:
    """Looks for misses that a size range may have been chosen to leave out."""
    smallest_alike = max(tally.sizes) / WIDE_SIZES
    smallest_counted = min(tally.sizes)
    misses = _sized_misses(tally.outside, tally.parameters.threshold)
    near = [miss for miss in misses if smallest_alike <= miss.size < smallest_counted]
    if near:
        yield Finding(
            "near_flaw_missed",
            Severity.WARNING,
            f"Missed just below the size range, and not counted: {_listed(near, unit)}. "
            "Show that the range was set before the inspection.",
        )
