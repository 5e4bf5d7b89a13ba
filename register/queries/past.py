"""How programs stood at the end of a past day.

Approvals follow from their sealed steps, and suspensions from their own records. Procedures, inspectors and
the program's rules are taken back through the audit trail.
"""

import datetime as dt
from collections.abc import Collection

from django.db import models
from django.utils import timezone

from accounts.models import AuditEntry
from accounts.services import audit
from monitoring.models import Suspension
from parts.models import NdeRules
from podlib.evidence.acts import Meaning, State
from register.queries.standing import Approval, Standing, load
from reviews.models import OF_DETECTION, Review

LIMITS_OF_THE_PAST = (
    "Approvals, suspensions and certifications are shown as they were recorded at the end of that day. "
    "A flag is shown from the day on which podweb noticed it. The audit trail does not say when a change "
    "of data was undone, so such a flag may have ended earlier than is shown."
)
_FLAGGED = "flagged"
_CLEARED = "cleared the flag of"
_FLAG = "The audit trail had recorded a flag on it by that day."

# Only these fields bear on the register. Others, such as an account, are not kept in the trail as values.
_TAKEN_BACK = {
    "name",
    "revision",
    "method",
    "signal_unit",
    "code",
    "certification_level",
    "certification_expires",
    "least_level",
    "qualification_years",
}


def standings_on(program_ids: Collection[int], day: dt.date) -> dict[int, Standing]:
    """They hold no descopes, and today's table for Standard NDE. So they cannot judge zones."""
    midnight = timezone.make_aware(dt.datetime.combine(day + dt.timedelta(days=1), dt.time.min))
    approved = Review.objects.filter(
        program__in=program_ids, kind__in=OF_DETECTION, steps__meaning=Meaning.APPROVE, steps__at__lt=midnight
    )
    standings, reviews = load(program_ids, approved)
    flagged = _flagged_at(program_ids, midnight)
    for review in reviews:
        review.state = [step.state for step in review.steps.all() if step.at < midnight][-1]
        if review.state != State.SUPERSEDED:
            flag = _FLAG if review.pk in flagged else ""
            standings[review.program_id].approvals.append(Approval.of(review, flag))

    suspended = _suspended_at(program_ids, midnight)
    for standing in standings.values():
        standing.day = day
        for procedure in standing.procedures.values():
            procedure.suspended = procedure.pk in suspended
    _take_back_changes(standings, midnight)
    return standings


def _flagged_at(program_ids: Collection[int], moment: dt.datetime) -> set[int]:
    """The ids of the reviews that had been flagged more often than cleared. A review can have two flags."""
    entries = AuditEntry.objects.filter(
        program__in=program_ids,
        record_type=audit.record_type(Review()),
        action__in=(_FLAGGED, _CLEARED),
        at__lt=moment,
    )
    flags: dict[int, int] = {}
    for review_id, action in entries.values_list("record_id", "action"):
        flags[review_id] = flags.get(review_id, 0) + (1 if action == _FLAGGED else -1)
    return {review_id for review_id, count in flags.items() if count > 0}


def _suspended_at(program_ids: Collection[int], moment: dt.datetime) -> set[int]:
    begun = Suspension.objects.filter(procedure__program__in=program_ids, created_at__lt=moment)
    return set(begun.exclude(ended_at__lt=moment).values_list("procedure", flat=True))


def _take_back_changes(standings: dict[int, Standing], moment: dt.datetime) -> None:
    records: dict[tuple[str, int], models.Model] = {}
    for standing in standings.values():
        for each in (standing.rules, *standing.procedures.values(), *standing.inspectors.values()):
            records[audit.record_type(each), each.pk] = each

    later_entries = AuditEntry.objects.filter(
        program__in=standings,
        record_type__in={record_type for record_type, _ in records},
        action__in=("changed", "created"),
        at__gte=moment,
    )
    for entry in later_entries.order_by("-id"):
        record = records.get((entry.record_type, entry.record_id))
        if record is None:
            continue  # it was deleted since, which no approval would have allowed
        if entry.action == "changed":
            _take_back(record, entry)
        elif isinstance(record, NdeRules):
            # Until a program sets rules of its own, it has the defaults.
            standings[record.program_id].rules = NdeRules(program_id=record.program_id)


def _take_back(record: models.Model, entry: AuditEntry) -> None:
    for field in record._meta.fields:
        if field.name in _TAKEN_BACK and field.name in entry.changes:
            old, _new = entry.changes[field.name]
            setattr(record, field.name, field.to_python(old))
