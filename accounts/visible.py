"""Who may see which entries of the audit trail."""

from django.db.models import Q, QuerySet

from accounts.models import AuditEntry
from accounts.rules.access import Actor, Permission


def audit_entries(actor: Actor) -> QuerySet[AuditEntry]:
    """Entries about accounts belong to no program. Their user and the site's administrators see them."""
    of_accounts = Q(program=None)
    if not actor.user.is_superuser:
        made_by_the_actor = Q(user=actor.user)
        about_the_actor = Q(record_type="user", record_id=actor.user.pk)
        of_accounts &= made_by_the_actor | about_the_actor
    of_programs = Q(program__in=actor.programs(Permission.VIEW_EVIDENCE))
    return AuditEntry.objects.filter(of_programs | of_accounts).select_related("user", "program")
