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

# The status of an import whose uploader has not yet confirmed how it is read.
DRAFT = "draft"

# The order of a history's records in their indexes. Pages follow it, and counting then needs no sort.
RECORD_ORDER = ("part", "serial", "source", "run", "id")

# The most characters in each kind of text.
NAME_LENGTH = 160
MAPPING_NAME_LENGTH = 120
REASON_LENGTH = 2000

_STAGE_CHOICES = [(stage, stage) for stage in (INITIAL, REINSPECTION)]
_OUTCOME_CHOICES = [(outcome, outcome) for outcome in (PASS, REPORT, REJECT, COUNTS)]
# Byte order is quick to compare, and is the order in which files are counted too.
_BYTE_ORDER = "C"


class History(models.Model):
    """The production inspections from which a descope is counted. Imports add its records."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    name = models.CharField(max_length=NAME_LENGTH)
    description = models.TextField(blank=True, max_length=5000)
    size_unit = models.CharField(
        max_length=LONGEST_SIZE_UNIT,
        blank=True,
        choices=SIZE_UNIT_CHOICES,
        help_text="Of flaw sizes, where the records have any.",
    )
    # It goes up with every change of the records, rulings or process changes, which outdates the analyses.
    revision = models.PositiveIntegerField(default=0, editable=False)
    # The last revision that could have raised the risk: any but one that only added clean records.
    adverse_revision = models.PositiveIntegerField(default=0, editable=False)
    # For each field, such as the part: the spelling of every name, by the name in lower case.
    vocabulary = models.JSONField(default=dict, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = "production history"
        verbose_name_plural = "production histories"
        ordering = ["-id"]
        constraints = [
            unique("one_history_a_name", ["program", "name"], "The program has a history of that name.")
        ]

    def __str__(self) -> str:
        return self.name

    def names(self, field: str) -> list[str]:
        """Returns the names that the records have in a field, such as all the part numbers."""
        spellings = self.vocabulary.get(field, {})
        return sorted(spellings.values())

    def last_import_number(self) -> int:
        """Returns the number of the last import that succeeded, withdrawn or not. It is 0 before any."""
        found = self.imports.aggregate(last=models.Max("number", default=0))
        return int(found["last"])


class Withdrawable(models.Model):
    """Nothing about a history is deleted: a mistake is withdrawn, and stays on record."""

    withdrawn_at = models.DateTimeField(null=True, blank=True, editable=False)
    withdrawn_because = models.TextField(blank=True, editable=False, max_length=REASON_LENGTH)

    class Meta:
        abstract = True


class Import(Job, Withdrawable, KeptFile):
    """A file of records, and the job that loads it. It gets its number when that succeeds."""

    status = models.CharField(max_length=9, choices=[(DRAFT, "Draft"), *Status.choices], default=DRAFT)
    history = models.ForeignKey(History, models.PROTECT, null=True, related_name="imports")
    number = models.PositiveIntegerField(null=True, help_text="Its place among the history's imports.")
    sha256 = models.CharField(max_length=64)
    # The options as they were stated. Once the file is read, `options` also has what the reader worked out.
    answers = models.JSONField(null=True, editable=False)
    saved_as = models.CharField(
        max_length=MAPPING_NAME_LENGTH, blank=True, help_text="The mapping that it was saved as."
    )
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
    """A compressed piece of an import's file. It is in the database, so that any machine can read it."""

    upload = models.ForeignKey(Import, models.CASCADE, related_name="pieces")
    content = models.BinaryField()

    def __str__(self) -> str:
        return f"piece {self.pk}"


def _name_field() -> "models.CharField[str, str]":
    return models.CharField(max_length=NAME_LENGTH, db_collation=_BYTE_ORDER)


