"""Which fields each kind of request has, and what they may hold."""

from django.core.exceptions import ValidationError
from django.utils import timezone

from reviews.models import Kind, Review

_OF_DETECTION = ("procedure", "flaw_size", "size_unit")


# For each kind, the fields that it needs, and those that it may have.
FIELDS_BY_KIND: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    Kind.THRESHOLD: ((*_OF_DETECTION, "threshold"), ()),
    Kind.CAPABILITY: (_OF_DETECTION, ("threshold",)),
    Kind.QUALIFICATION: ((*_OF_DETECTION, "inspector", "qualify_until"), ("threshold",)),
    Kind.DESCOPE: (("scope",), ()),
    Kind.EQUIVALENCE: (("procedure", "scope"), ()),
}


REQUEST_FIELDS = ("procedure", "inspector", "threshold", "flaw_size", "size_unit", "qualify_until", "scope")


def check_fields(review: Review) -> None:
    needed, optional = FIELDS_BY_KIND[review.kind]
    errors = {}
    for name in REQUEST_FIELDS:
        value = getattr(review, name)
        if value in (None, "") and name in needed:
            errors[name] = "This kind of request needs it."
        elif value not in (None, "") and name not in (*needed, *optional):
            errors[name] = "This kind of request has none."
        elif getattr(value, "program_id", review.program_id) != review.program_id:
            errors[name] = "That record belongs to another program."
    if review.qualify_until and review.qualify_until < timezone.localdate():
        errors["qualify_until"] = "That day has passed."
    if review.procedure and review.threshold is not None and not review.procedure.can_show(review.threshold):
        errors["threshold"] = "A threshold lies between the procedure's recording floor and its saturation."
    if errors:
        raise ValidationError(errors)
