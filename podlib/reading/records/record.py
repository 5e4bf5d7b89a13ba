"""A production record, as files and the database both give it."""

from enum import StrEnum
from typing import NamedTuple

# Stages
INITIAL = "initial"
REINSPECTION = "reinspection"

# Outcomes
PASS = "pass"
REPORT = "report"  # an indication that is reported, and too small to reject
REJECT = "reject"
COUNTS = "counts"  # a whole report, with the numbers of its outcomes
NO_OUTCOME = ""  # a form that was opened and abandoned

LONGEST_NAME = 120

# Stand-ins for columns that a file lacks. An empty cell in a column that it has stays empty.
ANY_PART = "(any)"
WHOLE_PART = "(ALL)"  # the feature
UNNUMBERED = "(UNNUMBERED)"  # the start of the serial number


class Field(StrEnum):
    """What a column holds."""

    PART = "part"
    SERIAL = "serial"
    FEATURE = "feature"
    FEATURE_TYPE = "feature_type"
    MATERIAL = "material"
    METHOD = "method"
    SPECIFICATION = "specification"
    DATE = "date"
    STAGE = "stage"
    OUTCOME = "outcome"
    INSPECTED = "inspected"
    REJECTED = "rejected"
    REPORTED = "reported"
    DISPOSITION = "disposition"
    SIZE = "size"
    QUANTITY = "quantity"  # how many features share the row's outcome
    ACCEPTED = "accepted"
    SECOND_OUTCOME = "second_outcome"  # of another inspection of the feature. The worse outcome counts
    REINSPECTION_OUTCOME = "reinspection_outcome"  # a reinspection, on the row of the initial inspection
    FEATURE_OUTCOME = "feature_outcome"  # of the one feature that the header names
    IGNORE = "ignore"


COUNT_FIELDS = (Field.INSPECTED, Field.REJECTED, Field.ACCEPTED, Field.REPORTED, Field.QUANTITY)
OUTCOME_FIELDS = (Field.OUTCOME, Field.SECOND_OUTCOME, Field.REINSPECTION_OUTCOME, Field.FEATURE_OUTCOME)

# Names that keep the spelling with which they were first seen, whatever their letter case later.
NAMED = (Field.PART, Field.FEATURE_TYPE, Field.MATERIAL, Field.METHOD, Field.SPECIFICATION, Field.DISPOSITION)


class Entry(NamedTuple):
    """All of a record but its feature. A row about one feature has counts too, of 1 or 0."""

    part: str
    serial: str
    feature_type: str
    material: str
    method: str
    specification: str
    date: str  # ISO 8601, or empty
    stage: str
    outcome: str
    inspected: int
    rejected: int
    reported: int
    disposition: str
    size: float  # 0 where it is not known


class Run(NamedTuple):
    """Records that differ only in their feature, as the hundred clean holes of one part do."""

    entry: Entry
    features: list[str]
    rows: list[int]  # in the file, for each feature; the database leaves them out for initial passes
    source: int = 0  # the import


def unit_of(run: Run) -> tuple[str, str]:
    """Gives the part and the serial number, which together name one piece of hardware: a unit."""
    return run.entry[:2]


def identifier_of(text: str) -> str:
    """Gives the spelling by which a serial number or a feature is compared."""
    if text.isdecimal():
        # A spreadsheet turns 0012 into 12, and the two must not count twice.
        return text.lstrip("0") or "0"
    return text.upper()
