"""The columns of a table of parts and critical zones, and the headers that usually stand for them."""

from collections.abc import Sequence
from itertools import pairwise

from podlib.reading.parts.columns import Column, Heading, Vocabulary
from podlib.reading.problems import Problem

# What each column of sizes says of the dimension that it holds.
BASIS_OF_SIZES = {
    "critical_size": "",
    "critical_length": "length",
    "critical_depth": "depth",
    "critical_area": "area",
}

_HEADINGS = {
    "number": Heading(
        "Part number", "part parts partnumber partno partnr partnum partid pn drawing drawingnumber drawingno"
    ),
    "part_name": Heading("Part name", "partname nomenclature parttitle"),
    "description": Heading("Part description", "partdescription"),
    "engineer": Heading("Engineer", "engineer responsibleengineer partengineer cognizantengineer"),
    "name": Heading(
        "Zone",
        "zone zones zonename zoneid zoneno zonenumber criticalzone criticalzonename criticallocation "
        "inspectionzone",
    ),
    "material": Heading("Material", "material materials alloy matl materialalloy"),
    "geometry": Heading("Geometry", "geometry geometrytype featuretype"),
    "flaw_type": Heading(
        "Kind of flaw", "kindflaw flawkind flawtype typeflaw cracktype typecrack kindcrack defecttype"
    ),
    "surface_condition": Heading("Surface condition", "surfacecondition surface surfacefinish finish"),
    "thickness": Heading(
        "Thickness",
        "thickness thicknesst thk thick t wall wallthickness partthickness sectionthickness "
        "materialthickness nominalthickness",
    ),
    "thickness_unit": Heading("Thickness unit", "thicknessunit thicknessunits unitthickness"),
    "critical_size": Heading("Critical size"),
    "critical_length": Heading("Critical length"),
    "critical_depth": Heading("Critical depth"),
    "critical_area": Heading("Critical area"),
    "size_unit": Heading(
        "Size unit", "sizeunit sizeunits unitsize criticalsizeunit flawsizeunit cifsunit cifsunits"
    ),
    "size_basis": Heading(
        "Sized by", "sizedby sizebasis basis dimension flawdimension crackdimension lengthordepth lengthdepth"
    ),
    "fracture_analysis": Heading(
        "Fracture analysis",
        "fractureanalysis fractureanalysisreport fractureanalysisref fractureanalysisreference "
        "fractureanalysisno fracturereport analysis analysisref analysisreference analysisreport "
        "damagetoleranceanalysis dta dtareport",
    ),
    "procedure": Heading(
        "Procedure", "procedure procedurename procedureno ndeprocedure ndtprocedure inspectionprocedure"
    ),
    "procedure_revision": Heading("Procedure revision", "procedurerevision procedurerev"),
    "nde_class": Heading(
        "NDE class",
        "ndeclass ndtclass class ndeclassification ndecategory ndetype standardspecial standardorspecial "
        "standardorspecialnde",
    ),
    "class_reason": Heading(
        "Reason for the class", "reasonclass classreason classrationale classjustification justification"
    ),
    "acceptance_criteria": Heading(
        "Acceptance criteria", "acceptancecriteria acceptancecriterion acceptance acceptrejectcriteria"
    ),
    "special_conditions": Heading("Special conditions", "specialconditions conditions specialrequirements"),
}

# A bare "Length" may be the part's own, so the header of a size must also have one of these words.
_OF_A_FLAW = {"critical", "crit", "cifs", "flaw", "crack", "defect"}
_OTHER_WORDS_OF_A_SIZE = {"initial", "init", "size", "a", "2c"}
_FIELD_OF_DIMENSION = {"length": "critical_length", "depth": "critical_depth", "area": "critical_area"}
_HINTS_OF_A_SIZE = {"cifs", "size", "length", "depth"}

# Looser headers, which hold a field only if no column has a better claim to it.
_SECOND_CHOICES = {
    "name": ("location", "feature", "region"),
    "part_name": ("name",),
    "description": ("description",),
}
_BARE_UNIT = ("unit", "units", "uom")
_BARE_REVISION = ("rev", "revision")


def _size_named_by(column: Column) -> str:
    """Gives the field of a header such as "Critical initial flaw depth". An unknown word rules it out."""
    words = set(column.words)
    if not words & _OF_A_FLAW or words - {*_OF_A_FLAW, *_OTHER_WORDS_OF_A_SIZE, *_FIELD_OF_DIMENSION}:
        return ""
    dimensions = words.intersection(_FIELD_OF_DIMENSION)
    if dimensions == {"area"} and not column.unit and words <= {"critical", "area"}:
        return ""  # a "critical area" is more often a place than a size
    if len(dimensions) == 1:
        return _FIELD_OF_DIMENSION[dimensions.pop()]
    if words & {"size", "cifs"} or column.unit:
        return "critical_size"
    return ""


def _settle(columns: Sequence[Column]) -> list[Problem]:
    for field, names in _SECOND_CHOICES.items():
        if all(column.holds != field for column in columns):
            for column in columns:
                if not column.holds and column.name in names:
                    column.holds = field
    for before, column in pairwise(columns):
        if not column.holds and column.name in _BARE_REVISION and before.holds == "procedure":
            column.holds = "procedure_revision"
    return [*_settle_units(columns), *_questions_about_sizes(columns)]


def _unit_field_of(column: Column) -> str:
    if column.holds in BASIS_OF_SIZES:
        return "size_unit"
    return "thickness_unit" if column.holds == "thickness" else ""


def _settle_units(columns: Sequence[Column]) -> list[Problem]:
    """A column headed just "Unit" belongs to the only numbers that lack one, or else to those before it."""
    bare = [column for column in columns if not column.holds and column.name in _BARE_UNIT]
    lacking = {_unit_field_of(column) for column in columns if not column.unit} - {""}
    lacking -= {column.holds for column in columns}
    if len(bare) == 1 and len(lacking) == 1:
        bare[0].holds = lacking.pop()
        return []

    fields = [_unit_field_of(columns[column.index - 1]) if column.index else "" for column in bare]
    if all(fields):
        for column, field in zip(bare, fields, strict=True):
            column.holds = field
        return []
    titles = ZONES.titles("size_unit", "thickness_unit")
    cause = "It is not clear which numbers have these units."
    return [column.question(cause, "Say what the column holds.", titles) for column in bare]


def _questions_about_sizes(columns: Sequence[Column]) -> list[Problem]:
    """With no column of critical sizes, one that looks like sizes must not be left out with a mere note."""
    if any(column.holds in BASIS_OF_SIZES for column in columns):
        return []
    titles = ZONES.titles("critical_length", "critical_depth", "critical_size")
    cause = "The header does not say whether this is the critical initial flaw size."
    remedy = "Say what the column holds. A length is the whole length of the flaw, and not half of it."
    questions = []
    for column in columns:
        if not column.holds and (column.unit or _HINTS_OF_A_SIZE.intersection(column.words)):
            questions.append(column.question(cause, remedy, titles))
    return questions


ZONES = Vocabulary(
    what="parts and zones",
    headings=_HEADINGS,
    needed=("number", "name"),
    sizes=tuple(BASIS_OF_SIZES),
    thicknesses=("thickness",),
    by_words=_size_named_by,
    settle=_settle,
)
