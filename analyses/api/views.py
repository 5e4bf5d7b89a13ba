"""Analyses and methods in the API."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from accounts.api.base import Resource
from analyses import visible
from analyses.api import serializers
from analyses.api.renderers import QuickListRenderer
from analyses.filters import AnalysisFilter
from analyses.models import Analysis
from analyses.services import adopting, starting
from background.services import cancel_job
from podlib.methods import all_methods
from specimens.api.serializers import SpecimenSetSerializer
from specimens.visible import counted_sets


class AnalysisViewSet(Resource[Analysis]):
    """Runs of a method on stored inspections. Start one, then poll it until its status is final."""

    model = Analysis
    serializer_class = serializers.AnalysisSerializer
    filterset_class = AnalysisFilter
    renderer_classes = [QuickListRenderer]

    def visible(self) -> QuerySet[Analysis]:
        return visible.analyses(self.actor).prefetch_related("sources")

    def _show_afresh(self, analysis: Analysis, status_code: int) -> Response:
        """Only a record that comes from `visible` says whether it is outdated or flagged."""
        return self.show(self.visible().get(pk=analysis.pk), status_code)

    @extend_schema(request=serializers.NewAnalysisSerializer, responses={202: serializer_class})
    def create(self, request: Request) -> Response:
        values = self.validated(serializers.NewAnalysisSerializer)
        started = starting.submit(self.actor, **values)
        return self._show_afresh(started, status.HTTP_202_ACCEPTED)

    @extend_schema(request=serializers.RepeatSerializer, responses={202: serializer_class})
    @action(["POST"], detail=True)
    def repeat(self, request: Request, pk: str) -> Response:
        """Start a new analysis of the same inspections as they are now, with some parameters changed."""
        earlier = self.get_object()
        values = self.validated(serializers.RepeatSerializer)
        started = starting.repeat(self.actor, earlier, **values)
        return self._show_afresh(started, status.HTTP_202_ACCEPTED)

    @extend_schema(request=serializers.FollowUpSerializer, responses={202: serializer_class})
    @action(["POST"], detail=True, url_path="follow-up")
    def follow_up(self, request: Request, pk: str) -> Response:
        """Start a simulation or a comparison from this result. Parameters that are given replace its own."""
        earlier = self.get_object()
        values = self.validated(serializers.FollowUpSerializer)
        started = starting.follow_up(self.actor, earlier, **values)
        return self._show_afresh(started, status.HTTP_202_ACCEPTED)

    @extend_schema(request=serializers.OrderSerializer, responses={201: SpecimenSetSerializer})
    @action(["POST"], detail=True, url_path="specimen-set")
    def specimen_set(self, request: Request, pk: str) -> Response:
        """Make a specimen set of a plan's flaws and unflawed sites."""
        plan = self.get_object()
        values = self.validated(serializers.OrderSerializer)
        made = adopting.order_specimens(self.actor, plan, **values)
        with_counts = counted_sets(self.actor).get(pk=made.pk)
        return Response(SpecimenSetSerializer(with_counts).data, status.HTTP_201_CREATED)

    @extend_schema(request=None)
    @action(["POST"], detail=True)
    def cancel(self, request: Request, pk: str) -> Response:
        """Stop an analysis that is queued or running."""
        analysis = self.get_object()
        cancel_job(self.actor, analysis)
        return self._show_afresh(analysis, status.HTTP_200_OK)

    @extend_schema(responses=dict)
    @action(["GET"], detail=True)
    def inputs(self, request: Request, pk: str) -> Response:
        """The frozen copy of the data that was analysed."""
        return Response(self.get_object().inputs)


class MethodViewSet(ListModelMixin, GenericViewSet[Any]):
    """The methods, with their parameters and results."""

    serializer_class = serializers.MethodSerializer
    filter_backends = []

    def get_queryset(self) -> Any:
        return list(all_methods().values())
