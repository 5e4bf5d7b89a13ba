"""Which records count, and what engineers have decided about them."""

from dataclasses import dataclass
from typing import Literal

from podlib.reading.records.record import identifier_of

# Stands between the part, the serial number and the feature in the name of a case.
NAME_SEPARATOR = " / "
_MISSING_NAME = "?"


@dataclass(frozen=True)
class Ruling:
    """An engineer's decision on one case, or on every case with a disposition."""

    about: Literal["case", "disposition"]
    name: str  # "PART / SERIAL / FEATURE", or the disposition
    counts: bool  # whether it is a rejection
    reason: str
    by: str = ""
    # The number of the last import that the engineer could see. It does not clear a later rejection.
    last_source: int | None = None


@dataclass(frozen=True)
class ProcessChange:
    """A change of the process. The records before it say nothing about the parts made after it."""

    date: str  # the first day of the new process, in ISO 8601
    description: str
    part: str = ""  # empty for every part


@dataclass(frozen=True)
class Scope:
    """The records that an analysis counts. An empty list of names, or an empty date, leaves none out."""

    parts: tuple[str, ...] = ()
    feature_types: tuple[str, ...] = ()
    methods: tuple[str, ...] = ()
    # Both days are included. They are in ISO 8601, which sorts as text.
    since: str = ""
    until: str = ""
    rulings: tuple[Ruling, ...] = ()
    changes: tuple[ProcessChange, ...] = ()


def case_name(part: str, serial: str, feature: str) -> str:
    """Returns PART / SERIAL / FEATURE, with a question mark for any that is missing."""
    names = (part or _MISSING_NAME, serial or _MISSING_NAME, feature or _MISSING_NAME)
    return NAME_SEPARATOR.join(names)


def normalized(name: str) -> str:
    """Returns a name for comparing, so that "a/0012/h1" matches "A / 12 / H1"."""
    words = name.replace("/", NAME_SEPARATOR).split()
    return " ".join(identifier_of(word) for word in words).casefold()
