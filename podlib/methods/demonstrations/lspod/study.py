"""Judges the limits (guidebook section 2.5), for each inspector and for all together."""

import math
from dataclasses import dataclass, replace

from podlib.methods._common.tolerance_limits import Fit
from podlib.methods.demonstrations.lspod.design_checks import check_group
from podlib.methods.demonstrations.lspod.limits import Limits, fit_group
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import select_groups
from podlib.methods.demonstrations.lspod.setup_checks import check_study
from podlib.methods.demonstrations.lspod.signal_checks import check_signals
from podlib.methods.method import Progress
from podlib.methods.results import by_severity
from podlib.reading import Table
from podlib.reports.description import Finding, Severity, Verdict
from podlib.reports.numbers import some_of


@dataclass(frozen=True)
class Judgement:
    """A POD limit and a POF limit held against each other, and against the threshold if there is one."""

    flaws: Fit | None
    noise: Fit | None
    parameters: LspodParameters
    blocked: bool

    @property
    def threshold(self) -> float | None:
        return self.parameters.threshold

    @property
    def acceptable(self) -> tuple[float, float] | None:
        """The thresholds between the limits that the instrument can show. None are, past a blocker."""
        if self.blocked or not self.flaws or not self.noise:
            return None
        floor, saturation = self.parameters.signal_min, self.parameters.signal_max
        low = self.noise.limit if floor is None else max(self.noise.limit, floor)
        high = self.flaws.limit if saturation is None else min(self.flaws.limit, saturation)
        return (low, high) if low < high else None

    @property
    def separation(self) -> float | None:
        return self.flaws.limit - self.noise.limit if self.flaws and self.noise else None

    @property
    def pod_margin(self) -> float | None:
        return self.flaws.limit - self.threshold if self.flaws and self.threshold is not None else None

    @property
    def pof_margin(self) -> float | None:
        return self.threshold - self.noise.limit if self.noise and self.threshold is not None else None

    @property
    def verdict(self) -> Verdict:
        """A failure stands whatever else is wrong. A pass needs the assumptions to hold."""
        no_room = self.separation is not None and self.separation <= 0
        if no_room or any(margin is not None and margin < 0 for margin in (self.pod_margin, self.pof_margin)):
            return "fail"
        return "inconclusive" if self.acceptable is None else "pass"

    @property
    def narrow(self) -> bool:
        """A pass by less than one standard error, which a repeat of the test could well reverse."""
        if self.verdict != "pass" or not self.flaws or not self.noise:
            return False
        errors = (self.flaws.limit_error, self.noise.limit_error)
        margins = (
            (self.pod_margin, errors[0]),
            (self.pof_margin, errors[1]),
            (self.separation, math.hypot(*errors)),
        )
        return any(margin is not None and margin < error for margin, error in margins)


@dataclass(frozen=True)
class Candidate:
    """One inspector, or one inspection, and how it fared."""

    limits: Limits
    judgement: Judgement

    @property
    def name(self) -> str:
        return self.limits.group.name


@dataclass(frozen=True)
class Study:
    table: Table
    parameters: LspodParameters
    candidates: tuple[Candidate, ...]
    # Every inspector must pass, so the lowest POD limit and the highest POF limit govern.
    pod_governor: Candidate
    pof_governor: Candidate
    overall: Judgement
    findings: tuple[Finding, ...]

    @property
    def several(self) -> bool:
        return len(self.candidates) > 1

    @property
    def verdict(self) -> Verdict:
        # One inspector's failure is not hidden by another's missing limit.
        return "fail" if any(c.judgement.verdict == "fail" for c in self.candidates) else self.overall.verdict

    @property
    def noun(self) -> str:
        named = all(i.inspector for i in self.table.inspections)
        return "inspector" if named and self.parameters.group_by == "inspector" else "inspection"


def evaluate(table: Table, parameters: LspodParameters, progress: Progress) -> Study:
    selection = select_groups(table, parameters)
    shared = list(check_study(selection, table, parameters))
    candidates = []
    raised_by: dict[Finding, list[str]] = {}
    for position, group in enumerate(selection.groups):
        progress(0.1 + 0.7 * position / len(selection.groups), "Computing the limits")
        limits = fit_group(group, parameters)
        own = [*check_signals(limits, parameters), *check_group(group, table, parameters)]
        blocked = any(finding.severity is Severity.BLOCKER for finding in (*own, *shared))
        candidates.append(Candidate(limits, Judgement(limits.flaws, limits.noise, parameters, blocked)))
        for finding in dict.fromkeys(own):
            raised_by.setdefault(finding, []).append(group.name)

    findings = [
        finding
        if len(names) == len(candidates)
        else replace(finding, message=f"{some_of(names, most=20)}: {finding.message}")
        for finding, names in raised_by.items()
    ]
    # A limit that does not exist governs too: nothing can then be said of everyone.
    pod_governor = min(candidates, key=lambda c: c.limits.flaws.limit if c.limits.flaws else -math.inf)
    pof_governor = max(candidates, key=lambda c: c.limits.noise.limit if c.limits.noise else math.inf)
    overall = Judgement(
        pod_governor.limits.flaws,
        pof_governor.limits.noise,
        parameters,
        any(candidate.judgement.blocked for candidate in candidates),
    )
    study = Study(table, parameters, tuple(candidates), pod_governor, pof_governor, overall, ())
    if study.verdict == "inconclusive" and not overall.blocked:
        findings.append(
            Finding(
                "threshold_outside_limits",
                Severity.BLOCKER,
                "Every threshold between the limits lies outside what the instrument records at the "
                "reference gain. Change the procedure's gain.",
            )
        )
    if study.verdict == "pass" and overall.narrow:
        findings.append(
            Finding(
                "narrow_margin",
                Severity.WARNING,
                "A margin is smaller than the sampling error of its limit, so a repeat of this test could "
                'well fail. Review the result, and see "What would help".',
            )
        )
    return replace(study, findings=by_severity(findings + shared))
