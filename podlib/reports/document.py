"""Reports as they leave the site: what a PDF, a workbook and an HTML file have in common."""

import re
from dataclasses import dataclass

from podlib.reports.description import Report

DRAFT = "DRAFT"

# Control characters but for tab and line feed, halves of surrogate pairs, and the two non-characters.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_REPLACEMENT_CHARACTER = "\ufffd"

Cell = str | float | None


@dataclass(frozen=True)
class Chapter:
    """One report within a document, with the digest that ties it to what the site stores."""

    name: str
    report: Report
    digest: str
    label: str = "Analysis"  # what the digest is of
    has_findings: bool = True  # False leaves out the heading, for a chapter that makes no checks


@dataclass(frozen=True)
class Document:
    """One or more reports, with what must stand on every page of them."""

    chapters: tuple[Chapter, ...]
    marking: str = ""  # the program's, such as an export-control notice
    stamp: str = DRAFT  # empty while it is approved
    notice: str = ""  # stands once, above the first conclusion


@dataclass(frozen=True)
class Sheet:
    """A sheet of a workbook. Unlike a report's table, it holds numbers as numbers."""

    name: str
    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


def printable(text: str) -> str:
    """Replaces the characters that XML cannot hold. Drawings and workbooks are made of XML."""
    with_line_feeds = text.replace("\r\n", "\n")
    return _UNPRINTABLE.sub(_REPLACEMENT_CHARACTER, with_line_feeds)
