"""Files that a browser must save and never show."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header


def attachment(
    content: bytes | str, filename: str, content_type: str = "application/octet-stream"
) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=filename) or "attachment"
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
