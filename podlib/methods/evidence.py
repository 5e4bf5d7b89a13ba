"""What a method's result can be evidence for, and what a person must attest with it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from podlib.reports.description import Highlight, Verdict

Values = Mapping[str, Any]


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
class Share:
    """What one inspector showed, in an analysis that judges each of several."""

    verdict: Verdict | None
    results: Values  # in the form of the whole's, so that `Evidence.capability` takes them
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
class Evidence:
    """All that a review needs to know of a method. By default, a result only supports others.

    The functions take a stored analysis's results and, where there is a second argument, its parameters.
    """

    of: Literal["detection", "descope", "equivalence", "noise", ""] = ""
    checklist: Callable[[Values], Sequence[Item]] = lambda _: ()
    capability: Callable[[Values, Values], Capability | None] = lambda *_: None
    # Also takes an inspector's code. It gives None where their readings are pooled with those of others.
    share: Callable[[Values, Values, str], Share | None] = lambda *_: None
    standard: Callable[[Values, Values], Standard] = lambda _, parameters: Standard(parameters["confidence"])
    # Takes the parameters alone.
    exclusions: Callable[[Values], Sequence[Exclusion]] = lambda _: ()
    # Of noise: the lowest threshold that it supports.
    lowest_threshold: Callable[[Values], float | None] = lambda _: None
    # Of an equivalence.
    replacement: Callable[[Values], Replacement | None] = lambda _: None
    # Of a descope, which neither passes nor fails: its level on the risk matrix.
    likelihood: Callable[[Values], int | None] = lambda _: None