class Record(models.Model):
    """One inspection of one feature, or one report with counts. It never changes once it is stored."""

    # A constraint would slow an import, and none is needed: a history with imports is never deleted.
    history = models.ForeignKey(
        History, models.DO_NOTHING, related_name="records", db_constraint=False, db_index=False
    )
    source = models.PositiveIntegerField(help_text="The number of its import.")
    row = models.PositiveIntegerField()
    # The records of an import that differ only in their feature share this number. It is quick to group by.
    run = models.PositiveIntegerField()
    part = _name_field()
    serial = _name_field()
    feature = _name_field()
    feature_type = _name_field()
    material = _name_field()
    method = _name_field()
    specification = _name_field()
    date = models.DateField(null=True)
    stage = models.CharField(max_length=12, choices=_STAGE_CHOICES, db_collation=_BYTE_ORDER)
    # It is empty for a form that was opened and abandoned.
    outcome = models.CharField(max_length=6, blank=True, choices=_OUTCOME_CHOICES, db_collation=_BYTE_ORDER)
    # For a record of one feature, each of these three is 1 or 0.
    inspected = models.IntegerField()
    rejected = models.IntegerField()
    reported = models.IntegerField()
    disposition = _name_field()
    size = models.FloatField(null=True)

    class Meta:
        verbose_name = "production record"
        indexes = [
            models.Index(fields=["history", *RECORD_ORDER], name="records_by_unit"),
            # Nearly all records are passes, so an index of the others is small.
            models.Index(
                fields=["history", "outcome", *RECORD_ORDER],
                condition=~models.Q(outcome=PASS),
                name="records_not_passed",
            ),
        ]

    def __str__(self) -> str:
        return case_name(self.part, self.serial, self.feature)

    @property
    def details(self) -> str:
        """The fields that few records have, as one text for a table."""
        size = f"size {self.size:g}" if self.size else ""
        details = (self.disposition, size, self.material, self.method, self.specification)
        return ", ".join(detail for detail in details if detail)


class Decision(Withdrawable):
    """What an engineer recorded about a history, which changes how it is counted."""

    history = models.ForeignKey(History, models.PROTECT, related_name="%(class)ss")
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True

    @property
    def program(self) -> Program:
        return self.history.program


class Ruling(Decision):
    """A decision that one case, or every case with a disposition, does or does not count as a rejection."""

    part = models.CharField(max_length=NAME_LENGTH, blank=True)
    serial = models.CharField(max_length=NAME_LENGTH, blank=True)
    feature = models.CharField(max_length=NAME_LENGTH, blank=True)
    disposition = models.CharField(max_length=NAME_LENGTH, blank=True)
    counts = models.BooleanField(help_text="Whether it counts as a rejection.")
    reason = models.TextField(max_length=REASON_LENGTH)
    # The number of the history's last import when it was made. It does not clear a later rejection.
    last_source = models.PositiveIntegerField(editable=False, default=0)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        if self.disposition:
            return self.disposition
        return case_name(self.part, self.serial, self.feature)

    def clean(self) -> None:
        is_on_a_case = bool(self.part or self.serial or self.feature)
        is_on_a_disposition = bool(self.disposition)
        if is_on_a_case == is_on_a_disposition:
            raise ValidationError(
                "A ruling is on one case, by its part, serial and feature, or else on a disposition."
            )


class ProcessChange(Decision):
    """A change of the process. Analyses count only what was inspected from its day on."""

    date = models.DateField(help_text="The first day of the new process.")
    part = models.CharField(max_length=NAME_LENGTH, blank=True, help_text="Leave it empty for every part.")
    description = models.TextField("what changed", max_length=REASON_LENGTH)

    class Meta:
        ordering = ["-date", "-id"]

    def __str__(self) -> str:
        return f"process change of {self.date}"


class ColumnMapping(models.Model):
    """What the headers and outcome codes of one of a program's forms mean. Later imports apply it."""

    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    name = models.CharField(max_length=MAPPING_NAME_LENGTH)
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
        """Refuses what the reader would refuse as options."""
        try:
            validate(ProductionOptions, {"columns": self.columns, "outcomes": self.outcomes})
        except ParameterError as error:
            raise ValidationError(error.messages) from error
