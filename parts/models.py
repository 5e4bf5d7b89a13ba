"""Parts, their critical zones, and the program's rules and table for the inspections that cover them."""

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from accounts.models import Program, User
from podlib import seals
from specimens.models import Procedure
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
    def facts_digest(self) -> str:
        """The digest of what a board weighs when it descopes the zone. A descope ends when this changes."""
        hardware = [self.material, self.geometry, self.flaw_type, self.surface_condition]
        thickness = [self.thickness, self.thickness_unit]
        critical_flaw = [self.critical_size, self.size_unit, self.size_basis]
        return seals.digest([self.part.number, self.name, hardware, thickness, critical_flaw])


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
