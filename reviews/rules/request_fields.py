"""Which fields each kind of request has, and what they may hold."""

from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.utils import timezone

from reviews.models import Kind, Review
from specimens.models import Inspector, Procedure


class Fields(NamedTuple):
    needed: tuple[str, ...]
    optional: tuple[str, ...] = ()


REQUEST_FIELDS = ("procedure", "inspector", "threshold", "flaw_size", "size_unit", "qualify_until", "scope")

# Where the threshold is optional, hits and misses can show the request too.
FIELDS_BY_KIND: dict[str, Fields] = {
    Kind.THRESHOLD: Fields(needed=("procedure", "flaw_size", "size_unit", "threshold")),
    Kind.CAPABILITY: Fields(needed=("procedure", "flaw_size", "size_unit"), optional=("threshold",)),
    Kind.QUALIFICATION: Fields(
        needed=("procedure", "flaw_size", "size_unit", "inspector", "qualify_until"), optional=("threshold",)
    ),
    Kind.DESCOPE: Fields(needed=("scope",)),
    Kind.EQUIVALENCE: Fields(needed=("procedure", "scope")),
}


def check_fields(review: Review) -> None:
    """Refuse a request whose fields do not suit its kind. The error names every such field."""
    errors = {}
    for name in REQUEST_FIELDS:
        if error := _error_in(review, name):
            errors[name] = error
    if review.qualify_until and review.qualify_until < timezone.localdate():
        errors["qualify_until"] = "That day has passed."
    if review.procedure and review.threshold is not None and not review.procedure.can_show(review.threshold):
        errors["threshold"] = "A threshold lies between the procedure's recording floor and its saturation."
    if errors:
        raise ValidationError(errors)


def _error_in(review: Review, name: str) -> str:
    fields = FIELDS_BY_KIND[review.kind]
    value = getattr(review, name)
    if value in (None, ""):
        return "This kind of request needs it." if name in fields.needed else ""
    if name not in fields.needed + fields.optional:
        return "This kind of request has none."
    if isinstance(value, Procedure | Inspector) and value.program_id != review.program_id:
        return "That record belongs to another program."
    return ""
