"""Gives each column its field. The values decide, and the header is a hint."""

from podlib.reading.records.columns import hints
from podlib.reading.records.fields import feature_count_columns, outcome_columns
from podlib.reading.records.fields.assignment import Assignment
from podlib.reading.records.frames.table import RecordTable
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, Field

_NAMES = (Field.FEATURE, Field.FEATURE_TYPE, Field.METHOD, Field.SPECIFICATION, Field.MATERIAL)


def assign_fields(table: RecordTable, options: ProductionOptions) -> Assignment:
    roles = Assignment(table, options)
    _free_misnamed_columns(roles)
    feature_count_columns.find_counts(roles)
    outcome_columns.find_outcome(roles)
    _find_stage(roles)
    _find_serial(roles)
    _find_date(roles)
    feature_count_columns.check_numbers_rejected(roles)
    # These compare a column with the outcome or the counts, which must be settled first.
    if not roles.questions:
        outcome_columns.check_other_outcomes(roles)
        feature_count_columns.find_quantity(roles)
    feature_count_columns.doubt_ignored_quantities(roles)
    return roles


def _free_misnamed_columns(roles: Assignment) -> None:
    """A header loses its field where its values are plainly of another kind, or missing."""
    has_result = roles.columns.has_results
    for index in set(roles.columns.used) - roles.columns.stated:
        field = roles.columns.fields[index]
        values = roles.values(index)
        if field in COUNT_FIELDS:
            are_verdicts = values.are_outcomes or (field is Field.REJECTED and values.are_yes_or_no)
            is_misnamed = not values.are_bare_numbers and (are_verdicts or values.are_dates)
        elif field is Field.OUTCOME:
            is_misnamed = values.are_measurements or (values.are_dates and not values.are_bare_numbers)
        elif field in (Field.DATE, Field.STAGE, Field.SIZE):
            is_misnamed = values.are_outcomes
        elif field in (Field.PART, Field.SERIAL):
            # A template's column that nobody filled in. With it, every pass would be incomplete.
            is_misnamed = not values.first
        elif field in _NAMES:
            is_misnamed = values.are_outcomes or (values.are_stages and Field.STAGE not in roles.columns)
        else:
            is_misnamed = field is Field.DISPOSITION and values.are_outcomes and not has_result
        if is_misnamed:
            roles.columns = roles.columns.with_field(index, Field.IGNORE)


def _find_stage(roles: Assignment) -> None:
    found = [index for index in roles.open_columns() if roles.values(index).are_stages]
    if found and Field.STAGE not in roles.columns:
        roles.take(found[0], Field.STAGE)


def _find_serial(roles: Assignment) -> None:
    """Under an abbreviation. `repeats.py` looks for one under any header, where it would matter."""
    hinted = roles.hinted(roles.open_columns(), hints.is_serial)
    found = [index for index in hinted if not roles.values(index).number_the_rows]
    if len(found) == 1 and roles.columns.has_results and Field.SERIAL not in roles.columns:
        roles.take(found[0], Field.SERIAL)


def _find_date(roles: Assignment) -> None:
    if Field.DATE in roles.columns:
        return
    found = []
    for index in roles.open_columns():
        header = roles.columns.headers[index]
        values = roles.values(index)
        # 45123 is a day to a spreadsheet, but also a work order.
        could_be_number = values.are_bare_numbers and not hints.mentions_date(header)
        if not could_be_number and not hints.is_another_date(header) and values.are_dates:
            found.append(index)
    if len(found) == 1 and roles.values(found[0]).are_dates_in(roles.options.date_order):
        roles.take(found[0], Field.DATE)
    elif any(roles.values(index).are_stages for index in roles.columns.holding(Field.STAGE)):
        # Only between a rejection and its reinspection can a date change the counts.
        for index in found:
            roles.ask(index, "The column could hold the dates of the inspections.", [Field.DATE])
