"""How often the warning `factor_matters` is raised, on simulated studies with and without a real difference.

Run: .venv/bin/python benchmarks/factors.py [STUDIES]
"""

import math
import sys
from dataclasses import dataclass

import numpy as np

from podlib.methods._common.factor_differences import Pooled, find_differences
from podlib.methods._common.observations import Observations, observe_all
from podlib.methods._common.parameters import SignalLimits
from podlib.reading.table import Inspection, Outcome, Reading, Site, Table
from podlib.stats.scales import Scale

SCATTER = 0.35  # of the logarithm of one reading's signal
BETWEEN_FLAWS = 0.7  # the share of its variance that a flaw's repeats have in common
INSPECTOR_SCATTER = 0.15
LEVELS = {"lot": 2, "shift": 3, "heat": 6}  # of each factor of the flaws
BANDS_OF_SIZE = 3


@dataclass(frozen=True)
class Design:
    name: str
    flaws: int = 60
    counts_hits: bool = False
    one_size: bool = False
    inspectors: int = 1
    probes: int = 1
    floor: float | None = None  # the typical signal of the middle flaw is 1
    threshold: float = 1.0
    bend: float = 0.0  # of the line, which also adds a factor that is a band of size
    weak: tuple[str, str] = ("lot", "0")  # the factor and the level that a real difference weakens


DESIGNS = (
    Design("Signals, 20 flaws", flaws=20),
    Design("Signals, 60 flaws"),
    Design("Signals, 60 flaws, 40% censored", floor=0.8),
    Design("Signals, 60 flaws, 5 inspectors", inspectors=5),
    Design("Signals, 30 flaws, 3 probes, 40% censored", flaws=30, probes=3, floor=0.8, weak=("probe", "0")),
    Design("Signals, 120 flaws, a bent line and bands of size", flaws=120, bend=0.4),
    Design("Signals, 12 flaws of one size", flaws=12, one_size=True),
    Design("Hit/miss, 60 flaws", counts_hits=True),
    Design("Hit/miss, 300 flaws", flaws=300, counts_hits=True),
    Design("Hit/miss, 60 flaws, 5 inspectors", counts_hits=True, inspectors=5),
    Design("Hit/miss, 60 flaws, 3 probes", counts_hits=True, probes=3, weak=("probe", "0")),
    Design("Hit/miss, 46 flaws of one size", flaws=46, counts_hits=True, one_size=True, threshold=0.55),
)


def simulated_table(design: Design, ratio: float, random: np.random.Generator) -> Table:
    """Draws one study. `ratio` multiplies the signal of the weak level, so 1 means no real difference."""
    count = design.flaws
    log_sizes = np.zeros(count) if design.one_size else np.linspace(-1.2, 1.2, count)
    levels = {name: random.permutation(count) % number for name, number in LEVELS.items()}
    if design.bend:
        levels["band"] = np.arange(count) * BANDS_OF_SIZE // count
    factors = []
    for flaw in range(count):
        factors.append({name: str(level[flaw]) for name, level in levels.items()})
    of_flaws = log_sizes - design.bend * log_sizes**2
    of_flaws += random.normal(0, SCATTER * math.sqrt(BETWEEN_FLAWS), count)

    inspections = []
    weak_factor, weak_level = design.weak
    for inspector in range(design.inspectors):
        offset = random.normal(0, INSPECTOR_SCATTER) if design.inspectors > 1 else 0
        for probe in range(design.probes):
            of_inspection = {"probe": str(probe)}
            errors = random.normal(0, SCATTER * math.sqrt(1 - BETWEEN_FLAWS), count)
            is_weak = [(each | of_inspection)[weak_factor] == weak_level for each in factors]
            signals = np.exp(of_flaws + offset + errors) * np.where(is_weak, ratio, 1)
            readings = tuple(
                Reading(flaw, Outcome.SIGNAL, signal, factors=factors[flaw])
                for flaw, signal in enumerate(signals.tolist())
            )
            inspections.append(
                Inspection(f"{inspector} {probe}", readings, str(inspector), factors=of_inspection)
            )
    sizes = np.exp(log_sizes).tolist()
    sites = tuple(Site(str(flaw), True, size=size) for flaw, size in enumerate(sizes))
    return Table(sites, tuple(inspections))


def factors_found(design: Design, table: Table) -> list[str]:
    flaws = Observations(observe_all(table, SignalLimits(signal_min=design.floor), None))
    scale = None if design.counts_hits else Scale.of("log", flaws.levels)
    return [each.factor for each in find_differences(Pooled(table, flaws, design.threshold, scale))]


def false_alarm_rate(design: Design, studies: int, random: np.random.Generator) -> float:
    """Returns the share of studies with no real difference in which any factor is named."""
    alarms = 0
    for _ in range(studies):
        if factors_found(design, simulated_table(design, 1, random)):
            alarms += 1
    return alarms / studies


def power(design: Design, ratio: float, studies: int, random: np.random.Generator) -> float:
    """Returns the share of studies with a real difference in which its factor is named."""
    weak_factor, _ = design.weak
    found = 0
    for _ in range(studies):
        if weak_factor in factors_found(design, simulated_table(design, ratio, random)):
            found += 1
    return found / studies


def main() -> None:
    studies = int(sys.argv[1]) if len(sys.argv) > 1 else 2000
    random = np.random.default_rng(1)
    print(f"{studies:,} studies for false alarms, and a quarter as many for each power.\n")
    print("| Study | False alarms | Found at 75% of the signal | At 50% |")
    print("|---|--:|--:|--:|")
    for design in DESIGNS:
        false_alarms = false_alarm_rate(design, studies, random)
        at_three_quarters = power(design, 0.75, studies // 4, random)
        at_half = power(design, 0.5, studies // 4, random)
        print(f"| {design.name} | {false_alarms:.1%} | {at_three_quarters:.0%} | {at_half:.0%} |", flush=True)


if __name__ == "__main__":
    main()
