"""Inspections, their readings and corrections, and the files that they came from."""

from django.core.exceptions import ValidationError
from django.db import models

from accounts.models import Program, User
from podlib.reading.table import Outcome, format_reading
from specimens.models.base import KeptFile, ProgramRecord, validate_pairs
from specimens.models.procedures import Inspector, Procedure
from specimens.models.sets import Site, SpecimenSet

OUTCOME_CHOICES = [(outcome.value, outcome.replace("_", " ").capitalize()) for outcome in Outcome]
_OUTCOMES_WITH_SIGNAL = [outcome.value for outcome in Outcome if outcome.has_signal]


class Upload(KeptFile):
    """A file as it arrived. It is kept in the database, so that every machine of a site has it.

    Until it is imported it is a draft that only its uploader sees.
    """

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64, db_index=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    imported_at = models.DateTimeField(null=True)
    specimen_set = models.ForeignKey(SpecimenSet, models.PROTECT, null=True, related_name="+")
    doubts = models.JSONField(default=list)  # what may have been misread
    settings = models.JSONField(default=dict)  # parameters that the file gives for its analysis
    sheet = models.CharField(max_length=100, blank=True)
    # It made the sites of its set, and may have misread those too. That bears on every inspection of the set.
    sites_flagged = models.BooleanField(default=False, editable=False)

    class Meta:
        verbose_name = "import"
        ordering = ["-id"]
        indexes = [
            models.Index(
                fields=["specimen_set"],
                condition=models.Q(sites_flagged=True),
                name="sets_with_flagged_sites",
            )
        ]

    def __str__(self) -> str:
        return self.filename


class Inspection(ProgramRecord):
    """An inspection is one pass over a specimen set."""

    evidence_fields = frozenset({"inspector", "procedure", "date", "signal_unit", "factors", "withdrawn"})
    inspection_path = "pk"
    fixed_fields = frozenset({"program", "specimen_set"})

    specimen_set = models.ForeignKey(SpecimenSet, models.PROTECT, related_name="inspections")
    name = models.CharField(max_length=200, help_text="Tells this pass from others over the same set.")
    inspector = models.ForeignKey(
        Inspector, models.PROTECT, null=True, blank=True, related_name="inspections"
    )
    procedure = models.ForeignKey(
        Procedure, models.PROTECT, null=True, blank=True, related_name="inspections"
    )
    date = models.DateField(null=True, blank=True)
    factors = models.JSONField(default=dict, blank=True, validators=[validate_pairs])
    signal_unit = models.CharField(
        max_length=30, blank=True, help_text="Needed only where the procedure has none."
    )
    withdrawn = models.BooleanField(
        default=False, help_text="For a mistaken import or run. It stays on record, but cannot be analysed."
    )
    upload = models.ForeignKey(Upload, models.PROTECT, null=True, blank=True, related_name="inspections")
    source_column = models.CharField(max_length=90, blank=True)
    # Someone has seen its sheet, so it is no longer only assigned. See `specimens.rules.blinding`.
    sheet_opened = models.BooleanField(default=False, editable=False)
    # Raised by every change to what an analysis takes from this inspection.
    revision = models.PositiveIntegerField(default=1)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        for field in ("specimen_set", "inspector", "procedure"):
            related = getattr(self, field)
            if related and related.program_id != self.program_id:
                raise ValidationError({field: "That record belongs to another program."})
        if self.procedure and self.procedure.signal_unit and self.unit != self.procedure.signal_unit:
            raise ValidationError(
                f"The signals are in {self.unit}, but the procedure's are in {self.procedure.signal_unit}. "
                "Convert the signals or, if it is the same unit, spell it as the procedure does."
            )

    @property
    def unit(self) -> str:
        """The unit of the signals is the inspection's own, or else its procedure's."""
        if self.signal_unit:
            return self.signal_unit
        if self.procedure:
            return self.procedure.signal_unit
        return ""

    def reading_factors(self) -> list[str]:
        """Return the names of the factors that this inspection's readings carry."""
        # The default ordering, by id, would make every row distinct.
        combinations = self.readings.order_by().values_list("factors", flat=True).distinct()
        names: set[str] = set()
        for factors in combinations:
            names.update(factors)
        return sorted(names)


class Reading(models.Model):
    """A reading is what one inspection found at one site.

    A site with no reading was not inspected, which is never a miss.
    """

    # The constraint `one_reading_a_site` already indexes the inspection.
    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="readings", db_index=False)
    site = models.ForeignKey(Site, models.PROTECT, related_name="readings")
    outcome = models.CharField(max_length=13, choices=OUTCOME_CHOICES)
    signal = models.FloatField(null=True, help_text="For a censored signal, the limit that it lies beyond.")
    gain_db = models.FloatField(null=True)
    # The level of each factor that groups the flaws within one inspection, such as {"lot": "L2"}.
    factors = models.JSONField(default=dict, blank=True)
    source_row = models.PositiveIntegerField(null=True)
    revision = models.PositiveIntegerField(default=1)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["inspection", "site"], name="one_reading_a_site"),
            models.CheckConstraint(
                name="signal_matches_outcome",
                condition=(
                    models.Q(outcome__in=_OUTCOMES_WITH_SIGNAL, signal__isnull=False)
                    | (~models.Q(outcome__in=_OUTCOMES_WITH_SIGNAL) & models.Q(signal=None))
                ),
            ),
        ]

    def __str__(self) -> str:
        return f"{self.site} in {self.inspection}"

    @property
    def text(self) -> str:
        """The reading is written as on a sheet, such as "4.2", "<1" or "hit". Not inspected is empty."""
        return format_reading(Outcome(self.outcome), self.signal)


class Correction(models.Model):
    """A correction keeps what a reading was before, and who changed it and why."""

    reading = models.ForeignKey(Reading, models.PROTECT, related_name="corrections")
    revision = models.PositiveIntegerField(help_text="The revision of the reading that was replaced.")
    old_outcome = models.CharField(max_length=13, choices=OUTCOME_CHOICES)
    old_signal = models.FloatField(null=True)
    old_gain_db = models.FloatField(null=True)
    new_outcome = models.CharField(max_length=13, choices=OUTCOME_CHOICES)
    new_signal = models.FloatField(null=True)
    new_gain_db = models.FloatField(null=True)
    reason = models.TextField()
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.old_text} to {self.new_text}"

    @property
    def old_text(self) -> str:
        return _in_words(self.old_outcome, self.old_signal, self.old_gain_db)

    @property
    def new_text(self) -> str:
        return _in_words(self.new_outcome, self.new_signal, self.new_gain_db)


def _in_words(outcome: str, signal: float | None, gain_db: float | None) -> str:
    text = format_reading(Outcome(outcome), signal) or "not inspected"
    if gain_db is None:
        return text
    return f"{text} at {gain_db:g} dB"
