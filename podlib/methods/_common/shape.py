"""What kind of study a table looks like, for choosing the method to offer first."""

from dataclasses import dataclass

import numpy as np

from podlib.reading import Table

# Largest over smallest of the middle half of the flaws, so that a few larger flaws do not make it a curve.
ONE_SIZE = 1.25


@dataclass(frozen=True)
class Shape:
    flaws: int
    unflawed: int
    sizes: int  # how many different ones
    one_size: bool
    has_signals: bool
    has_calls: bool

    @classmethod
    def of(cls, table: Table) -> "Shape":
        readings = [r for i in table.inspections for r in i.readings if r.outcome != "not_inspected"]
        sites = [table.sites[index] for index in {reading.site for reading in readings}]
        flaws, sizes = sum(site.flawed for site in sites), [site.size for site in sites if site.size]
        low, high = np.quantile(sizes, [0.25, 0.75]) if sizes else (1, 1)
        kinds = {reading.outcome.has_signal for reading in readings}
        return cls(
            flaws,
            len(sites) - flaws,
            len(set(sizes)),
            bool(high <= ONE_SIZE * low),
            True in kinds,
            False in kinds,
        )
