from typing import Any

from django.contrib.auth.management.commands import createsuperuser

from accounts.models import User
from accounts.services import audit


class Command(createsuperuser.Command):
    """Django's own command, with the audit entry that every new account gets."""

    def handle(self, *args: Any, **options: Any) -> None:
        before = list(User.objects.filter(is_superuser=True).values_list("pk", flat=True))
        super().handle(*args, **options)
        for user in User.objects.filter(is_superuser=True).exclude(pk__in=before):
            audit.log(None, "created", user, None, {"is_superuser": (None, True)})
