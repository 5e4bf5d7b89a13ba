"""What every operation shares in the OpenAPI schema: its errors, and its headers."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers

_SYMBOLS_IN_WORDS = str.maketrans({"²": "_squared", "µ": "micro_", "%": "percent_"})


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
        if not is_file:
            continue
        if media_type.startswith("text/"):
            content[media_type] = {"schema": {"type": "string"}}
        else:
            content["application/octet-stream"] = described


def name_choices(result: Any, **_: Any) -> Any:
    """Names the choices that hold a symbol. drf-spectacular calls this with the finished schema.

    A generator drops the symbols to make names. It would then know only one of mm and mm², and send that.
    """
    if isinstance(result, list):
        for part in result:
            name_choices(part)
    if isinstance(result, dict):
        name_choices(list(result.values()))
        choices = [choice for choice in result.get("enum", ()) if isinstance(choice, str)]
        names = [choice.translate(_SYMBOLS_IN_WORDS) for choice in choices]
        if names != choices:
            result["x-enum-varnames"] = [name.upper() or "NOT_STATED" for name in names]
    return result
