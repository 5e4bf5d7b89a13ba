"""What an analysis keeps of a history: the counts, the cases that matter, and a digest of the rows.

An analysis stores this as JSON, so fields may be added with defaults but never removed.
"""

from dataclasses import astuple, dataclass, field, replace
from enum import StrEnum
from typing import Any

from pydantic import TypeAdapter

from podlib.counting.scope import ProcessChange, Ruling

MOST_REJECTIONS_LISTED, MOST_OTHERS_LISTED = 20_000, 2000
UNDATED = ""


class Step(StrEnum):
    """The rules that remove rows, in the order in which they apply."""

    OTHER_PARTS = "other_parts"
    OTHER_FEATURE_TYPES = "other_feature_types"
    OTHER_METHODS = "other_methods"
    OTHER_DATES = "other_dates"
    BEFORE_CHANGE = "before_process_change"
    ABANDONED = "abandoned"
    DUPLICATES = "duplicates"
    CONFLICTS = "conflicting_duplicates"
    FURTHER = "further_inspections"


@dataclass
class Totals:
    inspections: int = 0
    initially_rejected: int = 0
    rejections: int = 0
    reported: int = 0
    # Pieces of hardware, and those with any rejection, and any initial one.
    units: int = 0
    rejected_units: int = 0
    initially_rejected_units: int = 0

    @property
    def rejection_rate(self) -> float:
        return self.rejections / self.inspections

    def add(self, more: "Totals") -> None:
        self.inspections += more.inspections
        self.initially_rejected += more.initially_rejected
        self.rejections += more.rejections
        self.reported += more.reported
        self.units += more.units
        self.rejected_units += more.rejected_units
        self.initially_rejected_units += more.initially_rejected_units

    def times(self, factor: int) -> "Totals":
        return Totals(*(number * factor for number in astuple(self)))


@dataclass(frozen=True)
class Case:
    """A feature, or a report with counts, that is worth listing."""

    name: str
    feature_type: str
    date: str
    history: str  # its records, in words
    rejections: int
    size: float | None = None
    dispositions: tuple[str, ...] = ()
    ruling: str = ""  # the name of the one that decided it


@dataclass(frozen=True)
class Source:
    """An import whose records were counted."""

    number: int
    filename: str
    sha256: str
    records: int


@dataclass
class Counts:
    rows: int = 0
    removed: dict[str, int] = field(default_factory=dict)  # rows, by step
    removed_rejects: dict[str, int] = field(default_factory=dict)  # the rejections that they record
    total: Totals = field(default_factory=Totals)
    parts: dict[str, Totals] = field(default_factory=dict)
    days: dict[str, Totals] = field(default_factory=dict)  # the empty date holds what has none
    # From the initial rejections to the final ones.
    cleared: int = 0
    found_later: int = 0
    ruled_in: int = 0
    ruled_out: int = 0
    squared_rejections: int = 0  # summed over the units
    largest_unit: int = 0
    # Features, by each name of each field.
    names: dict[str, dict[str, int]] = field(default_factory=dict)
    cleared_dispositions: dict[str, int] = field(default_factory=dict)
    rejected_cases: list[Case] = field(default_factory=list)
    cleared_cases: list[Case] = field(default_factory=list)
    conflicting_cases: list[Case] = field(default_factory=list)
    open_conflicts: int = 0
    unfinished_cases: list[Case] = field(default_factory=list)  # no outcome, but a disposition or a size
    doubtful_cases: list[Case] = field(
        default_factory=list
    )  # cleared by a reinspection that may not bear on them
    sizes: list[float] = field(default_factory=list)  # of the rejections that have one
    other_sizes: list[float] = field(default_factory=list)  # of flaws that are no rejections
    without_initial: int = 0
    unidentified_rejections: int = 0
    unnumbered: int = 0
    unmatched: list[str] = field(default_factory=list)  # names in the scope that no record has
    rulings: list[Ruling] = field(default_factory=list)
    ruled: dict[str, int] = field(default_factory=dict)  # cases, by the ruling's name
    changes: list[ProcessChange] = field(default_factory=list)
    digest: str = ""

    history: str = ""
    sources: list[Source] = field(default_factory=list)
    withdrawn: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # warnings from reading the files
    unused_columns: list[str] = field(default_factory=list)
    size_unit: str = ""
    signal_unit: str = ""
    defaults: dict[str, Any] = field(default_factory=dict)

    @property
    def presets(self) -> dict[str, Any]:
        return self.defaults

    @property
    def has_data(self) -> bool:
        return bool(self.rows or self.history)

    @property
    def lists_passes(self) -> bool:
        """Whether any feature was not rejected. Some files list nothing but their rejections."""
        return self.total.inspections > self.total.rejections

    def of_history(self, pinned: "Counts") -> "Counts":
        """With what `pinned` says of the history and its imports, which no count changes."""
        kept = (
            "history",
            "sources",
            "withdrawn",
            "notes",
            "doubts",
            "unused_columns",
            "size_unit",
            "defaults",
        )
        return replace(self, **{name: getattr(pinned, name) for name in kept})

    def to_json(self) -> dict[str, Any]:
        return dict(_ADAPTER.dump_python(self, mode="json"))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Counts":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Counts)
