"""What a lab system asks before an inspection: the clearance of `reviews`, which can also name a zone."""

from dataclasses import asdict
from typing import Any

from django.utils import timezone
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import IdField, ProgramField
from accounts.rules.access import Permission
from parts.models import LONGEST_NAME, Zone
from register.queries.answers import Status
from register.queries.zone_clearance import ZoneClearance, zone_clearance
from reviews.api import clearance as of_procedure
from reviews.queries.clearance import Clearance, Reason, approvals
from specimens import visible as visible_records
from specimens.models import Inspector, Procedure

# The look-up from a zone, for each parameter that helps to name one.
_LOOKUPS = {
    "zone": "pk",
    "zone_name": "name",
    "part": "part",
    "part_number": "part__number",
    "program": "part__program",
}


class ZoneQuestionSerializer(of_procedure.QuestionSerializer):
    procedure = IdField(
        visible_records.procedures, required=False, help_text="Needed unless a zone is named."
    )
    zone = serializers.IntegerField(required=False, help_text="The id of a critical zone.")
    part = serializers.IntegerField(required=False, help_text="The id of its part.")
    part_number = serializers.CharField(required=False, max_length=LONGEST_NAME)
    zone_name = serializers.CharField(
        required=False, max_length=LONGEST_NAME, help_text="With the part, in place of `zone`."
    )
    program = ProgramField(required=False, help_text="Where two programs have the part number.")

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        names_a_part = "part" in attrs or "part_number" in attrs
        if "zone" not in attrs and not (names_a_part and "zone_name" in attrs):
            raise serializers.ValidationError("Name the zone: give zone, or give part_number and zone_name.")
        if "scope_of" in attrs:
            raise serializers.ValidationError({"scope_of": "Leave it out. The zone gives the scope."})
        return attrs


class ClearedZoneSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    part = serializers.IntegerField()
    procedure = serializers.IntegerField(allow_null=True)
    status = serializers.ChoiceField(Status.choices)


class ClearanceSerializer(of_procedure.ClearanceSerializer):
    zone = ClearedZoneSerializer(allow_null=True, help_text="Null where the question names none.")


class ClearanceView(of_procedure.ClearanceView):
    @extend_schema(parameters=[ZoneQuestionSerializer], responses=ClearanceSerializer)
    def get(self, request: Request) -> Response:
        """Whether an inspector may run a procedure today, or inspect a zone, and at what threshold."""
        if _LOOKUPS.keys().isdisjoint(request.query_params):
            return Response(super().get(request).data | {"zone": None})

        question = ZoneQuestionSerializer(data=request.query_params, context={"view": self})
        question.is_valid(raise_exception=True)
        asked = question.validated_data
        zone = self._zone(asked)
        inspector = self._inspector(zone.part.program, code=asked["inspector"])

        of_zone = zone_clearance(zone, inspector)
        reasons = [*_against_procedure(asked.get("procedure"), zone), *of_zone.reasons]
        if zone.procedure and of_zone.scope:
            reviews = list(approvals(zone.part.program).filter(procedure=zone.procedure))
            clearance = Clearance(inspector, zone.procedure, timezone.localdate(), reviews, of_zone.scope)
            answer = self._answer(clearance, reasons or clearance.reasons)
            if answer["allowed"]:
                # The program's years for a qualification may end it sooner than its review does.
                answer["valid_until"] = of_zone.valid_until
        else:
            answer = self._without_qualification(zone, inspector, of_zone, reasons)

        # Both the procedure's clearance and the zone tell of an approval's limits.
        of_cover = [asdict(warning) for warning in of_zone.warnings]
        answer["warnings"] += [warning for warning in of_cover if warning not in answer["warnings"]]
        answer["zone"] = {
            "id": zone.pk,
            "part": zone.part_id,
            "procedure": zone.procedure_id,
            "status": of_zone.status,
        }
        return Response(ClearanceSerializer(answer).data)

    def _zone(self, asked: dict[str, Any]) -> Zone:
        # An inspector may open no zone, but may ask about one. The answer tells no size.
        zones = Zone.objects.filter(part__program__in=self.actor.programs())
        conditions = {lookup: asked[name] for name, lookup in _LOOKUPS.items() if name in asked}
        found = list(zones.filter(**conditions).select_related("part__program", "procedure"))
        if not found:
            raise NotFound("There is no such zone in your programs.")
        if len(found) > 1:
            raise serializers.ValidationError(
                {"program": "Several of your programs have that zone. Name one."}
            )
        return found[0]

    def _without_qualification(
        self, zone: Zone, inspector: Inspector, of_zone: ZoneClearance, reasons: list[Reason]
    ) -> dict[str, Any]:
        """The answer where no review is relied on: for Standard NDE, and for a zone outside every scope."""
        warnings = []
        if zone.procedure:
            warnings = Clearance(inspector, zone.procedure, timezone.localdate(), []).failed_standardization()
        answer: dict[str, Any] = {
            "allowed": not reasons,
            "date": timezone.localdate(),
            "reasons": [asdict(reason) for reason in reasons],
            "warnings": [asdict(warning) for warning in warnings],
            "rules_flagged": False,
            "scopes": [],
            "scope_text": "",
            "conditions": [],
            "reviews": [],
            **of_procedure.NO_TERMS,
        }
        if not reasons:
            answer.update(
                size_unit=zone.size_unit, size_basis=zone.size_basis, valid_until=of_zone.valid_until
            )
            if self.actor.can(Permission.VIEW_EVIDENCE, zone.part.program):
                answer["flaw_size"] = of_zone.found_size
        return answer


def _against_procedure(asked: Procedure | None, zone: Zone) -> list[Reason]:
    if asked is None or zone.procedure is None or asked == zone.procedure:
        return []
    return [Reason("other_procedure", f"The zone is inspected by {zone.procedure}, and not by {asked}.")]
