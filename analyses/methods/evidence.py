"""What a method's result can be evidence for, and what a person must attest with it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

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
class Evidence:
    """The functions take a stored analysis's results and parameters. By default it only supports others."""

    of: Literal["detection", "descope", "equivalence", "noise", ""] = ""
    checklist: Callable[[Values], Sequence[Item]] = lambda _: ()
    capability: Callable[[Values, Values], Capability | None] = lambda *_: None
