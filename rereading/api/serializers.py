"""How the API shows a rereading, and what it takes to settle one."""

from typing import Any

from rest_framework import serializers

from accounts.api.base import ProgramField, RecordSerializer, StrictSerializer
from rereading.models import LONGEST_REASON, Rereading


def _sentences(help_text: str) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text)


class DifferenceSerializer(serializers.Serializer[Any]):
    what = serializers.CharField()
    stored = serializers.CharField()
    now = serializers.CharField()


class PossibleAnswerSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    option = serializers.CharField(help_text="The option that gives this answer.")
    effect = serializers.CharField(
        help_text="Whether it gives what is stored. Empty where that is not known."
    )


class OpenQuestionSerializer(serializers.Serializer[Any]):
    text = serializers.CharField()
    answers = PossibleAnswerSerializer(many=True, help_text="None where the file is refused.")


class ComparisonSerializer(serializers.Serializer[Any]):
    summary = _sentences("Each way in which it differs. Empty where it does not.")
    figures = DifferenceSerializer(many=True)
    cells = DifferenceSerializer(many=True, help_text="The first that differ.")
    questions = OpenQuestionSerializer(many=True)
    warnings = _sentences("What today's reader warns of, and the import did not.")


class RereadingSerializer(RecordSerializer):
    program = ProgramField()
    name = serializers.CharField(source="subject", help_text="Of the file, or of the analysis.")
    readings_import = serializers.IntegerField(
        source="upload_id", allow_null=True, help_text="In `imports/`."
    )
    differences = ComparisonSerializer(source="comparison")
    sites_differ = serializers.BooleanField(help_text="Then the flag bears on every inspection of its set.")
    settled_by = serializers.CharField(source="settled_by.username", allow_null=True)
    left_to_do = _sentences("Later changes that the new import could not take over.")

    class Meta:
        model = Rereading
        fields = [
            "id",
            "program",
            "name",
            "readings_import",
            "production_import",
            "analysis",
            "state",
            "reader_version",
            "read_at",
            "differences",
            "sites_differ",
            "settled_by",
            "settled_at",
            "reason",
            "replaced_by",
            "left_to_do",
        ]


class ConfirmationSerializer(StrictSerializer):
    reason = serializers.CharField(max_length=LONGEST_REASON, help_text="Why the stored data is right.")


class ImportAgainSerializer(StrictSerializer):
    options = serializers.DictField(
        default=dict, help_text="Options of an import, beside the earlier answers. A null takes one back."
    )
    new_set = serializers.BooleanField(
        default=False, help_text="Store the readings in a new specimen set, even if the old one fits."
    )


class NewImportIdSerializer(serializers.Serializer[Any]):
    readings_import = serializers.IntegerField(allow_null=True)
    production_import = serializers.IntegerField(allow_null=True, help_text="Poll it until it has finished.")
    left_to_do = _sentences("Later changes that the new import could not take over.")
