"""A review, which is the working copy of a request to the board."""

import copy
import datetime as dt

from django.contrib.postgres.fields import ArrayField
from django.db import models
from django.utils import timezone

from accounts.models import Program, User
from analyses.models import Analysis
from parts.models import Zone
from podlib.evidence.acts import Act, Meaning, State, approval_among
from podlib.evidence.limits import Limit, limits_in_words
from podlib.evidence.scope import NO_SCOPE, SCOPE_FIELDS, Scope
from specimens.models import Inspector, Procedure
from specimens.models.base import (
    LENGTH_UNIT_CHOICES,
    LONGEST_SIZE_UNIT,
    SIZE_UNIT_CHOICES,
    validate_measurement,
    validate_size,
)
from studies.models import Study

EDITABLE = (State.DRAFT, State.RETURNED)
# In these states someone relies on the last revision, so a change of what it rests on matters.
RELIED_ON = (State.SUBMITTED, State.APPROVED)
LAPSING = dt.timedelta(days=60)  # for so long before an approval ends, pages warn of it
LONGEST_TITLE = 200
LONGEST_TEXT = 5000
STATE_CHOICES = [(state.value, state.capitalize()) for state in State]


class Kind(models.TextChoices):
    """What a review asks the board to approve or, for a failure, to acknowledge."""

    THRESHOLD = "threshold", "Decision threshold"
    CAPABILITY = "capability", "Capability of a procedure"
    QUALIFICATION = "qualification", "Qualification of an inspector"
    DESCOPE = "descope", "Descope risk"
    EQUIVALENCE = "equivalence", "Drop-in replacement"
    PLAN = "plan", "Plan of a demonstration"
    FAILURE = "failure", "Failed demonstration"


# The kinds that a clearance rests on.
OF_DETECTION = (Kind.THRESHOLD, Kind.CAPABILITY, Kind.QUALIFICATION)


def is_relied_on() -> models.Q:
    """The condition that a review is before the board, or is an approval in force."""
    has_expired = models.Q(valid_until__lt=timezone.localdate())
    return models.Q(state__in=RELIED_ON) & ~has_expired


def names_inspector(**lookups: object) -> models.Q:
    """The condition that a review names such an inspector, alone or among several."""
    inspectors = Inspector.objects.filter(**lookups)
    among_several = ReviewInspector.objects.filter(inspector__in=inspectors).values("review")
    return models.Q(inspector__in=inspectors) | models.Q(pk__in=among_several)


