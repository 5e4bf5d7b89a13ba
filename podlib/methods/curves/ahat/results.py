"""The results of a signal-response analysis."""

from podlib.methods._common.noise_models import FittedDistribution
from podlib.methods._common.verdicts import ThresholdChoices
from podlib.methods.curves._common.predictors.results import ExtendedResults
from podlib.methods.curves._common.results import CurveSizes
from podlib.methods.results import Results


class AhatTest(Results):
    """A test of one assumption of the model."""

    statistic: float
    """The test's statistic."""
    p: float
    """Its p-value. One below 0.05 rejects the assumption."""
    df: tuple[int, ...]
    """Its degrees of freedom. The Anderson-Darling test has none."""


class AhatOutlier(Results):
    """A reading that the other flaws make improbable."""

    reading: str
    """Its name, as "SITE" or "SITE @ INSPECTION"."""
    t: float
    """Its studentised residual, which is positive where it reads too high."""
    p: float
    """Its p-value, with Bonferroni's correction for the number of readings."""


class AhatTests(Results):
    """The tests of a straight line with even, normal scatter (Berens, section 3.2.2)."""

    flaws: int
    """The number of flaws with no censored reading, which the first three tests use."""
    anderson_darling: AhatTest | None
    """The test of normal scatter. It is None where there are too few such flaws."""
    bartlett: AhatTest | None
    """The test of even scatter. It is None where there are too few such flaws."""
    lack_of_fit: AhatTest | None
    """The pure-error test of a straight line. It is None unless some flaws share a size."""
    curvature_p: float | None
    """The p-value of a square of size added to the line. It is None where that cannot be fitted."""
    outliers: tuple[AhatOutlier, ...]
    """The outliers, the most improbable first."""


class AhatAtThreshold(CurveSizes):
    """The flaw sizes and the false calls at one decision threshold."""

    threshold: float
    """The threshold, in the signal unit."""
    a50: float | None
    """The size that is found half of the time, in the size unit. It is None where there is no such size."""
    pof: float | None
    """The probability of a false call. It is None where no distribution was fitted to the noise."""
    pof_upper: float | None
    """Its upper confidence bound. It is None where no distribution was fitted to the noise."""


class AhatWithSizeError(CurveSizes):
    """The flaw size and its bound, if true sizes scatter about the stated ones."""

    size_error: float
    """The standard deviation of ln(true size / stated size)."""


class AhatDepths(Results):
    """The flaw lengths as depths, in the size unit. A depth is None where its length is."""

    a50: float | None
    """The depth that is found half of the time."""
    a90: float | None
    """The depth that is found 90% of the time."""
    a90_95: float | None
    """The upper 95% confidence bound on that depth."""
    a_pod: float | None
    """The depth that is found with the required POD."""
    a_pod_upper: float | None
    """The upper bound on that depth at the chosen confidence."""
    extrapolated: tuple[str, ...]
    """The names of the depths that lie beyond the flaws tested."""


class AhatResults(ExtendedResults):
    """What a signal-response curve shows. The line's figures are on the transformed scales."""

    intercept: float | None
    """The intercept of the line. It is None where no line could be fitted."""
    slope: float | None
    """The slope of the line. It is None without a line."""
    residual_sd: float | None
    """The scatter about the line; with variance components, of a flaw's mean. It is None without a line."""
    intercept_se: float | None
    """The standard error of the intercept. It is None without a line."""
    slope_se: float | None
    """The standard error of the slope. It is None without a line."""
    residual_sd_se: float | None
    """The standard error of residual_sd. It is None without a line."""
    total_sd: float | None
    """The scatter of a single reading about the line. It is None without a line."""
    repeatability_sd: float | None
    """The scatter between repeated readings of a flaw. It is None without variance components."""
    slope_p: float | None
    """The two-sided p-value of the slope. It is None without a line."""
    size_power: float | None
    """The power of the size, as stated or estimated. It is None under any other transform."""
    signal_power: float | None
    """The power of the signal, as stated or estimated. It is None under any other transform."""
    n_below: int
    """The number of readings that are censored at the recording floor."""
    n_above: int
    """The number of readings that are censored at saturation."""
    tests: AhatTests | None
    """The tests of the model's assumptions. It is None without a line."""
    pof: float | None
    """The probability of a false call at the threshold. It is None without noise or a threshold."""
    pof_upper: float | None
    """The upper confidence bound on the POF. It is None without noise or a threshold."""
    false_calls: int | None
    """The number of false calls that were seen. It is None without noise or a threshold."""
    noise_distribution: FittedDistribution | None
    """The distribution that gave the POF. It is None where none could be fitted to the noise."""
    threshold_for_target: float | None
    """The highest threshold that meets the required size. It is None where there is no such threshold."""
    threshold_by_headline: float | None = None
    """The same by the headline bound alone, which may hold less often than it says."""
    choices: ThresholdChoices | None
    """Thresholds that give both the required size and a POF within 1%. It is None where none is shown."""
    flaw_size: float | None
    """The required size, in the size unit. It is None where none was given."""
    by_threshold: tuple[AhatAtThreshold, ...]
    """The sizes and the false calls at several thresholds, the lowest first."""
    by_size_error: tuple[AhatWithSizeError, ...]
    """The sizes under several errors of sizing. It is empty without a curve on log size."""
    depths: AhatDepths | None
    """The sizes as depths. It is None without an aspect ratio."""
