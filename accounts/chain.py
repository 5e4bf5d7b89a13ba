"""The hash chain over the audit trail.

An entry is sealed as it is written, and linked just after its transaction commits. Linking inside that
transaction would make every change on the site wait for the slowest.
"""

import datetime as dt
import json
import logging
import os
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import connection, transaction

from accounts.models import AuditEntry, AuditLink
from accounts.seals import BrokenRecordError, digest
from accounts.site_key import require_sealed, site_key

logger = logging.getLogger(__name__)

_LOCK = 0x706F6463  # any number that nothing else locks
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
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_LOCK])
            # Sealing on top of a forged head would vouch for it.
            head, links = _sealed_head() or AuditLink(position=0), []
            for entry in waiting:
                position = head.position + 1
                head = AuditLink(
                    position=position, entry=entry, digest=_link_digest(position, head.digest, entry)
                )
                links.append(head)
            head.seal = site_key().seal("audit head", head.digest)
            AuditLink.objects.bulk_create(links, 1000)
        _require_in_chain(remembered_head())
        _remember(head)
    except BrokenRecordError as error:
        logger.error("The audit trail is broken; run podweb verify. %s", error)


def _sealed_head() -> AuditLink | None:
    if head := AuditLink.objects.order_by("position").last():
        require_sealed(
            head.seal, "audit head", head.digest, f"The head of the audit trail, link {head.position},"
        )
    return head


def _remember(head: AuditLink) -> None:
    """Outside the database, since a chain that was cut short looks whole from within."""
    with suppress(OSError):  # a machine may have nowhere to write
        with tempfile.NamedTemporaryFile("w", dir=settings.AUDIT_HEAD_FILE.parent, delete=False) as draft:
            draft.write(f"{head.position} {head.digest}\n")
        Path(draft.name).replace(settings.AUDIT_HEAD_FILE)


def remembered_head() -> str:
    path = settings.AUDIT_HEAD_FILE
    return path.read_text(errors="replace").strip() if os.access(path, os.R_OK) else ""


def _require_in_chain(remembered: str) -> None:
    position, _, known = remembered.partition(" ")
    if position.isdecimal() and not AuditLink.objects.filter(position=int(position), digest=known).exists():
        raise BrokenRecordError(
            f"The audit trail was cut short: it has lost link {position}, which {settings.AUDIT_HEAD_FILE} "
            "remembers. If the database was restored from a backup on purpose, delete that file."
        )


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
