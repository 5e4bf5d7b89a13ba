"""Specimen sets, their specimens, and the sites that are inspected."""

import datetime as dt
import secrets
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone

from accounts.models import Program
from podlib.reading.table import site_name
from podlib.reading.units import holds_lengths, size_word
from specimens.models.base import (
    LONGEST_SIZE_UNIT,
    SIZE_UNIT_CHOICES,
    Editable,
    ProgramRecord,
    unique,
    validate_size,
)


class SpecimenSet(ProgramRecord):
    evidence_fields = frozenset({"size_unit", "size_basis", "flaw_type"})
    inspection_path = "specimen_set"

    name = models.CharField(max_length=160)
    material = models.CharField(max_length=120, blank=True, help_text="Such as Inconel 718.")
    geometry = models.CharField(max_length=120, blank=True, help_text="Such as bolt hole or flat plate.")
    flaw_type = models.CharField(max_length=120, blank=True, help_text="Such as fatigue crack or EDM notch.")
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
        if self.master and (self.master.program_id != self.program_id or self.master == self):
            raise ValidationError({"master": "It must be another set of this program."})
        if self.revalidated_on and self.revalidated_on > timezone.localdate():
            raise ValidationError({"revalidated_on": "That day has not come yet."})

    @property
    def size_name(self) -> str:
        """What its flaws are sized by: length, depth or area."""
        return size_word(self.size_basis, self.size_unit)

    @property
    def size_fields(self) -> dict[str, str]:
        """The fields of a site that hold sizes, each with its heading.

        An area or a percentage of the wall is a flaw's only size. It is kept where `size_basis` says.
        """
        names = {"length": "Length", "depth": "Depth"}
        if not holds_lengths(self.size_unit):
            names = {self.size_basis: self.size_name.capitalize()}
        unit = f" ({self.size_unit})" if self.size_unit else ""
        return {field: name + unit for field, name in names.items()}

    @property
    def revalidation_due(self) -> dt.date | None:
        last = self.revalidated_on or self.created_at.date()
        return (
            last + dt.timedelta(days=self.revalidation_months * 365 // 12)
            if self.revalidation_months
            else None
        )


class _PartOfSet(Editable):
    fixed_fields = frozenset({"specimen_set"})

    specimen_set = models.ForeignKey(SpecimenSet, models.CASCADE, related_name="%(class)ss")
    label = models.CharField(max_length=90, help_text="Inspectors see it, so it should not hint at a flaw.")

    class Meta:
        abstract = True

    @property
    def owner(self) -> Program:
        return self.specimen_set.program


class Specimen(_PartOfSet):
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
    evidence_fields = frozenset({"flawed", "length", "depth"})
    inspection_path = "readings__site"

    specimen = models.ForeignKey(Specimen, models.RESTRICT, null=True, blank=True, related_name="sites")
    flawed = models.BooleanField()
    length = models.FloatField(null=True, blank=True, validators=[validate_size])
    depth = models.FloatField(null=True, blank=True, validators=[validate_size])
    # In its file. Ids are given out at random: inspectors see them, and files often list the flaws first.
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
            # Far above the sequence, and exact in JavaScript.
            self.pk, options["force_insert"] = 2**40 + secrets.randbelow(2**50), True
            last = Site.objects.filter(specimen_set=self.specimen_set).aggregate(at=models.Max("position"))[
                "at"
            ]
            self.position = 0 if last is None else last + 1
        super().save(*args, **options)

    def clean(self) -> None:
        if self.specimen and self.specimen.specimen_set_id != self.specimen_set_id:
            raise ValidationError({"specimen": "That specimen belongs to another set."})

    @property
    def specimen_label(self) -> str:
        return self.specimen.label if self.specimen else ""

    def size(self, basis: str) -> float | None:
        return self.depth if basis == "depth" else self.length
