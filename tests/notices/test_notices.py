"""Webhooks and mail, against servers that the tests start."""

import base64
import email
import email.policy
import hashlib
import hmac
import json

import pytest
from aiosmtpd.controller import Controller
from django.utils import timezone

from notices import tasks
from notices.jobs.sending import RETRY_SECONDS
from notices.models import Delivery, Event, Mail
from podweb.embedded.ports import free_port
from tests.support.forms import send, text_of
from tests.support.listener import Listener


@pytest.fixture
def listener(settings):
    with Listener() as started:
        settings.WEBHOOK_HOSTS = [started.host]
        yield started


def hook(cast, url, status=201, events=Event.values):
    return cast.api("administrator").post(
        "webhooks/", {"program": "alpha", "name": "Lab", "url": url, "events": events}, status
    )


def send_all():
    for pk in Delivery.objects.order_by("pk").values_list("pk", flat=True):
        tasks.post_delivery(pk)


def test_a_lab_system_hears_of_analyses_and_decisions_once_and_can_check_the_signature(board, cast, listener):
    secret = hook(cast, f"{listener.url}/in?x=1")["secret"]
    hook(cast, f"{listener.url}/flags", events=["review.flagged"])
    analysis, pk = board.api.analyse(board.inspections), board.approved()
    send_all()
    send_all()
    bodies = [json.loads(request.body) for request in listener.requests]
    assert [(body["type"], body["data"]["id"]) for body in bodies] == [
        ("analysis.finished", analysis["id"]),
        ("review.decided", pk),
    ]
    assert (bodies[0]["data"]["digest"], bodies[1]["data"]["state"]) == (analysis["digest"], "approved")
    for path, headers, body in listener.requests:
        signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + body
        expected = hmac.new(base64.b64decode(secret[6:]), signed, hashlib.sha256).digest()
        assert (path, headers["webhook-signature"]) == (
            "/in?x=1",
            "v1," + base64.b64encode(expected).decode(),
        )
    assert secret not in str([cast.api("administrator").get(path) for path in ("webhooks/", "audit/")])


def test_a_failed_delivery_waits_is_retried_logged_and_given_up(cast, listener):
    administrator, listener.status = cast.api("administrator"), 500
    webhook = hook(cast, listener.url)["id"]
    pk = administrator.post(f"webhooks/{webhook}/ping/", None, 202)["id"]
    for attempt in range(len(RETRY_SECONDS) + 1):
        send_all()
        send_all()
        assert len(listener.requests) == attempt + 1
        Delivery.objects.exclude(due_at=None).update(due_at=timezone.now())
    logged = administrator.get(f"webhook-deliveries/{pk}/")
    assert (logged["status"], {each["outcome"] for each in logged["attempts"]}) == ("failed", {"HTTP 500"})
    assert "HTTP 500" in text_of(cast.browser("administrator").get(f"/p/alpha/webhooks/{webhook}/"))
    listener.status = 204
    send(cast.browser("administrator"), f"/p/alpha/webhooks/deliveries/{pk}/retry/")
    send_all()
    assert (
        Delivery.objects.get().status,
        len({request.headers["webhook-id"] for request in listener.requests}),
    ) == ("delivered", 1)


def test_a_redirect_is_not_followed_nor_a_proxy_used(cast, listener, settings, monkeypatch):
    with Listener() as elsewhere:
        settings.WEBHOOK_HOSTS = [listener.host, elsewhere.host]
        monkeypatch.setenv("http_proxy", elsewhere.url)
        listener.status, listener.location = 307, elsewhere.url
        cast.api("administrator").post(f"webhooks/{hook(cast, listener.url)['id']}/ping/", None, 202)
        send_all()
        assert (len(listener.requests), elsewhere.requests) == (1, [])
    assert "not followed" in Delivery.objects.get().attempts[0]["outcome"]


def test_only_listed_hosts_are_accepted_and_one_that_is_struck_off_gets_nothing(cast, listener, settings):
    with Listener() as unlisted:
        for url in (
            unlisted.url,
            f"http://{listener.host}@{unlisted.host}/",
            f"ftp://{listener.host}/",
            f"{listener.url}/a b",
            listener.host,
        ):
            assert "url" in hook(cast, url, 400)["errors"], url
    cast.api("administrator").post(f"webhooks/{hook(cast, listener.url)['id']}/ping/", None, 202)
    settings.WEBHOOK_HOSTS = []
    send_all()
    assert (listener.requests, "PODWEB_WEBHOOK_HOSTS" in Delivery.objects.get().attempts[0]["outcome"]) == (
        [],
        True,
    )


def test_a_webhook_is_made_in_the_browser_and_shows_its_secret_once(cast, listener):
    page = send(cast.browser("administrator"), "/p/alpha/webhooks/new/", name="Lab", url=listener.url)
    assert "whsec_" in text_of(page)


def test_mail_goes_to_those_who_must_act_and_a_title_cannot_add_a_header(board, settings):
    class Handler:
        async def handle_DATA(self, server, session, envelope):  # noqa: N802 (aiosmtpd's name)
            received.append(
                (envelope.rcpt_tos, email.message_from_bytes(envelope.content, policy=email.policy.default))
            )
            return "250 OK"

    board.submitted()
    assert not Mail.objects.exists()
    received, server = (
        [],
        Controller(Handler(), hostname="127.0.0.1", port=free_port("127.0.0.1"), server_hostname="localhost"),
    )
    settings.EMAIL_BACKEND, settings.SENDS_MAIL = "django.core.mail.backends.smtp.EmailBackend", True
    settings.EMAIL_HOST, settings.EMAIL_PORT, settings.SITE_URL = (
        "127.0.0.1",
        server.port,
        "https://pod.example.org",
    )
    pk = board.approved(title="Löcher\nBcc: x@example.org")
    server.start()
    try:
        for letter in Mail.objects.order_by("pk"):
            tasks.send_mail(letter.pk)
    finally:
        server.stop()
    assert sorted(
        (message["Subject"].strip().split(":")[0].removeprefix(f"Review {pk} "), to[0].split("@")[0])
        for to, message in received
    ) == [
        ("waits for a decision", "authority"),
        ("was approved", "board"),
        ("was approved", "engineer"),
        ("was submitted", "authority"),
        ("was submitted", "board"),
    ]
    message = received[0][1]
    assert (message["Bcc"], "Löcher Bcc" in message["Subject"]) == (None, True)
    assert f"https://pod.example.org/p/alpha/reviews/{pk}/" in message.get_content()
