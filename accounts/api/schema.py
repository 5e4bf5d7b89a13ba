"""What every operation shares in the OpenAPI schema: its errors, and its headers."""

from typing import Any

from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from rest_framework import serializers


class ProblemSerializer(serializers.Serializer[Any]):
    sheet = serializers.CharField()
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField()
    value = serializers.CharField(allow_null=True)
    cause = serializers.CharField()
    remedy = serializers.CharField()
    option = serializers.CharField()
    choices = serializers.ListField(child=serializers.CharField())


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
        if operation:
            error = self.resolve_serializer(ErrorSerializer, "response").ref
            content = {"application/json": {"schema": error}}
            operation["responses"]["4XX"] = {"description": "Refused; detail says why.", "content": content}
            operation["responses"]["503"] = {
                "description": "The database does not answer.",
                "content": content,
            }
        return operation
