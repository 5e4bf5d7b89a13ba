"""Where the scatter comes from, and whether more flaws or more inspectors would lower the bound."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from podlib.methods.curves.population.fitting import PopulationFit, existing_size
from podlib.methods.curves.population.parameters import PopulationParameters
from podlib.stats.arrays import Floats
from podlib.stats.families import LINKS
from podlib.stats.population_design import BalancedStudy, TruePopulation

_FEWEST_FLAWS = 4  # that leave a line some scatter


class Sources(NamedTuple):
    """Standard deviations on the working scale. One is 0 where the study cannot tell it from the repeats."""

    flaws: float
    inspectors: float
    pairs: float
    repeats: float


class Outlook(NamedTuple):
    """The bound that a study of twice the size would be likely to give."""

    with_twice_the_flaws: float | None
    with_twice_the_inspectors: float | None
    helps_most: Literal["flaws", "inspectors"]


@dataclass(frozen=True)
class Scatter:
    """The scatter of the readings of flaws of one size."""

    fit: PopulationFit
    parameters: PopulationParameters
    x: float  # that size, on the working scale

    @property
    def sds(self) -> Sources:
        variances = self.fit.posterior.variances
        between = variances.between_at(np.array(self.x - self.fit.posterior.centre))
        medians = map(self.fit.posterior.median, (variances.flaw, between, variances.pair, variances.repeat))
        return Sources(*(math.sqrt(variance) for variance in medians))

    @property
    def shares(self) -> Sources:
        """Each source's share of the variance."""
        variances = np.square(self.sds)
        return Sources(*(variances / variances.sum()).tolist())

    @property
    def line(self) -> tuple[float, float]:
        """The intercept and the slope of the typical inspector on the working scales, above the threshold."""
        posterior = self.fit.posterior
        height, slope = posterior.weights @ posterior.coefficients
        return float(height - slope * posterior.centre), float(slope)

    @property
    def unit(self) -> float:
        """Turns a height on the working scale into one of the stated transform of the signal, or the link."""
        if self.fit.scales.signal is not None:
            return self.fit.scales.signal.stated.factor
        # A link takes the repeat error for its unit.
        return LINKS[self.parameters.link].sd / self.sds.repeats

    def outlook(self, estimate: float, upper: float | None) -> Outlook | None:
        """Shrinks the distance from the estimate to its bound as it would shrink in a balanced study."""
        readings = self.fit.posterior.readings
        intercept, slope = self.line
        if slope <= 0:
            return None
        sds = self.sds
        truth = TruePopulation(
            mu=-intercept / slope,
            flaw_sd=sds.flaws / slope,
            inspector_sd=sds.inspectors / slope,
            repeat_sd=math.hypot(sds.pairs, sds.repeats) / slope,
        )
        pod = self.parameters.pod

        def margin(x: Floats, inspectors: int) -> float:
            study = BalancedStudy(truth, x, inspectors, readings.are_calls, pod, self.parameters.confidence)
            return study.typical_bound() - truth.size(pod)

        # As many flaws as each inspector read, spread over the sizes as these are.
        flaws_each = max(round(readings.pairs / readings.inspectors), _FEWEST_FLAWS)
        x = np.quantile(readings.flaw_x, np.linspace(0, 1, flaws_each))
        now = margin(x, readings.inspectors)
        more_flaws = margin(np.tile(x, 2), readings.inspectors)
        more_inspectors = margin(x, 2 * readings.inspectors)
        helps_most: Literal["flaws", "inspectors"] = "inspectors" if more_inspectors < more_flaws else "flaws"
        if upper is None or not 0 < now < math.inf:
            return Outlook(None, None, helps_most)

        scale = self.fit.scales.size
        x_estimate, x_upper = scale.forward([estimate, upper]).tolist()
        growth = (x_upper - x_estimate) / now
        # Where more flaws do not help, the approximation can make them seem to do slight harm.
        more_flaws = min(more_flaws, now)
        return Outlook(
            with_twice_the_flaws=existing_size(x_estimate + growth * more_flaws, scale),
            with_twice_the_inspectors=existing_size(x_estimate + growth * more_inspectors, scale),
            helps_most=helps_most,
        )
