"""The templates of the two spreadsheets. Their advice stands in comments, which the reader leaves out."""

from django.http import HttpResponse

from parts.models import SpreadsheetKind
from podlib.reading.parts.standard_sizes import STANDARD_SIZES
from podlib.reading.parts.zone_columns import ZONES
from specimens.downloads import attachment

CSV = "text/csv; charset=utf-8"

# The fields of the template of zones, in its order. An export begins with the same columns.
ZONE_COLUMNS = (
    "number",
    "part_name",
    "name",
    "material",
    "geometry",
    "flaw_type",
    "surface_condition",
    "thickness",
    "thickness_unit",
    "critical_size",
    "size_unit",
    "size_basis",
    "fracture_analysis",
    "procedure",
    "nde_class",
    "class_reason",
    "acceptance_criteria",
    "special_conditions",
)
_STANDARD_COLUMNS = (
    "method",
    "flaw_type",
    "geometry",
    "least_thickness",
    "most_thickness",
    "length",
    "depth",
    "unit",
)
_TEMPLATES: dict[str, tuple[str, ...]] = {
    SpreadsheetKind.ZONES: (
        "# One row for each critical zone. Rows that begin with # are not read.",
        "# Units: in / mil / mm / um. Sized by: length / depth / area. NDE class: Standard / Special.",
        "# Procedure: as the list of procedures names it. An example: Bolt hole eddy current rev. A",
        ",".join(ZONES.titles(*ZONE_COLUMNS).values()),
    ),
    SpreadsheetKind.STANDARD_SIZES: (
        "# One row for each flaw size that may be assumed. Rows that begin with # are not read.",
        "# Method: ET / UT / PT / MT / RT. Unit: in / mil / mm / um. Length is that of the whole crack.",
        "# An empty geometry or thickness means any. Both ends of a range of thickness belong to it.",
        ",".join(STANDARD_SIZES.titles(*_STANDARD_COLUMNS).values()),
    ),
}


def template(kind: SpreadsheetKind) -> HttpResponse:
    lines = "".join(f"{line}\r\n" for line in _TEMPLATES[kind])
    return attachment(lines, f"template-{kind.replace('_', '-')}.csv", CSV)
