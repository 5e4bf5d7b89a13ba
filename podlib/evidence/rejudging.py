"""Judges an analysis again by today's rules, and says what differs. The site and `podweb verify` share it."""

import math
from dataclasses import dataclass, replace
from enum import Enum, auto

from podlib.counting.counts import Counts
from podlib.counting.scope import Scope
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.rerunning import Run, outcome_of, rerun
from podlib.evidence.shares import share_of
from podlib.methods.evidence import Capability
from podlib.methods.method import AnyMethod, Progress
from podlib.methods.results import Results
from podlib.methods.rules import CURRENT_RULES
from podlib.reports.description import Severity
from podlib.reports.numbers import number, with_unit

# Other machines and libraries round differently, and that is no change of the rules.
_RELATIVE_TOLERANCE = 1e-6
# From the best to the worst. An analysis that was held to no requirement has no verdict, and raises no doubt.
_VERDICT_RANKS = {"": 0, "pass": 0, "ok": 0, "inconclusive": 1, "investigate": 1, "fail": 2, "stop": 2}


class Aspect(Enum):
    """What differs under today's rules."""

    NO_RESULT = auto()
    WORSE_VERDICT = auto()  # of the review's inspector, or of the whole where nobody is judged apart
    OTHER_VERDICT = auto()  # a better one, or that of the whole where the inspector's own counts
    FLAW_SIZE = auto()
    THRESHOLDS = auto()
    LIKELIHOOD = auto()
    MARGIN = auto()
    BLOCKER = auto()


@dataclass(frozen=True)
class Difference:
    aspect: Aspect
    text: str  # a whole sentence


@dataclass(frozen=True)
class Comparison:
    """How today's rules judge an analysis, where that is not as it was signed."""

    differences: tuple[Difference, ...]
    conclusion: str  # today's

    @property
    def aspects(self) -> set[Aspect]:
        return {difference.aspect for difference in self.differences}

    @property
    def changes_the_outcome(self) -> bool:
        """Whether more has moved than a size or a threshold, which may still be all that anyone needs."""
        return not self.aspects <= {Aspect.FLAW_SIZE, Aspect.THRESHOLDS}

    @property
    def sentences(self) -> str:
        told = self.differences
        if Aspect.WORSE_VERDICT in self.aspects:
            # The conclusion then says what stands in the way.
            told = tuple(difference for difference in told if difference.aspect != Aspect.BLOCKER)
        return " ".join(difference.text for difference in told)

    @property
    def summary(self) -> str:
        return f"{self.sentences} Today's conclusion: {self.conclusion}"


def needs_rejudging(method: AnyMethod, rules: int, verdict: str) -> bool:
    """Whether today's rules could bear on an analysis. A plan or a simulation judges nothing, and is slow."""
    judges_something = bool(method.evidence.of or verdict)
    return rules != CURRENT_RULES and judges_something


def rejudge(method: AnyMethod, signed: Run, progress: Progress) -> Run:
    """Run the method on the same frozen inputs with the same parameters, under today's rules."""
    return rerun(method, replace(signed, rules=CURRENT_RULES), (), _as_counted, progress)


def _as_counted(counts: Counts, scope: Scope) -> Counts:
    return counts


def compare(method: AnyMethod, signed: Run, today: Run, inspector: str | None) -> Comparison:
    """Every other verdict, and every figure that shows less. `inspector` is whom a review would qualify."""
    if today.results is None:
        return Comparison((Difference(Aspect.NO_RESULT, "There is no result."),), today.conclusion)

    before = _Shown.by(method, signed, inspector)
    now = _Shown.by(method, today, inspector)
    inputs = FrozenInputs(signed.inputs)
    candidates = (
        _of_own_verdict(before, now),
        _of_whole_verdict(signed, today) if before.inspector else None,
        _of_flaw_size(before.capability, now.capability, inputs.size_unit),
        _of_thresholds(before.capability, now.capability, inputs.signal_unit),
        _of_lowest_threshold(before.lowest_threshold, now.lowest_threshold, inputs.signal_unit),
        _of_likelihood(before.likelihood, now.likelihood),
        _of_margin(before, now),
    )
    differences = [difference for difference in candidates if difference is not None]
    for blocker in new_findings(signed, today, Severity.BLOCKER):
        differences.append(Difference(Aspect.BLOCKER, f"There is a new blocker: {blocker['message']}"))

    conclusion = outcome_of(method, today, inspector, changes_made=0).conclusion
    return Comparison(tuple(differences), conclusion)


def new_findings(signed: Run, today: Run, severity: Severity) -> list[dict[str, str]]:
    """Today's findings of one severity, but for those that were raised before, and at least as gravely."""
    as_grave = {severity, Severity.BLOCKER}
    known_codes = {finding["code"] for finding in signed.findings if finding["severity"] in as_grave}
    of_severity = [finding for finding in today.findings if finding["severity"] == severity]
    return [finding for finding in of_severity if finding["code"] not in known_codes]


