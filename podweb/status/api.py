"""The site's status in the API."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ActorView
from podweb.status.queries import site_status


class ProcessSerializer(serializers.Serializer[Any]):
    role = serializers.CharField()
    host = serializers.CharField()
    pid = serializers.IntegerField()
    seen_at = serializers.DateTimeField()


class QueueSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    status = serializers.CharField()
    count = serializers.IntegerField()
    oldest = serializers.DateTimeField()


class FailureSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField()
    id = serializers.IntegerField()
    program = serializers.CharField()
    at = serializers.DateTimeField()
    error = serializers.CharField(allow_null=True)


class RefusedMailSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    recipient = serializers.CharField()
    at = serializers.DateTimeField(help_text="When it was last tried.")
    answer = serializers.CharField()
    attempts = serializers.IntegerField()
    next_attempt_at = serializers.DateTimeField(allow_null=True, help_text="Null once it is given up.")


class RereadingProgressSerializer(serializers.Serializer[Any]):
    reader_version = serializers.IntegerField()
    read = serializers.IntegerField(help_text="Earlier imports that were read again with that version.")
    waiting = serializers.IntegerField()
    flagged = serializers.IntegerField(help_text="Those whose flag is not settled.")


class StatusSerializer(serializers.Serializer[Any]):
    version = serializers.CharField()
    database_bytes = serializers.IntegerField()
    problems = serializers.ListField(child=serializers.CharField())
    processes = ProcessSerializer(many=True)
    queue = QueueSerializer(many=True)
    rereading = RereadingProgressSerializer()
    failures = FailureSerializer(many=True)
    failed_webhooks = serializers.IntegerField()
    failed_mail = serializers.IntegerField()
    refused_mail = RefusedMailSerializer(many=True)


class StatusView(ActorView):
    @extend_schema(responses=StatusSerializer)
    def get(self, request: Request) -> Response:
        """Workers, the queue, and the failures of the last 7 days. For site administrators."""
        status = site_status(self.actor)
        return Response(StatusSerializer(status).data)
