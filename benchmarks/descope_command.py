"""`podweb analyze descope` as a whole command, against Python's `list(csv.reader(...))` on the same file.

Run: .venv/bin/python benchmarks/descope_command.py [RECORDS [FILE ...]]

All records are simulated. Past two million, the baseline would need gigabytes, so it is left out.
"""

import datetime as dt
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

BASELINE = "import csv, sys; list(csv.reader(open(sys.argv[1], newline='', encoding='utf-8')))"
MOST_RECORDS_FOR_BASELINE = 2_000_000
REPEATS = 3
PARTS = 6
SHUFFLING_PRIME = 7_368_787  # multiplying by a prime gives each serial number once
KILOBYTES_IN_A_MEGABYTE = 1e3
DAYS = [dt.date(2015, 1, 1) + dt.timedelta(days=number) for number in range(3650)]


def narrow(records: int) -> Iterator[str]:
    """Yields a file of five short columns, on which the baseline is at its fastest."""
    draw = random.Random(1)
    yield "part,serial,feature,date,outcome\n"
    for serial in range(records):
        outcome = "reject" if draw.random() < 0.002 else "pass"
        day = DAYS[serial * len(DAYS) // records]
        yield f"P{serial % PARTS},S{serial},H1,{day},{outcome}\n"


def export(records: int, features: int = 1) -> Iterator[str]:
    """Yields a shop's export, with a byte-order mark, CRLF, quoted cells, American dates and unused columns.

    Serial numbers are shuffled. 1% of the features are rejected and inspected again, and 1% entered twice.
    """
    draw = random.Random(2)
    dates = [f"{day:%m/%d/%Y}" for day in DAYS]
    serials = records // features
    yield "\ufeffPart No,S/N,Hole,Type,Method,Date,Stage,Result,Operator,Station,Comment\r\n"
    for number in range(serials):
        serial = number * SHUFFLING_PRIME % serials
        day = draw.randrange(len(dates) - 1)
        for feature in range(features):
            start = f'"Disk, stage {serial % PARTS}",SN-{serial:08},H{feature + 1},bolt hole,ET'
            operator = draw.randrange(20)
            station = draw.randrange(1, 5)
            end = f"{operator},{station}"
            chance = draw.random()
            if chance < 0.01:
                again = "reject" if chance < 0.001 else "pass"
                yield f'{start},{dates[day]},initial,reject,{end},"Indication, see the form"\r\n'
                yield f"{start},{dates[day + 1]},reinspection,{again},{end},\r\n"
            else:
                passed = f"{start},{dates[day]},initial,pass,{end},\r\n"
                yield passed
                if chance > 0.99:
                    yield passed


def reports(records: int) -> Iterator[str]:
    """Yields a file in which each row counts the features of a whole part."""
    draw = random.Random(3)
    yield "part,serial,date,inspected,rejected\n"
    for serial in range(records):
        rejected = 1 if draw.random() < 0.005 else 0
        day = draw.choice(DAYS)
        inspected = draw.randrange(10, 120)
        yield f"P{serial % PARTS},S{serial},{day},{inspected},{rejected}\n"


FILES = {
    "narrow": narrow,
    "export": export,
    "export-10": lambda records: export(records, features=10),
    "export-100": lambda records: export(records, features=100),
    "reports": reports,
}


class Cost(NamedTuple):
    cpu_seconds: float
    seconds: float
    megabytes: float


def measured(*arguments: str) -> tuple[Cost, bytes]:
    """Runs Python with these arguments, and returns its cost and its output."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{arguments} failed.")
    cost = Cost(
        cpu_seconds=usage.ru_utime + usage.ru_stime,
        seconds=time.perf_counter() - start,
        megabytes=usage.ru_maxrss / KILOBYTES_IN_A_MEGABYTE,
    )
    return cost, output


def compare(name: str, path: Path, *, with_baseline: bool) -> None:
    """Prints one row of the table, from the best run of each command."""
    of_podweb = []
    of_baseline = []
    repeats = REPEATS if with_baseline else 1
    # In turns, so that a busy minute slows both.
    for _ in range(repeats):
        cost, output = measured("-m", "podweb", "analyze", "descope", str(path), "--json")
        of_podweb.append(cost)
        if with_baseline:
            cost, _ = measured("-c", BASELINE, str(path))
            of_baseline.append(cost)

    inspections = json.loads(output)["results"]["inspections"]
    cpu_seconds = min(cost.cpu_seconds for cost in of_podweb)
    megabytes = max(cost.megabytes for cost in of_podweb)
    ratios = " | "
    if with_baseline:
        by_cpu = cpu_seconds / min(cost.cpu_seconds for cost in of_baseline)
        by_clock = min(cost.seconds for cost in of_podweb) / min(cost.seconds for cost in of_baseline)
        ratios = f"{by_cpu:.1f}× | {by_clock:.1f}×"
    print(f"| {name} | {inspections:,} | {cpu_seconds:.1f} s | {ratios} | {megabytes:.0f} MB |", flush=True)


def main() -> None:
    records = int(sys.argv[1]) if len(sys.argv) > 1 else 1_000_000
    names = sys.argv[2:] or list(FILES)
    print("| File | Inspections | CPU time | Against `csv.reader` | By the clock | Peak memory |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "records.csv"
        for name in names:
            with path.open("w", encoding="utf-8", newline="") as file:
                file.writelines(FILES[name](records))
            compare(name, path, with_baseline=records <= MOST_RECORDS_FOR_BASELINE)


if __name__ == "__main__":
    main()
