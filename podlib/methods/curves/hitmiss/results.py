"""The results of a hit/miss analysis."""

from typing import Literal

from podlib.methods.curves._common.predictors.results import ExtendedResults
from podlib.methods.results import Results


class HitMissBin(Results):
    """The hits among a group of flaws of similar size."""

    smallest: float
    """The size of its smallest flaw, in the size unit."""
    largest: float
    """The size of its largest flaw, in the size unit."""
    size: float
    """The median size, in the size unit."""
    readings: int
    """The number of readings of its flaws."""
    hits: int
    """How many of those readings are hits."""
    lower: float
    """The lower end of the exact 90% interval of the share of hits."""
    upper: float
    """The upper end of that interval."""


class HitMissResults(ExtendedResults):
    """What a hit/miss curve shows. The curve is link(POD) = intercept + slope × transformed size."""

    intercept: float | None
    """The intercept of the curve. It is None where the likelihood has no maximum."""
    intercept_se: float | None
    """The standard error of the intercept. It is None where the intercept is."""
    slope: float | None
    """The slope of the curve. It is None where the likelihood has no maximum."""
    slope_se: float | None
    """The standard error of the slope. It is None where the slope is."""
    floor: float | None
    """The chance of a false call, as stated or estimated. It is None where the curve has no floor."""
    floor_se: float | None
    """The standard error of the floor. It is None unless the floor was estimated within its range."""
    ceiling: float | None
    """The POD of the largest flaws, as stated or estimated. It is None where the curve has no ceiling."""
    ceiling_se: float | None
    """The standard error of the ceiling. It is None unless the ceiling was estimated within its range."""
    curve_sd: float | None
    """Sigma times the standard deviation of the link's distribution. It is None without a curve."""
    slope_p: float | None
    """The two-sided p-value of the slope, by the likelihood ratio. It is None where the fit failed."""
    penalty: Literal["none", "firth", "prior"]
    """The penalty that was added to the likelihood."""
    hits: int
    """The number of readings of flaws that are hits."""
    repeat_divisor: float
    """The number by which the log-likelihood was divided, for repeated inspections."""
    false_calls: int | None
    """The number of calls at unflawed sites. It is None where there are none to count."""
    pof: float | None
    """The share of readings at unflawed sites that are calls. It is None where false_calls is."""
    pof_upper: float | None
    """The exact upper confidence bound on that share. It is None where false_calls is."""
    bins: tuple[HitMissBin, ...]
    """The hits in groups of flaws, the smallest flaws first."""
