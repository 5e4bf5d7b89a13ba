"""Whether noise that fails is shown to be too high, and if not, how many more sites would settle it."""

import numpy as np

from podlib.methods._common.noise_models import NoiseModels, fit_models
from podlib.methods._common.observations import distinct_sites
from podlib.methods.demonstrations._common.shortfall import (
    INADEQUATE,
    NO_FAILURE,
    OUT_OF_REACH,
    Shortfall,
    given_blockers,
    of_false_calls,
)
from podlib.methods.demonstrations.noise.study import Study
from podlib.stats.bisection import fewest

_MOST_NEW_SITES = 10_000  # that anyone would read
# Each number that is tried takes a new fit of every distribution. These lie about 15% apart.
_NEW_SITES_TRIED = np.unique(np.geomspace(1, _MOST_NEW_SITES, 70).round().astype(int)).tolist()


def shortfall_of(study: Study) -> Shortfall:
    allowed = study.parameters.pof
    threshold = study.parameters.threshold
    if study.verdict != "fail" or allowed is None or study.false_calls is None:
        return NO_FAILURE

    of_count = given_blockers(of_false_calls(study.false_calls, allowed), study.findings)
    models = study.models
    if models is None or models.chosen is None or threshold is None:
        return of_count
    # The count needs no distribution, so where it condemns the threshold, no fit can overrule it.
    if of_count == INADEQUATE:
        return INADEQUATE
    return given_blockers(_of_fit(study, models, threshold, allowed), study.findings)


def _of_fit(study: Study, models: NoiseModels, threshold: float, allowed: float) -> Shortfall:
    lower_bound = models.pof_lower_at(threshold)
    if lower_bound is not None and lower_bound > allowed:
        return INADEQUATE
    estimate = models.pof_at(threshold).estimate
    if estimate is None or estimate >= allowed:
        return OUT_OF_REACH

    sites = len(distinct_sites(study.noise))

    def is_enough(position: int) -> bool:
        """Whether the study would pass with these new sites, if they read as the others did."""
        projected = fit_models(
            study.noise,
            study.parameters.distribution,
            models.confidence,
            in_decibels=models.in_decibels,
            first_rules=study.parameters.follows_first_rules,
            growth=1 + _NEW_SITES_TRIED[position] / sites,
        )
        bound = projected.pof_at(threshold).upper
        return bound is not None and bound <= allowed

    # The search tries neither of its ends, so it stops past the last number only if none is enough.
    position = fewest(is_enough, too_few=-1, enough=len(_NEW_SITES_TRIED))
    if position == len(_NEW_SITES_TRIED):
        return OUT_OF_REACH
    return Shortfall("not_shown", more_unflawed_sites=_NEW_SITES_TRIED[position])
