"""Whether a failure shows that the inspection is inadequate, or how many more sites would settle it."""

from podlib.methods.demonstrations._common.shortfall import (
    INADEQUATE,
    NO_FAILURE,
    OUT_OF_REACH,
    Shortfall,
    combined,
    of_false_calls,
)
from podlib.methods.demonstrations.point_estimate.tallies import Tally
from podlib.stats import binomial


def shortfall_of(tally: Tally) -> Shortfall:
    """Judges the counts alone. The new sites must bring no further miss or false call."""
    shortfalls = [_of_hits(tally)]
    if tally.false_calls is not None and tally.parameters.pof is not None:
        shortfalls.append(of_false_calls(tally.false_calls, tally.parameters.pof))
    return combined(shortfalls)


def _of_hits(tally: Tally) -> Shortfall:
    required = tally.parameters.pod
    if tally.meets_pod:
        return NO_FAILURE
    if binomial.upper_bound(tally.hits, tally.flaws, tally.parameters.confidence) < required:
        return INADEQUATE
    if tally.hits / tally.flaws <= required:
        return OUT_OF_REACH
    return Shortfall("not_shown", more_flaws=tally.flaws_needed - tally.flaws)
