"""Judges one inspector's limits."""

from dataclasses import dataclass

from podlib.methods.demonstrations.lspod.design_checks import check_design
from podlib.methods.demonstrations.lspod.judgement import Judgement
from podlib.methods.demonstrations.lspod.limits import FittedSignals, fit_flaws, fit_noise
from podlib.methods.demonstrations.lspod.long_tails import LongTailedLimit, long_tailed_limit
from podlib.methods.demonstrations.lspod.margins import flaws_have_ample_margin, noise_has_ample_margin
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.methods.demonstrations.lspod.signal_checks import check_signals, check_weak_flaws
from podlib.reading import Table
from podlib.reports.description import Finding, Severity

_SAMPLES_IN_A_GROUP = 2  # the flaw signals and the noise


@dataclass(frozen=True)
class Candidate:
    """One inspector, or one inspection, and how it fared."""

    group: Group
    flaws: FittedSignals
    noise: FittedSignals
    long_tailed: LongTailedLimit | None  # None where no likely fit has a higher POF limit
    judgement: Judgement
    findings: tuple[Finding, ...]  # about its own readings

    @property
    def name(self) -> str:
        return self.group.name


def judge(
    group: Group, table: Table, parameters: LspodParameters, setup_findings: list[Finding], group_count: int
) -> Candidate:
    flaws = fit_flaws(group, parameters)
    noise = fit_noise(group, parameters)
    long_tailed = long_tailed_limit(noise, parameters)
    flaws_are_clear = flaws_have_ample_margin(flaws, parameters)
    noise_is_clear = noise_has_ample_margin(noise, long_tailed, parameters.threshold)

    samples_tested = _SAMPLES_IN_A_GROUP * group_count
    findings = [
        *check_signals(flaws, samples_tested, has_ample_margin=flaws_are_clear),
        *check_signals(noise, samples_tested, has_ample_margin=noise_is_clear),
    ]
    if flaws.fit is not None:
        findings += check_weak_flaws(group, flaws.fit, parameters.threshold)
    findings += check_design(group, table, parameters, noise_has_ample_margin=noise_is_clear)

    blocked = any(finding.severity is Severity.BLOCKER for finding in findings + setup_findings)
    judgement = Judgement(flaws.fit, noise.fit, parameters, blocked)
    return Candidate(group, flaws, noise, long_tailed, judgement, tuple(findings))
