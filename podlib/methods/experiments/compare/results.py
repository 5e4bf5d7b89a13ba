"""The results of a comparison of curves."""

from collections.abc import Mapping

from podlib.methods.curves._common.model import Covariance
from podlib.methods.results import Results


class ComparedCurve(Results):
    """A fitted POD curve. Every figure is None where the readings give no rising curve."""

    a50: float | None
    """The size that is found half of the time, in the size unit."""
    a90: float | None
    """The size that is found 90% of the time, in the size unit."""
    a90_95: float | None
    """The upper 95% confidence bound on a90, as MIL-HDBK-1823A defines it, in the size unit."""
    mu: float | None
    """The location of the curve, on the transformed scale of size."""
    sigma: float | None
    """The width of the curve, on the transformed scale of size."""
    covariance: Covariance | None
    """The covariance matrix of mu and sigma."""


class ComparedGroup(ComparedCurve):
    """The curve of one group of readings."""

    n_flaws: int
    """The number of flaws that the group read."""


class ComparedPair(Results):
    """The tests of whether two groups have the same curve."""

    first: str
    """The name of one group."""
    second: str
    """The name of the other."""
    t_squared: float | None
    """The handbook's T² of their mu and sigma. It is None unless both have a curve."""
    p: float | None
    """The p-value of T². It is None unless both have a curve."""
    shared_flaws: int
    """The number of flaws that both read."""
    paired_statistic: float | None
    """The score statistic of the paired test. It is None unless 10 shared flaws or more give a curve."""
    paired_p: float | None
    """The p-value of the paired test. It is None where its statistic is."""
    p_adjusted: float | None
    """The p-value of T², with Holm's correction for the number of pairs. It is None where p is."""
    paired_p_adjusted: float | None
    """The paired p-value, with Holm's correction. It is None where paired_p is."""
    a90_ratio: float | None = None
    """The second's a90 over the first's. It is None unless both have one."""
    a90_ratio_lower: float | None = None
    """The lower end of that ratio's 90% interval. It is None where the data sets none."""
    a90_ratio_upper: float | None = None
    """The upper end of that ratio's 90% interval. It is None where the data sets none."""


class CompareResults(Results):
    """Whether the POD curves of several groups of readings differ."""

    verdict: None
    """Always None, because a comparison neither passes nor fails."""
    may_pool: bool | None
    """Whether none differ and all are within the margin. None if none differ, but a group has no curve."""
    differ: bool | None = None
    """Whether a test finds a difference. It is None only in results that were stored without it."""
    largest_difference: float | None = None
    """The fraction by which one a90 may exceed another, at 95% confidence. None if the data sets no limit."""
    stands_out: str | None
    """The group that differs from the others. It is None where no single group does."""
    wilks_lambda: float | None
    """Wilks' lambda of all the curves at once. It is None where fewer than two have a curve."""
    wilks_f: float | None
    """Its F statistic. It is None where Wilks' lambda is."""
    wilks_p: float | None
    """Its p-value. It is None where Wilks' lambda is."""
    wilks_p_without: float | None
    """That p-value without the group that stands out. It is None where none does."""
    paired_p: float | None
    """The lowest corrected p-value of the paired tests. It is None where no pair has one."""
    groups: Mapping[str, ComparedGroup]
    """Each group's curve, by the group's name."""
    pooled: ComparedCurve
    """The curve of all the readings together."""
    pairs: tuple[ComparedPair, ...]
    """The tests between each two groups."""
    size_unit: str | None
    """The unit of flaw sizes. It is None where the data names none."""
