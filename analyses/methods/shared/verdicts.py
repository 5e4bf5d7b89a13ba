"""From a test against a requirement, and the findings, to a verdict and the words for it."""

from collections.abc import Iterable

from analyses.reports.description import Finding, Severity, Verdict

# Each blocker, in the few words that a conclusion has room for.
_CAUSES = {
    "bound_not_reached": "the confidence bound never reaches that POD",
    "ceiling_needed": "POD seems to level off below it",
    "extrapolated": "it lies beyond the flaws tested",
    "high_false_calls": "there are too many false calls",
    "large_flaw_missed": "larger flaws were missed too often",
    "larger_flaw_missed": "a larger flaw was missed",
    "larger_than_target": "the flaws are larger than the target",
    "no_convergence": "the fit has no solution",
    "no_noise_fit": "no distribution could be fitted to the noise",
    "no_trend": "the response does not clearly grow with flaw size",
    "pod_at_zero": "the curve reaches that POD with no flaw at all",
    "pof_underestimated": "more false calls were seen than the fit allows",
    "possible_repeats": "the readings seem to have been entered twice",
    "separation": "hits and misses do not overlap in size",
    "target_unreachable": "no threshold that the instrument can apply is low enough",
    "threshold_outside_limits": "the instrument cannot show the threshold",
}


def blocked_because(findings: Iterable[Finding]) -> str:
    """Empty where nothing blocks."""
    return " and ".join(dict.fromkeys(_CAUSES[f.code] for f in findings if f.severity is Severity.BLOCKER))


def verdict_of(meets: bool | None, findings: Iterable[Finding]) -> Verdict | None:
    """`meets` is None where nothing was required. A failure stands whatever else is wrong."""
    if meets is False:
        return "fail"
    return "inconclusive" if blocked_because(findings) else "pass" if meets else None


def threshold_choices(low: float, high: float) -> dict[str, float]:
    """The three of NASA/TM-20210018515, section 2.5.2."""
    return {"fewest_misses": low, "midpoint": (low + high) / 2, "fewest_false_calls": high}
