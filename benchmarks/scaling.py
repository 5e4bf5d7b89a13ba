"""How a workbook's reading, memory and LS-POD grow with a file's size. reading.py times a CSV file.

Run: .venv/bin/python benchmarks/scaling.py
"""

import io
import time
import tracemalloc
from collections.abc import Callable
from functools import partial

import numpy as np
import pytest
import xlsxwriter

from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
from podlib.reading import InputError, read_readings


def simulated_file(rows: int) -> bytes:
    """Returns a file in which a fifth of the rows are flaws, and the others noise."""
    random = np.random.default_rng(1)
    flaws = [f"1,{signal:.3f}" for signal in random.normal(100, 8, rows // 5)]
    noise = [f"0,{signal:.3f}" for signal in random.normal(20, 3, rows - rows // 5)]
    return "\n".join(["size,signal", *flaws, *noise]).encode()


def as_workbook(data: bytes) -> bytes:
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, line in enumerate(data.decode().splitlines()):
            sheet.write_row(number, 0, line.split(","))
    return content.getvalue()


def refuse(data: bytes) -> None:
    with pytest.raises(InputError):
        read_readings(data)


def peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak_bytes / 1e6


def best_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def main() -> None:
    method = all_methods()["lspod"]
    print("| Rows | Read XLSX | Peak memory for CSV | LS-POD with report |")
    print("|--:|--:|--:|--:|")
    for rows in (1000, 10_000, 100_000):
        data = simulated_file(rows)
        seconds_to_read = best_seconds(partial(read_readings, as_workbook(data)))
        megabytes = peak_megabytes(partial(read_readings, data))
        table = read_readings(data)
        seconds_to_analyse = best_seconds(partial(method.run, table, method.parameters(), ignore_progress))
        print(f"| {rows:,} | {seconds_to_read:.2f} s | {megabytes:.1f} MB | {seconds_to_analyse:.2f} s |")

    too_long = partial(refuse, simulated_file(2_000_000))
    seconds = best_seconds(too_long)
    megabytes = peak_megabytes(too_long)
    print(f"\n2,000,000 rows are refused in {seconds:.2f} s and {megabytes:.0f} MB.")


if __name__ == "__main__":
    main()
