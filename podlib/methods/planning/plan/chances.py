"""The chance of passing with so many flaws: exact for flaws of one size, and simulated for curves."""

from typing import Any

import numpy as np
from scipy import optimize, special

from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.reading import Table
from podlib.reports.numbers import finite
from podlib.stats import power
from podlib.stats.tolerance import k_factor
from podlib.stats.trials import simulated_bounds

USUAL_NOISE = 40  # readings, in the LS-POD guidebook
_COUNTS = {
    "lspod": tuple(range(3, 101)),
    "point-estimate": tuple(range(3, 501)),
    "ahat": (10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 130, 160, 200),
    "hitmiss": (20, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300),
}
Row = dict[str, Any]


def _counts(parameters: PlanParameters) -> list[int]:
    return sorted({*_COUNTS[parameters.model], *filter(None, [parameters.flaws])})


def count_pieces(table: Table, parameters: PlanParameters) -> int:
    return len(_counts(parameters)) if parameters.is_curve else 1


def simulate(table: Table, parameters: PlanParameters, number: int) -> list[Row]:
    counts = _counts(parameters)
    return [
        row_for(parameters, flaws)
        for flaws in (counts[number : number + 1] if parameters.is_curve else counts)
    ]


def row_for(parameters: PlanParameters, flaws: int) -> Row:
    return {"lspod": _of_lspod, "point-estimate": _of_point}.get(parameters.model, _of_curve)(
        parameters, flaws
    )


def _of_lspod(parameters: PlanParameters, flaws: int) -> Row:
    mean, sd, noise_mean, noise_sd = (
        getattr(parameters, name) for name in ("mean", "sd", "noise_mean", "noise_sd")
    )
    sites, threshold, z = (
        parameters.unflawed or USUAL_NOISE,
        parameters.threshold,
        -special.ndtri(parameters.pof),
    )
    k, noise_k = (
        k_factor(flaws, parameters.pod, parameters.confidence),
        k_factor(sites, 1 - parameters.pof, parameters.confidence),
    )
    if threshold is None:
        chance = power.chance_limits_separate(
            flaws, k, (mean - noise_mean) / sd, sites, noise_k, noise_sd / sd
        )
        known = float(power.chance_limit_clears(flaws, k, (mean - noise_mean - z * noise_sd) / sd))
    else:
        above, margin = (
            float(power.chance_limit_clears(flaws, k, (mean - threshold) / sd)),
            (threshold - noise_mean) / noise_sd,
        )
        chance, known = (
            above * float(power.chance_limit_clears(sites, noise_k, margin)),
            above * float(margin >= z),
        )
    return {"flaws": flaws, "chance": min(max(chance, 0), 1), "chance_known_noise": known}


def _of_point(parameters: PlanParameters, flaws: int) -> Row:
    allowed = power.misses_allowed(flaws, parameters.pod, parameters.confidence)
    chance = float(special.bdtr(allowed, flaws, 1 - (parameters.true_pod or 0))) if allowed >= 0 else 0.0
    return {"flaws": flaws, "chance": chance, "misses_allowed": allowed if allowed >= 0 else None}


def _of_curve(parameters: PlanParameters, flaws: int) -> Row:
    """A study that gives no bound, or one beyond its largest flaw, does not pass."""
    curve, studies, random = (
        ExpectedCurve(parameters),
        parameters.replicates,
        np.random.default_rng([parameters.seed, flaws]),
    )
    y = 0.0 if parameters.model == "ahat" else None
    found = simulated_bounds(
        curve.design(flaws),
        curve.theta,
        y,
        1.0,
        [parameters.bound],
        studies,
        random,
        parameters.pod,
        parameters.confidence,
    )
    sizes = curve.scale.backward(found[parameters.bound])
    sizes = np.append(sizes[np.isfinite(sizes)], np.full(studies - np.isfinite(sizes).sum(), np.inf))
    low, median, high = map(finite, np.quantile(sizes, [0.1, 0.5, 0.9], method="inverted_cdf"))
    return {
        "flaws": flaws,
        "chance": float(np.mean(sizes <= min(parameters.target_size or np.inf, curve.sizes(flaws)[-1]))),
        **{"bound_low": low, "bound_median": median, "bound_high": high},
        "without_bound": float(np.mean(np.isinf(sizes))),
    }


def fewest_flaws(parameters: PlanParameters, rows: list[Row]) -> int | None:
    counts, chances = np.array([(row["flaws"], row["chance"]) for row in rows]).T
    if parameters.is_curve:  # simulated at a few numbers only, and with some noise
        chances = np.interp(
            every := np.arange(counts[0], counts[-1] + 1), counts, optimize.isotonic_regression(chances).x
        )
        counts = every
    enough = counts[chances >= parameters.chance]
    if not enough.size:
        return None
    flaws = int(enough[0])
    while flaws < counts[-1] and row_for(parameters, flaws)["chance"] < parameters.chance:
        flaws += 1 + flaws // 40  # its own simulation must bear it out
    return min(flaws, int(counts[-1]))
