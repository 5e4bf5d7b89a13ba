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


class StaleError(ConflictError):
    pass


def _is_ignored(field: "Field[Any, Any]") -> bool:
    return field.name in _IGNORED or (field.name.endswith("revision") and isinstance(field, IntegerField))


def version_of(record: Model) -> str:
    """As it is stored now, whatever was done to this copy."""
    meta = record._meta
    names = [field.attname for field in (*meta.fields, *meta.many_to_many) if not _is_ignored(field)]
    rows = meta.base_manager.filter(pk=record.pk).order_by().values_list(*names)
    return hashlib.sha256(repr(sorted(map(repr, rows))).encode()).hexdigest()[:24]


@contextmanager
def unchanged(record: Model, seen: Collection[str]) -> Iterator[None]:
    """With nothing `seen`, any version will do."""
    with transaction.atomic():
        # Not the row's own lock, which services take after the program's.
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
