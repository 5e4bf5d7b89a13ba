"""Reports as they leave the site: what a PDF, a workbook and an HTML file have in common."""

import re
from dataclasses import dataclass

from podlib.reports.description import Report

DRAFT = "DRAFT"
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")

Cell = str | float | None


@dataclass(frozen=True)
class Chapter:
    name: str
    report: Report
    digest: str
    label: str = "Analysis"  # what the digest is of
    has_findings: bool = True


@dataclass(frozen=True)
class Document:
    chapters: tuple[Chapter, ...]
    marking: str = ""  # the program's, such as an export-control notice
    stamp: str = DRAFT  # empty while it is approved
    notice: str = ""


@dataclass(frozen=True)
class Sheet:
    name: str
    header: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]


def printable(text: str) -> str:
    """XML, which drawings and workbooks are made of, cannot hold these."""
    return _UNPRINTABLE.sub("\ufffd", text.replace("\r\n", "\n"))
