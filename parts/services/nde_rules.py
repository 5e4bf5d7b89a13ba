"""Changing a program's NDE rules, and its table for Standard NDE. No review checks either, so both are
for the program's administrators.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from django.db import transaction

from accounts.models import Program
from accounts.rules.access import Actor, ConflictError, Permission
from accounts.services import audit
from parts.models import NdeRules, Spreadsheet, StandardSize
from parts.queries.nde_rules import rules_of
from parts.queries.standard_table import described, read_table, source_of
from parts.rules.changes import require_reason
from parts.services import spreadsheets
from podlib.reading.parts.options import ListingOptions

TABLE_REPLACED = "replaced the standard flaw sizes of"  # in the audit trail, before the program's name


@transaction.atomic
def update_rules(actor: Actor, program: Program, values: Mapping[str, Any], reason: str) -> NdeRules:
    actor.require(Permission.ADMINISTER, program)
    audit.locked(program)
    rules = rules_of(program)
    if all(getattr(rules, name) == value for name, value in values.items()):
        return rules
    require_reason(reason, "The cover of every zone depends on these rules.")
    return audit.update(actor, rules, program, values, reason)


@transaction.atomic
def load_table(
    actor: Actor, file: Spreadsheet, options: ListingOptions, *, source: str, revision: str, reason: str = ""
) -> list[StandardSize]:
    """Puts the file's rows in the place of the whole table."""
    actor.require(Permission.ADMINISTER, file.program)
    audit.locked(file.program)
    rows, _ = read_table(file, options, source=source, revision=revision)
    rows[0].clean_fields(exclude=["program"])  # for the source and the revision, which all rows share
    spreadsheets.mark_loaded(actor, file, options, reason)
    _replace_table(actor, file.program, rows, reason)
    return rows


@transaction.atomic
def remove_table(actor: Actor, program: Program, reason: str) -> int:
    """Returns how many rows it had."""
    actor.require(Permission.ADMINISTER, program)
    audit.locked(program)
    count = StandardSize.objects.filter(program=program).count()
    if not count:
        raise ConflictError("The program has no table for Standard NDE.")
    _replace_table(actor, program, [], reason)
    return count


def _replace_table(actor: Actor, program: Program, rows: Sequence[StandardSize], reason: str) -> None:
    stored = StandardSize.objects.filter(program=program)
    old_rows = list(stored)
    if old_rows:
        require_reason(reason, "The cover of every zone with Standard NDE depends on this table.")
    stored.delete()
    StandardSize.objects.bulk_create(rows)

    # The trail names the rows that differ, so that any earlier table can be put together from it.
    old = Counter(map(described, old_rows))
    new = Counter(map(described, rows))
    changes: dict[str, tuple[Any, Any]] = {"source": (source_of(old_rows), source_of(rows))}
    if old - new:
        changes["rows_removed"] = (None, list((old - new).elements()))
    if new - old:
        changes["rows_added"] = (None, list((new - old).elements()))
    audit.log(actor, TABLE_REPLACED, program, program, changes, reason)
