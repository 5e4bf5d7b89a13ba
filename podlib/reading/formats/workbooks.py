"""Tells the kinds of workbook apart by their content, whatever the file is named."""

import io
import re
from functools import partial
from typing import IO

from podlib.reading.formats.archives import Archive
from podlib.reading.formats.html_tables import open_html
from podlib.reading.formats.markup import Text, encoding_in_declaration, text_blocks, text_encoding
from podlib.reading.formats.ods import open_ods
from podlib.reading.formats.sheets import SAVE_AGAIN, Sheet, as_refusal
from podlib.reading.formats.text import NOT_UNICODE, declared_encoding, wrong_encoding
from podlib.reading.formats.web_archive import is_web_archive, pages_of
from podlib.reading.formats.xls import open_xls
from podlib.reading.formats.xlsx import open_xlsx
from podlib.reading.formats.xml_2003 import open_xml_2003
from podlib.reading.problems import InputError, Problem

_ZIP = b"PK\x03\x04"
_COMPOUND = b"\xd0\xcf\x11\xe0"
_ODS_CONTENT = "content.xml"
_START_BYTES = 16_384

# A header of CSV may be in angle brackets too, so only the tags that a document starts with count.
_STARTS_WITH_TAG = re.compile(
    r"<(\?xml|\?mso|!doctype|!--|(\w+:)?workbook[\s>]|office:document"
    r"|(html|head|meta|title|link|style|script|body|form|div|span|center|font|h\d|p|b|br|table)[\s>/])",
    re.IGNORECASE,
)
# Scripts often print a title or a warning before the table.
_TABLE_AFTER_TEXT = re.compile(r"(^|\n|<br ?/?>)\s*<table[\s>]", re.IGNORECASE)
_ROOT = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<![^>]*>|\]>)*+<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)
_UTF_8_AS_WINDOWS = re.compile("[ÂÃÎ][\xa0-\xbf]")  # such as Âµ for µ
_CHARSET = re.compile(rb"""<meta[^>]+charset\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)


def is_workbook(start: bytes) -> bool:
    """Whether a file is a workbook or a web page, by its first few thousand bytes or more."""
    if start.startswith((_ZIP, _COMPOUND)) or is_web_archive(start):
        return True
    text = _first_text(start)
    return bool(_STARTS_WITH_TAG.match(text) or _TABLE_AFTER_TEXT.search(text))


def _first_text(start: bytes) -> str:
    start = start[:_START_BYTES]
    return start.decode(declared_encoding(start, None) or "latin-1", errors="replace").lstrip("\ufeff \t\r\n")


def open_workbook(file: IO[bytes], most_bytes: int, encoding: str | None = None) -> list[Sheet]:
    """The file must stay open while its sheets are read. `encoding` is for XML and HTML."""
    file.seek(0)
    start = file.read(_START_BYTES)
    file.seek(0)
    with as_refusal():
        if start.startswith(_COMPOUND):
            return open_xls(file.read())
        if start.startswith(_ZIP):
            return _open_archive(Archive(file, most_bytes))
        if is_web_archive(start):
            pages = pages_of(file)
            return _open_markup(io.BytesIO(pages), pages[:_START_BYTES], encoding)
        return _open_markup(file, start, encoding)


def _open_archive(archive: Archive) -> list[Sheet]:
    if _ODS_CONTENT not in archive:
        return open_xlsx(archive)
    archive.check_held(streamed=[_ODS_CONTENT])
    return open_ods(partial(archive.text, _ODS_CONTENT))


def _open_markup(file: IO[bytes], start: bytes, stated_encoding: str | None) -> list[Sheet]:
    encoding, notes = _find_encoding(file, start, stated_encoding)
    sheets = _sheets_in(partial(text_blocks, file, encoding), _first_text(start))
    for sheet in sheets:
        sheet.notes = notes
    return sheets


def _sheets_in(text: Text, first_text: str) -> list[Sheet]:
    root = _ROOT.match(first_text)
    name = root[1] if root else ""
    if name == "Workbook":
        return open_xml_2003(text)
    if name == "document" and "opendocument" in first_text:
        return open_ods(text)
    if first_text.startswith("<?xml") and name.lower() not in ("html", "table", "div"):
        raise InputError(Problem("The file is XML, but not XML Spreadsheet 2003.", SAVE_AGAIN))
    return open_html(text)


def _find_encoding(file: IO[bytes], start: bytes, stated: str | None) -> tuple[str, tuple[str, ...]]:
    """Gives the encoding, and the note on one that had to be assumed. An export may declare a wrong one."""
    certain = declared_encoding(start, stated)
    if certain:
        if not _decodes(file, certain):
            raise wrong_encoding(certain)
        return certain, ()
    declared = encoding_in_declaration(start)
    charset = _CHARSET.search(start)
    if charset and not declared:
        declared = text_encoding(charset[1].decode())
    for encoding in filter(None, (declared, "utf-8")):
        if _decodes(file, encoding):
            return encoding, ()
    if not _decodes(file, "cp1252"):
        raise wrong_encoding(None)
    if any(map(_UTF_8_AS_WINDOWS.search, text_blocks(file, "cp1252"))):
        cause = "The file is UTF-8 text in part, and has bytes of another encoding too."
        raise InputError(Problem(cause, "Export it again, or state its encoding.", option="encoding"))
    return "cp1252", (NOT_UNICODE,)


def _decodes(file: IO[bytes], encoding: str) -> bool:
    try:
        for _ in text_blocks(file, encoding):
            pass
    except UnicodeError:
        return False
    return True
