"""The results of a noise analysis."""

from collections.abc import Mapping

from podlib.methods._common.failures import Failure
from podlib.methods._common.noise_models import FittedDistribution
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.results import Results


class NoiseDistributionFit(Results):
    """One distribution fitted to the noise, taken alone. It has only that distribution's parameters."""

    mean: float | None = None
    """The mean of a normal or an exponential distribution, in the unit of the signals."""
    sd: float | None = None
    """The standard deviation of a normal distribution, in the unit of the signals."""
    log_mean: float | None = None
    """The mean of the natural logarithms, for a lognormal distribution."""
    log_sd: float | None = None
    """The standard deviation of the natural logarithms, for a lognormal distribution."""
    offset: float | None = None
    """What an offset lognormal distribution takes from each signal before the logarithm, in their unit."""
    location: float | None = None
    """The location of a Gumbel or a logistic distribution, in the unit of the signals."""
    scale: float | None = None
    """The scale of a Weibull, Gumbel or logistic distribution, in the unit of the signals."""
    shape: float | None = None
    """The shape of a Weibull distribution."""
    log_likelihood: float
    """The log-likelihood of the signals themselves, so that the distributions can be compared."""
    aic: float
    """Akaike's information criterion, which is lowest for the best fit."""
    pof: float | None
    """The estimated POF at the threshold, as a fraction; None without a threshold."""
    pof_upper: float | None
    """The upper confidence bound on that POF, as a fraction; None without a threshold, or if not found."""
    threshold_for_pof: float | None
    """The threshold that is estimated to have the allowed POF; None if it is not finite."""
    threshold_for_pof_upper: float | None
    """The lowest threshold that keeps to the allowed POF with confidence; None if none was found."""


class NoiseEvaluation(Results):
    """The POF at one threshold."""

    threshold: float
    """The threshold, in the unit of the signals."""
    pof: float | None
    """The estimated POF, as a fraction; None without a fit."""
    pof_upper: float | None
    """The upper confidence bound on the POF, as a fraction; None without a fit, or if none was found."""
    false_calls: int
    """The number of readings that call a flaw at this threshold."""


class NoiseResults(Results):
    """The probability of a false call, from the fitted noise and from the counted false calls."""

    verdict: RequirementVerdict | None
    """Whether the bound keeps to the allowed POF; None if either is missing and there is no blocker."""
    failure: Failure | None = None
    """Whether a failure leaves the requirement not shown, or shows the inspection inadequate; else None."""
    more_unflawed_needed: int | None = None
    """About how many more unflawed sites would settle a failure; None if it needs none, or none would do."""
    threshold: float | None
    """The decision threshold that was judged, in the unit of the signals; None if none was given."""
    pof: float | None
    """The POF from the fit, or else from the count, as a fraction; None for signals without a threshold."""
    pof_upper: float | None
    """The upper confidence bound on that POF, as a fraction; None without the POF, or if none was found."""
    threshold_for_pof: float | None
    """The threshold that is estimated to have the allowed POF, by default 0.01; None without a fit."""
    threshold_for_pof_upper: float | None
    """The lowest threshold that keeps to that POF with confidence; None without a fit, or if not found."""
    distribution: FittedDistribution | None
    """The distribution that gave the estimates; None for hits and misses, or if it could not be fitted."""
    fits: Mapping[str, NoiseDistributionFit]
    """Each distribution that could be fitted, by name."""
    false_calls: int | None
    """The number of readings that call a flaw; None for signals without a threshold."""
    counted_pof: float | None
    """The false calls as a fraction of the readings; None where they are not counted."""
    counted_pof_upper: float | None
    """The exact binomial upper bound on that fraction; None where false calls are not counted."""
    evaluated: tuple[NoiseEvaluation, ...]
    """The POF at each threshold of `evaluate_at`; empty for hits and misses."""
    n_noise: int
    """The number of different unflawed sites."""
    n_readings: int
    """The number of readings of those sites."""
    n_censored: int
    """The number of readings at or beyond a recording limit."""
    signal_unit: str | None
    """The unit of the signals and thresholds; None if the data states none."""
