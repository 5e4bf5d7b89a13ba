"""Whether an inspector's certification is one that the program accepts for a procedure."""

from register.queries.standing import Standing
from reviews.queries.clearance import Reason
from specimens.models import Inspector, Procedure


def reasons_against_certification(
    inspector: Inspector, procedure: Procedure, standing: Standing
) -> list[Reason]:
    """A method, a level or a last day that is not recorded is doubt, and counts against the inspector."""
    reasons = []
    if inspector.method != procedure.method:
        text = f"{inspector} has no certification on record for the method {procedure.method}."
        reasons.append(Reason("certification_method", text))

    least_level = standing.rules.least_level
    if inspector.certification_level is None or inspector.certification_level < least_level:
        text = f"{inspector} has no certification on record of Level {least_level} or higher."
        reasons.append(Reason("certification_level", text))

    last_day = inspector.certification_expires
    if last_day is None:
        text = f"The last day of the certification of {inspector} is not recorded."
        reasons.append(Reason("certification_undated", text))
    elif last_day < standing.day:
        text = f"The certification of {inspector} ended on {last_day}."
        reasons.append(Reason("certification_expired", text))
    return reasons
