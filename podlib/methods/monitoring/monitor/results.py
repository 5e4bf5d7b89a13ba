"""The results of a check of field noise."""

from typing import Literal

from podlib.methods.results import Results

MonitorVerdict = Literal["ok", "investigate", "stop"]


class MonitorResults(Results):
    """The POF limit of field noise, set beside the threshold and the demonstration's limit."""

    verdict: MonitorVerdict
    """Stop if the field limit is above the threshold, investigate if the noise has grown, or else ok."""
    field_limit: float | None
    """The POF limit of the field noise, in the unit of the signals; None if the readings show no scatter."""
    investigate_limit: float | None
    """The highest field limit that is still ok, in the unit of the signals; None without a demonstration."""
    threshold: float
    """The decision threshold in use, in the unit of the signals."""
    n_noise: int
    """The number of different unflawed sites."""
    false_calls: int
    """The number of readings that exceed the threshold."""
    field_mean: float | None
    """The mean of the field noise, on the scale of the transform; None without a field limit."""
    field_sd: float | None
    """The standard deviation of the field noise, on the scale of the transform; None without a limit."""
    k: float | None
    """The tolerance factor of the field limit; None without that limit."""
    rise: float | None
    """The field limit less the demonstration's, as a share of that limit's distance from its mean.

    It is None if either limit is missing.
    """
    chance_of_rise: float | None
    """The chance that an unchanged process rises at least as far, as a fraction; None where the rise is."""
    chance_of_investigate: float | None
    """The chance that an unchanged process exceeds the investigate limit; None without a demonstration."""
    chance_of_stop: float | None
    """The chance that an unchanged process has a limit above the threshold; None without a demonstration."""
    signal_unit: str | None
    """The unit of the signals and limits; None if the data states none."""
