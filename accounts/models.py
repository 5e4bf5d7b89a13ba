"""Users, programs and who may do what in them, API tokens, and the audit trail."""

import datetime as dt

from django.contrib.auth.models import AbstractUser
from django.contrib.postgres.fields import ArrayField
from django.core.exceptions import ValidationError
from django.core.serializers.json import DjangoJSONEncoder
from django.core.validators import MinValueValidator, RegexValidator
from django.db import models
from django.db.models.functions import Lower
from django.utils import timezone

from podlib.stats.risk_levels import check_limits


class User(AbstractUser):
    """`is_superuser` marks a site administrator, who creates programs and looks after accounts."""

    name = models.CharField("full name", max_length=150, blank=True)
    # One full name takes the place of Django's two fields.
    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]

    class Meta:
        ordering = ["username"]
        constraints = [
            models.UniqueConstraint(
                Lower("username"),
                name="username_unique_in_any_case",
                violation_error_message="That username is taken.",
            )
        ]

    def __str__(self) -> str:
        if self.name:
            return f"{self.name} ({self.username})"
        return self.username

    def get_full_name(self) -> str:
        return self.name or self.username

    get_short_name = get_full_name


def validate_limits(limits: list[float]) -> None:
    try:
        check_limits(limits)
    except ValueError as error:
        raise ValidationError(f"{error}.") from error


class Program(models.Model):
    """A spaceflight program. It owns its records, and only its members see them."""

    name = models.CharField(max_length=120)
    slug = models.CharField(
        "short name",
        max_length=40,
        unique=True,
        validators=[
            RegexValidator(
                r"\A[a-z][a-z0-9_-]*\Z", "Use lower-case letters, digits and hyphens, starting with a letter."
            )
        ],
        help_text="Names the program in addresses and in the API, and cannot be changed.",
    )
    description = models.TextField(blank=True, max_length=5000)
    likelihood_limits = ArrayField(
        models.FloatField(),
        default=list,
        blank=True,
        validators=[validate_limits],
        help_text=(
            "If the program has a risk matrix of its own: the four probabilities at which levels "
            "2 to 5 begin."
        ),
    )
    quorum = models.PositiveSmallIntegerField(
        default=1,
        validators=[MinValueValidator(1)],
        help_text="The board members who must concur before the technical authority can approve.",
    )
    marking = models.CharField(
        max_length=200,
        blank=True,
        help_text="Stands on every page that leaves the site, such as an export-control notice.",
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name


class Role(models.TextChoices):
    VIEWER = "viewer", "Viewer"
    INSPECTOR = "inspector", "Inspector"
    ENGINEER = "engineer", "Engineer"
    BOARD = "board", "Board member"
    AUTHORITY = "authority", "Technical authority"
    ADMINISTRATOR = "administrator", "Administrator"


class Membership(models.Model):
    """The roles that one user holds in one program."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    roles = ArrayField(models.CharField(max_length=20, choices=Role))

    class Meta:
        verbose_name = "member"
        ordering = ["user__username", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["program", "user"],
                name="one_membership",
                violation_error_message="That user is already a member of this program.",
            )
        ]

    def __str__(self) -> str:
        return self.user.username

    def clean(self) -> None:
        roles = set(self.roles or ())
        if Role.INSPECTOR in roles and len(roles) > 1:
            message = "An inspector holds no other role, because every other role sees where the flaws are."
            raise ValidationError({"roles": message})

    @property
    def role_names(self) -> str:
        return ", ".join(role.label for role in Role if role in self.roles)


class ApiToken(models.Model):
    """A user's key to the API. Only its digest is stored, and its first characters to tell it by."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(max_length=80, help_text="What will use it, such as the name of a lab system.")
    prefix = models.CharField(max_length=16)
    digest = models.CharField(max_length=64, unique=True)
    read_only = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField()
    revoked_at = models.DateTimeField(null=True, blank=True)
    last_used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        verbose_name = "token"
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    @property
    def state(self) -> str:
        if self.revoked_at:
            return "revoked"
        if self.expires_at <= timezone.now():
            return "expired"
        return "active"


class AuditEntry(models.Model):
    """One change. It names its subject by text, so that it outlives the subject."""

    program = models.ForeignKey(Program, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")
    username = models.CharField(max_length=150, blank=True)
    via = models.CharField(max_length=120)
    action = models.CharField(max_length=40)
    record_type = models.CharField(max_length=40)
    record_id = models.BigIntegerField()
    record_name = models.TextField()
    changes = models.JSONField(default=dict, encoder=DjangoJSONEncoder)  # field: [old, new]
    reason = models.TextField(blank=True)
    seal = models.TextField(default="")

    class Meta:
        verbose_name_plural = "audit entries"
        ordering = ["-id"]
        indexes = [models.Index(fields=["program", "-id"]), models.Index(fields=["record_type", "record_id"])]

    def __str__(self) -> str:
        return f"{self.action} {self.record_type} {self.record_name}"


class AuditLink(models.Model):
    """An entry's place in the hash chain. Each link that was once the head has a seal."""

    position = models.PositiveBigIntegerField(primary_key=True)
    entry = models.OneToOneField(AuditEntry, models.PROTECT, related_name="link")
    digest = models.CharField(max_length=64)
    seal = models.TextField(blank=True)

    def __str__(self) -> str:
        return f"link {self.position}"


class IdempotentAnswer(models.Model):
    """The first answer to a POST that carried an Idempotency-Key."""

    LIFETIME = dt.timedelta(days=30)

    user = models.ForeignKey(User, models.CASCADE, related_name="+")
    key = models.CharField(max_length=255)
    request_digest = models.CharField(max_length=64)
    status = models.PositiveSmallIntegerField()
    body = models.TextField()
    # The rights that a replay needs, as pairs of a permission and a program's id. Null if they are not known.
    needs = models.JSONField(null=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["user", "key"], name="one_answer_a_key")]

    def __str__(self) -> str:
        return self.key


class Usage(models.Model):
    """How often something was done in the present period. `rules/rate_limits.py` counts here."""

    key = models.TextField(primary_key=True)
    count = models.IntegerField()
    until = models.DateTimeField()

    def __str__(self) -> str:
        return self.key
