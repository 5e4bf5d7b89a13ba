"""Studies, and which records each of them holds."""

from django.core.exceptions import ValidationError
from django.db import models

from accounts.models import Program
from analyses.models import Analysis
from experiments.models import Experiment
from podlib.reports.numbers import given, with_unit
from production.models import History
from specimens.models import Inspection, Procedure, SpecimenSet
from specimens.models.base import LONGEST_SIZE_UNIT, SIZE_UNIT_CHOICES, validate_size

LONGEST_NAME = 200

# A record of these kinds is in one study. So is a review, and a specimen set may be in several.
Filed = Inspection | Analysis | Experiment | History


class Study(models.Model):
    """A study holds what belongs to one question, from its plan to the board's decision."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    name = models.CharField(max_length=LONGEST_NAME)
    purpose = models.TextField(blank=True, max_length=5000, help_text="What the study must show, and why.")
    procedure = models.ForeignKey(
        Procedure,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="studies",
        help_text="New runs and the plan start with it.",
    )
    target_size = models.FloatField(
        "target flaw size",
        null=True,
        blank=True,
        validators=[validate_size],
        help_text="The smallest flaw that the inspection must find.",
    )
    size_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=SIZE_UNIT_CHOICES, blank=True)
    specimen_sets = models.ManyToManyField(SpecimenSet, blank=True, related_name="studies")
    # Reviews lie above studies, so this is no foreign key. A review that was submitted is never deleted.
    retest_of = models.PositiveBigIntegerField(
        null=True, blank=True, help_text="The review that wrote up the failure which this study tests again."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name_plural = "studies"
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        if self.procedure and self.procedure.program_id != self.program_id:
            raise ValidationError({"procedure": "That record belongs to another program."})
        if self.target_size is not None and not self.size_unit:
            raise ValidationError({"size_unit": "Give the unit of the target flaw size."})

    @property
    def target(self) -> str:
        """The target flaw size with its unit. It is empty where none is stated."""
        if self.target_size is None:
            return ""
        return with_unit(given(self.target_size), self.size_unit)


class Filing(models.Model):
    """A filing puts one record in a study.

    It is a row of its own, because a finished analysis is sealed and must still be able to move.
    """

    study = models.ForeignKey(Study, models.PROTECT, related_name="filings")
    # Exactly one of these four is set.
    inspection = models.OneToOneField(Inspection, models.CASCADE, null=True, related_name="filing")
    analysis = models.OneToOneField(Analysis, models.CASCADE, null=True, related_name="filing")
    experiment = models.OneToOneField(Experiment, models.CASCADE, null=True, related_name="filing")
    history = models.OneToOneField(History, models.CASCADE, null=True, related_name="filing")

    def __str__(self) -> str:
        return f"record of study {self.study_id}"


def field_for(record: Filed) -> str:
    """The field of a filing that holds this kind of record."""
    return str(record._meta.model_name)
