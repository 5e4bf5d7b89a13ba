"""The results of an analysis of a population of inspectors."""

from collections.abc import Mapping
from typing import Literal

from podlib.methods._common.failures import Failure
from podlib.methods.curves._common.results import CurveExclusion, CurveSizes
from podlib.methods.results import Results
from podlib.reports.description import Verdict


class PopulationSizes(Results):
    """The flaw sizes of one curve, in the size unit. A size is None where the data gives none."""

    a90: float | None
    """The size that is found 90% of the time."""
    a90_95: float | None
    """The upper 95% confidence bound on a90."""
    a_pod: float | None
    """The size that is found with the required POD."""
    a_pod_upper: float | None
    """The upper bound on a_pod at the chosen confidence."""
    extrapolated: tuple[str, ...]
    """The names of the sizes here that lie beyond the flaws tested."""


class PopulationInspector(PopulationSizes):
    """One inspector's own curve, as `ahat` or `hitmiss` gives it from their readings alone."""

    a50: float | None
    """The size that they find half of the time."""
    no_bound_because: str | None
    """Why they have no bound. It is None where they have one."""
    verdict: Verdict | None
    """Their own verdict. It is None where no size was required."""
    supported_size: float | None
    """The smallest size that their qualification may claim. It is None where no size was required."""
    pof_upper: float | None
    """The upper bound on their false calls. It is None without unflawed sites, or without a required size."""
    threshold: float | None
    """Their decision threshold, in the signal unit. It is None for hits and misses."""
    facility: str | None
    """Where they work. It is None without a facility column."""
    n_flaws: int
    """The number of flaws that they read."""


class PopulationFacility(PopulationSizes):
    """The curve of the inspectors of one facility, or the weighted curve of all facilities."""

    n_inspectors: int
    """The number of its inspectors in the study."""
    weight: float
    """Its share of the weighted curve, as a fraction."""


class PopulationSource(Results):
    """One source of scatter, for flaws of about the size a_pod."""

    sd: float
    """Its standard deviation, in the transformed signal or, for hits and misses, in the unit of the link."""
    share: float
    """Its share of the variance, as a fraction."""


class PopulationScatter(Results):
    """Where the scatter comes from, and what follows for a larger study."""

    flaws: PopulationSource | None
    """Flaws of one size differ. It is None, and counts as repeats, where no flaw had two inspectors."""
    inspectors: PopulationSource
    """Inspectors differ."""
    pairs: PopulationSource | None
    """An inspector reads one flaw in their own way. It is None, and counts as repeats, without repeats."""
    repeats: PopulationSource
    """One reading differs from the next."""
    helps_most: Literal["flaws", "inspectors"] | None
    """Whether twice the flaws or twice the inspectors would lower the bound more."""
    with_twice_the_flaws: float | None
    """The likely a_pod_upper of a study with twice as many flaws."""
    with_twice_the_inspectors: float | None
    """The likely a_pod_upper of a study with twice as many inspectors."""


class PopulationResults(PopulationSizes):
    """What the population of inspectors finds on average, and what each of them finds."""

    verdict: Verdict | None
    """Whether the bound meets the required size. It is None where none was required and nothing blocks."""
    failure: Failure | None
    """Whether a failure is only "not_shown", or the inspection is shown "inadequate". Else it is None."""
    model: Literal["ahat", "hitmiss"]
    """Whether signals were fitted, or hits and misses."""
    a50: float | None
    """The size that is found half of the time."""
    supported_size: float | None
    """The smallest size that a review may claim: a_pod_upper, or the larger bound under stated weights."""
    new_inspector_a90_95: float | None
    """A size that a new inspector's own a90 stays below, with 95% confidence."""
    new_inspector_a_pod_upper: float | None
    """The same for the required POD and the chosen confidence."""
    tolerance_size: float | None
    """The lognormal tolerance bound of the inspectors' own bounds. It is None unless each has one."""
    inspectors: Mapping[str, PopulationInspector]
    """Each inspector's own results, by name."""
    scatter: PopulationScatter | None
    """Where the scatter comes from. It is None without a curve."""
    intercept: float | None
    """Of the typical inspector's line, on the transformed scales. It is None if thresholds differ."""
    slope: float | None
    """Of that line. For hits and misses, both are in the unit of the link, for a typical flaw."""
    slope_sd: float | None
    """The standard deviation of the slope between inspectors."""
    equal_scatter_p: float | None
    """The p of the test that all inspectors' signals scatter alike. It is None for hits and misses."""
    facilities: Mapping[str, PopulationFacility]
    """Each facility's curve, by name. It is empty without two facilities."""
    weighted: PopulationFacility | None
    """The mean of the facilities' curves, by weight. It is None without two facilities."""
    excluded: tuple[CurveExclusion, ...]
    """The readings that the user left out."""
    with_excluded: CurveSizes | None
    """The population's sizes with the excluded readings put back. It is None where none was excluded."""
    threshold: float | None
    """The decision threshold, in the signal unit. It is None for hits and misses, or if thresholds differ."""
    pof_upper: float | None
    """The upper bound on the false calls of all inspectors together. It is None without unflawed sites."""
    n_inspectors: int
    """The number of inspectors."""
    n_flaws: int
    """The number of flaws that were fitted."""
    n_readings: int
    """The number of readings of those flaws."""
    n_noise: int
    """The number of unflawed sites that were read."""
    sizes_tested: tuple[float, float]
    """The smallest and the largest flaw that were fitted, in the size unit."""
    size_unit: str | None
    """The unit of flaw sizes. It is None where the data names none."""
    signal_unit: str | None
    """The unit of signals. It is None where the data names none."""
