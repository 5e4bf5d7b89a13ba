"""100 flaws with every bound, test and figure. Run: .venv/bin/python benchmarks/curves.py"""

import statistics
import timeit
from functools import partial

import numpy as np

from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
from podlib.reading import Table, read_readings

SIGNAL = {"threshold": 15, "target_size": 2.5, "signal_min": 5, "signal_max": 60}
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


def simulated(method: str, inspections: int) -> Table:
    random = np.random.default_rng(1)
    sizes = np.append(np.geomspace(0.4, 8, 100), np.zeros(300))
    own = np.log(np.where(sizes > 0, 10 * sizes, 5)) + random.normal(0, 0.3, 400)
    signals = np.exp(own[:, None] + random.normal(0, 0.15, (400, inspections)))
    readings = signals.round(2) if method == "ahat" else (signals > 15).astype(int)
    header = ",".join(["size", *(f"Test {number}" for number in range(inspections))])
    rows = (",".join(map(str, [size, *row])) for size, row in zip(sizes, readings, strict=True))
    return read_readings("\n".join([header, *rows]).encode())


def main() -> None:
    print("| Method | Inspections | Options | Median of 9 |\n|---|--:|---|--:|")
    for name, inspections, chosen in CASES:
        method, table = all_methods()[name], simulated(name, inspections)
        run = partial(method.run, table, method.resolve(chosen, table), ignore_progress)
        seconds = statistics.median(timeit.repeat(run, number=1, repeat=9))
        options = ", ".join(f"`{key}` {value}" for key, value in chosen.items() if key not in SIGNAL)
        print(f"| `{name}` | {inspections} | {options or 'defaults'} | {seconds:.3f} s |")


if __name__ == "__main__":
    main()
