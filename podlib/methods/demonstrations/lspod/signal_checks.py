"""Checks of the signals themselves: normality (guidebook section 2.6.1), clipping (2.6.3) and weak flaws."""

from collections.abc import Iterator

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods._common.parameters import Transform
from podlib.methods._common.tolerance_limits import Fit, to_scale
from podlib.methods.demonstrations.lspod.limits import Limits
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.reading.table import Outcome
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, p_value, some_of
from podlib.stats.normality import Normality, pile_at_maximum, resolution, shapiro_wilk, unrounded

_DOUBTFUL_P = 0.05
# The guidebook asks for a check of gross violations. W keeps a huge sample's slight skew from being one.
_GROSS_P, _GROSS_W = 0.001, 0.95
_FAR_BELOW_Z = 4


def check_signals(limits: Limits, parameters: LspodParameters) -> Iterator[Finding]:
    group = limits.group
    for kind, limit, observations, fit, transform in (
        ("flaw", "POD", group.flaws, limits.flaws, parameters.flaw_transform),
        ("noise", "POF", group.noise, limits.noise, parameters.noise_transform),
    ):
        if fit is None:
            yield from _why_no_limit(kind, limit, observations)
        else:
            yield from _clipping(kind, observations, in_decibels=group.in_decibels)
            yield from _rounding(kind, observations)
            yield _normality(kind, observations, transform, in_decibels=group.in_decibels)
    if limits.flaws:
        yield from _weak_flaws(limits.group, limits.flaws, parameters.threshold)


def normality_of(
    observations: tuple[Observation, ...], transform: Transform, *, in_decibels: bool
) -> Normality | None:
    """Tested on one mean a site, because repeat readings are not independent."""
    signals = [observation.signal for observation in observations]
    values = to_scale(unrounded(signals, keep_positive=transform == "log" or not in_decibels), transform)
    _, site = np.unique([observation.reading.site for observation in observations], return_inverse=True)
    return shapiro_wilk(np.bincount(site, weights=values) / np.bincount(site))


def _why_no_limit(kind: str, limit: str, observations: tuple[Observation, ...]) -> Iterator[Finding]:
    censored = False
    for outcome, code, state, remedy in (
        (Outcome.ABOVE, "clipped", "saturated", "Lower the gain and measure again."),
        (Outcome.BELOW, "floored", "at or below the recording floor", "Record every signal, however small."),
    ):
        if sites := [o.site.name for o in observations if o.outcome is outcome]:
            censored = True
            yield Finding(
                code,
                Severity.BLOCKER,
                f"{counted(len(sites), kind + ' reading')} {'is' if len(sites) == 1 else 'are'} {state} "
                f"({some_of(sites)}). The true scatter is hidden, so there is no {limit} limit. {remedy}",
            )
    if not censored:
        yield Finding(
            "no_scatter",
            Severity.BLOCKER,
            f"Every {kind} reading is the same, so there is no {limit} limit. "
            "Check for clipping, and record the signals with more digits.",
        )


def _clipping(kind: str, observations: tuple[Observation, ...], *, in_decibels: bool) -> Iterator[Finding]:
    # As the instrument showed them; a site that reads the same twice is not a tie.
    distinct = {(o.reading.site, o.reading.signal) for o in observations}
    shown = [signal for _, signal in distinct if signal is not None]
    pile = pile_at_maximum(shown)
    if pile.chance < (0.1 if pile.count > 2 else 0.01):
        yield Finding(
            "clipped",
            Severity.BLOCKER if pile.count > 2 and pile.chance < 0.01 else Severity.WARNING,
            f"{pile.count} {kind} readings share the largest value, {given(pile.value)}, which rounding "
            "hardly explains. If the instrument saturated there, lower the gain and measure again.",
        )
    if min(shown) == 0 and not in_decibels:  # 0 dB is a level like any other
        zeros = shown.count(0)
        yield Finding(
            "floored",
            Severity.BLOCKER if zeros > 1 else Severity.WARNING,
            f"{counted(zeros, kind + ' reading')} of exactly 0 and none below suggest that small signals "
            "were recorded as zero. Record every signal, however small.",
        )


def _normality(
    kind: str, observations: tuple[Observation, ...], transform: Transform, *, in_decibels: bool
) -> Finding:
    subject = f"The {'logarithms of the ' if transform == 'log' else ''}{kind} signals"
    test = normality_of(observations, transform, in_decibels=in_decibels)
    if test is None:
        return Finding(
            "normality_untested",
            Severity.WARNING,
            f"{subject} are too few to test for normality. Support that assumption with other data.",
        )
    if test.p >= _DOUBTFUL_P:
        caveat = " A sample this small rarely shows a departure, so support it with other data."
        return Finding(
            "normality",
            Severity.INFO,
            f"{subject} agree with a normal distribution, by the Shapiro-Wilk test."
            + (caveat if len({o.reading.site for o in observations}) < 30 else ""),
        )
    other: Transform = "none" if transform == "log" else "log"
    may_take_logarithms = min(o.signal for o in observations) > 0 and not in_decibels
    alternative = None
    if other == "none" or may_take_logarithms:
        alternative = normality_of(observations, other, in_decibels=in_decibels)
    remedy = "Look for the cause in the Q-Q plot: LS-POD is not valid for signals that are not normal."
    if alternative and alternative.p >= _DOUBTFUL_P:
        remedy = (
            f"{'Their logarithms' if other == 'log' else 'The signals as measured'} do "
            f"({p_value(alternative.p)}): repeat the analysis with the {kind} transform set to {other}."
        )
    return Finding(
        "non_normal",
        Severity.BLOCKER if test.p < _GROSS_P and test.w < _GROSS_W else Severity.WARNING,
        f"{subject} do not look normal (Shapiro-Wilk {p_value(test.p)}). {remedy}",
    )


def _rounding(kind: str, observations: tuple[Observation, ...]) -> Iterator[Finding]:
    signals = [observation.signal for observation in observations]
    if len(set(signals)) < len(signals) and (step := resolution(signals)) > 1.5 * np.std(signals, ddof=1):
        yield Finding(
            "coarse_readings",
            Severity.WARNING,
            f"The {kind} readings move in steps of {number(step)}, more than their scatter, so their "
            "distribution cannot be seen. Record more digits, or raise the gain.",
        )


def _weak_flaws(group: Group, fit: Fit, threshold: float | None) -> Iterator[Finding]:
    """The limit rests on a mean and a deviation, and says nothing of a flaw that was in fact missed."""
    level = fit.limit if threshold is None else min(threshold, fit.limit)
    if weak := [o.site.name for o in group.flaws if o.signal < level]:
        yield Finding(
            "weak_flaw",
            Severity.WARNING,
            f"A test flaw reads below an acceptable threshold, and would have been missed ({some_of(weak)}). "
            "Find out why before you rely on the limit.",
        )
    largest = max(o.site.size or 0 for o in group.flaws)
    larger = (o for o in group.other_flaws if (o.site.size or 0) > largest)
    if missed := [
        o for o in larger if o.outcome is Outcome.BELOW or (o.outcome is Outcome.SIGNAL and o.signal < level)
    ]:
        beyond_chance = any(fit.z(o.signal) < -_FAR_BELOW_Z for o in missed)
        yield Finding(
            "larger_flaw_missed",
            Severity.BLOCKER if beyond_chance else Severity.WARNING,
            "A flaw above the size range reads below an acceptable threshold "
            f"({some_of([o.site.name for o in missed])}), so the result may not hold for larger flaws. "
            "Find the cause.",
        )
