"""The form of a webhook."""

from django import forms

from frontend.forms.records import ValuesForm
from notices.models import Event, Webhook


class WebhookForm(ValuesForm):
    events = forms.MultipleChoiceField(
        choices=Event.choices, initial=Event.values, widget=forms.CheckboxSelectMultiple
    )

    class Meta:
        model = Webhook
        fields = ["name", "url", "events", "active"]
