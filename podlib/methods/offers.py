"""What the site can do with a result, apart from a review. The site never asks which method it has."""

import datetime as dt
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from podlib.methods.parameters import Parameters
from podlib.methods.results import Results

R = TypeVar("R", bound=Results)
P = TypeVar("P", bound=Parameters)

# The runs of a specimen set's original verification follow the first within this time.
ORIGINALS_ARE_READ_WITHIN = dt.timedelta(days=90)


@dataclass(frozen=True)
class FollowUp:
    """Another analysis that can be started from a result."""

    method: str
    parameters: dict[str, Any]
    with_data: bool = False  # it runs on the same inspections


@dataclass(frozen=True)
class ThresholdRange:
    """The decision thresholds that a result supports."""

    lowest: float
    highest: float
    flaw_size: float | None  # that is found at them
    size_unit: str | None


@dataclass(frozen=True)
class SpecimenOrder:
    """The specimen set that a plan calls for."""

    flaw_sizes: tuple[float, ...]
    unflawed_sites: int
    size_unit: str


@dataclass(frozen=True)
class Design:
    """The demonstration that a result has sized. It fills in a plan for the board. None is not stated."""

    method: str
    parameters: dict[str, Any]  # of that method
    threshold: float | None
    flaw_size: float | None
    size_unit: str | None
    flaws: int | None
    unflawed_sites: int | None
    inspectors: int | None
    smallest_flaw: float | None
    largest_flaw: float | None


@dataclass(frozen=True)
class NoiseLimit:
    pof_limit: float
    mean: float  # on the scale of the transform
    unflawed_sites: int


@dataclass(frozen=True)
class NoiseBaseline:
    """The tolerance limit of noise that a result holds. Noise from the field is judged against it."""

    transform: str
    pof: float
    confidence: float
    limit: NoiseLimit | None  # None where there was too little noise for one
    is_from_field: bool  # pooled noise from the field replaces the demonstration's


@dataclass(frozen=True)
class Revalidation:
    """How a specimen set's latest inspection was set beside its original ones."""

    current_index: int  # of the latest inspection, among those analysed
    checks_each_flaw: bool  # a comparison with the master set alone does not
    leeway: float  # the largest change that was allowed, as a fraction


@dataclass(frozen=True)
class ExcludedReading:
    reading: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class Offers(Generic[R, P]):
    """Each function takes an analysis's results and, where there is a second argument, its parameters."""

    follow_ups: Callable[[R, P], Iterable[FollowUp]] = lambda results, parameters: ()
    thresholds: Callable[[R], ThresholdRange | None] = lambda results: None
    specimens: Callable[[R], SpecimenOrder | None] = lambda results: None
    design: Callable[[R, P], Design | None] = lambda results, parameters: None
    noise_baseline: Callable[[R, P], NoiseBaseline | None] = lambda results, parameters: None
    # For a method with no such baseline: the distribution that it fitted to the noise.
    noise_distribution: Callable[[R], str | None] = lambda results: None
    revalidation: Callable[[R, P], Revalidation] | None = None
    # For the list of exclusions in a report that leaves the site.
    excluded_readings: Callable[[R], Iterable[ExcludedReading]] = lambda results: ()
