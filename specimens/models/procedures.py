"""Who inspects, by which procedure, and at what decision threshold."""

from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone

from accounts.models import User
from podlib.evidence.scope import Scope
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
    """An inspector is known by a code, and needs an account only to type in their own readings."""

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
    """Each revision of an inspection procedure is a record of its own."""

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
        if self.revision:
            return f"{self.name} rev. {self.revision}"
        return self.name

    def clean(self) -> None:
        if self.recording_floor is None or self.saturation is None:
            return
        if self.recording_floor >= self.saturation:
            raise ValidationError({"saturation": "Saturation must lie above the recording floor."})

    def can_show(self, signal: float) -> bool:
        """Say whether a signal lies on the instrument's scale, from the recording floor to saturation."""
        reaches_floor = self.recording_floor is None or signal >= self.recording_floor
        is_within_saturation = self.saturation is None or signal <= self.saturation
        return reaches_floor and is_within_saturation

    @property
    def settings(self) -> list[tuple[str, str]]:
        """Reports and reviews describe the procedure with these titles and values."""
        described = []
        if self.recording_floor is not None:
            described.append(("Recording floor", format_exact(self.recording_floor)))
        if self.saturation is not None:
            described.append(("Saturation", format_exact(self.saturation)))
        described.extend(sorted(self.equipment_settings.items()))
        if self.description:
            described.append(("About the procedure", self.description))
        return described

    @property
    def current_thresholds(self) -> list["Threshold"]:
        """No other has superseded these. The approved ones come first, and among them the lowest."""
        # Picked here, not in SQL, so that a list can prefetch the thresholds.
        current = [threshold for threshold in self.thresholds.all() if not threshold.superseded_at]
        return sorted(current, key=lambda threshold: (not threshold.approved, threshold.value, threshold.pk))

    @property
    def current_threshold(self) -> "Threshold | None":
        """Where scopes have their own thresholds, this is the lowest in use.

        That one misses the fewest flaws, and is the first that field noise reaches.
        """
        return next(iter(self.current_thresholds), None)

    def thresholds_for(self, scopes: Collection[Scope]) -> list["Threshold"]:
        """Return the current thresholds that may apply to all this hardware, those of its own scope first."""
        keys = {scope.key for scope in scopes}
        own = []
        overlapping = []
        for threshold in self.current_thresholds:
            applies_to = threshold.applies_to
            if applies_to and keys == {applies_to.key}:
                own.append(threshold)
            elif applies_to is None or all(applies_to.may_overlap(scope) for scope in scopes):
                overlapping.append(threshold)
        return own + overlapping

    @property
    def approved_threshold(self) -> "Threshold | None":
        """This is the current threshold, if a review approved it and the approval has not expired."""
        current = self.current_threshold
        if current and current.approved:
            return current
        return None

    @property
    def usable_threshold(self) -> "Threshold | None":
        """Inspections may use the approved threshold, unless field noise has suspended it."""
        if self.suspended:
            return None
        return self.approved_threshold


class Threshold(models.Model):
    """A procedure has one threshold that was set by hand, or one for each scope that a review approved.

    Another supersedes it; none is ever changed.
    """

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
    scope = models.JSONField(null=True, blank=True)  # the fields of that review's `Scope`, if it has one

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["procedure"],
                condition=models.Q(superseded_at=None, review=None),
                name="one_threshold_set_by_hand",
            )
        ]

    def __str__(self) -> str:
        return f"{self.signal} for {self.procedure}"

    def clean(self) -> None:
        if not self.procedure.can_show(self.value):
            raise ValidationError({"value": "A threshold lies between the recording floor and saturation."})

    @property
    def applies_to(self) -> Scope | None:
        return Scope(**self.scope) if self.scope else None

    @property
    def approved(self) -> bool:
        expired = self.approved_until is not None and self.approved_until < timezone.localdate()
        return self.review is not None and not self.superseded_at and not expired

    @property
    def signal(self) -> str:
        """The threshold is written with its unit, such as "2.5 V"."""
        return f"{format_exact(self.value)} {self.procedure.signal_unit}".strip()
