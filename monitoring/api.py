from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import IdField, NumberField, RecordSerializer, Resource, StrictSerializer
from accounts.api.serializers import username_field
from analyses import visible as visible_analyses
from analyses.api.serializers import AnalysisSerializer
from monitoring import filters, models, visible
from monitoring.services import field_noise, standardization
from specimens import visible as visible_records
from specimens.models import Inspector


@extend_schema_field(
    {"type": ["number", "string"], "description": 'A number, or a censored one such as "<1".'}
)
class _SignalField(serializers.CharField):
    def to_representation(self, value: str) -> Any:
        return value if value[0] in "<>" else float(value)


def _three() -> serializers.ListField:
    return serializers.ListField(child=NumberField(), min_length=3, max_length=3)


class _PostedSerializer(RecordSerializer):
    procedure = IdField(visible_records.procedures)
    inspector = serializers.CharField(
        max_length=80, required=False, allow_null=True, help_text="The inspector's code."
    )
    created_by = username_field("created_by")

    def validate(self, values: dict[str, Any]) -> dict[str, Any]:
        if code := values.get("inspector"):
            values["inspector"] = Inspector.objects.filter(
                program=values["procedure"].program, code=code
            ).first()
            if values["inspector"] is None:
                raise NotFound(f"The program has no inspector with the code {code!r}.")
        return values


_POSTED = ("id", "procedure", "inspector", "label", "created_by", "created_at")


class NoiseBatchSerializer(_PostedSerializer):
    signals = serializers.ListField(child=_SignalField(max_length=40), max_length=field_noise.MOST_SIGNALS)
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
    references = _three()

    class Meta:
        model = models.StandardizationLimits
        fields = ["id", "procedure", *standardization.LIMITS]


class StandardizationCheckSerializer(_PostedSerializer):
    responses = _three()

    class Meta:
        model = models.StandardizationCheck
        read_only_fields = ["passed", "failures", "signal_to_noise", "limits"]
        fields = [*_POSTED, "responses", "gain_db", "noise", *read_only_fields]


class BatchViewSet(Resource[models.NoiseBatch]):
    """Field noise, judged at once against the approved threshold. A verdict of stop suspends it."""

    model = models.NoiseBatch
    serializer_class = NoiseBatchSerializer
    filterset_class = filters.BatchFilter

    def visible(self) -> QuerySet[models.NoiseBatch]:
        return visible.batches(self.actor)

    def create(self, request: Request) -> Response:
        return self.show(field_noise.post(self.actor, models.NoiseBatch(**self.validated())), 201)

    @extend_schema(request=PoolSerializer, responses={202: AnalysisSerializer})
    @action(["POST"], detail=False)
    def pool(self, request: Request) -> Response:
        """Analyse a procedure's batches together, for an addendum that lowers its threshold."""
        started = field_noise.pool(self.actor, **self.validated(PoolSerializer))
        return Response(
            AnalysisSerializer(visible_analyses.analyses(self.actor).get(pk=started.pk)).data, 202
        )


class SuspensionViewSet(Resource[models.Suspension]):
    """Times at which field noise stopped a procedure."""

    model = models.Suspension
    serializer_class = SuspensionSerializer
    filterset_class = filters.SuspensionFilter

    def visible(self) -> QuerySet[models.Suspension]:
        return visible.suspensions(self.actor)

    @extend_schema(request=CauseSerializer)
    @action(["POST"], detail=True)
    def end(self, request: Request, pk: str) -> Response:
        """Record the cause, which restores the threshold. The procedure's last batch must pass."""
        return self.show(
            field_noise.restore(self.actor, self.get_object(), **self.validated(CauseSerializer))
        )


class LimitsViewSet(Resource[models.StandardizationLimits]):
    """A procedure's limits for standardization. Posting again replaces them."""

    model = models.StandardizationLimits
    serializer_class = StandardizationLimitsSerializer
    filterset_class = filters.OfProcedureFilter

    def visible(self) -> QuerySet[models.StandardizationLimits]:
        return visible.limits(self.actor)

    def create(self, request: Request) -> Response:
        values = self.validated()
        return self.show(standardization.set_limits(self.actor, values.pop("procedure"), values), 201)


class CheckViewSet(Resource[models.StandardizationCheck]):
    """Standardization checks, judged at once."""

    model = models.StandardizationCheck
    serializer_class = StandardizationCheckSerializer
    filterset_class = filters.CheckFilter

    def visible(self) -> QuerySet[models.StandardizationCheck]:
        return visible.checks(self.actor)

    def create(self, request: Request) -> Response:
        return self.show(
            standardization.post(self.actor, models.StandardizationCheck(**self.validated())), 201
        )
