"""Checks of the signals themselves: normality, clipping and weak flaws.

NASA/TM-20210018515 asks for the first two, in sections 2.6.1 and 2.6.3.
"""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods._common.parameters import Transform
from podlib.methods._common.tolerance_limits import ToleranceFit
from podlib.methods.demonstrations.lspod.limits import FittedSignals
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.reading.table import Outcome
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, p_value, some_of
from podlib.stats.normality import pile_at_maximum, resolution

# The Shapiro-Wilk test. The guidebook asks for a check of gross violations, and only those block.
_DOUBTFUL_P = 0.05  # also the chance of a false alarm that all the samples of a study share
_GROSS_P = 0.001
_GROSS_W = 0.95  # keeps the slight skew of a huge sample from being gross
_FEWEST_SITES_FOR_POWER = 30

# The chance that rounding alone gives so many ties at the largest signal.
_UNLIKELY_TIES = 0.1
_VERY_UNLIKELY_TIES = 0.01

_COARSEST_STEP = 1.5  # of the readings, in standard deviations
_FAR_BELOW_Z = 4  # standard deviations below the mean flaw signal, where chance no longer explains a reading


def check_signals(sample: FittedSignals, samples_tested: int, *, has_ample_margin: bool) -> Iterator[Finding]:
    """Checks one of the study's samples. With ample margin, its shape cannot change the verdict."""
    if sample.fit is None:
        yield from _why_no_limit(sample)
        return
    yield from _check_ties_at_maximum(sample, has_ample_margin=has_ample_margin)
    yield from _check_zeros(sample)
    yield from _check_rounding(sample)
    yield _normality(sample, samples_tested, has_ample_margin=has_ample_margin)


def _why_no_limit(sample: FittedSignals) -> Iterator[Finding]:
    saturated = [each.site.name for each in sample.observations if each.outcome is Outcome.ABOVE]
    if saturated:
        message = _hidden_scatter(sample, saturated, state="saturated")
        yield Finding("clipped", Severity.BLOCKER, f"{message} Lower the gain and measure again.")

    floored = [each.site.name for each in sample.observations if each.outcome is Outcome.BELOW]
    if floored:
        message = _hidden_scatter(sample, floored, state="at or below the recording floor")
        yield Finding("floored", Severity.BLOCKER, f"{message} Record every signal, however small.")

    if not saturated and not floored:
        yield Finding(
            "no_scatter",
            Severity.BLOCKER,
            f"Every {sample.kind} reading is the same, so there is no {sample.limit_name} limit. "
            "Check for clipping, and record the signals with more digits.",
        )


def _hidden_scatter(sample: FittedSignals, sites: list[str], state: str) -> str:
    readings = counted(len(sites), f"{sample.kind} reading")
    verb = "is" if len(sites) == 1 else "are"
    return (
        f"{readings} {verb} {state} ({some_of(sites)}). "
        f"The true scatter is hidden, so there is no {sample.limit_name} limit."
    )


def _as_recorded(sample: FittedSignals) -> list[float]:
    """Gives the signals as the instrument showed them, before any gain was taken out."""
    # A site that reads the same twice is not a tie.
    distinct = {(each.reading.site, each.reading.signal) for each in sample.observations}
    return [signal for _, signal in distinct if signal is not None]


def _check_ties_at_maximum(sample: FittedSignals, *, has_ample_margin: bool) -> Iterator[Finding]:
    """Looks for saturation that nobody recorded as such."""
    pile = pile_at_maximum(_as_recorded(sample))
    # A mere pair is weaker evidence. It must be less likely, and it never blocks.
    is_pair = pile.count <= 2
    suspect_below = _VERY_UNLIKELY_TIES if is_pair else _UNLIKELY_TIES
    if pile.chance >= suspect_below:
        return

    # Clipping hides how far the signals reach, so no margin excuses strong evidence of it.
    is_strong = pile.chance < _VERY_UNLIKELY_TIES
    severity = Severity.WARNING
    if is_strong and not is_pair:
        severity = Severity.BLOCKER
    elif has_ample_margin and not is_strong:
        severity = Severity.INFO
    yield Finding(
        "clipped",
        severity,
        f"{pile.count} {sample.kind} readings share the largest value, {given(pile.value)}, which "
        "rounding hardly explains. If the instrument saturated there, lower the gain and measure again.",
    )


def _check_zeros(sample: FittedSignals) -> Iterator[Finding]:
    """Looks for a recording floor that nobody recorded as such."""
    # 0 dB is a level like any other.
    if sample.in_decibels:
        return
    recorded = _as_recorded(sample)
    if min(recorded) == 0:
        zeros = recorded.count(0)
        readings = counted(zeros, f"{sample.kind} reading")
        yield Finding(
            "floored",
            Severity.BLOCKER if zeros > 1 else Severity.WARNING,
            f"{readings} of exactly 0 and none below suggest that small signals were recorded as zero. "
            "Record every signal, however small.",
        )


