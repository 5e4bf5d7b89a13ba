"""What would turn a failed point estimate into a pass."""

from collections.abc import Iterator

from podlib.methods._common.wording import given_percent
from podlib.methods.demonstrations._common.design import GUIDANCE_POF
from podlib.methods.demonstrations.point_estimate.tallies import Tally
from podlib.methods.demonstrations.point_estimate.wording import hits_of
from podlib.reports.numbers import counted, percent
from podlib.stats import binomial

_MOST_MISSES_TO_MAKE_UP = 20
_MOST_MISSES_BY_BAD_LUCK = 2


def advice_sentences(tally: Tally) -> Iterator[str]:
    if not tally.meets_pod:
        yield from _to_show_pod(tally)
    if not tally.meets_pof:
        yield from _to_show_pof(tally)


def _to_show_pod(tally: Tally) -> Iterator[str]:
    if _misses_too_often(tally):
        yield (
            "More flaws are unlikely to help at this rate of misses. Improve the inspection, or use "
            "larger flaws."
        )
        return

    more_flaws = counted(tally.flaws_needed - tally.flaws, "more flaw")
    yield (
        f"Finding {more_flaws}, all new and with no further miss, would pass with "
        f"{hits_of(tally.hits_needed, tally.flaws_needed)}."
    )
    if tally.misses > 0:
        pod = tally.parameters.pod
        confidence = tally.parameters.confidence
        chance = binomial.chance_of_passing_in_stages(tally.misses, pod, confidence)
        yield (
            "Adding flaws after a miss is a second chance. If every miss so far may be made up in "
            f"this way, an inspection with a POD of just {given_percent(pod)} would pass "
            f"{percent(chance)} of the time, not at most {given_percent(1 - confidence)}. "
            "Agree it with the Fracture Control Board first."
        )


def _misses_too_often(tally: Tally) -> bool:
    if tally.misses > _MOST_MISSES_TO_MAKE_UP:
        return True
    # More flaws bring the bound closer to the rate of hits, so that rate must reach the required POD.
    rate_is_too_low = tally.hits < tally.parameters.pod * tally.flaws
    return rate_is_too_low and tally.misses > _MOST_MISSES_BY_BAD_LUCK


def _to_show_pof(tally: Tally) -> Iterator[str]:
    yield (
        f"With no further false call, {tally.unflawed_needed:,} unflawed sites in all would show the "
        "allowed POF."
    )


def to_show_guidance(tally: Tally) -> str:
    """Words the sites that would do, for a tally that does not show the guidance on false calls."""
    has_calls = tally.false_calls is not None and tally.false_calls.calls > 0
    without = "no further false call" if has_calls else "no false call"
    return (
        f"it takes {tally.unflawed_needed:,} unflawed sites with {without} to show the guidance of "
        f"{given_percent(GUIDANCE_POF)}"
    )
