"""The results of a point estimate."""

from collections.abc import Mapping

from podlib.methods._common.failures import Failure
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.results import Results


class PointEstimateCounts(Results):
    """Hits and false calls, their bounds, and how they were judged."""

    verdict: RequirementVerdict
    """Whether the required POD and any allowed POF are shown; a blocker makes a pass inconclusive."""
    failure: Failure | None = None
    """Whether a failure leaves the requirement not shown, or shows the inspection inadequate; else None."""
    more_flaws_needed: int | None = None
    """About how many more flaws would settle a failure; None if it needs none, or no number would do."""
    more_unflawed_needed: int | None = None
    """About how many more unflawed sites would settle a failure; None if it needs none, or none would do."""
    hits: int
    """The number of flaws that were found in every reading."""
    flaws: int
    """The number of different flaws that were counted."""
    pod: float
    """The hits as a fraction of the flaws."""
    pod_lower: float
    """The lower confidence bound on the POD, as a fraction."""
    more_hits_needed: int
    """The number of new flaws to find, with no further miss, to show the required POD; 0 once it is shown."""
    unflawed: int | None
    """The number of different unflawed sites; None if none was inspected."""
    false_calls: int | None
    """The number of readings of unflawed sites that called a flaw; None without unflawed sites."""
    pof: float | None
    """The false calls as a fraction of the readings of unflawed sites; None without unflawed sites."""
    pof_upper: float | None
    """The upper confidence bound on the POF, as a fraction; None without unflawed sites."""
    unflawed_needed: int | None = None
    """The unflawed sites in all that show the allowed POF, or else 3.44%, with no further false call.

    It is None where that POF is shown already.
    """


class PointEstimateResults(PointEstimateCounts):
    """A point estimate. With several inspectors it has the lowest bound on POD and the highest on POF."""

    flaw_size: float | None
    """The size demonstrated: the largest flaw counted, or the target of stated counts; None if unknown."""
    size_unit: str | None
    """The unit of the flaw size; None if the data states none."""
    inspectors: Mapping[str, PointEstimateCounts]
    """The figures of each inspector or inspection that was judged, by name; empty for stated counts."""
