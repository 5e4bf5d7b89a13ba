"""The tables of a web page, which many systems export under the name .xls. Nothing is fetched or run."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from html.parser import HTMLParser

from podlib.reading.formats.cell_values import raised
from podlib.reading.formats.html_cells import Attributes, StyleSheet, cell_text
from podlib.reading.formats.html_rows import TO_END_OF_GROUP, Cell, Line, RowLayout
from podlib.reading.formats.markup import LONGEST_ELEMENT, Text, occurs_once, too_long, whole_tags
from podlib.reading.formats.sheets import Sheet, StoredRow
from podlib.reading.formats.single_document import IsWanted, Tab, sheets_of
from podlib.reading.grid import clean_cell
from podlib.reading.problems import InputError, Problem

_TABLE_TAG = re.compile(r"<table[\s>]", re.IGNORECASE)
_GROUPS = {"thead", "tbody", "tfoot"}
_BREAKS = {"br", "p", "div", "li", "hr", "option", "h1", "h2", "h3", "h4", "h5", "h6"}
_NEVER_SHOWN = {"script", "style", "comment", "rt", "rp", "template", "xml"}
_WITHOUT_CONTENT = {"br", "hr", "img", "input", "wbr", "meta", "link"}
_INNER_TABLE = "(a table)"  # stands in a row of values for a cell that holds one, so that it is not empty
_DEEPEST = 50


def open_html(text: Text) -> list[Sheet]:
    sheets = sheets_of(partial(_read, text), has_one_sheet=occurs_once(_TABLE_TAG, text), unnamed="Table")
    if not sheets:
        cause = "The file is a web page, and has no table with anything in it."
        remedy = "If Excel opens it, its sheets are in other files: save it from there as XLSX or CSV."
        raise InputError(Problem(cause, remedy))
    return sheets


def _read(text: Text, _: IsWanted) -> Iterator[tuple[Tab, StoredRow]]:
    page = _Page()
    for block in whole_tags(text()):
        page.feed(block)
        page.unfinished += len(block)
        if page.unfinished > LONGEST_ELEMENT:
            raise too_long()
        yield from page.take_rows()
    page.end()
    yield from page.take_rows()


@dataclass
class _OpenCell:
    tag: str  # td, th or caption
    given: Attributes
    pieces: list[str] = field(default_factory=list)
    holds_table: bool = False
    is_raised: bool = False
    # The element whose text is being left out, and how many of its kind are open.
    skipped_tag: str = ""
    skipped_depth: int = 0


@dataclass
class _OpenTable:
    layout: RowLayout
    is_inner: bool
    group: str = ""
    is_group_hidden: bool = False
    column_group: Attributes | None = None  # until a <col> shows that it does not stand for columns itself
    are_columns_hidden: bool = False
    line: Line | None = None
    cell: _OpenCell | None = None
    footer: list[Line] = field(default_factory=list)  # it may be written before the body, and shows after it
    # An inner table with one row only arranges the text of its cell. So rows wait until there is a second.
    waiting: list[StoredRow] = field(default_factory=list)
    filled_rows: int = 0


class _Page(HTMLParser):
    """A cell ends where the next cell or row begins, because end tags may be left out."""

    def __init__(self) -> None:
        super().__init__()
        self.unfinished = 0  # characters since the last row
        self._rows: list[tuple[Tab, StoredRow]] = []
        self._tables: list[_OpenTable] = []
        self._table_count = 0
        self._styles = StyleSheet()
        self._css: list[str] | None = None
        self._is_from_excel = False
        self._from_1904 = False

    def take_rows(self) -> list[tuple[Tab, StoredRow]]:
        rows = self._rows
        self._rows = []
        return rows

    def end(self) -> None:
        """A last tag lets the parser give up the text that it holds. `close` is slow on broken markup."""
        self.feed("</table>")
        if self.rawdata.strip() and self._tables:
            cause = "The web page has a tag or a comment that never ends, within a table."
            raise InputError(Problem(cause, "Export it again."))
        while self._tables:
            self._end_table()

    def handle_comment(self, data: str) -> None:
        # Excel keeps its settings in a comment.
        self._from_1904 |= "<x:Date1904" in data

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag not in ("td", "th", "tr", "table"):
            self.handle_endtag(tag)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = dict(attrs)
        if tag == "style":
            self._css = []
        elif tag == "meta":
            self._is_from_excel |= (given.get("content") or "").startswith("Microsoft Excel")
        if tag == "table":
            self._start_table(given)
        elif self._tables:
            self._start_in_table(self._tables[-1], tag, given)

    def handle_endtag(self, tag: str) -> None:
        if tag == "style" and self._css is not None:
            self._styles.add("".join(self._css))
            self._css = None
        if not self._tables:
            return
        table = self._tables[-1]
        if tag in ("td", "th", "caption"):
            self._end_cell(table)
        elif tag == "tr":
            self._end_line(table)
        elif tag in _GROUPS:
            self._end_group(table)
        elif tag == "colgroup":
            self._end_column_group(table)
        elif tag == "table":
            self._end_table()
        elif table.cell:
            _end_in_cell(table.cell, tag)

    def handle_data(self, data: str) -> None:
        if self._css is not None:
            self._css.append(data)
            return
        cell = self._tables[-1].cell if self._tables else None
        if cell and not cell.skipped_depth:
            cell.pieces.append(raised(data) if cell.is_raised else data)

    def _start_table(self, given: Attributes) -> None:
        if self._tables and self._tables[-1].cell is None:
            self._end_table()  # it was not closed
        if len(self._tables) > _DEEPEST:
            raise InputError(Problem("The tables of the web page are nested too deeply.", "Save it as CSV."))
        tab = Tab(self._table_count, hidden=self._styles.hides("table", given))
        self._table_count += 1
        self._tables.append(_OpenTable(RowLayout(tab), is_inner=bool(self._tables)))

    def _start_in_table(self, table: _OpenTable, tag: str, given: Attributes) -> None:
        if tag in ("td", "th"):
            self._end_cell(table)
            if table.line is None:  # its <tr> was left out
                table.line = Line(table.is_group_hidden)
            table.cell = _OpenCell(tag, given)
        elif tag == "tr":
            self._end_line(table)
            self._end_column_group(table)
            table.line = Line(table.is_group_hidden or self._styles.hides(tag, given))
        elif tag in _GROUPS:
            self._end_group(table)
            table.group = tag
            table.is_group_hidden = self._styles.hides(tag, given)
        elif tag == "caption":
            self._end_line(table)
            table.cell = _OpenCell(tag, given)
        elif tag == "colgroup":
            self._end_column_group(table)
            table.column_group = given
            table.are_columns_hidden = self._styles.hides("col", given)
        elif tag == "col":
            table.column_group = None
            hidden = table.are_columns_hidden or self._styles.hides(tag, given)
            table.layout.add_columns(_span(given, "span") or 1, hidden=hidden)
        elif table.cell:
            self._start_in_cell(table.cell, tag, given)

    def _start_in_cell(self, cell: _OpenCell, tag: str, given: Attributes) -> None:
        if cell.skipped_depth:
            if tag == cell.skipped_tag:
                cell.skipped_depth += 1
            return
        # Hidden text in a cell is a key to sort by. But Excel hides the end of a text that does not fit.
        is_hidden = not self._is_from_excel and self._styles.hides(tag, given)
        if tag in _NEVER_SHOWN or (is_hidden and tag not in _WITHOUT_CONTENT):
            cell.skipped_tag = tag
            cell.skipped_depth = 1
        elif tag in _BREAKS:
            cell.pieces.append(" ")
        elif tag == "sup":
            cell.is_raised = True
        elif tag == "input" and not is_hidden:
            cell.pieces.append(_input_text(given))

    def _end_cell(self, table: _OpenTable) -> None:
        cell = table.cell
        if cell is None:
            return
        table.cell = None
        shown = "".join(cell.pieces)
        if cell.tag == "caption" or table.line is None:
            table.layout.tab.name = clean_cell(shown)
            return
        text = cell_text(shown, cell.given, self._styles, from_1904=self._from_1904)
        if cell.holds_table:
            text = f"{text} {_INNER_TABLE}".strip()
        if not cell.given:
            table.line.cells.append(Cell(text))
            return
        columns = _span(cell.given, "colspan") or 1
        rows = _span(cell.given, "rowspan") or TO_END_OF_GROUP
        table.line.cells.append(Cell(text, columns, rows, self._styles.hides(cell.tag, cell.given)))

    def _end_line(self, table: _OpenTable) -> None:
        self._end_cell(table)
        line = table.line
        if line is None:
            return
        table.line = None
        if _only_holds_tables(line):
            line.cells = [cell._replace(text="") for cell in line.cells]
        if table.group == "tfoot":
            table.footer.append(line)
        else:
            self._add_row(table, line)

    def _add_row(self, table: _OpenTable, line: Line) -> None:
        self.unfinished = 0
        stored = table.layout.place(line)
        if not (stored.row.cells or stored.merges):
            return
        table.waiting.append(stored)
        if stored.row.cells:
            table.filled_rows += 1
        if not table.is_inner or table.filled_rows > 1:
            self._rows.extend((table.layout.tab, each) for each in table.waiting)
            table.waiting.clear()

    def _end_group(self, table: _OpenTable) -> None:
        self._end_line(table)
        table.layout.end_group()
        table.group = ""
        table.is_group_hidden = False

    def _end_column_group(self, table: _OpenTable) -> None:
        if table.column_group is not None:
            table.layout.add_columns(_span(table.column_group, "span") or 1, hidden=table.are_columns_hidden)
        table.column_group = None
        table.are_columns_hidden = False

    def _end_table(self) -> None:
        table = self._tables.pop()
        self._end_group(table)
        for line in table.footer:
            self._add_row(table, line)
        around = self._tables[-1].cell if self._tables else None
        if around is None:
            return
        if table.filled_rows > 1:
            around.holds_table = True
        elif not around.skipped_depth:
            for stored in table.waiting:
                around.pieces.extend(f" {text} " for text in stored.row.filled)


def _end_in_cell(cell: _OpenCell, tag: str) -> None:
    if cell.skipped_depth:
        if tag == cell.skipped_tag:
            cell.skipped_depth -= 1
    elif tag in _BREAKS:
        cell.pieces.append(" ")
    elif tag == "sup":
        cell.is_raised = False


def _only_holds_tables(line: Line) -> bool:
    """Whether the row holds nothing but inner tables. Such a row only arranges the page."""
    texts = {cell.text.strip() for cell in line.cells}
    return _INNER_TABLE in texts and texts <= {"", _INNER_TABLE}


def _input_text(given: Attributes) -> str:
    """Gives the value of an <input>, because a grid that is exported from a form keeps its boxes."""
    kind = (given.get("type") or "text").lower()
    if kind == "checkbox":
        return "true" if "checked" in given else "false"
    if kind in ("text", "number", "date"):
        return given.get("value") or ""
    return ""


def _span(given: Attributes, name: str) -> int:
    """Reads a span as a browser does: the digits at its start, and 1 if it has none."""
    digits = re.match(r"\s*\+?(\d{1,9})", given.get(name) or "")
    return int(digits[1]) if digits else 1
