"""A program's webhooks, and the log of what was sent to them."""

from collections.abc import Callable

from django import forms
from django.conf import settings
from django.http import HttpResponse
from django.utils.html import format_html

from accounts.rules.access import Permission
from frontend.forms.records import ValuesForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from frontend.tables import Column, Table, badge, link, record_page
from frontend.views.accounts import shown_once
from frontend.views.shared_tables import history, linked
from notices import visible
from notices.models import Delivery, Event, Webhook
from notices.services import webhooks as services

_STYLES = {"delivered": "pass", "failed": "fail", "pending": "queued"}


class WebhookForm(ValuesForm):
    events = forms.MultipleChoiceField(
        choices=Event.choices, initial=Event.values, widget=forms.CheckboxSelectMultiple
    )

    class Meta:
        model = Webhook
        fields = ["name", "url", "events", "active"]


def _hosts() -> str:
    if not settings.WEBHOOK_HOSTS:
        return "This site may send to no host. Its administrator can list some in PODWEB_WEBHOOK_HOSTS."
    return f"This site may send to {', '.join(settings.WEBHOOK_HOSTS)}."


@program_page(Permission.ADMINISTER, "webhooks")
def webhooks(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.webhooks(page.actor)),
        [
            Column("Webhook", lambda found: linked(found, "webhook")),
            Column("Address", lambda found: found.url),
            Column("State", lambda found: badge("Active" if found.active else "Off")),
        ],
        empty="No webhooks yet. One tells a lab system of finished analyses and of decisions.",
    )
    actions = [Link("New webhook", page.url("webhook-new"), True)]
    return record_page(page.request, "Webhooks", intro=_hosts(), tables=[table], actions=actions)


@program_page(Permission.ADMINISTER, "webhooks")
def new_webhook(page: Page) -> HttpResponse:
    form = WebhookForm(posted(page.request))

    def save() -> HttpResponse:
        made = services.create(page.actor, Webhook(program=page.program, **form.values()))
        intro = "The lab system checks each message's signature with it. It is not shown again."
        return shown_once(
            page.request,
            title=f"The secret of {made}",
            intro=intro,
            secret=made.secret,
            back=page.url("webhook", made.pk),
        )

    return form_page(
        page.request,
        form,
        save,
        title="New webhook",
        intro=_hosts(),
        button="Create",
        back=page.url("webhooks"),
    )


@program_page(Permission.ADMINISTER, "webhooks")
def webhook(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.webhooks(page.actor), pk)

    def last_attempt(delivery: Delivery) -> object:
        again = (
            link("Try again", page.url("delivery-retry", delivery.pk))
            if delivery.status != "delivered"
            else ""
        )
        return delivery.attempts and format_html("{} {}", delivery.attempts[-1]["outcome"], again)

    log = Table(
        page.request,
        found.deliveries.all(),
        [
            Column("When", lambda delivery: delivery.created_at),
            Column("Event", lambda delivery: delivery.event),
            Column("Status", lambda delivery: badge(delivery.status.capitalize(), _STYLES[delivery.status])),
            Column("Attempts", lambda delivery: len(delivery.attempts), numeric=True),
            Column("Last answer", lambda delivery: last_attempt(delivery) or None),
            Column("Next attempt", lambda delivery: delivery.due_at),
        ],
        title="Deliveries",
        key="deliveries",
        actions=[Link("Send a test", page.url("webhook-ping", pk))],
        empty="Nothing has been sent yet.",
    )
    return record_page(
        page.request,
        found,
        kind="Webhook",
        facts=[("Address", found.url), ("Events", ", ".join(found.events)), ("Active", found.active)],
        tables=[log, *history(page, found)],
        actions=[Link("Edit", page.url("webhook-edit", pk))],
    )


@program_page(Permission.ADMINISTER, "webhooks")
def edit_webhook(page: Page, pk: int) -> HttpResponse:
    found, back = page.get(visible.webhooks(page.actor), pk), page.url("webhook", pk)
    form = WebhookForm(posted(page.request), instance=found)

    def save() -> HttpResponse:
        return page.done(f"Saved {services.update(page.actor, found, form.values())}.", back)

    actions = [Link("Delete", page.url("webhook-delete", pk))]
    return form_page(
        page.request, form, save, title=f"Edit {found}", intro=_hosts(), back=back, actions=actions
    )


@program_page(Permission.ADMINISTER, "webhooks")
def delete_webhook(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.webhooks(page.actor), pk)

    def act() -> HttpResponse:
        services.delete(page.actor, found)
        return page.done(f"Deleted {found}.", page.url("webhooks"))

    intro = "Its log goes with it, and so does what has not been delivered yet."
    return confirm_page(
        page.request,
        act,
        title=f"Delete {found}?",
        intro=intro,
        button="Delete",
        back=page.url("webhook", pk),
    )


@program_page(Permission.ADMINISTER, "webhooks")
def ping(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.webhooks(page.actor), pk)
    return _send_page(page, found, "Send a test", lambda: services.ping(page.actor, found))


@program_page(Permission.ADMINISTER, "webhooks")
def retry(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.deliveries(page.actor), pk, "webhook__program")
    return _send_page(
        page, found.webhook, f"Send {found.event} again", lambda: services.retry(page.actor, found)
    )


def _send_page(page: Page, to: Webhook, title: str, send: Callable[[], object]) -> HttpResponse:
    def act() -> HttpResponse:
        send()
        return page.done("It is on its way. Reload this page for the answer.", back)

    back, form = page.url("webhook", to.pk), forms.Form(posted(page.request))
    return form_page(
        page.request, form, act, title=title, intro=f"It goes to {to.url}.", button="Send", back=back
    )
