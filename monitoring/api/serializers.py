"""The bodies of requests and answers about monitoring."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers
from rest_framework.exceptions import NotFound

from accounts.api.base import IdField, NumberField, RecordSerializer, StrictSerializer
from accounts.api.serializers import username_field
from analyses.api.schema import reference_to
from monitoring import models
from monitoring.services import field_noise, standardization
from podlib.methods.roles import FieldNoiseResults
from specimens import visible as visible_records
from specimens.models import Inspector


@extend_schema_field(
    {"type": ["number", "string"], "description": 'A number, or a censored one such as "<1".'}
)
class _SignalField(serializers.CharField):
    def to_representation(self, value: str) -> Any:
        is_censored = value.startswith(("<", ">"))
        return value if is_censored else float(value)


def _one_for_each_reference() -> serializers.ListField:
    return serializers.ListField(
        child=NumberField(), min_length=models.REFERENCE_FLAWS, max_length=models.REFERENCE_FLAWS
    )


@extend_schema_field(reference_to(FieldNoiseResults))
class _NoiseResultsField(serializers.JSONField):
    """Passes the results on as they are stored."""


# What a batch of noise and a standardization check have in common.
class _PostedSerializer(RecordSerializer):
    procedure = IdField(visible_records.procedures)
    inspector = serializers.CharField(
        max_length=80, required=False, allow_null=True, help_text="The inspector's code."
    )
    created_by = username_field("created_by")

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        code = values.get("inspector")
        if not code:
            return values
        inspector = Inspector.objects.filter(program=values["procedure"].program, code=code).first()
        if inspector is None:
            raise NotFound(f"The program has no inspector with the code {code!r}.")
        return {**values, "inspector": inspector}


_POSTED = ("id", "procedure", "inspector", "label", "created_by", "created_at")


class NoiseBatchSerializer(_PostedSerializer):
    signals = serializers.ListField(child=_SignalField(max_length=40), max_length=field_noise.MOST_SIGNALS)
    results = _NoiseResultsField(read_only=True)
    suspended = serializers.BooleanField(
        source="procedure.suspended", read_only=True, help_text="Whether the threshold is suspended now."
    )

    class Meta:
        model = models.NoiseBatch
        read_only_fields = ["verdict", "conclusion", "results", "findings", "parameters"]
        fields = [*_POSTED, "suspended", *read_only_fields, "signals"]


class PoolSerializer(StrictSerializer):
    procedure = IdField(visible_records.procedures)


class SuspensionSerializer(RecordSerializer):
    ended_by = serializers.CharField(source="ended_by.username", read_only=True, allow_null=True)

    class Meta:
        model = models.Suspension
        fields = ["id", "procedure", "batch", "created_at", "cause", "passing_batch", "ended_by", "ended_at"]


class CauseSerializer(StrictSerializer):
    cause = serializers.CharField(max_length=5000)


class StandardizationLimitsSerializer(RecordSerializer):
    procedure = IdField(visible_records.procedures)
    references = _one_for_each_reference()

    class Meta:
        model = models.StandardizationLimits
        fields = ["id", "procedure", *standardization.LIMITS]


class StandardizationCheckSerializer(_PostedSerializer):
    responses = _one_for_each_reference()

    class Meta:
        model = models.StandardizationCheck
        read_only_fields = ["passed", "failures", "signal_to_noise", "limits"]
        fields = [*_POSTED, "responses", "gain_db", "noise", *read_only_fields]
