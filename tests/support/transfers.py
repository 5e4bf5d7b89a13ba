"""Studies of cracks and notches for the method transfer. Their scatter is as normal as it can be."""

import math
from typing import NamedTuple

import numpy as np

from tests.support.data import analyse, csv_of, normal

HEADER = "site,size (mm),flaw type,geometry,signal"
THRESHOLD = 8


class Flaws(NamedTuple):
    """ln(signal) is the level, plus the slope times ln(size), plus the scatter."""

    flaw_type: str
    geometry: str
    level: float
    sd: float
    count: int = 20
    slope: float = 1.0
    smallest: float = 0.3
    largest: float = 3.0

    def rows(self):
        sizes = np.geomspace(self.smallest, self.largest, self.count)
        errors = np.random.default_rng(self.count).permutation(normal(self.count, 0, 1))
        if self.count > 2 and self.largest > self.smallest:
            # With no trend left in the errors, the fitted line is exactly the stated one.
            errors -= np.polyval(np.polyfit(np.log(sizes), errors, 1), np.log(sizes))
            errors /= errors.std()
        signals = np.exp(self.level + self.slope * np.log(sizes) + self.sd * errors)
        return [
            (f"{self.flaw_type} {self.geometry} {number}", size, self.flaw_type, self.geometry, signal)
            for number, (size, signal) in enumerate(zip(sizes.tolist(), signals.tolist(), strict=True))
        ]


CRACKS = Flaws("crack", "coupon", 2.6, 0.2, count=40)
COUPON_NOTCHES = Flaws("notch", "coupon", 3.0, 0.09)
PART_NOTCHES = Flaws("notch", "part", 2.7, 0.15)
# What the three imply. The part adds a scatter of 0.12.
REAL_CRACKS = Flaws("crack", "part", 2.3, math.hypot(0.2, 0.12), count=10)


def unflawed(geometry="part", mean=3, count=40):
    signals = normal(count, mean, mean / 10)
    return [(f"U {geometry} {number}", 0, "", geometry, signal) for number, signal in enumerate(signals)]


def rows_of(cracks=CRACKS, in_coupons=COUPON_NOTCHES, in_part=PART_NOTCHES, real=None):
    rows = []
    for flaws in (cracks, in_coupons, in_part, real):
        if flaws:
            rows += flaws.rows()
    return rows


def transfer(rows=None, header=HEADER, **parameters):
    """Analyses the rows, or else the usual study, with few draws for speed."""
    text = csv_of(header, rows_of() if rows is None else rows)
    return analyse("transfer", text, **{"threshold": THRESHOLD, "replicates": 999, **parameters})
