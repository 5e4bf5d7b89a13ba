"""Trials of LS-POD, of the noise analysis and of the point estimate."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats

import podlib
from benchmarks.verdicts.trial import Columns, Rate, Trial, passes, passes_with_no_warning

Draw = Callable[[np.random.Generator], Columns]

_POF = 0.01
_FLAWS = 10
_FLAW_SIGNALS = stats.norm(200, 12)
_NORMAL_NOISE = stats.norm(20, 4)
_TEN_DEVIATIONS_UP = 60
_FIVE_DEVIATIONS_UP = 40

_GUMBEL = stats.gumbel_r(20, 3)
_RAYLEIGH = stats.rayleigh(scale=10)
_OFFSET_LOGNORMAL = stats.lognorm(0.5, loc=10, scale=5)
_PEAK_OF_TEN = stats.powernorm(10, loc=-20, scale=4)  # the least of ten normals, which is turned over below

_SELDOM_PASSES = Rate("it passes", passes, at_most=0.05)
_SELDOM_PASSES_UNWARNED = Rate("it passes with no warning", passes_with_no_warning, at_most=0.05)


def _is_inadequate(analysis: podlib.Analysis[Any]) -> bool:
    return bool(analysis.results.failure == "inadequate")


_SELDOM_CONDEMNED = Rate("it is called inadequate", _is_inadequate, at_most=0.05)


def _noise(distribution: Any, sites: int, header: str = "noise") -> Draw:
    return lambda random: {header: distribution.rvs(sites, random_state=random)}


def _peak_noise(random: np.random.Generator) -> Columns:
    return {"noise": -_PEAK_OF_TEN.rvs(40, random_state=random)}


def _demonstration(noise: Any, sites: int) -> Draw:
    def draw(random: np.random.Generator) -> Columns:
        flaws = _FLAW_SIGNALS.rvs(_FLAWS, random_state=random)
        unflawed = noise.rvs(sites, random_state=random)
        return {"size (mm)": [1] * _FLAWS + [0] * sites, "signal": [*flaws, *unflawed]}

    return draw


def _calls(pod: float, sites: int) -> Draw:
    def draw(random: np.random.Generator) -> Columns:
        hits = (random.random(29) < pod).astype(int).tolist()
        return {"size (mm)": [1] * len(hits) + [0] * sites, "hit": hits + [0] * sites}

    return draw


def _noise_at_limit(name: str, truth: Any, sites: int, studies_in_tests: int = 0) -> Trial:
    options = {"threshold": truth.isf(_POF), "pof": _POF}
    title = f"{name}, {sites} sites, POF just 1%"
    return Trial("noise", title, _noise(truth, sites), options, (_SELDOM_PASSES,), studies_in_tests)


def _noise_with_margin(sites: int, studies_in_tests: int = 0) -> Trial:
    options = {"threshold": _TEN_DEVIATIONS_UP, "pof": _POF}
    title = f"normal, {sites} sites, threshold 10 σ up"
    rate = Rate("it passes", passes, at_least=0.9)
    return Trial("noise", title, _noise(_NORMAL_NOISE, sites), options, (rate,), studies_in_tests)


def _lspod_at_limit(name: str, truth: Any, studies_in_tests: int = 0) -> Trial:
    rates = (Rate("it passes", passes), _SELDOM_PASSES_UNWARNED)
    options = {"threshold": truth.isf(_POF)}
    return Trial(
        "lspod", f"{name} noise, POF just 1%", _demonstration(truth, 40), options, rates, studies_in_tests
    )


def _lspod_with_margin(sites: int, studies_in_tests: int = 0) -> Trial:
    rate = Rate("it passes with no warning", passes_with_no_warning, at_least=0.88)
    title = f"normal noise, {sites} sites, threshold 10 σ up"
    draw = _demonstration(_NORMAL_NOISE, sites)
    return Trial("lspod", title, draw, {"threshold": _TEN_DEVIATIONS_UP}, (rate,), studies_in_tests)


TRIALS = [
    Trial(
        "lspod",
        "POD just 0.90",
        _demonstration(_NORMAL_NOISE, 40),
        {"threshold": _FLAW_SIGNALS.ppf(0.1)},
        (_SELDOM_PASSES, _SELDOM_CONDEMNED),
    ),
    _lspod_at_limit("Gumbel", _GUMBEL),
    _lspod_at_limit("Rayleigh", _RAYLEIGH),
    _lspod_at_limit("offset lognormal", _OFFSET_LOGNORMAL, studies_in_tests=40),
    _lspod_with_margin(20, studies_in_tests=30),
    _lspod_with_margin(40),
    Trial(
        "noise",
        "normal, 40 sites, POF just 1%",
        _noise(_NORMAL_NOISE, 40),
        {"threshold": _NORMAL_NOISE.isf(_POF), "pof": _POF},
        (_SELDOM_PASSES, _SELDOM_CONDEMNED),
    ),
    _noise_at_limit("Gumbel", _GUMBEL, 40),
    _noise_at_limit("Rayleigh", _RAYLEIGH, 40),
    _noise_at_limit("offset lognormal", _OFFSET_LOGNORMAL, 40, studies_in_tests=25),
    Trial(
        "noise",
        "peak of ten normals, 40 sites, POF just 1%",
        _peak_noise,
        {"threshold": -_PEAK_OF_TEN.ppf(_POF), "pof": _POF},
        (_SELDOM_PASSES,),
    ),
    Trial(
        "noise",
        "Gumbel in decibels, half of 40 censored, POF just 1%",
        _noise(_GUMBEL, 40, header="noise (dB)"),
        {"threshold": _GUMBEL.isf(_POF), "pof": _POF, "signal_min": _GUMBEL.median()},
        (_SELDOM_PASSES,),
    ),
    _noise_with_margin(20, studies_in_tests=20),
    _noise_with_margin(40),
    Trial(
        "noise",
        "normal, 40 sites, threshold 5 σ up",
        _noise(_NORMAL_NOISE, 40),
        {"threshold": _FIVE_DEVIATIONS_UP, "pof": _POF},
        (Rate("it passes", passes),),
    ),
    Trial(
        "point_estimate", "29 flaws, POD just 0.90", _calls(0.9, 87), {}, (_SELDOM_PASSES, _SELDOM_CONDEMNED)
    ),
    Trial(
        "point_estimate",
        "29 flaws, POD 0.999, 87 unflawed sites",
        _calls(0.999, 87),
        {},
        (Rate("it passes with no warning", passes_with_no_warning, at_least=0.88),),
    ),
    Trial(
        "point_estimate",
        "29 flaws, POD 0.999, 10 unflawed sites",
        _calls(0.999, 10),
        {},
        (_SELDOM_PASSES_UNWARNED,),
    ),
]
