"""Keeps the flag on an import or an analysis in step with its rereading, and tells of a new one."""

from django.conf import settings
from django.urls import reverse

from accounts.services import audit
from analyses.models import LogOfDecibels
from notices.services import outbox
from production.models import Import
from rereading.models import Rereading, State
from specimens.models import Upload


def set_flag(rereading: Rereading) -> None:
    """Set or clear the flag on the subject itself, where analyses, reviews and the API see it."""
    # An import that was replaced stays flagged, because its analyses rest on it for good.
    flagged = rereading.state in (State.FLAGGED, State.REPLACED)
    if rereading.upload_id:
        sites_flagged = flagged and rereading.sites_differ
        Upload.objects.filter(pk=rereading.upload_id).update(flagged=flagged, sites_flagged=sites_flagged)
    elif rereading.production_import_id:
        Import.objects.filter(pk=rereading.production_import_id).update(flagged=flagged)
    elif flagged:
        # A finished analysis never changes, so its flag is a row of its own.
        LogOfDecibels.objects.get_or_create(analysis=rereading.analysis)
    else:
        LogOfDecibels.objects.filter(analysis=rereading.analysis).delete()


def announce_flag(rereading: Rereading) -> None:
    """Log a new flag, and mail whoever made its subject. `reviews` tells those who signed an approval."""
    subject = rereading.subject
    program = rereading.program
    audit.log(None, "flagged", subject, program, reason=" ".join(rereading.comparison.summary))

    is_still_a_member = program.memberships.filter(user=subject.created_by).exists()
    if not is_still_a_member:
        return
    # Mail holds no data, only where to find it.
    name = f"{audit.record_type(subject).capitalize()} {subject.pk}"
    address = settings.SITE_URL + reverse("rereading", args=[program.slug, rereading.pk])
    advice = "podweb checked it again after an upgrade, and its results may be wrong. Nothing was changed."
    body = f"{program}, {name.lower()}: {subject}\n\n{advice}\n\n{address}\n"
    outbox.mail([subject.created_by], f"{name} is flagged: {subject}", body)
