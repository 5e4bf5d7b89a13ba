"""The API's specimen sets, specimens, sites, inspectors, procedures and thresholds."""

from typing import Any

from django.db.models import QuerySet
from rest_framework import status
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import Resource
from accounts.rules.access import Permission
from specimens import filters, models, visible
from specimens.api import serializers
from specimens.services import records


class EditableResource(Resource[Any]):
    def create(self, request: Request) -> Response:
        values = self.validated()
        values.pop("reason", None)  # only a change needs one
        study_id = values.pop("study_id", None)
        record: Any = self.model(**values)
        created = records.create(self.actor, record, study_id=study_id)
        # Loaded again, so that it has the counts that `visible` adds.
        return self.show(self.visible().get(pk=created.pk), status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        record = self.get_object()
        self.actor.require(Permission.EDIT, record.owner)
        values = self.validated(record=record)
        reason = values.pop("reason", "")
        serializers.keep_in_its_study(record, values)
        records.update(self.actor, record, values, reason)
        return self.show(self.visible().get(pk=pk))

    def destroy(self, request: Request, pk: str) -> Response:
        records.delete(self.actor, self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)


class SpecimenSetViewSet(EditableResource):
    """Sets of specimens with known flaws."""

    model = models.SpecimenSet
    serializer_class = serializers.SpecimenSetSerializer
    filterset_class = filters.SpecimenSetFilter

    def visible(self) -> QuerySet[models.SpecimenSet]:
        return visible.counted_sets(self.actor).prefetch_related("studies")


class SpecimenViewSet(EditableResource):
    """The pieces of a specimen set."""

    model = models.Specimen
    serializer_class = serializers.SpecimenSerializer
    filterset_class = filters.SpecimenFilter

    def visible(self) -> QuerySet[models.Specimen]:
        return visible.specimens(self.actor)


class SiteViewSet(EditableResource):
    """Flawed and unflawed sites, with sizes in their set's unit."""

    model = models.Site
    serializer_class = serializers.SiteSerializer
    filterset_class = filters.SiteFilter

    def visible(self) -> QuerySet[models.Site]:
        return visible.sites(self.actor)


class InspectorViewSet(EditableResource):
    """Inspectors and their certifications."""

    model = models.Inspector
    serializer_class = serializers.InspectorSerializer
    filterset_class = filters.InspectorFilter

    def visible(self) -> QuerySet[models.Inspector]:
        return visible.inspectors(self.actor)


class ProcedureViewSet(EditableResource):
    """Inspection procedures, one record for each revision."""

    model = models.Procedure
    serializer_class = serializers.ProcedureSerializer
    filterset_class = filters.ProcedureFilter

    def visible(self) -> QuerySet[models.Procedure]:
        return visible.procedures(self.actor)


class ThresholdViewSet(Resource[models.Threshold]):
    """Decision thresholds. A new one supersedes the procedure's last, which stays as history."""

    model = models.Threshold
    serializer_class = serializers.ThresholdSerializer
    filterset_class = filters.ThresholdFilter

    def visible(self) -> QuerySet[models.Threshold]:
        return visible.thresholds(self.actor)

    def create(self, request: Request) -> Response:
        threshold = records.set_threshold(self.actor, **self.validated())
        return self.show(threshold, status.HTTP_201_CREATED)
