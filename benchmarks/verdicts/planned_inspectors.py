"""Studies of a population that are made as `plan` orders them. They should pass as often as it promises."""

import math
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from numpy.random import Generator
from scipy import special

import podlib
from benchmarks.verdicts.trial import Columns, Rate, Trial
from podlib.methods.planning.plan.inspectors import ExpectedPopulation
from podlib.methods.planning.plan.parameters import PlanParameters

A50 = 0.7
A90 = 1.0
FLAW_SHARE = 0.7
WITHIN_SD = math.log(A90 / A50) / float(special.ndtri(0.9))
ALLOWANCE = 0.05  # for the plan's approximation


def _readings(
    sizes: list[float], inspectors: int, inspector_sd: float, kind: str
) -> Callable[[Generator], Columns]:
    """A flaw is a hit where its signal exceeds 1."""

    def draw(random: Generator) -> Columns:
        of_flaws = random.normal(np.log(sizes) - math.log(A50), WITHIN_SD * math.sqrt(FLAW_SHARE))
        levels = of_flaws[:, None] + random.normal(0, inspector_sd, inspectors)
        signals = random.lognormal(levels, WITHIN_SD * math.sqrt(1 - FLAW_SHARE)).ravel()
        return {
            "site": np.repeat([f"F{number}" for number in range(len(sizes))], inspectors),
            "size (mm)": np.repeat(sizes, inspectors),
            "inspector": [f"I{number}" for number in range(inspectors)] * len(sizes),
            kind: signals if kind == "signal" else (signals > 1).astype(int),
        }

    return draw


def _trial(
    model: Literal["ahat", "hitmiss"], inspectors: int, flaws: int, inspector_sd: float, target_size: float
) -> Trial:
    plan = PlanParameters(
        model=model,
        a50=A50,
        a90=A90,
        target_size=target_size,
        inspector_sd=inspector_sd,
        flaw_share=FLAW_SHARE,
    )
    expected = ExpectedPopulation(plan)
    promised = expected.chance(inspectors, flaws)
    kind = "signal" if model == "ahat" else "hit"
    options = {"threshold": 1} if model == "ahat" else {}

    def meets_target(analysis: podlib.Analysis[Any]) -> bool:
        """The analysis is given no required size, which spares it a verdict for each inspector."""
        return analysis.verdict != "inconclusive" and (analysis.results.a90_95 or math.inf) <= target_size

    return Trial(
        "population",
        f"as planned: {inspectors} inspectors who differ by {inspector_sd:.0%}, {flaws} flaws, {kind}s",
        _readings(expected.curve.sizes(flaws), inspectors, inspector_sd, kind),
        options,
        (
            Rate(
                f"the bound meets the size; the plan says {promised:.1%}",
                meets_target,
                at_least=promised - ALLOWANCE,
            ),
        ),
    )


TRIALS = [
    _trial("ahat", inspectors=4, flaws=40, inspector_sd=0.03, target_size=1.25),
    _trial("ahat", inspectors=9, flaws=60, inspector_sd=0.15, target_size=1.4),
    _trial("hitmiss", inspectors=6, flaws=60, inspector_sd=0.15, target_size=1.7),
]
