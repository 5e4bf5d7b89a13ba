"""Koshti's schemes A to F of choosing the flaws for a demonstration."""

import math

from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.stats.strata import Mixture, Stratum

SAMPLE_SIZES = tuple(range(3, 31))
SCHEMES = {
    "A": "nominal and worst-case flaws",
    "B": "worst-case flaws",
    "C": "nominal flaws",
    "D": "random flaws",
    "E": "random target and sub-target flaws",
    "F": "nominal target and sub-target flaws",
}
# In the paper's order of preference. It rules out C, and nobody can draw a small random sample.
PRACTICAL_SCHEMES = ("F", "A", "B")
# What a controlled process of making flaws gives, and so the likeliest scheme of the user's own sample.
NOMINAL_SCHEME = "C"


def mixture_of(scheme: str, parameters: SamplingParameters) -> Mixture:
    """The strata that a scheme draws from, in units of the population's standard deviation."""
    fraction = parameters.nominal_fraction
    nominal = Stratum("nominal", fraction)
    worst_case = Stratum("worst", fraction)
    random = Stratum("all", fraction)

    shift = _subtarget_shift(parameters)
    nominal_subtarget = Stratum("nominal", fraction, shift, stretch=parameters.subtarget_sd_factor)
    random_subtarget = Stratum("all", fraction, shift, stretch=parameters.subtarget_sd_factor)

    mixtures = {
        "A": Mixture(nominal, lower=worst_case, share=parameters.worst_case_fraction),
        "B": Mixture(nominal, lower=worst_case, share=1.0),
        "C": Mixture(nominal, lower=worst_case, share=0.0),
        "D": Mixture(random, lower=worst_case, share=0.0),
        "E": Mixture(random, lower=random_subtarget, share=parameters.subtarget_fraction),
        "F": Mixture(nominal, lower=nominal_subtarget, share=parameters.subtarget_fraction),
    }
    return mixtures[scheme]


def is_random_sample(scheme: str, parameters: SamplingParameters) -> bool:
    """Whether the scheme draws from the population as it is. E does if its smaller flaws change nothing."""
    if scheme not in ("D", "E"):
        return False
    return mixture_of(scheme, parameters).mean_and_sd == (0, 1)


def _subtarget_shift(parameters: SamplingParameters) -> float:
    """How many standard deviations the mean of sub-target flaws lies above the target's. At most 0."""
    if parameters.flaw_transform == "log":
        shift = math.log(parameters.subtarget_factor)
    else:
        shift = (parameters.subtarget_factor - 1) * parameters.mean
    return shift / parameters.assumed_sd
