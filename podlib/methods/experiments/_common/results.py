"""The parts of results that several comparisons have."""

from typing import Self

from podlib.methods.results import Results
from podlib.stats.anova import Effect


class AnovaEffect(Results):
    """One row of an analysis of variance."""

    df: int
    """Its degrees of freedom."""
    sum_of_squares: float
    """Its sum of squares, of type III."""
    f: float | None
    """The F statistic. It is None where nothing is left from which to estimate the error."""
    p: float | None
    """The p-value. It is None where the F statistic is."""

    @classmethod
    def of(cls, effect: Effect) -> Self:
        return cls(df=effect.df, sum_of_squares=effect.sum_of_squares, f=effect.f, p=effect.p)
