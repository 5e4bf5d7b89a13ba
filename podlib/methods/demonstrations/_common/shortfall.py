"""The kind of a demonstration's failure, and how many more sites would settle it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from podlib.methods._common import failures
from podlib.methods._common.failures import Failure
from podlib.methods._common.false_calls import FalseCalls
from podlib.reports.description import Finding, Severity
from podlib.stats import binomial

# These blockers say that the inspection may be worse than it looks, so a bad result stands in spite of them.
_BLOCK_ONLY_A_PASS = {
    "decreasing_signal",
    "high_false_calls",
    "larger_flaw_missed",
    "larger_than_target",
    "pof_underestimated",
}


@dataclass(frozen=True)
class Shortfall:
    """How a study failed. Where the requirement is not shown and both counts are None, no count would do."""

    failure: Failure | None
    more_flaws: int | None = None
    more_unflawed_sites: int | None = None

    def in_words(self, blocked_because: str, provided: str = "") -> str:
        """Words the end of the conclusion. `provided` is a condition on the new readings."""
        if self.failure == "inadequate":
            return failures.SHOWN_INADEQUATE
        if blocked_because:
            return f"The requirement is not shown, and more such data would not show it: {blocked_because}."
        return failures.not_shown(
            more_flaws=self.more_flaws, more_unflawed_sites=self.more_unflawed_sites, provided=provided
        )


NO_FAILURE = Shortfall(failure=None)
INADEQUATE = Shortfall("inadequate")
OUT_OF_REACH = Shortfall("not_shown")


def can_show_inadequacy(findings: Iterable[Finding]) -> bool:
    """Tells whether the readings can be trusted as far as to condemn the inspection."""
    blockers = {finding.code for finding in findings if finding.severity is Severity.BLOCKER}
    return blockers <= _BLOCK_ONLY_A_PASS


def given_blockers(shortfall: Shortfall, findings: Sequence[Finding]) -> Shortfall:
    """Withdraws what a blocker undermines. With any blocker, more sites would not bring a pass."""
    is_blocked = any(finding.severity is Severity.BLOCKER for finding in findings)
    if shortfall == NO_FAILURE or not is_blocked:
        return shortfall
    if shortfall == INADEQUATE and can_show_inadequacy(findings):
        return INADEQUATE
    return OUT_OF_REACH


def combined(shortfalls: Sequence[Shortfall]) -> Shortfall:
    """Gives the shortfall of requirements that must all be met, such as POD and POF, or each inspector's."""
    if INADEQUATE in shortfalls:
        return INADEQUATE
    if OUT_OF_REACH in shortfalls:
        return OUT_OF_REACH
    if all(each == NO_FAILURE for each in shortfalls):
        return NO_FAILURE
    more_flaws = [each.more_flaws for each in shortfalls if each.more_flaws]
    more_sites = [each.more_unflawed_sites for each in shortfalls if each.more_unflawed_sites]
    return Shortfall("not_shown", max(more_flaws, default=None), max(more_sites, default=None))


def of_false_calls(false_calls: FalseCalls, allowed: float) -> Shortfall:
    """Judges counted false calls by both exact bounds. The new sites must bring no further call."""
    if false_calls.upper <= allowed:
        return NO_FAILURE
    if false_calls.lower > allowed:
        return INADEQUATE
    if false_calls.rate >= allowed:
        return OUT_OF_REACH
    more = unflawed_sites_needed(false_calls, allowed) - false_calls.sites
    return Shortfall("not_shown", more_unflawed_sites=max(more, 1))


def unflawed_sites_needed(false_calls: FalseCalls, allowed: float) -> int:
    """Gives the sites in all whose bound keeps to the allowed POF, with no further false call."""
    # With repeat readings, the calls count as a share of a site each.
    calls = math.ceil(false_calls.effective_calls)
    return binomial.trials_needed(calls, allowed, false_calls.confidence)
