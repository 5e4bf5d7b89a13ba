"""The results of a study of sampling risk. docs/sampling.md lists the keys."""

import math
from typing import Any

from scipy import special

from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.schemes import SIZES, Population, limits_of, mixture_of, populations
from podlib.stats.tolerance import k_factor

# In the paper's order of preference. It rules out C, and nobody can draw a small random sample.
PRACTICAL = ("F", "A", "B")


def result_values(parameters: SamplingParameters, simulated: dict[str, dict[str, Any]]) -> dict[str, Any]:
    schemes = {name: _scheme(name, parameters, found) for name, found in simulated.items()}
    best = min(
        (name for name in PRACTICAL if schemes[name]["smallest_sample"]),
        key=lambda name: schemes[name]["smallest_sample"],
        default=None,
    )
    (flaws, noise), k, selected = populations(parameters), _k(parameters), parameters.threshold
    z = float(special.ndtri(parameters.pod))
    return {
        "verdict": None,
        "recommended_scheme": best,
        "recommended_flaws": best and schemes[best]["smallest_sample"],
        **limits_of(parameters),
        "pod_limit": float(Population(parameters.mean, parameters.sd, parameters.flaw_transform).signal(-k)),
        "population_sd": parameters.scatter,
        "population_sd_upper": parameters.sd * k / z if z > 0 else None,
        "pod": None if selected is None else float(flaws.exceeds(selected)),
        "pof": None if selected is None else float(noise.exceeds(selected)),
        "schemes": schemes,
    }


def _k(parameters: SamplingParameters) -> float:
    return k_factor(parameters.flaws, parameters.pod, parameters.confidence)


def _scheme(name: str, parameters: SamplingParameters, found: dict[str, Any]) -> dict[str, Any]:
    shift, stretch = mixture_of(name, parameters).mean_and_sd
    shift, logarithmic = shift * parameters.scatter, parameters.flaw_transform == "log"
    ratio = math.exp(shift) if logarithmic else 1 + shift / parameters.mean
    equivalent = Population(
        parameters.mean - shift if logarithmic else parameters.mean / (ratio or math.nan),
        parameters.sd / stretch,
        parameters.flaw_transform,
    )
    return {
        **{"mean": parameters.mean + shift, "sd": stretch * parameters.scatter},
        **{"mean_shift": 100 * (ratio - 1), "sd_shift": 100 * (stretch - 1)},
        "equivalent_mean": equivalent.mean if ratio > 0 else None,
        "equivalent_sd": equivalent.sd,
        "equivalent_pod_limit": float(equivalent.signal(-_k(parameters))) if ratio > 0 else None,
        "smallest_sample": _smallest(name, parameters, found),
        "sizes": [
            {"flaws": n, **{key: found[key][i] for key in sorted(found) if key != "drawn"}}
            for i, n in enumerate(SIZES)
        ],
    }


def _smallest(name: str, parameters: SamplingParameters, found: dict[str, Any]) -> int | None:
    """From which every larger sample meets both conditions too."""
    allowed, smallest = 1 - parameters.confidence + 1e-12, None
    is_random = mixture_of(name, parameters).mean_and_sd == (0, 1) and name in "DE"
    for n, first, second in reversed(
        list(zip(SIZES, found["condition_1_fails"], found["condition_2_fails"], strict=True))
    ):
        # A random sample fails condition 1 exactly as often as is allowed, which simulation would blur.
        if second > allowed or (first > allowed and not is_random):
            break
        smallest = n
    return smallest
