"""The parts of a result that both methods give: the risk of whole hardware, and how records were counted."""

from collections.abc import Sequence

from podlib.counting.counts import Case, Counts, Step
from podlib.methods.production._common.hardware import Hardware, HardwareKind
from podlib.methods.results import Results


class HardwareRisk(Results):
    """The risk that any one of the uninspected features of a part, or of a vehicle, holds a flaw."""

    features: int
    """The number of features that would go uninspected."""
    probability_upper: float
    """The upper confidence bound on the chance that at least one of them holds a flaw."""
    nines: float
    """That bound as nines of reliability: 3 is a chance of 0.001."""
    likelihood: int
    """The level of that bound on the risk matrix, from 1 (least likely) to 5."""


class RecordFunnel(Results):
    """How the rows of a production history became its numbers of inspections and rejections."""

    rows: int
    """All rows of the history."""
    other_parts: int
    """The rows that were removed because their part is outside the scope."""
    other_feature_types: int
    """The rows that were removed because their feature type is outside the scope."""
    other_methods: int
    """The rows that were removed because their NDE method is outside the scope."""
    other_dates: int
    """The rows that were removed because their date is outside the scope."""
    before_process_change: int
    """The rows that were removed because they date from before a process change."""
    abandoned: int
    """The rows that were removed because their form was abandoned or is incomplete."""
    duplicates: int
    """The rows that were removed because they repeat another row."""
    conflicting_duplicates: int
    """The rows that were removed because another row gives the same inspection a worse outcome."""
    further_inspections: int
    """The rows that were removed because their feature is already counted, such as reinspections."""
    initially_rejected: int
    """The features that the initial inspection rejected."""
    cleared: int
    """The initial rejections that a reinspection cleared."""
    found_later: int
    """The features that only a reinspection rejected."""
    ruled_in: int
    """The rejections that count only because of an engineer's ruling."""
    ruled_out: int
    """The rejections that an engineer's ruling cleared."""


class ProductionCase(Results):
    """One feature, or one report with counts, with all its records."""

    name: str
    """The part, the serial number and the feature, as PART / SERIAL / FEATURE."""
    feature_type: str
    """The type of the feature. It is empty where the records give none."""
    date: str
    """The day of its first rejection, or else of its first inspection. It is empty where none is recorded."""
    history: str
    """Its records, in words."""
    rejections: int
    """The number of rejections that it counts as."""
    size: float | None
    """The largest flaw size that was recorded, in the history's unit. It is None where there is none."""
    dispositions: tuple[str, ...]
    """What its records say was done with the hardware."""
    ruling: str
    """The name of the case or disposition whose ruling decided it. It is empty where no ruling did."""


def hardware_risk_of(hardware: Sequence[Hardware], kind: HardwareKind) -> HardwareRisk | None:
    """Returns the risk of the part or of the vehicle, or None where its features are not known."""
    for item in hardware:
        if item.kind == kind:
            return HardwareRisk(
                features=item.features,
                probability_upper=item.risk.upper,
                nines=item.risk.nines,
                likelihood=item.risk.likelihood,
            )
    return None


def funnel_of(counts: Counts) -> RecordFunnel | None:
    """Returns how the rows were counted, or None where the counts were typed in."""
    if not counts.rows:
        return None
    return RecordFunnel(
        rows=counts.rows,
        other_parts=counts.removed.get(Step.OTHER_PARTS, 0),
        other_feature_types=counts.removed.get(Step.OTHER_FEATURE_TYPES, 0),
        other_methods=counts.removed.get(Step.OTHER_METHODS, 0),
        other_dates=counts.removed.get(Step.OTHER_DATES, 0),
        before_process_change=counts.removed.get(Step.BEFORE_CHANGE, 0),
        abandoned=counts.removed.get(Step.ABANDONED, 0),
        duplicates=counts.removed.get(Step.DUPLICATES, 0),
        conflicting_duplicates=counts.removed.get(Step.CONFLICTS, 0),
        further_inspections=counts.removed.get(Step.FURTHER, 0),
        initially_rejected=counts.total.initially_rejected,
        cleared=counts.cleared,
        found_later=counts.found_later,
        ruled_in=counts.ruled_in,
        ruled_out=counts.ruled_out,
    )


def cases_of(counts: Counts, cases: Sequence[Case]) -> tuple[ProductionCase, ...] | None:
    """Returns one of the history's lists of cases, or None where the counts were typed in."""
    if not counts.rows:
        return None
    return tuple(ProductionCase.model_validate(case, from_attributes=True) for case in cases)


def records_digest_of(counts: Counts) -> str | None:
    """Returns the digest of the records, or None where the counts were typed in."""
    if not counts.rows:
        return None
    return counts.digest
