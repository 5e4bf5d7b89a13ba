"""Every role against every transition, and the rules of signing."""

import pytest
from django.db import transaction
from django.http import HttpResponse

from accounts.models import Membership
from reviews.models import Review
from tests.support.cast import PASSWORD
from tests.support.forms import fields_of, send, text_of
from tests.support.histories import reports
from tests.support.reviews import Board, in_days

ROLES = ("viewer", "inspector", "engineer", "board", "authority", "administrator", "outsider")
EDITORS = {"engineer", "administrator"}
# Who may, from which states, and to which.
TRANSITIONS = {
    "submit": (EDITORS, {"draft", "returned"}, "submitted"),
    "withdraw": (EDITORS, {"submitted", "returned"}, "withdrawn"),
    "comment": (EDITORS | {"board", "authority"}, {"submitted", "returned", "approved"}, None),
    "concur": ({"board"}, {"submitted"}, None),
    "dissent": ({"board"}, {"submitted"}, None),
    "return": ({"authority"}, {"submitted"}, "returned"),
    "approve": ({"authority"}, {"submitted"}, "approved"),
    "reject": ({"authority"}, {"submitted"}, "rejected"),
    "revoke": ({"authority"}, {"approved"}, "revoked"),
}
UNSIGNED = ("submit", "withdraw", "comment")


def review_in(state, board):
    pk = board.draft()
    if state == "draft":
        return pk
    board.cast.add("second", board.cast.alpha, "board")
    board.sign("second", board.submit(pk), "concur")
    steps = {"returned": ["return"], "rejected": ["reject"], "revoked": ["approve", "revoke"]}
    for meaning in steps.get(state, ["approve"] if state in ("approved", "superseded") else []):
        board.sign("authority", pk, meaning)
    if state == "withdrawn":
        board.api.post(f"reviews/{pk}/withdraw/", {"text": "Mistake"}, 200)
    if state == "superseded":
        board.approved()
    return pk


@pytest.mark.parametrize(
    "state", ["draft", "submitted", "returned", "approved", "rejected", "withdrawn", "superseded", "revoked"]
)
def test_every_role_against_every_transition_by_page_and_by_api(board, state, monkeypatch):
    # A refusal draws the whole page again, a thousand times in all. Only the refusal matters here.
    monkeypatch.setattr("frontend.views.reviews._revision_page", lambda *_, **__: HttpResponse())
    pk, apis = review_in(state, board), {name: board.cast.api(name) for name in ROLES}
    address, before = f"/p/alpha/reviews/{pk}/", board.meanings(pk)
    assert board.state(pk) == state
    filled = fields_of(board.browser("engineer").get(f"{address}checklist/"))
    forms = {
        "submit": ("checklist/", filled | {"submit": ""}),
        "withdraw": ("withdraw/", {"text": "Why"}),
        "comment": ("", {"comment-text": "Why"}),
    }
    seen = {
        "seen": Review.objects.get(pk=pk).acts[-1].digest if before else "0",
        "password": PASSWORD,
        "text": "Why",
    }
    browsers = {name: board.browser(name) for name in ROLES}
    for meaning, (roles, starts, ends) in TRANSITIONS.items():
        path, data = forms.get(meaning, ("", seen | {"meaning": meaning}))
        for name in ROLES:
            # A token is refused a signature before the review is looked at.
            for route in ("page", "api") if meaning in UNSIGNED or state in starts else ("page",):
                with transaction.atomic():
                    if route == "page":
                        answer = browsers[name].post(address + path, data)
                    else:
                        answer = apis[name].client.post(f"/api/v1/reviews/{pk}/{meaning}/", {"text": "Why"})
                    allowed = name in roles and state in starts and (route == "page" or meaning in UNSIGNED)
                    expected = ([*before, meaning], ends or state) if allowed else (before, state)
                    assert (board.meanings(pk), board.state(pk)) == expected, (meaning, name, route)
                    assert route == "page" or answer.status_code in ((200,) if allowed else (403, 404, 409))
                    transaction.set_rollback(True)
    if state not in ("draft", "returned"):
        board.api.patch(f"reviews/{pk}/", {"threshold": 36}, 409)
        board.api.patch(f"reviews/{pk}/checklist/", {}, 409)
    board.api.delete(f"reviews/{pk}/", 204 if state == "draft" else 409)


