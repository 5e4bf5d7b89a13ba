"""What would turn a failure or a narrow pass into a clear pass (NASA/TM-20210018515, section 2.5.3)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import fmean

from podlib.methods._common.decibels import DECIBELS_PER_DECADE
from podlib.methods._common.tolerance_limits import ToleranceFit
from podlib.methods._common.wording import given_percent
from podlib.methods.demonstrations.lspod.judgement import separation_error
from podlib.methods.demonstrations.lspod.shortfall import MOST_SITES
from podlib.methods.demonstrations.lspod.study import Study
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reports.numbers import number, percent, with_unit
from podlib.stats.tolerance import smallest_sample

_LARGEST_POF = 0.5  # that the parameter takes
_MOST_DECADES_OF_GAIN = 9  # keeps the factor finite


@dataclass(frozen=True)
class Advice:
    """Where each limit should be, and what would bring it there. `LspodAdvice` describes the figures."""

    pod_goal: float | None = None  # None where the POD limit is high enough
    pof_goal: float | None = None  # None where the POF limit is low enough
    flaws_needed: int | None = None
    noise_needed: int | None = None
    signal_factor: float | None = None
    size_needed: float | None = None
    smallest_pof: float | None = None


def advise(study: Study) -> Advice | None:
    overall = study.overall
    flaws = overall.flaws
    noise = overall.noise
    # Past a blocker the figures mean nothing, and its own message says what to do.
    if overall.blocked or flaws is None or noise is None:
        return None
    if study.verdict != "fail" and not overall.is_narrow_pass:
        return None

    # Each limit must reach the threshold. Without one, it must reach the other limit.
    if overall.threshold is None:
        pod_goal = noise.limit
        pof_goal = flaws.limit
        pod_room = pof_room = separation_error(flaws, noise)
    else:
        pod_goal = pof_goal = overall.threshold
        pod_room = flaws.limit_error
        pof_room = noise.limit_error
    # A narrow pass has reached that already, and becomes clear one standard error further on.
    if overall.is_narrow_pass:
        pod_goal += pod_room
        pof_goal -= pof_room

    advice = Advice(smallest_pof=_smallest_pof(study, flaws.limit))
    if pod_goal > flaws.limit:
        flaw_fits = [candidate.flaws.fit for candidate in study.candidates]
        signal_factor = _signal_factor(study, flaws.limit, pod_goal)
        advice = replace(
            advice,
            pod_goal=pod_goal,
            flaws_needed=_sites_needed(flaw_fits, pod_goal, coverage=study.parameters.pod),
            signal_factor=signal_factor,
            size_needed=_size_needed(study, signal_factor),
        )
    if pof_goal < noise.limit:
        noise_fits = [candidate.noise.fit for candidate in study.candidates]
        noise_needed = _sites_needed(noise_fits, pof_goal, coverage=1 - study.parameters.pof)
        advice = replace(advice, pof_goal=pof_goal, noise_needed=noise_needed)
    return advice


def _sites_needed(fits: list[ToleranceFit | None], goal: float, coverage: float) -> int | None:
    """Finds the sample size at which k is small enough for everyone's limit to reach the goal."""
    counts = []
    for fit in fits:
        if fit is None:
            continue
        largest_k = fit.side * float(fit.z(goal))
        count = smallest_sample(largest_k, coverage, fit.confidence, MOST_SITES)
        if count is None:
            return None
        counts.append(count)
    return max(counts)


def _signal_factor(study: Study, pod_limit: float, goal: float) -> float | None:
    """Finds the factor on every flaw's amplitude that lifts the POD limit to the goal."""
    if study.table.in_decibels:
        decades = (goal - pod_limit) / DECIBELS_PER_DECADE
        return math.pow(10, min(decades, _MOST_DECADES_OF_GAIN))
    # No factor lifts a limit that is at or below zero.
    if pod_limit <= 0:
        return None
    return goal / pod_limit


