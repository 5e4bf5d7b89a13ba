"""What the analyses of a review give on their data as imported, or under later rules."""

from django.contrib.postgres.fields import ArrayField
from django.db import models

from analyses.models import Analysis
from reviews.models.requests import Review


class Rerun(models.Model):
    """What an analysis gives with some changes to its data undone. It only saves computing that again."""

    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="+", db_index=False)
    key = models.CharField(max_length=64)  # the digest of all that it follows from
    finished = models.BooleanField(default=True)  # false where it took too long
    seconds = models.FloatField()
    verdict = models.CharField(max_length=20, blank=True)
    conclusion = models.TextField(blank=True)
    results = models.JSONField(null=True)  # null where the method refused the data

    class Meta:
        constraints = [models.UniqueConstraint(fields=["analysis", "key"], name="one_rerun_a_key")]

    def __str__(self) -> str:
        return f"rerun of analysis {self.analysis_id}"


class Rejudgement(models.Model):
    """What an analysis gives under later rules than those that judged it. It stands beside the analysis."""

    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="+", db_index=False)
    rules = models.PositiveSmallIntegerField()  # the later version
    error = models.TextField(blank=True)  # why it could not be computed. The rest is empty then
    verdict = models.CharField(max_length=20, blank=True)
    conclusion = models.TextField(blank=True)
    results = models.JSONField(null=True)  # null also where the method now refuses the data
    findings = models.JSONField(default=list)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["analysis", "rules"], name="one_rejudgement_a_version")
        ]

    def __str__(self) -> str:
        return f"analysis {self.analysis_id} under rules {self.rules}"


class RulesOutcome(models.TextChoices):
    PASSES = "passes"
    NOT_PASSED = "not_passed"
    NOT_COMPUTED = "not_computed"


class RulesCheck(models.Model):
    """Whether later rules would pass a revision that rests on earlier ones. The review itself is sealed."""

    review = models.ForeignKey(Review, models.CASCADE, related_name="+", db_index=False)
    revision = models.PositiveIntegerField()
    rules = models.PositiveSmallIntegerField()  # the later version
    outcome = models.CharField(max_length=12, choices=RulesOutcome, blank=True)  # empty until it is known
    reasons = ArrayField(models.TextField(), default=list)  # they give flaw sizes, so no inspector sees them

    is_due = models.BooleanField(default=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    touched_at = models.DateTimeField(null=True)  # by the worker that has it

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["review", "revision", "rules"], name="one_check_a_version")
        ]

    def __str__(self) -> str:
        return f"review {self.review_id} under rules {self.rules}"
