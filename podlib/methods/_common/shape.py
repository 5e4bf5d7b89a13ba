"""What kind of study a table looks like, for choosing the method to offer first."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from podlib.reading.table import Outcome, Table

# Flaws count as being of one size while the largest is at most this many times the smallest.
ONE_SIZE = 1.25


@dataclass(frozen=True)
class Shape:
    """The sites of a table that were inspected, and the kinds of reading that they gave."""

    flaws: int
    unflawed: int
    sizes: int  # how many different ones
    one_size: bool
    has_signals: bool
    has_calls: bool  # hits and misses

    @classmethod
    def of(cls, table: Table) -> Self:
        not_inspected = Outcome.NOT_INSPECTED  # looked up once, since a member of an enum is slow to reach
        readings = []
        for inspection in table.inspections:
            readings += [reading for reading in inspection.readings if reading.outcome is not not_inspected]

        site_numbers = {reading.site for reading in readings}
        sites = [table.sites[number] for number in site_numbers]
        flaws = [site for site in sites if site.flawed]
        sizes = [site.size for site in sites if site.size]
        outcomes = {reading.outcome for reading in readings}
        return cls(
            flaws=len(flaws),
            unflawed=len(sites) - len(flaws),
            sizes=len(set(sizes)),
            one_size=_is_mostly_one_size(sizes),
            has_signals=any(outcome.has_signal for outcome in outcomes),
            has_calls=any(not outcome.has_signal for outcome in outcomes),
        )


def _is_mostly_one_size(sizes: list[float]) -> bool:
    if not sizes:
        return True
    # Only the middle half counts, so that a few larger flaws do not make a demonstration look like a curve.
    lower_quartile, upper_quartile = np.quantile(sizes, [0.25, 0.75])
    return bool(upper_quartile <= ONE_SIZE * lower_quartile)
