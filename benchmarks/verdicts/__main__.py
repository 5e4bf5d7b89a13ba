"""Prints the table of rates, and fails if one is outside its limits."""

import argparse
import os
import sys

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # before NumPy loads; the matrices are tiny

from benchmarks.verdicts.trial import Rate, all_trials

_STANDARD_ERRORS_ALLOWED = 2


def limits_of(rate: Rate) -> str:
    limits = []
    if rate.at_least > 0:
        limits.append(f"≥ {rate.at_least:.0%}")
    if rate.at_most < 1:
        limits.append(f"≤ {rate.at_most:.0%}")
    return ", ".join(limits)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.verdicts")
    parser.add_argument("--studies", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--module", help="run only the trials of this module, such as predictors")
    parser.add_argument("methods", nargs="*", metavar="METHOD")
    arguments = parser.parse_args()

    print("| Method | The truth | Share of studies in which | Goal | Measured |")
    print("|---|---|---|--:|--:|")
    status = 0
    for trial in all_trials(arguments.module):
        if arguments.methods and trial.method not in arguments.methods:
            continue
        shares = trial.shares(arguments.studies, arguments.seed)
        for rate, share in zip(trial.rates, shares, strict=True):
            measured = f"{share:.1%}"
            if not rate.is_kept(share, arguments.studies, _STANDARD_ERRORS_ALLOWED):
                measured += " (missed)"
                status = 1
            cells = (f"`{trial.method}`", trial.truth, rate.what, limits_of(rate), measured)
            print("| " + " | ".join(cells) + " |", flush=True)
    return status


if __name__ == "__main__":
    sys.exit(main())
