"""The chance of passing with a given number of flaws: exact for flaws of one size, simulated for curves."""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.results import PlanRow
from podlib.reports.numbers import finite
from podlib.stats import power
from podlib.stats.arrays import Floats
from podlib.stats.tolerance import k_factor
from podlib.stats.trials import simulated_trials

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


class _Bounds(NamedTuple):
    """The bounds of each simulated study, as flaw sizes. A study that gives none has infinity."""

    chosen: Floats
    calibrated: Floats | None  # None where a pass does not need it


def _curve_row(parameters: PlanParameters, flaws: int) -> PlanRow:
    """The share of simulated studies that pass.

    A study's bound must be within both the required size and its largest flaw, and its calibrated bound
    within the required size.
    """
    curve = ExpectedCurve(parameters)
    bounds = _bounds_of_each_study(curve, flaws)
    required_size = _required_size(parameters)
    passes_alone = bounds.chosen <= min(required_size, curve.sizes(flaws)[-1])
    passes = passes_alone
    if bounds.calibrated is not None:
        passes = passes_alone & (bounds.calibrated <= required_size)

    # Interpolating between a bound and infinity would give NaN, so each percentile is one of the bounds.
    low, median, high = np.quantile(bounds.chosen, [0.1, 0.5, 0.9], method="inverted_cdf")
    return PlanRow(
        flaws=flaws,
        chance=float(np.mean(passes)),
        chance_by_bound_alone=float(np.mean(passes_alone)),
        bound_low=finite(low),
        bound_median=finite(median),
        bound_high=finite(high),
        without_bound=float(np.mean(np.isinf(bounds.chosen))),
    )


def _bounds_of_each_study(curve: ExpectedCurve, flaws: int) -> _Bounds:
    """Simulates the studies with so many flaws."""
    parameters = curve.parameters
    random = np.random.default_rng([parameters.seed, flaws])
    # A stream of its own, so that calibrating leaves the studies as they are.
    (calibration_random,) = random.spawn(1)
    batches = simulated_trials(
        design=curve.design(flaws),
        theta=curve.theta,
        y=curve.threshold,
        correlation=1.0,  # it has no effect, because each flaw is read once
        studies=parameters.replicates,
        random=random,
    )
    chosen = []
    calibrated = []
    for trials in batches:
        with np.errstate(all="ignore"):
            chosen.append(trials.bound(parameters.bound, parameters.pod, parameters.confidence))
            if parameters.needs_calibrated_bound:
                calibrated.append(
                    trials.calibrated_alike(parameters.pod, parameters.confidence, calibration_random)
                )

    if not parameters.needs_calibrated_bound:
        return _Bounds(_as_sizes(curve, chosen), calibrated=None)
    return _Bounds(_as_sizes(curve, chosen), _as_sizes(curve, calibrated))


def _as_sizes(curve: ExpectedCurve, bounds_by_batch: list[Floats]) -> Floats:
    """Joins bounds on the working scale into a size for each study. Those that gave no curve come last."""
    without_curve = curve.parameters.replicates - sum(len(bounds) for bounds in bounds_by_batch)
    by_batch = [curve.scale.backward(bounds) for bounds in bounds_by_batch]
    sizes = np.concatenate([*by_batch, np.full(without_curve, np.inf)])
    return np.where(np.isfinite(sizes), sizes, np.inf)


def _required_size(parameters: PlanParameters) -> float:
    """The size to be demonstrated, or infinity where any size will do."""
    if parameters.target_size is None:
        return math.inf
    return parameters.target_size
