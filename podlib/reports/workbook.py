"""Writes a document as an XLSX workbook. Text is always written as text, so it never becomes a formula."""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import xlsxwriter

from podlib.reports.description import Block, Facts, Grid, Report, Text
from podlib.reports.document import Cell, Document, Sheet, printable

# The widths of columns, in characters.
_NARROWEST = 8
_WIDEST = 90
_WIDTH_OF_A_NUMBER = 12
_PADDING = 2

# Excel takes 255 characters in a page's header, with its codes.
_LONGEST_PAGE_HEADER = 240


class _Row(NamedTuple):
    cells: Sequence[Cell]
    is_heading: bool = False


_EMPTY_ROW = _Row(())


def render_workbook(document: Document, sheets: Sequence[Sheet]) -> bytes:
    """Returns a workbook with the first chapter's summary, then `sheets`, then that chapter's tables."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, f"{document.stamp} {document.marking}", document.chapters[0].digest)
        writer.add_sheet("Summary", _summary_rows(document))
        for sheet in sheets:
            writer.add_sheet(sheet.name, _table_rows(sheet.header, sheet.rows), frozen_rows=1)
        writer.add_sheet("Report tables", _report_rows(document.chapters[0].report))
    return content.getvalue()


def render_sheets(sheets: Sequence[Sheet], marking: str) -> bytes:
    """Returns a workbook of these sheets alone."""
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        writer = _Writer(book, marking, digest="")
        for sheet in sheets:
            writer.add_sheet(sheet.name, _table_rows(sheet.header, sheet.rows), frozen_rows=1)
    return content.getvalue()


class _Writer:
    """Adds sheets to a workbook. Each is printed with the marking above it and the digest below."""

    def __init__(self, book: Any, marking: str, digest: str) -> None:
        self._book = book
        self._plain = book.add_format({"bold": False, "text_wrap": True, "valign": "top"})
        self._bold = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})

        # An ampersand begins one of Excel's codes: &L, &C and &R align, &8 sets the size, and &P is the page.
        marking = printable(marking).replace("&", "&&")
        self._page_header = f"&C&8 {marking[:_LONGEST_PAGE_HEADER]}"
        self._page_footer = f"&L&8 {digest}&R&8&P"

    def add_sheet(self, name: str, rows: Iterable[_Row], frozen_rows: int = 0) -> None:
        sheet = self._book.add_worksheet(name)
        sheet.set_header(self._page_header)
        sheet.set_footer(self._page_footer)
        sheet.freeze_panes(frozen_rows, 0)

        widths: dict[int, int] = {}
        for row_index, row in enumerate(rows):
            style = self._bold if row.is_heading else self._plain
            for column, cell in enumerate(row.cells):
                _write_cell(sheet, row_index, column, cell, style)
                widths[column] = max(widths.get(column, _NARROWEST), _width_of(cell))
        for column, width in widths.items():
            sheet.set_column(column, column, min(width, _WIDEST) + _PADDING)


def _width_of(cell: Cell) -> int:
    if isinstance(cell, str):
        return len(cell)
    return _WIDTH_OF_A_NUMBER


def _write_cell(sheet: Any, row: int, column: int, cell: Cell, style: Any) -> None:
    """Chooses the cell's type itself, because XlsxWriter's `write` makes formulas and links of text."""
    if cell is None:
        return
    if isinstance(cell, bool):
        sheet.write_boolean(row, column, cell, style)
    elif not isinstance(cell, str):
        sheet.write_number(row, column, cell, style)
    elif cell.startswith("<r>"):
        # XlsxWriter would take this text for its own XML. In pieces, it is escaped.
        rest = printable(cell.removeprefix("<r"))
        sheet.write_rich_string(row, column, "<", "r", rest, style)
    else:
        sheet.write_string(row, column, printable(cell), style)


def _summary_rows(document: Document) -> Iterator[_Row]:
    chapter = document.chapters[0]
    report = chapter.report
    yield _Row((report.title, chapter.name), is_heading=True)

    facts = {
        "Marking": document.marking,
        "Status": document.stamp or "Approved",
        "Notice": document.notice,
        "Verdict": report.verdict,
        "Conclusion": report.conclusion,
        "SHA-256 digest": chapter.digest,
    }
    for label, value in facts.items():
        if value:
            yield _Row((label, value))
    for highlight in report.highlights:
        yield _Row((highlight.label, highlight.value, highlight.note))

    yield _EMPTY_ROW
    yield _Row(("Findings",), is_heading=True)
    for finding in report.findings:
        yield _Row((str(finding.severity), finding.message, finding.code))


def _table_rows(header: Sequence[str], rows: Iterable[Sequence[Cell]]) -> Iterator[_Row]:
    yield _Row(header, is_heading=True)
    for cells in rows:
        yield _Row(cells)


def _report_rows(report: Report) -> Iterator[_Row]:
    for section in report.sections:
        rows: list[_Row] = []
        for block in section.blocks:
            rows += _block_rows(block)
        # A section of figures alone has nothing to show here.
        if rows:
            yield _Row((section.title,), is_heading=True)
            yield from rows
            yield _EMPTY_ROW


def _block_rows(block: Block) -> Iterator[_Row]:
    if isinstance(block, Grid):
        if block.title:
            yield _Row((block.title,), is_heading=True)
        yield from _table_rows(block.header, block.rows)
        if block.caption:
            yield _Row((block.caption,))
    elif isinstance(block, Facts):
        for label, value in block.items:
            yield _Row((label, value))
    elif isinstance(block, Text):
        for paragraph in block.paragraphs:
            yield _Row((paragraph,))
