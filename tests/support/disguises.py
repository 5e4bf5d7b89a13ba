"""A simulated study, and the many ways in which a lab might write it down."""

import datetime as dt
import math
import random
import statistics
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import chain

from podlib.reading.table import Outcome
from tests.support import files

# Names of inspectors, among them many that are also the header of something else.
INSPECTOR_NAMES = [
    *("JK", "MR", "SD", "MM", "DB", "ID", "NO", "SN", "Max", "Min", "Mean", "Total", "Len", "Sig", "Smith"),
    *("A", "B", "C", "N", "X", "Y", "P1", "P2", "Insp2", "Insp3", "Test A", "Test B", "Second look", "101"),
    *("Result", "signal", "Amplitude", "Notes", "Temperature", "Probe", "Operator", "Index", "Noise", "Gain"),
]
SIZE_NAMES = ["size", "size (mm)", "Crack length", "CRK LEN (MM)", "a", "x", "mm", "depth_mm", "Riss", "DIM1"]
FLAW_NAMES = ["flaw", "Flaw ID", "site", "ID", "CRK NO", "Tag", "Nummer"]
WHO_NAMES = ["inspector", "Operator", "Who", "Prüfer", "probe", "By", "Kit"]
OTHER_NAMES = [
    "Temp",
    "RH",
    "Lot",
    "Shift",
    "P9",
    "Q",
    "SD",
    "Avg",
    "Max",
    "Qty",
    "Flag",
    "Cleaned",
    "Peak2",
    "t",
]
CALL_WORDS = [
    ("1", "0"),
    ("hit", "miss"),
    ("Y", "N"),
    ("Detected", "Not detected"),
    ("+", "-"),
    ("TRUE", "FALSE"),
]
LAYOUTS = ["wide", "long", "long without names", "stacked", "transposed", "blocks"]

_THRESHOLD = 40  # also the signal that a flaw of size 1 gives to an inspector of skill 1
_NOISE_AS_A_SIZE = 0.15


@dataclass(frozen=True)
class Study:
    sizes: list  # 0 for an unflawed site
    readings: list  # for each inspector: a signal, or whether it was a hit, at each site

    @classmethod
    def simulated(cls, seed, flaws, inspectors, has_signals, unflawed=0):
        chance = random.Random(seed)
        # From 0.4 to 4, about evenly on a logarithmic scale.
        sizes = [round(0.4 * 10 ** ((at + chance.random() / 2) / flaws), 3) for at in range(flaws)]
        sizes += [0] * unflawed
        readings = []
        for _ in range(inspectors):
            skill = chance.uniform(0.5, 1.2)
            scatter = 0.2 if has_signals else 0.4
            means = [_THRESHOLD * skill * (size or _NOISE_AS_A_SIZE) for size in sizes]
            signals = [mean * math.exp(chance.gauss(0, scatter)) for mean in means]
            if has_signals:
                readings.append([round(signal, 1) for signal in signals])
            else:
                readings.append([signal > _THRESHOLD for signal in signals])
        return cls(sizes, readings)

    @property
    def has_signals(self):
        return isinstance(self.readings[0][0], float)

    @property
    def content(self):
        """Gives each flaw's size with all its readings. Every result of a curve follows from that."""
        rows = zip(self.sizes, *self.readings, strict=True)
        return Counter((size, *sorted(map(float, readings))) for size, *readings in rows if size)


def content_of(table):
    """Gives of a table what `Study.content` gives of a study."""
    by_site = defaultdict(list)
    for inspection in table.inspections:
        for reading in inspection.readings:
            if reading.gain_db is not None:
                continue
            if reading.outcome == Outcome.SIGNAL:
                by_site[reading.site].append(reading.signal)
            elif reading.outcome in (Outcome.HIT, Outcome.MISS):
                by_site[reading.site].append(float(reading.outcome == Outcome.HIT))
    return Counter(
        (table.sites[at].size, *sorted(own)) for at, own in by_site.items() if table.sites[at].flawed
    )


