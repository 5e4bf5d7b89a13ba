"""Trials of the revalidation of specimens."""

from collections.abc import Callable

import numpy as np

from benchmarks.verdicts.trial import Columns, Rate, Trial, fails, passes

_BETWEEN_FLAWS = 0.25
_BETWEEN_RUNS = 0.015  # as a calibration scatters


def _read_again(
    repeatability: float,
    *,
    flaws: int = 40,
    originals: int = 3,
    left_of_one: float = 1,
    left_of_all: float = 1,
    noise: float = 0,
) -> Callable[[np.random.Generator], Columns]:
    """The last run is the new one. `noise` is added to the signals, of which the weakest is about 4."""

    def draw(random: np.random.Generator) -> Columns:
        sizes = np.geomspace(0.4, 4, flaws)
        of_flaws = 10 * sizes * random.lognormal(0, _BETWEEN_FLAWS, flaws)
        runs = of_flaws * random.lognormal(0, repeatability, (originals + 1, flaws))
        runs += random.normal(0, noise, runs.shape)
        runs[-1, random.integers(flaws)] *= left_of_one
        if left_of_all == 1:
            runs *= random.lognormal(0, _BETWEEN_RUNS, (originals + 1, 1))
        runs[-1] *= left_of_all
        return {"size (mm)": sizes} | {f"signal {number}": run for number, run in enumerate(runs, start=1)}

    return draw


_PASSES = (Rate("it passes", passes, at_least=0.9),)
_FAILS = (Rate("it fails", fails, at_least=0.9),)
_SELDOM_PASSES = (Rate("it passes", passes, at_most=0.05),)

TRIALS = [
    Trial("revalidate", "no change; 40 flaws, 3 originals, repeatability 5%", _read_again(0.05), {}, _PASSES),
    Trial("revalidate", "the same at 10%", _read_again(0.1), {}, _PASSES, studies_in_tests=30),
    Trial("revalidate", "the same at 10%, with 25 flaws", _read_again(0.1, flaws=25), {}, _PASSES),
    Trial(
        "revalidate",
        "the same at 10%, with 100 flaws and 6 originals",
        _read_again(0.1, flaws=100, originals=6),
        {},
        _PASSES,
    ),
    Trial(
        "revalidate",
        "no change; repeatability 3% in strong signals and 8% in weak ones",
        _read_again(0.03, noise=0.3),
        {},
        _PASSES,
    ),
    Trial(
        "revalidate",
        "one of 40 flaws lost 30%; repeatability 5%",
        _read_again(0.05, left_of_one=0.7),
        {},
        _FAILS,
        studies_in_tests=30,
    ),
    Trial(
        "revalidate",
        "one of 100 flaws lost 30%; repeatability 5%",
        _read_again(0.05, flaws=100, left_of_one=0.7),
        {},
        _FAILS,
    ),
    Trial(
        "revalidate",
        "one of 40 flaws lost half; repeatability 20%",
        _read_again(0.2, left_of_one=0.5),
        {},
        _SELDOM_PASSES,
    ),
    Trial(
        "revalidate",
        "all 40 flaws weakened by just the tolerance",
        _read_again(0.05, left_of_all=1 / 1.1),
        {},
        _SELDOM_PASSES,
        studies_in_tests=30,
    ),
]
