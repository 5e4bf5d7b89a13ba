"""Parts, their critical zones, and the program's rules and table for the inspections that cover them."""

import datetime as dt
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from accounts.models import Program, User
from podlib import seals
from podlib.evidence.scope import Scope
from podlib.reading.units import AREA_UNITS, LENGTH_UNITS, PERCENT_OF_WALL
from specimens.models import Inspector, Procedure
from specimens.models.base import LONGEST_SIZE_UNIT, SIZE_UNIT_CHOICES, NdeMethod, unique, validate_size

LONGEST_NAME = 120
LONGEST_TEXT = 5000


class NdeClass(models.TextChoices):
    STANDARD = "standard", "Standard NDE"  # its flaw size comes from the program's table
    SPECIAL = "special", "Special NDE"  # its flaw size is demonstrated, by each inspector


class SizeBasis(models.TextChoices):
    LENGTH = "length", "Length"
    DEPTH = "depth", "Depth"
    AREA = "area", "Area"


class Part(models.Model):
    """A fracture-critical part, as it is designed. Its serial numbers share its zones."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    number = models.CharField("part number", max_length=LONGEST_NAME)
    name = models.CharField(max_length=200, blank=True)
    engineer = models.ForeignKey(
        User,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="Is told when the part loses cover. With none, all the program's engineers are told.",
    )
    description = models.TextField(blank=True, max_length=LONGEST_TEXT)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["number", "id"]
        constraints = [unique("part_number_unique", ["program", "number"], "A part has that number already.")]

    def __str__(self) -> str:
        return self.number


class Zone(models.Model):
    """A critical zone: a place on a part where a flaw of the critical initial size must be found."""

    part = models.ForeignKey(Part, models.CASCADE, related_name="zones")
    name = models.CharField(max_length=LONGEST_NAME)

    material = models.CharField(max_length=LONGEST_NAME, help_text="Such as Inconel 718.")
    geometry = models.CharField(max_length=LONGEST_NAME, help_text="Such as bolt hole or flat plate.")
    flaw_type = models.CharField(
        "kind of flaw", max_length=LONGEST_NAME, blank=True, help_text="Such as fatigue crack."
    )
    surface_condition = models.CharField(max_length=LONGEST_NAME, blank=True, help_text="Such as etched.")
    thickness = models.FloatField(null=True, blank=True, validators=[validate_size])
    thickness_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=SIZE_UNIT_CHOICES, blank=True)

    critical_size = models.FloatField("critical initial flaw size", validators=[validate_size])
    size_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=SIZE_UNIT_CHOICES)
    size_basis = models.CharField("sized by", max_length=6, choices=SizeBasis)
    fracture_analysis = models.CharField(
        max_length=200, help_text="The document that gives the critical size, with its revision."
    )

    procedure = models.ForeignKey(Procedure, models.PROTECT, null=True, blank=True, related_name="zones")
    nde_class = models.CharField("NDE class", max_length=8, choices=NdeClass, default=NdeClass.SPECIAL)
    class_reason = models.TextField("reason for the class", blank=True, max_length=LONGEST_TEXT)
    acceptance_criteria = models.TextField(blank=True, max_length=LONGEST_TEXT)
    special_conditions = models.TextField(blank=True, max_length=LONGEST_TEXT)

    class Meta:
        ordering = ["id"]
        constraints = [unique("zone_name_unique", ["part", "name"], "The part has a zone with that name.")]

    def __str__(self) -> str:
        return f"{self.part}, {self.name}"

    @property
    def program(self) -> Program:
        return self.part.program

    @property
    def hardware(self) -> Scope:
        """The zone in the terms of a scope, which also puts it into words."""
        return Scope(
            material=self.material,
            geometry=self.geometry,
            flaw_type=self.flaw_type,
            surface_condition=self.surface_condition,
            least_thickness=self.thickness,
            most_thickness=self.thickness,
            thickness_unit=self.thickness_unit,
        )

    def clean(self) -> None:
        errors = {}
        if self.thickness is None:
            self.thickness_unit = ""  # a form keeps its unit when the number is cleared
        elif self.thickness_unit not in LENGTH_UNITS:
            errors["thickness_unit"] = f"A thickness needs one of these units: {', '.join(LENGTH_UNITS)}."
        if self.size_unit and self.size_basis and self.size_basis not in _bases_of(self.size_unit):
            bases = " or ".join(_bases_of(self.size_unit))
            errors["size_basis"] = f"A flaw in {self.size_unit} is sized by {bases}."
        if self.procedure and self.procedure.program_id != self.part.program_id:
            errors["procedure"] = "That procedure belongs to another program."
        if errors:
            raise ValidationError(errors)

    @property
    def facts_digest(self) -> str:
        """The digest of what a board weighs when it descopes the zone. A descope ends when this changes."""
        return digest_of_facts(self, self.part.number)


def digest_of_facts(zone: Any, part_number: str) -> str:
    """`zone` is a `Zone`, or a row with the same fields."""
    hardware = [zone.material, zone.geometry, zone.flaw_type, zone.surface_condition]
    thickness = [zone.thickness, zone.thickness_unit]
    critical_flaw = [zone.critical_size, zone.size_unit, zone.size_basis]
    return seals.digest([part_number, zone.name, hardware, thickness, critical_flaw])


def _bases_of(size_unit: str) -> tuple[str, ...]:
    """The dimensions of a flaw that a unit can measure."""
    if size_unit in AREA_UNITS:
        return (SizeBasis.AREA,)
    if size_unit == PERCENT_OF_WALL:
        return (SizeBasis.DEPTH,)
    return (SizeBasis.LENGTH, SizeBasis.DEPTH)


class InspectionResult(models.TextChoices):
    ACCEPTED = "accepted", "Accepted"
    REJECTED = "rejected", "Rejected"


class ZoneInspection(models.Model):
    """Who inspected a zone on one serial number, and when. A wrong one is deleted, and never changed."""

    zone = models.ForeignKey(Zone, models.PROTECT, related_name="inspections")
    serial_number = models.CharField(max_length=LONGEST_NAME)
    inspector = models.ForeignKey(Inspector, models.PROTECT, related_name="+")
    # The zone may later be given another procedure.
    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="+")
    date = models.DateField()
    result = models.CharField(max_length=8, choices=InspectionResult)
    remarks = models.CharField(
        max_length=500, blank=True, help_text="Such as the number of the report, or what was found."
    )

    class Meta:
        ordering = ["-date", "-id"]

    def __str__(self) -> str:
        return f"{self.zone}, serial number {self.serial_number}"

    @property
    def program(self) -> Program:
        return self.zone.program

    def clean(self) -> None:
        errors = {}
        if self.date and self.date > timezone.localdate():
            errors["date"] = "That day has not come yet."
        for name in ("inspector", "procedure"):
            record = getattr(self, name, None)
            if record and record.program_id != self.zone.part.program_id:
                errors[name] = f"That {name} belongs to another program."
        if errors:
            raise ValidationError(errors)


class NdeRules(models.Model):
    """What a program asks of its inspections. The defaults are those of NASA-STD-5009, revision A."""

    program = models.OneToOneField(Program, models.PROTECT, related_name="+")
    least_level = models.PositiveSmallIntegerField(
        "least certification level", default=2, validators=[MinValueValidator(1), MaxValueValidator(3)]
    )
    qualification_years = models.PositiveSmallIntegerField(
        "years that a Special NDE qualification lasts",
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(20)],
    )
    most_false_calls = models.FloatField(
        "largest false-call probability",
        default=0.0344,
        validators=[MinValueValidator(0), MaxValueValidator(1)],
        help_text="A demonstration should bound its false calls below this, with 95% confidence.",
    )

    class Meta:
        verbose_name = verbose_name_plural = "NDE rules"

    def __str__(self) -> str:
        return f"of {self.program}"


class StandardSize(models.Model):
    """A row of the program's table for Standard NDE: the flaw size that may be assumed to be found."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    source = models.CharField(max_length=200, help_text="The document that the table comes from.")
    revision = models.CharField(max_length=20)

    method = models.CharField(max_length=5, choices=NdeMethod)
    flaw_type = models.CharField("kind of crack", max_length=LONGEST_NAME)
    geometry = models.CharField(max_length=LONGEST_NAME, blank=True, help_text="Empty if it holds for any.")
    # An end that is empty is open. Both ends belong to the range.
    least_thickness = models.FloatField(null=True, blank=True, validators=[validate_size])
    most_thickness = models.FloatField(null=True, blank=True, validators=[validate_size])
    length = models.FloatField(null=True, blank=True, validators=[validate_size])
    depth = models.FloatField(null=True, blank=True, validators=[validate_size])
    size_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=SIZE_UNIT_CHOICES)  # of all four

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.method}, {self.flaw_type}"

    def clean(self) -> None:
        if self.least_thickness and self.most_thickness and self.least_thickness > self.most_thickness:
            raise ValidationError({"least_thickness": "The least thickness is greater than the most."})


class SpreadsheetKind(models.TextChoices):
    ZONES = "zones", "Parts and zones"
    STANDARD_SIZES = "standard_sizes", "Table for Standard NDE"


class Spreadsheet(models.Model):
    """A file of parts or of standard sizes. It is a draft until it is loaded, and is then kept."""

    DRAFT_LIFETIME = dt.timedelta(days=1)

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    kind = models.CharField(max_length=20, choices=SpreadsheetKind)
    filename = models.CharField(max_length=255)
    content = models.BinaryField()
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    loaded_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.filename