def unrelated_column(kind, chance, sizes, signals):
    """`signals` holds each row's signals, for the summaries."""
    count = len(sizes)
    scale = chance.choice([0.5, 30, 80, 2000])
    makers = {
        "numbers": lambda: [round(chance.uniform(0.2, 1) * scale, 2) for _ in sizes],
        "whole numbers": lambda: [chance.randint(1, 90) for _ in sizes],
        "few numbers": lambda: [chance.randint(1, 3) for _ in sizes],
        "constant": lambda: [scale] * count,
        "lots": lambda: [f"L{chance.randint(1, 3)}" for _ in sizes],
        "yes or no": lambda: [chance.choice(["yes", "no"]) for _ in sizes],
        "ones and zeros": lambda: [chance.randint(0, 1) for _ in sizes],
        "row numbers": lambda: list(range(1, count + 1)),
        "clock": lambda: [round(10 + 2.5 * at + 2 * chance.random(), 1) for at in range(count)],
        "days": lambda: [dt.date(2026, 3, 2 + at * 3 // count) for at in range(count)],
        "remarks": lambda: [chance.choice(["", "", "", "read twice", "dirty"]) for _ in sizes],
        "size in mils": lambda: [round(size / 0.0254, 1) for size in sizes],
        "mean": lambda: [round(statistics.fmean(row), 2) for row in signals],
        "deviation": lambda: [round(statistics.stdev(row), 2) for row in signals],
    }
    if kind in ("mean", "deviation") and len(signals[0]) < 2:
        kind = "numbers"
    return makers[kind]()


UNRELATED_KINDS = [
    *("numbers", "whole numbers", "few numbers", "constant", "lots", "yes or no", "ones and zeros"),
    *("row numbers", "clock", "days", "remarks", "size in mils", "mean", "deviation"),
]


def disguised(study, seed, layout, size_name, inspector_names, unrelated):
    """Writes the study as a file. `unrelated` has the kind of each further column, by its header."""
    chance = random.Random(seed)
    hit, miss = chance.choice(CALL_WORDS)
    order = list(range(len(study.sizes)))
    if chance.random() < 0.5:
        chance.shuffle(order)
    sizes = [study.sizes[at] for at in order]
    names = [f"F{at + 1}" for at in order]
    numbers = [[own[at] for at in order] for own in study.readings]
    cells = numbers
    if not study.has_signals:
        words = {True: hit, False: miss}
        cells = [[words[found] for found in own] for own in numbers]

    # A column is a header with its values.
    if layout == "blocks":
        columns = []
        for own in cells:
            columns += [(size_name, sizes), (inspector_names[0], own)]
        return _written(chance, columns, transposed=False)
    if layout in ("wide", "transposed"):
        columns = [(size_name, sizes), *zip(inspector_names, cells, strict=False)]
        flaw_names = (chance.choice(FLAW_NAMES), names)
        if chance.randint(0, 1):
            columns.append(flaw_names)
        signals = list(zip(*numbers, strict=True))
    else:
        inspectors = "ABCD"[: len(cells)]
        sizes *= len(inspectors)
        columns = [(size_name, sizes), (inspector_names[0], list(chain.from_iterable(cells)))]
        if layout != "stacked":
            who = sorted(inspectors * len(order))
            columns.append((chance.choice(WHO_NAMES), who))
        if layout == "long":
            columns.append((chance.choice(FLAW_NAMES), names * len(inspectors)))
        signals = [[0]] * len(sizes)  # with one signal a row, there is nothing to summarize
    for header, kind in unrelated.items():
        columns.append((header, unrelated_column(kind, chance, sizes, signals)))
    chance.shuffle(columns)
    return _written(chance, columns, transposed=layout == "transposed")


def _written(chance, columns, transposed):
    lines = [[header, *values] for header, values in columns]
    rows = lines if transposed else list(zip(*lines, strict=True))
    if chance.random() < 0.3:
        rows = [list(map(_with_decimal_comma, row)) for row in rows]
        return files.delimited(rows, ";")
    return files.delimited(rows, chance.choice(",\t"))


def _with_decimal_comma(cell):
    if isinstance(cell, float):
        return str(cell).replace(".", ",")
    return cell
