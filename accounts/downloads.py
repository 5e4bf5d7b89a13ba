"""The audit trail as a file: CSV to read, or JSON lines with the seals."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from typing import Any

from django.db.models import F, QuerySet
from django.http import StreamingHttpResponse

from accounts.models import AuditEntry
from accounts.services.audit_chain import sealed_content

CONTENT_TYPES = {"csv": "text/csv; charset=utf-8", "jsonl": "application/jsonl"}
_COLUMNS = ("at", "username", "via", "action", "record_type", "record_id", "record_name", "changes", "reason")
_ENTRIES_FETCHED = 2000  # in one query
BYTE_ORDER_MARK = "\ufeff"  # it tells a spreadsheet that the file is UTF-8
_STARTS_OF_A_FORMULA = ("=", "+", "-", "@")


def export(entries: QuerySet[AuditEntry], extension: str) -> StreamingHttpResponse:
    """Streams the entries, oldest first, as the kind of file that `extension` names."""
    linked = entries.annotate(position=F("link__position"), link_digest=F("link__digest"))
    write_lines = _csv if extension == "csv" else _json_lines
    return StreamingHttpResponse(
        write_lines(_oldest_first(linked)),
        CONTENT_TYPES[extension],
        headers={"Content-Disposition": f'attachment; filename="audit.{extension}"'},
    )


def _oldest_first(entries: QuerySet[Any]) -> Iterator[Any]:
    """Fetches in batches, so that a slow download keeps no cursor or transaction open in the database."""
    newest = entries.order_by("pk").values_list("pk", flat=True).last()
    if newest is None:
        return
    # Entries that are written during the download are left out, or it might never end.
    wanted = entries.filter(pk__lte=newest).order_by("pk")
    last_sent = 0
    while batch := list(wanted.filter(pk__gt=last_sent)[:_ENTRIES_FETCHED]):
        yield from batch
        last_sent = batch[-1].pk


def _json_lines(entries: Iterator[Any]) -> Iterator[str]:
    for entry in entries:
        line = {
            "id": entry.pk,
            "entry": sealed_content(entry),
            "seal": entry.seal,
            "position": entry.position,
            "link": entry.link_digest,
        }
        yield json.dumps(line) + "\n"


def _csv(entries: Iterator[Any]) -> Iterator[str]:
    yield BYTE_ORDER_MARK + csv_line(["id", *_COLUMNS])
    for entry in entries:
        content = sealed_content(entry)
        content["changes"] = json.dumps(entry.changes, ensure_ascii=False)
        cells = [content[column] for column in _COLUMNS]
        yield csv_line([entry.pk, *cells])


def csv_line(cells: Iterable[object], *, bare_numbers: bool = False) -> str:
    """Returns one line of a CSV file, in which no cell can act as a formula."""
    line = io.StringIO()
    writer = csv.writer(line, quoting=csv.QUOTE_NONNUMERIC if bare_numbers else csv.QUOTE_ALL)
    writer.writerow(_kept_as_text(cell) for cell in cells)
    return line.getvalue()


def _kept_as_text(cell: object) -> object:
    if isinstance(cell, int | float):
        return cell  # a negative number is no formula
    if str(cell).lstrip().startswith(_STARTS_OF_A_FORMULA):
        return f"'{cell}"  # a spreadsheet takes what follows an apostrophe as text
    return cell
