"""The results of a revalidation."""

from podlib.methods._common.failures import Failure
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.results import Results


class RevalidateFlaw(Results):
    """One flaw's new response, beside the range of its original ones."""

    site: str
    """The name of the flaw's site."""
    response: float
    """The new response, in the unit of the signals."""
    low: float
    """The lowest original response, in the unit of the signals."""
    high: float
    """The highest original response, in the unit of the signals."""
    in_range: bool
    """Whether the new response lies within the original range."""
    allowed: bool
    """Whether it lies within that range once the allowance has widened it."""
    originals: int
    """The number of original responses."""
    censored: bool
    """Whether any of the responses is at or beyond a recording limit."""
    changed: bool | None = None
    """Whether the new response lies outside the limits. It is None only in results stored without it."""
    limits: tuple[float, float] | None = None
    """The lowest and highest response that the allowance or chance explains. None where `changed` is."""
    detectable_loss: float | None = None
    """The share of its response whose loss is caught nine times in ten. It is None if censored."""


class RevalidateRatio(Results):
    """How many times as strongly the set now responds, as a geometric mean with its 90% interval."""

    estimate: float
    """The estimated ratio of the amplitudes."""
    lower: float
    """The lower end of its interval."""
    upper: float
    """The upper end of its interval."""


class RevalidateResults(Results):
    """A new inspection of a specimen set, beside its original inspections and those of its master set."""

    verdict: RequirementVerdict
    """Whether the flaws and the set respond as they should; inconclusive if a blocker prevents a pass."""
    failure: Failure | None = None
    """Whether a failure shows that the set responds differently. It is None unless it fails."""
    current: str
    """The name of the new inspection."""
    current_index: int
    """The position of the new inspection among those analysed, from 0."""
    changed: tuple[str, ...]
    """The sites whose response lies beyond the allowance, and further than chance explains."""
    beyond_allowance: tuple[str, ...] = ()
    """The sites beyond the fixed limits alone: the handbook's range, widened by the allowance."""
    original_runs: int | None = None
    """The number of original inspections. It is None only in results that were stored without it."""
    repeatability: float | None = None
    """The standard deviation of a log signal between original runs: 0.05 is 5%. None with one run."""
    detectable_loss: float | None = None
    """The median of the flaws' detectable losses, as a fraction. It is None where no flaw has one."""
    outside_range: int
    """The number of flaws outside their original range, with no allowance."""
    outside_range_by_chance: float
    """The number of unchanged flaws that chance alone is expected to put outside that range."""
    flaws: tuple[RevalidateFlaw, ...]
    """Each flaw that has both a new and an original response."""
    shift: RevalidateRatio | None
    """The set against its own originals; None with fewer than three flaws whose signals were all measured."""
    master_ratio: RevalidateRatio | None
    """The set against its master set, at equal flaw size; None without a master set or enough sized flaws."""
