"""Writes rows as each kind of file, with other libraries than those that read them."""

import csv
import datetime as dt
import io
import json

import xlsxwriter
import xlwt
from odf import opendocument, style, table, text


class Yellow(float):
    """A highlighted number."""


class Formula(str):
    """Its stored value: an error, or empty for none."""


def xlsx(**sheets):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True, "default_date_format": "dd/mm/yy"}) as book:
        yellow = book.add_format({"bg_color": "yellow"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for r, c, value in _cells(rows):
                if isinstance(value, Formula):
                    sheet.write_formula(r, c, "=1/0", None, value)
                else:
                    sheet.write(r, c, value, yellow if isinstance(value, Yellow) else None)
    return content.getvalue()


def xls(**sheets):
    book, content = xlwt.Workbook(), io.BytesIO()
    styles = {
        Yellow: xlwt.easyxf("pattern: pattern solid, fore_colour yellow"),
        dt.date: xlwt.easyxf("", "DD/MM/YY"),
    }
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, c, value in _cells(rows):
            if isinstance(value, Formula):
                sheet.row(r).set_cell_error(c, value)
            else:
                sheet.write(r, c, value, styles.get(type(value), xlwt.Style.default_style))
    book.save(content)
    return content.getvalue()


def ods(**sheets):
    book, content = opendocument.OpenDocumentSpreadsheet(), io.BytesIO()
    yellow = style.Style(name="yellow", family="table-cell")
    yellow.addElement(style.TableCellProperties(backgroundcolor="#ffff00"))
    book.automaticstyles.addElement(yellow)
    for name, rows in sheets.items():
        book.spreadsheet.addElement(sheet := table.Table(name=name))
        for cells in rows:
            sheet.addElement(row := table.TableRow())
            for value in cells:
                row.addElement(cell := table.TableCell(**_ods_value(value)))
                if value not in (None, ""):
                    cell.addElement(text.P(text=str(value)))
            row.addElement(table.TableCell(numbercolumnsrepeated=16_000))  # as LibreOffice ends them
        sheet.addElement(table.TableRow(numberrowsrepeated=1_048_000))
    book.write(content)
    return content.getvalue()


def _ods_value(value):
    if isinstance(value, Formula):
        return {"formula": "of:=1/0"}
    if isinstance(value, bool):
        return {"valuetype": "boolean", "booleanvalue": str(value).lower()}
    if isinstance(value, int | float):
        return {"valuetype": "float", "value": value} | (
            {"stylename": "yellow"} if isinstance(value, Yellow) else {}
        )
    return {"valuetype": "date", "datevalue": str(value)} if isinstance(value, dt.date) else {}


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
