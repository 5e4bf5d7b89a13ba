"""From a test against a requirement, and the findings, to a verdict and the words for it."""

from collections.abc import Iterable
from typing import Literal, Self, overload

from podlib.methods.results import Results
from podlib.reports.description import Finding, Severity

RequirementVerdict = Literal["pass", "fail", "inconclusive"]

# Each blocker, in the few words that a conclusion has room for.
_CAUSES = {
    "assumption_rejected": "the real cracks in the part contradict the transfer",
    "bound_not_reached": "the confidence bound never reaches the required POD",
    "calibrated_misses_target": "the bound that must confirm it misses the required size",
    "ceiling_needed": "POD seems to level off below it",
    "a90_grows": "its a90 is larger by more than the margin",
    "growth_not_bounded": "it may need flaws that are larger by more than the margin",
    "insensitive": "the check could miss a flaw that had lost half its response",
    "later_original": "an original is dated after the new inspection",
    "censored_apart": "flaws are censored in just one of the two",
    "no_range": "one original reading gives no range",
    "curve_lost": "its signals do not clearly grow with flaw size",
    "scatter_grows": "its weaker signals are smaller by more than the margin",
    "flaws_censored": "most responses lie beyond a recording limit",
    "flaws_unread": "not every flaw was read",
    "not_shown": "the interval of the ratio is not within the margin",
    "clipped": "the sizes pile up at a limit",
    "unfinished_with_flaw": "records with no outcome tell of flaws",
    "extrapolated": "it lies beyond the flaws tested",
    "high_false_calls": "there are too many false calls",
    "inspections_differ": "one inspection alone misses the required size",
    "large_flaw_missed": "larger flaws were missed too often",
    "larger_flaw_missed": "a larger flaw was missed",
    "larger_than_target": "the flaws are larger than the target",
    "no_convergence": "the fit has no solution",
    "no_noise_fit": "no distribution could be fitted to the noise",
    "not_wrought": "the method holds only for wrought metal",
    "few_exceedances": "too few flaws were sized",
    "recent_rise": "rejections have risen in the latest period",
    "coarse_sizes": "the sizes are rounded too coarsely",
    "rising_trend": "rejections are becoming more frequent",
    "unsized_rejections": "most rejections have no size",
    "tail_ends": "the fitted tail ends abruptly",
    "tail_misfit": "more critical flaws were found than the fit allows",
    "no_trend": "the response does not clearly grow with flaw size",
    "pod_falls": "the curve turns down at large sizes",
    "predictor_confounded": "no flaw that was tested has such a size with such a value of the predictor",
    "predictor_misfit": "the flaws at one value of the predictor miss the required size",
    "inspectors_assumed": "repeats or probes were counted as inspectors",
    "too_few_to_fit": "a curve has too few flaws that can be fitted",
    "pod_at_zero": "the curve reaches that POD with no flaw at all",
    "pof_underestimated": "more false calls were seen than the fit allows",
    "possible_repeats": "the readings seem to have been entered twice",
    "separation": "hits and misses do not overlap in size",
    "target_unreachable": "no threshold that the instrument can apply is low enough",
    "threshold_outside_limits": "the instrument cannot show the threshold",
    "weighted_misses_target": "it is not shown with the stated weights of the facilities",
}

# The warnings that a favourable conclusion must mention, in as few words.
_CAVEATS = {
    "a90_grows": "its a90 is larger at some thresholds",
    "censored_apart": "some flaws are censored in just one of the two",
    "flaws_censored": "some responses lie beyond a recording limit",
    "flaws_unchecked": "some flaws could lose half their response unseen",
    "late_originals": "some originals were read much later than the first",
    "noise_grows": "it is noisier",
    "ratio_varies": "that is not shown for flaws of every size",
    "robust_misses_target": "the signals depart from the model and the robust bound misses that size",
    "ceiling_needed": "POD may level off",
    "excluded_readings": "readings were excluded",
    "factor_matters": "one group of flaws does worse than the rest",
    "pod_falls": "the curve may turn down at large sizes",
    "predictor_confounded": "the predictor goes with flaw size",
    "predictor_misfit": "the predictor does not act as the model has it",
    "unequal_scatter": "the levels do not scatter alike",
    "high_false_calls": "false calls exceed 5%",
    "facilities_differ": "not every facility does as well",
    "inspector_left_out": "an inspector was left out",
    "inspector_misses_target": "not every inspector does as well",
    "inspectors_assumed": "the inspections may not be by different people",
    "inspectors_merged": "one code may stand for several inspectors",
    "identical_calls": "the calls of some inspectors may be copies",
    "inspector_false_calls": "some inspectors make too many false calls",
    "unusual_inspector": "one inspector does far worse than the rest",
    "inspections_differ": "not every inspection does as well",
    "large_flaw_missed": "a large flaw was missed",
    "larger_flaw_missed": "a larger flaw was missed",
    "near_flaw_missed": "flaws of nearly that size were missed",
    "no_acceptable_threshold": "false calls may then exceed 1%",
    "recent_rise": "rejections have risen in the latest period",
    "mixed_flaw_types": "the curve mixes notches and cracks",
    "notches_extrapolated": "the notches do not cover that size",
    "inspectors_confounded": "not every inspector read every kind of flaw",
    "not_inspected": "some flaws have no reading",
}


def blocked_because(findings: Iterable[Finding]) -> str:
    """Words the blockers so that they can follow "because". The text is empty where nothing blocks."""
    causes = [_CAUSES[finding.code] for finding in findings if finding.severity is Severity.BLOCKER]
    return " and ".join(dict.fromkeys(causes))


def caveats(findings: Iterable[Finding]) -> str:
    """Words the end of a favourable conclusion: the warnings that a signer must not miss."""
    warnings = [finding.code for finding in findings if finding.severity is Severity.WARNING]
    phrases = [_CAVEATS[code] for code in warnings if code in _CAVEATS]
    if not phrases:
        return ""
    return ", although " + " and ".join(dict.fromkeys(phrases))


@overload
def verdict_of(meets: bool, findings: Iterable[Finding]) -> RequirementVerdict: ...
@overload
def verdict_of(meets: None, findings: Iterable[Finding]) -> RequirementVerdict | None: ...
def verdict_of(meets: bool | None, findings: Iterable[Finding]) -> RequirementVerdict | None:
    """Judges a result. `meets` tells whether it meets the requirement, and is None where there is none."""
    # A failure stands whatever else is wrong.
    if meets is False:
        return "fail"
    if blocked_because(findings):
        return "inconclusive"
    if meets:
        return "pass"
    return None


class ThresholdChoices(Results):
    """Three thresholds that meet both requirements (NASA/TM-20210018515, section 2.5.2)."""

    fewest_misses: float
    """The lowest threshold that keeps false calls within the allowed POF."""
    midpoint: float
    """Halfway between the other two."""
    fewest_false_calls: float
    """The highest threshold at which the required POD is shown."""

    @classmethod
    def between(cls, lowest: float, highest: float) -> Self:
        return cls(fewest_misses=lowest, midpoint=(lowest + highest) / 2, fewest_false_calls=highest)
