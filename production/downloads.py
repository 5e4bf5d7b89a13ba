"""Sends an import's file back, as it was uploaded."""

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

from production.models import Import
from production.services import stored_files


def original_file(upload: Import) -> StreamingHttpResponse:
    """Streams the file, which may be gigabytes long. A browser saves it, and never shows it as a page."""
    disposition = content_disposition_header(as_attachment=True, filename=upload.filename)
    return StreamingHttpResponse(
        stored_files.blocks(upload),
        content_type="application/octet-stream",
        headers={"Content-Disposition": disposition},
    )
