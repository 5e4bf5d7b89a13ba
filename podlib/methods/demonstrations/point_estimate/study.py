"""Judges each inspector's counts, and then all of them together."""

import math
from dataclasses import dataclass, replace

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.observations import Observation, Observations
from podlib.methods._common.verdicts import RequirementVerdict, verdict_of
from podlib.methods.demonstrations._common.shortfall import INADEQUATE, Shortfall, combined, given_blockers
from podlib.methods.demonstrations.point_estimate.checks import check_setup, check_tally
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.methods.demonstrations.point_estimate.shortfall import shortfall_of
from podlib.methods.demonstrations.point_estimate.tallies import Tally, count_hits
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import Finding


@dataclass(frozen=True)
class Study:
    table: Table
    parameters: PointEstimateParameters
    tallies: list[Tally]
    verdict_by_name: dict[str, RequirementVerdict]  # of each tally alone
    shortfall_by_name: dict[str, Shortfall]
    findings: tuple[Finding, ...]

    @property
    def has_several(self) -> bool:
        return len(self.tallies) > 1

    @property
    def weakest(self) -> Tally:
        """Finds the tally with the lowest bound on POD. It governs, since every inspector must pass."""
        return min(self.tallies, key=lambda tally: tally.pod_lower)

    @property
    def worst_false_calls(self) -> FalseCalls | None:
        """Finds the false calls with the highest bound on POF. Gives None without unflawed sites."""
        of_each = [tally.false_calls for tally in self.tallies if tally.false_calls is not None]
        return max(of_each, key=lambda false_calls: false_calls.upper, default=None)

    @property
    def verdict(self) -> RequirementVerdict:
        return verdict_of(all(tally.meets_both for tally in self.tallies), self.findings)

    @property
    def shortfall(self) -> Shortfall:
        shortfall = combined(list(self.shortfall_by_name.values()))
        if shortfall == INADEQUATE:
            return shortfall
        # The blocker of one who does not fail would keep the whole study from passing too.
        return given_blockers(shortfall, self.findings)

    @property
    def least_pof_shown(self) -> Tally:
        """Finds the tally with the highest bound on POF. One without unflawed sites has no bound at all."""
        return max(self.tallies, key=lambda tally: tally.false_calls.upper if tally.false_calls else math.inf)

    @property
    def flaw_size(self) -> float | None:
        """Gives the size demonstrated: the largest that was counted. With stated counts it is the target."""
        if not self.table.has_data:
            return self.parameters.target_size
        largest_of_each = [max(tally.sizes) for tally in self.tallies if tally.sizes]
        return max(largest_of_each, default=None)

    def pooled_flaws(self) -> Pooled:
        """Gathers everyone's counted readings, for the test of whether a factor matters."""
        readings: list[Observation] = []
        for tally in self.tallies:
            readings += tally.counted
        return Pooled(
            self.table,
            Observations(readings),
            self.parameters.threshold,
            pools_inspections=self.parameters.group_by == "inspector",
        )


def evaluate(table: Table, parameters: PointEstimateParameters) -> Study:
    tallies = count_hits(table, parameters)
    setup_findings = list(check_setup(tallies, table, parameters))

    findings = []
    verdict_by_name = {}
    shortfall_by_name = {}
    for tally in tallies:
        own_findings = list(check_tally(tally, table.size_unit))
        # Another inspector's blocker says nothing against this one.
        verdict_by_name[tally.name] = verdict_of(tally.meets_both, own_findings + setup_findings)
        shortfall_by_name[tally.name] = given_blockers(shortfall_of(tally), own_findings + setup_findings)
        if len(tallies) > 1:
            own_findings = [replace(each, message=f"{tally.name}: {each.message}") for each in own_findings]
        findings += own_findings
    return Study(
        table, parameters, tallies, verdict_by_name, shortfall_by_name, by_severity(findings + setup_findings)
    )
