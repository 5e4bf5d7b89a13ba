"""Finds the column of outcomes, and asks about any other that holds some."""

from functools import partial

from podlib.reading.records.columns import hints
from podlib.reading.records.columns.mapping import takes_feature_outcomes, takes_reinspection_outcome
from podlib.reading.records.fields.assignment import Assignment
from podlib.reading.records.record import PASS, REJECT, Field


def find_outcome(roles: Assignment) -> None:
    if roles.columns.has_results:
        return
    found = list(filter(partial(_may_hold_outcomes, roles), roles.open_columns()))
    if len(found) == 1:
        values = roles.values(found[0])
        # A column of nothing but OK could be any check, such as that of the calibration.
        is_plain = values.have_a_rejection or hints.mentions_outcome(roles.columns.headers[found[0]])
        if values.are_outcomes and is_plain:
            roles.take(found[0], Field.OUTCOME)
            return
    for index in found:
        fields = [Field.OUTCOME]
        if len(found) > 1:
            fields += _kinds_of_second_outcome(roles, are_several=True)
        roles.ask(index, "The column could hold the outcomes.", fields)


def check_other_outcomes(roles: Assignment) -> None:
    """Another column of outcomes is left out only if it never says anything new."""
    if not roles.columns.has_results:
        return
    known = roles.columns.holding(Field.OUTCOME)
    main = [index for index in known if index in roles.columns.stated] or known[:1]
    others = list(filter(partial(_may_hold_outcomes, roles), roles.open_columns()))
    are_several = len(others) > 1 or Field.FEATURE_OUTCOME in roles.columns
    fields = _kinds_of_second_outcome(roles, are_several=are_several)
    if_left_out = "The column is left out, with any rejections in it."
    for index in [*(index for index in known if index not in main), *others]:
        # Under known headers, each version of a form may have filled in a column of its own.
        is_version = index in known
        row = _first_difference(roles, main if is_version else known, index, blank_differs=not is_version)
        if row:
            cause = f"The column could hold outcomes too, and in row {row} it says something else."
            roles.ask(index, cause, fields, if_left_out)
        elif Field.FEATURE_OUTCOME in fields and not is_version:
            roles.ask(index, "The column could hold the outcomes of one feature.", fields, if_left_out)


def _may_hold_outcomes(roles: Assignment, index: int) -> bool:
    values = roles.values(index)
    if values.resemble_outcomes:
        return True
    # Yes and no, or the file's own codes, could answer any question. Only the header says which.
    is_coded = all(roles.outcomes.meaning(text) is not None for text in values.distinct)
    if is_coded and not values.are_bare_numbers and not values.are_yes_or_no:
        return any(map(roles.outcomes.meaning, values.distinct))
    return (is_coded or values.are_yes_or_no) and hints.mentions_outcome(roles.columns.headers[index])


def _kinds_of_second_outcome(roles: Assignment, *, are_several: bool) -> list[Field]:
    fields = []
    if Field.FEATURE_OUTCOME not in roles.columns:
        fields.append(Field.SECOND_OUTCOME)
        if takes_reinspection_outcome(roles.columns):
            fields.append(Field.REINSPECTION_OUTCOME)
    if are_several and takes_feature_outcomes(roles.columns):
        fields.append(Field.FEATURE_OUTCOME)
    return fields


def _first_difference(
    roles: Assignment, outcomes: list[int], other: int, *, blank_differs: bool
) -> int | None:
    """The number of the first row on which the other column would change the result."""
    counts = roles.columns.holding(Field.REJECTED)[:1]
    if not counts and roles.columns.has_counts:
        counts = [roles.columns.holding(Field.INSPECTED)[0], roles.columns.holding(Field.ACCEPTED)[0]]
    for row in roles.table.combinations([other, *outcomes, *counts]):
        second = roles.outcomes.meaning(row.cell(0))
        first = [roles.outcomes.meaning(row.cell(at + 1)) for at in range(len(outcomes))]
        numbers = [row.cell(at + 1 + len(outcomes)) for at in range(len(counts))]
        if second == "" or None in first or second in first:
            continue  # an unknown code in the first column is a question of its own
        if numbers and all(numbers):
            rejects = numbers[0] != numbers[1] if len(numbers) > 1 else bool(numbers[0].strip("0.,"))
            # A lot may pass with a few rejections. Their number still counts.
            if second == PASS or (rejects and second in (REJECT, None)):
                continue
        if any(first) or blank_differs:
            return row.number
    return None
