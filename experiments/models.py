"""A designed experiment, and the inspection that each of its runs is."""

from typing import TYPE_CHECKING

from django.db import models

from accounts.models import Program, User
from specimens.models import Inspection, Procedure, SpecimenSet

if TYPE_CHECKING:
    from podlib.methods.roles import ExperimentParameters


class Experiment(models.Model):
    program = models.ForeignKey(Program, models.PROTECT, related_name="+")
    name = models.CharField(max_length=160)
    specimen_set = models.ForeignKey(SpecimenSet, models.PROTECT, related_name="experiments")
    procedure = models.ForeignKey(
        Procedure, models.PROTECT, null=True, blank=True, related_name="experiments"
    )
    parameters = models.JSONField(help_text="Those of the method `matrix`.")
    confounded = models.JSONField(default=list, blank=True, help_text="Effects that cannot be told apart.")
    findings = models.JSONField(default=list, blank=True)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name

    @property
    def typed_parameters(self) -> "ExperimentParameters":
        # Imported late, so that a process which only loads the models does not wait for the methods.
        from podlib.methods.roles import ExperimentParameters

        return ExperimentParameters.model_validate(self.parameters)


class Run(models.Model):
    experiment = models.ForeignKey(Experiment, models.CASCADE, related_name="runs", db_index=False)
    number = models.PositiveSmallIntegerField()
    condition = models.PositiveBigIntegerField()
    inspection = models.OneToOneField(Inspection, models.PROTECT, related_name="run")

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["experiment", "number"], name="one_run_a_number")]

    def __str__(self) -> str:
        return f"run {self.number}"

    @property
    def state(self) -> str:
        """Only a run that comes from `visible` has it, because that counts the readings."""
        sites_read = vars(self)["sites_read"]
        sites = vars(self)["sites"]
        if self.inspection.withdrawn:
            return "withdrawn"
        if not sites_read:
            return "waiting"
        if sites_read < sites:
            return "started"
        return "done"
