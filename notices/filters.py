"""Filters for the lists of webhooks and deliveries."""

import django_filters as filters

from accounts.filters import ById, Filters, Search
from notices.models import Delivery


class WebhookFilter(Filters):
    program = filters.CharFilter("program__slug")
    search = Search("name", "url")


class DeliveryFilter(Filters):
    program = filters.CharFilter("webhook__program__slug")
    webhook = ById()
    event = filters.CharFilter()
    status = filters.ChoiceFilter(choices=Delivery.Status.choices, label="Status")
