"""Webhooks and their deliveries as JSON."""

from rest_framework import serializers

from accounts.api.base import ProgramField, RecordSerializer
from notices.models import Delivery, Event, Webhook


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
