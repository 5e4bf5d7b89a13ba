"""The studies that an actor may see. An inspector sees none, because a study gives away flaw sizes."""

from django.db.models import QuerySet

from accounts.rules.access import Actor, Permission
from studies.models import Study


def studies(actor: Actor) -> QuerySet[Study]:
    found = Study.objects.filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))
    return found.select_related("program", "procedure")
