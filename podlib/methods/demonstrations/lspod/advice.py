"""What would turn a failure or a narrow pass into a clear one (guidebook section 2.5.3)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import fmean

from podlib.methods._common.tolerance_limits import Fit
from podlib.methods.demonstrations.lspod.design_checks import flaw_sizes
from podlib.methods.demonstrations.lspod.study import Study
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reports.numbers import given, number, percent, with_unit
from podlib.stats.tolerance import smallest_sample

_MOST_SITES = 1000


@dataclass(frozen=True)
class Advice:
    """Each figure assumes that new readings have the mean and scatter seen so far."""

    pod_goal: float | None = None  # where the POD limit should be, if it is too low
    pof_goal: float | None = None
    flaws_needed: int | None = None
    noise_needed: int | None = None
    signal_factor: float | None = None
    size_needed: float | None = None
    smallest_pof: float | None = None


def advise(study: Study) -> Advice | None:
    overall, threshold = study.overall, study.parameters.threshold
    flaws, noise = overall.flaws, overall.noise
    # Past a blocker the figures mean nothing, and its own message says what to do.
    if overall.blocked or not flaws or not noise or not (study.verdict == "fail" or overall.narrow):
        return None

    if threshold is None:
        room = math.hypot(flaws.limit_error, noise.limit_error) if overall.narrow else 0
        pod_goal, pof_goal = noise.limit + room, flaws.limit - room
    else:
        pod_goal = threshold + overall.narrow * flaws.limit_error
        pof_goal = threshold - overall.narrow * noise.limit_error
    raise_pod, lower_pof = pod_goal > flaws.limit, pof_goal < noise.limit

    factor = pod_goal / flaws.limit if raise_pod and flaws.limit > 0 else None
    if study.table.in_decibels:
        factor = 10 ** min((pod_goal - flaws.limit) / 20, 9) if raise_pod else None
    sizes = flaw_sizes(study.pod_governor.limits.group)
    highest_threshold = flaws.limit if threshold is None else threshold
    smallest_pof = max(
        float(c.limits.noise.exceeds_bound(highest_threshold)) for c in study.candidates if c.limits.noise
    )
    parameters = study.parameters
    return Advice(
        pod_goal=pod_goal if raise_pod else None,
        pof_goal=pof_goal if lower_pof else None,
        flaws_needed=_sites_needed([c.limits.flaws for c in study.candidates], pod_goal, parameters.pod)
        if raise_pod
        else None,
        noise_needed=_sites_needed([c.limits.noise for c in study.candidates], pof_goal, 1 - parameters.pof)
        if lower_pof
        else None,
        signal_factor=factor,
        size_needed=factor * fmean(sizes) if factor and sizes else None,
        # No POF can rescue a threshold that fails on POD.
        smallest_pof=smallest_pof if smallest_pof <= 0.5 and highest_threshold <= flaws.limit else None,
    )


def _sites_needed(fits: list[Fit | None], goal: float, coverage: float) -> int | None:
    """The sample size at which everyone's limit reaches the goal."""
    counts = [
        smallest_sample(fit.side * float(fit.z(goal)), coverage, fit.confidence, _MOST_SITES)
        for fit in fits
        if fit
    ]
    return None if None in counts else max(filter(None, counts))


def advice_sentences(study: Study, advice: Advice, words: Wording) -> Iterator[str]:
    parameters, acceptable = study.parameters, study.overall.acceptable
    if study.verdict == "fail" and acceptable:
        yield f"Move the threshold: any from {words.range(acceptable)} would pass."
    elif acceptable:
        centred = replace(
            study.overall, parameters=parameters.model_copy(update={"threshold": sum(acceptable) / 2})
        )
        if not centred.narrow:
            yield f"Move the threshold: at {words.signal(centred.threshold)} both margins are clear."
    if advice.pod_goal is not None:
        goal = words.signal(advice.pod_goal, "up")
        size = "Use larger flaws, raising the target size if the hardware can tolerate it."
        if advice.signal_factor:
            gain = f"{number(100 * (advice.signal_factor - 1), 2, 'up')}%"
            if study.table.in_decibels:
                gain = f"{number(20 * math.log10(advice.signal_factor), 2, 'up')} dB"
            size += f" Flaw signals {gain} larger would lift the POD limit to {goal}"
            if advice.size_needed:
                needed = with_unit(number(advice.size_needed, 3, "up"), study.table.size_unit)
                size += f"; if signal is proportional to size, that is a flaw of about {needed}"
            size += "."
        yield size
        yield _more_sites("flaws", advice.flaws_needed, f"lift the POD limit to {goal}") + (
            " They must be new flaws: reading the same ones again does not count."
            if advice.flaws_needed
            else ""
        )
    if advice.pof_goal is not None:
        goal = words.signal(advice.pof_goal, "down")
        yield _more_sites("unflawed sites", advice.noise_needed, f"lower the POF limit to {goal}")
        yield "Reduce the noise, with a better probe, technique or surface finish."
        if advice.smallest_pof is not None:
            yield (
                f"The smallest POF that would pass is {percent(advice.smallest_pof, 'up')}. A POF above "
                f"{given(100 * parameters.pof)}% needs the Fracture Control Board's agreement."
            )
        elif (study.overall.pod_margin or 0) >= 0:
            yield "Allowing more false calls would not help: no POF up to 50% passes."


def _more_sites(noun: str, needed: int | None, effect: str) -> str:
    if needed is None:
        return f"More {noun} alone would not do: even {_MOST_SITES:,} like these would not {effect}."
    return f"Test more {noun}: {needed} in all would {effect}, if their mean and scatter stay as they are."
