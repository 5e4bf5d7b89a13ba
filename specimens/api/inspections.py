"""The API's inspections, readings and corrections."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import Resource
from podlib.reading.table import Outcome
from specimens import filters, models, visible
from specimens.api import serializers
from specimens.api.records import EditableResource
from specimens.services.readings import Entry, open_sheet, record_readings


class InspectionViewSet(EditableResource):
    """Passes over a specimen set. An inspector sees only their own."""

    model = models.Inspection
    serializer_class = serializers.InspectionSerializer
    filterset_class = filters.InspectionFilter

    def visible(self) -> QuerySet[models.Inspection]:
        return visible.inspections(self.actor)

    @extend_schema(responses=serializers.SheetSiteSerializer(many=True), filters=False)
    @action(["GET"], detail=True)
    def sheet(self, request: Request, pk: str) -> Response:
        """The sites to be read, in a random order and without their flaws.

        For an inspector, the sheet of an earlier run is empty while they have a retest to do.
        """
        inspection = self.get_object()
        open_sheet(inspection)
        page = self.paginate_queryset(visible.sheet_sites(self.actor, inspection))
        return self.get_paginated_response(serializers.SheetSiteSerializer(page, many=True).data)

    @extend_schema(
        request=serializers.EntriesSerializer,
        responses=serializers.ReadingSerializer(many=True),
        filters=False,
    )
    @action(["POST"], detail=True, pagination_class=None)
    def readings(self, request: Request, pk: str) -> Response:
        """Record readings, and correct those that differ from what is stored: all or none."""
        inspection = self.get_object()
        values = self.validated(serializers.EntriesSerializer)
        entries = [Entry(**entry) for entry in values["readings"]]
        readings = record_readings(self.actor, inspection, entries, values["reason"])
        return Response(serializers.ReadingSerializer(readings, many=True).data)


class ReadingViewSet(Resource[models.Reading]):
    """What an inspection found at each site."""

    model = models.Reading
    serializer_class = serializers.ReadingSerializer
    filterset_class = filters.ReadingFilter

    def visible(self) -> QuerySet[models.Reading]:
        return visible.readings(self.actor)

    @extend_schema(request=serializers.CorrectedValueSerializer)
    @action(["POST"], detail=True)
    def correct(self, request: Request, pk: str) -> Response:
        """Replace the value, the gain or both. What they were is kept as a correction."""
        reading = self.get_object()
        values = self.validated(serializers.CorrectedValueSerializer)
        outcome = values["outcome"]
        signal = values.get("signal")

        # The outcome defaults to "signal". Sent with a gain and no signal, it leaves the value as it is.
        changes_only_gain = "gain_db" in values and "signal" not in values and outcome is Outcome.SIGNAL
        if changes_only_gain:
            outcome = Outcome(reading.outcome)
            signal = reading.signal

        entry = Entry(
            site_id=reading.site_id,
            outcome=outcome,
            signal=signal,
            gain_db=values.get("gain_db", reading.gain_db),
            seen_revision=values.get("seen_revision"),
        )
        [corrected] = record_readings(self.actor, reading.inspection, [entry], values["reason"])
        return self.show(corrected)


class CorrectionViewSet(Resource[models.Correction]):
    """The old value of each corrected reading, with who changed it and why."""

    model = models.Correction
    serializer_class = serializers.CorrectionSerializer
    filterset_class = filters.CorrectionFilter

    def visible(self) -> QuerySet[models.Correction]:
        return visible.corrections(self.actor)
