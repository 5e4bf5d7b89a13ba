"""Production histories and sized flaws. These methods pass nothing, so the trials ask if a bound holds."""

import datetime as dt
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import stats

import podlib
from benchmarks.verdicts.trial import Columns, Rate, Trial

Draw = Callable[[np.random.Generator], Columns]

_SERIALS = 300
_HOLES = 100
_INSPECTIONS = _SERIALS * _HOLES
_DATES = [str(dt.date(2021, 1, 1) + dt.timedelta(days=3 * serial)) for serial in range(_SERIALS)]
_SIGNS_OF_CHANGE = ("recent_rise", "rising_trend", "falling_trend", "rejections_clustered", "out_of_control")
_RISE = 5
_MM_PER_INCH = 25.4


def _reports(rejected: Any) -> Columns:
    return {
        "serial": [f"S{serial}" for serial in range(_SERIALS)],
        "date": _DATES,
        "inspected": [_HOLES] * _SERIALS,
        "rejected": rejected.tolist(),
    }


def _history(rejections: float, design_effect: float = 1) -> Draw:
    """So many rejections are expected. With a design effect, the serial numbers differ in their rates."""

    def draw(random: np.random.Generator) -> Columns:
        rates = np.full(_SERIALS, rejections / _INSPECTIONS)
        if design_effect > 1:
            # A beta-binomial count has the design effect 1 + (holes − 1)/(a + b + 1).
            a_plus_b = (_HOLES - 1) / (design_effect - 1) - 1
            rates = random.beta(rates * a_plus_b, (1 - rates) * a_plus_b)
        return _reports(random.binomial(_HOLES, rates))

    return draw


def _late_rise(rejections: float, last_share: float) -> Draw:
    """So many rejections would be expected without the rise."""

    def draw(random: np.random.Generator) -> Columns:
        rates = np.full(_SERIALS, rejections / _INSPECTIONS)
        rates[-round(last_share * _SERIALS) :] *= _RISE
        return _reports(random.binomial(_HOLES, rates))

    return draw


def _warns_of(*codes: str) -> Callable[[podlib.Analysis[Any]], bool]:
    def warns(analysis: podlib.Analysis[Any]) -> bool:
        return any(finding.code in codes and finding.severity != "info" for finding in analysis.findings)

    return warns


def _bounds_hold(rejections: float, at_least: float) -> tuple[Rate, Rate]:
    rate = rejections / _INSPECTIONS
    return (
        Rate(
            "the conclusion's bound holds",
            lambda analysis: analysis.results.concluded.rate_upper >= rate,
            at_least=at_least,
        ),
        Rate("the binomial bound holds", lambda analysis: analysis.results.rate_upper >= rate),
    )


def _steady(rejections: int, *more_rates: Rate, studies_in_tests: int = 0) -> Trial:
    holds, _ = _bounds_hold(rejections, at_least=0.95)
    false_alarm = Rate("a check of stability warns", _warns_of(*_SIGNS_OF_CHANGE), at_most=0.05)
    truth = f"steady and independent, {rejections} rejections expected"
    rates = (holds, false_alarm, *more_rates)
    return Trial("descope", truth, _history(rejections), {}, rates, studies_in_tests)


def _clustered(rejections: int, design_effect: int, at_least: float, studies_in_tests: int = 0) -> Trial:
    truth = f"design effect {design_effect}, {rejections} rejections expected"
    rates = _bounds_hold(rejections, at_least)
    return Trial("descope", truth, _history(rejections, design_effect), {}, rates, studies_in_tests)


def _risen(rejections: int, last_share: float, at_least: float, studies_in_tests: int = 0) -> Trial:
    truth = f"{rejections} rejections expected, but a fivefold rate in the last {last_share:.0%}"
    noticed = Rate("a check of stability warns", _warns_of(*_SIGNS_OF_CHANGE), at_least=at_least)
    return Trial("descope", truth, _late_rise(rejections, last_share), {}, (noticed,), studies_in_tests)


def _sized(
    truth: str,
    record: Callable[[Any], Any],
    *,
    flaws: int = 60,
    shape: float = 0,
    scale: float = 0.008,
    critical: float = 0.08,
    at_least: float = 0.95,
    studies_in_tests: int = 0,
) -> Trial:
    """So many flaws are expected above 0.025 in. `record` turns their true sizes into the recorded ones."""
    detectable = 0.025
    excess = stats.genpareto(shape, scale=scale)
    chance = flaws / _INSPECTIONS * excess.sf(critical - detectable)

    def draw(random: np.random.Generator) -> Columns:
        sizes = detectable + excess.rvs(random.poisson(flaws), random_state=random)
        return {"size (in)": record(sizes).tolist()}

    def holds(analysis: podlib.Analysis[Any]) -> bool:
        bound = analysis.results.probability_upper
        return bound is not None and bound >= chance

    options = {"inspections": _INSPECTIONS, "detectable_size": detectable, "critical_size": critical}
    rates = (
        Rate("there is a bound, and it holds", holds, at_least=at_least),
        Rate("nothing blocks", lambda analysis: analysis.verdict is None),
    )
    return Trial("exceedance", truth, draw, options, rates, studies_in_tests)


def _to_step(step: float) -> Callable[[Any], Any]:
    """Rounds sizes in inches to a step, and writes them with four decimals."""
    return lambda sizes: np.round(np.round(sizes / step) * step, 4)


TRIALS = [
    _steady(6, Rate("`worse_per_part` warns", _warns_of("worse_per_part"), at_most=0.05)),
    _steady(40),
    # With so few, one history in ten has no two rejections on a serial number, and too low a bound.
    _clustered(6, design_effect=3, at_least=0),
    _clustered(15, design_effect=3, at_least=0.95),
    _clustered(40, design_effect=6, at_least=0.95, studies_in_tests=40),
    _risen(6, last_share=0.2, at_least=0.65),
    _risen(30, last_share=0.1, at_least=0.9, studies_in_tests=30),
    # Exact sizes have the plain large-sample bound, which promises less.
    _sized("60 exact sizes", lambda sizes: sizes, at_least=0),
    _sized("60 sizes, to 0.005 in", _to_step(0.005), studies_in_tests=20),
    _sized("35 sizes, to 0.1 mm but in inches", _to_step(0.1 / _MM_PER_INCH), flaws=35, critical=0.07),
    _sized(
        "100 sizes, long tail, to 1/64 in", _to_step(1 / 64), flaws=100, shape=0.15, scale=0.02, critical=0.25
    ),
]
