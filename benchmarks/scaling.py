"""How reading a file and analysing it grow with its size. Run: .venv/bin/python benchmarks/scaling.py"""

import csv
import io
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np

from analyses.methods import all_methods
from analyses.methods.base import ignore_progress
from specimens.readers import read_readings


def simulated_file(rows: int) -> bytes:
    random = np.random.default_rng(1)
    flaws = [f"1,{signal:.3f}" for signal in random.normal(100, 8, rows // 5)]
    noise = [f"0,{signal:.3f}" for signal in random.normal(20, 3, rows - rows // 5)]
    return "\n".join(["size,signal", *flaws, *noise]).encode()


def best_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def split_only(data: bytes) -> object:
    return [list(map(float, row)) for row in list(csv.reader(io.StringIO(data.decode())))[1:]]


def main() -> None:
    method = all_methods()["lspod"]
    print("| Rows | Read | Against bare `csv` and `float` | LS-POD with report | Peak memory |")
    print("|--:|--:|--:|--:|--:|")
    for rows in (50, 1000, 10_000, 100_000):
        data = simulated_file(rows)
        read = best_seconds(partial(read_readings, data))
        ratio = read / best_seconds(partial(split_only, data))
        analyse = best_seconds(partial(method.run, read_readings(data), method.parameters(), ignore_progress))
        tracemalloc.start()
        method.run(read_readings(data), method.parameters(), ignore_progress)
        peak = tracemalloc.get_traced_memory()[1] / 1e6
        tracemalloc.stop()
        print(f"| {rows:,} | {read:.3f} s | {ratio:.0f}× | {analyse:.2f} s | {peak:.1f} MB |")


if __name__ == "__main__":
    main()
