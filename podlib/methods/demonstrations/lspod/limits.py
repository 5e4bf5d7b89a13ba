"""The two signal limits of a demonstration, and the probabilities at any threshold."""

from dataclasses import dataclass
from typing import Literal

from podlib.methods._common.observations import Observation, distinct_sites
from podlib.methods._common.parameters import Transform
from podlib.methods._common.tolerance_limits import Fit, to_scale
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.reading.table import Outcome
from podlib.stats import tolerance


@dataclass(frozen=True)
class Limits:
    """One group's fits. A fit is None where its readings are censored or all the same."""

    group: Group
    flaws: Fit | None
    noise: Fit | None


def fit_group(group: Group, parameters: LspodParameters) -> Limits:
    confidence = parameters.confidence
    return Limits(
        group,
        _fit(group.flaws, parameters.flaw_transform, -1, parameters.pod, confidence),
        _fit(group.noise, parameters.noise_transform, 1, 1 - parameters.pof, confidence),
    )


def _fit(
    observations: tuple[Observation, ...],
    transform: Transform,
    side: Literal[-1, 1],
    coverage: float,
    confidence: float,
) -> Fit | None:
    if any(observation.outcome is not Outcome.SIGNAL for observation in observations):
        return None
    values = to_scale([observation.signal for observation in observations], transform)
    sample = tolerance.summarize(values, [observation.reading.site for observation in observations])
    if sample.sd == 0:
        return None
    k = tolerance.k_factor(len(distinct_sites(observations)), coverage, confidence)
    return Fit(sample, transform, side, k, confidence)
