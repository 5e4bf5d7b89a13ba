"""Finds the columns that count features: a quantity, or the numbers inspected, accepted and rejected."""

from podlib.reading.records.columns import hints
from podlib.reading.records.fields.assignment import Assignment
from podlib.reading.records.record import COUNT_FIELDS, PASS, REJECT, Field

_THREE_COUNTS = (Field.INSPECTED, Field.ACCEPTED, Field.REJECTED)
# The order matters, because the search ends once two counts are known.
_HINTS = {
    Field.REJECTED: hints.is_rejected,
    Field.INSPECTED: hints.is_quantity,
    Field.ACCEPTED: hints.is_accepted,
}


def find_counts(assignment: Assignment) -> None:
    """Looks for any two of the numbers inspected, accepted and rejected."""
    if assignment.columns.has_counts:
        return
    has_outcomes = Field.OUTCOME in assignment.columns or any(
        assignment.values(index).resemble_outcomes for index in assignment.open_columns()
    )
    if has_outcomes and not assignment.columns.holding(*_THREE_COUNTS):
        return
    for field, hint in _HINTS.items():
        hinted = assignment.hinted(_whole_numbers(assignment), hint)
        if len(hinted) == 1 and field not in assignment.columns and not assignment.columns.has_counts:
            assignment.take(hinted[0], field)
    if assignment.columns.has_counts:
        return
    missing = [field for field in _THREE_COUNTS if field not in assignment.columns]
    for index in _whole_numbers(assignment):
        # A flaw's size or a code of 0 and 1 may be all that such a file has.
        could_be_outcome = not has_outcomes and assignment.values(index).are_yes_or_no
        fields = [*missing, Field.OUTCOME] if could_be_outcome else missing
        if Field.SIZE not in assignment.columns or len(missing) < len(_THREE_COUNTS):
            assignment.ask(index, "The column holds whole numbers, which could count features.", fields)


def check_numbers_rejected(assignment: Assignment) -> None:
    """A lot of 20 may be rejected for one flaw. Its quantity is then not the number rejected."""
    outcomes = assignment.columns.holding(Field.OUTCOME)
    if not outcomes or assignment.columns.has_counts:
        return
    numbers = _whole_numbers(assignment)
    for index in numbers:
        others = [other for other in numbers if other != index]
        has_quantity = Field.QUANTITY in assignment.columns or any(
            _could_be_quantity(assignment, other) for other in others
        )
        if has_quantity and _is_filled_where_rejected(assignment, index, outcomes[0]):
            assignment.ask(
                index, "The column has a number on just the rows that are rejected.", [Field.REJECTED]
            )


def _is_filled_where_rejected(assignment: Assignment, index: int, outcome: int) -> bool:
    """Whether some rows are rejected and some are not, and just the former have a number other than 0."""
    seen = set()
    for row in assignment.table.combinations([outcome, index]):
        is_rejected = assignment.outcomes.meaning(row.cell(0)) == REJECT
        has_a_number = bool(row.cell(1).strip("0.,"))
        if is_rejected != has_a_number:
            return False
        seen.add(is_rejected)
    return seen == {True, False}


def find_quantity(assignment: Assignment) -> None:
    """Where a row has an outcome, a number beside it may say how many features have that outcome."""
    columns = assignment.columns
    if Field.OUTCOME not in columns or Field.QUANTITY in columns or columns.has_counts:
        return
    cause = "The column could say how many features each row stands for."
    if_left_out = "The column is left out, and each row is one feature."
    inspected = [index for index in columns.holding(Field.INSPECTED) if index not in columns.stated]
    if inspected:
        outcomes = assignment.values(columns.holding(Field.OUTCOME)[0])
        if outcomes.are_outcomes and not _has_rejection(assignment):
            assignment.take(inspected[0], Field.QUANTITY)
        else:
            cause = "The file gives this number and an outcome, but not the number rejected."
            assignment.ask(inspected[0], cause, [Field.QUANTITY], if_left_out)
        return
    found = [index for index in _whole_numbers(assignment) if _could_be_quantity(assignment, index)]
    named = assignment.hinted(found, hints.is_quantity)
    if len(named) == 1 and assignment.values(named[0]).are_counts and not _names_single_features(assignment):
        assignment.take(named[0], Field.QUANTITY)
        return
    for index in found:
        assignment.ask(index, cause, [Field.QUANTITY, *_other_names(assignment)], if_left_out)


def doubt_ignored_quantities(assignment: Assignment) -> None:
    """The first release saved mappings that ignore every column that it did not know."""
    if assignment.columns.holding(*COUNT_FIELDS):
        return
    ignored = set(assignment.columns.holding(Field.IGNORE)) & assignment.columns.stated
    for index in assignment.hinted(sorted(ignored), hints.is_quantity):
        if assignment.values(index).are_counts and _could_be_quantity(assignment, index):
            assignment.doubts.append(
                f'The column "{assignment.columns.names[index]}" was left out as stated, so each row is one '
                "feature. If it says how many features a row stands for, read it as the quantity."
            )


def _whole_numbers(assignment: Assignment) -> list[int]:
    """Gives the open columns that could count something."""
    found = []
    for index in assignment.open_columns():
        header = assignment.columns.headers[index]
        values = assignment.values(index)
        names_something = hints.is_circumstance(header) or hints.is_label(header) or values.number_the_rows
        if hints.is_quantity(header) and values.have_digits:
            found.append(index)  # however they are written. A cell that is no count is then refused
        elif not values.are_counts or values.are_measurements or hints.is_measurement(header):
            continue
        elif hints.mentions_quantity(header) or not names_something:
            found.append(index)
    return found


def _has_rejection(assignment: Assignment) -> bool:
    return any(
        assignment.values(index).have_a_rejection for index in assignment.columns.holding(Field.OUTCOME)
    )


def _other_names(assignment: Assignment) -> list[Field]:
    """Gives the other fields that a column of small numbers could be."""
    return [field for field in (Field.SERIAL, Field.FEATURE) if field not in assignment.columns]


def _could_be_quantity(assignment: Assignment, index: int) -> bool:
    numbers = set(assignment.values(index).distinct)
    if numbers <= {"1", "1.0"}:
        return False  # either reading gives the same
    if hints.mentions_quantity(assignment.columns.headers[index]):
        return True
    if _names_single_features(assignment):
        return False
    # A form may have a line for "0 rejected", but nobody passes no features.
    if "0" not in numbers:
        return True
    outcomes = assignment.columns.holding(Field.OUTCOME)[:1]
    rows = assignment.table.combinations([index, *outcomes])
    return not any(row.cell(0) == "0" and assignment.outcomes.meaning(row.cell(1)) == PASS for row in rows)


def _names_single_features(assignment: Assignment) -> bool:
    """Whether most names of features are those of single ones, as H7 is and "bolt holes" is not."""
    names: list[str] = []
    for index in assignment.columns.holding(Field.FEATURE):
        names += assignment.values(index).distinct
    numbered = [name for name in names if any(map(str.isdigit, name))]
    return 2 * len(numbered) > len(names)
