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
DAYS = [dt.date(2015, 1, 1) + dt.timedelta(days=number) for number in range(3650)]


def narrow(records: int) -> Iterator[str]:
    """Five short columns, on which the baseline is at its fastest."""
    draw = random.Random(1)
    yield "part,serial,feature,date,outcome\n"
    for serial in range(records):
        outcome = "reject" if draw.random() < 0.002 else "pass"
        yield f"P{serial % 6},S{serial},H1,{DAYS[serial * len(DAYS) // records]},{outcome}\n"


def export(records: int, features: int = 1) -> Iterator[str]:
    """As a shop's system writes it: a byte-order mark, CRLF, quoted cells, American dates and unused columns.

    Serial numbers are shuffled. 1% of the features are rejected and inspected again, and 1% entered twice.
    """
    draw = random.Random(2)
    dates = [f"{day:%m/%d/%Y}" for day in DAYS]
    serials = records // features
    yield "\ufeffPart No,S/N,Hole,Type,Method,Date,Stage,Result,Operator,Station,Comment\r\n"
    for number in range(serials):
        serial = number * 7_368_787 % serials  # a prime, so each comes once
        day = draw.randrange(len(dates) - 1)
        for feature in range(features):
            start = f'"Disk, stage {serial % 6}",SN-{serial:08},H{feature + 1},bolt hole,ET'
            end = f"{draw.randrange(20)},{draw.randrange(1, 5)}"
            chance = draw.random()
            if chance < 0.01:
                again = "reject" if chance < 0.001 else "pass"
                yield f'{start},{dates[day]},initial,reject,{end},"Indication, see the form"\r\n'
                yield f"{start},{dates[day + 1]},reinspection,{again},{end},\r\n"
            else:
                yield f"{start},{dates[day]},initial,pass,{end},\r\n" * (2 if chance > 0.99 else 1)


def reports(records: int) -> Iterator[str]:
    draw = random.Random(3)
    yield "part,serial,date,inspected,rejected\n"
    for serial in range(records):
        rejected = int(draw.random() < 0.005)
        yield f"P{serial % 6},S{serial},{draw.choice(DAYS)},{draw.randrange(10, 120)},{rejected}\n"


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
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise RuntimeError(f"{arguments} failed.")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, usage.ru_maxrss / 1e3), output


def compare(name: str, path: Path, *, with_baseline: bool) -> None:
    own = []
    baseline = []
    # In turns, so that a busy minute slows both.
    for _ in range(REPEATS if with_baseline else 1):
        cost, output = measured("-m", "podweb", "analyze", "descope", str(path), "--json")
        own.append(cost)
        if with_baseline:
            baseline.append(measured("-c", BASELINE, str(path))[0])
    best = min(own)
    cells = [name, f"{json.loads(output)['results']['inspections']:,}", f"{best.cpu_seconds:.1f} s"]
    if baseline:
        by_clock = min(cost.seconds for cost in own) / min(cost.seconds for cost in baseline)
        cells += [f"{best.cpu_seconds / min(baseline).cpu_seconds:.1f}×", f"{by_clock:.1f}×"]
    else:
        cells += ["", ""]
    print("|", " | ".join([*cells, f"{max(cost.megabytes for cost in own):.0f} MB"]), "|", flush=True)


def main() -> None:
    records = int(sys.argv[1]) if sys.argv[1:] else 1_000_000
    print("| File | Inspections | CPU time | Against `csv.reader` | By the clock | Peak memory |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "records.csv"
        for name in sys.argv[2:] or FILES:
            with path.open("w", encoding="utf-8", newline="") as file:
                file.writelines(FILES[name](records))
            compare(name, path, with_baseline=records <= MOST_RECORDS_FOR_BASELINE)


if __name__ == "__main__":
    main()