def test_a_signature_records_name_role_time_meaning_and_the_page(board):
    board.cast.users["board"].name = "Chair"
    board.cast.users["board"].save()
    page = board.page("board", pk := board.submitted())
    board.sign("board", pk, "concur", page)
    submission, step = board.api.get(f"reviews/{pk}/")["steps"]
    assert (step["name"], step["role"], step["declaration"][:8]) == ("Chair", "Board member", "I concur")
    assert step["seen"] == submission["digest"] == fields_of(page)["seen"]
    assert (step["revision_digest"], step["at"] > submission["at"]) == (
        board.api.get(f"reviews/{pk}/revisions/1/")["digest"],
        True,
    )


def test_a_wrong_password_signs_nothing_keeps_the_words_and_counts_towards_the_lockout(board):
    pk = board.submitted()
    refused = text_of(board.sign("board", pk, "dissent", password="wrong", text="Long thoughts"))
    assert ("not your password" in refused, "Long thoughts" in refused, "wrong" in refused) == (
        True,
        True,
        False,
    )
    for _ in range(9):
        board.sign("board", pk, "concur", password="wrong")
    assert (board.sign("board", pk, "concur").status_code, board.meanings(pk)) == (429, ["submit"])


def test_a_token_is_told_that_it_never_signs(board):
    answer = board.cast.api("board").post(f"reviews/{board.submitted()}/concur/", {"password": PASSWORD}, 403)
    assert "never signs" in answer["detail"]


@pytest.mark.parametrize("part", ["submitted", "analysed", "edited", "inspected"])
def test_nobody_signs_their_own_work_and_the_page_says_why(board, cast, part):
    Membership.objects.filter(user__username="administrator").update(
        roles=["administrator", "board", "authority"]
    )
    own, values = cast.api("administrator"), {}
    if part == "analysed":
        values["analyses"] = [own.analyse(board.inspections)["id"]]
    if part == "inspected":
        board.api.patch(f"inspectors/{board.inspector}/", {"user": "administrator"})
    pk = board.draft("qualification", **values)
    if part == "edited":
        own.patch(f"reviews/{pk}/", {"rationale": "Mine"})
    board.sign("board", board.submit(pk, own if part == "submitted" else None), "concur")
    page = text_of(board.page("administrator", pk))
    assert ("so you cannot sign this review" in page, "<button disabled" in page) == (True, True)
    for meaning in ("concur", "dissent", "approve", "reject", "return"):
        assert board.sign("administrator", pk, meaning).status_code == 403
    assert board.meanings(pk) == ["submit", "concur"]


def test_approval_waits_for_the_quorum_of_others_and_dissent_stays(board, cast):
    cast.api("administrator").patch("programs/alpha/", {"quorum": 2})
    cast.add("second", cast.alpha, "board")
    Membership.objects.filter(user__username="authority").update(roles=["board", "authority"])
    pk = board.submitted()
    for name, meaning in (
        ("board", "concur"),
        ("board", "concur"),
        ("authority", "concur"),
        ("second", "dissent"),
    ):
        board.sign(name, pk, meaning)
    assert "Your own concurrence does not count" in text_of(board.sign("authority", pk, "approve"))
    board.sign("second", pk, "concur")
    page = text_of(board.sign("authority", pk, "approve"))
    assert board.meanings(pk) == ["submit", "concur", "concur", "dissent", "concur", "approve"]
    assert "<dt>Dissent</dt>" in page


def test_a_member_who_changes_their_mind_leaves_the_quorum(board):
    pk = board.submitted()
    for name, meaning in (("board", "concur"), ("board", "dissent"), ("authority", "approve")):
        board.sign(name, pk, meaning)
    assert board.state(pk) == "submitted"


def test_signatures_do_not_carry_over_to_a_new_revision(board):
    board.sign("board", pk := board.submitted(), "concur")
    board.sign("authority", pk, "return")
    assert "0 concurred" in text_of(board.sign("authority", board.submit(pk), "approve"))
    assert board.approve(pk)


@pytest.mark.parametrize("meaning", ["dissent", "return", "reject"])
def test_saying_no_needs_a_reason(board, meaning):
    refused = board.sign(
        "board" if meaning == "dissent" else "authority", pk := board.submitted(), meaning, text=" "
    )
    assert ("Say why" in text_of(refused), board.meanings(pk)) == (True, ["submit"])


def test_a_stale_page_cannot_sign_and_the_refreshed_one_can(board, cast):
    cast.add("second", cast.alpha, "board")
    board.sign("board", pk := board.submitted(), "concur")
    stale = board.page("authority", pk)
    board.sign("second", pk, "dissent")
    refused = board.sign("authority", pk, "approve", stale, conditions="Typed with care")
    assert ("second dissented" in text_of(refused), "Typed with care" in text_of(refused)) == (True, True)
    assert board.state(pk) == "submitted"
    board.sign("authority", pk, "approve", refused)
    assert board.state(pk) == "approved"


