"""Whether the chosen records are of the kind that a method works on."""

from collections.abc import Sequence

from django.core.exceptions import ValidationError

from accounts.models import Program
from accounts.rules.access import ConflictError
from background.models import UNFINISHED
from podlib.methods.method import AnyMethod
from production.models import History
from specimens.models import Inspection


def require_suitable_data(
    method: AnyMethod, program: Program, inspections: Sequence[Inspection], history: History | None
) -> None:
    if method.source == "readings" and history:
        raise ValidationError({"history": "This method works on inspections, not on a production history."})
    if method.source == "production" and inspections:
        message = "This method works on a production history, not on inspections."
        raise ValidationError({"inspections": message})
    if not method.takes_data and (inspections or history):
        raise ValidationError({"inspections": "This method runs from its parameters alone."})
    if method.needs_data and not inspections:
        raise ValidationError({"inspections": "Choose at least one inspection."})
    if any(inspection.program_id != program.pk for inspection in inspections):
        raise ValidationError({"inspections": "Every inspection must belong to the program of the analysis."})
    if history:
        _require_usable(history, program)


def _require_usable(history: History, program: Program) -> None:
    if history.program_id != program.pk:
        raise ValidationError({"history": "The history must belong to the program of the analysis."})
    running = history.imports.filter(status__in=UNFINISHED).first()
    if running:
        raise ConflictError(
            f"Import {running.pk} is still adding to this history. Wait for it, or cancel it."
        )
