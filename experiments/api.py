from typing import Any

from django.db.models import QuerySet
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import IdField, ProgramField, RecordSerializer, Resource
from accounts.api.serializers import username_field
from experiments import services, visible
from experiments.filters import ExperimentFilter
from experiments.models import Experiment, Run
from specimens import visible as visible_records


class RunSerializer(RecordSerializer):
    inspector = serializers.CharField(source="inspection.inspector", allow_null=True)
    factors = serializers.DictField(source="inspection.factors", child=serializers.CharField())
    state = serializers.ChoiceField(["waiting", "started", "done", "withdrawn"])
    sites_read = serializers.IntegerField()

    class Meta:
        model = Run
        fields = ["number", "condition", "inspection", "inspector", "factors", "state", "sites_read"]


class ExperimentSerializer(RecordSerializer):
    program = ProgramField()
    specimen_set = IdField(visible_records.specimen_sets)
    procedure = IdField(visible_records.procedures, required=False, allow_null=True)
    parameters = serializers.DictField(help_text="Those of the method `matrix`.")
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
            "parameters",
            *read_only_fields,
            "runs",
            "created_by",
            "created_at",
        ]


class ExperimentViewSet(Resource[Experiment]):
    """Test matrices. Each run is an inspection, which takes its readings."""

    model = Experiment
    serializer_class = ExperimentSerializer
    filterset_class = ExperimentFilter

    def visible(self) -> QuerySet[Experiment]:
        return visible.experiments(self.actor)

    def create(self, request: Request) -> Response:
        values = self.validated()
        return self.show(
            self.visible().get(pk=services.create(self.actor, Experiment(**values), values["parameters"]).pk),
            201,
        )

    def destroy(self, request: Request, pk: str) -> Response:
        services.delete(self.actor, self.get_object())
        return Response(status=204)
