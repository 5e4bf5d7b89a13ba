"""podweb manage changepassword: sets a user's password from the terminal."""

import getpass
from typing import Any

from django.contrib.auth.management.commands import changepassword

from accounts.models import User
from accounts.services import users


class Command(changepassword.Command):
    """Django's own command, with the audit entry that every new password gets."""

    def handle(self, *args: Any, **options: Any) -> str:
        message = super().handle(*args, **options)
        username = options["username"] or getpass.getuser()  # the same default as Django's
        users.note_new_password(None, User.objects.get(username=username))
        return str(message)
