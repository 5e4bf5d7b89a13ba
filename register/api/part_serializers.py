"""The JSON of parts and zones, each with its cover."""

from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from accounts.api.base import IdField, ProgramField, RecordSerializer
from accounts.models import User
from parts import visible
from parts.api.serializers import reason_field
from parts.models import Part, Zone
from register.queries.answers import Status
from register.queries.parts import status_of_part
from specimens.visible import procedures


class CoverReasonSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    message = serializers.CharField()


class ZoneSerializer(RecordSerializer):
    """A critical zone, and whether it is covered today."""

    # The view sets `cover` on each zone.
    part = IdField(visible.parts)
    procedure = IdField(procedures, required=False, allow_null=True)
    reason = reason_field("Why a change is made. Required where cover depends on what changes.")

    status = serializers.ChoiceField(Status.choices, source="cover.status", read_only=True)
    reasons = CoverReasonSerializer(
        source="cover.reasons", many=True, read_only=True, help_text="Every reason why it is not covered."
    )
    warnings = CoverReasonSerializer(source="cover.warnings", many=True, read_only=True)
    found_size = serializers.FloatField(
        source="cover.found_size",
        read_only=True,
        allow_null=True,
        help_text="The flaw size that the inspection finds, in `size_unit`.",
    )
    margin = serializers.FloatField(
        source="cover.margin",
        read_only=True,
        allow_null=True,
        help_text="`critical_size` over `found_size`, less one.",
    )
    basis = serializers.CharField(
        source="cover.basis", read_only=True, help_text="Where `found_size` or the descope comes from."
    )
    reviews = serializers.ListField(
        source="cover.reviews", child=serializers.IntegerField(), read_only=True, help_text="Its approvals."
    )
    inspectors = serializers.ListField(
        source="cover.inspectors",
        child=serializers.CharField(),
        read_only=True,
        help_text="The codes of those who may inspect it.",
    )
    conditions = serializers.ListField(
        source="cover.conditions",
        child=serializers.CharField(),
        read_only=True,
        help_text="Of its approvals.",
    )
    valid_until = serializers.DateField(
        source="cover.valid_until",
        read_only=True,
        allow_null=True,
        help_text="The last day of the cover or the descope, if nothing is renewed.",
    )

    class Meta:
        model = Zone
        fields = [
            "id",
            "part",
            "name",
            "material",
            "geometry",
            "flaw_type",
            "surface_condition",
            "thickness",
            "thickness_unit",
            "critical_size",
            "size_unit",
            "size_basis",
            "fracture_analysis",
            "procedure",
            "nde_class",
            "class_reason",
            "acceptance_criteria",
            "special_conditions",
            "reason",
            "status",
            "reasons",
            "warnings",
            "found_size",
            "margin",
            "basis",
            "reviews",
            "inspectors",
            "conditions",
            "valid_until",
        ]


class PartSerializer(RecordSerializer):
    """A part has the status of its worst zone. With no zone, it is not covered."""

    program = ProgramField()
    engineer = serializers.SlugRelatedField(
        "username",
        queryset=User.objects.all(),
        required=False,
        allow_null=True,
        # The same words as for an account outside the program, so that nobody learns which names exist.
        error_messages={"does_not_exist": "That account is no engineer or administrator of this program."},
    )
    reason = reason_field("Why a change is made. Required to change the number.")
    status = serializers.SerializerMethodField()
    zones = ZoneSerializer(many=True, read_only=True)

    class Meta:
        model = Part
        fields = [
            "id",
            "program",
            "number",
            "name",
            "engineer",
            "description",
            "created_at",
            "reason",
            "status",
            "zones",
        ]

    @extend_schema_field(serializers.ChoiceField(Status.choices))
    def get_status(self, part: Part) -> str:
        return status_of_part([vars(zone)["cover"].status for zone in part.zones.all()])


class CauseSerializer(serializers.Serializer[Any]):
    code = serializers.CharField()
    title = serializers.CharField()
    remedy = serializers.CharField()
    zones = serializers.IntegerField()
    parts = serializers.IntegerField()


class ZoneCountsSerializer(serializers.Serializer[Any]):
    covered = serializers.IntegerField()
    descoped = serializers.IntegerField()
    not_covered = serializers.IntegerField()
    causes = CauseSerializer(many=True, help_text="The commonest first. A zone may have several.")
