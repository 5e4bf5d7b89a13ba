"""Who is told of the cover of which zones."""

from django.db.models import Exists, OuterRef, Q, QuerySet

from accounts.models import Membership, Role
from accounts.rules.access import Actor, Permission
from parts.models import Part
from register.models import LastCover

ENGINEERS = [Role.ENGINEER, Role.ADMINISTRATOR]


def has_engineer() -> Exists:
    """The condition, in a query of parts, that the part names an engineer who can still open it."""
    members = Membership.objects.filter(
        program=OuterRef("program"), user=OuterRef("engineer"), user__is_active=True
    )
    return Exists(members.exclude(roles__contains=[Role.INSPECTOR]))


def cover_of_own_zones(actor: Actor) -> QuerySet[LastCover]:
    """Of the parts whose engineer the actor is. A part with none belongs to all the program's engineers."""
    is_own = Q(engineer=actor.user, program__in=actor.programs(Permission.VIEW_EVIDENCE))
    is_shared = ~has_engineer() & Q(program__in=actor.programs(Permission.EDIT))
    parts = Part.objects.filter(is_own | is_shared)
    return LastCover.objects.filter(zone__part__in=parts).select_related("zone__part__program")
