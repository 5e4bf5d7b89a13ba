"""The questions that production records can raise, each with its answers and what follows from them."""

from collections.abc import Iterable

from podlib.reading.problems import Answer, Problem
from podlib.reading.records.record import Field

_SAY_WHICH = "Say which it is."

# For each outcome that a code can stand for: what it is, and what follows.
_AS_OUTCOME = {
    "pass": ("It is a pass.", "Such a row counts as an inspection that found nothing."),
    "report": (
        "It is a reportable indication.",
        "Such a row counts as an inspection, and not as a rejection.",
    ),
    "reject": ("It is a rejection.", "Such a row counts as a rejection, unless a reinspection clears it."),
    "abandoned": ("The inspection was not finished.", "Such a row does not count."),
}

# For each field that a question can offer: what it is, and what follows.
_AS_FIELD = {
    Field.QUANTITY: (
        "It is a quantity.",
        "Each row counts as that many features, all with the row's outcome.",
    ),
    Field.INSPECTED: ("It is the number inspected.", "Each row counts as that many inspections."),
    Field.REJECTED: ("It is the number rejected.", "Each row counts as that many rejections."),
    Field.ACCEPTED: (
        "It is the number accepted.",
        "The other features that were inspected count as rejected.",
    ),
    Field.OUTCOME: ("It is the outcome.", "Each row counts as passed or rejected by it."),
    Field.SECOND_OUTCOME: (
        "It is the outcome of another inspection.",
        "Each row counts once, with the worse of its outcomes.",
    ),
    Field.REINSPECTION_OUTCOME: (
        "It is the outcome of a reinspection.",
        "A pass in it clears the row's rejection, and a rejection in it counts.",
    ),
    Field.FEATURE_OUTCOME: (
        "It is the outcome of one feature, which its header names.",
        "Each of its cells counts as an inspection.",
    ),
    Field.SERIAL: ("It is the serial number.", "Rows about one feature of one serial number count once."),
    Field.FEATURE: (
        "It names the feature.",
        "Rows that differ in it are different features, and each counts.",
    ),
    Field.PART: ("It is the part number.", "Rows that differ in it are different hardware, and each counts."),
    Field.STAGE: (
        "It is the stage.",
        "1 is the initial inspection. 2 is a reinspection, which can clear it.",
    ),
    Field.DATE: ("It is the inspection date.", "A reinspection clears only a rejection that came before it."),
}


def about_column(
    name: str, first_values: tuple[str, ...], cause: str, fields: Iterable[Field], if_left_out: str
) -> Problem:
    answers = [Answer(*_AS_FIELD[field], "columns", field.value, name) for field in fields]
    answers.append(Answer("It is something else.", if_left_out, "columns", Field.IGNORE.value, name))
    return Problem(
        cause, _SAY_WHICH, column=name, option="columns", first_values=first_values, answers=tuple(answers)
    )


def about_code(code: str, row: int, column: str) -> Problem:
    answers = [Answer(*_AS_OUTCOME[outcome], "outcomes", outcome, code) for outcome in _AS_OUTCOME]
    return Problem(
        "This outcome is not known.",
        "Write pass, report or reject, or say what the code means.",
        row=row,
        column=column,
        value=code,
        option="outcomes",
        answers=tuple(answers),
    )


def about_total(row: int, cause: str, cells: tuple[str, ...]) -> Problem:
    answers = (
        Answer("It is a total.", "The row is left out.", "rows", "total", str(row)),
        Answer("It is a record.", "The row counts like any other.", "rows", "record", str(row)),
    )
    return Problem(cause, _SAY_WHICH, row, option="rows", first_values=cells, answers=answers)


def about_blanks(name: str, first_values: tuple[str, ...], blanks: int, field: Field) -> Problem:
    if field is Field.DATE:
        if_empty = "Those rows have no date, and their passes lie outside any range of dates."
    elif field is Field.FEATURE_TYPE:
        if_empty = "Those rows have no type, and their passes lie outside any choice of types."
    else:
        if_empty = "Those rows are incomplete. Their rejections count, and their passes do not."
    answers = (
        Answer(
            "A blank cell repeats the value above.",
            "Those rows take that value.",
            "blank_cells",
            "above",
            name,
        ),
        Answer("The value is missing.", if_empty, "blank_cells", "empty", name),
    )
    cause = f"The column is blank in {blanks:,} of the rows, as it would be under merged cells."
    return Problem(
        cause, _SAY_WHICH, column=name, option="blank_cells", first_values=first_values, answers=answers
    )


def about_repeated_lot(serial: str, rows: list[int], quantities: tuple[str, ...], column: str) -> Problem:
    answers = (
        Answer("Each row is about other features.", "The quantities add up.", "repeated_lots", "add"),
        Answer(
            "The rows are about the same features.",
            "These count once, with the most rejections and the fewest inspections that the rows give.",
            "repeated_lots",
            "once",
        ),
    )
    cause = f'The serial number "{serial}" has a quantity in row {rows[0]}, and again in row {rows[1]}.'
    return Problem(
        cause, _SAY_WHICH, column=column, option="repeated_lots", first_values=quantities, answers=answers
    )