def _size_needed(study: Study, signal_factor: float | None) -> float | None:
    sizes = study.weakest.group.flaw_sizes
    if signal_factor is None or not sizes:
        return None
    return signal_factor * fmean(sizes)


def _smallest_pof(study: Study, pod_limit: float) -> float | None:
    """Finds the smallest allowed POF that would pass: the worst upper bound at the highest threshold."""
    threshold = study.parameters.threshold
    if threshold is None:
        threshold = pod_limit
    # No POF can rescue a threshold that fails on POD.
    if threshold > pod_limit:
        return None
    fits = [candidate.noise.fit for candidate in study.candidates]
    worst_bound = max(float(fit.exceeds_bound(threshold)) for fit in fits if fit is not None)
    if worst_bound > _LARGEST_POF:
        return None
    return worst_bound


def advice_sentences(study: Study, advice: Advice, words: Wording) -> Iterator[str]:
    yield from _move_the_threshold(study, words)
    if advice.pod_goal is not None:
        goal = words.signal(advice.pod_goal, "up")
        yield _use_larger_flaws(study, advice, goal)
        yield _test_more_flaws(advice, goal)
    if advice.pof_goal is not None:
        goal = words.signal(advice.pof_goal, "down")
        yield _test_more("unflawed sites", advice.noise_needed, effect=f"lower the POF limit to {goal}")
        yield "Reduce the noise, with a better probe, technique or surface finish."
        yield from _allow_more_false_calls(study, advice)


def _move_the_threshold(study: Study, words: Wording) -> Iterator[str]:
    acceptable = study.overall.acceptable
    if acceptable is None:
        return
    if study.verdict == "fail":
        yield f"Move the threshold: any from {words.range(acceptable)} would pass."
        return
    at_midpoint = study.parameters.model_copy(update={"threshold": acceptable.midpoint})
    if not replace(study.overall, parameters=at_midpoint).is_narrow_pass:
        yield f"Move the threshold: at {words.signal(acceptable.midpoint)} both margins are clear."


def _use_larger_flaws(study: Study, advice: Advice, goal: str) -> str:
    text = "Use larger flaws, raising the target size if the hardware can tolerate it."
    if advice.signal_factor is None:
        return text

    if study.table.in_decibels:
        decibels = DECIBELS_PER_DECADE * math.log10(advice.signal_factor)
        increase = number(decibels, digits=2, toward="up") + " dB"
    else:
        increase = number(100 * (advice.signal_factor - 1), digits=2, toward="up") + "%"
    text += f" Flaw signals {increase} larger would lift the POD limit to {goal}"

    if advice.size_needed is not None:
        size = with_unit(number(advice.size_needed, digits=3, toward="up"), study.table.size_unit)
        text += f"; if signal is proportional to size, that is a flaw of about {size}"
    return f"{text}."


def _test_more_flaws(advice: Advice, goal: str) -> str:
    text = _test_more("flaws", advice.flaws_needed, effect=f"lift the POD limit to {goal}")
    if advice.flaws_needed is not None:
        text += " They must be new flaws: reading the same ones again does not count."
    return text


def _test_more(noun: str, needed: int | None, effect: str) -> str:
    if needed is None:
        return f"More {noun} alone would not do: even {MOST_SITES:,} like these would not {effect}."
    return f"Test more {noun}: {needed} in all would {effect}, if their mean and scatter stay as they are."


def _allow_more_false_calls(study: Study, advice: Advice) -> Iterator[str]:
    if advice.smallest_pof is not None:
        yield (
            f"The smallest POF that would pass is {percent(advice.smallest_pof, 'up')}. A POF above "
            f"{given_percent(study.parameters.pof)} needs the Fracture Control Board's agreement."
        )
    elif not study.overall.threshold_is_too_high:
        yield f"Allowing more false calls would not help: no POF up to {_LARGEST_POF:.0%} passes."
