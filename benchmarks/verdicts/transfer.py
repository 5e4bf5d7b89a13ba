"""Transfers to a part in which the true a90 of cracks is 1 mm."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy import special

import podlib
from benchmarks.verdicts.trial import Columns, Rate, Trial, passes, passes_with_no_warning
from podlib.stats.arrays import Floats

A90 = 1.0
Z90 = float(special.ndtri(0.9))
DECIBELS_PER_NEPER = 20 / math.log(10)
UNFLAWED_SITES = 40


@dataclass(frozen=True)
class Effect:
    """What is added to the transformed signal: a line in the transformed size, and scatter."""

    shift: float
    slope: float
    sd: float


@dataclass(frozen=True)
class Flaws:
    count: int
    smallest: float = 0.4
    largest: float = 4.0


@dataclass(frozen=True)
class Truth:
    """A notch in a coupon has the first effect. A crack adds the second, and the part adds the third."""

    notch: Effect = Effect(3.0, 1.0, 0.08)
    crack: Effect = Effect(-0.4, 0.0, 0.2)
    part: Effect = Effect(-0.3, 0.0, 0.1)
    cracks: Flaws = Flaws(40)
    notches_in_coupons: Flaws = Flaws(20)
    notches_in_part: Flaws = Flaws(20)
    real_cracks: Flaws = Flaws(0)
    unforeseen: Effect = Effect(0.0, 0.0, 0.0)  # what only real cracks in the part have
    inspectors: int = 1
    inspector_sd: float = 0.0
    repeat_sd: float = 0.0
    unflawed: int = 0
    header: str = "signal"
    to_signal: Callable[[Floats], Floats] = np.exp
    transform_size: Callable[[Floats], Floats] = np.log  # it must give 0 at the true a90

    @property
    def threshold(self) -> float:
        effects = (self.notch, self.crack, self.part)
        sd = math.hypot(*(effect.sd for effect in effects), self.inspector_sd, self.repeat_sd)
        return float(self.to_signal(np.array(sum(effect.shift for effect in effects) - Z90 * sd)))

    def draw(self, random: Generator) -> Columns:
        cells = [
            ("crack", "coupon", self.cracks, [self.notch, self.crack]),
            ("notch", "coupon", self.notches_in_coupons, [self.notch]),
            ("notch", "part", self.notches_in_part, [self.notch, self.part]),
            ("crack", "part", self.real_cracks, [self.notch, self.crack, self.part, self.unforeseen]),
        ]
        offsets = random.normal(0, self.inspector_sd, self.inspectors)
        rows = []
        for flaw_type, geometry, flaws, effects in cells:
            sizes = np.geomspace(flaws.smallest, flaws.largest, flaws.count)
            x = self.transform_size(sizes)
            levels = np.sum([random.normal(each.shift + each.slope * x, each.sd) for each in effects], axis=0)
            for inspector, offset in enumerate(offsets):
                signals = self.to_signal(random.normal(levels + offset, self.repeat_sd))
                for number, (size, signal) in enumerate(zip(sizes, signals, strict=True)):
                    site = f"{flaw_type} {geometry} {number}"
                    rows.append((site, size, flaw_type, geometry, f"I{inspector}", signal))
        for number, ratio in enumerate(random.lognormal(-1.3, 0.2, self.unflawed)):
            rows.append((f"unflawed {number}", 0.0, "", "part", "I0", ratio * self.threshold))
        headers = ("site", "size (mm)", "flaw type", "geometry", "inspector", self.header)
        return dict(zip(headers, map(list, zip(*rows, strict=True)), strict=True))


def _holds(analysis: podlib.Analysis[Any]) -> bool:
    """A bound that does not exist claims nothing, and the next rate counts it."""
    return bool((analysis.results.a90_95 or math.inf) >= A90)


def _is_near(analysis: podlib.Analysis[Any]) -> bool:
    return bool((analysis.results.a90_95 or math.inf) <= 1.3 * A90)


def _is_rejected(analysis: podlib.Analysis[Any]) -> bool:
    return bool(analysis.results.assumption_test.rejected)


def _notch_is_within_limits(analysis: podlib.Analysis[Any]) -> bool:
    """Under the usual truth, a crack of 1 mm in the part responds like a notch of e^−0.7 mm in a coupon."""
    notch = analysis.results.notch_in_coupon
    return bool(notch.lower <= math.exp(USUAL.crack.shift + USUAL.part.shift) <= notch.upper)


def _trial(name: str, truth: Truth, *rates: Rate, in_tests: int = 0, **options: Any) -> Trial:
    chosen: Mapping[str, Any] = {"threshold": truth.threshold, "replicates": 1999, **options}
    return Trial("transfer", name, truth.draw, chosen, rates or BOUND, in_tests)


BOUND = (Rate("the bound holds", _holds, at_least=0.95), Rate("it is within 1.3 × a90", _is_near))
USUAL = Truth()
FEW = Flaws(5)
WITH_REAL_CRACKS = replace(USUAL, real_cracks=Flaws(8))
OFTEN_REJECTED = Rate("the assumption is rejected", _is_rejected, at_least=0.8)

TRIALS = [
    _trial(
        "40 cracks, and 20 notches in each",
        USUAL,
        *BOUND,
        Rate("it passes at the limit", passes, at_most=0.05),
        Rate("the notch's limits hold", _notch_is_within_limits, at_least=0.95),
        target_size=A90,
    ),
    _trial(
        "the three lines have different slopes",
        replace(USUAL, crack=Effect(-0.4, 0.4, 0.2), part=Effect(-0.3, -0.25, 0.1)),
    ),
    _trial("5 notches in each", replace(USUAL, notches_in_coupons=FEW, notches_in_part=FEW)),
    _trial("the part adds no scatter", replace(USUAL, part=Effect(-0.3, 0.0, 0.0))),
    _trial(
        "the part adds most of the scatter; 8 notches in it",
        replace(USUAL, crack=Effect(-0.4, 0.0, 0.05), part=Effect(-0.3, 0.0, 0.3), notches_in_part=Flaws(8)),
    ),
    _trial("the notches in the part are 2 to 4 mm", replace(USUAL, notches_in_part=Flaws(12, smallest=2))),
    _trial("a third of the signals are censored", USUAL, signal_min=7, signal_max=36),
    _trial("4 readings of each flaw", replace(USUAL, inspectors=4, repeat_sd=0.12), holds_for="these"),
    _trial("3 inspectors who differ by 15%", replace(USUAL, inspectors=3, inspector_sd=0.15, repeat_sd=0.08)),
    _trial(
        "6 such inspectors, censored",
        replace(USUAL, inspectors=6, inspector_sd=0.15, repeat_sd=0.08),
        signal_min=6,
        signal_max=45,
    ),
    _trial(
        "decibels",
        replace(USUAL, header="signal (dB)", to_signal=lambda level: DECIBELS_PER_NEPER * level - 40),
    ),
    _trial(
        "linear size and signal",
        replace(USUAL, to_signal=lambda level: 10 * level, transform_size=lambda size: size - A90),
        size_transform="none",
        signal_transform="none",
    ),
    _trial(
        "ample margin: 1.6 × a90",
        replace(USUAL, unflawed=UNFLAWED_SITES),
        Rate("it passes with no warning", passes_with_no_warning, at_least=0.88),
        target_size=1.6 * A90,
    ),
    _trial(
        "8 real cracks that agree",
        WITH_REAL_CRACKS,
        Rate("the assumption is rejected", _is_rejected, at_most=0.05),
    ),
    _trial(
        "8 real cracks that give 30% less",
        replace(WITH_REAL_CRACKS, unforeseen=Effect(math.log(0.7), 0.0, 0.0)),
        OFTEN_REJECTED,
    ),
    _trial(
        "8 real cracks with 2.5 times the scatter",
        replace(WITH_REAL_CRACKS, unforeseen=Effect(0.0, 0.0, 0.545)),
        OFTEN_REJECTED,
    ),
]
