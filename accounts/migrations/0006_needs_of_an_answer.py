"""A stored answer notes the rights that a replay needs.

Nothing says what an earlier answer needed. It cannot have been more than its user held at the time, so it
gets every right that the user holds now or has lost since. The audit trail shows what was lost.
"""

import datetime as dt
from collections.abc import Iterator
from typing import Any

from django.db import migrations, models

from accounts.rules.access import SITE_ADMINISTRATION, Right, rights_of


def _rights_now(user: Any) -> set[Right]:
    rights = {SITE_ADMINISTRATION} if user.is_superuser else set()
    for membership in user.memberships.all():
        rights |= rights_of(membership.roles, membership.program_id)
    return rights


def _earlier_rights(user: Any, entries: Any) -> Iterator[tuple[dt.datetime, set[Right]]]:
    """Each change of the user's access: when it was, and the rights that it replaced."""
    of_members = entries.filter(record_type="member")
    # The trail names a user as "name (#id)", and names the user of a membership when that is deleted.
    ended = of_members.filter(action="deleted", changes__user__0__endswith=f"(#{user.pk})")
    memberships = [*user.memberships.values_list("pk", flat=True), *ended.values_list("record_id", flat=True)]
    for entry in of_members.filter(record_id__in=memberships, changes__has_key="roles"):
        old_roles, _ = entry.changes["roles"]
        yield entry.at, rights_of(old_roles or [], entry.program_id)
    for entry in entries.filter(record_type="user", record_id=user.pk, changes__is_superuser__0=True):
        yield entry.at, {SITE_ADMINISTRATION}


def note_what_earlier_answers_need(apps: Any, schema_editor: Any) -> None:
    answers = apps.get_model("accounts", "IdempotentAnswer").objects.filter(needs__isnull=True)
    entries = apps.get_model("accounts", "AuditEntry").objects
    for user in apps.get_model("accounts", "User").objects.filter(pk__in=answers.values("user")):
        unnoted = answers.filter(user=user)
        rights = _rights_now(user)
        # Back in time, so that the rights add up. Each round takes the answers stored after one change.
        changes = sorted(_earlier_rights(user, entries), key=lambda change: change[0], reverse=True)
        for changed_at, replaced in changes:
            unnoted.filter(created_at__gt=changed_at).update(needs=list(rights))
            rights |= replaced
        unnoted.update(needs=list(rights))


class Migration(migrations.Migration):
    dependencies = [("accounts", "0005_usage")]

    operations = [
        migrations.AddField(model_name="idempotentanswer", name="needs", field=models.JSONField(null=True)),
        migrations.RunPython(note_what_earlier_answers_need, migrations.RunPython.noop),
    ]
