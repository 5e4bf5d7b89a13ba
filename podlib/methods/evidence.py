"""What a method's result can be evidence for, and what a person must attest with it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from podlib.methods.parameters import Parameters
from podlib.methods.results import Results
from podlib.reports.description import Highlight, Verdict

Values = Mapping[str, Any]  # TRANSITION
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


def judged_apart(results: Values, parameters: Values, inspector: str) -> Values | None:
    """For a method that lists each group under `inspectors`: the results, with that inspector's on top."""
    if parameters["group_by"] != "inspector" or inspector not in results["inspectors"]:
        return None
    return {**results, **results["inspectors"][inspector]}


@dataclass(frozen=True)
class Standard:
    """What a result was held to."""

    confidence: float
    pod: float | None = None
    allowed_pof: float | None = None
    shown_pof: float | None = None  # the upper bound on false calls, where the board must weigh it


def standard_of_detection(results: Values, parameters: Values) -> Standard:
    return Standard(
        confidence=parameters["confidence"],
        pod=parameters["pod"],
        allowed_pof=parameters.get("pof"),
        shown_pof=results.get("pof_upper"),
    )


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


@dataclass(frozen=True)
class Evidence(Generic[R, P]):
    """All that a review needs to know of a method. By default, a result only supports others.

    The functions take an analysis's results and, where there is a second argument, its parameters.
    """

    of: Literal["detection", "descope", "equivalence", "noise", ""] = ""
    checklist: Callable[[R], Sequence[Item]] = lambda results: ()
    capability: Callable[[R, P], Capability | None] = lambda results, parameters: None
    # Also takes an inspector's code. It gives None where their readings are pooled with those of others.
    share: Callable[[R, P, str], Share[R] | None] = lambda results, parameters, inspector: None
    # None where the result is held to no level of confidence.
    standard: Callable[[R, P], Standard | None] = lambda results, parameters: Standard(
        parameters["confidence"]
    )  # TRANSITION: the default becomes None
    # Takes the parameters alone.
    exclusions: Callable[[P], Sequence[Exclusion]] = lambda parameters: ()
    # Of noise: the lowest threshold that it supports.
    lowest_threshold: Callable[[R], float | None] = lambda results: None
    # Of an equivalence.
    replacement: Callable[[R], Replacement | None] = lambda results: None
    # Of a descope, which neither passes nor fails: its level on the risk matrix.
    likelihood: Callable[[R], int | None] = lambda results: None
