"""Specimen sets, their specimens, and the sites that are inspected."""

import datetime as dt
import secrets
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from accounts.models import Program
from podlib.evidence.scope import SCOPE_FIELDS, Scope
from podlib.reading.table import site_name
from podlib.reading.units import holds_lengths, size_word
from specimens.models.base import (
    LENGTH_UNIT_CHOICES,
    LONGEST_SIZE_UNIT,
    SIZE_UNIT_CHOICES,
    Editable,
    ProgramRecord,
    thickness_errors,
    unique,
    validate_size,
)

_DAYS_A_YEAR = 365
_MONTHS_A_YEAR = 12

# A site that is added by hand gets a random id from this range. It lies far above the ids of the database's
# sequence, and below 2**53, up to which JavaScript's numbers are exact.
_LOWEST_RANDOM_ID = 2**40
_NUMBER_OF_RANDOM_IDS = 2**50


class SpecimenSet(ProgramRecord):
    """A specimen set holds the sites, with and without flaws, that a demonstration inspects."""

    evidence_fields = frozenset({"size_unit", "size_basis", "flaw_type"})
    inspection_path = "specimen_set"

    name = models.CharField(max_length=160)
    material = models.CharField(max_length=120, blank=True, help_text="Such as Inconel 718.")
    geometry = models.CharField(max_length=120, blank=True, help_text="Such as bolt hole or flat plate.")
    flaw_type = models.CharField(max_length=120, blank=True, help_text="Such as fatigue crack or EDM notch.")
    surface_condition = models.CharField(
        max_length=120, blank=True, help_text="Such as etched or as machined."
    )
    least_thickness = models.FloatField(null=True, blank=True, validators=[validate_size])
    most_thickness = models.FloatField(null=True, blank=True, validators=[validate_size])
    thickness_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=LENGTH_UNIT_CHOICES, blank=True)
    size_unit = models.CharField(
        max_length=LONGEST_SIZE_UNIT,
        choices=SIZE_UNIT_CHOICES,
        blank=True,
        help_text="The unit that the sizes are written in. Changing it converts nothing.",
    )
    size_basis = models.CharField(
        "sized by",
        max_length=6,
        choices=[("length", "Length"), ("depth", "Depth")],
        default="length",
        help_text="The dimension that analyses take as the flaw size. For areas, leave it as it is.",
    )
    description = models.TextField(blank=True, max_length=5000)
    master = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="copies", verbose_name="master set"
    )
    revalidation_months = models.PositiveSmallIntegerField(
        "months between revalidations",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(240)],
    )
    revalidated_on = models.DateField(
        "last revalidated on", null=True, blank=True, help_text="A revalidation that passes sets it."
    )

    class Meta:
        ordering = ["-id"]
        constraints = [
            unique("set_name_unique", ["program", "name"], "A specimen set has that name already.")
        ]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if self.master:
            is_of_another_program = self.master.program_id != self.program_id
            if is_of_another_program or self.master == self:
                raise ValidationError({"master": "It must be another set of this program."})
        if self.revalidated_on and self.revalidated_on > timezone.localdate():
            raise ValidationError({"revalidated_on": "That day has not come yet."})
        if errors := thickness_errors(self.least_thickness, self.most_thickness, self.thickness_unit):
            raise ValidationError(errors)

    @property
    def scope(self) -> Scope:
        """The set's specimens stand for this hardware."""
        return Scope(**{field: getattr(self, field) for field in SCOPE_FIELDS})

    @property
    def size_name(self) -> str:
        """The set's flaws are sized by this: length, depth or area."""
        return size_word(self.size_basis, self.size_unit)

    @property
    def size_fields(self) -> dict[str, str]:
        """These fields of a site hold sizes. Each is given with its heading.

        An area or a percentage of the wall is a flaw's only size. It is kept where `size_basis` says.
        """
        if holds_lengths(self.size_unit):
            headings = {"length": "Length", "depth": "Depth"}
        else:
            headings = {self.size_basis: self.size_name.capitalize()}
        if not self.size_unit:
            return headings
        return {field: f"{heading} ({self.size_unit})" for field, heading in headings.items()}

    @property
    def revalidation_due(self) -> dt.date | None:
        """The next revalidation is due on this day. A set with no interval has none."""
        if not self.revalidation_months:
            return None
        interval = dt.timedelta(days=self.revalidation_months * _DAYS_A_YEAR // _MONTHS_A_YEAR)
        if self.revalidated_on:
            return self.revalidated_on + interval
        return self.created_at.date() + interval


class _PartOfSet(Editable):
    """Specimens and sites belong to a program through their set."""

    fixed_fields = frozenset({"specimen_set"})

    specimen_set = models.ForeignKey(SpecimenSet, models.CASCADE, related_name="%(class)ss")
    label = models.CharField(max_length=90, help_text="Inspectors see it, so it should not hint at a flaw.")

    class Meta:
        abstract = True

    @property
    def owner(self) -> Program:
        return self.specimen_set.program


class Specimen(_PartOfSet):
    """A specimen is one physical piece, which may carry several sites."""

    inspection_path = "readings__site__specimen"

    notes = models.TextField(blank=True, max_length=5000)

    class Meta:
        ordering = ["id"]
        constraints = [
            unique(
                "specimen_label_unique", ["specimen_set", "label"], "The set has a specimen with that label."
            )
        ]

    def __str__(self) -> str:
        return self.label


class Site(_PartOfSet):
    """A site is a place that is inspected. It has one flaw or none."""

    evidence_fields = frozenset({"flawed", "length", "depth"})
    inspection_path = "readings__site"

    specimen = models.ForeignKey(Specimen, models.RESTRICT, null=True, blank=True, related_name="sites")
    flawed = models.BooleanField()
    length = models.FloatField(null=True, blank=True, validators=[validate_size])
    depth = models.FloatField(null=True, blank=True, validators=[validate_size])
    # Its place in its file. The id does not tell that, because ids are given out at random: inspectors see
    # them, and files often list the flaws first.
    position = models.PositiveIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["position", "id"]
        constraints = [
            unique("site_label_unique", ["specimen", "label"], "The specimen has a site with that label."),
            unique(
                "loose_site_label_unique",
                ["specimen_set", "label"],
                "The set has a site with that label.",
                condition=models.Q(specimen=None),
            ),
            models.CheckConstraint(
                name="only_flaws_have_sizes",
                condition=models.Q(flawed=True) | models.Q(length=None, depth=None),
                violation_error_message="An unflawed site has no length or depth.",
            ),
        ]

    def __str__(self) -> str:
        return site_name(self.specimen_label, self.label)

    def save(self, *args: Any, **options: Any) -> None:
        if self.pk is None:
            self.pk = _LOWEST_RANDOM_ID + secrets.randbelow(_NUMBER_OF_RANDOM_IDS)
            # Given an id, Django would first try to update a site that has it.
            options["force_insert"] = True
            self.position = self._next_position()
        super().save(*args, **options)

    def _next_position(self) -> int:
        sites_of_set = Site.objects.filter(specimen_set=self.specimen_set)
        last: int | None = sites_of_set.aggregate(last=models.Max("position"))["last"]
        if last is None:
            return 0
        return last + 1

    def clean(self) -> None:
        if self.specimen and self.specimen.specimen_set_id != self.specimen_set_id:
            raise ValidationError({"specimen": "That specimen belongs to another set."})

    @property
    def specimen_label(self) -> str:
        return self.specimen.label if self.specimen else ""

    def size(self, basis: str) -> float | None:
        """Return the flaw's length or its depth, whichever `basis` names."""
        return self.depth if basis == "depth" else self.length
