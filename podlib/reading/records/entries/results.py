"""What one row says was inspected and rejected, in whichever way the file says it."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from podlib.reading.problems import BadCellError
from podlib.reading.records.columns.mapping import Columns
from podlib.reading.records.record import COUNTS, NO_OUTCOME, REJECT, REPORT, Field
from podlib.reading.records.words import FROM_BEST_TO_WORST


class Result(NamedTuple):
    outcome: str
    inspected: int
    rejected: int
    reported: int


_UNFINISHED = Result(NO_OUTCOME, 0, 0, 0)


def result_of_one_feature(outcome: str) -> Result:
    if outcome == NO_OUTCOME:
        return _UNFINISHED
    return Result(outcome, inspected=1, rejected=int(outcome == REJECT), reported=int(outcome == REPORT))


def result_of(values: Mapping[Field, Any], columns: Columns) -> Result:
    """`values` lacks the fields whose cells are empty."""
    outcome = values.get(Field.OUTCOME)
    if second := values.get(Field.SECOND_OUTCOME):
        outcome = max(outcome or NO_OUTCOME, second, key=FROM_BEST_TO_WORST.index)
    if Field.QUANTITY in columns:
        return _of_quantity(outcome, values.get(Field.QUANTITY))

    inspected, rejected = _inspected_and_rejected(values, columns)
    reported = values.get(Field.REPORTED, 0)
    if inspected is None and not (rejected or reported):
        if not columns.has_results:
            outcome = REJECT  # a list of flaw sizes
        return result_of_one_feature(outcome or NO_OUTCOME)
    if outcome == REJECT and not rejected:
        raise BadCellError("The report is rejected, but counts no rejection.", "Give the number rejected.")
    if inspected is None:
        raise BadCellError("The row has no number inspected.", "Give it.")
    if (rejected or 0) + reported > inspected:
        raise BadCellError(
            "More features are rejected or reported than were inspected.", "Correct the numbers."
        )
    # An empty count of rejections is no count of none, unless the report is said to have passed.
    is_finished = inspected and outcome != NO_OUTCOME and (rejected is not None or outcome)
    if is_finished or rejected:
        return Result(COUNTS, inspected, rejected or 0, reported)
    return _UNFINISHED


def _of_quantity(outcome: str | None, quantity: int | None) -> Result:
    if not outcome or quantity == 0:
        return _UNFINISHED
    if quantity is None:
        raise BadCellError("The row has an outcome, but no quantity.", "Give the number of features.")
    each = result_of_one_feature(outcome)
    return Result(COUNTS, quantity, each.rejected * quantity, each.reported * quantity)


def _inspected_and_rejected(values: Mapping[Field, Any], columns: Columns) -> tuple[int | None, int | None]:
    """The number accepted gives whichever of the two is missing."""
    inspected = values.get(Field.INSPECTED)
    rejected = values.get(Field.REJECTED)
    accepted = values.get(Field.ACCEPTED)
    if accepted is None:
        # With the cell for accepted features blank, the rejected ones are all that is known to be inspected.
        if Field.ACCEPTED in columns and Field.INSPECTED not in columns:
            inspected = rejected or None
        return inspected, rejected
    if inspected is None:
        return accepted + (rejected or 0), rejected
    if accepted + (rejected or 0) > inspected:
        raise BadCellError(
            "More features are accepted or rejected than were inspected.", "Correct the numbers."
        )
    if rejected is None:
        rejected = inspected - accepted
    return inspected, rejected
