"""An import's file, as it was uploaded."""

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

from production.models import Import
from production.services import stored_files


def original_file(upload: Import) -> StreamingHttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, upload.filename)}
    return StreamingHttpResponse(
        stored_files.blocks(upload), content_type="application/octet-stream", headers=headers
    )
