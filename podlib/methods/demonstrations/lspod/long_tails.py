"""The POF limit that the noise would have with a longer tail than LS-POD assumes.

A test of normality seldom sees a long tail in forty readings, yet the POF limit lies out in that tail.
"""

import math
from typing import NamedTuple

from podlib.methods._common.noise_models import fit_models
from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.methods.demonstrations.lspod.limits import FittedSignals
from podlib.methods.demonstrations.lspod.parameters import LspodParameters


class LongTailedLimit(NamedTuple):
    limit: float  # infinite where the fit has none
    distribution: str  # as a sentence names it


def long_tailed_limit(noise: FittedSignals, parameters: LspodParameters) -> LongTailedLimit | None:
    """Finds the highest POF limit among the fits that the data does not rule out, as `noise` does.

    It is None where no such limit lies above LS-POD's own.
    """
    if noise.fit is None:
        return None
    models = fit_models(noise.observations, "best", parameters.confidence, in_decibels=noise.in_decibels)
    if models.chosen is None:
        return None

    own_distribution = "lognormal" if noise.transform == "log" else "normal"
    higher = []
    for fit in (models.chosen, *models.rivals):
        if fit.distribution in ("normal", own_distribution):
            continue
        limit = fit.threshold_upper(parameters.pof, parameters.confidence)
        if math.isnan(limit):
            limit = math.inf
        if limit > noise.fit.limit:
            higher.append(LongTailedLimit(limit, DISTRIBUTION_NAMES[fit.distribution]))
    return max(higher, default=None)
