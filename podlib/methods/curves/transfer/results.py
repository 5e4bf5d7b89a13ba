"""The results of a transfer."""

from podlib.methods._common.failures import Failure
from podlib.methods._common.noise_models import FittedDistribution
from podlib.methods.curves._common.results import CurveExclusion, CurveSizesAtPod
from podlib.methods.results import Results
from podlib.reports.description import Verdict


class TransferCell(Results):
    """The readings of one kind of flaw in one kind of specimen, and their line on the transformed scales."""

    flaws: int
    """The number of flaws."""
    readings: int
    """The number of readings."""
    censored: int
    """How many of the readings are censored."""
    size_min: float
    """The smallest flaw, in the size unit."""
    size_max: float
    """The largest flaw, in the size unit."""
    intercept: float | None
    """The intercept of their own line. It is None where no line could be fitted."""
    slope: float | None
    """Its slope. It is None without a line."""
    residual_sd: float | None
    """The scatter about it, by maximum likelihood. It is None without a line."""
    error_share: float | None
    """This line's share of the error of the transfer, as a fraction. Cracks in the part have none."""


class EquivalentNotch(Results):
    """The notch whose typical signal is that of a crack of `crack_size`."""

    size: float
    """Its size, in the size unit."""
    lower: float | None
    """The lower end of its two-sided confidence interval. It is None where the data sets no such limit."""
    upper: float | None
    """The upper end. It is None where the data sets no such limit."""
    signal: float | None
    """The typical signal of both, in the signal unit."""
    is_extrapolated: bool
    """Whether the notch or the crack lies beyond those tested."""


class TransferTest(Results):
    """The tests of the assumption, on real cracks in the part. Each p-value is one-sided."""

    rejected: bool
    """Whether the real cracks respond less or scatter more than the transfer says, beyond chance."""
    weaker_p: float
    """Of their signals being weaker on average."""
    weaker_at_size_p: float | None
    """Of their own line being lower near a90. It is None with fewer than three cracks, or one size."""
    more_scatter_p: float | None
    """Of their scatter being larger. It is None with one crack."""
    stronger_p: float
    """Of their signals being stronger on average, which is the safe side."""


class TransferResults(Results):
    """What a transfer shows of cracks in the part. Sizes are in the size unit."""

    verdict: Verdict | None
    """Whether the bound meets the required size. It is None without one, unless something blocks."""
    failure: Failure | None
    """Whether a failure shows the inspection to be inadequate. It is None unless the verdict is fail."""
    size_unit: str | None
    """The unit of flaw size. It is None where none was given."""
    threshold: float | None
    """The decision threshold, as it was given or found. It is None where there is none."""
    threshold_for_target: float | None
    """The highest threshold that meets the required size. It is None where there is no such threshold."""
    a50: float | None
    """The crack that is found half of the time. It is None without a curve."""
    a90: float | None
    """The crack that is found 90% of the time. It is None without a curve."""
    a90_95: float | None
    """The upper 95% confidence bound on a90. It is None where the data gives none."""
    a_pod: float | None
    """The crack that is found with the required POD. It is None without a curve."""
    a_pod_upper: float | None
    """Its upper bound at the chosen confidence. It is None where the data gives none."""
    supported_size: float | None
    """The smallest size that a review may claim. It is None where real cracks reject the assumption."""
    by_pod: tuple[CurveSizesAtPod, ...]
    """The sizes at several PODs, the lowest first. It is empty without a curve."""
    coupon_a90: float | None
    """The a90 of cracks in coupons, with nothing carried over. It is None without a curve."""
    coupon_a90_95: float | None
    """Its upper 95% confidence bound. It is None where the data gives none."""
    intercept: float | None
    """The intercept of the transferred line, on the transformed scales. It is None without that line."""
    slope: float | None
    """Its slope. It is None without that line."""
    residual_sd: float | None
    """The scatter about it, with what the part and the inspectors add. It is None without that line."""
    added_sd: float | None
    """The scatter that the part adds. It is 0 where the part seems to remove some, and None without lines."""
    inspector_sd: float | None
    """The scatter between inspectors. It is None where the bound holds only for those who were tested."""
    cells: dict[str, TransferCell]
    """Under crack_coupon, notch_coupon and notch_part, and under crack_part where there are such cracks."""
    assumption_test: TransferTest | None
    """The tests on real cracks in the part. It is None without them."""
    crack_size: float | None
    """The crack that the notches match. It is None without a stated size, a required size or a bound."""
    notch_in_coupon: EquivalentNotch | None
    """The notch in a coupon that responds like that crack in the part. It is None where there is none."""
    notch_in_part: EquivalentNotch | None
    """The notch in the part that responds like that crack in the part. It is None where there is none."""
    notch_for_coupon_crack: EquivalentNotch | None
    """The notch in a coupon that responds like that crack in a coupon. It is None where there is none."""
    n_unflawed: int
    """The number of unflawed sites in the part."""
    false_calls: int | None
    """The number of false calls at them. It is None without such sites or a threshold."""
    pof: float | None
    """The probability of a false call in the part. It is None without unflawed sites or a threshold."""
    pof_upper: float | None
    """Its upper confidence bound. It is None without unflawed sites or a threshold."""
    noise_distribution: FittedDistribution | None
    """The distribution that gave the POF. It is None where none could be fitted to the noise."""
    excluded: tuple[CurveExclusion, ...]
    """The readings that the user left out."""
