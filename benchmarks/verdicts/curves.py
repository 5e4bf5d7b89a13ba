"""Signal-response and hit/miss studies of flaws from 0.4 to 4 mm, whose true a90 is 1 mm."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import optimize, special

import podlib
from benchmarks.verdicts.trial import Columns, Rate, Trial, passes, passes_with_no_warning
from podlib.stats.arrays import Floats

A90 = 1.0
SCATTER = 0.25  # of ln(signal)
Z90 = float(special.ndtri(0.9))
TIGHT_SHARE = 0.12
TIGHT_LOSS = 0.8  # of ln(signal)
HIT_SLOPE = 4.0  # of the logit, against ln(size)
FEW_REPLICATES = {"replicates": 199}


@dataclass(frozen=True)
class Response:
    """How ln(signal) depends on x = ln(size). At x = 0, nine flaws in ten exceed `decile`."""

    draw: Callable[[Generator, Floats], Floats]
    decile: float

    @property
    def threshold(self) -> float:
        return math.exp(self.decile)


def _skewed_low(random: Generator, x: Floats) -> Floats:
    return x - 0.2 * random.gumbel(size=len(x))


def _some_tight(random: Generator, x: Floats) -> Floats:
    is_tight = random.random(len(x)) < TIGHT_SHARE
    return np.asarray(random.normal(x, 0.2) - TIGHT_LOSS * is_tight)


def _share_below_with_tight(level: float) -> float:
    of_open = special.ndtr(level / 0.2)
    of_tight = special.ndtr((level + TIGHT_LOSS) / 0.2)
    return float((1 - TIGHT_SHARE) * of_open + TIGHT_SHARE * of_tight)


TEXTBOOK = Response(lambda random, x: random.normal(x, SCATTER), -Z90 * SCATTER)
UNEVEN = Response(lambda random, x: random.normal(x, 0.3 * np.exp(-x / 2)), -Z90 * 0.3)
SATURATING = Response(
    lambda random, x: random.normal(np.log(np.tanh(np.exp(x) / 1.5)), 0.15),
    math.log(math.tanh(1 / 1.5)) - Z90 * 0.15,
)
SKEWED = Response(_skewed_low, 0.2 * math.log(-math.log(0.9)))
TIGHT = Response(_some_tight, optimize.brentq(lambda level: _share_below_with_tight(level) - 0.1, -2, 0))


def signals(response: Response, flaws: int = 40) -> Callable[[Generator], Columns]:
    """Every study has three quiet unflawed sites for each flaw, as the handbook asks."""
    sizes = np.geomspace(0.4, 4, flaws)

    def draw(random: Generator) -> Columns:
        of_flaws = np.exp(response.draw(random, np.log(sizes)))
        noise = response.threshold * random.lognormal(-1.3, 0.2, 3 * flaws)
        return {"size (mm)": [*sizes, *np.zeros(3 * flaws)], "signal": [*of_flaws, *noise]}

    return draw


def signals_alone(response: Response, flaws: int = 40) -> Callable[[Generator], Columns]:
    """Without unflawed sites a study is quicker, and has the same bounds."""
    sizes = np.geomspace(0.4, 4, flaws)
    return lambda random: {"size (mm)": sizes, "signal": np.exp(response.draw(random, np.log(sizes)))}


def three_inspectors_and_two_lots(random: Generator) -> Columns:
    """Neither the inspector nor the lot matters."""
    flaws = 40
    sizes = np.append(np.geomspace(0.4, 4, flaws), np.zeros(3 * flaws))
    typical = np.where(sizes > 0, sizes, TEXTBOOK.threshold * math.exp(-1.3))
    of_sites = typical * random.lognormal(0, 0.2, len(sizes))
    sites = np.tile(np.arange(len(sizes)), 3)
    return {
        "site": [f"S{site}" for site in sites],
        "size (mm)": sizes[sites],
        "lot": [f"L{site % 2}" for site in sites],
        "inspector": np.repeat(["A", "B", "C"], len(sizes)),
        "signal": of_sites[sites] * random.lognormal(0, 0.15, len(sites)),
    }


def calls(flaws: int = 60, ceiling: float = 1.0) -> Callable[[Generator], Columns]:
    sizes = np.geomspace(0.2, 4, flaws)
    pods = ceiling * special.expit(special.logit(0.9 / ceiling) + HIT_SLOPE * np.log(sizes))

    def draw(random: Generator) -> Columns:
        hits = (random.random(flaws) < pods).astype(int)
        return {"size (mm)": [*sizes, *np.zeros(3 * flaws)], "hit": [*hits, *np.zeros(3 * flaws, dtype=int)]}

    return draw


def _has_a_warning(analysis: podlib.Analysis[Any]) -> bool:
    return any(finding.severity != "info" for finding in analysis.findings)


def _is_called_inadequate(analysis: podlib.Analysis[Any]) -> bool:
    return bool(analysis.results.failure == "inadequate")


def _threshold_is_too_high(analysis: podlib.Analysis[Any]) -> bool:
    return passes(analysis) and analysis.results.threshold > TEXTBOOK.threshold


def _holds(bound: str) -> Callable[[podlib.Analysis[Any]], bool]:
    """A bound that does not exist counts as a miss."""
    return lambda analysis: bool((analysis.results.bounds[bound] or 0) >= A90)


def _robust_is_within(factor: float) -> Callable[[podlib.Analysis[Any]], bool]:
    return lambda analysis: bool((analysis.results.a90_95 or math.inf) <= factor * A90)


SELDOM_PASSES = Rate("it passes", passes, at_most=0.05)
AT_THE_LIMIT = (SELDOM_PASSES, Rate("it is called inadequate", _is_called_inadequate, at_most=0.05))
WITH_AMPLE_MARGIN = (Rate("it passes with no warning", passes_with_no_warning, at_least=0.88),)
SIGNAL_LIMIT = {"threshold": TEXTBOOK.threshold, "target_size": A90}


def _robust(truth: str, response: Response, studies_in_tests: int = 0) -> Trial:
    rates = (
        Rate("the robust bound holds", _holds("robust"), at_least=0.94),
        Rate("it is within 1.5 × a90", _robust_is_within(1.5), at_least=0.5),
        Rate("the calibrated bound holds", _holds("calibrated")),
    )
    options = {"threshold": response.threshold, "bound": "robust"}
    return Trial("ahat", truth, signals_alone(response), options, rates, studies_in_tests)


TRIALS = [
    Trial(
        "ahat",
        "at the limit, 40 flaws",
        signals_alone(TEXTBOOK),
        SIGNAL_LIMIT,
        AT_THE_LIMIT,
        studies_in_tests=100,
    ),
    Trial(
        "ahat",
        "at the limit, 25 flaws, censored at both ends",
        signals_alone(TEXTBOOK, flaws=25),
        SIGNAL_LIMIT | {"signal_min": 0.6, "signal_max": 3},
        (SELDOM_PASSES,),
    ),
    Trial(
        "ahat",
        "at the limit, both powers estimated",
        signals_alone(TEXTBOOK),
        SIGNAL_LIMIT | {"size_transform": "power", "signal_transform": "power"},
        (SELDOM_PASSES,),
    ),
    Trial(
        "ahat",
        "the threshold is found for a required size",
        signals_alone(TEXTBOOK, flaws=25),
        {"target_size": A90},
        (Rate("it passes with a threshold that is too high", _threshold_is_too_high, at_most=0.05),),
    ),
    Trial(
        "ahat",
        "the required size is 1.25 × a90",
        signals(TEXTBOOK),
        SIGNAL_LIMIT | {"target_size": 1.25 * A90},
        (Rate("it passes", passes, at_least=0.8),),
    ),
    Trial(
        "ahat",
        "ample margin: 1.6 × a90",
        signals(TEXTBOOK),
        SIGNAL_LIMIT | {"target_size": 1.6 * A90},
        WITH_AMPLE_MARGIN,
        studies_in_tests=30,
    ),
    Trial(
        "ahat",
        "a sound study with three inspectors and two lots, and no required size",
        three_inspectors_and_two_lots,
        {"threshold": TEXTBOOK.threshold} | FEW_REPLICATES,
        (Rate("there is a warning", _has_a_warning, at_most=0.05),),
    ),
    _robust("the textbook model", TEXTBOOK),
    _robust("scatter falls with size", UNEVEN),
    _robust("the signal saturates", SATURATING),
    _robust("scatter is skewed low", SKEWED),
    _robust("12% of cracks are tight", TIGHT, studies_in_tests=40),
    Trial("hitmiss", "at the limit, 60 flaws", calls(), {"target_size": A90}, AT_THE_LIMIT),
    Trial(
        "hitmiss",
        "at the limit, with the Wald bound as the headline",
        calls(),
        {"target_size": A90, "bound": "wald"} | FEW_REPLICATES,
        (SELDOM_PASSES,),
    ),
    Trial(
        "hitmiss",
        "at the limit, with a stated ceiling of 97%",
        calls(ceiling=0.97),
        {"target_size": A90, "ceiling": 0.97},
        (SELDOM_PASSES,),
    ),
    Trial("hitmiss", "ample margin: 3 × a90", calls(), {"target_size": 3 * A90}, WITH_AMPLE_MARGIN),
]
