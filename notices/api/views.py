import django_filters as filters
from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import ProgramField, RecordSerializer, Resource
from accounts.filters import ById, Filters, Search
from notices import visible
from notices.models import Delivery, Event, Webhook
from notices.services import webhooks


class WebhookSerializer(RecordSerializer):
    program = ProgramField()
    events = serializers.ListField(child=serializers.ChoiceField(Event.choices), allow_empty=False)

    class Meta:
        model = Webhook
        fields = ["id", "program", "name", "url", "events", "active", "created_at"]


class NewWebhookSerializer(WebhookSerializer):
    class Meta:
        model = Webhook
        fields = [*WebhookSerializer.Meta.fields, "secret"]


class DeliverySerializer(RecordSerializer):
    attempts = serializers.ListField(child=serializers.DictField())

    class Meta:
        model = Delivery
        fields = ["id", "webhook", "event", "body", "status", "attempts", "due_at", "created_at"]


class WebhookFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "url")


class DeliveryFilter(Filters):
    program = filters.CharFilter("webhook__program__slug")
    webhook = ById()
    event = filters.CharFilter()
    status = filters.ChoiceFilter(choices=Delivery.Status.choices, label="Status")


class WebhookViewSet(Resource[Webhook]):
    """Addresses that are told of finished analyses and of decisions. For a program's administrators."""

    model = Webhook
    serializer_class = WebhookSerializer
    filterset_class = WebhookFilter

    def visible(self) -> QuerySet[Webhook]:
        return visible.webhooks(self.actor)

    @extend_schema(responses={201: NewWebhookSerializer})
    def create(self, request: Request) -> Response:
        """The answer holds the secret, which is not shown again."""
        return Response(
            NewWebhookSerializer(webhooks.create(self.actor, Webhook(**self.validated()))).data, 201
        )

    def partial_update(self, request: Request, pk: str) -> Response:
        webhook = self.get_object()
        return self.show(webhooks.update(self.actor, webhook, self.validated(record=webhook)))

    def destroy(self, request: Request, pk: str) -> Response:
        webhooks.delete(self.actor, self.get_object())
        return Response(status=204)

    @extend_schema(request=None, responses={202: DeliverySerializer})
    @action(["POST"], detail=True)
    def ping(self, request: Request, pk: str) -> Response:
        """Send a test message."""
        return Response(DeliverySerializer(webhooks.ping(self.actor, self.get_object())).data, 202)


class DeliveryViewSet(Resource[Delivery]):
    """The log of what was sent to webhooks."""

    model = Delivery
    serializer_class = DeliverySerializer
    filterset_class = DeliveryFilter

    def visible(self) -> QuerySet[Delivery]:
        return visible.deliveries(self.actor)

    @extend_schema(request=None, responses={202: DeliverySerializer})
    @action(["POST"], detail=True)
    def retry(self, request: Request, pk: str) -> Response:
        """Try again now."""
        webhooks.retry(self.actor, self.get_object())
        return self.show(self.get_object(), 202)
