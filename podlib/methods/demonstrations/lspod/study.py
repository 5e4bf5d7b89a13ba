"""Judges each inspector's limits, and then the limits that hold for all of them together."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.observations import Observation, Observations
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.demonstrations._common.shortfall import NO_FAILURE, Shortfall
from podlib.methods.demonstrations.lspod.candidates import Candidate, judge
from podlib.methods.demonstrations.lspod.checks import check_setup, check_verdict
from podlib.methods.demonstrations.lspod.judgement import Judgement
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import select_groups
from podlib.methods.demonstrations.lspod.shortfall import shortfall_of
from podlib.methods.demonstrations.lspod.tail_checks import check_long_tails
from podlib.methods.method import Progress
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import Finding
from podlib.reports.numbers import some_of
from podlib.stats.scales import Scale, admits

# The part of the progress bar that the groups fill.
_PROGRESS_BEFORE_GROUPS = 0.1
_PROGRESS_OF_GROUPS = 0.7

_MOST_NAMES_IN_A_FINDING = 20


@dataclass(frozen=True)
class Study:
    table: Table
    parameters: LspodParameters
    candidates: tuple[Candidate, ...]
    # Every inspector must pass, so the overall judgement takes its limits from these two.
    weakest: Candidate  # has the lowest POD limit
    noisiest: Candidate  # has the highest POF limit
    overall: Judgement
    verdict: RequirementVerdict
    shortfall: Shortfall
    findings: tuple[Finding, ...]

    @property
    def has_several(self) -> bool:
        return len(self.candidates) > 1

    @property
    def noun(self) -> str:
        """Gives the word by which the report calls a candidate."""
        all_are_named = all(inspection.inspector for inspection in self.table.inspections)
        if all_are_named and self.parameters.group_by == "inspector":
            return "inspector"
        return "inspection"

    @property
    def flaw_size(self) -> float | None:
        """Gives the size demonstrated: the mean of the flaws, as in appendix B of NASA/TM-20210018515.

        Where the inspectors read different flaws, it is the largest of their means.
        """
        sizes_of_each = [candidate.group.flaw_sizes for candidate in self.candidates]
        if not all(sizes_of_each):
            return None
        largest_mean = max(fmean(sizes) for sizes in sizes_of_each)
        # Twelve digits, so that ten flaws of 0.06 average 0.06 and are not rounded up from a hair above it.
        return float(f"{largest_mean:.12g}")

    def pooled_flaws(self) -> Pooled:
        """Gathers everyone's flaw signals, for the test of whether a factor matters."""
        readings: list[Observation] = []
        for candidate in self.candidates:
            readings += candidate.group.flaws
        flaws = Observations(readings)

        transform = self.parameters.flaw_transform
        # A censored reading may have a limit that has no logarithm.
        if not admits(transform, flaws.levels).all():
            transform = "none"
        return Pooled(
            self.table,
            flaws,
            self.parameters.threshold,
            signal_scale=Scale.of(transform, flaws.levels),
            pools_inspections=self.parameters.group_by == "inspector",
        )


def evaluate(table: Table, parameters: LspodParameters, progress: Progress) -> Study:
    selection = select_groups(table, parameters)
    setup_findings = list(check_setup(selection, table, parameters))

    candidates = []
    for position, group in enumerate(selection.groups):
        share_done = position / len(selection.groups)
        progress(_PROGRESS_BEFORE_GROUPS + _PROGRESS_OF_GROUPS * share_done, "Computing the limits")
        candidates.append(judge(group, table, parameters, setup_findings, len(selection.groups)))

    weakest = weakest_of(candidates)
    noisiest = noisiest_of(candidates)
    blocked = any(candidate.judgement.blocked for candidate in candidates)
    overall = Judgement(weakest.flaws.fit, noisiest.noise.fit, parameters, blocked)

    verdict = overall.verdict
    # One inspector's failure must not be hidden by another's missing limit.
    if any(candidate.judgement.verdict == "fail" for candidate in candidates):
        verdict = "fail"

    findings = [
        *_merged_findings(candidates),
        *check_long_tails(candidates, overall, table.signal_unit),
        *check_verdict(verdict, overall),
        *setup_findings,
    ]
    return Study(
        table=table,
        parameters=parameters,
        candidates=tuple(candidates),
        weakest=weakest,
        noisiest=noisiest,
        overall=overall,
        verdict=verdict,
        shortfall=shortfall_of(candidates, parameters) if verdict == "fail" else NO_FAILURE,
        findings=by_severity(findings),
    )


def weakest_of(candidates: Sequence[Candidate]) -> Candidate:
    """Finds the lowest POD limit. One that is missing is lowest, since nothing then holds for everyone."""

    def pod_limit(candidate: Candidate) -> float:
        return candidate.flaws.fit.limit if candidate.flaws.fit else -math.inf

    return min(candidates, key=pod_limit)


def noisiest_of(candidates: Sequence[Candidate]) -> Candidate:
    """Finds the highest POF limit. One that is missing is highest, for the same reason."""

    def pof_limit(candidate: Candidate) -> float:
        return candidate.noise.fit.limit if candidate.noise.fit else math.inf

    return max(candidates, key=pof_limit)


def _merged_findings(candidates: Sequence[Candidate]) -> list[Finding]:
    """Gives each finding once. One that does not concern everyone begins with the names that it concerns."""
    concerned = defaultdict(list)
    for candidate in candidates:
        for finding in dict.fromkeys(candidate.findings):
            concerned[finding].append(candidate.name)

    merged = []
    for finding, names in concerned.items():
        if len(names) == len(candidates):
            merged.append(finding)
        else:
            who = some_of(names, most=_MOST_NAMES_IN_A_FINDING)
            merged.append(replace(finding, message=f"{who}: {finding.message}"))
    return merged
