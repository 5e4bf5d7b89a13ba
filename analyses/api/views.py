from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from accounts.api.base import Resource
from analyses import services, visible
from analyses.api import serializers
from analyses.filters import AnalysisFilter
from analyses.models import Analysis
from analyses.quick_json import Renderer
from background.services import cancel_job
from podlib.methods import all_methods
from specimens.api.serializers import SpecimenSetSerializer
from specimens.visible import counted_sets


class AnalysisViewSet(Resource[Analysis]):
    """Runs of a method on stored inspections. Start one, then poll it until its status is final."""

    model = Analysis
    serializer_class = serializers.AnalysisSerializer
    filterset_class = AnalysisFilter
    renderer_classes = [Renderer]

    def visible(self) -> QuerySet[Analysis]:
        return visible.analyses(self.actor).prefetch_related("sources")

    def _current(self, analysis: Analysis, status: int) -> Response:
        return self.show(self.visible().get(pk=analysis.pk), status)

    @extend_schema(request=serializers.NewAnalysisSerializer, responses={202: serializer_class})
    def create(self, request: Request) -> Response:
        return self._current(
            services.submit(self.actor, **self.validated(serializers.NewAnalysisSerializer)), 202
        )

    @extend_schema(request=serializers.RepeatSerializer, responses={202: serializer_class})
    @action(["POST"], detail=True)
    def repeat(self, request: Request, pk: str) -> Response:
        """Start a new analysis of the same inspections as they are now, with some parameters changed."""
        analysis = self.get_object()
        return self._current(
            services.repeat(self.actor, analysis, **self.validated(serializers.RepeatSerializer)), 202
        )

    @extend_schema(request=serializers.FollowUpSerializer, responses={202: serializer_class})
    @action(["POST"], detail=True, url_path="follow-up")
    def follow_up(self, request: Request, pk: str) -> Response:
        """Start a simulation or a comparison from this result. Parameters that are given replace its own."""
        return self._current(
            services.follow_up(
                self.actor, self.get_object(), **self.validated(serializers.FollowUpSerializer)
            ),
            202,
        )

    @extend_schema(request=serializers.OrderSerializer, responses={201: SpecimenSetSerializer})
    @action(["POST"], detail=True, url_path="specimen-set")
    def specimen_set(self, request: Request, pk: str) -> Response:
        """Make a specimen set of a plan's flaws and unflawed sites."""
        made = services.order_specimens(
            self.actor, self.get_object(), **self.validated(serializers.OrderSerializer)
        )
        return Response(SpecimenSetSerializer(counted_sets(self.actor).get(pk=made.pk)).data, 201)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop an analysis that is queued or running."""
        analysis = self.get_object()
        cancel_job(self.actor, analysis)
        return self._current(analysis, 200)

    @extend_schema(responses=dict)
    @action(["GET"], detail=True)
    def inputs(self, request: Request, pk: str) -> Response:
        """The frozen copy of the data that was analysed."""
        return Response(self.get_object().inputs)


class MethodViewSet(ListModelMixin, GenericViewSet[Any]):
    """The methods, with their parameters."""

    serializer_class = serializers.MethodSerializer
    filter_backends = []

    def get_queryset(self) -> Any:
        return list(all_methods().values())
