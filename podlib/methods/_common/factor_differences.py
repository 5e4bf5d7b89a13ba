"""Tests every factor of the readings and of their inspections, and gives those whose levels differ."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from podlib.methods._common.departures import FALSE_ALARMS
from podlib.methods._common.factor_levels import INSPECTOR, NOT_STATED, Levels
from podlib.methods._common.observations import Observation, Observations
from podlib.reading import Table
from podlib.stats.anova import numbered
from podlib.stats.arrays import Flags, Floats, Indices
from podlib.stats.levels import Contrast, LevelTest, Responses
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.scales import Scale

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
    # A factor that the analysis models, and the group of like values that each reading is in.
    predictor: str = ""
    strata: Indices | None = None

    @cached_property
    def hits(self) -> Flags:
        return self.flaws.indications(self.threshold)

    @cached_property
    def sizes(self) -> Floats | None:
        """Gives the flaw size of each reading, or None if any flaw has no size."""
        sizes = np.array([observation.site.size for observation in self.flaws.readings], dtype=float)
        if np.isnan(sizes).any():
            return None
        return sizes

    def spans(self, ratio: float) -> bool:
        """Tells whether the largest flaw is more than so many times the smallest."""
        if self.sizes is None:
            return False
        return bool(self.sizes.max() > ratio * self.sizes.min())

    @cached_property
    def working_sizes(self) -> Floats | None:
        """Gives the sizes on the scale of the analysis, or None where a test cannot allow for size."""
        if self.sizes is None or not self.spans(_SAME_SIZE):
            return None
        scale = self.size_scale
        if scale is None:
            scale = Scale.of("log", self.sizes)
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
        """Tells of each reading whether it is on the weaker side."""
        is_singled_out = np.asarray(self.level == self.contrast.level)
        if self.contrast.shift < 0:
            return is_singled_out
        return ~is_singled_out

    def names(self, readings: Flags) -> list[str]:
        """Lists the levels at which the chosen readings were taken."""
        numbers = np.unique(self.level[readings])
        return sorted(self.levels[number] for number in numbers)


def find_differences(pooled: Pooled) -> list[Difference]:
    """Finds the factors that matter, with Bonferroni's correction. The most certain comes first."""
    levels = Levels(pooled.table)
    factors = _factors_to_test(pooled, levels)
    if not factors:
        return []

    test = LevelTest(_responses(pooled))
    significance = FALSE_ALARMS / len(factors)
    tested = []
    for factor in factors:
        of_each_reading = [levels.at(factor, each) or NOT_STATED for each in pooled.flaws.readings]
        names, level = numbered(of_each_reading)
        contrast = test.most_different(level, significance)
        if contrast is not None:
            tested.append(Difference(factor, list(names), level, contrast, contrast.p))

    # Only the factors that could be tested count in the correction.
    corrected = [replace(difference, p=difference.p * len(tested)) for difference in tested]
    significant = [difference for difference in corrected if difference.p < FALSE_ALARMS]
    return sorted(significant, key=lambda difference: difference.p)


def _factors_to_test(pooled: Pooled, levels: Levels) -> list[str]:
    if not pooled.pools_inspections:
        return list(levels.of_readings)
    # Each method judges the inspectors itself.
    return [name for name in levels.groupings if name not in (INSPECTOR, pooled.predictor)]


def _responses(pooled: Pooled) -> Responses:
    flaws = pooled.flaws
    inspector = _inspector_numbers(flaws.readings)
    if pooled.strata is not None:
        # The test gives each inspector a shift. Here each gets one in every stratum.
        _, crossed = np.unique(inspector * (pooled.strata.max() + 1) + pooled.strata, return_inverse=True)
        inspector = (
            crossed if crossed.max() < _MOST_INSPECTORS else np.unique(pooled.strata, return_inverse=True)[1]
        )
    if pooled.signal_scale is None:
        # A hit is a response somewhere above the threshold, and a miss is one below it.
        calls = np.where(pooled.hits, ABOVE, BELOW)
        return Responses(pooled.working_sizes, None, calls, flaws.site_numbers, inspector)
    signals = pooled.signal_scale.forward(flaws.levels)
    return Responses(pooled.working_sizes, signals, flaws.sides, flaws.site_numbers, inspector)


def _inspector_numbers(readings: Sequence[Observation]) -> Indices:
    inspectors, numbers = numbered([observation.inspection.inspector for observation in readings])
    if len(inspectors) > _MOST_INSPECTORS:
        return np.zeros_like(numbers)
    return numbers
