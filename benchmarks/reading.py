"""`podweb analyze ahat` against R's read.csv and survreg, as whole commands on simulated files.

Run: .venv/bin/python benchmarks/reading.py [--runs N] [--keep FOLDER]
"""

import argparse
import json
import math
import os
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

READINGS = 100_000
THRESHOLD = 30
FLOOR = 12
SATURATION = 150
AGREEMENT = 1e-4  # between the two programs' slopes, as a share

# R takes the limits from its arguments, as podweb does from its options.
R_SCRIPT = """
library(survival)
arguments <- commandArgs(trailingOnly = TRUE)
readings <- read.csv(arguments[1])
flaws <- readings[readings$size..mm. > 0, ]
signal <- flaws$signal
if (length(arguments) > 1) {
  low <- ifelse(signal <= as.numeric(arguments[2]), NA, signal)
  high <- ifelse(signal >= as.numeric(arguments[3]), NA, signal)
  response <- Surv(low, high, type = "interval2")
} else {
  response <- Surv(signal)
}
fit <- survreg(response ~ log(flaws$size..mm.), dist = "lognormal")
cat(format(coef(fit)[2], digits = 10))
"""


@dataclass(frozen=True)
class Case:
    name: str
    inspectors: int = 1
    censored: bool = False
    unflawed_share: float = 0.0
    lots: int = 0


CASES = (
    Case("100,000 flaws"),
    Case("100,000 flaws in 4 lots", lots=4),
    Case("100,000 flaws, censored", censored=True),
    Case("75,000 flaws and 25,000 unflawed sites", unflawed_share=0.25),
    Case("75,000 flaws and 25,000 unflawed sites, censored", censored=True, unflawed_share=0.25),
    Case("10,000 flaws by 10 inspectors", inspectors=10),
    Case("10,000 flaws by 10 inspectors, censored", inspectors=10, censored=True),
    Case(
        "10,000 sites by 10 inspectors, a quarter unflawed, censored",
        inspectors=10,
        censored=True,
        unflawed_share=0.25,
    ),
)


def simulated_file(case: Case) -> str:
    """Sizes run from 0.3 to 4 mm. Signals are lognormal about 40 times the size, and noise about 10."""
    random = np.random.default_rng(1)
    sites = READINGS // case.inspectors
    sizes = np.exp(random.uniform(math.log(0.3), math.log(4), sites)).round(4)
    log_signals = math.log(40) + np.log(sizes) + random.normal(0, 0.2, sites)
    unflawed = random.random(sites) < case.unflawed_share
    sizes[unflawed] = 0
    log_signals[unflawed] = math.log(10) + random.normal(0, 0.2, unflawed.sum())

    columns = {
        "site": np.tile([f"S{number}" for number in range(sites)], case.inspectors),
        "size (mm)": np.tile(sizes, case.inspectors),
    }
    if case.inspectors > 1:
        columns["inspector"] = np.repeat([f"ET-{number}" for number in range(case.inspectors)], sites)
    if case.lots:
        lots = [f"L{number}" for number in random.integers(1, case.lots + 1, sites)]
        columns["lot"] = np.tile(lots, case.inspectors)
    signals = np.exp(np.tile(log_signals, case.inspectors) + random.normal(0, 0.15, READINGS))
    if case.censored:
        signals = np.clip(signals, FLOOR, SATURATION)
    columns["signal"] = signals.round(3)

    rows = zip(*(column.astype(str) for column in columns.values()), strict=True)
    header = list(columns)
    return "\n".join(",".join(row) for row in (header, *rows)) + "\n"


def timed(command: list[str]) -> tuple[float, str]:
    """Returns a command's CPU seconds, which other work disturbs less than the clock's, and its output."""
    before = os.times()
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    after = os.times()
    user = after.children_user - before.children_user
    system = after.children_system - before.children_system
    return user + system, output


def has_r() -> bool:
    if shutil.which("Rscript") is None:
        return False
    return subprocess.run(["Rscript", "-e", "library(survival)"], capture_output=True).returncode == 0


def commands_for(case: Case, file: Path, script: Path | None) -> dict[str, list[str]]:
    podweb = [sys.executable, "-m", "podweb", "analyze", "ahat", str(file), "--threshold", str(THRESHOLD)]
    if case.censored:
        podweb += ["--signal-min", str(FLOOR), "--signal-max", str(SATURATION)]
    commands = {"text": podweb, "json": [*podweb, "--json"]}
    if script:
        limits = [str(FLOOR), str(SATURATION)] if case.censored else []
        commands["R"] = ["Rscript", str(script), str(file), *limits]
    return commands


def measure(case: Case, commands: dict[str, list[str]], runs: int) -> str:
    """Returns one row of the table. The commands take turns, so that a busy spell slows them alike."""
    best = dict.fromkeys(commands, math.inf)
    outputs = {}
    for _ in range(runs):
        for name, command in commands.items():
            seconds, outputs[name] = timed(command)
            best[name] = min(best[name], seconds)

    row = f"| {case.name} | {best['text']:.2f} s | {best['json']:.2f} s |"
    if "R" not in commands:
        return f"{row} not run | none |"
    slope = json.loads(outputs["json"])["results"]["slope"]
    if not math.isclose(slope, float(outputs["R"]), rel_tol=AGREEMENT):
        sys.exit(f"{case.name}: podweb's slope is {slope}, but R's is {outputs['R']}.")
    ratio = max(best["text"], best["json"]) / best["R"]
    return f"{row} {best['R']:.2f} s | {ratio:.1f}× |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3, help="of each command; the fastest counts")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="where to leave the simulated files")
    arguments = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        script = None
        if has_r():
            script = folder / "survreg.R"
            script.write_text(R_SCRIPT)
        else:
            print(
                "R with the package survival is not installed, so there is no ratio: only podweb is timed.\n"
            )
        print("| File | podweb | With `--json` | R | The slower, against R |")
        print("|---|--:|--:|--:|--:|")
        for number, case in enumerate(CASES, start=1):
            file = folder / f"case-{number}.csv"
            file.write_text(simulated_file(case))
            print(measure(case, commands_for(case, file, script), arguments.runs), flush=True)


if __name__ == "__main__":
    main()
