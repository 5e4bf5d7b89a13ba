"""Notices when zones lose their cover or have it back, whatever the cause, and tells of each change once."""

import logging
from collections import defaultdict
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from accounts.models import Program
from accounts.services import audit
from parts.models import Part, Zone
from register.models import LastCover
from register.queries.cover import Outline, Status, outlines_of
from register.services import announcements

logger = logging.getLogger(__name__)

_ROWS_A_QUERY = 1000


class _Change(NamedTuple):
    outline: Outline
    status_before: str | None  # None for a zone that the job has not seen yet
    was_lost: bool
    record: LastCover

    @property
    def is_loss(self) -> bool:
        return self.record.lost_at is not None and not self.was_lost

    @property
    def is_return(self) -> bool:
        return self.was_lost and self.record.lost_at is None


def watch_cover() -> None:
    for program in Program.objects.filter(pk__in=Part.objects.values("program")):
        try:
            # Nearly always nothing has changed, and then the lock is not needed.
            if _changes_in(program):
                _record_changes(program)
        except Exception:
            # The other programs must still be told. This one is tried again at the next run.
            logger.exception("The cover of the zones of program %s could not be checked", program.slug)


def _changes_in(program: Program) -> list[_Change]:
    stored = LastCover.objects.filter(zone__part__program=program)
    rows = stored.values_list("zone", "status", "valid_until", "lost_at", "reasons", named=True)
    last_by_zone = {row.zone: row for row in rows}
    now = timezone.now()

    changes = []
    for outline in outlines_of(Zone.objects.filter(part__program=program)):
        verdict = outline.verdict
        last = last_by_zone.get(outline.zone.id)
        lost_at = None
        reasons = []
        # A zone that never had cover has lost none.
        if last and verdict.status == Status.NOT_COVERED:
            lost_at = last.lost_at if last.status == Status.NOT_COVERED else now
        if lost_at:
            reasons = [reason.message for reason in verdict.reasons]

        current = (outline.zone.id, verdict.status.value, verdict.valid_until, lost_at, reasons)
        if last != current:
            was_lost = bool(last and last.lost_at)
            record = LastCover(
                zone_id=outline.zone.id,
                status=verdict.status.value,
                valid_until=verdict.valid_until,
                lost_at=lost_at,
                reasons=reasons,
            )
            changes.append(_Change(outline, last.status if last else None, was_lost, record))
    return changes


@transaction.atomic
def _record_changes(program: Program) -> None:
    # Another worker may have found the same changes, so they are looked for again under the lock.
    audit.locked(program)
    changes = _changes_in(program)
    LastCover.objects.bulk_create(
        [change.record for change in changes],
        batch_size=_ROWS_A_QUERY,
        update_conflicts=True,
        unique_fields=["zone"],
        update_fields=["status", "valid_until", "lost_at", "reasons"],
    )
    lost = [change for change in changes if change.is_loss]
    back = [change for change in changes if change.is_return]
    _log(program, "noted a loss of cover on", lost)
    _log(program, "noted the return of cover on", back)
    announcements.announce_loss(program, [change.outline for change in lost])
    announcements.announce_return(program, [change.outline for change in back])


def _log(program: Program, action: str, changes: list[_Change]) -> None:
    """One entry for each part, with the old and the new status of its zones."""
    by_part = defaultdict(list)
    for change in changes:
        zone = change.outline.zone
        by_part[Part(pk=zone.part_id, number=zone.part_number)].append(change)
    for part, of_part in by_part.items():
        statuses = {each.outline.zone.name: (each.status_before, each.record.status) for each in of_part}
        reasons = dict.fromkeys(reason for each in of_part for reason in each.record.reasons)
        audit.log(None, action, part, program, statuses, reason=" ".join(reasons))
