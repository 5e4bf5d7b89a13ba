"""Batches of field noise, as the table that a method works on."""

from collections.abc import Sequence

from monitoring.models import NoiseBatch
from podlib.reading import Problem, Table, cells
from podlib.reading.problems import BadCellError, refuse_if_any
from podlib.reading.table import Inspection, Outcome, Reading, Site
from specimens.models import Procedure

_MOST_PROBLEMS_NAMED = 50


def table_of(procedure: Procedure, batches: Sequence[NoiseBatch]) -> Table:
    """Each batch is an inspection, and each of its readings is of an unflawed site of its own."""
    sites: list[Site] = []
    inspections = []
    problems = []
    for batch in batches:
        # A batch is judged before it is saved, and then has no number and no date yet.
        name = f"Batch {batch.pk}" if batch.pk else "Batch"
        date = batch.created_at.date() if batch.created_at else None
        readings = []
        for row, text in enumerate(batch.signals, start=1):
            try:
                outcome, signal = _parse(text)
            except BadCellError as error:
                problems.append(_problem(error, row, text))
                continue
            readings.append(Reading(site=len(sites), outcome=outcome, signal=signal, row=row))
            sites.append(Site(label=str(row), flawed=False, specimen=name, specimen_set="Field noise"))
        inspections.append(Inspection(name, tuple(readings), inspector=str(batch.inspector or ""), date=date))
    refuse_if_any(problems[:_MOST_PROBLEMS_NAMED])
    return Table(
        sites=tuple(sites),
        inspections=tuple(inspections),
        signal_unit=procedure.signal_unit,
        procedure=str(procedure),
        nde_method=procedure.method,
        system=tuple(procedure.settings),
    )


def _parse(text: str) -> tuple[Outcome, float | None]:
    if cells.is_missing(text):
        raise BadCellError("The reading is empty.", "Leave it out.")
    return cells.parse_signal(text, cells.find_decimal_mark([text], ","))


def _problem(error: BadCellError, row: int, text: str) -> Problem:
    remedy = error.remedy
    if error.option:
        # For a file, an option would settle the decimal mark. A batch has none.
        remedy = "Write it with a decimal point and no separator."
    return Problem(error.cause, remedy, row=row, value=text, option="signals")
