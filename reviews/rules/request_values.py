"""How the values that an engineer gives, and those that they leave out, become a request."""

from collections.abc import Collection, Mapping
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ValidationError

from analyses.models import Analysis
from podlib.evidence.scope import NAMED_PARTS, THICKNESS_FIELDS, Scope
from reviews.models import OF_DETECTION, Kind, Review
from reviews.queries.specimen_scope import specimen_scope
from specimens.models import Inspector

LISTS = ("analyses", "inspectors", "zones")  # these fields of a request are stored after its row


def set_fields(review: Review, values: Mapping[str, Any]) -> None:
    """Put the values into a review, without saving it. Its study and its lists are left to the caller."""
    inspectors = _inspectors_named(review, values)
    for name, value in values.items():
        if name not in (*LISTS, "study"):
            setattr(review, name, value)
    if inspectors is None:
        return
    # One inspector is stored as `inspector`, in whichever of the two fields they were named.
    if len(inspectors) == 1:
        review.inspector = inspectors[0]
        review.unsaved_inspectors = []
    else:
        review.inspector = None
        review.unsaved_inspectors = inspectors


def _inspectors_named(review: Review, values: Mapping[str, Any]) -> list[Inspector] | None:
    """Those whom `inspector` or `inspectors` names. It is None where the values name nobody new."""
    one = values.get("inspector")
    if "inspectors" not in values:
        return [one] if one else None
    several = sorted(set(values["inspectors"]), key=lambda inspector: inspector.code)
    # A script may send a review back as it read it, with only one of the two fields changed.
    if one is None or (several and one == review.inspector):
        return several
    if not several or set(several) in ({one}, set(review.all_inspectors)):
        return [one]
    raise ValidationError({"inspectors": "Give `inspector` or `inspectors`, and not both."})


def scope_shown(review: Review, analyses: list[Analysis]) -> Scope:
    if review.kind not in (*OF_DETECTION, Kind.FAILURE):
        return Scope()
    return specimen_scope(analyses, review.all_inspectors, review.applies_to).scope


def fill_in_scope(
    review: Review, analyses: list[Analysis], *, given: Collection[str], filled_before: Scope
) -> None:
    """Take from the specimens each part of the scope that the engineer has not stated, now or earlier."""
    shown = asdict(scope_shown(review, analyses))
    parts = [*((field,) for field in NAMED_PARTS), THICKNESS_FIELDS]
    for fields in parts:
        is_given = any(field in given for field in fields)
        was_stated = any(getattr(review, field) != getattr(filled_before, field) for field in fields)
        if is_given or was_stated:
            continue
        for field in fields:
            setattr(review, field, shown[field])
