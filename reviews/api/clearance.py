"""What a lab system asks: who is qualified, and at what threshold."""

from dataclasses import asdict
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ActorView, IdField, RecordSerializer, Resource, StrictSerializer
from accounts.rules.access import Permission
from reviews import visible
from reviews.filters import QualificationFilter
from reviews.models import Review
from reviews.queries.clearance import Clearance, approvals
from specimens import visible as visible_records


class QualificationSerializer(RecordSerializer):
    program = serializers.CharField(source="program.slug")
    inspector_code = serializers.CharField(source="inspector.code")
    flaw_size = serializers.SerializerMethodField(help_text="Null for an inspector, who must not learn it.")
    in_force = serializers.BooleanField(help_text="Not expired. `clearance/` weighs everything else too.")

    class Meta:
        model = Review
        fields = [
            "id",
            "program",
            "inspector",
            "inspector_code",
            "procedure",
            "threshold",
            "flaw_size",
            "size_unit",
            "valid_until",
            "in_force",
        ]

    def get_flaw_size(self, review: Review) -> float | None:
        return (
            review.flaw_size
            if self.context["view"].actor.can(Permission.VIEW_EVIDENCE, review.program)
            else None
        )


class QualificationViewSet(Resource[Review]):
    """The approved qualifications of inspectors. The id is that of the review."""

    model = Review
    serializer_class = QualificationSerializer
    filterset_class = QualificationFilter

    def visible(self) -> QuerySet[Review]:
        return visible.qualifications(self.actor)


class QuestionSerializer(StrictSerializer):
    procedure = IdField(visible_records.procedures)
    inspector = serializers.CharField(max_length=80, help_text="The inspector's code.")


class _ReasonSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()


class ClearanceSerializer(serializers.Serializer[Any]):
    allowed = serializers.BooleanField()
    date = serializers.DateField(help_text="Today, in the site's time zone.")
    reasons = _ReasonSerializer(many=True, help_text="Why not.")
    warnings = _ReasonSerializer(many=True)
    threshold = serializers.FloatField(
        allow_null=True, help_text="Null where it is not allowed, or for hits and misses."
    )
    signal_unit = serializers.CharField(allow_null=True)
    flaw_size = serializers.FloatField(
        allow_null=True, help_text="Null also for an inspector, who must not learn it."
    )
    size_unit = serializers.CharField(allow_null=True)
    size_basis = serializers.CharField(allow_null=True, help_text="length, depth or area.")
    valid_until = serializers.DateField(allow_null=True)
    conditions = serializers.ListField(child=serializers.CharField())
    reviews = serializers.ListField(
        child=serializers.IntegerField(), help_text="Those that the answer rests on."
    )


class ClearanceView(ActorView):
    @extend_schema(parameters=[QuestionSerializer], responses=ClearanceSerializer)
    def get(self, request: Request) -> Response:
        """Whether an inspector may run a procedure today, and at what threshold."""
        question = QuestionSerializer(data=request.query_params, context={"view": self})
        question.is_valid(raise_exception=True)
        procedure, code = question.validated_data["procedure"], question.validated_data["inspector"]
        inspectors = visible_records.inspectors(self.actor).filter(program=procedure.program)
        if (inspector := inspectors.filter(code=code).first()) is None:
            raise NotFound(f"The program has no inspector with the code {code!r}.")
        found = Clearance(
            inspector,
            procedure,
            timezone.localdate(),
            list(approvals(procedure.program).filter(procedure=procedure)),
        )
        reasons = found.reasons or found.broken_seals()
        answer: dict[str, Any] = dict.fromkeys(
            ("threshold", "signal_unit", "flaw_size", "size_unit", "size_basis", "valid_until")
        )
        if not reasons and (review := found.qualification):
            unblinded = self.actor.can(Permission.VIEW_EVIDENCE, procedure.program)
            answer = {
                "threshold": review.threshold,
                "signal_unit": review.revisions.get(number=review.revision).content.request.signal_unit
                or None,
                "flaw_size": found.flaw_size if unblinded else None,
                "size_unit": review.size_unit,
                "size_basis": review.size_basis,
                "valid_until": found.valid_until,
            }
        warnings = [
            *found.warnings,
            *found.later_failures(),
            *found.failed_standardization(),
            *found.other_dimensions(),
        ]
        answer |= {
            **{"allowed": not reasons, "date": found.day, "conditions": found.conditions},
            **{
                "reasons": list(map(asdict, reasons)),
                "warnings": list(map(asdict, warnings)),
            },
            "reviews": [review.pk for review in found.basis],
        }
        return Response(ClearanceSerializer(answer).data)
