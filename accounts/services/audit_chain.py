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
from django.db.models import QuerySet

from accounts.models import AuditEntry, AuditLink
from accounts.services import audit_head
from accounts.services.site_key import require_sealed, site_key
from podlib.seals import BrokenRecordError, digest

logger = logging.getLogger(__name__)

# Any numbers that nothing else locks.
_CHAIN_LOCK = 0x706F6463
_HEAD_FILE_LOCK = 0x706F6468
_LINKS_IN_ONE_INSERT = 1000
_ROWS_IN_ONE_FETCH = 2000
# Stored seals cover exactly these, with the time and the changes, so the list can never change.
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
    """Returns what an entry's seal covers. It is the same before the entry is saved and after it is read."""
    content = {name: getattr(entry, name) for name in _SEALED}
    content["at"] = entry.at.astimezone(dt.UTC).isoformat(timespec="microseconds")
    # Through JSON and back, so that a date is already the text that the database will return.
    content["changes"] = json.loads(json.dumps(entry.changes, cls=DjangoJSONEncoder))
    return content


def seal_of(entry: AuditEntry) -> str:
    return site_key().seal("audit entry", digest(sealed_content(entry)))


def _link_digest(position: int, previous: str, entry: AuditEntry) -> str:
    entry_digest = digest(sealed_content(entry))
    return digest({"position": position, "previous": previous, "id": entry.pk, "entry": entry_digest})


def _before_the_first_link() -> AuditLink:
    return AuditLink(position=0, digest="")


def extend(from_id: int = 0) -> None:
    """Links the entries that have no link yet, and seals the new head."""
    unlinked = AuditEntry.objects.filter(pk__gte=from_id, link=None).order_by("pk")
    if not unlinked.exists():
        return
    try:
        head = _append_links(unlinked)
        _remember(head)
    except BrokenRecordError as error:
        logger.error("The audit trail is broken; run podweb verify. %s", error)


@transaction.atomic
def _append_links(unlinked: QuerySet[AuditEntry]) -> AuditLink:
    """Returns the new head. The entries are fetched under the lock, so that none is linked twice."""
    _lock(_CHAIN_LOCK)
    # The old head's seal is checked, because sealing on top of a forged head would vouch for it.
    head = _sealed_head() or _before_the_first_link()
    links = []
    for entry in unlinked:
        position = head.position + 1
        head = AuditLink(position=position, entry=entry, digest=_link_digest(position, head.digest, entry))
        links.append(head)
    head.seal = site_key().seal("audit head", head.digest)
    AuditLink.objects.bulk_create(links, batch_size=_LINKS_IN_ONE_INSERT)
    return head


def _lock(number: int) -> None:
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_xact_lock(%s)", [number])


def _sealed_head() -> AuditLink | None:
    """Returns the last link, if there is one. Raises if its seal is not the site's."""
    head = AuditLink.objects.order_by("position").last()
    if head is not None:
        name = f"The head of the audit trail, link {head.position},"
        require_sealed(head.seal, "audit head", head.digest, name)
    return head


@transaction.atomic
def _remember(head: AuditLink) -> None:
    """Writes the head to this machine's file, unless the file shows that the trail was cut short."""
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
    """Returns the head that this machine keeps outside the database, as one line of text."""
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
    """Says if the trail was cut short, or why this machine cannot tell. It is quick enough for a page."""
    problems = audit_head.problems(trail_has_begun=AuditLink.objects.exists())
    try:
        _require_in_chain(remembered_head())
    except BrokenRecordError as error:
        return [str(error), *problems]
    return problems


def verify(remembered: str) -> tuple[int, AuditLink | None]:
    """Checks the whole trail, and returns the number of entries and the head. Raises at the first fault."""
    count = _verify_entries()
    _verify_links()
    head = _sealed_head()
    if head and not AuditEntry.objects.filter(pk=head.entry_id).exists():
        raise BrokenRecordError(f"The audit trail has lost entry {head.entry_id}.")
    _require_in_chain(remembered)
    return count, head


def _verify_entries() -> int:
    """Checks the seal of every entry, and returns how many there are."""
    count = 0
    for entry in AuditEntry.objects.order_by("pk").iterator(_ROWS_IN_ONE_FETCH):
        require_sealed(entry.seal, "audit entry", digest(sealed_content(entry)), f"Audit entry {entry.pk}")
        count += 1
    return count


def _verify_links() -> None:
    # The join leaves out a link whose entry was deleted, which then shows as a gap.
    links = AuditLink.objects.select_related("entry").order_by("position")
    previous = _before_the_first_link()
    for link in links.iterator(_ROWS_IN_ONE_FETCH):
        expected_position = previous.position + 1
        if link.position != expected_position:
            raise BrokenRecordError(f"The audit trail has lost link {expected_position}, or its entry.")
        if link.digest != _link_digest(link.position, previous.digest, link.entry):
            raise BrokenRecordError(
                f"Link {link.position} of the audit trail does not follow from the one before."
            )
        if link.seal:
            require_sealed(link.seal, "audit head", link.digest, f"Link {link.position} of the audit trail")
        previous = link
