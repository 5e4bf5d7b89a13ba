"""A web page in a single file (MHTML), which Excel and SAP write: its pages are the parts of an e-mail."""

import email
import re
from typing import IO

from podlib.reading.grid import MAX_BYTES, check_size

_START = re.compile(rb"(\xef\xbb\xbf)?\s*(?:[\w-]+:.*\n(?:[ \t].*\n)*){0,10}?MIME-Version:", re.IGNORECASE)
_BYTES_SEARCHED = 2_000


def is_web_archive(start: bytes) -> bool:
    return _START.match(start[:_BYTES_SEARCHED]) is not None


def pages_of(file: IO[bytes]) -> bytes:
    """Joins the archive's style sheets and its pages into one page. The archive is held whole."""
    content = file.read(MAX_BYTES + 1)
    check_size(len(content))
    styles = []
    pages = []
    for part in email.message_from_bytes(content.removeprefix(b"\xef\xbb\xbf").lstrip()).walk():
        body = part.get_payload(decode=True)
        if not isinstance(body, bytes):
            continue
        if part.get_content_type() == "text/css":
            styles.append(b"<style>" + body + b"</style>")
        elif part.get_content_type() == "text/html":
            pages.append(body)
    return b"".join([b"<html>", *styles, *pages])
