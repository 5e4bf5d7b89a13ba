"""The results that a predictor, or the square of size, adds to a curve."""

from collections.abc import Mapping
from typing import Literal

from podlib.methods.curves._common.results import CurveResults, CurveSizes
from podlib.methods.results import Results
from podlib.stats.curve import AnyBound


class CurveLevel(CurveSizes):
    """The curve of one level of the predictor, or at one value of a predictor that is a number.

    Each figure is None where the level has no curve.
    """

    a50: float | None
    """The size that is found half of the time, in the size unit."""
    a90: float | None
    """The size that is found 90% of the time, in the size unit."""
    a90_95: float | None
    """The upper 95% confidence bound on a90, in the size unit."""
    supported_size: float | None
    """The largest of a_pod_upper and the bounds that must confirm it."""
    bounds: Mapping[AnyBound, float | None]
    """The bound on a_pod by each definition."""
    intercept: float | None
    """The intercept, on the transformed scales."""
    intercept_se: float | None
    """Its standard error."""
    slope: float | None
    """The coefficient of the transformed size."""
    slope_se: float | None
    """Its standard error."""
    square: float | None
    """The coefficient of the square of the transformed size. It is None for a straight line."""
    square_se: float | None
    """Its standard error."""
    slope_p: float | None
    """The p-value of the terms in size."""
    n_flaws: int
    """The number of its flaws. Every value of a number has all the flaws."""
    sizes_tested: tuple[float, float] | None
    """The smallest and the largest of them, in the size unit. It is None where it has none."""


class CurvePredictor(Results):
    """The predictor, and the test of whether it matters."""

    name: str
    """Its column, in lower case."""
    kind: Literal["levels", "number"]
    """What the column was taken to hold."""
    worst_level: str | None
    """The key in `levels` with no bound, or else with the largest. It is None without a threshold."""
    likelihood_ratio: float | None
    """Twice the gain in log-likelihood over one curve for all readings. It is None where a fit fails."""
    df: int | None
    """The number of coefficients that the predictor adds. It is None where the ratio is."""
    p: float | None
    """The p-value of that ratio. It is None where the ratio is."""
    values_tested: tuple[float, float] | None
    """The lowest and the highest value of a number. It is None for levels."""
    coefficient: float | None
    """What one unit of a number adds to the transformed signal, or to the link. It is None for levels."""
    coefficient_se: float | None
    """Its standard error. It is None where the coefficient is."""
    equal_scatter_p: float | None
    """The p-value of Bartlett's test between the signals of levels. It is None without such a test."""


class ExtendedResults(CurveResults):
    """With a predictor, each size is the largest that any level has, and the coefficients are the worst's."""

    predictor: CurvePredictor | None = None
    """The predictor. The key is absent unless a predictor or a degree of 2 was chosen."""
    levels: Mapping[str, CurveLevel] = {}
    """The curve of each level, or at each value of a number, by its name. It is empty without a predictor."""
    square: float | None = None
    """The coefficient of the square of the transformed size. It is None for a straight line."""
    square_se: float | None = None
    """The standard error of that coefficient. It is None where the coefficient is."""
    square_p: float | None = None
    """The p-value of the squares, by the likelihood ratio. It is None for a straight line."""
