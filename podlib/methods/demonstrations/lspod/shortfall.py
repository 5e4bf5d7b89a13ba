"""Whether a failure shows that the inspection is inadequate, and if not, how many more sites would settle it.

The counts assume that new readings have the mean and the scatter seen so far.
"""

import math
from collections.abc import Sequence

from podlib.methods._common.tolerance_limits import LOWER, ToleranceFit
from podlib.methods.demonstrations._common.shortfall import (
    INADEQUATE,
    NO_FAILURE,
    OUT_OF_REACH,
    Shortfall,
    can_show_inadequacy,
    combined,
)
from podlib.methods.demonstrations.lspod.candidates import Candidate
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.stats.bisection import fewest
from podlib.stats.tolerance import k_factor, smallest_sample

MOST_SITES = 1000  # that anyone would test


def shortfall_of(candidates: Sequence[Candidate], parameters: LspodParameters) -> Shortfall:
    """Describes the failure of one candidate, or of all together."""
    trusted = [candidate for candidate in candidates if can_show_inadequacy(candidate.findings)]
    flaws = [candidate.flaws.fit for candidate in trusted if candidate.flaws.fit is not None]
    noise = [candidate.noise.fit for candidate in trusted if candidate.noise.fit is not None]

    # The opposite bound of a limit is the same tolerance limit, with the confidence turned round.
    opposite = 1 - parameters.confidence
    best_pod_limit = min((_limit(fit, fit.sample.n, opposite, parameters) for fit in flaws), default=math.inf)
    best_pof_limit = max(
        (_limit(fit, fit.sample.n, opposite, parameters) for fit in noise), default=-math.inf
    )
    threshold = parameters.threshold
    if best_pod_limit < best_pof_limit:
        return INADEQUATE
    if threshold is not None and not best_pof_limit <= threshold <= best_pod_limit:
        return INADEQUATE

    if any(candidate.judgement.blocked for candidate in candidates):
        return OUT_OF_REACH
    if threshold is None:
        return _to_separate_limits(flaws, noise, parameters)
    return combined([_to_reach_threshold(fit, threshold, parameters) for fit in (*flaws, *noise)])


def _coverage(fit: ToleranceFit, parameters: LspodParameters) -> float:
    return parameters.pod if fit.side == LOWER else 1 - parameters.pof


def _limit(fit: ToleranceFit, sites: int, confidence: float, parameters: LspodParameters) -> float:
    """Gives the limit that this mean and scatter would have with so many sites, at that confidence."""
    k = k_factor(sites, _coverage(fit, parameters), confidence)
    return fit.signal_at(fit.side * k)


def _to_reach_threshold(fit: ToleranceFit, threshold: float, parameters: LspodParameters) -> Shortfall:
    largest_k = fit.side * float(fit.z(threshold))
    if fit.k <= largest_k:
        return NO_FAILURE
    needed = smallest_sample(largest_k, _coverage(fit, parameters), fit.confidence, MOST_SITES)
    if needed is None:
        return OUT_OF_REACH
    more = needed - fit.sample.n
    if fit.side == LOWER:
        return Shortfall("not_shown", more_flaws=more)
    return Shortfall("not_shown", more_unflawed_sites=more)


def _to_separate_limits(
    flaws: list[ToleranceFit], noise: list[ToleranceFit], parameters: LspodParameters
) -> Shortfall:
    """Adds flaws and unflawed sites, in the proportion that they have, until the limits no longer overlap."""
    fewest_flaws = min(fit.sample.n for fit in flaws)
    fewest_sites = min(fit.sample.n for fit in noise)

    def sites_with(more_flaws: int) -> int:
        return math.ceil(more_flaws * fewest_sites / fewest_flaws)

    def limits(fits: list[ToleranceFit], more: int) -> list[float]:
        return [_limit(fit, fit.sample.n + more, parameters.confidence, parameters) for fit in fits]

    def is_enough(more_flaws: int) -> bool:
        return max(limits(noise, sites_with(more_flaws))) < min(limits(flaws, more_flaws))

    if not is_enough(MOST_SITES):
        return OUT_OF_REACH
    more_flaws = fewest(is_enough, too_few=0, enough=MOST_SITES)
    return Shortfall("not_shown", more_flaws, sites_with(more_flaws))
