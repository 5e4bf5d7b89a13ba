"""Checks of which sites were read, and by whom."""

from collections import Counter
from collections.abc import Iterator, Sequence
from statistics import stdev

from podlib.methods._common.observations import Observation, distinct_sites
from podlib.reading.table import Inspection, Outcome, Site, Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of
from podlib.stats.normality import resolution


def check_copies(flaws: Sequence[Observation]) -> Iterator[Finding]:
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
    censored = {Outcome.BELOW, Outcome.ABOVE}
    by_site = {o.reading.site: (o.site.size, o.reading.signal) for o in flaws if o.outcome not in censored}
    if min(Counter(by_site.values()).values(), default=1) == 1:
        return False
    signals = [signal for _, signal in by_site.values() if signal is not None]
    # Coarsely rounded readings have twins by chance.
    return len(set(signals)) > 2 and resolution(signals) < stdev(signals) / 3


def check_left_out(not_inspected: Sequence[Site], outside: Sequence[Observation]) -> Iterator[Finding]:
    if not_inspected:
        names = [site.name for site in not_inspected]
        of_flaws = any(site.flawed for site in not_inspected)
        yield Finding(
            "not_inspected",
            Severity.WARNING if of_flaws else Severity.INFO,
            f"Left out as not inspected: {counted(len(names), 'site')} ({some_of(names)})."
            + (" If a flaw was inspected and gave no signal or was missed, record that." if of_flaws else ""),
        )
    if others := len(distinct_sites(outside)):
        yield Finding(
            "size_range", Severity.INFO, f"Left out as outside the size range: {counted(others, 'flaw')}."
        )


def check_certification(inspections: Sequence[Inspection], table: Table) -> Iterator[Finding]:
    for inspection in inspections:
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
