"""Refusing a change to a record that is no longer as its writer saw it."""

import hashlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from django.db import connection, transaction
from django.db.models import Field, IntegerField, Model

from accounts.rules.access import ConflictError

# These move with no edit, and no edit overwrites them.
_IGNORED = {"password", "last_login", "vocabulary", "suspended", "flagged_at", "sheet_opened"}


_VERSION_LENGTH = 24  # hexadecimal digits


class StaleError(ConflictError):
    """The record has changed since its writer loaded it."""


def _is_ignored(field: "Field[Any, Any]") -> bool:
    # A counter of revisions moves when related records change. A procedure's revision is text, and is edited.
    is_revision_counter = field.name.endswith("revision") and isinstance(field, IntegerField)
    return is_revision_counter or field.name in _IGNORED


def version_of(record: Model) -> str:
    """Returns a digest of the record as it is stored now, whatever was done to this copy."""
    meta = record._meta
    fields = [*meta.fields, *meta.many_to_many]
    names = [field.attname for field in fields if not _is_ignored(field)]
    # A many-to-many field gives one row for each related record, in no fixed order.
    rows = meta.base_manager.filter(pk=record.pk).order_by().values_list(*names)
    content = repr(sorted(repr(row) for row in rows))
    return hashlib.sha256(content.encode()).hexdigest()[:_VERSION_LENGTH]


@contextmanager
def unchanged(record: Model, seen: Collection[str]) -> Iterator[None]:
    """Runs the block only if the record's version is among those `seen`. If none is given, any will do."""
    with transaction.atomic():
        # Services lock the program first and the row second. Locking the row here could deadlock with them.
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT pg_advisory_xact_lock(hashtextextended(%s, %s))", [record._meta.label, record.pk]
            )
        if seen and version_of(record) not in seen:
            raise StaleError(
                f"Nothing was saved, because this {record._meta.verbose_name} has changed since you loaded "
                "it. Load it again, and repeat your change."
            )
        yield
