"""Which records count, and what engineers have decided about them."""

from dataclasses import dataclass
from typing import Literal

from podlib.reading.records.record import identifier_of


@dataclass(frozen=True)
class Ruling:
    """An engineer's decision on one case, or on every case with a disposition."""

    about: Literal["case", "disposition"]
    name: str  # "PART / SERIAL / FEATURE", or the disposition
    counts: bool  # as a rejection
    reason: str
    by: str = ""
    # The imports that it was made on. A rejection that arrives later is not cleared unseen.
    last_source: int | None = None


@dataclass(frozen=True)
class ProcessChange:
    date: str  # ISO 8601
    description: str
    part: str = ""  # or every part


@dataclass(frozen=True)
class Scope:
    """An empty list of names takes them all."""

    parts: tuple[str, ...] = ()
    feature_types: tuple[str, ...] = ()
    methods: tuple[str, ...] = ()
    since: str = ""
    until: str = ""
    rulings: tuple[Ruling, ...] = ()
    changes: tuple[ProcessChange, ...] = ()


def case_name(part: str, serial: str, feature: str) -> str:
    return f"{part} / {serial} / {feature}"


def plain(name: str) -> str:
    return " ".join(map(identifier_of, name.replace("/", " / ").split())).casefold()
