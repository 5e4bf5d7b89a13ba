"""Turns an entry of the audit trail into an amendment."""

from collections.abc import Iterable
from typing import NamedTuple

from accounts.models import AuditEntry
from podlib.evidence.amendments import Amendment
from podlib.evidence.times import as_sealed
from podlib.evidence.undoing import Undo


class LoggedChange(NamedTuple):
    """An amendment with the id of its audit entry, which puts it in order."""

    entry_id: int
    amendment: Amendment


def amendment_from(
    entry: AuditEntry,
    subject: str,
    old: str,
    new: str,
    *,
    reason: str | None = None,
    needs_reason: bool = True,
    note: str = "",
    undo: Iterable[Undo] = (),
) -> Amendment:
    """An amendment with the entry's author and time. It has the entry's reason, unless another is given."""
    if reason is None:
        reason = entry.reason
    return Amendment(
        subject=subject,
        old=old,
        new=new,
        by=str(entry.user) if entry.user else "podweb",
        at=as_sealed(entry.at),
        reason=reason.strip(),
        needs_reason=needs_reason,
        note=note,
        undo=tuple(undo),
    )