class Review(models.Model):
    """The working copy of a request. Submitting makes a revision of it, and that is what the board signs."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+", db_index=False)
    study = models.ForeignKey(Study, models.PROTECT, null=True, blank=True, related_name="reviews")
    kind = models.CharField(max_length=20, choices=Kind)
    title = models.CharField(max_length=LONGEST_TITLE)
    analyses = models.ManyToManyField(Analysis, related_name="reviews")
    procedure = models.ForeignKey(Procedure, models.PROTECT, null=True, blank=True, related_name="reviews")
    inspector = models.ForeignKey(Inspector, models.PROTECT, null=True, blank=True, related_name="reviews")
    # A qualification of several inspectors has these in place of `inspector`.
    inspectors: "models.ManyToManyField[Inspector, ReviewInspector]" = models.ManyToManyField(
        Inspector, through="ReviewInspector", blank=True, related_name="joint_reviews"
    )
    threshold = models.FloatField(null=True, blank=True, validators=[validate_measurement])
    flaw_size = models.FloatField(null=True, blank=True, validators=[validate_size])
    size_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=SIZE_UNIT_CHOICES, blank=True)
    qualify_until = models.DateField(null=True, blank=True, help_text="The last day of the qualification.")
    scope = models.CharField(
        max_length=500, blank=True, help_text="What would be dropped or replaced, and where."
    )
    # The zones that a descope frees.
    zones: "models.ManyToManyField[Zone, ReviewZone]" = models.ManyToManyField(
        Zone, through="ReviewZone", blank=True, related_name="descopes"
    )
    zone_digests = models.JSONField(default=dict, blank=True)  # by a zone's id, as it was at submission

    # The scope of a threshold, a capability or a qualification. `applies_to` gives it as one value.
    material = models.CharField(max_length=120, blank=True)
    geometry = models.CharField(max_length=120, blank=True)
    flaw_type = models.CharField("kind of flaw", max_length=120, blank=True)
    surface_condition = models.CharField(max_length=120, blank=True)
    least_thickness = models.FloatField(null=True, blank=True, validators=[validate_size])
    most_thickness = models.FloatField(null=True, blank=True, validators=[validate_size])
    thickness_unit = models.CharField(max_length=LONGEST_SIZE_UNIT, choices=LENGTH_UNIT_CHOICES, blank=True)
    # These three are as the last revision's `Request` has them.
    stored_limits = models.JSONField(default=list, blank=True)
    largest_flaw_size = models.FloatField(null=True, blank=True)
    set_facts = models.JSONField(default=dict, blank=True)

    plan = models.JSONField(null=True, blank=True)  # what a plan states besides these fields. See `Plan`
    cause = models.TextField(blank=True, max_length=LONGEST_TEXT, help_text="Why the demonstration failed.")
    corrective_action = models.TextField(
        blank=True, max_length=LONGEST_TEXT, help_text="What will be changed, and what will be tested again."
    )

    rationale = models.TextField(blank=True, max_length=LONGEST_TEXT, help_text="Why the board should agree.")
    answers = models.JSONField(default=dict, blank=True)  # by item: whether it is attested, and the rationale
    responses = models.JSONField(default=dict, blank=True)  # by the key of a warning
    waivers = models.JSONField(default=dict, blank=True)  # by the key of a blocker
    # The ids of the attachments that the next revision will have. Earlier revisions may name others.
    attached = ArrayField(models.BigIntegerField(), default=list, blank=True)
    involved = models.JSONField(default=dict, blank=True)  # who may not sign, by username, and why

    state = models.CharField(max_length=12, choices=STATE_CHOICES, default=State.DRAFT)
    revision = models.PositiveIntegerField(default=0, help_text="The last that was submitted.")
    subject = models.TextField(blank=True)  # of two approvals of one subject, the later supersedes
    size_basis = models.CharField(max_length=6, blank=True)
    system_digest = models.CharField(max_length=64, blank=True)  # of the procedure and the inspector's code
    valid_until = models.DateField(null=True, blank=True, help_text="The last day of the approval.")
    flagged_at = models.DateTimeField(null=True, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    # These stand in for `inspectors` in a request that is checked before it is saved, or is never saved.
    unsaved_inspectors: list[Inspector] | None = None

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["program", "-id"]), models.Index(fields=["state"])]
        constraints = [
            models.UniqueConstraint(
                fields=["program", "subject"],
                condition=models.Q(state="approved"),
                name="one_approval_a_subject",
            )
        ]

    def __str__(self) -> str:
        return self.title

    @property
    def acts(self) -> list[Act]:
        return [step.act for step in self.steps.all()]

    @property
    def approval(self) -> Act | None:
        return approval_among(self.acts)

    @property
    def order_of_approval(self) -> tuple[dt.datetime, int]:
        """Sorts reviews by when they were approved. One that never was comes by the time of its draft."""
        for step in self.steps.all():
            if step.meaning == Meaning.APPROVE:
                return step.at, step.pk
        return self.created_at, 0

    @property
    def inspector_code(self) -> str | None:
        """The present code of the inspector whom it would qualify, if there is one."""
        return self.inspector.code if self.inspector else None

    @property
    def all_inspectors(self) -> list[Inspector]:
        """Those whom it would qualify, whether it names one or several."""
        if self.inspector:
            return [self.inspector]
        if self.unsaved_inspectors is not None:
            return self.unsaved_inspectors
        if self.kind != Kind.QUALIFICATION or self.pk is None:
            return []
        return list(self.inspectors.all())

    @property
    def several_inspectors(self) -> list[Inspector]:
        """Those whom it would qualify, if it names more than one."""
        if self.inspector_id:
            return []
        return self.all_inspectors

    def for_inspector(self, inspector: Inspector) -> "Review":
        """A copy, never saved, that asks the same for one inspector alone."""
        alone = copy.copy(self)
        alone.inspector = inspector
        return alone

    @property
    def named_zones(self) -> list[Zone]:
        """The zones that a descope would free, each with its part."""
        if self.kind != Kind.DESCOPE or self.pk is None:
            return []
        # It asks the database only if a list of reviews has not fetched them already.
        models.prefetch_related_objects([self], "zones__part")
        return list(self.zones.all())

    def qualifies(self, inspector: Inspector) -> bool:
        """Whether it names this inspector, alone or among several."""
        if self.inspector_id:
            return self.inspector_id == inspector.pk
        return inspector in self.all_inspectors

    @property
    def applies_to(self) -> Scope | None:
        """The scope of the request. A review of release 0.1 has none."""
        scope = Scope(**{field: getattr(self, field) for field in SCOPE_FIELDS})
        if scope == Scope():
            return None
        return scope

    @property
    def limits(self) -> list[Limit]:
        return [Limit(**stored) for stored in self.stored_limits]

    @property
    def limits_text(self) -> str:
        """Sentences on what it holds for besides its scope. They give flaw sizes."""
        return limits_in_words(self.limits, self.largest_flaw_size, self.size_unit)

    @property
    def scope_text(self) -> str:
        """The scope in words, or that there is none. It is empty for a kind of request that never has one."""
        if self.kind not in OF_DETECTION:
            return ""
        return str(self.applies_to or NO_SCOPE)

    @property
    def expired(self) -> bool:
        if self.state != State.APPROVED or self.valid_until is None:
            return False
        return self.valid_until < timezone.localdate()

    @property
    def in_force(self) -> bool:
        return self.state == State.APPROVED and not self.expired

    @property
    def lapsing(self) -> bool:
        """Whether the approval is in force, and ends soon."""
        if not self.in_force or self.valid_until is None:
            return False
        return self.valid_until <= timezone.localdate() + LAPSING

    @property
    def status(self) -> str:
        """The state as people read it. Expiry is no state of its own, because nobody signs it."""
        return "Expired" if self.expired else self.state.capitalize()


class ReviewInspector(models.Model):
    """One of the several inspectors of a review. The row keeps the inspector from being deleted."""

    review = models.ForeignKey(Review, models.CASCADE, related_name="+", db_index=False)
    inspector = models.ForeignKey(Inspector, models.PROTECT, related_name="+")

    class Meta:
        verbose_name = "place in a review"
        verbose_name_plural = "places in reviews"
        constraints = [models.UniqueConstraint(fields=["review", "inspector"], name="an_inspector_once")]

    def __str__(self) -> str:
        return f"review {self.review_id}"


class ReviewZone(models.Model):
    """A zone that a descope names. The row keeps the zone, and so its part, from being deleted."""

    review = models.ForeignKey(Review, models.CASCADE, related_name="+", db_index=False)
    zone = models.ForeignKey(Zone, models.PROTECT, related_name="+")

    class Meta:
        verbose_name = "place in a descope review"
        verbose_name_plural = "places in descope reviews"
        constraints = [models.UniqueConstraint(fields=["review", "zone"], name="a_zone_once")]

    def __str__(self) -> str:
        return f"review {self.review_id}"
