"""The outcome of reading one import again, and what an engineer then did about it."""

from functools import cached_property

from django.db import models

from accounts.models import Program, User
from analyses.models import Analysis
from production.models import Import
from rereading.queries.comparison import Comparison
from specimens.models import Upload

LONGEST_REASON = 2000
NOT_READ = 0  # lower than any version of the reader


class State(models.TextChoices):
    WAITING = "waiting", "Not read again yet"
    SAME = "same", "Reads the same"
    FLAGGED = "flagged", "Flagged"
    CONFIRMED = "confirmed", "Confirmed as stored"
    REPLACED = "replaced", "Imported again"


class Rereading(models.Model):
    """The check of one subject: an import of readings, a production import, or an analysis in dB."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    upload = models.OneToOneField(Upload, models.PROTECT, null=True, related_name="rereading")
    production_import = models.OneToOneField(Import, models.PROTECT, null=True, related_name="rereading")
    analysis = models.OneToOneField(Analysis, models.PROTECT, null=True, related_name="rereading")

    state = models.CharField(max_length=9, choices=State, default=State.WAITING)
    reader_version = models.PositiveSmallIntegerField(
        default=NOT_READ, help_text="Of the reader that last read it again; 0 while it waits."
    )
    read_at = models.DateTimeField(null=True)
    differences = models.JSONField(default=dict)  # a Comparison
    sites_differ = models.BooleanField(default=False)  # as in the comparison, for queries

    # A worker's claim on it. The count starts again once it has been read.
    attempts = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(null=True)

    settled_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    settled_at = models.DateTimeField(null=True)
    reason = models.TextField(blank=True, help_text="Why the stored data is right.")
    replaced_by = models.BigIntegerField(null=True, help_text="The new import, of the same kind.")
    left_to_do = models.JSONField(default=list)  # sentences: what the new import could not take over

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(
                name="rereading_has_one_subject",
                condition=models.Q(upload__isnull=False, production_import=None, analysis=None)
                | models.Q(upload=None, production_import__isnull=False, analysis=None)
                | models.Q(upload=None, production_import=None, analysis__isnull=False),
            )
        ]

    def __str__(self) -> str:
        return str(self.subject)

    @property
    def subject(self) -> Upload | Import | Analysis:
        if self.upload:
            return self.upload
        if self.production_import:
            return self.production_import
        assert self.analysis is not None, "the constraint gives every rereading a subject"
        return self.analysis

    @cached_property
    def comparison(self) -> Comparison:
        return Comparison.from_json(self.differences)

    @property
    def can_import_again(self) -> bool:
        """Whether its file may be imported anew. A confirmation may be a mistake, so it is no bar."""
        return self.analysis_id is None and self.state in (State.FLAGGED, State.CONFIRMED)
