"""The findings on whether each inspector is one person, whose readings are their own."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations

from podlib.methods._common.factor_levels import Levels
from podlib.methods.curves.population.data import (
    FEWEST_INSPECTORS,
    Inspector,
    PopulationData,
    facility_column,
)
from podlib.reading.table import Outcome
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import some_of
from podlib.stats.hitmiss import separation

_FEWEST_SIGNALS_OF_A_COPY = 10
_A_PERSON = re.compile(r"insp(?!ection)|operator|technician|examiner", re.IGNORECASE)
# The part of a header that tells one person's inspections apart, such as "run 2", "_rep2" or "Probe B".
_A_REPEAT = re.compile(
    r"(?<![a-z])(run|trial|repeat|replicate|rep|scan|attempt|probe)([\W_]*\d+|[\W_]+[a-z])(?![a-z])",
    re.IGNORECASE,
)


def check_identities(data: PopulationData) -> Iterator[Finding]:
    yield from _check_unnamed(data)
    yield from _check_shared_codes(data)
    yield from _check_copies(data)
    yield from _check_identical_calls(data)


def _check_unnamed(data: PopulationData) -> Iterator[Finding]:
    """Columns of one inspector's probes or repeats look just like columns of inspectors."""
    unnamed = [each.name for each in data.inspectors if not each.inspections[0].inspector]
    by_person = defaultdict(list)
    for header in unnamed:
        by_person[_A_REPEAT.sub("", header).strip().casefold()].append(header)
    repeats = next((headers for headers in by_person.values() if len(headers) > 1), None)
    if repeats:
        text = (
            f"By their headers, {some_of(repeats)} are repeats or probes, but each counts as a different "
            'person. That makes the bounds too short. Give each reading a row, with a column "inspector".'
        )
        yield Finding("inspectors_assumed", Severity.BLOCKER, text)
        return

    assumed = [header for header in unnamed if not _A_PERSON.search(header)]
    if assumed:
        text = (
            f"No inspector is named for {some_of(assumed)}, so each counts as a different person. If they "
            "are repeats or probes, the result does not hold for a population: name the inspectors."
        )
        yield Finding("inspectors_assumed", Severity.WARNING, text)


def _check_shared_codes(data: PopulationData) -> Iterator[Finding]:
    """Each lab may number its inspectors from 1. Their differences would then pass for repeat error."""
    levels = Levels(data.whole.table)
    column = facility_column(levels)
    if not column:
        return
    shared = []
    for inspector in data.inspectors:
        visits = {
            (each.reading.site, levels.at_in_usual_case(column, each)) for each in inspector.flaws.readings
        }
        if len(visits) > inspector.flaws.site_count:
            shared.append(f'"{inspector.name}"')
    if shared:
        text = (
            f"The same flaws were read at more than one {column} by {some_of(shared)}. Each code counts as "
            "one person. If they are different people, the bounds may be too short: give each their own code."
        )
        yield Finding("inspectors_merged", Severity.WARNING, text)


def _check_copies(data: PopulationData) -> Iterator[Finding]:
    signals = {each.name: _measured_signals(each) for each in data.inspectors}
    twins = [
        f"{first} and {second}"
        for first, second in combinations(signals, 2)
        if len(set(signals[first].values())) >= _FEWEST_SIGNALS_OF_A_COPY
        and signals[first] == signals[second]
    ]
    if twins:
        text = (
            f"The same signal was recorded for every flaw by {some_of(twins)}. Copies make inspectors seem "
            "more alike than they are. Remove them."
        )
        yield Finding("possible_repeats", Severity.BLOCKER, text)


def _measured_signals(inspector: Inspector) -> dict[int, float]:
    return {
        each.reading.site: each.level for each in inspector.flaws.readings if each.outcome is Outcome.SIGNAL
    }


def _check_identical_calls(data: PopulationData) -> Iterator[Finding]:
    """Two inspectors often agree on every call. Most of them hardly do, where size does not decide it."""
    if not data.fits_calls:
        return
    by_calls = defaultdict(list)
    for inspector in data.inspectors:
        hits = inspector.flaws.indications(inspector.threshold)
        if hits.any() and not hits.all() and separation(inspector.flaws.sizes, hits) == 0:
            sites = [each.reading.site for each in inspector.flaws.readings]
            by_calls[frozenset(zip(sites, hits.tolist(), strict=True))].append(inspector.name)
    alike = max(by_calls.values(), key=len, default=[])
    if len(alike) >= FEWEST_INSPECTORS and 2 * len(alike) > len(data.inspectors):
        text = (
            f"The same call was recorded for every flaw by {some_of(alike)}. Check that they worked "
            "independently, and that no column is a copy."
        )
        yield Finding("identical_calls", Severity.WARNING, text)
