"""The register as a file for a spreadsheet."""

from django.http import HttpResponse

from accounts.downloads import BYTE_ORDER_MARK, csv_line
from podlib.evidence.scope import Scope
from podlib.exports.formats import CONTENT_TYPES as REPORT_TYPES
from podlib.reports.document import Cell, Sheet
from podlib.reports.numbers import given, with_unit
from register.queries.capabilities import Qualified
from register.queries.past import LIMITS_OF_THE_PAST
from register.queries.rows import Row, Selection
from specimens.downloads import attachment

CONTENT_TYPES = {"csv": "text/csv; charset=utf-8", "xlsx": REPORT_TYPES["xlsx"]}

_HEADER = (
    "Program",
    "Procedure",
    "Revision",
    "Method",
    "Material",
    "Geometry",
    "Kind of flaw",
    "Surface condition",
    "Least thickness",
    "Most thickness",
    "Thickness unit",
    "Approved flaw size",
    "Size unit",
    "Sized by",
    "Threshold",
    "Signal unit",
    "Qualified inspectors",
    "Valid until",
    "State",
    "Why it covers no zone",
    "Conditions",
    "Limits",
    "Reviews",
    "As it stood on",
    "Marking",
)


def register_download(rows: list[Row], selection: Selection, extension: str) -> HttpResponse:
    cells = tuple(_cells(row, selection) for row in rows)
    if extension == "csv":
        lines = [csv_line(line, bare_numbers=True) for line in (_HEADER, *cells)]
        content: bytes | str = BYTE_ORDER_MARK + "".join(lines)
    else:
        content = _workbook(rows, cells, selection)
    return attachment(content, f"register-{selection.day}.{extension}", CONTENT_TYPES[extension])


def _workbook(rows: list[Row], cells: tuple[tuple[Cell, ...], ...], selection: Selection) -> bytes:
    # Imported late, because few requests need the writer of workbooks.
    from podlib.reports.workbook import render_sheets

    sheets = [Sheet("Register", _HEADER, cells)]
    if selection.is_of_the_past:
        sheets.append(Sheet("About", (f"As it stood on {selection.day}",), ((LIMITS_OF_THE_PAST,),)))
    markings = dict.fromkeys(row.program.marking for row in rows if row.program.marking)
    return render_sheets(sheets, marking="; ".join(markings))


def _cells(row: Row, selection: Selection) -> tuple[Cell, ...]:
    scope = row.scope or Scope()
    last_day = row.capability.last_day
    return (
        row.program.name,
        row.procedure.name,
        row.procedure.revision,
        row.procedure.method,
        scope.material,
        scope.geometry,
        scope.flaw_type,
        scope.surface_condition,
        scope.least_thickness,
        scope.most_thickness,
        scope.thickness_unit,
        row.sized_by.flaw_size,
        row.sized_by.size_unit,
        row.sized_by.size_basis,
        row.threshold,
        row.signal_unit,
        "; ".join(_inspector(each) for each in row.inspectors),
        str(last_day) if last_day else "",
        row.state.label,
        " ".join(reason.message for reason in row.reasons),
        " ".join(row.conditions),
        " ".join(row.limits),
        "; ".join(f"Review {review.pk}" for review in row.reviews),
        str(selection.day),
        row.program.marking,
    )


def _inspector(qualified: Qualified) -> str:
    review = qualified.approval.review
    size = with_unit(given(review.flaw_size or 0), review.size_unit)
    return f"{qualified.inspector} (from {size} {review.size_basis}, until {qualified.last_day})"
