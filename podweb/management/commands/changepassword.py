import getpass
from typing import Any

from django.contrib.auth.management.commands import changepassword

from accounts.models import User
from accounts.services import users


class Command(changepassword.Command):
    """Django's own command, with the audit entry that every new password gets."""

    def handle(self, *args: Any, **options: Any) -> str:
        message = super().handle(*args, **options)
        users.note_new_password(None, User.objects.get(username=options["username"] or getpass.getuser()))
        return str(message)
