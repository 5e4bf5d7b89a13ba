"""The register of capabilities, its files, and what a signature would take cover from."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from accounts.api.base import ActorView
from accounts.rules.access import Permission
from podlib.evidence.acts import Meaning
from register.api.part_serializers import CoverReasonSerializer
from register.downloads import curves
from register.downloads.register import CONTENT_TYPES, register_download
from register.filters import RegisterFilter
from register.queries import impact
from register.queries.past import LIMITS_OF_THE_PAST
from register.queries.rows import Row, RowState, Selection, rows_of
from reviews import visible
from specimens.api.serializers import ScopeSerializer

_OF_ANY_LIST = ("page", "page_size", "format")


def _parameter(name: str, field: forms.Field) -> OpenApiParameter:
    kind: type = int if isinstance(field, forms.IntegerField) else str
    choices = [value for value, _ in getattr(field, "choices", ()) if value]
    return OpenApiParameter(name, kind, enum=choices or None, description=str(field.help_text))


_FILTERS = [
    OpenApiParameter("program", str, description="The program's short name."),
    *(_parameter(name, field) for name, field in RegisterFilter.base_fields.items()),
]


class QualifiedInspectorSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="inspector.pk")
    code = serializers.CharField(source="inspector.code")
    review = serializers.IntegerField(source="approval.review.pk")
    flaw_size = serializers.FloatField(
        source="approval.review.flaw_size", help_text="That of the qualification."
    )
    size_unit = serializers.CharField(source="approval.review.size_unit")
    size_basis = serializers.CharField(source="approval.review.size_basis")
    valid_until = serializers.DateField(source="last_day")


class CapabilitySerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(help_text="That of the review whose curve the row exports.")
    program = serializers.CharField(source="program.slug")
    procedure = serializers.IntegerField(source="procedure.pk")
    procedure_name = serializers.CharField(source="procedure.name")
    procedure_revision = serializers.CharField(source="procedure.revision")
    method = serializers.CharField(source="procedure.method")
    scope = ScopeSerializer(allow_null=True, help_text="Null for an approval that states none.")
    flaw_size = serializers.FloatField(source="sized_by.flaw_size", help_text="The largest of `reviews`.")
    size_unit = serializers.CharField(source="sized_by.size_unit")
    size_basis = serializers.CharField(source="sized_by.size_basis", help_text="length, depth or area.")
    threshold = serializers.FloatField(allow_null=True, help_text="Null for hits and misses.")
    signal_unit = serializers.CharField()
    inspectors = QualifiedInspectorSerializer(many=True)
    valid_until = serializers.DateField(source="capability.last_day", allow_null=True)
    state = serializers.ChoiceField(RowState.choices)
    reasons = CoverReasonSerializer(many=True, help_text="Why it covers no zone. Empty where it can.")
    conditions = serializers.ListField(child=serializers.CharField())
    limits = serializers.ListField(
        child=serializers.CharField(), help_text="What its reviews hold for besides the scope."
    )
    reviews = serializers.SerializerMethodField(
        help_text="The approvals of its threshold and its capability."
    )
    date = serializers.DateField(source="capability.standing.day", help_text="The day that the row is of.")

    def get_reviews(self, row: Row) -> list[int]:
        return [review.pk for review in row.reviews]


def _selected(view: ActorView) -> tuple[list[Row], Selection]:
    query = view.request.query_params
    known = [parameter.name for parameter in _FILTERS]
    # A misspelt filter would otherwise select everything, and that would look like an answer.
    if unknown := [name for name in query if name not in (*known, *_OF_ANY_LIST)]:
        message = f"There is no such filter. Choose from: {', '.join(known)}."
        raise serializers.ValidationError({name: [message] for name in unknown})

    selection = RegisterFilter(query).selection()
    programs = list(view.actor.programs(Permission.VIEW_EVIDENCE))
    if slug := query.get("program"):
        programs = [program for program in programs if program.slug == slug]
    return rows_of(programs, selection), selection


class CapabilityViewSet(ActorView, GenericViewSet[Any]):
    serializer_class = CapabilitySerializer
    filter_backends = []
    lookup_value_regex = "[0-9]+"

    @extend_schema(
        parameters=_FILTERS,
        description=f"A row for each approved procedure and scope. With `on`: {LIMITS_OF_THE_PAST}",
    )
    def list(self, request: Request) -> Response:
        rows, _ = _selected(self)
        page = self.paginate_queryset(rows)  # type: ignore[arg-type]
        return self.get_paginated_response(CapabilitySerializer(page, many=True).data)

    @extend_schema(parameters=[OpenApiParameter("id", int, OpenApiParameter.PATH)])
    def retrieve(self, request: Request, pk: str) -> Response:
        """The row of today's register that this review has approved."""
        review = get_object_or_404(curves.exportable(self.actor), pk=pk)
        for row in rows_of([review.program], Selection(procedure=review.procedure_id)):
            if any(approval.review == review for approval in row.capability.own_approvals):
                return Response(CapabilitySerializer(row).data)
        raise Http404


def export_view(extension: str) -> Callable[..., HttpResponse]:
    media_type, _, _ = CONTENT_TYPES[extension].partition(";")  # without the character set

    class RegisterExportView(ActorView):
        @extend_schema(parameters=_FILTERS, responses={(200, media_type): bytes})
        def get(self, request: Request) -> HttpResponse:
            """The register as a file, with the same filters as the list."""
            rows, selection = _selected(self)
            return register_download(rows, selection, extension)

    return RegisterExportView.as_view()


class CurveView(ActorView):
    @extend_schema(responses={(200, "text/csv"): bytes})
    def get(self, request: Request, pk: int) -> HttpResponse:
        """The POD curve with its lower bound. A demonstration at one flaw size gives its one point."""
        return curves.curve_download(get_object_or_404(curves.exportable(self.actor), pk=pk))


class ZoneAtRiskSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="zone.id")
    name = serializers.CharField(source="zone.name")
    part = serializers.IntegerField(source="zone.part_id")
    part_number = serializers.CharField(source="zone.part_number")
    reasons = CoverReasonSerializer(many=True, source="verdict.reasons", help_text="Why it would have none.")


class ImpactSerializer(serializers.Serializer[Any]):
    step = serializers.ChoiceField(
        [Meaning.REVOKE.value, Meaning.APPROVE.value],
        allow_null=True,
        help_text="revoke for an approval, approve for a submitted review, and null for any other.",
    )
    zones = ZoneAtRiskSerializer(many=True, help_text="Those that have cover now, and would have none.")


class ImpactView(ActorView):
    @extend_schema(responses=ImpactSerializer)
    def get(self, request: Request, pk: int) -> Response:
        """The zones that would lose cover if this approval were revoked, or this request approved."""
        review = get_object_or_404(visible.reviews(self.actor), pk=pk)
        answer = {"step": impact.next_decision(review), "zones": impact.lost_by_next_decision(review)}
        return Response(ImpactSerializer(answer).data)
