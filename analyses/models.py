"""Stored runs, and signs of life from the processes that compute them."""

import datetime as dt
from typing import Any

from django.db import models
from django.db.models.functions import Now

from accounts.rules.access import ConflictError
from analyses.quick_json import Decoder
from background.models import SILENCE, UNFINISHED, Job
from podlib.methods import method_named
from podlib.methods.data import Data
from podlib.methods.method import AnyMethod
from podlib.methods.parameters import Parameters
from podlib.methods.provenance import digest_of
from podlib.methods.results import Results
from podlib.methods.rules import CURRENT_RULES, rules_in
from production.models import History
from specimens.models import Inspection


class Analysis(Job):
    """A record that never changes once it has finished."""

    name = models.CharField(max_length=200)
    method = models.CharField(max_length=40)
    parameters = models.JSONField()
    inputs = models.JSONField()
    inspections: "models.ManyToManyField[Inspection, Source]" = models.ManyToManyField(
        Inspection, through="Source", related_name="analyses"
    )
    repeat_of = models.ForeignKey("self", models.PROTECT, null=True, related_name="repeats")
    history = models.ForeignKey(History, models.PROTECT, null=True, related_name="analyses")
    history_revision = models.PositiveIntegerField(null=True)

    # The worker fills in the rest.
    verdict = models.CharField(max_length=20, blank=True)
    conclusion = models.TextField(blank=True)
    results = models.JSONField(null=True, decoder=Decoder)
    findings = models.JSONField(default=list)
    report = models.JSONField(null=True, decoder=Decoder)
    versions = models.JSONField(null=True)
    digest = models.CharField(max_length=64, blank=True)

    class Meta:
        verbose_name_plural = "analyses"
        ordering = ["-id"]
        indexes = [
            models.Index(fields=["program", "-id"]),
            models.Index(fields=["touched_at"], condition=models.Q(status__in=UNFINISHED), name="unfinished"),
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def definition(self) -> AnyMethod:
        """What its method declares."""
        return method_named(self.method)

    @property
    def method_title(self) -> str:
        return self.definition.title

    @property
    def frozen_data(self) -> Data:
        return self.definition.data_from(self.inputs)

    @property
    def rules(self) -> int:
        """The version of the rules that judged it. Today's will judge one that has not finished."""
        if self.versions is None:
            return CURRENT_RULES
        return rules_in(self.versions)

    @property
    def typed_parameters(self) -> Parameters:
        parameters: Parameters = self.definition.parameters_from(self.parameters, self.rules)
        return parameters

    @property
    def typed_results(self) -> Results:
        """Only an analysis that succeeded has them."""
        if self.results is None:
            raise ConflictError(f"Analysis {self.pk} has no results: its status is {self.status}.")
        results: Results = self.definition.results_from(self.results)
        return results

    @property
    def can_be_repeated(self) -> bool:
        """Pooled field noise needs data but comes from no inspections. It is pooled anew instead."""
        return not self.definition.needs_data or self.sources.exists()

    def compute_digest(self) -> str:
        sealed_fields = ("method", "inputs", "parameters", "results", "findings", "versions")
        record: dict[str, Any] = {name: getattr(self, name) for name in sealed_fields}
        return digest_of(**record)


class Source(models.Model):
    """An inspection as an analysis found it. The analysis is outdated once the revision has moved on."""

    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="sources", db_index=False)
    inspection = models.ForeignKey(Inspection, models.PROTECT, related_name="+")
    revision = models.PositiveIntegerField()

    class Meta:
        # A refused deletion names what is in the way, and to the user that is the analysis.
        verbose_name = "analysis"
        verbose_name_plural = "analyses"
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(fields=["analysis", "inspection"], name="one_use_an_inspection")
        ]

    def __str__(self) -> str:
        return f"{self.inspection}, revision {self.revision}"

    @classmethod
    def changed(cls) -> "models.QuerySet[Source]":
        return cls.objects.exclude(revision=models.F("inspection__revision"))


class LogOfDecibels(models.Model):
    """Flags an analysis that treated signals in dB like any others, by the first release's defaults."""

    analysis = models.OneToOneField(Analysis, models.CASCADE, related_name="log_of_decibels")

    def __str__(self) -> str:
        return f"flag on analysis {self.analysis_id}"


class Piece(models.Model):
    """Part of a long simulation. It exists only while that runs."""

    analysis = models.ForeignKey(Analysis, models.CASCADE, related_name="pieces", db_index=False)
    number = models.PositiveIntegerField()
    result = models.JSONField(null=True)
    touched_at = models.DateTimeField(null=True)  # by the worker that has it
    attempts = models.PositiveSmallIntegerField(default=0)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["analysis", "number"], name="one_piece_a_number")]

    def __str__(self) -> str:
        return f"piece {self.number}"


class Heartbeat(models.Model):
    """The last sign of life from a worker or a scheduler."""

    role = models.CharField(max_length=20)
    host = models.CharField(max_length=255)
    pid = models.BigIntegerField()
    processes = models.PositiveIntegerField(db_default=1)  # how many jobs it can run at once
    started_at = models.DateTimeField(db_default=Now())
    seen_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["host", "pid"], name="one_heartbeat_a_process")]

    def __str__(self) -> str:
        return f"{self.role} {self.pid} on {self.host}"

    @classmethod
    def alive(cls, role: str) -> "models.QuerySet[Heartbeat]":
        return cls.objects.filter(role=role, seen_at__gt=Now() - SILENCE)

    @classmethod
    def all_started_within(cls, role: str, period: dt.timedelta) -> bool:
        """False where none is alive."""
        alive = cls.alive(role)
        return alive.exists() and not alive.filter(started_at__lt=Now() - period).exists()
