"""How often each a90/95 holds. Run: .venv/bin/python benchmarks/coverage.py [STUDIES]"""

import sys
from itertools import product

import numpy as np

from podlib.stats.design import Design
from podlib.stats.families import LOGISTIC, NORMAL
from podlib.stats.trials import simulated_bounds

# Signals rise by 10 standard deviations over the sizes, and the threshold is 4 above the lowest.
SIGNAL, THRESHOLD = np.array([0, 5.0, 1]), -1.0
LIMITS = {"none": (-np.inf, np.inf), "20%": (-4.1, 4.1), "40%": (-3, 3), "40%, all low": (-1, np.inf)}
LOGIT = np.array([0, 4.5])
CORRELATION = 0.5  # of two readings of one flaw


def row(labels, design, theta, threshold, kinds, studies, seed):
    found = simulated_bounds(
        design, theta, threshold, CORRELATION, kinds, studies, np.random.default_rng(seed), 0.9, 0.95
    )
    true = (design.family.quantile(0.9) + (threshold or 0)) / theta[1]
    given = {kind: bounds[np.isfinite(bounds)] for kind, bounds in found.items()}
    shares = (f"{100 * np.mean(bounds >= true):.1f}" for bounds in given.values())
    print("|", " | ".join(map(str, [*labels, *shares, studies - len(given["calibrated"])])), "|", flush=True)


def header(*names):
    print(f"\n| {' | '.join(names)} | No calibrated bound |\n|{'--:|' * (len(names) + 1)}")


def main(studies):
    kinds = ("mh1823a", "wald-curve", "likelihood", "band", "calibrated")
    header("Flaws", "Inspections", "Censored", *(f"`{kind}`" for kind in kinds))
    for seed, (flaws, repeats, censored) in enumerate(product((20, 40, 100), (1, 3), LIMITS)):
        design = Design(NORMAL, np.linspace(-1, 1, flaws), np.full(flaws, repeats), LIMITS[censored])
        row((flaws, repeats, censored), design, SIGNAL, THRESHOLD, kinds, studies, seed)
    kinds = ("mh1823a", "wald", *kinds[1:])
    header("Flaws", "Inspections", *(f"`{kind}`" for kind in kinds))
    for seed, (flaws, repeats) in enumerate(product((40, 60, 120), (1, 3)), start=100):
        design = Design(LOGISTIC, np.linspace(-1, 1, flaws), np.full(flaws, repeats), None)
        row((flaws, repeats), design, LOGIT, None, kinds, studies, seed)


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 4400)
