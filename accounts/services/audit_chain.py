"""The hash chain over the audit trail.

An entry is sealed as it is written, and linked just after its transaction commits. Linking inside that
transaction would make every change on the site wait for the slowest.
"""

import datetime as dt
import json
import logging
from typing import Any

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection, transaction

from accounts.models import AuditEntry, AuditLink
from accounts.services import audit_head
from accounts.services.site_key import require_sealed, site_key
from podlib.seals import BrokenRecordError, digest

logger = logging.getLogger(__name__)

# Any numbers that nothing else locks.
_LOCK = 0x706F6463
_HEAD_FILE_LOCK = 0x706F6468
_SEALED = (
    "program_id",
    "user_id",
    "username",
    "via",
    "action",
    "record_type",
    "record_id",
    "record_name",
    "reason",
)


def sealed_content(entry: AuditEntry) -> dict[str, Any]:
    return {
        **{name: getattr(entry, name) for name in _SEALED},
        "at": entry.at.astimezone(dt.UTC).isoformat(timespec="microseconds"),
        "changes": json.loads(json.dumps(entry.changes, cls=DjangoJSONEncoder)),
    }


def seal_of(entry: AuditEntry) -> str:
    return site_key().seal("audit entry", digest(sealed_content(entry)))


def _link_digest(position: int, previous: str, entry: AuditEntry) -> str:
    return digest(
        {"position": position, "previous": previous, "id": entry.pk, "entry": digest(sealed_content(entry))}
    )


def extend(from_id: int = 0) -> None:
    """Link the entries that have no link yet, and seal the new head."""
    waiting = AuditEntry.objects.filter(pk__gte=from_id, link=None).order_by("pk")
    if not waiting.exists():
        return
    try:
        with transaction.atomic():
            _lock(_LOCK)
            # Sealing on top of a forged head would vouch for it.
            head = _sealed_head() or AuditLink(position=0)
            links = []
            for entry in waiting:
                position = head.position + 1
                head = AuditLink(
                    position=position, entry=entry, digest=_link_digest(position, head.digest, entry)
                )
                links.append(head)
            head.seal = site_key().seal("audit head", head.digest)
            AuditLink.objects.bulk_create(links, 1000)
        _remember(head)
    except BrokenRecordError as error:
        logger.error("The audit trail is broken; run podweb verify. %s", error)


def _lock(number: int) -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(%s)", [number])


def _sealed_head() -> AuditLink | None:
    if head := AuditLink.objects.order_by("position").last():
        require_sealed(
            head.seal, "audit head", head.digest, f"The head of the audit trail, link {head.position},"
        )
    return head


@transaction.atomic
def _remember(head: AuditLink) -> None:
    # Several processes share the file, and a slow one must not put an older head back.
    _lock(_HEAD_FILE_LOCK)
    remembered = remembered_head()
    _require_in_chain(remembered)
    known = audit_head.parse(remembered)
    if known and known.position >= head.position:
        return
    try:
        audit_head.write(audit_head.Head(head.position, head.digest))
    except OSError as error:
        logger.error("%s", audit_head.cannot_keep(error))


def remembered_head() -> str:
    return audit_head.read()


def _require_in_chain(remembered: str) -> None:
    known = audit_head.parse(remembered)
    if known and not AuditLink.objects.filter(position=known.position, digest=known.digest).exists():
        raise BrokenRecordError(
            f"The audit trail was cut short: it has lost link {known.position}, which "
            f"{settings.AUDIT_HEAD_FILE} remembers. If the database was restored from a backup on purpose, "
            "delete that file."
        )


def head_problems() -> list[str]:
    """That the trail was cut short, or why this machine could not tell. Quick enough for a page."""
    problems = audit_head.problems(trail_has_begun=AuditLink.objects.exists())
    try:
        _require_in_chain(remembered_head())
    except BrokenRecordError as error:
        return [str(error), *problems]
    return problems


def verify(remembered: str) -> tuple[int, AuditLink | None]:
    """The number of entries, and the head. Raises at the first thing that is wrong."""
    previous, count = AuditLink(position=0), 0
    for entry in AuditEntry.objects.order_by("pk").iterator(2000):
        require_sealed(entry.seal, "audit entry", digest(sealed_content(entry)), f"Audit entry {entry.pk}")
        count += 1
    for link in AuditLink.objects.select_related("entry").order_by("position").iterator(2000):
        if link.position != previous.position + 1:
            raise BrokenRecordError(f"The audit trail has lost link {previous.position + 1}, or its entry.")
        if link.digest != _link_digest(link.position, previous.digest, link.entry):
            raise BrokenRecordError(
                f"Link {link.position} of the audit trail does not follow from the one before."
            )
        if link.seal:
            require_sealed(link.seal, "audit head", link.digest, f"Link {link.position} of the audit trail")
        previous = link
    head = _sealed_head()
    if head and not AuditEntry.objects.filter(pk=head.entry_id).exists():
        raise BrokenRecordError(f"The audit trail has lost entry {head.entry_id}.")
    _require_in_chain(remembered)
    return count, head
