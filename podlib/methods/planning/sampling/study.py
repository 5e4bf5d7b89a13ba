"""Sets each scheme beside random sampling, and recommends the one that needs the fewest flaws."""

import math
from collections.abc import Mapping, Sequence

from scipy import special

from podlib.methods.planning.sampling import populations
from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.populations import Population
from podlib.methods.planning.sampling.results import SamplingResults, SamplingRow, SamplingScheme
from podlib.methods.planning.sampling.schemes import PRACTICAL_SCHEMES, is_random_sample, mixture_of
from podlib.methods.planning.sampling.simulation import SimulatedScheme
from podlib.stats.tolerance import k_factor

# Lets a share that equals 1 − confidence pass, however that difference was rounded.
_ROUNDING_ALLOWANCE = 1e-12


def results_of(parameters: SamplingParameters, simulated: Mapping[str, SimulatedScheme]) -> SamplingResults:
    schemes = {name: _scheme_results(name, parameters, each.rows) for name, each in simulated.items()}
    recommended = _recommended_scheme(schemes)
    recommended_flaws = None if recommended is None else schemes[recommended].smallest_sample

    pod = None
    pof = None
    if parameters.threshold is not None:
        pod = float(populations.flaw_population(parameters).share_above(parameters.threshold))
        pof = float(populations.noise_population(parameters).share_above(parameters.threshold))

    return SamplingResults(
        verdict=None,
        recommended_scheme=recommended,
        recommended_flaws=recommended_flaws,
        true_pod_limit=populations.true_pod_limit(parameters),
        true_pof_limit=populations.true_pof_limit(parameters),
        pof_limit=populations.estimated_pof_limit(parameters),
        pod_limit=_pod_limit(parameters, parameters.mean, parameters.sd),
        population_sd=parameters.assumed_sd,
        population_sd_upper=_population_sd_upper(parameters),
        pod=pod,
        pof=pof,
        schemes=schemes,
    )


def row_for_own_sample(parameters: SamplingParameters, scheme: SamplingScheme) -> SamplingRow:
    """The scheme's row for the sample size that is nearest to the user's own."""
    return min(scheme.sizes, key=lambda row: abs(row.flaws - parameters.flaws))


def _recommended_scheme(schemes: Mapping[str, SamplingScheme]) -> str | None:
    """The practical scheme that needs the fewest flaws. At a tie, it is the one that the paper prefers."""
    flaws_needed = {}
    for name in PRACTICAL_SCHEMES:
        smallest = schemes[name].smallest_sample
        if smallest is not None:
            flaws_needed[name] = smallest
    return min(flaws_needed, key=lambda name: flaws_needed[name], default=None)


def _scheme_results(
    name: str, parameters: SamplingParameters, rows: tuple[SamplingRow, ...]
) -> SamplingScheme:
    """How far a scheme moves the mean and the deviation (Koshti, table 2), and the sample without that."""
    standard_mean, sd_ratio = mixture_of(name, parameters).mean_and_sd
    shift = standard_mean * parameters.assumed_sd
    # The shift of the mean is stated as a ratio of signals, also where the mean is one of logarithms.
    is_logarithmic = parameters.flaw_transform == "log"
    signal_ratio = math.exp(shift) if is_logarithmic else 1 + shift / parameters.mean

    equivalent_sd = parameters.sd / sd_ratio
    equivalent_mean = None
    equivalent_pod_limit = None
    if signal_ratio > 0:
        equivalent_mean = parameters.mean - shift if is_logarithmic else parameters.mean / signal_ratio
        equivalent_pod_limit = _pod_limit(parameters, equivalent_mean, equivalent_sd)

    return SamplingScheme(
        mean=parameters.mean + shift,
        sd=sd_ratio * parameters.assumed_sd,
        mean_shift=100 * (signal_ratio - 1),
        sd_shift=100 * (sd_ratio - 1),
        equivalent_mean=equivalent_mean,
        equivalent_sd=equivalent_sd,
        equivalent_pod_limit=equivalent_pod_limit,
        smallest_sample=_smallest_sample(name, parameters, rows),
        sizes=rows,
    )


def _smallest_sample(name: str, parameters: SamplingParameters, rows: Sequence[SamplingRow]) -> int | None:
    """The sample size from which every larger sample meets both conditions too."""
    allowed = parameters.allowed_failures + _ROUNDING_ALLOWANCE
    # A random sample fails condition 1 exactly as often as is allowed. The noise of the simulation would
    # put it above that at about half of the sizes.
    is_random = is_random_sample(name, parameters)

    smallest = None
    for row in reversed(rows):
        meets_condition_1 = is_random or row.condition_1_fails <= allowed
        meets_condition_2 = row.condition_2_fails <= allowed
        if not (meets_condition_1 and meets_condition_2):
            break
        smallest = row.flaws
    return smallest


def _pod_limit(parameters: SamplingParameters, mean: float, sd: float) -> float:
    """The signal at mean − k·sd, for a sample as large as the user's."""
    k = k_factor(parameters.flaws, parameters.pod, parameters.confidence)
    return float(Population(mean, sd, parameters.flaw_transform).signal_at(-k))


def _population_sd_upper(parameters: SamplingParameters) -> float | None:
    """The σ for which mean − z·σ is the sample's own limit, mean − k·s. There is none where z is 0."""
    z = float(special.ndtri(parameters.pod))
    if z <= 0:
        return None
    k = k_factor(parameters.flaws, parameters.pod, parameters.confidence)
    return parameters.sd * k / z
