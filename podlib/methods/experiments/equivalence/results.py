"""The results of a test of equivalence. Every ratio is the candidate's signal over the baseline's."""

from collections.abc import Mapping
from typing import Literal

from podlib.methods._common.failures import Failure
from podlib.methods.experiments._common.results import AnovaEffect
from podlib.methods.results import Results
from podlib.reports.description import Verdict


class EquivalenceRatio(Results):
    """A ratio of the candidate's signal to the baseline's, with its confidence interval."""

    estimate: float
    """The geometric mean of the ratios."""
    lower: float
    """The lower end of its interval."""
    upper: float
    """The upper end of its interval."""


class EquivalenceEnds(Results):
    """The ratio at each end of the flaw sizes. Both are absent without five sized flaws of varied size."""

    smallest: EquivalenceRatio | None = None
    """The ratio at the smallest flaw."""
    largest: EquivalenceRatio | None = None
    """The ratio at the largest flaw."""


class EquivalenceAtThreshold(Results):
    """The a90 of the baseline and of the candidate at one decision threshold."""

    threshold: float
    """The threshold, in the signal unit."""
    a90_baseline: float | None
    """The baseline's a90, in the size unit. It is None where there is no such size."""
    a90_candidate: float | None
    """The candidate's a90, in the size unit. It is None where there is no such size."""


class EquivalenceGrowth(Results):
    """How many times as large a flaw the candidate needs. Above 1, the candidate is the worse."""

    of: Literal["a90", "weak_signal"]
    """Without an a90, it is the baseline's over the candidate's signal that nine flaws in ten exceed."""
    threshold: float | None
    """The given threshold, or else a middling one. It is None for the weak signal."""
    estimate: float | None
    """The estimated factor. It is None where the candidate has no such figure."""
    lower: float | None
    """Its lower confidence bound. It is None where the data sets none."""
    upper: float | None
    """Its upper confidence bound, which a pass needs within the margin. None where the data sets none."""


class EquivalenceResults(Results):
    """Whether a candidate gives the signals of a baseline, within a margin."""

    verdict: Verdict | None
    """It is pass only if the ratio's interval and the bound on the growth both lie within the margin."""
    failure: Failure | None = None
    """Whether a failure shows that the two differ by more than the margin. It is None unless it fails."""
    more_flaws: int | None = None
    """About how many more flaws would settle it. It is None if none are needed, or they would not help."""
    baseline: str
    """The inspection, or the level of a factor, that is in use."""
    candidate: str
    """The one that would replace it."""
    by: str
    """The factor of which the two are levels."""
    n_flaws: int
    """The number of flaws with a measured signal from both."""
    ratio: float
    """The geometric mean of each flaw's candidate signal over its baseline signal."""
    ratio_lower: float
    """The lower end of the ratio's confidence interval."""
    ratio_upper: float
    """The upper end of the ratio's confidence interval."""
    within_margin: bool
    """Whether that whole interval lies within the limits."""
    growth: EquivalenceGrowth | None = None
    """The growth of a90, with its bounds. It is None under the first rules, which set no bound on it."""
    limits: tuple[float, float]
    """The lowest and the highest ratio that the margin allows."""
    at_ends: EquivalenceEnds
    """The ratio at the smallest and at the largest flaw, from a line through the ratios."""
    noise_ratio: EquivalenceRatio | None
    """The ratio at unflawed sites. It is None where fewer than three were measured by both."""
    ancova: Mapping[str, AnovaEffect]
    """The analysis of covariance of log signal on log size, by source of variation."""
    at_threshold: EquivalenceAtThreshold | None
    """Both a90s at the given threshold. It is None without one, or unless both give a curve."""
    by_threshold: tuple[EquivalenceAtThreshold, ...]
    """Both a90s across the baseline's signals. It is empty unless both give a curve."""
    size_unit: str | None
    """The unit of flaw sizes. It is None where the data names none."""
    signal_unit: str | None
    """The unit of signals. It is None where the data names none."""
