"""Files that a browser must save and never show."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header


def attachment(
    content: bytes | str, filename: str, content_type: str = "application/octet-stream"
) -> HttpResponse:
    """Return a response that a browser saves under this file name."""
    disposition = content_disposition_header(as_attachment=True, filename=filename)
    assert disposition is not None  # Django returns None only for what is no attachment
    return HttpResponse(content, content_type, headers={"Content-Disposition": disposition})
