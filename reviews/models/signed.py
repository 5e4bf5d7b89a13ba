"""What is submitted and signed in a review: its revisions, its sealed steps and its attachments."""

from functools import cached_property

from django.db import models

from podlib.evidence.acts import Act
from podlib.evidence.content import Content
from podlib.evidence.times import as_sealed
from reviews.models.requests import LONGEST_TEXT, Review


class Revision(models.Model):
    """A review as it was submitted. The digest of `stored` is in every step that is taken on it."""

    review = models.ForeignKey(Review, models.PROTECT, related_name="revisions", db_index=False)
    number = models.PositiveIntegerField()
    stored = models.JSONField()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["review", "number"], name="one_revision_a_number")]

    def __str__(self) -> str:
        return f"revision {self.number}"

    @cached_property
    def content(self) -> Content:
        return Content.from_json(self.stored)


class Step(models.Model):
    """A signature, a comment or a submission, as it is stored. `Act` describes the fields."""

    review = models.ForeignKey(Review, models.PROTECT, related_name="steps", db_index=False)
    position = models.PositiveIntegerField()
    previous = models.CharField(max_length=64, blank=True)
    revision = models.PositiveIntegerField()
    revision_digest = models.CharField(max_length=64)
    meaning = models.CharField(max_length=12)
    declaration = models.TextField(blank=True)
    state = models.CharField(max_length=12)
    username = models.CharField(max_length=150)
    name = models.CharField(max_length=150, blank=True)
    role = models.CharField(max_length=120)
    at = models.DateTimeField()
    text = models.TextField(blank=True, max_length=LONGEST_TEXT)
    seen = models.CharField(max_length=64, blank=True)
    conditions = models.TextField(blank=True, max_length=LONGEST_TEXT)
    valid_until = models.DateField(null=True, blank=True)
    quorum = models.PositiveSmallIntegerField(null=True, blank=True)
    seal = models.TextField()

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["review", "position"], name="one_step_a_position")]

    def __str__(self) -> str:
        return f"{self.meaning} by {self.username}"

    @property
    def act(self) -> Act:
        """The step in the form that its seal covers."""
        return Act(
            review=self.review_id,
            position=self.position,
            previous=self.previous,
            revision=self.revision,
            revision_digest=self.revision_digest,
            meaning=self.meaning,
            declaration=self.declaration,
            state=self.state,
            username=self.username,
            name=self.name,
            role=self.role,
            at=as_sealed(self.at),
            text=self.text,
            seen=self.seen,
            conditions=self.conditions,
            valid_until=str(self.valid_until) if self.valid_until else None,
            quorum=self.quorum,
            seal=self.seal,
        )


class Attachment(models.Model):
    """A file that the submitter added to a review."""

    review = models.ForeignKey(Review, models.CASCADE, related_name="attachments")
    item = models.CharField(
        max_length=40, blank=True, help_text="The key of the checklist item that it supports."
    )
    filename = models.CharField(max_length=255)
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64)
    submitted = models.BooleanField(default=False)  # a revision names it, so it is kept for good

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.filename
