"""What an analysis keeps of a history: the counts, the cases that matter, and a digest of the rows.

An analysis stores this as JSON, so fields may be added with defaults but never removed or renamed.
"""

from dataclasses import astuple, dataclass, field, replace
from enum import StrEnum
from typing import Any

from pydantic import TypeAdapter

from podlib.counting.scope import ProcessChange, Ruling

# Every case is counted, but only so many are listed, or a stored analysis could grow without limit.
MOST_REJECTIONS_LISTED = 20_000
MOST_OTHERS_LISTED = 2000

# Dates are text in ISO 8601, which sorts in the order of time.
UNDATED = ""
AFTER_EVERY_DATE = "9"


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
    """The counts of a whole history, of one part, or of one day."""

    # These four count features.
    inspections: int = 0
    initially_rejected: int = 0
    rejections: int = 0
    reported: int = 0
    # These three count pieces of hardware: all, those with any rejection, and those with any initial one.
    units: int = 0
    rejected_units: int = 0
    initially_rejected_units: int = 0

    @property
    def rejection_rate(self) -> float:
        """The observed rate, x/n (NASA/TM-20250004074, equation 10)."""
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
        multiplied = [count * factor for count in astuple(self)]
        return Totals(*multiplied)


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
    ruling: str = ""  # the name of the ruling that decided it


@dataclass(frozen=True)
class Source:
    """An import whose records were counted."""

    number: int
    filename: str
    sha256: str
    records: int


@dataclass
class Counts:
    """A history as a method sees it. An analysis from typed-in figures has an empty one."""

    rows: int = 0
    # The rows that each step removed, and the rejections that those rows record.
    removed: dict[str, int] = field(default_factory=dict)
    removed_rejects: dict[str, int] = field(default_factory=dict)

    total: Totals = field(default_factory=Totals)
    parts: dict[str, Totals] = field(default_factory=dict)
    days: dict[str, Totals] = field(default_factory=dict)  # what has no date stands under UNDATED

    # The four changes that lead from the initial rejections to the final ones.
    cleared: int = 0
    found_later: int = 0
    ruled_in: int = 0
    ruled_out: int = 0

    # The square of each unit's rejections, summed. It shows how far rejections share their unit.
    squared_rejections: int = 0
    # The most features that were inspected on one unit.
    largest_unit: int = 0
    # For the fields such as material and method: how many features have each name.
    names: dict[str, dict[str, int]] = field(default_factory=dict)
    # How many of the rejections that a reinspection cleared have each disposition.
    cleared_dispositions: dict[str, int] = field(default_factory=dict)

    rejected_cases: list[Case] = field(default_factory=list)
    cleared_cases: list[Case] = field(default_factory=list)
    conflicting_cases: list[Case] = field(default_factory=list)
    # All the conflicts that nobody has ruled on, listed or not.
    open_conflicts: int = 0
    # Cases with a record that has no outcome, but a disposition or a size.
    unfinished_cases: list[Case] = field(default_factory=list)
    # Cases that were cleared by a reinspection that may not bear on them.
    doubtful_cases: list[Case] = field(default_factory=list)

    # The measured sizes of rejections, and of flaws that are no rejections.
    sizes: list[float] = field(default_factory=list)
    other_sizes: list[float] = field(default_factory=list)

    # Features whose only record is a reinspection.
    without_initial: int = 0
    # Rejections whose part, serial number or feature is missing.
    unidentified_rejections: int = 0
    # Inspections from files that have no column of serial numbers.
    unnumbered: int = 0
    # Names in the scope that no record has.
    unmatched: list[str] = field(default_factory=list)

    rulings: list[Ruling] = field(default_factory=list)
    ruled: dict[str, int] = field(default_factory=dict)  # how many cases each ruling decided, by its name
    changes: list[ProcessChange] = field(default_factory=list)
    digest: str = ""

    # The rest tells where the records came from. Counting does not change it.
    history: str = ""  # its name on the site
    sources: list[Source] = field(default_factory=list)
    withdrawn: list[str] = field(default_factory=list)  # imports that are left out, in words
    notes: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # warnings from reading the files
    unused_columns: list[str] = field(default_factory=list)
    size_unit: str = ""
    signal_unit: str = ""  # always empty. A table of readings has one, and methods ask both alike
    defaults: dict[str, Any] = field(default_factory=dict)  # the program's own values of parameters

    @property
    def presets(self) -> dict[str, Any]:
        """The parameter values that come with the data, under the name that a table of readings uses."""
        return self.defaults

    @property
    def has_data(self) -> bool:
        """Whether there are records. A history on the site has them even before a worker counts its rows."""
        return bool(self.rows or self.history)

    @property
    def lists_passes(self) -> bool:
        """Whether any feature was not rejected. Some files list nothing but their rejections."""
        return self.total.inspections > self.total.rejections

    def of_history(self, pinned: "Counts") -> "Counts":
        """Returns these counts with what `pinned` says of the history and its imports."""
        return replace(
            self,
            history=pinned.history,
            sources=pinned.sources,
            withdrawn=pinned.withdrawn,
            notes=pinned.notes,
            doubts=pinned.doubts,
            unused_columns=pinned.unused_columns,
            size_unit=pinned.size_unit,
            defaults=pinned.defaults,
        )

    def to_json(self) -> dict[str, Any]:
        return dict(_ADAPTER.dump_python(self, mode="json"))

    @staticmethod
    def from_json(data: dict[str, Any]) -> "Counts":
        return _ADAPTER.validate_python(data)


_ADAPTER = TypeAdapter(Counts)
