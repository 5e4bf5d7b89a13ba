"""Tests every factor of the readings and of their inspections, and gives those whose levels differ."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from podlib.methods._common.factor_levels import INSPECTOR, NOT_STATED, Levels
from podlib.methods._common.observations import Observation, Observations
from podlib.reading import Table
from podlib.stats.anova import numbered
from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.levels import Contrast, LevelTest, Responses
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.scales import Scale

FALSE_ALARMS = 0.05  # of all factors together
_SAME_SIZE = 1.05  # largest over smallest, within which size is not allowed for
_MOST_INSPECTORS = 50  # that get a shift of their own


@dataclass(frozen=True)
class Pooled:
    """The readings of flaws that an analysis takes together, and what it takes from each."""

    table: Table
    flaws: Observations
    threshold: float | None
    signal_scale: Scale | None = None  # None where the analysis counts hits and misses
    size_scale: Scale | None = None  # None for the logarithm
    pools_inspections: bool = True  # or it judges each one alone

    @cached_property
    def hits(self) -> Flags:
        return self.flaws.indications(self.threshold)

    @cached_property
    def sizes(self) -> Floats | None:
        """None unless every flaw has one."""
        sizes = np.array([observation.site.size for observation in self.flaws.readings], dtype=float)
        return None if np.isnan(sizes).any() else sizes

    def spans(self, ratio: float) -> bool:
        """Whether the largest flaw is more than so many times the smallest."""
        return self.sizes is not None and bool(self.sizes.max() > ratio * self.sizes.min())

    @cached_property
    def working_sizes(self) -> Floats | None:
        if self.sizes is None or not self.spans(_SAME_SIZE):
            return None
        scale = self.size_scale or Scale.of("log", self.sizes)
        return scale.forward(self.sizes)


@dataclass(frozen=True)
class Difference:
    """One level of a factor against the rest. Whichever of the two is worse is the weaker."""

    factor: str
    levels: list[str]
    level: Indices  # of each reading
    contrast: Contrast
    p: float  # corrected for the number of levels and of factors

    @cached_property
    def is_weaker(self) -> Flags:
        """For each reading."""
        singled_out = self.level == self.contrast.level
        return np.asarray(singled_out if self.contrast.shift < 0 else ~singled_out)

    def names(self, readings: Flags) -> list[str]:
        return sorted(self.levels[number] for number in np.unique(self.level[readings]))


def find_differences(pooled: Pooled) -> list[Difference]:
    """The most certain comes first. The inspector is no factor here: each method judges them itself."""
    levels = Levels(pooled.table)
    candidates = levels.groupings if pooled.pools_inspections else list(levels.of_readings)
    factors = [name for name in candidates if name != INSPECTOR]
    if not factors:
        return []

    test = LevelTest(_responses(pooled))
    tested = []
    for factor in factors:
        names, level = numbered([levels.at(factor, each) or NOT_STATED for each in pooled.flaws.readings])
        if contrast := test.most_different(level, FALSE_ALARMS / len(factors)):
            tested.append((factor, list(names), level, contrast))

    # Bonferroni's correction, over the factors that could be tested.
    found = [
        Difference(factor, names, level, contrast, contrast.p * len(tested))
        for factor, names, level, contrast in tested
    ]
    return sorted((each for each in found if each.p < FALSE_ALARMS), key=lambda each: each.p)


def _responses(pooled: Pooled) -> Responses:
    flaws = pooled.flaws
    inspector = _inspector_numbers(flaws.readings)
    if pooled.signal_scale is None:
        calls = np.where(pooled.hits, ABOVE, BELOW)
        return Responses(pooled.working_sizes, None, calls, flaws.site_numbers, inspector)
    signals = pooled.signal_scale.forward(flaws.levels)
    return Responses(pooled.working_sizes, signals, flaws.sides, flaws.site_numbers, inspector)


def _inspector_numbers(readings: Sequence[Observation]) -> Indices:
    inspectors, number = numbered([observation.inspection.inspector for observation in readings])
    return number if len(inspectors) <= _MOST_INSPECTORS else np.zeros_like(number)
