"""The results of an LS-POD demonstration."""

from collections.abc import Mapping

from podlib.methods._common.failures import Failure
from podlib.methods._common.verdicts import RequirementVerdict, ThresholdChoices
from podlib.methods.results import Results


class LspodEvaluation(Results):
    """The POD and the POF at one threshold. With several inspectors, each figure is the worst of theirs."""

    threshold: float
    """The threshold, in the unit of the signals."""
    pod: float | None
    """The estimated POD, as a fraction; None without a POD limit."""
    pod_lower: float | None
    """The lower confidence bound on the POD, as a fraction; None without a POD limit."""
    pof: float | None
    """The estimated POF, as a fraction; None without a POF limit."""
    pof_upper: float | None
    """The upper confidence bound on the POF, as a fraction; None without a POF limit."""


class LspodAdvice(Results):
    """What would give a clear pass, if new readings have the mean and the scatter seen so far."""

    flaws_needed: int | None
    """The number of flaws in all; None if the POD limit is high enough, or if 1,000 would not do."""
    noise_needed: int | None
    """The number of unflawed sites in all; None if the POF limit is low enough, or if 1,000 would not do."""
    signal_factor: float | None
    """The factor by which the flaws' amplitudes must grow; None if they need not, or none would do."""
    size_needed: float | None
    """The size that gives that factor if signal is proportional to size; None without a factor or sizes."""
    smallest_pof: float | None
    """The smallest allowed POF that would pass, as a fraction; None if none up to 0.5 would."""


class LspodLimits(Results):
    """A POD limit and a POF limit, what they rest on, and how they were judged."""

    verdict: RequirementVerdict
    """Whether the required POD and the allowed POF are both shown; a blocker makes a pass inconclusive."""
    failure: Failure | None = None
    """Whether a failure leaves the requirement not shown, or shows the inspection inadequate; else None."""
    more_flaws_needed: int | None = None
    """About how many more flaws would settle a failure; None if it needs none, or no number would do."""
    more_unflawed_needed: int | None = None
    """About how many more unflawed sites would settle a failure; None if it needs none, or none would do."""
    pod_limit: float | None
    """The highest threshold that shows the required POD; None if flaw signals are censored or all alike."""
    pof_limit: float | None
    """The lowest threshold that keeps to the allowed POF; None if noise is censored or all alike."""
    long_tailed_pof_limit: float | None = None
    """The highest POF limit of a fit that the noise does not rule out; None unless it is a higher one."""
    separation: float | None
    """The POD limit less the POF limit, in the unit of the signals; None if either is missing."""
    pod_margin: float | None
    """The POD limit less the threshold, in the unit of the signals; None if either is missing."""
    pof_margin: float | None
    """The threshold less the POF limit, in the unit of the signals; None if either is missing."""
    choices: ThresholdChoices | None
    """The ends and the middle of the acceptable thresholds; None if no threshold is acceptable."""
    n_flaws: int
    """The number of different flaws behind the POD limit."""
    n_noise: int
    """The number of different unflawed sites behind the POF limit."""
    k_flaw: float | None
    """The tolerance factor of the POD limit; None without that limit."""
    flaw_mean: float | None
    """The mean flaw signal, on the scale of the transform; None without a POD limit."""
    flaw_sd: float | None
    """The standard deviation of the flaw signals, on the scale of the transform; None without a POD limit."""
    k_noise: float | None
    """The tolerance factor of the POF limit; None without that limit."""
    noise_mean: float | None
    """The mean noise, on the scale of the transform; None without a POF limit."""
    noise_sd: float | None
    """The standard deviation of the noise, on the scale of the transform; None without a POF limit."""
    pod: float | None
    """The estimated POD at the threshold, as a fraction; None without a threshold or a POD limit."""
    pod_lower: float | None
    """The lower confidence bound on that POD, as a fraction; None where the POD is."""
    pof: float | None
    """The estimated POF at the threshold, as a fraction; None without a threshold or a POF limit."""
    pof_upper: float | None
    """The upper confidence bound on that POF, as a fraction; None where the POF is."""
    evaluated: tuple[LspodEvaluation, ...]
    """The POD and the POF at each threshold of `evaluate_at`."""


class LspodResults(LspodLimits):
    """An LS-POD demonstration. Of several inspectors, it has the lowest POD limit and highest POF limit."""

    threshold: float | None
    """The decision threshold that was judged, in the unit of the signals; None if none was given."""
    flaw_size: float | None
    """The size demonstrated, which is the mean size of the flaws; None if they have no sizes."""
    size_unit: str | None
    """The unit of the flaw sizes; None if the data states none."""
    signal_unit: str | None
    """The unit of the signals, limits and thresholds; None if the data states none."""
    advice: LspodAdvice | None
    """What would help after a failure or a narrow pass; None after a clear pass or a blocker."""
    inspectors: Mapping[str, LspodLimits]
    """The figures of each inspector or inspection that was judged, by name."""
