"""The POD limit of a group's flaw signals, and the POF limit of its noise."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from podlib.methods._common.observations import Observation, Observations, distinct_sites
from podlib.methods._common.parameters import Transform
from podlib.methods._common.tolerance_limits import LOWER, UPPER, Side, ToleranceFit, to_scale
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.reading.table import Outcome
from podlib.stats import tolerance
from podlib.stats.normality import Normality, shapiro_wilk, unrounded


@dataclass(frozen=True)
class FittedSignals:
    """The flaw signals of one group, or its noise, with the distribution that was fitted to them."""

    kind: Literal["flaw", "noise"]
    observations: tuple[Observation, ...]
    transform: Transform
    in_decibels: bool
    fit: ToleranceFit | None  # None where the readings are censored, or all the same

    @property
    def limit_name(self) -> str:
        return "POD" if self.kind == "flaw" else "POF"

    @property
    def signals(self) -> list[float]:
        return [observation.signal for observation in self.observations]

    @property
    def site_count(self) -> int:
        return len(distinct_sites(self.observations))

    @cached_property
    def normality(self) -> Normality | None:
        return self.normality_with(self.transform)

    def normality_with(self, transform: Transform) -> Normality | None:
        """Tests the transformed signals for normality (Shapiro and Wilk). Gives None for too few sites."""
        may_be_negative = self.in_decibels and transform == "none"
        # Ties from rounding would fail the test whatever the distribution.
        signals = unrounded(self.signals, keep_positive=not may_be_negative)
        values = to_scale(signals, transform)
        # Repeat readings are not independent, so each site gives one mean.
        sites = Observations(self.observations).site_numbers
        site_means = np.bincount(sites, weights=values) / np.bincount(sites)
        return shapiro_wilk(site_means)


def fit_flaws(group: Group, parameters: LspodParameters) -> FittedSignals:
    """Finds the POD limit, mean − k·s of the flaw signals (NASA/TM-20210018515, section 2.3)."""
    transform = parameters.flaw_transform
    fit = _fit(group.flaws, transform, LOWER, coverage=parameters.pod, confidence=parameters.confidence)
    return FittedSignals("flaw", group.flaws, transform, group.in_decibels, fit)


def fit_noise(group: Group, parameters: LspodParameters) -> FittedSignals:
    """Finds the POF limit, mean + k·s of the noise (NASA/TM-20210018515, section 2.4)."""
    transform = parameters.noise_transform
    fit = _fit(group.noise, transform, UPPER, coverage=1 - parameters.pof, confidence=parameters.confidence)
    return FittedSignals("noise", group.noise, transform, group.in_decibels, fit)


def _fit(
    observations: tuple[Observation, ...],
    transform: Transform,
    side: Side,
    coverage: float,
    confidence: float,
) -> ToleranceFit | None:
    """Computes the mean and deviation (NASA/TM-20210018515, section 2.2) and the k factor (appendix A)."""
    # A censored reading hides the true scatter, and the guidebook allows none (section 2.6.3).
    if any(observation.outcome is not Outcome.SIGNAL for observation in observations):
        return None
    values = to_scale([observation.signal for observation in observations], transform)
    sites = [observation.reading.site for observation in observations]
    sample = tolerance.summarize(values, sites)
    if sample.sd == 0:
        return None
    k = tolerance.k_factor(sample.n, coverage, confidence)
    return ToleranceFit(sample, transform, side, k, confidence)
