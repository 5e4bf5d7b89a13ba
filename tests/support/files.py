"""Writes rows as each kind of file, with other libraries than those that read them."""

import csv
import datetime as dt
import io
import json
import zipfile
from html import escape

import xlsxwriter
import xlwt
from odf import opendocument, style, table, text


class Yellow(float):
    """A highlighted number."""


class Percent(float):
    """A fraction that is shown in percent."""


class Formula(str):
    """Its stored value: an error, or empty for none."""


class Sheet(list):
    """Rows with a layout. Everything counts from 0, and a merge is (top, left, bottom, right).

    A value that lies under a merge is stored too, where the format can hold one.
    """

    def __init__(self, rows, merges=(), hidden_rows=(), hidden_columns=(), hidden=False):
        super().__init__(rows)
        self.merges = merges
        self.hidden_rows = hidden_rows
        self.hidden_columns = hidden_columns
        self.hidden = hidden

    def span(self, row_at, column_at):
        """The further rows and columns that a cell takes."""
        for top, left, bottom, right in self.merges:
            if (top, left) == (row_at, column_at):
                return bottom - top, right - left
        return 0, 0

    def is_covered(self, row_at, column_at):
        return any(
            top <= row_at <= bottom and left <= column_at <= right and (row_at, column_at) != (top, left)
            for top, left, bottom, right in self.merges
        )


def _laid_out(sheets):
    for name, rows in sheets.items():
        if not isinstance(rows, Sheet):
            rows = Sheet(rows)
        yield name, rows


def xlsx(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "dd/mm/yy"}) as book:
        styles = {
            Yellow: book.add_format({"bg_color": "yellow"}),
            Percent: book.add_format({"num_format": "0%"}),
        }
        for name, rows in _laid_out(sheets):
            sheet = book.add_worksheet(name)
            sheet.merge += map(list, rows.merges)  # merge_range would write every cell under them
            for row_at in rows.hidden_rows:
                sheet.set_row(row_at, options={"hidden": True})
            for column_at in rows.hidden_columns:
                sheet.set_column(column_at, column_at, options={"hidden": True})
            if rows.hidden:
                sheet.hide()
            for row_at, column_at, value in _cells(rows):
                if isinstance(value, Formula):
                    sheet.write_formula(row_at, column_at, "=1/0", None, value)
                else:
                    sheet.write(row_at, column_at, value, styles.get(type(value)))
    return content.getvalue()


def xls(**sheets):
    book = xlwt.Workbook()
    styles = {
        Yellow: xlwt.easyxf("pattern: pattern solid, fore_colour yellow"),
        Percent: xlwt.easyxf("", "0%"),
        dt.date: xlwt.easyxf("", "DD/MM/YY"),
    }
    for name, rows in _laid_out(sheets):
        sheet = book.add_sheet(name)
        sheet.visibility = int(rows.hidden)
        sheet.merged_ranges.extend((top, bottom, left, right) for top, left, bottom, right in rows.merges)
        for row_at in rows.hidden_rows:
            sheet.row(row_at).hidden = True
        for column_at in rows.hidden_columns:
            sheet.col(column_at).hidden = True
        for row_at, column_at, value in _cells(rows):
            if isinstance(value, Formula):
                sheet.row(row_at).set_cell_error(column_at, value)
            else:
                sheet.write(row_at, column_at, value, styles.get(type(value), xlwt.Style.default_style))
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def ods(**sheets):
    book = opendocument.OpenDocumentSpreadsheet()
    yellow = style.Style(name="yellow", family="table-cell")
    yellow.addElement(style.TableCellProperties(backgroundcolor="#ffff00"))
    book.automaticstyles.addElement(yellow)
    unseen = style.Style(name="unseen", family="table")
    unseen.addElement(style.TableProperties(display="false"))
    book.automaticstyles.addElement(unseen)
    for name, rows in _laid_out(sheets):
        sheet = table.Table(name=name)
        if rows.hidden:
            sheet.setAttribute("stylename", "unseen")
        book.spreadsheet.addElement(sheet)
        for column_at in range(max(rows.hidden_columns, default=-1) + 1):
            sheet.addElement(table.TableColumn(visibility=_ods_visibility(column_at in rows.hidden_columns)))
        for row_at, cells in enumerate(rows):
            row = table.TableRow(visibility=_ods_visibility(row_at in rows.hidden_rows))
            sheet.addElement(row)
            for column_at, value in enumerate(cells):
                row.addElement(_ods_cell(rows, row_at, column_at, value))
            row.addElement(table.TableCell(numbercolumnsrepeated=16_000))  # as LibreOffice ends them
        sheet.addElement(table.TableRow(numberrowsrepeated=1_048_000))
    content = io.BytesIO()
    book.write(content)
    return content.getvalue()


def _ods_visibility(is_hidden):
    return "collapse" if is_hidden else "visible"


def _ods_cell(rows, row_at, column_at, value):
    given = _ods_value(value)
    down, across = rows.span(row_at, column_at)
    if down or across:
        given |= {"numberrowsspanned": down + 1, "numbercolumnsspanned": across + 1}
    kind = table.CoveredTableCell if rows.is_covered(row_at, column_at) else table.TableCell
    cell = kind(**given)
    if value not in (None, ""):
        cell.addElement(text.P(text=str(value)))
    return cell


