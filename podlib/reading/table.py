"""The typed table of readings: what a file is read into, and what an analysis keeps frozen."""

import datetime as dt
import re
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Literal

from pydantic import TypeAdapter

LARGEST_GAIN_DB = 200.0
# Far beyond any instrument, and near enough that squares and ratios of readings stay finite.
_SMALLEST_MEASUREMENT = 1e-30
_LARGEST_MEASUREMENT = 1e30


class Outcome(StrEnum):
    SIGNAL = "signal"
    BELOW = "below"
    ABOVE = "above"
    HIT = "hit"
    MISS = "miss"
    NOT_INSPECTED = "not_inspected"

    @property
    def has_signal(self) -> bool:
        return self in _WITH_SIGNAL


_WITH_SIGNAL = frozenset({Outcome.SIGNAL, Outcome.BELOW, Outcome.ABOVE})
_SIGNS = {Outcome.BELOW: "<", Outcome.ABOVE: ">"}


@dataclass(frozen=True)
class Site:
    label: str
    flawed: bool
    specimen: str = ""
    length: float | None = None
    depth: float | None = None
    size: float | None = None  # the length or the depth, whichever the set is sized by
    specimen_set: str = ""

    @property
    def name(self) -> str:
        return site_name(self.specimen, self.label)


@dataclass(frozen=True)
class Reading:
    site: int  # index into Table.sites
    outcome: Outcome
    signal: float | None = None  # for a censored signal, the limit that it lies beyond
    gain_db: float | None = None
    row: int | None = None  # in the file it came from
    # The level of each factor that groups the flaws without making inspections of its own, such as a lot.
    factors: dict[str, str] | None = None


@dataclass(frozen=True)
class Inspection:
    name: str
    readings: tuple[Reading, ...]
    inspector: str = ""
    date: dt.date | None = None
    factors: dict[str, str] = field(default_factory=dict)
    column: str = ""  # in the file it came from
    file: int | None = None  # tells files apart where a table holds several
    recorded_on: dt.date | None = None
    certification_expires: dt.date | None = None
    certified_method: str = ""
    sheet: str = ""  # of the workbook it came from


@dataclass(frozen=True)
class SetKind:
    """What the record of a specimen set says of its flaws. Either text may be empty."""

    flaw_type: str
    geometry: str


@dataclass(frozen=True)
class UnusedColumn:
    """A column of the file that the readings do not hold, such as a lift-off."""

    name: str
    rows: tuple[int, ...]  # of the file
    texts: tuple[str, ...]  # its cell in each of them
    note: str  # the one of the table's notes that says why it was left out


@dataclass(frozen=True)
class Table:
    sites: tuple[Site, ...]
    inspections: tuple[Inspection, ...]
    size_unit: str = ""
    signal_unit: str = ""
    size_basis: Literal["length", "depth"] = "length"
    procedure: str = ""
    nde_method: str = ""
    flaw_types: tuple[str, ...] = ()
    set_kinds: dict[str, SetKind] | None = None  # by the set's name, where there are several sets
    system: tuple[tuple[str, str], ...] = ()  # what else is known of the specimens and the equipment
    # Parameter values that come with the data, such as the procedure's threshold.
    defaults: dict[str, float] = field(default_factory=dict)
    # Parameter values that the file itself gives, as a POD 3 workbook does.
    settings: dict[str, Any] = field(default_factory=dict)
    # What the reader left out or had to assume.
    notes: tuple[str, ...] = ()
    # What the reader may have misread.
    doubts: tuple[str, ...] = ()
    # False only in a table that release 0.1 froze. Its methods tried logarithms and positive distributions
    # on decibels as on any signal, and a signed result must be computed again as it was.
    knows_decibels: bool = True
    # Only at hand in case one is named as a predictor. They are no part of the data, and are never stored.
    unused_columns: tuple[UnusedColumn, ...] = field(default=(), compare=False, repr=False)

    @property
    def has_data(self) -> bool:
        return bool(self.inspections)

    @property
    def presets(self) -> dict[str, Any]:
        return self.settings | self.defaults

    @property
    def in_decibels(self) -> bool:
        """Whether the signals are in decibels. Gain then adds to a signal, and does not multiply it."""
        return is_decibels(self.signal_unit)

    @property
    def is_logarithmic(self) -> bool:
        """Whether a method must give the same result when a constant is added to every signal."""
        return self.in_decibels and self.knows_decibels

    def to_json(self) -> dict[str, Any]:
        return dict(_ADAPTER.dump_python(self, mode="json", exclude_none=True, exclude={"unused_columns"}))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Table":
        # A table that lacks this key was frozen by release 0.1.
        return _ADAPTER.validate_python({"knows_decibels": False, **data})


_ADAPTER = TypeAdapter(Table)

NO_DATA = Table((), ())  # for a method that runs from its parameters alone


def is_decibels(unit: str) -> bool:
    return re.search(r"\b(db|decibel)", unit, re.IGNORECASE) is not None


def is_measurable(number: float) -> bool:
    return number == 0 or _SMALLEST_MEASUREMENT <= abs(number) <= _LARGEST_MEASUREMENT


def site_name(specimen: str, label: str) -> str:
    return f"{specimen} / {label}" if specimen else label


def format_reading(outcome: Outcome, signal: float | None) -> str:
    """Writes a reading as a file has it. A site that was not inspected gives the empty text."""
    if signal is not None:
        sign = _SIGNS.get(outcome, "")
        return sign + format_exact(signal)
    if outcome is Outcome.NOT_INSPECTED:
        return ""
    return outcome.value


def format_exact(number: float) -> str:
    return repr(float(number)).removesuffix(".0")
