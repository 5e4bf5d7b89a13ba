"""Which fields each kind of request has, and what they may hold."""

from collections.abc import Collection
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils import timezone

from parts.models import Zone
from podlib.evidence.scope import SCOPE_FIELDS
from reviews.models import Kind, Review
from specimens.models import Procedure
from specimens.models.base import thickness_errors

MOST_INSPECTORS = 100
MOST_ZONES = 1000


_OF_ANOTHER_PROGRAM = "That record belongs to another program."
_NOT_OF_THIS_KIND = "This kind of request has none."


class Fields(NamedTuple):
    needed: tuple[str, ...]
    optional: tuple[str, ...] = ()


REQUEST_FIELDS = (
    "procedure",
    "inspector",
    "threshold",
    "flaw_size",
    "size_unit",
    "qualify_until",
    "scope",
    "cause",
    "corrective_action",
    *SCOPE_FIELDS,
)

# Where the threshold is optional, hits and misses can show the request too.
FIELDS_BY_KIND: dict[str, Fields] = {
    Kind.THRESHOLD: Fields(
        needed=("procedure", "flaw_size", "size_unit", "threshold"), optional=SCOPE_FIELDS
    ),
    Kind.CAPABILITY: Fields(
        needed=("procedure", "flaw_size", "size_unit"), optional=("threshold", *SCOPE_FIELDS)
    ),
    Kind.QUALIFICATION: Fields(
        needed=("procedure", "flaw_size", "size_unit", "inspector", "qualify_until"),
        optional=("threshold", *SCOPE_FIELDS),
    ),
    Kind.PLAN: Fields(needed=("procedure", "flaw_size", "size_unit"), optional=("threshold", *SCOPE_FIELDS)),
    Kind.FAILURE: Fields(needed=("cause", "corrective_action"), optional=("procedure", *SCOPE_FIELDS)),
    Kind.DESCOPE: Fields(needed=("scope",)),
    Kind.EQUIVALENCE: Fields(needed=("procedure", "scope")),
}


def check_fields(review: Review) -> None:
    """Refuse a request whose fields do not suit its kind. The error names every such field."""
    errors = thickness_errors(review.least_thickness, review.most_thickness, review.thickness_unit)
    for name in REQUEST_FIELDS:
        if error := _error_in(review, name):
            errors[name] = error
    if any(inspector.program_id != review.program_id for inspector in review.all_inspectors):
        errors["inspector" if review.inspector else "inspectors"] = _OF_ANOTHER_PROGRAM
    if len(review.several_inspectors) > MOST_INSPECTORS:
        errors["inspectors"] = f"A review qualifies at most {MOST_INSPECTORS} inspectors."
    if review.qualify_until and review.qualify_until < timezone.localdate():
        errors["qualify_until"] = "That day has passed."
    if review.procedure and review.threshold is not None and not review.procedure.can_show(review.threshold):
        errors["threshold"] = "A threshold lies between the procedure's recording floor and its saturation."
    if errors:
        raise ValidationError(errors)


def _error_in(review: Review, name: str) -> str:
    fields = FIELDS_BY_KIND[review.kind]
    value = getattr(review, name)
    if name == "inspector" and review.several_inspectors:
        value = review.several_inspectors
    if value in (None, ""):
        return "This kind of request needs it." if name in fields.needed else ""
    if name not in fields.needed + fields.optional:
        return _NOT_OF_THIS_KIND
    if isinstance(value, Procedure) and value.program_id != review.program_id:
        return _OF_ANOTHER_PROGRAM
    return ""


def check_zones(review: Review, zones: Collection[Zone]) -> None:
    """Refuse zones that a request cannot name."""
    if not zones:
        return
    if review.kind != Kind.DESCOPE:
        raise ValidationError({"zones": _NOT_OF_THIS_KIND})
    if len(zones) > MOST_ZONES:
        raise ValidationError({"zones": f"A descope names at most {MOST_ZONES:,} zones."})
    named = Zone.objects.filter(pk__in=[zone.pk for zone in zones])
    if named.exclude(part__program=review.program).exists():
        raise ValidationError({"zones": _OF_ANOTHER_PROGRAM})
