"""Tells the kinds of workbook apart by their content, whatever the file is named."""

from functools import partial
from typing import IO

from podlib.reading.formats.archives import Archive
from podlib.reading.formats.ods import open_ods
from podlib.reading.formats.sheets import Sheet, as_refusal
from podlib.reading.formats.xls import open_xls
from podlib.reading.formats.xlsx import open_xlsx

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"
_ODS_CONTENT = "content.xml"


def is_workbook(start: bytes) -> bool:
    """Give it the first few thousand bytes of a file, or more."""
    return start.startswith((_ZIP, _COMPOUND))


def open_workbook(file: IO[bytes], most_bytes: int, encoding: str | None = None) -> list[Sheet]:
    """The file must stay open while its sheets are read."""
    file.seek(0)
    start = file.read(len(_ZIP))
    file.seek(0)
    with as_refusal():
        if start.startswith(_COMPOUND):
            return open_xls(file.read())
        archive = Archive(file, most_bytes)
        if _ODS_CONTENT not in archive:
            return open_xlsx(archive)
        archive.check_held(streamed=[_ODS_CONTENT])
        return open_ods(partial(archive.text, _ODS_CONTENT))
