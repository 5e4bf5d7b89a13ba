"""What a demonstration is made of: specimens, procedures, inspectors, inspections and their readings."""

from specimens.models.base import Editable, NdeMethod
from specimens.models.inspections import Correction, Inspection, Reading, Upload
from specimens.models.procedures import Inspector, Procedure, Threshold
from specimens.models.sets import Site, Specimen, SpecimenSet

__all__ = [
    "Correction",
    "Editable",
    "Inspection",
    "Inspector",
    "NdeMethod",
    "Procedure",
    "Reading",
    "Site",
    "Specimen",
    "SpecimenSet",
    "Threshold",
    "Upload",
]
