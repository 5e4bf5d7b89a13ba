"""Experiments in the API."""

from django.db.models import QuerySet
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import Resource
from experiments import services, visible
from experiments.api.serializers import ExperimentSerializer
from experiments.filters import ExperimentFilter
from experiments.models import Experiment


class ExperimentViewSet(Resource[Experiment]):
    """Test matrices. Each run is an inspection, which takes its readings."""

    model = Experiment
    serializer_class = ExperimentSerializer
    filterset_class = ExperimentFilter

    def visible(self) -> QuerySet[Experiment]:
        return visible.experiments(self.actor)

    def create(self, request: Request) -> Response:
        values = self.validated()
        study_id = values.pop("study_id", None)
        made = services.create(self.actor, Experiment(**values), values["parameters"], study_id)
        with_progress = self.visible().get(pk=made.pk)
        return self.show(with_progress, status.HTTP_201_CREATED)

    def destroy(self, request: Request, pk: str) -> Response:
        services.delete(self.actor, self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)
