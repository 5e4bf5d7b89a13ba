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
from accounts.models import Program
from accounts.rules.access import Permission
from reviews import visible
from reviews.api.serializers import applies_to_field, scope_text_field
from reviews.filters import QualificationFilter
from reviews.models import Review
from reviews.queries.clearance import Clearance, Reason, approvals
from reviews.queries.later_changes import flag_of_rules
from reviews.queries.qualification_rows import a_row_each
from specimens import visible as visible_records
from specimens.api.serializers import ScopeSerializer
from specimens.models import Inspector

# Where an inspector is not cleared, these are null, so that no lab system uses them by mistake.
NO_TERMS = dict.fromkeys(("threshold", "signal_unit", "flaw_size", "size_unit", "size_basis", "valid_until"))


class QualificationSerializer(RecordSerializer):
    program = serializers.CharField(source="program.slug")
    inspector = serializers.IntegerField(source="qualified", allow_null=True)
    inspector_code = serializers.CharField(source="qualified_code")
    applies_to = applies_to_field()
    scope_text = scope_text_field()
    flaw_size = serializers.SerializerMethodField(help_text="Null for an inspector, who must not learn it.")
    in_force = serializers.BooleanField(help_text="Not expired. `clearance/` weighs everything else too.")
    rules_flagged = serializers.SerializerMethodField(
        help_text="Today's rules would not pass it, or it could not be checked. It holds all the same."
    )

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
            "applies_to",
            "scope_text",
            "valid_until",
            "in_force",
            "rules_flagged",
        ]

    def get_rules_flagged(self, review: Review) -> bool:
        return bool(flag_of_rules(review))

    def get_flaw_size(self, review: Review) -> float | None:
        actor = self.context["view"].actor
        if not actor.can(Permission.VIEW_EVIDENCE, review.program):
            return None
        return review.flaw_size


class QualificationViewSet(Resource[Review]):
    """The approved qualifications, a row for each inspector. The id is that of the review."""

    model = Review
    serializer_class = QualificationSerializer
    filterset_class = QualificationFilter

    def visible(self) -> QuerySet[Review]:
        return a_row_each(visible.qualifications(self.actor))

    def get_object(self) -> Review:
        try:
            return super().get_object()
        except Review.MultipleObjectsReturned as error:
            text = "This review qualifies several inspectors. Name one, by adding ?inspector=ID."
            raise serializers.ValidationError({"inspector": [text]}) from error


class QuestionSerializer(StrictSerializer):
    procedure = IdField(visible_records.procedures)
    inspector = serializers.CharField(max_length=80, help_text="The inspector's code.")
    scope_of = IdField(
        visible.scoped_approvals, required=False, help_text="The id of an approval whose scope is meant."
    )


class _ReasonSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()


class ClearanceSerializer(serializers.Serializer[Any]):
    allowed = serializers.BooleanField()
    date = serializers.DateField(help_text="Today, in the site's time zone.")
    reasons = _ReasonSerializer(many=True, help_text="Why not.")
    warnings = _ReasonSerializer(many=True)
    rules_flagged = serializers.BooleanField(
        help_text="Today's rules would not pass one of `reviews`, or could not check it. It forbids nothing."
    )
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
    scopes = ScopeSerializer(
        many=True, help_text="Those of the inspector's qualifications. An old qualification has none."
    )
    scope_text = serializers.CharField(help_text="Those scopes in words, or that there is none.")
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
        procedure = question.validated_data["procedure"]
        inspector = self._inspector(procedure.program, code=question.validated_data["inspector"])
        reviews = list(approvals(procedure.program).filter(procedure=procedure))
        scope_of = question.validated_data.get("scope_of")
        scope = scope_of.applies_to if scope_of else None
        clearance = Clearance(inspector, procedure, timezone.localdate(), reviews, scope)
        return Response(ClearanceSerializer(self._answer(clearance, clearance.reasons)).data)

    def _answer(self, clearance: Clearance, reasons: list[Reason]) -> dict[str, Any]:
        if not reasons:
            # Checking seals is slow, and matters only where the answer would be yes.
            reasons = clearance.broken_seals()
        warnings = [
            *clearance.warnings,
            *clearance.limits,
            *clearance.later_failures(),
            *clearance.failed_standardization(),
            *clearance.other_dimensions(),
        ]
        answer: dict[str, Any] = {
            "allowed": not reasons,
            "date": clearance.day,
            "reasons": [asdict(reason) for reason in reasons],
            "warnings": [asdict(warning) for warning in warnings],
            "rules_flagged": clearance.rules_flagged,
            "scopes": [review.applies_to for review in clearance.qualifications if review.applies_to],
            "scope_text": "; ".join(review.scope_text for review in clearance.qualifications),
            "conditions": clearance.conditions,
            "reviews": [review.pk for review in clearance.basis],
        }
        if reasons:
            answer.update(NO_TERMS)
        else:
            answer.update(self._terms(clearance))
        return answer

    def _inspector(self, program: Program, code: str) -> Inspector:
        inspector = visible_records.inspectors(self.actor).filter(program=program, code=code).first()
        if inspector is None:
            raise NotFound(f"The program has no inspector with the code {code!r}.")
        return inspector

    def _terms(self, clearance: Clearance) -> dict[str, Any]:
        """The figures under which the inspector is cleared."""
        qualification = clearance.qualification
        assert qualification is not None, "nobody is cleared without a qualification"
        # The procedure's unit may have been edited since, so it is taken from what was signed.
        signed = qualification.revisions.get(number=qualification.revision).content.request
        may_know_size = self.actor.can(Permission.VIEW_EVIDENCE, clearance.procedure.program)
        return {
            "threshold": qualification.threshold,
            "signal_unit": signed.signal_unit if signed.signal_unit else None,
            "flaw_size": clearance.flaw_size if may_know_size else None,
            "size_unit": qualification.size_unit,
            "size_basis": qualification.size_basis,
            "valid_until": clearance.valid_until,
        }
