"""Reading imports again, one at a time. The row of each is its state, so the work can stop anywhere."""

import logging

from django.db import transaction
from django.db.models import Q, QuerySet
from django.db.models.functions import Now
from django.utils import timezone

from accounts.services import audit
from analyses.models import Analysis
from background.jobs import causes
from background.jobs.pulse import Pulse
from background.jobs.running import KEEPS_STOPPING, MOST_ATTEMPTS, close_if_broken
from background.models import SILENCE
from podlib.reading import version
from production.models import Import
from rereading.models import NOT_READ, Rereading, State
from rereading.queries.as_imported import AsImported
from rereading.queries.backlog import due, production_imports_not_listed, uploads_not_listed
from rereading.queries.compare_readings import compare_readings
from rereading.queries.compare_records import compare_records
from rereading.queries.comparison import Comparison
from rereading.services.flags import announce_flag, set_flag
from specimens.models import Upload

logger = logging.getLogger(__name__)

_ROWS_AN_INSERT = 2000


def list_earlier_imports() -> None:
    """Make a rereading for each import of an earlier reader that has none."""
    rereadings = []
    for pk, program_id in uploads_not_listed().order_by("pk").values_list("pk", "program"):
        rereadings.append(Rereading(program_id=program_id, upload_id=pk))
    for pk, program_id in production_imports_not_listed().order_by("pk").values_list("pk", "program"):
        rereadings.append(Rereading(program_id=program_id, production_import_id=pk))
    # Another process may be listing the same imports.
    Rereading.objects.bulk_create(rereadings, _ROWS_AN_INSERT, ignore_conflicts=True)


def read_once_more(rereadings: QuerySet[Rereading]) -> None:
    """Put rereadings back in line. They keep their state until they have been read."""
    rereadings.exclude(state=State.REPLACED).update(reader_version=NOT_READ, attempts=0, touched_at=None)


def is_waiting_for_a_worker() -> bool:
    """Whether there is work, and nobody is at it. A site gives this work one process at a time."""
    if not due().exists():
        return False
    being_read = due().filter(touched_at__gte=Now() - SILENCE)
    return not being_read.exists()


def read_next() -> Rereading | None:
    """Read one import again, and return its rereading. It is None where no import is free to be read."""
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
    """Take the next rereading that no worker has, or whose worker has fallen silent."""
    free = due().filter(Q(touched_at=None) | Q(touched_at__lt=Now() - SILENCE))
    # A file that has stopped a worker goes last, so that it holds up no other.
    in_turn = free.order_by("attempts", "pk")
    rereading = in_turn.select_for_update(skip_locked=True, no_key=True).first()
    if rereading is None:
        return None
    rereading.attempts += 1
    Rereading.objects.filter(pk=rereading.pk).update(attempts=rereading.attempts, touched_at=Now())
    return rereading


def _while_claimed(rereading: Rereading) -> QuerySet[Rereading]:
    """The row, as long as this worker has it. A worker that takes it over raises the count of attempts."""
    return due().filter(pk=rereading.pk, attempts=rereading.attempts)


def _compare_safely(rereading: Rereading) -> Comparison:
    """Compare, with signs of life meanwhile. A file that cannot be read is a difference, and no error."""

    def renew_claim() -> int:
        return _while_claimed(rereading).update(touched_at=Now())

    pulse = Pulse(renew_claim, at_once=False).start()
    try:
        return _compare(rereading)
    except Exception as error:
        if causes.may_pass(error) and rereading.attempts < MOST_ATTEMPTS:
            raise  # it is no fault of the file, which is taken up again
        logger.exception("Rereading %s failed", rereading.pk)
        close_if_broken()
        return _unreadable(rereading, causes.in_words(error))
    finally:
        pulse.stop()


def _compare(rereading: Rereading) -> Comparison:
    subject = rereading.subject
    if isinstance(subject, Upload):
        return compare_readings(subject)
    if isinstance(subject, Import):
        return compare_records(subject)
    return _about_decibels(subject)


def _about_decibels(analysis: Analysis) -> Comparison:
    """Why an analysis of signals in dB is in doubt.

    A migration has listed the analyses to which one of the two faults applies, and no others.
    """
    if analysis.typed_parameters.takes_log_of_signals:
        fault = "It took the logarithm of signals in dB, which are logarithms already."
    else:
        fault = (
            "It fitted noise in dB with a distribution of positive numbers, but decibels have no true zero."
        )
    return Comparison(summary=[fault, "The first release did that unless it was told otherwise."])


def _unreadable(rereading: Rereading, why: str) -> Comparison:
    comparison = Comparison(
        summary=["The file could not be read again, so what was stored is not checked.", why]
    )
    if rereading.upload:
        # Sites that the file made are not checked either.
        comparison.sites_differ = AsImported(rereading.upload).made_sites
    return comparison


@transaction.atomic
def _record(claimed: Rereading, comparison: Comparison) -> Rereading:
    """Store the outcome, and raise or clear the flag."""
    rereading = _while_claimed(claimed).select_for_update(no_key=True).first()
    if rereading is None:
        return claimed  # another worker has taken it over, or it was replaced meanwhile

    was_flagged = rereading.state == State.FLAGGED
    # A difference that is known already keeps its flag, or its confirmation.
    is_new_difference = comparison.differs and not rereading.comparison.same_findings_as(comparison)
    if not comparison.differs:
        rereading.state = State.SAME
    elif is_new_difference:
        rereading.state = State.FLAGGED
        # What an engineer confirmed was another difference. The audit trail keeps their reason.
        rereading.settled_by = None
        rereading.settled_at = None
        rereading.reason = ""

    rereading.differences = comparison.to_json()
    vars(rereading).pop("comparison", None)  # it may be cached from the earlier differences
    rereading.sites_differ = comparison.sites_differ
    rereading.reader_version = version.READER_VERSION
    rereading.read_at = timezone.now()
    rereading.attempts = 0
    rereading.touched_at = None
    rereading.save()

    set_flag(rereading)
    if is_new_difference:
        announce_flag(rereading)
    elif was_flagged and not comparison.differs:
        reason = "The file now reads as it was stored."
        audit.log(None, "cleared the flag of", rereading.subject, rereading.program, reason=reason)
    return rereading