def _ods_value(value):
    if isinstance(value, Formula):
        return {"formula": "of:=1/0"}
    if isinstance(value, bool):
        return {"valuetype": "boolean", "booleanvalue": str(value).lower()}
    if isinstance(value, Percent):
        return {"valuetype": "percentage", "value": value}
    if isinstance(value, Yellow):
        return {"valuetype": "float", "value": value, "stylename": "yellow"}
    if isinstance(value, int | float):
        return {"valuetype": "float", "value": value}
    if isinstance(value, dt.date):
        return {"valuetype": "date", "datevalue": str(value)}
    return {}


def xml_2003_document(content):
    namespace = "urn:schemas-microsoft-com:office:spreadsheet"
    return f'<?xml version="1.0"?>\n<Workbook xmlns="{namespace}" xmlns:ss="{namespace}">{content}</Workbook>'


def xml_2003(**sheets):
    parts = [
        '<Styles><Style ss:ID="Yellow"><Interior ss:Color="#FFFF00" ss:Pattern="Solid"/></Style>',
        '<Style ss:ID="Percent"><NumberFormat ss:Format="Percent"/></Style></Styles>',
    ]
    for name, rows in _laid_out(sheets):
        parts.append(f'<Worksheet ss:Name="{escape(name)}"><Table>')
        parts += [f'<Column ss:Index="{column_at + 1}" ss:Hidden="1"/>' for column_at in rows.hidden_columns]
        for row_at, cells in enumerate(rows):
            parts.append(f'<Row ss:Hidden="{int(row_at in rows.hidden_rows)}">')
            for column_at, value in enumerate(cells):
                if not rows.is_covered(row_at, column_at):
                    parts.append(_xml_cell(rows, row_at, column_at, value))
            parts.append("</Row>")
        visible = "<Visible>SheetHidden</Visible>" if rows.hidden else ""
        parts.append(f"</Table><WorksheetOptions>{visible}</WorksheetOptions></Worksheet>")
    return xml_2003_document("\n".join(parts)).encode()


def _xml_cell(rows, row_at, column_at, value):
    down, across = rows.span(row_at, column_at)
    given = f'ss:Index="{column_at + 1}" ss:MergeDown="{down}" ss:MergeAcross="{across}"'
    if isinstance(value, Yellow | Percent):
        given += f' ss:StyleID="{type(value).__name__}"'
    if isinstance(value, Formula):
        given += ' ss:Formula="=1/0"'
    if value in (None, ""):
        return f"<Cell {given}/>"
    kinds = {Formula: "Error", bool: "Boolean", str: "String", dt.date: "DateTime"}
    kind = kinds.get(type(value), "Number")
    if kind == "Boolean":
        stored = int(value)
    elif kind == "DateTime":
        stored = f"{value}T00:00:00.000"
    else:
        stored = escape(str(value))
    return f'<Cell {given}><Data ss:Type="{kind}">{stored}</Data></Cell>'


def html(**sheets):
    parts = ["<html><body>"]
    for name, rows in _laid_out(sheets):
        start = "<table hidden>" if rows.hidden else "<table>"
        parts.append(f"{start}<caption>{escape(name)}</caption>")
        for column_at in range(max(rows.hidden_columns, default=-1) + 1):
            parts.append('<col style="display: none">' if column_at in rows.hidden_columns else "<col>")
        for row_at, cells in enumerate(texts(rows)):
            parts.append('<tr style="display: none">' if row_at in rows.hidden_rows else "<tr>")
            for column_at, value in enumerate(cells):
                down, across = rows.span(row_at, column_at)
                if not rows.is_covered(row_at, column_at):
                    parts.append(f'<td rowspan="{down + 1}" colspan="{across + 1}">{escape(value)}</td>')
            parts.append("</tr>")
        parts.append("</table>")
    return "\n".join([*parts, "</body></html>"]).encode()


def parts_of(archive):
    with zipfile.ZipFile(io.BytesIO(archive)) as opened:
        return {name: opened.read(name).decode() for name in opened.namelist()}


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return content.getvalue()


def edited(archive, old, new):
    """Replaces one text in all the parts of an XLSX or ODS file."""
    parts = parts_of(archive)
    assert any(old in part for part in parts.values())
    return zipped({name: part.replace(old, new) for name, part in parts.items()})


def _cells(rows):
    for row_at, row in enumerate(rows):
        for column_at, value in enumerate(row):
            if value is not None:
                yield row_at, column_at, value


def texts(rows):
    return [["" if value is None else str(value) for value in row] for row in rows]


def delimited(rows, delimiter=",", ending="\n"):
    content = io.StringIO()
    csv.writer(content, delimiter=delimiter, lineterminator=ending).writerows(texts(rows))
    return content.getvalue()


def in_columns(rows, align=str.ljust):
    rows = texts(rows)
    widths = [0] * max(map(len, rows))
    for row in rows:
        if len(row) > 1:  # a title does not widen the first column
            for at, cell in enumerate(row):
                widths[at] = max(widths[at], len(cell))
    lines = ["  ".join(map(align, row, widths)) for row in rows]
    return "\n".join(lines)


def records(rows):
    return json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]], default=str)


WORKBOOKS = (xlsx, xls, ods)
SPREADSHEETS = (*WORKBOOKS, xml_2003, html)
