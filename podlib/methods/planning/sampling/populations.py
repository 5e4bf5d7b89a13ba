"""The populations of flaw signals and of noise, and the limits that a threshold must lie between."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.methods._common.parameters import Transform
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.stats.arrays import Floats
from podlib.stats.tolerance import k_factor

# These keep the exponential and the logarithm finite.
_LARGEST_LOGARITHM = 700
_SMALLEST_SIGNAL = 1e-300


@dataclass(frozen=True)
class Population:
    """Signals that are normal on the scale of the transform."""

    mean: float
    sd: float
    transform: Transform

    def signal_at(self, z: ArrayLike) -> Floats:
        """The signal that lies z standard deviations above the mean."""
        transformed = np.asarray(self.mean + self.sd * np.asarray(z, dtype=float))
        if self.transform == "log":
            return np.asarray(np.exp(np.minimum(transformed, _LARGEST_LOGARITHM)))
        return transformed

    def share_above(self, signal: ArrayLike) -> Floats:
        """The share of the population above a signal: the POD for flaws, and the POF for noise."""
        transformed = np.asarray(signal)
        if self.transform == "log":
            transformed = np.log(np.maximum(signal, _SMALLEST_SIGNAL))
        return np.asarray(special.ndtr((self.mean - transformed) / self.sd))


def flaw_population(parameters: SamplingParameters) -> Population:
    return Population(parameters.mean, parameters.assumed_sd, parameters.flaw_transform)


def noise_population(parameters: SamplingParameters) -> Population:
    return Population(parameters.noise_mean, parameters.noise_sd, parameters.noise_transform)


def true_pod_limit(parameters: SamplingParameters) -> float:
    """The highest threshold that gives the required POD, which is the limit of Koshti's condition 1."""
    return float(flaw_population(parameters).signal_at(-special.ndtri(parameters.pod)))


def true_pof_limit(parameters: SamplingParameters) -> float:
    """The lowest threshold that keeps to the allowed POF, which is the limit of Koshti's condition 2A."""
    return float(noise_population(parameters).signal_at(-special.ndtri(parameters.pof)))


def estimated_pof_limit(parameters: SamplingParameters) -> float | None:
    """The noise's upper tolerance limit, for condition 2B. None if the number of readings is not known."""
    if parameters.unflawed is None:
        return None
    k = k_factor(parameters.unflawed, 1 - parameters.pof, parameters.confidence)
    return float(noise_population(parameters).signal_at(k))
