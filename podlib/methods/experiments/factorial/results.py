"""The results of a factorial analysis."""

from collections.abc import Mapping
from typing import Literal

from podlib.methods.experiments._common.results import AnovaEffect
from podlib.methods.results import Results

# The parameters of a POD curve whose variation between runs is analysed.
Response = Literal["a50", "mu", "sigma"]


class FactorialJointTest(Results):
    """Wilks' test of an effect on a50 and sigma together. All is None where it cannot be made."""

    wilks_lambda: float | None
    """Wilks' lambda. The smaller it is, the more the source explains."""
    f: float | None
    """Its F statistic."""
    p: float | None
    """Its p-value."""


class FactorialMean(Results):
    """The mean of a curve parameter at one level of a factor."""

    mean: float
    """The mean, adjusted for the other factors."""
    group: str | None
    """Letters that it shares with the levels from which it does not differ. It is None without a test."""


class FactorialRun(Results):
    """One run of the experiment, with its curve."""

    levels: Mapping[str, str]
    """The level of each factor, by the factor's name."""
    a50: float
    """The size that is found half of the time, in the size unit."""
    mu: float
    """The location of the curve, on the transformed scale of size."""
    sigma: float
    """The width of the curve, on the transformed scale of size."""


class FactorialResults(Results):
    """Which factors of an experiment move the POD curve. A source is a factor, or two as "probe × lot"."""

    verdict: None
    """Always None, because a factorial analysis neither passes nor fails."""
    anova: Mapping[Response, Mapping[str, AnovaEffect]]
    """The analysis of variance, by curve parameter and then by source."""
    error_df: int
    """The degrees of freedom that are left for the error."""
    error_variance: Mapping[Response, float | None]
    """The variance of the error, by curve parameter. It is None where the runs leave no scatter."""
    manova: Mapping[str, FactorialJointTest]
    """The test of a50 and sigma together, by source."""
    means: Mapping[Response, Mapping[str, Mapping[str, FactorialMean]]]
    """The means, by curve parameter, then by factor and then by level."""
    components: Mapping[Response, Mapping[str, float | None]]
    """The components of variance, by curve parameter and then by source. They are None where the error is."""
    runs: tuple[FactorialRun, ...]
    """The runs that were analysed."""
    size_unit: str | None
    """The unit of flaw sizes. It is None where the data names none."""
