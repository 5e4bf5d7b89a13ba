"""Reading imports again, one at a time. The row of each is its state, so the work can stop anywhere."""

import logging

from django.conf import settings
from django.db import transaction
from django.db.models import Q, QuerySet
from django.db.models.functions import Now
from django.urls import reverse
from django.utils import timezone

from accounts.services import audit
from analyses.models import Analysis
from background.jobs import causes
from background.jobs.pulse import Pulse
from background.jobs.running import KEEPS_STOPPING, MOST_ATTEMPTS, close_if_broken
from background.models import SILENCE
from notices.services import outbox
from podlib.reading import version
from rereading.models import NOT_READ, Rereading, State
from rereading.queries.as_imported import AsImported
from rereading.queries.backlog import due, not_listed
from rereading.queries.compare_readings import compare_readings
from rereading.queries.compare_records import compare_records
from rereading.queries.comparison import Comparison
from rereading.services.flags import set_flag

logger = logging.getLogger(__name__)

_BATCH = 2000


def list_earlier_imports() -> None:
    for field, imports in not_listed().items():
        found = imports.order_by("pk").values_list("pk", "program")
        rows = [Rereading(program_id=program_id, **{field: pk}) for pk, program_id in found]
        Rereading.objects.bulk_create(rows, _BATCH, ignore_conflicts=True)


def read_once_more(rereadings: QuerySet[Rereading]) -> None:
    """They keep their state until they have been read."""
    rereadings.exclude(state=State.REPLACED).update(reader_version=NOT_READ, attempts=0, touched_at=None)


def is_waiting_for_a_worker() -> bool:
    """Not while one is being read: a site gives this work one process at a time."""
    return due().exists() and not due().filter(touched_at__gte=Now() - SILENCE).exists()


def read_next() -> Rereading | None:
    """None where nothing is left that another process has not taken."""
    rereading = _claim()
    if rereading is None:
        return None
    if rereading.attempts > MOST_ATTEMPTS:
        comparison = _unreadable(rereading, KEEPS_STOPPING)
    else:
        comparison = _compare_safely(rereading)
    return _record(rereading, comparison)


@transaction.atomic
def _claim() -> Rereading | None:
    free = due().filter(Q(touched_at=None) | Q(touched_at__lt=Now() - SILENCE))
    # A file that has stopped a worker goes last, so that it holds up no other.
    in_turn = free.order_by("attempts", "pk")
    rereading = in_turn.select_for_update(skip_locked=True, no_key=True).first()
    if rereading:
        rereading.attempts += 1
        Rereading.objects.filter(pk=rereading.pk).update(attempts=rereading.attempts, touched_at=Now())
    return rereading


def _while_claimed(rereading: Rereading) -> QuerySet[Rereading]:
    return due().filter(pk=rereading.pk, attempts=rereading.attempts)


def _compare_safely(rereading: Rereading) -> Comparison:
    pulse = Pulse(lambda: _while_claimed(rereading).update(touched_at=Now()), at_once=False).start()
    try:
        return _compare(rereading)
    except Exception as error:
        if causes.may_pass(error) and rereading.attempts < MOST_ATTEMPTS:
            raise  # no fault of the file: it is taken up again
        logger.exception("Rereading %s failed", rereading.pk)
        close_if_broken()
        return _unreadable(rereading, causes.in_words(error))
    finally:
        pulse.stop()


def _compare(rereading: Rereading) -> Comparison:
    if rereading.upload:
        return compare_readings(rereading.upload)
    if rereading.production_import:
        return compare_records(rereading.production_import)
    assert rereading.analysis is not None
    return _about_decibels(rereading.analysis)


def _about_decibels(analysis: Analysis) -> Comparison:
    """A migration has listed the analyses to which one of these applies, and no others."""
    if analysis.parameters.get("signal_transform") == "log":
        fault = "It took the logarithm of signals in dB, which are logarithms already."
    else:
        fault = (
            "It fitted noise in dB with a distribution of positive numbers, but decibels have no true zero."
        )
    return Comparison(summary=[fault, "The first release did that unless it was told otherwise."])


def _unreadable(rereading: Rereading, why: str) -> Comparison:
    return Comparison(
        summary=["The file could not be read again, so what was stored is not checked.", why],
        sites_differ=rereading.upload is not None and AsImported(rereading.upload).made_sites,
    )


@transaction.atomic
def _record(claimed: Rereading, comparison: Comparison) -> Rereading:
    rereading = _while_claimed(claimed).select_for_update(no_key=True).first()
    if rereading is None:
        return claimed  # another worker has taken it over, or it was replaced meanwhile

    earlier_state = rereading.state
    already_known = rereading.comparison.same_findings_as(comparison)
    if not comparison.differs:
        rereading.state = State.SAME
    elif not already_known:
        # What an engineer confirmed was another difference. The audit trail keeps their reason.
        rereading.state = State.FLAGGED
        rereading.settled_by = rereading.settled_at = None
        rereading.reason = ""
    rereading.differences = comparison.to_json()
    rereading.sites_differ = comparison.sites_differ
    rereading.reader_version = version.READER_VERSION
    rereading.read_at = timezone.now()
    rereading.attempts = 0
    rereading.touched_at = None
    rereading.save()
    del rereading.comparison  # it was cached from the earlier differences

    set_flag(rereading)
    if comparison.differs and not already_known:
        _announce(rereading)
    elif not comparison.differs and earlier_state == State.FLAGGED:
        reason = "The file now reads as it was stored."
        audit.log(None, "cleared the flag of", rereading.subject, rereading.program, reason=reason)
    return rereading


def _announce(rereading: Rereading) -> None:
    """Mail holds no data, only where to find it. Those who signed an approval are told by `reviews`."""
    subject, program = rereading.subject, rereading.program
    audit.log(None, "flagged", subject, program, reason=" ".join(rereading.comparison.summary))
    if not program.memberships.filter(user=subject.created_by).exists():
        return
    name = f"{audit.record_type(subject).capitalize()} {subject.pk}"
    address = settings.SITE_URL + reverse("rereading", args=[program.slug, rereading.pk])
    advice = "podweb checked it again after an upgrade, and its results may be wrong. Nothing was changed."
    body = f"{program}, {name.lower()}: {subject}\n\n{advice}\n\n{address}\n"
    outbox.mail([subject.created_by], f"{name} is flagged: {subject}", body)
