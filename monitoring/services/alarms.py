"""Tells engineers and lab systems that production needs attention. Mail holds no results."""

from typing import Any

from django.conf import settings
from django.urls import reverse

from accounts.models import Role, User
from notices.models import Event
from notices.services import outbox
from specimens.models import Procedure


def announce(procedure: Procedure, event: Event, headline: str, **data: Any) -> None:
    program = procedure.program
    outbox.announce(program, event, {"procedure": procedure.pk, **data})
    engineers = User.objects.filter(
        memberships__program=program, memberships__roles__overlap=[Role.ENGINEER, Role.ADMINISTRATOR]
    )
    address = settings.SITE_URL + reverse("monitor", args=[program.slug, procedure.pk])
    outbox.mail(engineers, f"{procedure}: {headline}", f"{program}, {procedure}: {headline}.\n\n{address}\n")
