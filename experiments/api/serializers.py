"""The bodies of requests and answers about experiments."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounts.api.base import IdField, ProgramField, RecordSerializer
from accounts.api.serializers import username_field
from analyses.api.schema import reference_to
from experiments.models import Experiment, Run
from podlib.methods.roles import ExperimentParameters
from specimens import visible as visible_records
from specimens.api.serializers import StudyIdField


class RunSerializer(RecordSerializer):
    inspector = serializers.CharField(source="inspection.inspector", allow_null=True)
    factors = serializers.DictField(source="inspection.factors", child=serializers.CharField())
    state = serializers.ChoiceField(["waiting", "started", "done", "withdrawn"])
    sites_read = serializers.IntegerField()

    class Meta:
        model = Run
        fields = ["number", "condition", "inspection", "inspector", "factors", "state", "sites_read"]


@extend_schema_field(reference_to(ExperimentParameters))
class _ParametersField(serializers.DictField):
    """The service checks them."""


class ExperimentSerializer(RecordSerializer):
    program = ProgramField()
    specimen_set = IdField(visible_records.specimen_sets)
    procedure = IdField(visible_records.procedures, required=False, allow_null=True)
    study = StudyIdField(help_text="Default: the study of its set, or else a new one.")
    parameters = _ParametersField()
    runs: Any = RunSerializer(many=True, read_only=True)
    created_by = username_field("created_by")

    class Meta:
        model = Experiment
        read_only_fields = ["confounded", "findings"]
        fields = [
            "id",
            "program",
            "name",
            "specimen_set",
            "procedure",
            "study",
            "parameters",
            *read_only_fields,
            "runs",
            "created_by",
            "created_at",
        ]
