"""Schemes A to F, and the thresholds that LS-POD finds under each."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from podlib.methods._common.parameters import Transform
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.reading import Table
from podlib.stats.arrays import Floats
from podlib.stats.strata import Mixture, Side, Stratum
from podlib.stats.tolerance import k_factor

SIZES = tuple(range(3, 31))
SCHEMES = {
    "A": "nominal and worst-case flaws",
    "B": "worst-case flaws",
    "C": "nominal flaws",
    "D": "random flaws",
    "E": "random target and sub-target flaws",
    "F": "nominal target and sub-target flaws",
}
DRAWN = 25  # thresholds of each size that a plot shows, as the paper's do


@dataclass(frozen=True)
class Population:
    mean: float
    sd: float
    transform: Transform

    def signal(self, z: ArrayLike) -> Floats:
        scaled = self.mean + self.sd * np.asarray(z, dtype=float)
        return np.asarray(np.exp(np.minimum(scaled, 700)) if self.transform == "log" else scaled)

    def exceeds(self, signal: ArrayLike) -> Floats:
        scaled = np.log(np.maximum(signal, 1e-300)) if self.transform == "log" else np.asarray(signal)
        return np.asarray(special.ndtr((self.mean - scaled) / self.sd))


def populations(parameters: SamplingParameters) -> tuple[Population, Population]:
    """Of flaws, and of noise."""
    return (
        Population(parameters.mean, parameters.scatter, parameters.flaw_transform),
        Population(parameters.noise_mean, parameters.noise_sd, parameters.noise_transform),
    )


def limits_of(parameters: SamplingParameters) -> dict[str, Any]:
    """The true thresholds of conditions 1 and 2A, and the estimated one of 2B."""
    (flaws, noise), count = populations(parameters), parameters.unflawed
    return {
        "true_pod_limit": float(flaws.signal(-special.ndtri(parameters.pod))),
        "true_pof_limit": float(noise.signal(-special.ndtri(parameters.pof))),
        "pof_limit": count
        and float(noise.signal(k_factor(count, 1 - parameters.pof, parameters.confidence))),
    }


def mixture_of(scheme: str, parameters: SamplingParameters) -> Mixture:
    cut, factor = parameters.nominal_fraction, parameters.subtarget_factor
    shift = (
        math.log(factor) if parameters.flaw_transform == "log" else (factor - 1) * parameters.mean
    ) / parameters.scatter
    side: Side = "all" if scheme in "DE" else "nominal"
    if scheme in "EF":
        return Mixture(
            Stratum(side, cut),
            Stratum(side, cut, shift, parameters.subtarget_sd_factor),
            parameters.subtarget_fraction,
        )
    return Mixture(
        Stratum(side, cut),
        Stratum("worst", cut),
        {"A": parameters.worst_case_fraction, "B": 1.0}.get(scheme, 0.0),
    )


def simulate(table: Table, parameters: SamplingParameters, number: int) -> dict[str, Any]:
    """One scheme. Each entry has a value for each sample size."""
    (flaws, noise), limits = populations(parameters), limits_of(parameters)
    random = np.random.default_rng([parameters.seed, number])
    means, sds = mixture_of(list(SCHEMES)[number], parameters).samples(SIZES, parameters.replicates, random)
    z = means - sds * np.array([k_factor(n, parameters.pod, parameters.confidence) for n in SIZES])[:, None]
    thresholds = flaws.signal(z)
    low, high = flaws.signal(np.quantile(z, [0.05, 0.95], axis=1))
    found = {
        **{"threshold_mean": thresholds.mean(axis=1), "threshold_sd": thresholds.std(axis=1)},
        **{"threshold_low": low, "threshold_high": high},
        "condition_1_fails": np.mean(thresholds > limits["true_pod_limit"], axis=1),
        "condition_2_fails": np.mean(thresholds < limits["true_pof_limit"], axis=1),
        "pod_mean": special.ndtr(-z).mean(axis=1),
        "pod_low": flaws.exceeds(high),
        "pof_mean": noise.exceeds(thresholds).mean(axis=1),
        "pof_high": noise.exceeds(low),
        "drawn": thresholds[:, :DRAWN],
    }
    if limits["pof_limit"] is not None:
        found["condition_2b_fails"] = np.mean(thresholds < limits["pof_limit"], axis=1)
    return {name: values.tolist() for name, values in found.items()}