def test_a_page_of_an_earlier_revision_cannot_sign_even_if_nothing_was_changed(board):
    stale = board.page("board", pk := board.submitted())
    board.sign("authority", pk, "return")
    board.sign("board", board.submit(pk), "concur", stale)
    assert board.meanings(pk) == ["submit", "return", "submit"]


def test_a_board_can_concur_together_from_pages_that_were_opened_at_once(board, cast):
    cast.add("second", cast.alpha, "board")
    pk = board.submitted()
    for name, page in [(name, board.page(name, pk)) for name in ("board", "second")]:
        board.sign(name, pk, "concur", page)
    assert board.meanings(pk) == ["submit", "concur", "concur"]


@pytest.mark.parametrize("change", ["reading", "equipment"])
def test_a_review_whose_basis_changed_cannot_be_approved(board, change):
    board.sign("board", pk := board.submitted(), "concur")
    page = board.page("authority", pk)
    if change == "reading":
        board.correct()
    else:
        board.api.patch(f"procedures/{board.procedure}/", {"equipment_settings": {"Probe": "Another"}})
    assert "must be returned" in text_of(board.sign("authority", pk, "approve", page))
    assert (board.state(pk), board.api.list("reviews/inbox/")[0]["waits_for"]) == ("submitted", ["authority"])


def test_clean_records_do_not_hold_up_a_descope_but_a_new_rejection_does(board):
    history = board.api.load(reports({}, serials=60))["history"]
    pk = board.submitted("descope", analyses=[board.api.descope(history)["id"]])
    board.api.load(reports({}, serials=61))
    assert board.api.get(f"reviews/{board.approve(pk)}/")["changed"] is None
    board.api.load(reports({61: 1}, serials=62))
    assert "data has changed" in board.api.get(f"reviews/{pk}/")["changed"]


def test_the_inbox_says_what_waits_for_whom(board, cast):
    def waiting():
        [entry] = board.api.list("reviews/inbox/")
        return entry["waits_for"], entry["unsigned"]

    cast.add("second", cast.alpha, "board")
    pk = board.draft()
    assert waiting() == (["engineer"], [])
    board.submit(pk)
    assert waiting() == (["board", "second"], ["board", "second"])
    homes = {name: "Reviews waiting for you" in text_of(board.browser(name).get("/")) for name in ROLES}
    assert [name for name, shown in homes.items() if shown] == ["board"]
    board.sign("board", pk, "concur")
    assert waiting() == (["second", "authority"], ["second"])
    board.sign("authority", pk, "approve")
    assert board.api.list("reviews/inbox/") == []


def test_the_checklist_page_keeps_half_done_answers_when_submitting_is_refused(board):
    pk = board.request()["id"]
    refused = send(
        board.browser("engineer"), f"/p/alpha/reviews/{pk}/checklist/", sample_size="Ten flaws", submit=""
    )
    assert "Attest it" in text_of(refused)
    assert (board.checklist(pk)["items"][-1]["rationale"], board.state(pk)) == ("Ten flaws", "draft")


def test_a_new_review_from_an_old_one_takes_the_repeat_and_the_rationales_but_no_attestation(board):
    old = board.approved("qualification")
    board.correct()
    repeat = board.api.finish(board.api.post(f"analyses/{board.analysis}/repeat/", {}, 202)["id"])["id"]
    send(board.browser("engineer"), f"/p/alpha/reviews/new/?copy={old}", qualify_until=in_days(9))
    new = board.api.list("reviews/?state=draft")[0]
    item = board.checklist(new["id"])["items"][0]
    assert (new["analyses"], new["threshold"], item["rationale"], item["attested"]) == (
        [repeat],
        35,
        "Because",
        False,
    )


def test_users_text_stays_text_on_the_pages_of_reviews(cast):
    board, text = Board(cast, "<b id=x>"), "<b id=x>"
    pk = board.answer(board.request("qualification", title=text, rationale=text)["id"], words=text)
    board.sign("board", board.submit(pk), "dissent", text=text)
    board.sign("authority", pk, "return", text=text)
    pages = [
        board.browser("engineer").get(f"/p/alpha/reviews/{pk}/{page}") for page in ("edit/", "checklist/")
    ]
    board.approve(board.submit(board.answer(pk, words=text * 2)), conditions=text)
    pages += [
        board.browser("board").get(f"/p/alpha/{page}")
        for page in ("reviews/", f"reviews/{pk}/", "qualifications/")
    ]
    assert [(text in text_of(page), "&lt;b id=x&gt;" in text_of(page)) for page in pages] == [
        (False, True)
    ] * 5
