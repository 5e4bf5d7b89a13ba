"""100 flaws with every bound, test and figure. Run: .venv/bin/python benchmarks/curves.py"""

import statistics
import timeit
from functools import partial

import numpy as np

from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
from podlib.reading import Table, read_readings

FLAWS = 100
UNFLAWED_SITES = 300
RUNS = 9
SIGNAL = {"threshold": 15, "target_size": 2.5, "signal_min": 5, "signal_max": 60}
# A method, the number of inspections, and the options.
CASES = [
    ("ahat", 1, SIGNAL),
    ("ahat", 1, SIGNAL | {"bound": "likelihood"}),
    ("ahat", 1, SIGNAL | {"size_transform": "power", "signal_transform": "power"}),
    ("ahat", 3, SIGNAL),
    ("ahat", 3, SIGNAL | {"repeats": "components"}),
    ("hitmiss", 1, {}),
    ("hitmiss", 3, {}),
    ("hitmiss", 1, {"penalty": "firth"}),
    ("hitmiss", 1, {"estimate_floor": True, "estimate_ceiling": True}),
]


def simulated_table(method: str, inspections: int) -> Table:
    """Signals are lognormal about 10 times the size, and about 5 at an unflawed site."""
    random = np.random.default_rng(1)
    sizes = np.append(np.geomspace(0.4, 8, FLAWS), np.zeros(UNFLAWED_SITES))
    typical_signals = np.where(sizes > 0, 10 * sizes, 5)
    of_sites = np.log(typical_signals) + random.normal(0, 0.3, len(sizes))
    of_readings = random.normal(0, 0.15, (len(sizes), inspections))
    signals = np.exp(of_sites[:, None] + of_readings)
    hits = signals > SIGNAL["threshold"]
    readings = signals.round(2) if method == "ahat" else hits.astype(int)

    lines = [",".join(["size", *(f"Test {number}" for number in range(inspections))])]
    for size, row in zip(sizes, readings, strict=True):
        lines.append(",".join(str(cell) for cell in (size, *row)))
    return read_readings("\n".join(lines).encode())


def main() -> None:
    print(f"| Method | Inspections | Options | Median of {RUNS} |")
    print("|---|--:|---|--:|")
    for name, inspections, chosen in CASES:
        method = all_methods()[name]
        table = simulated_table(name, inspections)
        run = partial(method.run, table, method.resolve(chosen, table), ignore_progress)
        seconds = statistics.median(timeit.repeat(run, number=1, repeat=RUNS))
        notable = [f"`{key}` {value}" for key, value in chosen.items() if key not in SIGNAL]
        options = ", ".join(notable) or "defaults"
        print(f"| `{name}` | {inspections} | {options} | {seconds:.3f} s |")


if __name__ == "__main__":
    main()
