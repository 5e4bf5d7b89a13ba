"""The API's inspections of zones, NDE rules, table for Standard NDE, and loading of parts."""

from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ActorView, Resource
from accounts.rules.access import Permission
from accounts.services import audit
from parts import filters, visible
from parts.api import serializers
from parts.models import NdeRules, SpreadsheetKind, StandardSize, ZoneInspection
from parts.queries.load_plan import Step, plan_of
from parts.queries.nde_rules import rules_of
from parts.queries.standard_table import read_table
from parts.services import nde_rules, records, spreadsheets
from podlib.reading.parts.options import ListingOptions, ZoneOptions

deletes_with_reason = extend_schema(parameters=[serializers.DeletionSerializer])


def reason_for_deleting(request: Request) -> str:
    """Some clients and proxies drop the body of a DELETE, so the reason may stand in the query too."""
    asked = serializers.DeletionSerializer(data=request.data or request.query_params)
    asked.is_valid(raise_exception=True)
    return str(asked.validated_data.get("reason", ""))


class ZoneInspectionViewSet(Resource[ZoneInspection]):
    """Who inspected a zone on one serial number, and when."""

    model = ZoneInspection
    serializer_class = serializers.ZoneInspectionSerializer
    filterset_class = filters.ZoneInspectionFilter

    def visible(self) -> QuerySet[ZoneInspection]:
        return visible.zone_inspections(self.actor)

    def create(self, request: Request) -> Response:
        values = self.validated()
        inspection = records.record_inspection(self.actor, values["zone"], values)
        return self.show(inspection, status.HTTP_201_CREATED)

    @deletes_with_reason
    def destroy(self, request: Request, pk: str) -> Response:
        records.delete_inspection(self.actor, self.get_object(), reason_for_deleting(request))
        return Response(status=status.HTTP_204_NO_CONTENT)


class NdeRulesViewSet(Resource[NdeRules]):
    """What a program asks of its inspections."""

    model = NdeRules
    serializer_class = serializers.NdeRulesSerializer

    @cached_property
    def _rules(self) -> NdeRules:
        programs = self.actor.programs(Permission.VIEW_EVIDENCE)
        return rules_of(get_object_or_404(programs, slug=self.kwargs["slug"]))

    def get_object(self) -> NdeRules:
        return self._rules

    def partial_update(self, request: Request, slug: str) -> Response:
        self.actor.require(Permission.ADMINISTER, self._rules.program)
        values = self.validated(record=self._rules)
        reason = values.pop("reason", "")
        saved = nde_rules.update_rules(self.actor, self._rules.program, values, reason)
        self._rules.pk = saved.pk  # the first change stores them, and the new ETag is made from that row
        return self.show(saved)


class StandardSizeViewSet(Resource[StandardSize]):
    """The rows of a program's table for Standard NDE."""

    model = StandardSize
    serializer_class = serializers.StandardSizeSerializer
    filterset_class = filters.StandardSizeFilter

    def visible(self) -> QuerySet[StandardSize]:
        return visible.standard_sizes(self.actor)

    @extend_schema(request=serializers.LoadTableSerializer, responses=serializers.LoadedTableSerializer)
    @action(["POST"], detail=False, parser_classes=[MultiPartParser])
    def load(self, request: Request) -> Response:
        """Puts the rows of a spreadsheet in the place of the whole table."""
        values = self.validated(serializers.LoadTableSerializer)
        file = spreadsheets.taken_in(
            self.actor, values["program"], SpreadsheetKind.STANDARD_SIZES, values["file"]
        )
        options = serializers.options_among(values, ListingOptions)
        origin = {"source": values["source"], "revision": values["revision"]}
        rows, notes = read_table(file, options, **origin)
        if not values["dry_run"]:
            rows = nde_rules.load_table(self.actor, file, options, reason=values.get("reason", ""), **origin)
        return Response(serializers.LoadedTableSerializer({"rows": rows, "notes": notes}).data)

    @extend_schema(request=serializers.RemoveTableSerializer, responses=serializers.RemovedTableSerializer)
    @action(["POST"], detail=False)
    def remove(self, request: Request) -> Response:
        """Removes the whole table. No zone with Standard NDE is then covered."""
        values = self.validated(serializers.RemoveTableSerializer)
        count = nde_rules.remove_table(self.actor, values["program"], values.get("reason", ""))
        return Response({"rows_removed": count})


class LoadPartsView(ActorView):
    parser_classes = [MultiPartParser]

    @extend_schema(request=serializers.LoadPartsSerializer, responses=serializers.LoadedPartsSerializer)
    def post(self, request: Request) -> Response:
        """Adds and changes the parts and zones of a spreadsheet: all of them, or none."""
        body = serializers.LoadPartsSerializer(data=request.data, context={"view": self})
        body.is_valid(raise_exception=True)
        values = body.validated_data
        file = spreadsheets.taken_in(self.actor, values["program"], SpreadsheetKind.ZONES, values["file"])
        options = serializers.options_among(values, ZoneOptions)
        if values["dry_run"]:
            plan = plan_of(file, options)
        else:
            plan = spreadsheets.load_zones(self.actor, file, options, values.get("reason", ""))
        return Response({**plan.counts, "notes": plan.notes, "steps": list(map(_step_as_json, plan.steps))})


def _step_as_json(step: Step) -> dict[str, Any]:
    record = step.record
    changes = audit.first_values(record) if step.is_new else dict(step.changes)
    changes.pop("part", None)  # the name tells it, and a new part has no id yet
    return {
        "row": step.row,
        "kind": audit.record_type(record),
        "id": record.pk,
        "name": str(record),
        "action": "add" if step.is_new else "change",
        "changes": changes,
    }
