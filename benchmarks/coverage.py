"""How often each a90/95 holds. Run: .venv/bin/python benchmarks/coverage.py [STUDIES]"""

import sys
from collections.abc import Sequence
from itertools import product

import numpy as np

from podlib.stats.design import Design
from podlib.stats.families import LOGISTIC, NORMAL
from podlib.stats.trials import simulated_bounds

DEFAULT_STUDIES = 4400
POD = 0.9
CONFIDENCE = 0.95
CORRELATION = 0.5  # of two readings of one flaw

# Sizes run from -1 to 1. Signals rise by 10 standard deviations over them, and the threshold is 4 above
# the lowest. A curve is an intercept and a slope, and for signals one over their standard deviation.
SIGNAL_CURVE = np.array([0, 5.0, 1])
THRESHOLD = -1.0
LOGIT_CURVE = np.array([0, 4.5])
# The floor and the saturation, by the share of signals that they censor.
LIMITS = {"none": (-np.inf, np.inf), "20%": (-4.1, 4.1), "40%": (-3, 3), "40%, all low": (-1, np.inf)}

SIGNAL_BOUNDS = ("mh1823a", "wald-curve", "likelihood", "band", "calibrated")
HIT_MISS_BOUNDS = ("mh1823a", "wald", "wald-curve", "likelihood", "band", "calibrated")


def coverage_cells(
    design: Design, curve: np.ndarray, threshold: float | None, kinds: Sequence[str], studies: int, seed: int
) -> list[object]:
    """Returns each bound's coverage in percent, and then how many studies gave no calibrated bound."""
    random = np.random.default_rng(seed)
    bounds = simulated_bounds(design, curve, threshold, CORRELATION, kinds, studies, random, POD, CONFIDENCE)
    slope = curve[1]
    true_a90 = (design.family.quantile(POD) + (threshold or 0)) / slope

    finite = {kind: sizes[np.isfinite(sizes)] for kind, sizes in bounds.items()}
    percentages = [100 * np.mean(sizes >= true_a90) for sizes in finite.values()]
    without_calibrated_bound = studies - len(finite["calibrated"])
    return [*(f"{percentage:.1f}" for percentage in percentages), without_calibrated_bound]


def print_header(labels: Sequence[str], kinds: Sequence[str]) -> None:
    names = [*labels, *(f"`{kind}`" for kind in kinds), "No calibrated bound"]
    print()
    print_row(names)
    print("|" + "--:|" * len(names))


def print_row(cells: Sequence[object]) -> None:
    print("|", " | ".join(str(cell) for cell in cells), "|", flush=True)


def print_signal_table(studies: int) -> None:
    print_header(["Flaws", "Inspections", "Censored"], SIGNAL_BOUNDS)
    cases = product((20, 40, 100), (1, 3), LIMITS)
    for seed, (flaws, inspections, censored) in enumerate(cases):
        design = Design(NORMAL, np.linspace(-1, 1, flaws), np.full(flaws, inspections), LIMITS[censored])
        cells = coverage_cells(design, SIGNAL_CURVE, THRESHOLD, SIGNAL_BOUNDS, studies, seed)
        print_row([flaws, inspections, censored, *cells])


def print_hit_miss_table(studies: int) -> None:
    print_header(["Flaws", "Inspections"], HIT_MISS_BOUNDS)
    cases = product((40, 60, 120), (1, 3))
    for seed, (flaws, inspections) in enumerate(cases, start=100):
        design = Design(LOGISTIC, np.linspace(-1, 1, flaws), np.full(flaws, inspections), None)
        cells = coverage_cells(design, LOGIT_CURVE, None, HIT_MISS_BOUNDS, studies, seed)
        print_row([flaws, inspections, *cells])


def main() -> None:
    studies = int(sys.argv[1]) if len(sys.argv) > 1 else DEFAULT_STUDIES
    print_signal_table(studies)
    print_hit_miss_table(studies)


if __name__ == "__main__":
    main()
