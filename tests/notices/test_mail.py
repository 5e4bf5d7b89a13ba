"""Who gets mail, and what becomes of mail that the server refuses."""

import pytest
from django.test import Client

from accounts.models import User
from notices import tasks
from notices.models import Mail
from notices.services import outbox
from tests.support.forms import send, text_of

REFUSAL = "550 5.1.1 No such mailbox"


def send_all():
    for letter in Mail.objects.order_by("pk"):
        tasks.send_mail(letter.pk)


@pytest.fixture
def refused(cast, mailbox):
    mailbox.refusal = REFUSAL
    outbox.mail([cast.users["board"]], "The title of a review", "Its text")
    send_all()


@pytest.fixture
def site_administrator(cast):
    User.objects.filter(username="outsider").update(is_superuser=True)
    return cast.api("outsider")


def test_a_site_with_no_mail_server_queues_no_mail(board):
    board.submitted()
    assert not Mail.objects.exists()


def test_mail_goes_to_those_who_must_act_and_a_title_cannot_add_a_header(board, mailbox, settings):
    settings.SITE_URL = "https://pod.example.org"
    pk = board.approved(title="Löcher\nBcc: x@example.org")
    send_all()

    told = []
    for recipient, message in mailbox.received:
        news, _, _title = message["Subject"].strip().partition(":")
        told.append((news, recipient))
    assert sorted(told) == [
        (f"Review {pk} waits for a decision", "authority@example.org"),
        (f"Review {pk} was approved", "board@example.org"),
        (f"Review {pk} was approved", "engineer@example.org"),
        (f"Review {pk} was submitted", "authority@example.org"),
        (f"Review {pk} was submitted", "board@example.org"),
    ]

    _, first = mailbox.received[0]
    assert first["Bcc"] is None
    assert "Löcher Bcc" in first["Subject"]
    assert f"https://pod.example.org/p/alpha/reviews/{pk}/" in first.get_content()


def test_refused_mail_is_logged(refused, caplog):
    (line,) = [record for record in caplog.get_records("setup") if record.name == "notices.jobs.sending"]
    assert f"to board@example.org was not delivered (SMTP {REFUSAL})" in line.getMessage()


def test_refused_mail_is_on_the_status_page_without_its_subject(cast, refused, site_administrator):
    page = text_of(cast.browser("outsider").get("/status/"))
    assert "Some mail was not delivered" in page
    assert "board@example.org" in page
    assert REFUSAL in page
    assert "The title of a review" not in page


def test_mail_leaves_the_status_once_it_is_delivered(refused, mailbox, site_administrator):
    assert len(site_administrator.get("status/")["refused_mail"]) == 1
    mailbox.refusal = None
    Mail.objects.update(due_at="2000-01-01T00:00Z")
    send_all()
    assert site_administrator.get("status/")["refused_mail"] == []


def test_a_refused_password_reset_is_shown_and_its_link_is_not_stored(mailbox, site_administrator):
    mailbox.refusal = REFUSAL
    send(Client(), "/password/reset/", email="viewer@example.org")
    (shown,) = site_administrator.get("status/")["refused_mail"]
    assert shown["recipient"] == "viewer@example.org"
    assert shown["next_attempt_at"] is None
    assert Mail.objects.get().body == ""
