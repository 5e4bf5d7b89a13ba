"""How entries of the audit trail are shown, on the trail's own page and as a record's history."""

from django.db.models import Model
from django.utils.html import format_html
from django.utils.safestring import SafeString

from accounts.models import AuditEntry
from accounts.rules.access import Permission
from accounts.services import audit
from accounts.visible import audit_entries
from frontend.pages import Page
from frontend.tables import Column, Table, display, joined, pairs, with_caption

_MOST_CHANGES_SHOWN = 12


def _who(entry: AuditEntry) -> str:
    if entry.user is None:
        return "podweb"
    return with_caption(entry.user.username, entry.via)


def _what(entry: AuditEntry) -> SafeString:
    action = entry.action.capitalize()
    return format_html(
        "{} {} <strong>{}</strong>{}", action, entry.record_type, entry.record_name, _changes(entry)
    )


def _changes(entry: AuditEntry) -> SafeString:
    """Return a line for each field that an entry changed, and one for its reason."""
    changes = list(entry.changes.items())
    lines = []
    for name, (old, new) in changes[:_MOST_CHANGES_SHOWN]:
        # Only in a change is it worth saying that a field was empty before.
        if old is None and entry.action != "changed":
            values = [_value_in_words(new)]
        else:
            values = [_value_in_words(old), _value_in_words(new)]
        lines.append(format_html("<div>{}: {}</div>", name.replace("_", " "), joined(values, " → ")))
    if len(changes) > _MOST_CHANGES_SHOWN:
        lines.append(format_html("<div>and {} more</div>", len(changes) - _MOST_CHANGES_SHOWN))
    if entry.reason:
        lines.append(format_html("<div><strong>Reason:</strong> {}</div>", entry.reason))
    return format_html('<div class="caption changes">{}</div>', joined(lines, ""))


def _value_in_words(value: object) -> str:
    if isinstance(value, dict):
        value = pairs(value)
    elif isinstance(value, list):
        value = ", ".join(str(item) for item in value)
    return str(display(value))


AUDIT_COLUMNS = (
    Column("When", lambda entry: entry.at),
    Column("Who", _who),
    Column("What", _what),
)


def audit_tables(page: Page, record: Model) -> list[Table]:
    """Return the table of a record's history. An inspector gets none, because it may tell where flaws are."""
    if not page.can(Permission.VIEW_EVIDENCE):
        return []
    entries = audit_entries(page.actor).filter(record_type=audit.record_type(record), record_id=record.pk)
    table = Table(
        page.request, entries, AUDIT_COLUMNS, title="History", key="history", empty="No changes.", rows=10
    )
    return [table]
