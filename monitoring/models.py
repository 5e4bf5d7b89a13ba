"""What is watched in production. Batches and checks keep the limits that they were judged by."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from accounts.models import User
from podlib.reading.table import LARGEST_GAIN_DB, is_decibels
from specimens.models import Inspector, Procedure, Threshold
from specimens.models.base import validate_measurement

if TYPE_CHECKING:
    from podlib.methods.roles import FieldNoiseResults

VERDICTS = [(name, name.capitalize()) for name in ("ok", "investigate", "stop")]
REFERENCE_FLAWS = 3  # in a standardization check


def is_rising(responses: Sequence[float]) -> bool:
    return all(smaller < larger for smaller, larger in pairwise(responses))


def _between(low: float, high: float) -> list[MinValueValidator | MaxValueValidator]:
    return [MinValueValidator(low), MaxValueValidator(high)]


def _require_positive(procedure: Procedure, field: str, value: float | None) -> None:
    """An amplitude is above 0. A signal in decibels need not be."""
    if value is not None and value <= 0 and not is_decibels(procedure.signal_unit):
        raise ValidationError({field: "It must be above 0."})


class _Posted(models.Model):
    """What a batch of noise and a standardization check have in common."""

    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="+", db_index=False)
    inspector = models.ForeignKey(Inspector, models.PROTECT, null=True, blank=True, related_name="+")
    label = models.CharField(
        max_length=200, blank=True, help_text="Such as the part, the station or the shift."
    )
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True
        ordering = ["-id"]
        indexes = [models.Index(fields=["procedure", "-id"])]

    def _named(self, kind: str) -> str:
        if self.label:
            return f"{kind} {self.pk}: {self.label}"
        return f"{kind} {self.pk}"

    def clean(self) -> None:
        if self.inspector and self.inspector.program_id != self.procedure.program_id:
            raise ValidationError({"inspector": "That record belongs to another program."})


class NoiseBatch(_Posted):
    threshold = models.ForeignKey(Threshold, models.PROTECT, related_name="+")
    signals = models.JSONField()  # each as a file has it: "3.1" or "<1"
    parameters = models.JSONField()
    verdict = models.CharField(max_length=11, choices=VERDICTS)
    conclusion = models.TextField()
    results = models.JSONField()
    findings = models.JSONField(blank=True)
    report = models.JSONField()

    class Meta(_Posted.Meta):
        verbose_name_plural = "noise batches"

    def __str__(self) -> str:
        return self._named("Batch")

    @property
    def typed_results(self) -> "FieldNoiseResults":
        # Imported late, so that a process which only loads the models does not wait for the methods.
        from podlib.methods.roles import FieldNoiseResults

        return FieldNoiseResults.model_validate(self.results)


class Suspension(models.Model):
    """From a batch that said stop, until its cause and a passing batch are recorded."""

    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="suspensions")
    batch = models.OneToOneField(NoiseBatch, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    cause = models.TextField(blank=True, max_length=5000)
    passing_batch = models.ForeignKey(NoiseBatch, models.PROTECT, null=True, blank=True, related_name="+")
    ended_by = models.ForeignKey(User, models.PROTECT, null=True, blank=True, related_name="+")
    ended_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["procedure"], condition=models.Q(ended_at=None), name="one_open_suspension"
            )
        ]

    def __str__(self) -> str:
        return f"of {self.procedure}"


class StandardizationLimits(models.Model):
    procedure = models.OneToOneField(Procedure, models.CASCADE, related_name="standardization")
    references = ArrayField(
        models.FloatField(validators=[validate_measurement]),
        help_text=(
            "The responses that the three reference flaws should give, from the one of the target size up."
        ),
    )
    tolerance = models.FloatField(
        validators=_between(0.001, 1), help_text="Of each response, as a fraction of its amplitude."
    )
    most_gain_db = models.FloatField(
        "most gain adjustment (dB)", validators=_between(0, LARGEST_GAIN_DB), help_text="Up or down."
    )
    least_signal_to_noise = models.FloatField(
        validators=_between(1, 1e6), help_text="The first response over the noise."
    )

    class Meta:
        verbose_name = verbose_name_plural = "standardization limits"

    def __str__(self) -> str:
        return f"of {self.procedure}"

    def clean(self) -> None:
        references = self.references or []
        if len(references) != REFERENCE_FLAWS or not is_rising(references):
            raise ValidationError({"references": "Give three responses, each larger than the last."})
        _require_positive(self.procedure, "references", references[0])


class StandardizationCheck(_Posted):
    responses = ArrayField(
        models.FloatField(validators=[validate_measurement]),
        help_text="Of the three reference flaws, after the adjustment.",
    )
    gain_db = models.FloatField(
        "gain adjustment (dB)", validators=_between(-LARGEST_GAIN_DB, LARGEST_GAIN_DB)
    )
    noise = models.FloatField(validators=[validate_measurement], help_text="Where the standard has no flaw.")
    signal_to_noise = models.FloatField(blank=True, default=0)
    limits = models.JSONField(blank=True, default=dict)
    failures = models.JSONField(blank=True, default=list, help_text="Each limit that was broken, in words.")
    passed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self._named("Check")

    def clean(self) -> None:
        super().clean()
        if len(self.responses or ()) != REFERENCE_FLAWS:
            raise ValidationError({"responses": "Give three responses."})
        _require_positive(self.procedure, "noise", self.noise)
