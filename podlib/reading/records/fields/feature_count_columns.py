"""Finds the columns that count features: a quantity, or the numbers inspected, accepted and rejected."""

from podlib.reading.records.columns import hints
from podlib.reading.records.fields.assignment import Assignment
from podlib.reading.records.record import COUNT_FIELDS, PASS, REJECT, Field

_THREE_COUNTS = (Field.INSPECTED, Field.ACCEPTED, Field.REJECTED)


def find_counts(roles: Assignment) -> None:
    """Any two of the numbers inspected, accepted and rejected."""
    if roles.columns.has_counts:
        return
    has_outcomes = Field.OUTCOME in roles.columns or any(
        roles.values(index).resemble_outcomes for index in roles.open_columns()
    )
    if has_outcomes and not roles.columns.holding(*_THREE_COUNTS):
        return
    for field, hint in (
        (Field.REJECTED, hints.is_rejected),
        (Field.INSPECTED, hints.is_quantity),
        (Field.ACCEPTED, hints.is_accepted),
    ):
        hinted = roles.hinted(_whole_numbers(roles), hint)
        if len(hinted) == 1 and field not in roles.columns and not roles.columns.has_counts:
            roles.take(hinted[0], field)
    if roles.columns.has_counts:
        return
    missing = [field for field in _THREE_COUNTS if field not in roles.columns]
    for index in _whole_numbers(roles):
        # A flaw's size or a code of 0 and 1 may be all that such a file has.
        could_be_outcome = not has_outcomes and roles.values(index).are_yes_or_no
        fields = [*missing, Field.OUTCOME] if could_be_outcome else missing
        if Field.SIZE not in roles.columns or len(missing) < len(_THREE_COUNTS):
            roles.ask(index, "The column holds whole numbers, which could count features.", fields)


def check_numbers_rejected(roles: Assignment) -> None:
    """A lot of 20 may be rejected for one flaw. Its quantity is then not the number rejected."""
    outcomes = roles.columns.holding(Field.OUTCOME)[:1]
    numbers = _whole_numbers(roles)
    if not outcomes or roles.columns.has_counts:
        return
    for index in numbers:
        has_quantity = Field.QUANTITY in roles.columns or any(
            _could_be_quantity(roles, other) for other in numbers if other != index
        )
        if not has_quantity:
            continue
        # Whether the row is rejected, and whether it has a number other than 0.
        seen = {
            (roles.outcomes.meaning(row.cell(0)) == REJECT, bool(row.cell(1).strip("0.,")))
            for row in roles.table.combinations([*outcomes, index])
        }
        if seen == {(True, True), (False, False)}:
            roles.ask(index, "The column has a number on just the rows that are rejected.", [Field.REJECTED])


def find_quantity(roles: Assignment) -> None:
    """Where a row has an outcome, a number beside it may say how many features have that outcome."""
    columns = roles.columns
    if Field.OUTCOME not in columns or Field.QUANTITY in columns or columns.has_counts:
        return
    cause = "The column could say how many features each row stands for."
    if_left_out = "The column is left out, and each row is one feature."
    if inspected := [index for index in columns.holding(Field.INSPECTED) if index not in columns.stated]:
        if roles.values(columns.holding(Field.OUTCOME)[0]).are_outcomes and not _has_rejection(roles):
            roles.take(inspected[0], Field.QUANTITY)
        else:
            cause = "The file gives this number and an outcome, but not the number rejected."
            roles.ask(inspected[0], cause, [Field.QUANTITY], if_left_out)
        return
    found = [index for index in _whole_numbers(roles) if _could_be_quantity(roles, index)]
    plain = roles.hinted(found, hints.is_quantity)
    if len(plain) == 1 and roles.values(plain[0]).are_counts and not _names_single_features(roles):
        roles.take(plain[0], Field.QUANTITY)
        return
    for index in found:
        roles.ask(index, cause, [Field.QUANTITY, *_other_names(roles)], if_left_out)


def doubt_ignored_quantities(roles: Assignment) -> None:
    """The first release saved mappings that ignore every column that it did not know."""
    if roles.columns.holding(*COUNT_FIELDS):
        return
    ignored = set(roles.columns.holding(Field.IGNORE)) & roles.columns.stated
    for index in roles.hinted(sorted(ignored), hints.is_quantity):
        if roles.values(index).are_counts and _could_be_quantity(roles, index):
            roles.doubts.append(
                f'The column "{roles.columns.names[index]}" was left out as stated, so each row is one '
                "feature. If it says how many features a row stands for, read it as the quantity."
            )


def _whole_numbers(roles: Assignment) -> list[int]:
    """The open columns that could count something."""
    found = []
    for index in roles.open_columns():
        header = roles.columns.headers[index]
        values = roles.values(index)
        names_something = hints.is_circumstance(header) or hints.is_label(header) or values.number_the_rows
        if hints.is_quantity(header) and values.have_digits:
            found.append(index)  # however they are written. A cell that is no count is then refused
        elif not values.are_counts or values.are_measurements or hints.is_measurement(header):
            continue
        elif hints.mentions_quantity(header) or not names_something:
            found.append(index)
    return found


def _has_rejection(roles: Assignment) -> bool:
    return any(roles.values(index).have_a_rejection for index in roles.columns.holding(Field.OUTCOME))


def _other_names(roles: Assignment) -> list[Field]:
    """What else a column of small numbers could be."""
    return [field for field in (Field.SERIAL, Field.FEATURE) if field not in roles.columns]


def _could_be_quantity(roles: Assignment, index: int) -> bool:
    numbers = set(roles.values(index).distinct)
    if numbers <= {"1", "1.0"}:
        return False  # either reading gives the same
    if hints.mentions_quantity(roles.columns.headers[index]):
        return True
    if _names_single_features(roles):
        return False
    # A form may have a line for "0 rejected", but nobody passes no features.
    outcomes = roles.columns.holding(Field.OUTCOME)[:1]
    rows = roles.table.combinations([index, *outcomes]) if "0" in numbers else ()
    return not any(row.cell(0) == "0" and roles.outcomes.meaning(row.cell(1)) == PASS for row in rows)


def _names_single_features(roles: Assignment) -> bool:
    """As H7 does, and "bolt holes" does not."""
    features = roles.columns.holding(Field.FEATURE)
    names = [name for index in features for name in roles.values(index).distinct]
    numbered = [name for name in names if any(map(str.isdigit, name))]
    return 2 * len(numbered) > len(names)