@dataclass(frozen=True)
class _Shown:
    """What a board takes from a run."""

    inspector: str | None  # whose own result this is. None where it is that of the whole
    verdict: str
    capability: Capability | None
    lowest_threshold: float | None
    likelihood: int | None
    is_within_margin: bool

    @staticmethod
    def by(method: AnyMethod, run: Run, inspector: str | None) -> "_Shown":
        assert run.results is not None, "a run that was refused shows nothing"
        evidence = method.evidence
        parameters = method.parameters_from(run.parameters, run.rules)
        results: Results = method.results_from(run.results)
        verdict = run.verdict

        share = None
        if inspector:
            share = share_of(evidence, FrozenInputs(run.inputs), parameters, results, inspector)
        if share:
            results = share.results
            verdict = share.verdict or ""

        replacement = evidence.replacement(results)
        return _Shown(
            inspector=inspector if share else None,
            verdict=verdict,
            capability=evidence.capability(results, parameters),
            lowest_threshold=evidence.lowest_threshold(results),
            likelihood=evidence.likelihood(results),
            is_within_margin=replacement is not None and replacement.within_margin,
        )


def _of_own_verdict(before: _Shown, now: _Shown) -> Difference | None:
    if now.verdict == before.verdict:
        return None
    is_worse = _VERDICT_RANKS[now.verdict] > _VERDICT_RANKS[before.verdict]
    subject = f"The verdict of {before.inspector}" if before.inspector else "The verdict"
    text = _turned(subject, before.verdict, now.verdict)
    return Difference(Aspect.WORSE_VERDICT if is_worse else Aspect.OTHER_VERDICT, text)


def _of_whole_verdict(signed: Run, today: Run) -> Difference | None:
    if today.verdict == signed.verdict:
        return None
    text = _turned("The verdict of all inspectors together", signed.verdict, today.verdict)
    return Difference(Aspect.OTHER_VERDICT, text)


def _turned(subject: str, before: str, now: str) -> str:
    return f"{subject} goes from {before or 'none'} to {now or 'none'}."


def _of_flaw_size(before: Capability | None, now: Capability | None, unit: str) -> Difference | None:
    if before is None:
        return None
    if now is None:
        return Difference(Aspect.FLAW_SIZE, "No capability is shown.")
    if before.size is None or now.size is None or not _is_above(now.size, before.size):
        return None
    old_size = number(before.size, toward="up")
    new_size = with_unit(number(now.size, toward="up"), unit)
    text = f"The flaw size that a review may claim grows from {old_size} to {new_size}."
    return Difference(Aspect.FLAW_SIZE, text)


def _of_thresholds(before: Capability | None, now: Capability | None, unit: str) -> Difference | None:
    if before is None or now is None or before.thresholds is None or now.thresholds is None:
        return None
    old_lowest, old_highest = before.thresholds
    lowest, highest = now.thresholds
    if not _is_above(lowest, old_lowest) and not _is_above(old_highest, highest):
        return None
    held = _at_thresholds(before.thresholds, unit)
    holds = _at_thresholds(now.thresholds, unit)
    return Difference(Aspect.THRESHOLDS, f"It held {held}, and now holds only {holds}.")


def _at_thresholds(thresholds: tuple[float, float], unit: str) -> str:
    lowest, highest = thresholds
    if lowest == highest:
        return f"at a threshold of {with_unit(number(lowest), unit)}"
    up_to = with_unit(number(highest, toward="down"), unit)
    if math.isinf(lowest):
        return f"for thresholds up to {up_to}"
    return f"for thresholds from {number(lowest, toward='up')} to {up_to}"


def _of_lowest_threshold(before: float | None, now: float | None, unit: str) -> Difference | None:
    if before is None:
        return None
    if now is None:
        return Difference(Aspect.THRESHOLDS, "The noise supports no threshold.")
    if not _is_above(now, before):
        return None
    old_limit = number(before, toward="up")
    new_limit = with_unit(number(now, toward="up"), unit)
    text = f"The lowest threshold that the noise supports rises from {old_limit} to {new_limit}."
    return Difference(Aspect.THRESHOLDS, text)


def _of_likelihood(before: int | None, now: int | None) -> Difference | None:
    if before is None:
        return None
    if now is None:
        return Difference(Aspect.LIKELIHOOD, "No likelihood level is shown.")
    if now <= before:
        return None
    return Difference(Aspect.LIKELIHOOD, f"The likelihood level rises from {before} to {now}.")


def _of_margin(before: _Shown, now: _Shown) -> Difference | None:
    if before.is_within_margin and not now.is_within_margin:
        return Difference(Aspect.MARGIN, "The replacement is no longer within its margin.")
    return None


def _is_above(value: float, other: float) -> bool:
    return value > other and not math.isclose(value, other, rel_tol=_RELATIVE_TOLERANCE)
