"""The bodies of requests and answers about analyses. schema.py adds what depends on the method."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounts.api.base import IdField, ProgramField, RecordSerializer, StrictSerializer
from accounts.api.serializers import username_field
from analyses.models import Analysis
from podlib.methods import all_methods
from podlib.methods.method import AnyMethod
from podlib.reading.readings.building import MAX_INSPECTIONS
from podlib.reports.description import Severity
from production import visible as visible_production
from specimens import visible
from specimens.api.serializers import StudyIdField


class FindingSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    severity = serializers.ChoiceField([severity.value for severity in Severity])
    message = serializers.CharField()


# These pass JSON on as it is stored: going through it would double the time of a list.
@extend_schema_field({"type": "object"})
class _StoredObject(serializers.JSONField):
    pass


@extend_schema_field(FindingSerializer(many=True))
class _StoredFindings(serializers.JSONField):
    pass


class AnalysisSerializer(RecordSerializer):
    program = ProgramField()
    parameters = serializers.DictField()
    inspections = serializers.SerializerMethodField()
    study = StudyIdField(help_text="The study that holds it.")
    outdated = serializers.BooleanField(help_text="Whether its data has changed since.")
    flagged = serializers.BooleanField(help_text="Whether its data may have been misread. See `rereadings/`.")
    results = _StoredObject(allow_null=True)
    findings = _StoredFindings()
    versions = _StoredObject(allow_null=True)
    rules = serializers.IntegerField(
        help_text="The version of the rules that judged it, or that will once it has run."
    )
    digest = serializers.SerializerMethodField()
    created_by = username_field("created_by")

    class Meta:
        model = Analysis
        fields = [
            "id",
            "program",
            "name",
            "method",
            "parameters",
            "inspections",
            "history",
            "study",
            "status",
            "progress",
            "step",
            "error",
            "outdated",
            "conclusion",
            "results",
            "findings",
            "versions",
            "rules",
            "digest",
            "repeat_of",
            "flagged",
            "created_by",
            "created_at",
            "started_at",
            "finished_at",
        ]

    def get_inspections(self, analysis: Analysis) -> list[int]:
        return [source.inspection_id for source in analysis.sources.all()]

    def get_digest(self, analysis: Analysis) -> str | None:
        return analysis.digest or None


class RepeatSerializer(StrictSerializer):
    name = serializers.CharField(max_length=200, default="", allow_blank=True)
    parameters = serializers.DictField(
        default=dict, help_text="Only those to change. The method checks them."
    )


class FollowUpSerializer(RepeatSerializer):
    method = serializers.ChoiceField([name for name, method in all_methods().items() if method.is_follow_up])


class OrderSerializer(StrictSerializer):
    name = serializers.CharField(max_length=160, help_text="Of the new specimen set.")


class NewAnalysisSerializer(RepeatSerializer):
    program = ProgramField()
    method = serializers.ChoiceField(
        list(all_methods()),
        error_messages={
            "invalid_choice": f"There is no such method. Choose from: {', '.join(all_methods())}."
        },
    )
    inspections = serializers.ListField(
        child=IdField(visible.inspections), default=list, max_length=MAX_INSPECTIONS
    )
    history = IdField(
        visible_production.histories,
        default=None,
        allow_null=True,
        help_text="For a method that works on production records.",
    )
    study = StudyIdField()


class MethodSerializer(serializers.Serializer[Any]):
    name = serializers.CharField()
    title = serializers.CharField()
    summary = serializers.CharField()
    source = serializers.ChoiceField(["readings", "production"], help_text="What it works on.")  # type: ignore[assignment]
    takes_data = serializers.BooleanField(help_text="Or it runs from its parameters alone.")
    parameters = serializers.SerializerMethodField(help_text="A JSON Schema.")
    results = serializers.SerializerMethodField(help_text="A JSON Schema.")

    def get_parameters(self, method: AnyMethod) -> dict[str, Any]:
        return dict(method.parameters.model_json_schema())

    def get_results(self, method: AnyMethod) -> dict[str, Any]:
        return dict(method.results.model_json_schema())
