"""A program's webhooks, and the log of what was sent to them."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpResponse
from django.utils.html import format_html

from accounts.rules.access import Permission
from frontend.forms.webhooks import WebhookForm
from frontend.pages import Link, Page, confirm_page, form_page, posted, program_page
from frontend.tables import Column, Table, badge, link, record_page
from frontend.views.accounts import shown_once
from frontend.views.audit_tables import audit_tables
from frontend.views.shared_tables import linked
from notices import visible
from notices.models import Delivery, Webhook
from notices.services import webhooks as services

_BADGE_STYLES = {"delivered": "pass", "failed": "fail", "pending": "queued"}


def _allowed_hosts() -> str:
    """Return a sentence that says where this site may send webhooks."""
    if not settings.WEBHOOK_HOSTS:
        return "This site may send to no host. Its administrator can list some in PODWEB_WEBHOOK_HOSTS."
    hosts = ", ".join(settings.WEBHOOK_HOSTS)
    return f"This site may send to {hosts}."


@program_page(Permission.ADMINISTER, "webhooks")
def webhooks(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.webhooks(page.actor)),
        [
            Column("Webhook", lambda webhook: linked(webhook, "webhook")),
            Column("Address", lambda webhook: webhook.url),
            Column("State", lambda webhook: badge("Active" if webhook.active else "Off")),
        ],
        empty="No webhooks yet. One tells a lab system of finished analyses and of decisions.",
    )
    actions = [Link("New webhook", page.url("webhook-new"), primary=True)]
    return record_page(page.request, "Webhooks", intro=_allowed_hosts(), tables=[table], actions=actions)


@program_page(Permission.ADMINISTER, "webhooks")
def new_webhook(page: Page) -> HttpResponse:
    form = WebhookForm(posted(page.request))

    def save() -> HttpResponse:
        webhook = services.create(page.actor, Webhook(program=page.program, **form.values()))
        return shown_once(
            page.request,
            title=f"The secret of {webhook}",
            intro="The lab system checks each message's signature with it. It is not shown again.",
            secret=webhook.secret,
            back=page.url("webhook", webhook.pk),
        )

    back = page.url("webhooks")
    return form_page(
        page.request, form, save, title="New webhook", intro=_allowed_hosts(), button="Create", back=back
    )


@program_page(Permission.ADMINISTER, "webhooks")
def webhook_detail(page: Page, pk: int) -> HttpResponse:
    webhook = page.get(visible.webhooks(page.actor), pk)
    return record_page(
        page.request,
        webhook,
        kind="Webhook",
        facts=[("Address", webhook.url), ("Events", ", ".join(webhook.events)), ("Active", webhook.active)],
        tables=[_deliveries_table(page, webhook), *audit_tables(page, webhook)],
        actions=[Link("Edit", page.url("webhook-edit", pk))],
    )


def _deliveries_table(page: Page, webhook: Webhook) -> Table:
    return Table(
        page.request,
        webhook.deliveries.all(),
        [
            Column("When", lambda delivery: delivery.created_at),
            Column("Event", lambda delivery: delivery.event),
            Column("Status", _status_of),
            Column("Attempts", lambda delivery: len(delivery.attempts), numeric=True),
            Column("Last answer", lambda delivery: _last_answer(page, delivery)),
            Column("Next attempt", lambda delivery: delivery.due_at),
        ],
        title="Deliveries",
        key="deliveries",
        actions=[Link("Send a test", page.url("webhook-ping", webhook.pk))],
        empty="Nothing has been sent yet.",
    )


def _status_of(delivery: Delivery) -> str:
    return badge(delivery.status.capitalize(), _BADGE_STYLES[delivery.status])


def _last_answer(page: Page, delivery: Delivery) -> str | None:
    """Return how the last attempt ended, with a link to try again unless it got through."""
    if not delivery.attempts:
        return None
    try_again = ""
    if delivery.status != "delivered":
        try_again = link("Try again", page.url("delivery-retry", delivery.pk))
    return format_html("{} {}", delivery.attempts[-1]["outcome"], try_again)


@program_page(Permission.ADMINISTER, "webhooks")
def edit_webhook(page: Page, pk: int) -> HttpResponse:
    webhook = page.get(visible.webhooks(page.actor), pk)
    form = WebhookForm(posted(page.request), instance=webhook)
    back = page.url("webhook", pk)

    def save() -> HttpResponse:
        saved = services.update(page.actor, webhook, form.values())
        return page.done(f"Saved {saved}.", back)

    actions = [Link("Delete", page.url("webhook-delete", pk))]
    return form_page(
        page.request, form, save, title=f"Edit {webhook}", intro=_allowed_hosts(), back=back, actions=actions
    )


@program_page(Permission.ADMINISTER, "webhooks")
def delete_webhook(page: Page, pk: int) -> HttpResponse:
    webhook = page.get(visible.webhooks(page.actor), pk)

    def act() -> HttpResponse:
        services.delete(page.actor, webhook)
        return page.done(f"Deleted {webhook}.", page.url("webhooks"))

    intro = "Its log goes with it, and so does what has not been delivered yet."
    back = page.url("webhook", pk)
    return confirm_page(
        page.request, act, title=f"Delete {webhook}?", intro=intro, button="Delete", back=back
    )


@program_page(Permission.ADMINISTER, "webhooks")
def ping(page: Page, pk: int) -> HttpResponse:
    webhook = page.get(visible.webhooks(page.actor), pk)
    return _send_page(page, webhook, "Send a test", lambda: services.ping(page.actor, webhook))


@program_page(Permission.ADMINISTER, "webhooks")
def retry(page: Page, pk: int) -> HttpResponse:
    delivery = page.get(visible.deliveries(page.actor), pk, "webhook__program")
    title = f"Send {delivery.event} again"
    return _send_page(page, delivery.webhook, title, lambda: services.retry(page.actor, delivery))


def _send_page(page: Page, webhook: Webhook, title: str, send: Callable[[], object]) -> HttpResponse:
    """Say where a message will go, and call `send` when the button is pressed."""
    back = page.url("webhook", webhook.pk)

    def act() -> HttpResponse:
        send()
        return page.done("It is on its way. Reload this page for the answer.", back)

    intro = f"It goes to {webhook.url}."
    return confirm_page(
        page.request, act, title=title, intro=intro, button="Send", back=back, dangerous=False
    )
