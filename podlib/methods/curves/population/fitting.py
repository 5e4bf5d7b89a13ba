"""The crossed model of flaws and inspectors, in the units of the study."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.study import BoundedSize
from podlib.methods.curves.population.data import Inspector
from podlib.methods.curves.population.parameters import PopulationParameters
from podlib.reports.numbers import finite
from podlib.stats.arrays import Floats, Indices
from podlib.stats.censored_readings import LOGISTIC_ERROR, NORMAL_ERROR
from podlib.stats.crossed_likelihood import CrossedReadings
from podlib.stats.crossed_posterior import Posterior, fit_population
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.own_scatter import OwnScatter
from podlib.stats.population import PopulationCurve, new_inspector_size
from podlib.stats.scales import Scale

_MEDIAN = 0.5


@dataclass(frozen=True)
class SizedCurve:
    """The mean POD of a population of inspectors. A size that does not exist is None."""

    curve: PopulationCurve
    scale: Scale  # of flaw size

    def size(self, pod: float, confidence: float = _MEDIAN) -> float | None:
        """Gives the upper bound on the size that is found with this POD, or by default its estimate."""
        return existing_size(self.curve.size(pod, confidence), self.scale)

    def bounded(self, parameters: PopulationParameters) -> BoundedSize:
        return BoundedSize(self.size(parameters.pod), self.size(parameters.pod, parameters.confidence))

    def pod(self, sizes: ArrayLike, confidence: float = _MEDIAN) -> Floats:
        """Gives the lower bound on POD at each size, or by default its estimate."""
        return self.curve.pod(self.scale.forward(sizes), confidence)


class Scales(NamedTuple):
    size: Scale
    signal: Scale | None  # None for hits and misses


@dataclass(frozen=True)
class PopulationFit:
    posterior: Posterior
    scales: Scales
    own_scatter: OwnScatter | None

    def curve(self, group_weights: tuple[float, ...] = (1.0,)) -> SizedCurve:
        return SizedCurve(PopulationCurve(self.posterior, group_weights), self.scales.size)

    @property
    def equal_scatter_p(self) -> float | None:
        """The p of the test that all inspectors' signals scatter alike about their own lines."""
        if self.own_scatter is None:
            return None
        variances = self.posterior.variances
        return self.own_scatter.equal_p(self.posterior.median(variances.flaw / variances.within))

    def new_inspector_size(self, pod: float, confidence: float) -> float | None:
        return existing_size(new_inspector_size(self.posterior, pod, confidence), self.scales.size)


def existing_size(x: float, scale: Scale) -> float | None:
    """Takes a size back from the working scale, unless it is infinite or not positive."""
    size = finite(scale.backward(x)) if np.isfinite(x) else None
    return size if size is not None and size > 0 else None


def fit_inspectors(
    inspectors: Sequence[Inspector],
    parameters: PopulationParameters,
    *,
    fits_calls: bool,
    groups: Indices | None = None,
    progress: Callable[[float], None] = lambda done: None,
) -> PopulationFit | None:
    """Fits the model. It is None where the calls separate, or the posterior could not be integrated."""
    flaws = Flaws([reading for inspector in inspectors for reading in inspector.flaws.readings])
    counts = [len(inspector.flaws.readings) for inspector in inspectors]
    size_scale = Scale.of(parameters.size_transform, flaws.sizes)

    signal_scale = None
    error = NORMAL_ERROR
    if fits_calls:
        hit = np.concatenate([inspector.flaws.indications(inspector.threshold) for inspector in inspectors])
        side = np.where(hit, ABOVE, BELOW).astype(float)
        y = np.zeros(len(hit))
        if parameters.link == "logit":
            error = LOGISTIC_ERROR
    else:
        signal_scale = Scale.of(parameters.signal_transform, flaws.levels)
        thresholds = np.repeat(
            np.array([inspector.threshold for inspector in inspectors], dtype=float), counts
        )
        side = flaws.sides
        y = signal_scale.forward(flaws.levels) - signal_scale.forward(thresholds)

    readings = CrossedReadings(
        x=size_scale.forward(flaws.sizes),
        y=y,
        side=side,
        flaw=flaws.site_numbers,
        inspector=np.repeat(np.arange(len(inspectors)), counts),
        error=error,
    )
    own_scatter = OwnScatter.of(readings)
    posterior = fit_population(readings, groups=groups, own_scatter=own_scatter, progress=progress)
    if posterior is None:
        return None
    return PopulationFit(posterior, Scales(size_scale, signal_scale), own_scatter)