def _check_rounding(sample: FittedSignals) -> Iterator[Finding]:
    signals = sample.signals
    has_ties = len(set(signals)) < len(signals)
    if not has_ties:
        return
    step = resolution(signals)
    if step > _COARSEST_STEP * np.std(signals, ddof=1):
        yield Finding(
            "coarse_readings",
            Severity.WARNING,
            f"The {sample.kind} readings move in steps of {number(step)}, more than their scatter, so their "
            "distribution cannot be seen. Record more digits, or raise the gain.",
        )


def _normality(sample: FittedSignals, samples_tested: int, *, has_ample_margin: bool) -> Finding:
    subject = f"The {sample.kind} signals"
    if sample.transform == "log":
        subject = f"The logarithms of the {sample.kind} signals"

    test = sample.normality
    if test is None:
        return Finding(
            "normality_untested",
            Severity.WARNING,
            f"{subject} are too few to test for normality. Support that assumption with other data.",
        )
    if test.p >= _DOUBTFUL_P:
        message = f"{subject} agree with a normal distribution, by the Shapiro-Wilk test."
        if sample.site_count < _FEWEST_SITES_FOR_POWER:
            message += " A sample this small rarely shows a departure, so support it with other data."
        return Finding("normality", Severity.INFO, message)

    seen = f"{subject} do not look normal (Shapiro-Wilk {p_value(test.p)})."
    if test.p < _GROSS_P and test.w < _GROSS_W:
        return Finding("non_normal", Severity.BLOCKER, f"{seen} {_remedy_for_non_normal(sample)}")
    if has_ample_margin:
        reason = "The threshold lies so far from them that this cannot change the verdict."
        return Finding("non_normal", Severity.INFO, f"{seen} {reason}")
    # Bonferroni's correction, so that a sound study is warned at most one time in twenty.
    if test.p * samples_tested >= _DOUBTFUL_P:
        reason = f"Among the {samples_tested} samples that were tested, that may be chance. See the Q-Q plot."
        return Finding("non_normal", Severity.INFO, f"{seen} {reason}")
    return Finding("non_normal", Severity.WARNING, f"{seen} {_remedy_for_non_normal(sample)}")


def _remedy_for_non_normal(sample: FittedSignals) -> str:
    """Advises the other transform, if it makes the signals normal."""
    find_the_cause = (
        "Look for the cause in the Q-Q plot: LS-POD is not valid for signals that are not normal."
    )
    other: Transform
    if sample.transform == "log":
        other = "none"
        subject = "The signals as measured"
    elif min(sample.signals) > 0 and not sample.in_decibels:
        other = "log"
        subject = "Their logarithms"
    else:
        return find_the_cause

    test = sample.normality_with(other)
    if test is None or test.p < _DOUBTFUL_P:
        return find_the_cause
    return (
        f"{subject} do ({p_value(test.p)}): "
        f"repeat the analysis with the {sample.kind} transform set to {other}."
    )


def check_weak_flaws(group: Group, fit: ToleranceFit, threshold: float | None) -> Iterator[Finding]:
    """Looks for flaws that would in fact have been missed. A mean and a deviation do not show them."""
    highest_threshold = fit.limit
    if threshold is not None:
        highest_threshold = min(threshold, fit.limit)

    weak = [flaw.site.name for flaw in group.flaws if flaw.signal < highest_threshold]
    if weak:
        yield Finding(
            "weak_flaw",
            Severity.WARNING,
            f"A test flaw reads below an acceptable threshold, and would have been missed ({some_of(weak)}). "
            "Find out why before you rely on the limit.",
        )

    largest = max(group.flaw_sizes, default=0)
    larger = [flaw for flaw in group.other_flaws if flaw.site.size is not None and flaw.site.size > largest]
    missed = [flaw for flaw in larger if _reads_below(flaw, highest_threshold)]
    if missed:
        is_beyond_chance = any(fit.z(flaw.signal) < -_FAR_BELOW_Z for flaw in missed)
        names = some_of([flaw.site.name for flaw in missed])
        yield Finding(
            "larger_flaw_missed",
            Severity.BLOCKER if is_beyond_chance else Severity.WARNING,
            f"A flaw above the size range reads below an acceptable threshold ({names}), "
            "so the result may not hold for larger flaws. Find the cause.",
        )


def _reads_below(flaw: Observation, threshold: float) -> bool:
    if flaw.outcome is Outcome.SIGNAL:
        return flaw.signal < threshold
    return flaw.outcome is Outcome.BELOW
