"""The answers that a question about a column can have, each with what follows from it."""

from podlib.reading.options import RESPONSE_ROLES, Role
from podlib.reading.problems import Answer, Problem, first_values, shorten
from podlib.reading.readings.columns.column import Column

# For each role that a question can offer: what the column is, and what follows.
_BY_ROLE = {
    Role.SIGNAL: (
        "It holds the signals of an inspection.",
        "They count towards the POD, in the same unit and at the same threshold as any others.",
    ),
    Role.HIT_MISS: (
        "It holds the hits and misses of an inspection.",
        "They count towards the POD, with 1 or yes as a hit.",
    ),
    Role.MISSED: (
        "It marks the misses of an inspection.",
        "They count towards the POD, with 1 or yes as a miss.",
    ),
    Role.CENSORING: (
        "It says which signals are only limits.",
        "Those signals are censored: the true signal lies beyond them.",
    ),
    Role.FLAW_COUNT: (
        "It is the number of flaws in the row.",
        "Each row counts as so many flaws of its size.",
    ),
    Role.HIT_COUNT: ("It is the number of hits in the row.", "So many of the row's flaws count as found."),
    Role.MISS_COUNT: (
        "It is the number of misses in the row.",
        "So many of the row's flaws count as missed.",
    ),
    Role.FLAWED: ("It says which sites have a flaw.", "It must agree with the sizes, and is no inspection."),
    Role.GAIN: ("It is the gain in dB.", "The gain is taken out of each signal in its row."),
    Role.NOISE: (
        "It holds signals of unflawed sites.",
        "They count towards the false calls, and not the POD.",
    ),
    Role.SITE: ("It names the flaws.", "Rows with one name are readings of one flaw."),
    Role.SPECIMEN: ("It names the specimens.", "Flaws of one size on one specimen count as one flaw."),
    Role.INSPECTOR: ("It names the inspectors.", "The rows of each are an inspection of the same flaws."),
    Role.FACTOR: (
        "It tells the inspections apart.",
        "The rows of each value are an inspection of the same flaws.",
    ),
    Role.GROUP: (
        "It groups the flaws, as a lot or a shift does.",
        "The result is worked out without it, and the report warns if the groups differ.",
    ),
    Role.IGNORE: ("It is something else.", "It is left out, and has no part in the result."),
}


def by_role(column: Column, *roles: Role) -> tuple[Answer, ...]:
    return tuple(Answer(*_BY_ROLE[role], "columns", role.value, column.name) for role in roles)


def as_its_header_says(column: Column) -> tuple[Answer, ...]:
    """Offers the role that the header names, where that is not the role of readings."""
    role = column.hint.role
    if role is None or role not in _BY_ROLE or role in RESPONSE_ROLES:
        return ()
    return by_role(column, role)


def ignore_or_use_alone(column: Column) -> tuple[Answer, ...]:
    """Offers the two choices for a column that could only give a wrong result if it were pooled."""
    return (*by_role(column, Role.IGNORE), as_only_readings(column))


def as_only_readings(column: Column) -> Answer:
    return Answer(
        f'Only "{shorten(column.name)}" holds the readings.',
        f"The result rests on it alone ({_start_of(column)}), and other readings are left out.",
        "response_column",
        column.name,
    )


def as_size(column: Column) -> Answer:
    return Answer(
        f'"{shorten(column.name)}" is the flaw size.',
        f"The POD, and a90/95, are stated in terms of it ({_start_of(column)}).",
        "size_column",
        column.name,
    )


def as_code_for_a_hit(word: str, other: str) -> Answer:
    return Answer(
        f'"{shorten(word)}" is a hit.',
        f'The column counts towards the POD, with "{shorten(other)}" as a miss.',
        "codes",
        "hit",
        word,
    )


def question_about_repeats(column: Column, cause: str, rows: int, times: int) -> Problem:
    same = Answer(
        "The same flaws were read again.",
        f"There are about {rows // times:,} flaws, each read {times} times.",
        "repeated_sizes",
        "same_flaws",
    )
    different = Answer(
        "They are different flaws of the same sizes.",
        f"There are {rows:,} flaws, which narrows the confidence bound.",
        "repeated_sizes",
        "different_flaws",
    )
    return Problem(
        cause,
        "Say what the repeated sizes are.",
        column=column.name,
        option="repeated_sizes",
        first_values=first_values(column.values.texts),
        answers=(same, different),
    )


def _start_of(column: Column) -> str:
    return ", ".join(first_values(column.values.texts)) + ", …"
