"""Mail that a server refuses, and hosts that hang."""

import socket

import pytest
from aiosmtpd.controller import Controller
from django.test import Client
from django.utils import timezone

from accounts.models import User
from notices import tasks
from notices.jobs import sending
from notices.models import Delivery, Mail, Webhook
from notices.services import outbox
from podweb.celery import app
from podweb.embedded.ports import free_port
from tests.support.forms import send, text_of
from tests.support.listener import Listener

REFUSAL = "550 5.1.1 No such mailbox"


@pytest.fixture
def mail_server(settings):
    class Handler:
        answer = REFUSAL

        async def handle_RCPT(self, server, session, envelope, address, options):  # noqa: N802 (aiosmtpd's name)
            envelope.rcpt_tos.append(address)
            return self.answer

    server = Controller(
        Handler(), hostname="127.0.0.1", port=free_port("127.0.0.1"), server_hostname="localhost"
    )
    settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
    settings.EMAIL_HOST = "127.0.0.1"
    settings.EMAIL_PORT = server.port
    settings.SENDS_MAIL = True
    server.start()
    yield server.handler
    server.stop()


@pytest.fixture
def refused(cast, mail_server):
    outbox.mail([cast.users["board"]], "The title of a review", "Its text")
    tasks.send_mail(Mail.objects.get().pk)


@pytest.fixture
def site_administrator(cast):
    User.objects.filter(username="outsider").update(is_superuser=True)
    return cast.api("outsider")


def test_refused_mail_is_logged(refused, caplog):
    (line,) = [each for each in caplog.get_records("setup") if each.name == "notices.jobs.sending"]
    assert f"to board@example.org was not delivered (SMTP {REFUSAL})" in line.getMessage()


def test_refused_mail_is_on_the_status_page_without_its_subject(cast, refused, site_administrator):
    page = text_of(cast.browser("outsider").get("/status/"))
    for words in ("Some mail was not delivered", "board@example.org", REFUSAL):
        assert words in page
    assert "The title of a review" not in page


def test_mail_leaves_the_status_once_it_is_delivered(refused, mail_server, site_administrator):
    assert len(site_administrator.get("status/")["refused_mail"]) == 1
    mail_server.answer = "250 OK"
    Mail.objects.update(due_at="2000-01-01T00:00Z")
    tasks.send_mail(Mail.objects.get().pk)
    assert site_administrator.get("status/")["refused_mail"] == []


def test_a_refused_password_reset_is_shown_and_its_link_is_not_stored(mail_server, site_administrator):
    send(Client(), "/password/reset/", email="viewer@example.org")
    (shown,) = site_administrator.get("status/")["refused_mail"]
    assert (shown["recipient"], shown["next_attempt_at"]) == ("viewer@example.org", None)
    assert Mail.objects.get().body == ""


def test_after_a_host_hangs_its_other_messages_let_those_of_other_hosts_go_first(cast, settings, monkeypatch):
    monkeypatch.setattr(sending, "_TIMEOUT_SECONDS", 0.2)
    with socket.create_server(("127.0.0.1", 0)) as hanging, Listener() as listener:
        settings.WEBHOOK_HOSTS = [f"127.0.0.1:{hanging.getsockname()[1]}", listener.host]
        stuck, sound = (
            Webhook.objects.create(program=cast.alpha, url=f"http://{host}/", events=[])
            for host in settings.WEBHOOK_HOSTS
        )
        first, _, other = (outbox.deliver(webhook, "ping", {}) for webhook in (stuck, stuck, sound))
        tasks.post_delivery(first.pk)
    assert list(Delivery.objects.filter(due_at__lte=timezone.now())) == [other]


@pytest.mark.parametrize("task", [tasks.post_delivery, tasks.send_mail, tasks.send_due])
def test_notices_and_their_retries_have_a_queue_of_their_own(task):
    assert app.amqp.router.route({}, task.name)["queue"].name == "podweb-notices"
