"""Rereadings in the API."""

from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ProgramField, RecordSerializer, Resource, StrictSerializer
from production.models import Import
from rereading import visible
from rereading.filters import RereadingFilter
from rereading.models import LONGEST_REASON, Rereading
from rereading.services import settling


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


class RereadingViewSet(Resource[Rereading]):
    """What came of reading earlier imports again after an upgrade. A flagged one is read differently now."""

    model = Rereading
    serializer_class = RereadingSerializer
    filterset_class = RereadingFilter

    def visible(self) -> QuerySet[Rereading]:
        return visible.rereadings(self.actor)

    @extend_schema(request=ConfirmationSerializer)
    @action(["POST"], detail=True)
    def confirm(self, request: Request, pk: str) -> Response:
        """Record that what is stored is right. The flag goes, and the reason stays on show."""
        settling.confirm(self.actor, self.get_object(), **self.validated(ConfirmationSerializer))
        return self.show(self.get_object())

    @extend_schema(
        request=ImportAgainSerializer, responses={201: NewImportIdSerializer, 202: NewImportIdSerializer}
    )
    @action(["POST"], detail=True, url_path="import-again")
    def import_again(self, request: Request, pk: str) -> Response:
        """Import the kept file anew, and withdraw what it stored before. A question is answered 400."""
        rereading = self.get_object()
        asked = self.validated(ImportAgainSerializer)
        new = settling.import_again(self.actor, rereading, asked["options"], into_new_set=asked["new_set"])
        if isinstance(new, Import):
            return Response({"readings_import": None, "production_import": new.pk, "left_to_do": []}, 202)
        left_to_do = self.get_object().left_to_do
        return Response({"readings_import": new.pk, "production_import": None, "left_to_do": left_to_do}, 201)
