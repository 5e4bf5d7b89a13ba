"""The results of a study of coverage."""

from collections.abc import Mapping
from typing import Literal

from podlib.methods.results import Results


class BoundCoverage(Results):
    """How often one kind of confidence bound holds."""

    studies: int
    """The number of simulated studies."""
    without_bound: int
    """How many of them gave no such bound. They are not counted in the coverage."""
    coverage: float | None
    """The fraction of the bounds that were at or above the true size. None if no study gave one."""
    monte_carlo_error: float | None
    """One standard error of the coverage, as a fraction. None if no study gave the bound."""
    lower: float | None
    """The lower end of an exact 95% interval for the coverage. None if no study gave the bound."""
    upper: float | None
    """The upper end of that interval. None if no study gave the bound."""
    typical_ratio: float | None
    """The geometric mean of the bound divided by the true size. None if no study gave the bound."""


class CoverageResults(BoundCoverage):
    """How often the chosen bound holds, with the same figures for every other kind of bound."""

    verdict: None
    """Always None, because a study of coverage neither passes nor fails."""
    model: Literal["ahat", "hitmiss"]
    """The method whose fitted curve was taken for the truth."""
    bounds: Mapping[str, BoundCoverage]
    """The coverage of each kind of bound that was simulated, by its name, such as `wald-curve`."""
    true_size: float
    """The flaw size at which the fitted curve has the required POD, in `size_unit`."""
    n_flaws: int
    """The number of flaws in each simulated study."""
    repeat_correlation: float | None
    """The simulated correlation of two readings of one flaw. None if each flaw was read once."""
    size_unit: str | None
    """The unit of flaw size. None if the data does not state one."""
