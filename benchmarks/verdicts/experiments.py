"""Trials of the methods that compare inspections of the same flaws: equivalence, compare and redundancy."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import special

import podlib
from benchmarks.verdicts.trial import Columns, Rate, Trial, passes, passes_with_no_warning

Draw = Callable[[np.random.Generator], Columns]

# A signal is its flaw's size times a lognormal error. Part of that error is the flaw's own.
_BETWEEN_FLAWS = 0.25
_BETWEEN_READINGS = 0.07
_SCATTER = math.hypot(_BETWEEN_FLAWS, _BETWEEN_READINGS)
_Z90 = float(special.ndtri(0.9))
_A90 = 1.0  # of the baseline, in mm
_THRESHOLD = _A90 * math.exp(-_Z90 * _SCATTER)
_MARGIN = 0.2
# With this much scatter of its own, a candidate's a90 is larger by just the margin.
_SCATTER_AT_MARGIN = math.sqrt((_SCATTER + math.log1p(_MARGIN) / _Z90) ** 2 - _SCATTER**2)


def _sizes(flaws: int) -> np.ndarray:
    return np.geomspace(0.4, 4, flaws)


def _read_twice(sizes: np.ndarray, *, gain: float = 1, extra_scatter: float = 0) -> Draw:
    def draw(random: np.random.Generator) -> Columns:
        count = len(sizes)
        of_flaws = sizes * random.lognormal(0, _BETWEEN_FLAWS, count)
        scatter_of_second = math.hypot(_BETWEEN_READINGS, extra_scatter)
        return {
            "size (mm)": sizes,
            "Probe A": of_flaws * random.lognormal(0, _BETWEEN_READINGS, count),
            "Probe B": gain * of_flaws * random.lognormal(0, scatter_of_second, count),
        }

    return draw


def _lots(gains: tuple[float, ...], flaws: int) -> Draw:
    """Each lot has flaws of its own."""

    def draw(random: np.random.Generator) -> Columns:
        sizes = np.tile(_sizes(flaws), len(gains))
        return {
            "lot": np.repeat([f"L{number}" for number in range(len(gains))], flaws),
            "size (mm)": sizes,
            "signal": sizes * np.repeat(gains, flaws) * random.lognormal(0, _SCATTER, len(sizes)),
        }

    return draw


def _independent_calls(random: np.random.Generator) -> Columns:
    sizes = _sizes(60)
    pod = special.expit(3 * np.log(sizes))
    return {
        "size (mm)": sizes,
        "Inspector A": (random.random(len(sizes)) < pod).astype(int),
        "Inspector B": (random.random(len(sizes)) < pod).astype(int),
    }


def _is_called_inadequate(analysis: podlib.Analysis[Any]) -> bool:
    return bool(analysis.results.failure == "inadequate")


def _may_pool(analysis: podlib.Analysis[Any]) -> bool:
    return bool(analysis.results.may_pool)


def _differ(analysis: podlib.Analysis[Any]) -> bool:
    return bool(analysis.results.differ)


def _warns_of_dependence(analysis: podlib.Analysis[Any]) -> bool:
    return any(each.code == "dependent" and each.severity == "warning" for each in analysis.findings)


_NO_THRESHOLD = {"margin": _MARGIN}
_AT_THRESHOLD = {"margin": _MARGIN, "threshold": _THRESHOLD}
_BY_LOT = {"by": "lot", "threshold": _THRESHOLD}
_AT_THE_LIMIT = (
    Rate("it passes", passes, at_most=0.05),
    Rate("it is called inadequate", _is_called_inadequate, at_most=0.05),
)
_WITH_AMPLE_MARGIN = (Rate("it passes with no warning", passes_with_no_warning, at_least=0.9),)
_SELDOM_POOLED = (Rate("they may be pooled", _may_pool, at_most=0.05),)

TRIALS = [
    Trial(
        "equivalence",
        "more scatter makes a90 grow by just the margin of 20%; 40 flaws",
        _read_twice(_sizes(40), extra_scatter=_SCATTER_AT_MARGIN),
        _AT_THRESHOLD,
        _AT_THE_LIMIT,
        studies_in_tests=40,
    ),
    Trial(
        "equivalence",
        "the same with 100 flaws, a fifth of them censored",
        _read_twice(_sizes(100), extra_scatter=_SCATTER_AT_MARGIN),
        _AT_THRESHOLD | {"signal_min": 0.5, "signal_max": 3.2},
        _AT_THE_LIMIT,
    ),
    Trial(
        "equivalence",
        "the same with 40 flaws and no threshold",
        _read_twice(_sizes(40), extra_scatter=_SCATTER_AT_MARGIN),
        _NO_THRESHOLD,
        _AT_THE_LIMIT,
    ),
    Trial(
        "equivalence",
        "the same with 25 flaws of one size",
        _read_twice(np.ones(25), extra_scatter=_SCATTER_AT_MARGIN),
        _NO_THRESHOLD,
        _AT_THE_LIMIT,
        studies_in_tests=40,
    ),
    Trial(
        "equivalence",
        "no change; 25 flaws",
        _read_twice(_sizes(25)),
        _AT_THRESHOLD,
        _WITH_AMPLE_MARGIN,
        studies_in_tests=20,
    ),
    Trial(
        "equivalence",
        "no change; 25 flaws and no threshold",
        _read_twice(_sizes(25)),
        _NO_THRESHOLD,
        _WITH_AMPLE_MARGIN,
    ),
    Trial(
        "equivalence",
        "a90 grows by 10%; 40 flaws",
        _read_twice(_sizes(40), gain=1 / 1.1),
        _AT_THRESHOLD,
        (Rate("it passes", passes, at_least=0.8),),
    ),
    Trial(
        "compare",
        "two lots of 40 flaws, whose a90s differ by just the margin of 20%",
        _lots((1, 1 / (1 + _MARGIN)), flaws=40),
        _BY_LOT,
        _SELDOM_POOLED,
        studies_in_tests=30,
    ),
    Trial(
        "compare",
        "two probes on 40 flaws, whose a90s differ by just the margin",
        _read_twice(_sizes(40), extra_scatter=_SCATTER_AT_MARGIN),
        {"threshold": _THRESHOLD},
        _SELDOM_POOLED,
    ),
    Trial(
        "compare",
        "two like probes on 40 flaws",
        _read_twice(_sizes(40)),
        {"threshold": _THRESHOLD},
        (Rate("they may be pooled", _may_pool, at_least=0.9),),
    ),
    Trial(
        "compare",
        "four like lots of 25 flaws",
        _lots((1, 1, 1, 1), flaws=25),
        _BY_LOT,
        (Rate("they are said to differ", _differ, at_most=0.05),),
    ),
    Trial(
        "redundancy",
        "two independent inspections of 60 flaws",
        _independent_calls,
        {},
        (Rate("it warns that they are dependent", _warns_of_dependence, at_most=0.05),),
    ),
]
