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

    def span(self, r, c):
        """The further rows and columns that a cell takes."""
        for top, left, bottom, right in self.merges:
            if (top, left) == (r, c):
                return bottom - top, right - left
        return 0, 0

    def is_covered(self, r, c):
        return any(
            top <= r <= bottom and left <= c <= right and (r, c) != (top, left)
            for top, left, bottom, right in self.merges
        )


def _laid_out(sheets):
    return [(name, rows if isinstance(rows, Sheet) else Sheet(rows)) for name, rows in sheets.items()]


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
            for r in rows.hidden_rows:
                sheet.set_row(r, options={"hidden": True})
            for c in rows.hidden_columns:
                sheet.set_column(c, c, options={"hidden": True})
            if rows.hidden:
                sheet.hide()
            for r, c, value in _cells(rows):
                if isinstance(value, Formula):
                    sheet.write_formula(r, c, "=1/0", None, value)
                else:
                    sheet.write(r, c, value, styles.get(type(value)))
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
        for r in rows.hidden_rows:
            sheet.row(r).hidden = True
        for c in rows.hidden_columns:
            sheet.col(c).hidden = True
        for r, c, value in _cells(rows):
            if isinstance(value, Formula):
                sheet.row(r).set_cell_error(c, value)
            else:
                sheet.write(r, c, value, styles.get(type(value), xlwt.Style.default_style))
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
        sheet = table.Table(name=name, **({"stylename": "unseen"} if rows.hidden else {}))
        book.spreadsheet.addElement(sheet)
        for c in range(max(rows.hidden_columns, default=-1) + 1):
            sheet.addElement(table.TableColumn(visibility=_ods_visibility(c in rows.hidden_columns)))
        for r, cells in enumerate(rows):
            row = table.TableRow(visibility=_ods_visibility(r in rows.hidden_rows))
            sheet.addElement(row)
            for c, value in enumerate(cells):
                row.addElement(_ods_cell(rows, r, c, value))
            row.addElement(table.TableCell(numbercolumnsrepeated=16_000))  # as LibreOffice ends them
        sheet.addElement(table.TableRow(numberrowsrepeated=1_048_000))
    content = io.BytesIO()
    book.write(content)
    return content.getvalue()


def _ods_visibility(is_hidden):
    return "collapse" if is_hidden else "visible"


def _ods_cell(rows, r, c, value):
    given = _ods_value(value)
    down, across = rows.span(r, c)
    if down or across:
        given |= {"numberrowsspanned": down + 1, "numbercolumnsspanned": across + 1}
    kind = table.CoveredTableCell if rows.is_covered(r, c) else table.TableCell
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
    return {"valuetype": "date", "datevalue": str(value)} if isinstance(value, dt.date) else {}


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
        parts += [f'<Column ss:Index="{c + 1}" ss:Hidden="1"/>' for c in rows.hidden_columns]
        for r, cells in enumerate(rows):
            parts.append(f'<Row ss:Hidden="{int(r in rows.hidden_rows)}">')
            parts += [_xml_cell(rows, r, c, v) for c, v in enumerate(cells) if not rows.is_covered(r, c)]
            parts.append("</Row>")
        visible = "<Visible>SheetHidden</Visible>" if rows.hidden else ""
        parts.append(f"</Table><WorksheetOptions>{visible}</WorksheetOptions></Worksheet>")
    return xml_2003_document("\n".join(parts)).encode()


def _xml_cell(rows, r, c, value):
    down, across = rows.span(r, c)
    given = f'ss:Index="{c + 1}" ss:MergeDown="{down}" ss:MergeAcross="{across}"'
    if isinstance(value, Yellow | Percent):
        given += f' ss:StyleID="{type(value).__name__}"'
    if isinstance(value, Formula):
        given += ' ss:Formula="=1/0"'
    if value in (None, ""):
        return f"<Cell {given}/>"
    kinds = {Formula: "Error", bool: "Boolean", str: "String", dt.date: "DateTime"}
    spellings = {bool: lambda: str(int(value)), dt.date: lambda: f"{value}T00:00:00.000"}
    stored = spellings[type(value)]() if type(value) in spellings else escape(str(value))
    return f'<Cell {given}><Data ss:Type="{kinds.get(type(value), "Number")}">{stored}</Data></Cell>'


def html(**sheets):
    parts = ["<html><body>"]
    for name, rows in _laid_out(sheets):
        parts.append(f"<table{' hidden' * rows.hidden}><caption>{escape(name)}</caption>")
        for c in range(max(rows.hidden_columns, default=-1) + 1):
            parts.append('<col style="display: none">' if c in rows.hidden_columns else "<col>")
        for r, cells in enumerate(texts(rows)):
            parts.append('<tr style="display: none">' if r in rows.hidden_rows else "<tr>")
            for c, value in enumerate(cells):
                down, across = rows.span(r, c)
                if not rows.is_covered(r, c):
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
    """An XLSX or ODS file with one text replaced in all of its parts."""
    parts = parts_of(archive)
    assert any(old in part for part in parts.values())
    return zipped({name: part.replace(old, new) for name, part in parts.items()})


def _cells(rows):
    return ((r, c, value) for r, row in enumerate(rows) for c, value in enumerate(row) if value is not None)


def texts(rows):
    return [["" if value is None else str(value) for value in row] for row in rows]


def delimited(rows, delimiter=",", ending="\n"):
    content = io.StringIO()
    csv.writer(content, delimiter=delimiter, lineterminator=ending).writerows(texts(rows))
    return content.getvalue()


def in_columns(rows, align=str.ljust):
    widths = [
        max(len(row[at]) for row in texts(rows) if len(row) > max(at, 1)) for at in range(max(map(len, rows)))
    ]
    return "\n".join(
        "  ".join(align(cell, width) for cell, width in zip(row, widths, strict=False)) for row in texts(rows)
    )


def records(rows):
    return json.dumps([dict(zip(rows[0], row, strict=True)) for row in rows[1:]], default=str)


WORKBOOKS = (xlsx, xls, ods)
SPREADSHEETS = (*WORKBOOKS, xml_2003, html)
