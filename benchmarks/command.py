"""How long the quickest analysis takes as a command. Run: .venv/bin/python benchmarks/command.py"""

import statistics
import subprocess
import sys
import time

ROUNDS = 15
BASELINE = [sys.executable, "-c", "import scipy.stats"]
ANALYSIS = [sys.executable, "-m", "podweb", "analyze", "point-estimate", "--hits=29", "--flaws=29", "--json"]


def seconds_of(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main() -> None:
    baseline = []
    analysis = []
    # The two take turns, so that a slow minute of the machine falls on both.
    for _ in range(ROUNDS):
        baseline.append(seconds_of(BASELINE))
        analysis.append(seconds_of(ANALYSIS))
    baseline_median = statistics.median(baseline)
    analysis_median = statistics.median(analysis)
    print(f"import scipy.stats: {baseline_median:.2f} s")
    print(
        f"point-estimate: {analysis_median:.2f} s, or {analysis_median / baseline_median:.2f} times as long"
    )


if __name__ == "__main__":
    main()
