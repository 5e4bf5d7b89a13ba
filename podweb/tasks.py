"""Housekeeping that the scheduler runs."""

import datetime as dt

from celery import shared_task
from django.core.management import call_command
from django.utils import timezone

from accounts.models import IdempotentAnswer, Usage
from accounts.services import audit_chain
from analyses.models import Heartbeat
from notices.models import Delivery, Mail
from parts.models import Spreadsheet
from production.models import DRAFT, Import
from specimens.models import Upload

_HEARTBEAT_LIFETIME = dt.timedelta(days=1)
_SENT_MESSAGE_LIFETIME = dt.timedelta(days=90)


@shared_task
def tidy() -> None:
    """Deletes what has outlived its use, and links any audit entry that was left out of the chain."""
    now = timezone.now()
    # Files that were uploaded, and never imported.
    Upload.objects.filter(imported_at=None, created_at__lt=now - Upload.DRAFT_LIFETIME).delete()
    Import.objects.filter(status=DRAFT, created_at__lt=now - Import.DRAFT_LIFETIME).delete()
    Spreadsheet.objects.filter(loaded_at=None, created_at__lt=now - Spreadsheet.DRAFT_LIFETIME).delete()

    IdempotentAnswer.objects.filter(created_at__lt=now - IdempotentAnswer.LIFETIME).delete()
    Usage.objects.filter(until__lt=now).delete()
    Heartbeat.objects.filter(seen_at__lt=now - _HEARTBEAT_LIFETIME).delete()
    for messages in (Delivery.objects, Mail.objects):
        # One that is still due stays, however old it is.
        messages.filter(due_at=None, created_at__lt=now - _SENT_MESSAGE_LIFETIME).delete()

    audit_chain.extend()  # for a process that died between a change and its link
    call_command("clearsessions")
