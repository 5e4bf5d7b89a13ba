"""Programs, members, tokens and audit entries as JSON."""

from rest_framework import serializers

from accounts.api.base import ProgramField, RecordSerializer, StrictSerializer
from accounts.models import ApiToken, AuditEntry, Membership, Program, Role


def username_field(source: str) -> serializers.CharField:
    """Returns a field that shows the related user `source` by their username."""
    return serializers.CharField(source=f"{source}.username", read_only=True, allow_null=True)


class ProgramSerializer(RecordSerializer):
    class Meta:
        model = Program
        fields = ["id", "slug", "name", "description", "likelihood_limits", "quorum", "marking", "created_at"]


class RolesSerializer(StrictSerializer):
    roles = serializers.ListField(child=serializers.ChoiceField(Role.choices), allow_empty=False)


class NewMemberSerializer(RolesSerializer):
    program = ProgramField()
    username = serializers.CharField(max_length=150)
    new_account = serializers.BooleanField(default=False, help_text="Create the account, with no password.")
    name = serializers.CharField(max_length=150, default="", allow_blank=True)
    email = serializers.EmailField(default="", allow_blank=True)


class MemberSerializer(RolesSerializer, RecordSerializer):
    program = ProgramField(read_only=True)
    username = serializers.CharField(source="user.username", read_only=True)
    name = serializers.CharField(source="user.name", read_only=True)

    class Meta:
        model = Membership
        fields = ["id", "program", "username", "name", "roles"]


class TokenSerializer(RecordSerializer):
    class Meta:
        model = ApiToken
        fields = [
            "id",
            "name",
            "prefix",
            "read_only",
            "state",
            "created_at",
            "expires_at",
            "revoked_at",
            "last_used_at",
        ]


class AuditSerializer(RecordSerializer):
    program = ProgramField(read_only=True, allow_null=True)
    user = username_field("user")

    class Meta:
        model = AuditEntry
        fields = [
            "id",
            "program",
            "at",
            "user",
            "via",
            "action",
            "record_type",
            "record_id",
            "record_name",
            "changes",
            "reason",
        ]
