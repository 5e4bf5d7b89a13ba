"""What a method's result can be evidence for, and what a person must attest with it."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from podlib.methods.basis import Basis, all_flaws
from podlib.methods.parameters import Parameters
from podlib.methods.results import Results
from podlib.reading import Table
from podlib.reports.description import Highlight, Verdict

R = TypeVar("R", bound=Results)
P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Item:
    """A statement that an engineer attests, with a rationale. Answers are stored under its key."""

    key: str
    source: str
    text: str


@dataclass(frozen=True)
class Capability:
    """Flaws of this size are found, at these thresholds."""

    size: float | None  # None where the data does not say
    thresholds: tuple[float, float] | None  # None for hits and misses with no threshold


def at_threshold(size: float | None, threshold: float | None) -> Capability:
    return Capability(size, None if threshold is None else (threshold, threshold))


@dataclass(frozen=True)
class Share(Generic[R]):
    """What one inspector showed, in an analysis that judges each of several."""

    verdict: Verdict | None
    results: R  # the whole's, with the inspector's own figures in their place
    grounds: str  # ends the sentence "ET-1 passes, with ..."
    highlights: tuple[Highlight, ...]


@dataclass(frozen=True)
class Standard:
    """What a result was held to."""

    confidence: float
    pod: float | None = None
    allowed_pof: float | None = None
    shown_pof: float | None = None  # the upper bound on false calls, where the board must weigh it


@dataclass(frozen=True)
class CurvePoint:
    """A point of a POD curve. `pod_lower` is the bound that a review of the result is held to."""

    size: float
    pod: float
    pod_lower: float
    threshold: float | None
    is_extrapolated: bool  # the size lies beyond the flaws tested


@dataclass(frozen=True)
class Replacement:
    description: str
    within_margin: bool


@dataclass(frozen=True)
class Exclusion:
    """A parameter's entry that sets data aside, or overrules it."""

    parameter: str
    entry: str  # its key, where the parameter is a mapping
    subject: str
    before: str
    after: str
    reason: str


def _no_share(results: object, parameters: object, inspector: str) -> None:
    return None


def _no_standard(results: Results, parameters: Parameters) -> Standard:
    raise TypeError(f"{type(results).__name__} are evidence of nothing, and so are held to no standard.")


@dataclass(frozen=True)
class Evidence(Generic[R, P]):
    """All that a review needs to know of a method. By default, a result only supports others.

    The functions take an analysis's results and, where there is a second argument, its parameters.
    """

    of: Literal["detection", "descope", "equivalence", "noise", ""] = ""
    checklist: Callable[[R], Sequence[Item]] = lambda results: ()
    capability: Callable[[R, P], Capability | None] = lambda results, parameters: None
    # Also takes an inspector's code. It gives None where their readings are pooled with those of others.
    share: Callable[[R, P, str], Share[R] | None] = _no_share
    # Required with `of`: the board is warned of a result that was held to less than usual.
    standard: Callable[[R, P], Standard] = _no_standard
    # Takes the data, the parameters and the results. A demonstration at one flaw size has no curve.
    curve: Callable[[Table, P, R], Sequence[CurvePoint]] | None = None
    # Takes the parameters alone.
    exclusions: Callable[[P], Sequence[Exclusion]] = lambda parameters: ()
    # Takes the data and the parameters. Gives the flaws that a result rests on, and the factors that it
    # accounts for. A review's scope may claim no more than these show.
    accounts_for: Callable[[Table, P], Basis] = lambda table, parameters: all_flaws(table)
    # Of noise: the lowest threshold that it supports.
    lowest_threshold: Callable[[R], float | None] = lambda results: None
    # Of an equivalence.
    replacement: Callable[[R], Replacement | None] = lambda results: None
    # Of a descope, which neither passes nor fails: its level on the risk matrix.
    likelihood: Callable[[R], int | None] = lambda results: None

    def __post_init__(self) -> None:
        if self.of and self.standard is _no_standard:
            raise TypeError("A method whose result is evidence must say which standard that is held to.")

    @property
    def judges_each_inspector(self) -> bool:
        """Whether one analysis of several inspectors can qualify them."""
        return self.share is not _no_share
