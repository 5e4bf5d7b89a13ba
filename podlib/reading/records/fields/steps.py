"""The order in which the fields are looked for, and the search for a stage, a serial number and a date."""

from podlib.reading.records.columns import hints
from podlib.reading.records.fields import feature_count_columns, outcome_columns
from podlib.reading.records.fields.assignment import Assignment
from podlib.reading.records.frames.table import RecordTable
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNT_FIELDS, Field

_NAMES = (Field.FEATURE, Field.FEATURE_TYPE, Field.METHOD, Field.SPECIFICATION, Field.MATERIAL)


def assign_fields(table: RecordTable, options: ProductionOptions) -> Assignment:
    assignment = Assignment(table, options)
    _free_misnamed_columns(assignment)
    feature_count_columns.find_counts(assignment)
    outcome_columns.find_outcome(assignment)
    _find_stage(assignment)
    _find_serial(assignment)
    _find_date(assignment)
    feature_count_columns.check_numbers_rejected(assignment)
    # These compare a column with the outcome or the counts, which must be settled first.
    if not assignment.questions:
        outcome_columns.check_other_outcomes(assignment)
        feature_count_columns.find_quantity(assignment)
    feature_count_columns.doubt_ignored_quantities(assignment)
    return assignment


def _free_misnamed_columns(assignment: Assignment) -> None:
    """A header loses its field where its values are plainly of another kind, or missing."""
    has_result = assignment.columns.has_results
    for index in set(assignment.columns.used) - assignment.columns.stated:
        field = assignment.columns.fields[index]
        values = assignment.values(index)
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
            is_misnamed = values.are_outcomes or (values.are_stages and Field.STAGE not in assignment.columns)
        else:
            is_misnamed = field is Field.DISPOSITION and values.are_outcomes and not has_result
        if is_misnamed:
            assignment.columns = assignment.columns.with_field(index, Field.IGNORE)


def _find_stage(assignment: Assignment) -> None:
    found = [index for index in assignment.open_columns() if assignment.values(index).are_stages]
    if found and Field.STAGE not in assignment.columns:
        assignment.take(found[0], Field.STAGE)


def _find_serial(assignment: Assignment) -> None:
    """Finds a serial number under an abbreviation. `survey/duplicates.py` looks under any header."""
    hinted = assignment.hinted(assignment.open_columns(), hints.is_serial)
    found = [index for index in hinted if not assignment.values(index).number_the_rows]
    if len(found) == 1 and assignment.columns.has_results and Field.SERIAL not in assignment.columns:
        assignment.take(found[0], Field.SERIAL)


def _find_date(assignment: Assignment) -> None:
    if Field.DATE in assignment.columns:
        return
    found = []
    for index in assignment.open_columns():
        header = assignment.columns.headers[index]
        values = assignment.values(index)
        # 45123 is a day to a spreadsheet, but also a work order.
        could_be_number = values.are_bare_numbers and not hints.mentions_date(header)
        if not could_be_number and not hints.is_another_date(header) and values.are_dates:
            found.append(index)
    if len(found) == 1 and assignment.values(found[0]).are_dates_in(assignment.options.date_order):
        assignment.take(found[0], Field.DATE)
    elif any(assignment.values(index).are_stages for index in assignment.columns.holding(Field.STAGE)):
        # Only between a rejection and its reinspection can a date change the counts.
        for index in found:
            assignment.ask(index, "The column could hold the dates of the inspections.", [Field.DATE])
