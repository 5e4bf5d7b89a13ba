"""Field noise, suspensions and standardization in the API."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import Resource
from analyses import visible as visible_analyses
from analyses.api.serializers import AnalysisSerializer
from monitoring import filters, models, visible
from monitoring.api.serializers import (
    CauseSerializer,
    NoiseBatchSerializer,
    PoolSerializer,
    StandardizationCheckSerializer,
    StandardizationLimitsSerializer,
    SuspensionSerializer,
)
from monitoring.services import field_noise, standardization


class BatchViewSet(Resource[models.NoiseBatch]):
    """Field noise, judged at once against the approved threshold. A verdict of stop suspends it."""

    model = models.NoiseBatch
    serializer_class = NoiseBatchSerializer
    filterset_class = filters.BatchFilter

    def visible(self) -> QuerySet[models.NoiseBatch]:
        return visible.batches(self.actor)

    def create(self, request: Request) -> Response:
        batch = field_noise.post(self.actor, models.NoiseBatch(**self.validated()))
        return self.show(batch, status.HTTP_201_CREATED)

    @extend_schema(request=PoolSerializer, responses={202: AnalysisSerializer})
    @action(["POST"], detail=False)
    def pool(self, request: Request) -> Response:
        """Analyse a procedure's batches together, for an addendum that lowers its threshold."""
        started = field_noise.pool(self.actor, **self.validated(PoolSerializer))
        analysis = visible_analyses.analyses(self.actor).get(pk=started.pk)
        return Response(AnalysisSerializer(analysis).data, status.HTTP_202_ACCEPTED)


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
        ended = field_noise.restore(self.actor, self.get_object(), **self.validated(CauseSerializer))
        return self.show(ended)


class LimitsViewSet(Resource[models.StandardizationLimits]):
    """A procedure's limits for standardization. Posting again replaces them."""

    model = models.StandardizationLimits
    serializer_class = StandardizationLimitsSerializer
    filterset_class = filters.OfProcedureFilter

    def visible(self) -> QuerySet[models.StandardizationLimits]:
        return visible.limits(self.actor)

    def create(self, request: Request) -> Response:
        values = self.validated()
        procedure = values.pop("procedure")
        limits = standardization.set_limits(self.actor, procedure, values)
        return self.show(limits, status.HTTP_201_CREATED)


class CheckViewSet(Resource[models.StandardizationCheck]):
    """Standardization checks, judged at once."""

    model = models.StandardizationCheck
    serializer_class = StandardizationCheckSerializer
    filterset_class = filters.CheckFilter

    def visible(self) -> QuerySet[models.StandardizationCheck]:
        return visible.checks(self.actor)

    def create(self, request: Request) -> Response:
        check = standardization.post(self.actor, models.StandardizationCheck(**self.validated()))
        return self.show(check, status.HTTP_201_CREATED)
