"""Production histories: their records and files, and what engineers decided about them."""

from django.core.exceptions import ValidationError
from django.db import models

from accounts.models import Program, User
from background.models import Job, Status
from podlib.counting.scope import case_name
from podlib.reading.parameters import ParameterError, validate
from podlib.reading.records.options import ProductionOptions
from podlib.reading.records.record import COUNTS, INITIAL, PASS, REINSPECTION, REJECT, REPORT
from specimens.models.base import LONGEST_SIZE_UNIT, SIZE_UNIT_CHOICES, KeptFile, unique

DRAFT = "draft"
# Of records, in their indexes. Pages follow it, and counting needs no sort.
ORDER = ("part", "serial", "source", "run", "id")


class History(models.Model):
    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    name = models.CharField(max_length=160)
    description = models.TextField(blank=True, max_length=5000)
    size_unit = models.CharField(
        max_length=LONGEST_SIZE_UNIT,
        blank=True,
        choices=SIZE_UNIT_CHOICES,
        help_text="Of flaw sizes, where the records have any.",
    )
    # Moves on with every change of its records, rulings or process changes, which outdates its analyses.
    revision = models.PositiveIntegerField(default=0, editable=False)
    # The last revision that could have raised the risk: any but one that only added clean records.
    adverse_revision = models.PositiveIntegerField(default=0, editable=False)
    vocabulary = models.JSONField(default=dict, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name, verbose_name_plural = "production history", "production histories"
        ordering = ["-id"]
        constraints = [
            unique("one_history_a_name", ["program", "name"], "The program has a history of that name.")
        ]

    def __str__(self) -> str:
        return self.name

    def names(self, field: str) -> list[str]:
        return sorted(self.vocabulary.get(field, {}).values())


class Withdrawable(models.Model):
    """Nothing about a history is deleted: a mistake is withdrawn, and stays on record."""

    withdrawn_at = models.DateTimeField(null=True, blank=True, editable=False)
    withdrawn_because = models.TextField(blank=True, editable=False, max_length=2000)

    class Meta:
        abstract = True


class Import(Job, Withdrawable, KeptFile):
    status = models.CharField(max_length=9, choices=[(DRAFT, "Draft"), *Status.choices], default=DRAFT)
    history = models.ForeignKey(History, models.PROTECT, null=True, related_name="imports")
    number = models.PositiveIntegerField(null=True, help_text="Its place among the history's imports.")
    sha256 = models.CharField(max_length=64)
    # The options as they were stated. Once the file is read, `options` also has what the reader worked out.
    answers = models.JSONField(null=True, editable=False)
    saved_as = models.CharField(max_length=120, blank=True, help_text="The mapping that it was saved as.")
    rows = models.PositiveIntegerField(null=True, help_text="Records that it holds.")
    added = models.PositiveIntegerField(null=True, help_text="Those that were not stored already.")
    doubts = models.JSONField(default=list, help_text="What may have been misread.")
    problems = models.JSONField(default=list)

    class Meta:
        verbose_name = "production import"
        ordering = ["-id"]
        constraints = [models.UniqueConstraint(fields=["history", "number"], name="one_import_a_number")]

    def __str__(self) -> str:
        return self.filename


class Piece(models.Model):
    """Part of an import's file, compressed. In the database, a worker on any machine can read it."""

    upload = models.ForeignKey(Import, models.CASCADE, related_name="pieces")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"piece {self.pk}"


def _name() -> "models.CharField[str, str]":
    # Byte order is quick to compare, and is the order in which files are counted too.
    return models.CharField(max_length=160, db_collation="C")


class Record(models.Model):
    # No constraint: it would slow an import, and a history with imports is never deleted.
    history = models.ForeignKey(
        History, models.DO_NOTHING, related_name="records", db_constraint=False, db_index=False
    )
    source = models.PositiveIntegerField(help_text="The number of its import.")
    row = models.PositiveIntegerField()
    # Shared by the records of an import that differ only in their feature. It is quick to group by.
    run = models.PositiveIntegerField()
    part = _name()
    serial = _name()
    feature = _name()
    feature_type = _name()
    material = _name()
    method = _name()
    specification = _name()
    date = models.DateField(null=True)
    stage = models.CharField(
        max_length=12, choices=[(name, name) for name in (INITIAL, REINSPECTION)], db_collation="C"
    )
    outcome = models.CharField(
        max_length=6,
        blank=True,
        choices=[(name, name) for name in (PASS, REPORT, REJECT, COUNTS)],
        db_collation="C",
    )
    inspected = models.IntegerField()
    rejected = models.IntegerField()
    reported = models.IntegerField()
    disposition = _name()
    size = models.FloatField(null=True)

    class Meta:
        verbose_name = "production record"
        indexes = [
            models.Index(fields=["history", *ORDER], name="records_by_unit"),
            models.Index(
                fields=["history", "outcome", *ORDER],
                condition=~models.Q(outcome=PASS),
                name="records_not_passed",
            ),
        ]

    def __str__(self) -> str:
        return case_name(self.part, self.serial, self.feature)

    @property
    def details(self) -> str:
        size = f"size {self.size:g}" if self.size else ""
        return ", ".join(
            filter(None, (self.disposition, size, self.material, self.method, self.specification))
        )


class Decision(Withdrawable):
    history = models.ForeignKey(History, models.PROTECT, related_name="%(class)ss")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    @property
    def program(self) -> Program:
        return self.history.program


class Ruling(Decision):
    part = models.CharField(max_length=160, blank=True)
    serial = models.CharField(max_length=160, blank=True)
    feature = models.CharField(max_length=160, blank=True)
    disposition = models.CharField(max_length=160, blank=True)
    counts = models.BooleanField(help_text="Whether it counts as a rejection.")
    reason = models.TextField(max_length=2000)
    last_source = models.PositiveIntegerField(editable=False, default=0)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.disposition or case_name(self.part, self.serial, self.feature)

    def clean(self) -> None:
        if bool(self.disposition) == bool(self.part or self.serial or self.feature):
            raise ValidationError(
                "A ruling is on one case, by its part, serial and feature, or else on a disposition."
            )


class ProcessChange(Decision):
    date = models.DateField(help_text="The first day of the new process.")
    part = models.CharField(max_length=160, blank=True, help_text="Leave it empty for every part.")
    description = models.TextField("what changed", max_length=2000)

    class Meta:
        ordering = ["-date", "-id"]

    def __str__(self) -> str:
        return f"process change of {self.date}"


class ColumnMapping(models.Model):
    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    name = models.CharField(max_length=120)
    columns = models.JSONField(default=dict, blank=True, help_text="The field that each header holds.")
    outcomes = models.JSONField(
        default=dict, blank=True, help_text="What each of the form's own codes means."
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            unique("one_mapping_a_name", ["program", "name"], "The program has a mapping of that name.")
        ]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        try:
            validate(ProductionOptions, {"columns": self.columns, "outcomes": self.outcomes})
        except ParameterError as error:
            raise ValidationError(error.messages) from error
