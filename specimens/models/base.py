"""What the records of a demonstration have in common."""

import datetime as dt
from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.db import models

from accounts.models import Program
from podlib.reading.table import is_measurable
from podlib.reading.units import LENGTH_UNITS, SIZE_UNITS

SIZE_UNIT_CHOICES = [(unit, unit) for unit in SIZE_UNITS]
LENGTH_UNIT_CHOICES = [(unit, unit) for unit in LENGTH_UNITS]
LONGEST_SIZE_UNIT = max(len(unit) for unit in SIZE_UNITS)

_MOST_PAIRS = 100
_LONGEST_PAIR = 300  # characters of a name and its value together


class NdeMethod(models.TextChoices):
    ET = "ET", "Eddy current (ET)"
    UT = "UT", "Ultrasonic (UT)"
    PT = "PT", "Penetrant (PT)"
    MT = "MT", "Magnetic particle (MT)"
    RT = "RT", "Radiographic (RT)"
    OTHER = "other", "Other"


class Editable(models.Model):
    """A record that engineers create, change and delete through `services.records`."""

    # Analyses depend on these: changing one needs a reason, and outdates those that used it.
    evidence_fields: ClassVar[frozenset[str]] = frozenset()
    # The query lookup that leads from an inspection to this record.
    inspection_path: ClassVar[str]
    # Set when the record is created, and never after.
    fixed_fields: ClassVar[frozenset[str]] = frozenset({"program"})

    class Meta:
        abstract = True

    @property
    def owner(self) -> Program:
        """The program that this record belongs to."""
        raise NotImplementedError


class ProgramRecord(Editable):
    """An editable record that belongs directly to a program."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    @property
    def owner(self) -> Program:
        return self.program


class KeptFile(models.Model):
    """An imported file. It is kept, so that a later version of the reader can read it again."""

    # A file that was uploaded and never imported is deleted after this time.
    DRAFT_LIFETIME = dt.timedelta(days=1)

    filename = models.CharField(max_length=255)
    # How the file was read, and what the reader left out or assumed.
    options = models.JSONField(default=dict)
    notes = models.JSONField(default=list)
    reader_version = models.PositiveSmallIntegerField(
        null=True, editable=False, help_text="Of the reader that imported it. Null for the first release."
    )
    flagged = models.BooleanField(
        default=False, editable=False, help_text="Today's reader does not read the file as it was stored."
    )
    replaces = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        editable=False,
        related_name="+",
        help_text="The flagged import of the same file, whose place this one takes.",
    )

    class Meta:
        abstract = True


def unique(name: str, fields: list[str], message: str, **options: Any) -> models.UniqueConstraint:
    """Return a unique constraint that shows `message` to a user who would break it."""
    return models.UniqueConstraint(fields=fields, name=name, violation_error_message=message, **options)


# Released migrations import the validators below, so they must keep their names and this place.


def validate_measurement(value: float) -> None:
    if not is_measurable(value):
        raise ValidationError("The number is too large or too small to be a measurement.")


def validate_size(value: float) -> None:
    if value <= 0:
        raise ValidationError("A size is greater than 0.")
    validate_measurement(value)


def validate_pairs(pairs: object) -> None:
    """Refuse anything but names with one line of text each, such as {"probe": "A"}."""
    if not isinstance(pairs, dict) or len(pairs) > _MOST_PAIRS:
        raise ValidationError(f"Give at most {_MOST_PAIRS} names, each with a value.")
    for name, value in pairs.items():
        if not _fits_on_a_line(name, value):
            raise ValidationError(
                "Each needs a name with no colon in it, and a value that is one line of text."
            )
        if len(name + value) > _LONGEST_PAIR:
            raise ValidationError(f"A name and its value have at most {_LONGEST_PAIR} characters together.")


def _fits_on_a_line(name: str, value: object) -> bool:
    """Say whether a form can show the pair as the line "name: value", and read it back."""
    if not isinstance(value, str):
        return False
    if not name.strip() or ":" in name:
        return False
    return name.isprintable() and value.isprintable()


def thickness_errors(least: float | None, most: float | None, unit: str) -> dict[str, str]:
    """Return what is wrong with a range of thickness, by field. It has both ends and a unit, or nothing."""
    if least is None and most is None:
        return {"thickness_unit": "Give the thickness too, or no unit."} if unit else {}
    both_ends = "Give both ends of the range. For one thickness, give it twice."
    if least is None:
        return {"least_thickness": both_ends}
    if most is None:
        return {"most_thickness": both_ends}
    if least > most:
        return {"most_thickness": "It cannot be less than the least thickness."}
    if not unit:
        return {"thickness_unit": "A thickness needs its unit."}
    return {}
