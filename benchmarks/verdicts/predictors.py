"""Studies with a predictor or a bend, in which the true a90 of the worst level is 1 mm."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import special

import podlib
from benchmarks.verdicts.curves import A90, FEW_REPLICATES, HIT_SLOPE, SCATTER, SELDOM_PASSES, TEXTBOOK
from benchmarks.verdicts.trial import Columns, Rate, Trial, passes
from podlib.stats.arrays import Floats

Draw = Callable[[Generator], Columns]

ADVANTAGE = 0.4  # of the better level, in ln(size)
BEND = 0.25  # the square's coefficient, beside a slope of 1
LIFT_OFFS = (0.1, 0.3, 0.5)
SHARE_OF_FLAWS = 0.6  # of the variance of a repeated reading


def _signals(random: Generator, mean: Floats) -> Floats:
    return np.exp(random.normal(mean, SCATTER))


def _hits(random: Generator, x: Floats) -> Floats:
    pods = special.expit(special.logit(0.9) + HIT_SLOPE * x)
    return (random.random(len(x)) < pods).astype(float)


def two_materials(respond: Callable[[Generator, Floats], Floats], sizes: Floats, bend: float = 0.0) -> Draw:
    """Every other flaw is in the better material."""
    is_better = np.arange(len(sizes)) % 2 == 0
    x = np.log(sizes)
    header = "hit" if respond is _hits else "signal"
    return lambda random: {
        "size (mm)": sizes,
        "material": np.where(is_better, "steel", "titanium"),
        header: respond(random, x - bend * x**2 + ADVANTAGE * is_better),
    }


def read_at_three_lift_offs(random: Generator) -> Columns:
    flaws = 20
    sizes = np.tile(np.geomspace(0.4, 4, flaws), len(LIFT_OFFS))
    lift_offs = np.repeat(LIFT_OFFS, flaws)
    of_flaws = np.tile(random.normal(0, math.sqrt(SHARE_OF_FLAWS), flaws), len(LIFT_OFFS))
    errors = of_flaws + random.normal(0, math.sqrt(1 - SHARE_OF_FLAWS), len(sizes))
    return {
        "flaw": [f"F{place % flaws}" for place in range(len(sizes))],
        "size (mm)": sizes,
        "lift-off": lift_offs,
        "signal": sizes * np.exp(max(LIFT_OFFS) - lift_offs + SCATTER * errors),
    }


def calls_with_lift_off(random: Generator) -> Columns:
    sizes = np.geomspace(0.2, 4, 90)
    lift_offs = np.resize(LIFT_OFFS, len(sizes))
    hits = _hits(random, np.log(sizes) + max(LIFT_OFFS) - lift_offs)
    return {"size (mm)": sizes, "lift-off": lift_offs, "hit": hits}


def bent_calls(random: Generator) -> Columns:
    sizes = np.geomspace(0.25, 4, 120)
    x = np.log(sizes)
    return {"size (mm)": sizes, "hit": _hits(random, x - BEND * x**2)}


def signals_that_fall(random: Generator) -> Columns:
    """The POD is 0.9 at 1 mm, higher beyond it, and just under 0.9 again at the largest flaw."""
    sizes = np.geomspace(0.5, 4.02, 40)
    x = np.log(sizes)
    return {"size (mm)": sizes, "signal": _signals(random, x - x**2 / math.log(4))}


def _holds(analysis: podlib.Analysis[Any]) -> bool:
    """A bound that does not exist claims nothing, and so cannot be wrong. The next rate counts those."""
    bound = analysis.results.bounds["calibrated"]
    return bound is None or bool(bound >= A90)


def _has_a_bound(analysis: podlib.Analysis[Any]) -> bool:
    return analysis.results.bounds["calibrated"] is not None


HAS_A_BOUND = Rate("there is a calibrated bound", _has_a_bound)
AT_THE_LIMIT = (Rate("the calibrated bound holds", _holds, at_least=0.95), HAS_A_BOUND, SELDOM_PASSES)
OF_SIGNALS = {"threshold": TEXTBOOK.threshold, "target_size": A90} | FEW_REPLICATES
OF_CALLS = {"target_size": A90} | FEW_REPLICATES
CENSORED = {"signal_min": 0.6, "signal_max": 3}
BY_MATERIAL = {"predictor": "material"}
SIZES_FOR_SIGNALS = np.geomspace(0.4, 4, 40)

TRIALS = [
    Trial(
        "ahat",
        "predictor: two materials, 20 flaws each",
        two_materials(_signals, SIZES_FOR_SIGNALS),
        OF_SIGNALS | BY_MATERIAL,
        AT_THE_LIMIT,
    ),
    Trial(
        "ahat",
        "predictor: two materials, 20 flaws each, censored, degree 2",
        two_materials(_signals, SIZES_FOR_SIGNALS, BEND),
        OF_SIGNALS | BY_MATERIAL | CENSORED | {"degree": 2},
        AT_THE_LIMIT,
    ),
    Trial(
        "ahat",
        "predictor: 20 flaws, each read at three lift-offs, censored",
        read_at_three_lift_offs,
        OF_SIGNALS | CENSORED | {"predictor": "lift-off"},
        AT_THE_LIMIT,
    ),
    Trial(
        "ahat",
        "degree 2: POD falls just under 0.9 at the largest flaw",
        signals_that_fall,
        OF_SIGNALS | {"degree": 2, "target_size": 2 * A90},
        (Rate(HAS_A_BOUND.what, _has_a_bound, at_most=0.05), SELDOM_PASSES),
    ),
    Trial(
        "ahat",
        "predictor: two materials, and the required size is 1.4 × a90",
        two_materials(_signals, SIZES_FOR_SIGNALS),
        OF_SIGNALS | BY_MATERIAL | {"target_size": 1.4 * A90},
        (Rate("it passes", passes, at_least=0.9),),
    ),
    Trial(
        "hitmiss",
        "predictor: two materials, 60 flaws each",
        two_materials(_hits, np.geomspace(0.15, 4, 120)),
        OF_CALLS | BY_MATERIAL,
        AT_THE_LIMIT,
    ),
    Trial(
        "hitmiss",
        "predictor: 90 flaws at three lift-offs",
        calls_with_lift_off,
        OF_CALLS | {"predictor": "lift-off"},
        AT_THE_LIMIT,
    ),
    Trial("hitmiss", "degree 2: 120 flaws", bent_calls, OF_CALLS | {"degree": 2}, AT_THE_LIMIT),
]
