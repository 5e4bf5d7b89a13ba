"""The API's resources for webhooks and their deliveries."""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from accounts.api.base import Resource
from notices import visible
from notices.api.serializers import DeliverySerializer, NewWebhookSerializer, WebhookSerializer
from notices.filters import DeliveryFilter, WebhookFilter
from notices.models import Delivery, Webhook
from notices.services import webhooks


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
        webhook = webhooks.create(self.actor, Webhook(**self.validated()))
        return Response(NewWebhookSerializer(webhook).data, 201)

    def partial_update(self, request: Request, pk: str) -> Response:
        webhook = self.get_object()
        changes = self.validated(record=webhook)
        return self.show(webhooks.update(self.actor, webhook, changes))

    def destroy(self, request: Request, pk: str) -> Response:
        webhooks.delete(self.actor, self.get_object())
        return Response(status=204)

    @extend_schema(request=None, responses={202: DeliverySerializer})
    @action(["POST"], detail=True)
    def ping(self, request: Request, pk: str) -> Response:
        """Send a test message."""
        delivery = webhooks.ping(self.actor, self.get_object())
        return Response(DeliverySerializer(delivery).data, 202)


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
