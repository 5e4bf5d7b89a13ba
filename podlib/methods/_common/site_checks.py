"""Checks of which sites were read, and by whom."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import stdev

from podlib.methods._common.observations import Observation, distinct_sites
from podlib.reading.table import Inspection, Outcome, Site, Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of
from podlib.stats.normality import resolution

# Coarsely rounded signals have twins by chance. Twins are suspect only among signals as fine as this.
_FEWEST_DIFFERENT_SIGNALS = 3
_FEWEST_STEPS_PER_SD = 3


def check_copies(flaws: Sequence[Observation]) -> Iterator[Finding]:
    """Looks for flaws that may have been counted twice, which would make the sample seem larger."""
    sets = sorted({observation.site.specimen_set for observation in flaws})
    if _all_have_twins(flaws):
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


def _all_have_twins(flaws: Sequence[Observation]) -> bool:
    # Censored readings are all alike, so they show nothing.
    censored = {Outcome.BELOW, Outcome.ABOVE}
    size_and_signal_by_site = {
        flaw.reading.site: (flaw.site.size, flaw.reading.signal)
        for flaw in flaws
        if flaw.outcome not in censored
    }
    occurrences = Counter(size_and_signal_by_site.values())
    if 1 in occurrences.values():
        return False

    signals = [signal for _, signal in size_and_signal_by_site.values() if signal is not None]
    if len(set(signals)) < _FEWEST_DIFFERENT_SIGNALS:
        return False
    return resolution(signals) < stdev(signals) / _FEWEST_STEPS_PER_SD


def check_left_out(not_inspected: Sequence[Site], outside: Sequence[Observation]) -> Iterator[Finding]:
    """Reports the sites that have no reading, and the flaws that lie outside the size range."""
    if not_inspected:
        yield _not_inspected(not_inspected)
    if outside:
        flaws = counted(len(distinct_sites(outside)), "flaw")
        yield Finding("size_range", Severity.INFO, f"Left out as outside the size range: {flaws}.")


def _not_inspected(sites: Sequence[Site]) -> Finding:
    how_many = counted(len(sites), "site")
    names = some_of([site.name for site in sites])
    message = f"Left out as not inspected: {how_many} ({names})."
    if not any(site.flawed for site in sites):
        return Finding("not_inspected", Severity.INFO, message)
    # A miss that was left blank would flatter the result.
    message += " If a flaw was inspected and gave no signal or was missed, record that."
    return Finding("not_inspected", Severity.WARNING, message)


def check_certification(inspections: Sequence[Inspection], table: Table) -> Iterator[Finding]:
    """Warns where an inspector's certification had expired, or is for another NDE method."""
    for inspection in inspections:
        yield from _check_expiry(inspection)
        certified = inspection.certified_method
        if table.nde_method and certified and certified != table.nde_method:
            yield Finding(
                "certification_method",
                Severity.WARNING,
                f"The inspector is certified in {certified}, but the procedure is {table.nde_method}. "
                "Check the record.",
            )


def _check_expiry(inspection: Inspection) -> Iterator[Finding]:
    expiry = inspection.certification_expires
    if expiry is None:
        return
    day = inspection.date
    event = f"the inspection of {day}"
    if day is None:
        # The inspection cannot have been later than its record.
        day = inspection.recorded_on
        event = "this undated inspection was recorded"
    if day is not None and expiry < day:
        yield Finding(
            "certification_expired",
            Severity.WARNING,
            f"The inspector's certification expired on {expiry}, before {event}. "
            "Check the record, or repeat it with a certified inspector.",
        )
