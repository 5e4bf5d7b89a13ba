"""Which changes of a part or a zone need a reason, and which names and engineers are refused."""

from collections.abc import Iterable

from django.core.exceptions import ValidationError
from django.db.models import QuerySet

from accounts.models import Program, Role, User
from parts.models import LONGEST_TEXT, Part, Zone
from podlib.evidence.scope import same_words
from podlib.reading.grid import is_text

# Cover depends on these. A descope names the part's number and the zone's name too.
_OF_COVER = {
    Part: ("number",),
    Zone: (
        "name",
        "material",
        "geometry",
        "flaw_type",
        "surface_condition",
        "thickness",
        "thickness_unit",
        "critical_size",
        "size_unit",
        "size_basis",
        "fracture_analysis",
        "procedure",
        "nde_class",
    ),
}


def require_reason(reason: str, why_needed: str) -> None:
    if not reason.strip():
        raise ValidationError({"reason": f"{why_needed} Say why."})
    if len(reason) > LONGEST_TEXT or not is_text(" ".join(reason.split())):
        raise ValidationError({"reason": f"A reason is text of at most {LONGEST_TEXT:,} characters."})


def require_reason_for_change(record: Part | Zone, changed: Iterable[str], reason: str) -> None:
    of_cover = [name for name in changed if name in _OF_COVER[type(record)]]
    if of_cover:
        titles = ", ".join(title_of(record, name) for name in of_cover)
        require_reason(reason, f"Cover depends on what you changed ({titles}).")


def title_of(record: Part | Zone, name: str) -> str:
    """What forms call a field."""
    return next(str(field.verbose_name) for field in record._meta.fields if field.name == name)


def require_distinct_name(record: Part | Zone) -> None:
    """Refuses a name that differs from another only in case or spacing. A spreadsheet could mean either."""
    others: Iterable[tuple[str]]
    if isinstance(record, Part):
        field = "number"
        others = Part.objects.filter(program=record.program).exclude(pk=record.pk).values_list(field)
        message = 'The program has the part "{}" already.'
    else:
        field = "name"
        others = Zone.objects.filter(part=record.part).exclude(pk=record.pk).values_list(field)
        message = 'The part has the zone "{}" already.'
    own = same_words(getattr(record, field))
    for (other,) in others:
        if same_words(other) == own:
            raise ValidationError({field: message.format(other)})


def possible_engineers(program: Program) -> QuerySet[User]:
    """The members who could mend a part's cover when they are told that it is lost."""
    return User.objects.filter(
        memberships__program=program, memberships__roles__overlap=[Role.ENGINEER, Role.ADMINISTRATOR]
    )


def require_possible_engineer(part: Part) -> None:
    if part.engineer and part.engineer not in possible_engineers(part.program):
        raise ValidationError({"engineer": "That account is no engineer or administrator of this program."})
