"""Finds the column of outcomes, and asks about any other that holds some."""

from podlib.reading.records.columns import hints
from podlib.reading.records.columns.mapping import Columns, takes_feature_outcomes, takes_reinspection_outcome
from podlib.reading.records.fields.assignment import Assignment
from podlib.reading.records.record import NO_OUTCOME, PASS, REJECT, Field


def find_outcome(assignment: Assignment) -> None:
    if assignment.columns.has_results:
        return
    found = [index for index in assignment.open_columns() if _may_hold_outcomes(assignment, index)]
    if len(found) == 1:
        values = assignment.values(found[0])
        # A column of nothing but OK could be any check, such as that of the calibration.
        is_plain = values.have_a_rejection or hints.mentions_outcome(assignment.columns.headers[found[0]])
        if values.are_outcomes and is_plain:
            assignment.take(found[0], Field.OUTCOME)
            return
    for index in found:
        fields = [Field.OUTCOME]
        if len(found) > 1:
            fields += _kinds_of_second_outcome(assignment, are_several=True)
        assignment.ask(index, "The column could hold the outcomes.", fields)


def check_other_outcomes(assignment: Assignment) -> None:
    """Another column of outcomes is left out only if it never says anything new."""
    if not assignment.columns.has_results:
        return
    known = assignment.columns.holding(Field.OUTCOME)
    stated = [index for index in known if index in assignment.columns.stated]
    main = stated or known[:1]
    # Under known headers, each version of a form may have filled in a column of its own.
    versions = [index for index in known if index not in main]
    others = [index for index in assignment.open_columns() if _may_hold_outcomes(assignment, index)]
    are_several = len(others) > 1 or Field.FEATURE_OUTCOME in assignment.columns
    fields = _kinds_of_second_outcome(assignment, are_several=are_several)
    if_left_out = "The column is left out, with any rejections in it."
    for index in versions + others:
        is_version = index in versions
        if is_version:
            row = _first_difference(assignment, main, index, blank_differs=False)
        else:
            row = _first_difference(assignment, known, index, blank_differs=True)
        if row:
            cause = f"The column could hold outcomes too, and in row {row} it says something else."
            assignment.ask(index, cause, fields, if_left_out)
        elif Field.FEATURE_OUTCOME in fields and not is_version:
            assignment.ask(index, "The column could hold the outcomes of one feature.", fields, if_left_out)


def _may_hold_outcomes(assignment: Assignment, index: int) -> bool:
    values = assignment.values(index)
    if values.resemble_outcomes:
        return True
    # Yes and no, or the file's own codes, could answer any question. Only the header says which.
    is_coded = all(assignment.outcomes.meaning(text) is not None for text in values.distinct)
    if is_coded and not values.are_bare_numbers and not values.are_yes_or_no:
        return any(map(assignment.outcomes.meaning, values.distinct))
    return (is_coded or values.are_yes_or_no) and hints.mentions_outcome(assignment.columns.headers[index])


def _kinds_of_second_outcome(assignment: Assignment, *, are_several: bool) -> list[Field]:
    fields = []
    if Field.FEATURE_OUTCOME not in assignment.columns:
        fields.append(Field.SECOND_OUTCOME)
        if takes_reinspection_outcome(assignment.columns):
            fields.append(Field.REINSPECTION_OUTCOME)
    if are_several and takes_feature_outcomes(assignment.columns):
        fields.append(Field.FEATURE_OUTCOME)
    return fields


def _first_difference(
    assignment: Assignment, outcomes: list[int], other: int, *, blank_differs: bool
) -> int | None:
    """Gives the number of the first row on which the other column would change the result."""
    counts = _columns_that_show_rejections(assignment.columns)
    compared = [other, *outcomes, *counts]
    for row in assignment.table.combinations(compared):
        text, *rest = (row.cell(at) for at in range(len(compared)))
        second = assignment.outcomes.meaning(text)
        first = [assignment.outcomes.meaning(cell) for cell in rest[: len(outcomes)]]
        numbers = rest[len(outcomes) :]
        if second == NO_OUTCOME or second in first:
            continue
        if None in first:
            continue  # an unknown code in the first column is a question of its own
        if numbers and all(numbers) and _agrees_with_counts(second, numbers):
            continue
        if any(first) or blank_differs:
            return row.number
    return None


def _columns_that_show_rejections(columns: Columns) -> list[int]:
    """Gives the number rejected, or else the numbers inspected and accepted, or no column."""
    if Field.REJECTED in columns:
        return columns.holding(Field.REJECTED)[:1]
    if columns.has_counts:
        return [columns.holding(Field.INSPECTED)[0], columns.holding(Field.ACCEPTED)[0]]
    return []


def _agrees_with_counts(outcome: str | None, numbers: list[str]) -> bool:
    """`numbers` are a row's cells in the columns that show rejections. An unknown code has no outcome."""
    if outcome == PASS:
        return True  # a lot may pass with a few rejections, whose number still counts
    if len(numbers) == 1:
        [rejected] = numbers
        has_rejections = bool(rejected.strip("0.,"))
    else:
        inspected, accepted = numbers
        has_rejections = inspected != accepted
    return has_rejections and outcome in (REJECT, None)
