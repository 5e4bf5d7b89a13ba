"""The results of a study of sampling risk."""

from collections.abc import Mapping

from podlib.methods.results import Results


class SamplingRow(Results):
    """The thresholds that samples of one size give under one scheme. Thresholds are signals."""

    flaws: int
    """The number of flaws in each sample."""
    threshold_mean: float
    """The mean of the thresholds."""
    threshold_sd: float
    """The standard deviation of the thresholds."""
    threshold_low: float
    """The 5th percentile of the thresholds."""
    threshold_high: float
    """The 95th percentile of the thresholds."""
    condition_1_fails: float
    """The fraction of the thresholds that lie above the true POD limit."""
    condition_2_fails: float
    """The fraction of the thresholds that lie below the true POF limit."""
    condition_2b_fails: float | None = None
    """The fraction of the thresholds below the estimated POF limit. It is given only with `unflawed`."""
    pod_mean: float
    """The mean of the true POD at the thresholds, as a fraction."""
    pod_low: float
    """The 5th percentile of the true POD at the thresholds, as a fraction."""
    pof_mean: float
    """The mean of the true POF at the thresholds, as a fraction."""
    pof_high: float
    """The 95th percentile of the true POF at the thresholds, as a fraction."""


class SamplingScheme(Results):
    """One way to choose the flaws. Means and deviations are on the scale of `flaw_transform`."""

    mean: float
    """The mean signal of the flaws that the scheme draws."""
    sd: float
    """The standard deviation of their signals."""
    mean_shift: float
    """How far their typical signal lies above that of all real flaws, in percent."""
    sd_shift: float
    """How far their standard deviation lies above that of all real flaws, in percent."""
    equivalent_mean: float | None
    """Your sample's mean with the scheme's shift taken out. None if the scheme's mean is not above 0."""
    equivalent_sd: float
    """Your sample's standard deviation with the scheme's shift taken out."""
    equivalent_pod_limit: float | None
    """The POD limit that those two give, as a signal. None if there is no equivalent mean."""
    smallest_sample: int | None
    """The number of flaws from which every sample meets both conditions. None if 30 flaws do not."""
    sizes: tuple[SamplingRow, ...]
    """A row for each number of flaws from 3 to 30."""


class SamplingResults(Results):
    """Which flaws to test and how many, with the risk under each scheme of choosing them."""

    verdict: None
    """Always None, because a study of sampling risk neither passes nor fails."""
    recommended_scheme: str | None
    """The letter of the practical scheme that needs the fewest flaws. None if none meets both conditions."""
    recommended_flaws: int | None
    """The number of flaws that this scheme needs. None if no scheme is recommended."""
    true_pod_limit: float
    """The signal that real flaws exceed with just the required POD."""
    true_pof_limit: float
    """The signal that noise exceeds with just the allowed POF."""
    pof_limit: float | None
    """The upper tolerance limit of your noise readings, as a signal. None without `unflawed`."""
    pod_limit: float
    """The lower tolerance limit of your own sample of flaws, as a signal."""
    population_sd: float
    """The standard deviation that was assumed for real flaws, on the scale of `flaw_transform`."""
    population_sd_upper: float | None
    """The deviation at which the true POD limit would be your sample's. None for a required POD of 50%."""
    pod: float | None
    """The true POD at the selected threshold, as a fraction. None without `threshold`."""
    pof: float | None
    """The true POF at the selected threshold, as a fraction. None without `threshold`."""
    schemes: Mapping[str, SamplingScheme]
    """The results of each scheme, by its letter from A to F."""
