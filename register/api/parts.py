"""The API's parts and critical zones."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ActorView, Resource
from accounts.rules.access import Permission
from parts import visible
from parts.api.views import deletes_with_reason, reason_for_deleting
from parts.models import Part, Zone
from parts.services import records
from register.api import part_serializers as serializers
from register.downloads.part_summary import summary_download
from register.downloads.zone_list import zone_list
from register.filters import PartFilter, ZoneFilter
from register.queries.answers import Status
from register.queries.causes import CAUSES
from register.queries.cover import covers_of, outlines_of
from register.queries.parts import commonest_causes


class _ResourceWithCover(Resource[Any]):
    """Judges all the zones of an answer at once, just before they are shown."""

    def zones_of(self, shown: Sequence[Any]) -> Iterable[Zone]:
        raise NotImplementedError

    def _judge(self, shown: Sequence[Any]) -> None:
        for cover in covers_of(self.zones_of(shown)):
            vars(cover.zone)["cover"] = cover

    def paginate_queryset(self, queryset: Any) -> Any:
        page = super().paginate_queryset(queryset)
        self._judge(page or [])
        return page

    def show(self, record: Any, status: int = 200) -> Response:
        self._judge([record])
        return super().show(record, status)

    def retrieve(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self.show(self.get_object())

    def create(self, request: Request) -> Response:
        values = self.validated()
        values.pop("reason", None)  # only a change needs one
        record: Any = self.model(**values)
        records.create(self.actor, record)
        return self.show(self.visible().get(pk=record.pk), status.HTTP_201_CREATED)

    def partial_update(self, request: Request, pk: str) -> Response:
        record = self.get_object()
        self.actor.require(Permission.EDIT, record.program)
        values = self.validated(record=record)
        reason = values.pop("reason", "")
        records.update(self.actor, record, values, reason)
        return self.show(self.visible().get(pk=pk))


class PartViewSet(_ResourceWithCover):
    """Fracture-critical parts, each with its critical zones and their cover."""

    model = Part
    serializer_class = serializers.PartSerializer
    filterset_class = PartFilter

    def visible(self) -> QuerySet[Part]:
        return visible.parts(self.actor).prefetch_related("zones")

    def zones_of(self, shown: Sequence[Part]) -> Iterable[Zone]:
        return [zone for part in shown for zone in part.zones.all()]

    @deletes_with_reason
    def destroy(self, request: Request, pk: str) -> Response:
        """Deletes the part with its zones."""
        records.delete_part(self.actor, self.get_object(), reason_for_deleting(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class ZoneViewSet(_ResourceWithCover):
    """Critical zones, and whether each is covered today."""

    model = Zone
    serializer_class = serializers.ZoneSerializer
    filterset_class = ZoneFilter

    def visible(self) -> QuerySet[Zone]:
        return visible.zones(self.actor)

    def zones_of(self, shown: Sequence[Zone]) -> Iterable[Zone]:
        return shown

    @deletes_with_reason
    def destroy(self, request: Request, pk: str) -> Response:
        records.delete_zone(self.actor, self.get_object(), reason_for_deleting(request))
        return Response(status=status.HTTP_204_NO_CONTENT)

    def _filtered(self) -> QuerySet[Zone]:
        self.refuse_unknown_filters()
        return self.filter_queryset(self.visible())

    @extend_schema(responses=serializers.ZoneCountsSerializer, filters=True)
    @action(["GET"], detail=False)
    def counts(self, request: Request) -> Response:
        """How many zones have each status, and why those that are not covered are not."""
        outlines = outlines_of(self._filtered())
        counts = Counter(outline.status for outline in outlines)
        causes = [
            {
                "code": tally.code,
                **CAUSES[tally.code]._asdict(),
                "zones": tally.zones,
                "parts": len(tally.parts),
            }
            for tally in commonest_causes(outlines)
        ]
        return Response({each.value: counts[each] for each in Status} | {"causes": causes})

    @extend_schema(responses={(200, "text/csv"): bytes}, filters=True)
    @action(["GET"], detail=False)
    def export(self, request: Request) -> HttpResponse:
        """The zones with their cover, as CSV. The file of one program can be changed and loaded again."""
        return zone_list(self._filtered())


class PartSummaryView(ActorView):
    @extend_schema(responses={(200, "application/pdf"): bytes})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The part's NDE summary report."""
        return summary_download(get_object_or_404(visible.parts(self.actor), pk=pk))
