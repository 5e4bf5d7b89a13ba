"""The simulations that can be started from a finished analysis, with their parameters taken from it."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from podlib.methods._common.decibels import NEPERS_PER_DECIBEL
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.reading.table import LARGEST_GAIN_DB, is_decibels

Values = Mapping[str, Any]


@dataclass(frozen=True)
class FollowUp:
    method: str
    parameters: dict[str, Any]
    with_data: bool = False


def follow_ups(method: str, results: Values, parameters: Values) -> Iterator[FollowUp]:
    levels = {name: parameters.get(name) for name in ("pod", "confidence")}
    plan = {
        "model": method,
        **levels,
        "size_unit": results.get("size_unit"),
        "target_size": parameters.get("target_size"),
    }
    if method == "lspod" and results["flaw_sd"] and results["noise_sd"]:
        yield from _of_lspod(results, parameters, plan)
    elif (
        method in ("ahat", "hitmiss")
        and results["a50"]
        and results["a90"]
        and "calibrated" in results["bounds"]
    ):
        yield from _of_curve(method, results, parameters, plan)


def _of_lspod(results: Values, parameters: Values, plan: dict[str, Any]) -> Iterator[FollowUp]:
    shared = {
        **{"mean": results["flaw_mean"], "sd": results["flaw_sd"], "unflawed": results["n_noise"]},
        **{name: results[name] for name in ("noise_mean", "noise_sd")},
        **{name: parameters[name] for name in ("pod", "pof", "confidence", "threshold")},
    }
    transforms = {name: parameters[name] for name in ("flaw_transform", "noise_transform")}
    sampled = {**shared, **transforms, "flaws": results["n_flaws"]}
    if is_decibels(results["signal_unit"] or "") and "log" not in transforms.values():
        sampled |= _as_amplitudes(shared)
    yield FollowUp("sampling", sampled)
    if len(scales := set(transforms.values())) == 1:
        threshold = shared["threshold"] and (
            math.log(shared["threshold"]) if "log" in scales else shared["threshold"]
        )
        size = plan["target_size"] or results["flaw_size"]
        yield FollowUp(
            "plan",
            {
                **plan,
                **shared,
                "threshold": threshold,
                "target_size": size,
                "unflawed": min(results["n_noise"], 5000),
            },
        )


def _as_amplitudes(in_decibels: Values) -> dict[str, Any]:
    """The simulation gives smaller flaws a share of the signal, and that must be a share of the amplitude.

    Normal decibels are lognormal amplitudes. The mean flaw signal is taken as the amplitude 1.
    """
    reference = in_decibels["mean"]
    threshold = in_decibels["threshold"]
    return {
        "flaw_transform": "log",
        "noise_transform": "log",
        "mean": 0.0,
        "sd": in_decibels["sd"] * NEPERS_PER_DECIBEL,
        "noise_mean": (in_decibels["noise_mean"] - reference) * NEPERS_PER_DECIBEL,
        "noise_sd": in_decibels["noise_sd"] * NEPERS_PER_DECIBEL,
        "threshold": None if threshold is None else _amplitude(threshold - reference),
    }


def _amplitude(decibels: float) -> float:
    return math.exp(min(decibels, LARGEST_GAIN_DB) * NEPERS_PER_DECIBEL)


def _of_curve(method: str, results: Values, parameters: Values, plan: dict[str, Any]) -> Iterator[FollowUp]:
    kept = {
        name: value
        for name, value in parameters.items()
        if name in CoverageParameters.model_fields and name != "replicates"
    }
    yield FollowUp("coverage", {**kept, "model": method, "threshold": results["threshold"]}, with_data=True)
    if parameters["size_transform"] in ("log", "none"):
        own = {name: parameters[name] for name in ("size_transform", "link") if name in parameters}
        yield FollowUp("plan", {**plan, **own, "a50": results["a50"], "a90": results["a90"]})
