"""A document as an XLSX workbook. Text is always written as text, so it never becomes a formula."""

import io
from collections.abc import Iterator, Sequence
from typing import Any

import xlsxwriter

from podlib.reports.description import Facts, Grid, Report, Text
from podlib.reports.document import Cell, Document, Sheet, printable

_WIDEST = 90  # characters
_Line = tuple[bool, Sequence[Cell]]  # whether it is a heading, and its cells


def render_workbook(document: Document, sheets: Sequence[Sheet]) -> bytes:
    """The first chapter in words, then `sheets`, which hold numbers as numbers."""
    content, chapter = io.BytesIO(), document.chapters[0]
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        plain, bold = (
            book.add_format({"bold": bold, "text_wrap": True, "valign": "top"}) for bold in (False, True)
        )
        pages: list[tuple[str, list[_Line]]] = [
            ("Summary", list(_summary(document))),
            *((sheet.name, _lines(sheet)) for sheet in sheets),
            ("Report tables", list(_tables(chapter.report))),
        ]
        for name, lines in pages:
            page = book.add_worksheet(name)
            page.set_header(
                "&C&8 " + printable(f"{document.stamp} {document.marking}").replace("&", "&&")[:240]
            )
            page.set_footer(f"&L&8 {chapter.digest}&R&8&P")
            page.freeze_panes(int(any(sheet.name == name for sheet in sheets)), 0)
            widths: dict[int, int] = {}
            for row, (is_heading, cells) in enumerate(lines):
                for column, cell in enumerate(cells):
                    _write(page, row, column, cell, bold if is_heading else plain)
                    widths[column] = max(widths.get(column, 8), len(cell) if isinstance(cell, str) else 12)
            for column, width in widths.items():
                page.set_column(column, column, min(width, _WIDEST) + 2)
    return content.getvalue()


def _write(page: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    if isinstance(cell, str) and cell.startswith("<r>"):  # XlsxWriter would take it for its own XML
        page.write_rich_string(row, column, "<", "r", printable(cell[2:]), style)
    elif isinstance(cell, str):
        page.write_string(row, column, printable(cell), style)
    elif cell is not None:
        (page.write_boolean if isinstance(cell, bool) else page.write_number)(row, column, cell, style)


def _lines(sheet: Sheet) -> list[_Line]:
    return [(True, sheet.header), *((False, row) for row in sheet.rows)]


def _summary(document: Document) -> Iterator[_Line]:
    chapter, report = document.chapters[0], document.chapters[0].report
    yield True, (report.title, chapter.name)
    facts = {
        "Marking": document.marking,
        "Status": document.stamp or "Approved",
        "Notice": document.notice,
        "Verdict": report.verdict,
        "Conclusion": report.conclusion,
        "SHA-256 digest": chapter.digest,
    }
    yield from ((False, fact) for fact in facts.items() if fact[1])
    yield from ((False, (item.label, item.value, item.note)) for item in report.highlights)
    yield from ((False, ()), (True, ("Findings",)))
    yield from ((False, (str(item.severity), item.message, item.code)) for item in report.findings)


def _tables(report: Report) -> Iterator[_Line]:
    for section in report.sections:
        lines: list[_Line] = []
        for block in section.blocks:
            if isinstance(block, Grid):
                lines += [(True, (block.title,))] if block.title else []
                lines += [(True, block.header), *((False, row) for row in block.rows)]
                lines += [(False, (block.caption,))] if block.caption else []
            elif isinstance(block, Facts):
                lines += [(False, item) for item in block.items]
            elif isinstance(block, Text):
                lines += [(False, (paragraph,)) for paragraph in block.paragraphs]
        if lines:
            yield from ((True, (section.title,)), *lines, (False, ()))
