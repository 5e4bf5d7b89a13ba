"""Preparing a review, and preparing it again."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.support.forms import send, text_of
from tests.support.reviews import THRESHOLD, Board, in_days


def test_the_checklist_page_keeps_half_done_answers_when_submitting_is_refused(board):
    pk = board.request()["id"]
    address = f"/p/alpha/reviews/{pk}/checklist/"
    refused = send(board.browser("engineer"), address, sample_size="Ten flaws", submit="")
    assert "Attest it" in text_of(refused)
    assert board.checklist(pk)["items"][-1]["rationale"] == "Ten flaws"
    assert board.state(pk) == "draft"


def test_a_new_review_from_an_old_one_takes_the_repeat_and_the_rationales_but_no_attestation(board):
    old = board.approved("qualification")
    board.correct()
    repeat = board.repeat(board.analysis)["id"]
    send(board.browser("engineer"), f"/p/alpha/reviews/new/?copy={old}", qualify_until=in_days(9))

    (new,) = board.api.list("reviews/?state=draft")
    assert new["analyses"] == [repeat]
    assert new["threshold"] == THRESHOLD
    item = board.checklist(new["id"])["items"][0]
    assert item["rationale"] == "Because"
    assert item["attested"] is False


def test_a_resubmission_shows_what_changed_and_keeps_the_old_attachment(board):
    pk = board.draft("qualification", qualify_until=in_days(10))
    old = board.attach(pk, SimpleUploadedFile("old.html", b"The old file"), item="sample_size")["id"]
    board.submit(pk)
    board.sign("authority", pk, "return")
    board.api.patch(f"reviews/{pk}/", {"threshold": 36})
    board.api.delete(f"reviews/{pk}/attachments/{old}/")
    new = board.attach_proof(pk, "new.txt", item="sample_size")
    board.submit(pk)

    changes = board.api.get(f"reviews/{pk}/revisions/2/")["changes"]
    assert [change["what"] for change in changes] == ["Request", f"Attachment {old}", f"Attachment {new}"]
    request, old_attachment, _ = changes
    assert "35 V" in request["before"]
    assert "36 V" in request["after"]
    assert old_attachment["after"] == ""

    browser = board.browser("board")
    kept = browser.get(f"/p/alpha/reviews/{pk}/attachments/{old}/")
    assert kept.content == b"The old file"
    assert kept["Content-Type"] == "application/octet-stream"
    assert kept["Content-Disposition"].startswith("attachment")
    assert "35 V" in text_of(browser.get(f"/p/alpha/reviews/{pk}/revisions/1/"))


def test_users_text_stays_text_on_the_pages_of_reviews(cast):
    markup = "<b id=x>"
    board = Board(cast, code=markup)
    pk = board.request("qualification", title=markup, rationale=markup)["id"]
    board.answer_and_submit(pk, words=markup)
    board.sign("board", pk, "dissent", text=markup)
    board.sign("authority", pk, "return", text=markup)
    pages = []
    for path in (f"reviews/{pk}/edit/", f"reviews/{pk}/checklist/"):
        pages.append(board.browser("engineer").get(f"/p/alpha/{path}"))

    # Other words make the page list changes since the first revision.
    board.answer_and_submit(pk, words=markup * 2)
    board.approve(pk, conditions=markup)
    for path in ("reviews/", f"reviews/{pk}/", "qualifications/"):
        pages.append(board.browser("board").get(f"/p/alpha/{path}"))

    for page in pages:
        assert markup not in text_of(page), page.wsgi_request.path
        assert "&lt;b id=x&gt;" in text_of(page), page.wsgi_request.path
