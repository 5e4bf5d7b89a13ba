"""Ten inspectors on 80 flaws, with every bound and figure. Run: .venv/bin/python benchmarks/population.py

It shows each run's progress, and fails if a run takes more processor time than its limit.
"""

import sys
import time
from typing import Any, NamedTuple

import numpy as np

from podlib.methods import method_named
from podlib.reading import Table, read_readings

FLAWS = 80
UNFLAWED_SITES = 240
INSPECTORS = 10
THRESHOLD = 15
LIMIT_FOR_SIGNALS = 5.0  # seconds
LIMIT_FOR_CALLS = 20.0


class Case(NamedTuple):
    name: str
    are_calls: bool
    options: dict[str, Any]
    has_facilities: bool = False


CENSORED = {"threshold": THRESHOLD, "signal_min": 7, "signal_max": 50}
CASES = [
    Case("signals", False, {"threshold": THRESHOLD}),
    Case("censored signals", False, CENSORED),
    Case("censored signals, a required size, two facilities", False, CENSORED | {"target_size": 3}, True),
    Case("hits and misses", True, {}),
    Case("hits and misses, a required size, two facilities", True, {"target_size": 3}, True),
]


def simulated_table(case: Case) -> Table:
    """Signals are lognormal about 10 times the size, and about 5 at an unflawed site."""
    random = np.random.default_rng(1)
    sizes = np.append(np.geomspace(0.4, 8, FLAWS), np.zeros(UNFLAWED_SITES))
    of_sites = np.log(np.where(sizes > 0, 10 * sizes, 5)) + random.normal(0, 0.2, len(sizes))

    lines = ["site,size (mm),inspector,facility," + ("hit" if case.are_calls else "signal")]
    for inspector in range(INSPECTORS):
        signals = np.exp(of_sites + random.normal(0, 0.15) + random.normal(0, 0.2, len(sizes)))
        readings = (signals > THRESHOLD).astype(int) if case.are_calls else signals.round(2)
        facility = "Depot" if case.has_facilities and inspector % 2 else "Plant"
        for site, (size, reading) in enumerate(zip(sizes, readings, strict=True)):
            lines.append(f"S{site},{size},I{inspector},{facility},{reading}")
    return read_readings("\n".join(lines).encode())


def show_progress(done: float, step: str) -> None:
    print(f"\r{done:4.0%} {step:<40}", end="", file=sys.stderr, flush=True)


def main() -> int:
    method = method_named("population")
    status = 0
    print("| Readings | Processor time | Limit |")
    print("|---|--:|--:|")
    for case in CASES:
        table = simulated_table(case)
        start = time.process_time()
        method.run(table, method.resolve(case.options, table), show_progress)
        seconds = time.process_time() - start
        print("\r" + " " * 45, end="\r", file=sys.stderr)

        limit = LIMIT_FOR_CALLS if case.are_calls else LIMIT_FOR_SIGNALS
        print(f"| {case.name} | {seconds:.1f} s | {limit:g} s |", flush=True)
        if seconds > limit:
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
