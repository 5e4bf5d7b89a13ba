"""What every operation shares in the OpenAPI schema: its errors, and its headers."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers


class AnswerSerializer(serializers.Serializer[Any]):
    label = serializers.CharField()  # type: ignore[assignment]
    consequence = serializers.CharField(help_text="What becomes of the data with this answer.")
    option = serializers.CharField(help_text="The option to send the file again with.")
    key = serializers.CharField(help_text="For an option that holds pairs, such as the header in `columns`.")
    value = serializers.CharField()


class ProblemSerializer(serializers.Serializer[Any]):
    sheet = serializers.CharField()
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField()
    value = serializers.CharField(allow_null=True)
    cause = serializers.CharField()
    remedy = serializers.CharField()
    option = serializers.CharField()
    choices = serializers.ListField(child=serializers.CharField())
    first_values = serializers.ListField(child=serializers.CharField(), required=False)
    answers = AnswerSerializer(many=True, required=False, help_text="Where the problem is a question.")


class ErrorSerializer(serializers.Serializer[Any]):
    detail = serializers.CharField()
    errors = serializers.DictField(required=False)  # type: ignore[assignment]
    problems = ProblemSerializer(many=True, required=False)


class Schema(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        if self.method in ("PATCH", "DELETE"):
            text = "The ETag of a GET. If the record has changed since, the answer is 412."
            return [OpenApiParameter("If-Match", str, OpenApiParameter.HEADER, description=text)]
        if self.method != "POST":
            return []
        text = "A repeat with the same key returns the first answer, and does nothing again."
        return [OpenApiParameter("Idempotency-Key", str, OpenApiParameter.HEADER, description=text)]

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        operation = super().get_operation(*args, **kwargs)
        if not operation:
            return operation
        responses = operation["responses"]
        for response in responses.values():
            _offer_files_as_bytes(response.get("content", {}))
        error = self.resolve_serializer(ErrorSerializer, "response").ref
        content = {"application/json": {"schema": error}}
        responses["4XX"] = {"description": "Refused; detail says why.", "content": content}
        responses["503"] = {"description": "The database does not answer.", "content": content}
        return operation


def _offer_files_as_bytes(content: dict[str, Any]) -> None:
    """Generators of clients leave out an answer whose type they do not know, such as a PDF."""
    for media_type, described in list(content.items()):
        is_file = described["schema"].get("format") == "binary"
        if is_file and media_type.startswith("application/"):
            content["application/octet-stream"] = described
