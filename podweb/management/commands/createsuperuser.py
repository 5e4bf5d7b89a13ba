"""podweb manage createsuperuser: makes a site administrator from the terminal."""

from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from accounts.models import User
from accounts.services import audit


class Command(createsuperuser.Command):
    """Django's own command, with the audit entry that every new account gets."""

    def handle(self, *args: Any, **options: Any) -> None:
        # Django's command does not say whom it has created.
        administrators = User.objects.filter(is_superuser=True)
        before = list(administrators.values_list("pk", flat=True))
        super().handle(*args, **options)
        for user in administrators.exclude(pk__in=before):
            audit.log(None, "created", user, None, {"is_superuser": (None, True)})
