"""Who inspects, by which procedure, and at what decision threshold."""

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from accounts.models import User
from podlib.reading.table import format_exact
from specimens.models.base import (
    LONGEST_SIZE_UNIT,
    SIZE_UNIT_CHOICES,
    NdeMethod,
    ProgramRecord,
    unique,
    validate_measurement,
    validate_pairs,
    validate_size,
)


class Inspector(ProgramRecord):
    evidence_fields = frozenset({"code"})  # an analysis knows its inspectors by it
    inspection_path = "inspector"

    code = models.CharField(max_length=80, help_text="How files and reports name this inspector.")
    method = models.CharField(max_length=5, choices=NdeMethod, blank=True)
    certification_level = models.PositiveSmallIntegerField(
        null=True, blank=True, choices=[(1, "Level 1"), (2, "Level 2"), (3, "Level 3")]
    )
    certification_expires = models.DateField(null=True, blank=True)
    user = models.ForeignKey(
        User,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        verbose_name="account",
        help_text="With the inspector role, this member can record this inspector's readings.",
    )

    class Meta:
        ordering = ["code", "id"]
        constraints = [
            unique("inspector_code_unique", ["program", "code"], "An inspector has that code already.")
        ]

    def __str__(self) -> str:
        return self.code

    @property
    def certification_expired(self) -> bool:
        return self.certification_expires is not None and self.certification_expires < timezone.localdate()


class Procedure(ProgramRecord):
    evidence_fields = frozenset({"signal_unit", "recording_floor", "saturation"})
    inspection_path = "procedure"

    name = models.CharField(max_length=120)
    revision = models.CharField(max_length=20, blank=True)
    method = models.CharField(max_length=5, choices=NdeMethod)
    signal_unit = models.CharField(max_length=30, blank=True, help_text="Such as V or %FSH.")
    recording_floor = models.FloatField(
        null=True,
        blank=True,
        validators=[validate_measurement],
        help_text="A reading at or below it is censored.",
    )
    saturation = models.FloatField(
        null=True,
        blank=True,
        validators=[validate_measurement],
        help_text="A reading at or above it is censored.",
    )
    equipment_settings = models.JSONField(default=dict, blank=True, validators=[validate_pairs])
    description = models.TextField(blank=True, max_length=5000)
    suspended = models.BooleanField(
        default=False, editable=False, help_text="Field noise has stopped its use."
    )

    class Meta:
        ordering = ["name", "revision", "id"]
        constraints = [
            unique(
                "procedure_unique", ["program", "name", "revision"], "That revision of the procedure exists."
            )
        ]

    def __str__(self) -> str:
        return f"{self.name} rev. {self.revision}" if self.revision else self.name

    def clean(self) -> None:
        floor, saturation = self.recording_floor, self.saturation
        if floor is not None and saturation is not None and floor >= saturation:
            raise ValidationError({"saturation": "Saturation must lie above the recording floor."})

    def can_show(self, signal: float) -> bool:
        floor, saturation = self.recording_floor, self.saturation
        return (floor is None or signal >= floor) and (saturation is None or signal <= saturation)

    @property
    def settings(self) -> list[tuple[str, str]]:
        limits = {"Recording floor": self.recording_floor, "Saturation": self.saturation}
        return [
            *((name, format_exact(value)) for name, value in limits.items() if value is not None),
            *sorted(self.equipment_settings.items()),
            *([("About the procedure", self.description)] if self.description else []),
        ]

    @property
    def approved_threshold(self) -> "Threshold | None":
        return current if (current := self.current_threshold) and current.approved else None

    @property
    def usable_threshold(self) -> "Threshold | None":
        return None if self.suspended else self.approved_threshold

    @property
    def current_threshold(self) -> "Threshold | None":
        # Picked here, not in SQL, so that a list can prefetch the thresholds.
        return next((threshold for threshold in self.thresholds.all() if not threshold.superseded_at), None)


class Threshold(models.Model):
    """A procedure has one at a time. Setting another supersedes it; none is ever changed."""

    procedure = models.ForeignKey(Procedure, models.PROTECT, related_name="thresholds")
    value = models.FloatField("threshold", validators=[validate_measurement])
    target_size = models.FloatField("target flaw size", validators=[validate_size])
    size_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=SIZE_UNIT_CHOICES)
    rationale = models.TextField(blank=True, max_length=5000, help_text="Where this threshold comes from.")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    superseded_at = models.DateTimeField(null=True, blank=True)
    review = models.PositiveBigIntegerField(null=True, blank=True, help_text="The review that approved it.")
    approved_until = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["procedure"], condition=models.Q(superseded_at=None), name="one_current_threshold"
            )
        ]

    def __str__(self) -> str:
        return f"{self.signal} for {self.procedure}"

    def clean(self) -> None:
        if not self.procedure.can_show(self.value):
            raise ValidationError({"value": "A threshold lies between the recording floor and saturation."})

    @property
    def approved(self) -> bool:
        expired = self.approved_until is not None and self.approved_until < timezone.localdate()
        return self.review is not None and not self.superseded_at and not expired

    @property
    def signal(self) -> str:
        return f"{format_exact(self.value)} {self.procedure.signal_unit}".strip()
