"""The chance of passing with a given number of flaws: exact for flaws of one size, simulated for curves."""

import math

import numpy as np
from scipy import special

from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.results import PlanRow
from podlib.reports.numbers import finite
from podlib.stats import power
from podlib.stats.arrays import Floats
from podlib.stats.tolerance import k_factor
from podlib.stats.trials import simulated_bounds

_LSPOD_UNFLAWED_SITES = 40  # the number of noise readings that the LS-POD guidebook asks for
_UNFLAWED_SITES_PER_FLAW = 3  # MIL-HDBK-1823, 4.3.2.1 c


def unflawed_sites(parameters: PlanParameters, flaws: int) -> int:
    """The number of unflawed sites that goes with so many flaws."""
    if parameters.unflawed is not None:
        return parameters.unflawed
    if parameters.model == "lspod":
        return _LSPOD_UNFLAWED_SITES
    return _UNFLAWED_SITES_PER_FLAW * flaws


def row_for(parameters: PlanParameters, flaws: int) -> PlanRow:
    """What to expect of the planned kind of study with so many flaws."""
    if parameters.model == "lspod":
        return _lspod_row(parameters, flaws)
    if parameters.model == "point-estimate":
        return _point_estimate_row(parameters, flaws)
    return _curve_row(parameters, flaws)


def requirement_is_missed(parameters: PlanParameters) -> bool:
    """Whether the expected inspection itself misses the requirement, so that only luck could pass it."""
    if parameters.is_curve:
        true_size = ExpectedCurve(parameters).size_at(parameters.pod)
        return true_size >= _required_size(parameters)
    if parameters.model == "point-estimate":
        return parameters.needed(parameters.true_pod) <= parameters.pod

    mean = parameters.needed(parameters.mean)
    sd = parameters.needed(parameters.sd)
    true_pod_limit = float(mean - special.ndtri(parameters.pod) * sd)
    if parameters.threshold is None:
        return true_pod_limit <= _true_pof_limit(parameters)
    return not _true_pof_limit(parameters) < parameters.threshold <= true_pod_limit


def _lspod_row(parameters: PlanParameters, flaws: int) -> PlanRow:
    """The chance that the POD limit lies above the POF limit, with any fixed threshold between them.

    Appendix B of NASA/TM-20210018515 takes the POF limit as known. That chance is given too.
    """
    mean = parameters.needed(parameters.mean)
    sd = parameters.needed(parameters.sd)
    noise_mean = parameters.needed(parameters.noise_mean)
    noise_sd = parameters.needed(parameters.noise_sd)
    threshold = parameters.threshold
    true_pof_limit = _true_pof_limit(parameters)

    sites = unflawed_sites(parameters, flaws)
    k = k_factor(flaws, parameters.pod, parameters.confidence)
    noise_k = k_factor(sites, 1 - parameters.pof, parameters.confidence)

    if threshold is None:
        chance = power.chance_limits_separate(
            flaws, k, gap=(mean - noise_mean) / sd, noise_n=sites, noise_k=noise_k, noise_sd=noise_sd / sd
        )
        with_known_noise = float(power.chance_limit_clears(flaws, k, (mean - true_pof_limit) / sd))
    else:
        # Flaws and noise are independent samples, so the chances of their limits multiply.
        flaws_clear = float(power.chance_limit_clears(flaws, k, (mean - threshold) / sd))
        noise_clears = float(power.chance_limit_clears(sites, noise_k, (threshold - noise_mean) / noise_sd))
        chance = flaws_clear * noise_clears
        with_known_noise = flaws_clear if threshold >= true_pof_limit else 0.0

    # Numerical integration can land just outside 0 to 1.
    return PlanRow(flaws=flaws, chance=min(max(chance, 0), 1), chance_known_noise=with_known_noise)


def _true_pof_limit(parameters: PlanParameters) -> float:
    """The signal that the expected noise exceeds with just the allowed POF."""
    noise_mean = parameters.needed(parameters.noise_mean)
    noise_sd = parameters.needed(parameters.noise_sd)
    return float(noise_mean - special.ndtri(parameters.pof) * noise_sd)


def _point_estimate_row(parameters: PlanParameters, flaws: int) -> PlanRow:
    """The binomial chance of no more misses than the demonstration allows."""
    allowed = power.misses_allowed(flaws, parameters.pod, parameters.confidence)
    if allowed is None:
        return PlanRow(flaws=flaws, chance=0.0, misses_allowed=None)
    chance_of_a_miss = 1 - parameters.needed(parameters.true_pod)
    chance = float(special.bdtr(allowed, flaws, chance_of_a_miss))
    return PlanRow(flaws=flaws, chance=chance, misses_allowed=allowed)


def _curve_row(parameters: PlanParameters, flaws: int) -> PlanRow:
    """The share of simulated studies whose bound is within both the required size and their largest flaw."""
    curve = ExpectedCurve(parameters)
    bounds = _bound_of_each_study(curve, flaws)
    largest_that_passes = min(_required_size(parameters), curve.sizes(flaws)[-1])
    # Interpolating between a bound and infinity would give NaN, so each percentile is one of the bounds.
    low, median, high = np.quantile(bounds, [0.1, 0.5, 0.9], method="inverted_cdf")
    return PlanRow(
        flaws=flaws,
        chance=float(np.mean(bounds <= largest_that_passes)),
        bound_low=finite(low),
        bound_median=finite(median),
        bound_high=finite(high),
        without_bound=float(np.mean(np.isinf(bounds))),
    )


def _bound_of_each_study(curve: ExpectedCurve, flaws: int) -> Floats:
    """The bounds of the simulated studies, as flaw sizes. A study that gives none has infinity."""
    parameters = curve.parameters
    bounds_by_kind = simulated_bounds(
        design=curve.design(flaws),
        theta=curve.theta,
        y=curve.threshold,
        correlation=1.0,  # it has no effect, because each flaw is read once
        kinds=[parameters.bound],
        studies=parameters.replicates,
        random=np.random.default_rng([parameters.seed, flaws]),
        pod=parameters.pod,
        confidence=parameters.confidence,
    )
    bounds = curve.scale.backward(bounds_by_kind[parameters.bound])
    bounds = bounds[np.isfinite(bounds)]
    without_bound = parameters.replicates - len(bounds)
    return np.append(bounds, np.full(without_bound, np.inf))


def _required_size(parameters: PlanParameters) -> float:
    """The size to be demonstrated, or infinity where any size will do."""
    if parameters.target_size is None:
        return math.inf
    return parameters.target_size
