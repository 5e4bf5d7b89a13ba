"""The rules of signing: who may sign, what they must have seen, and when there is a quorum."""

import pytest

from accounts.models import Membership
from tests.support.cast import PASSWORD
from tests.support.forms import fields_of, text_of

ATTEMPTS_BEFORE_LOCKOUT = 10


def give_roles(username, *roles):
    Membership.objects.filter(user__username=username).update(roles=list(roles))


class TestSubmittedReview:
    @pytest.fixture(scope="class")
    @classmethod
    def pk(cls, class_board):
        class_board.cast.add("second", class_board.cast.alpha, "board")
        return class_board.submitted()

    @pytest.fixture(autouse=True)
    def _know_the_second_member(self, board, pk):
        board.cast.users["second"] = Membership.objects.get(user__username="second").user

    def test_a_signature_records_name_role_time_meaning_and_the_page(self, board, pk):
        member = board.cast.users["board"]
        member.name = "Chair"
        member.save()
        page = board.page("board", pk)
        board.sign("board", pk, "concur", page)

        submission, signature = board.api.get(f"reviews/{pk}/")["steps"]
        assert signature["name"] == "Chair"
        assert signature["role"] == "Board member"
        assert signature["declaration"].startswith("I concur")
        assert signature["at"] > submission["at"]
        assert signature["seen"] == fields_of(page)["seen"]
        assert signature["seen"] == submission["digest"]
        assert signature["revision_digest"] == board.api.get(f"reviews/{pk}/revisions/1/")["digest"]

    def test_a_wrong_password_signs_nothing_and_keeps_the_words(self, board, pk):
        refused = text_of(board.sign("board", pk, "dissent", password="wrong", text="Long thoughts"))
        assert "not your password" in refused
        assert "Long thoughts" in refused
        assert "wrong" not in refused
        assert board.meanings(pk) == ["submit"]

    def test_wrong_passwords_count_towards_the_lockout(self, board, pk):
        for _ in range(ATTEMPTS_BEFORE_LOCKOUT):
            board.sign("board", pk, "concur", password="wrong")
        assert board.sign("board", pk, "concur").status_code == 429
        assert board.meanings(pk) == ["submit"]

    def test_a_token_is_told_that_it_never_signs(self, board, pk):
        refusal = board.cast.api("board").post(f"reviews/{pk}/concur/", {"password": PASSWORD}, 403)
        assert "never signs" in refusal["detail"]

    def test_approval_waits_for_the_quorum_of_others_and_dissent_stays(self, board, pk):
        board.cast.api("administrator").patch("programs/alpha/", {"quorum": 2})
        give_roles("authority", "board", "authority")
        board.sign("board", pk, "concur")
        board.sign("board", pk, "concur")
        board.sign("authority", pk, "concur")
        board.sign("second", pk, "dissent")
        assert "Your own concurrence does not count" in text_of(board.sign("authority", pk, "approve"))

        board.sign("second", pk, "concur")
        board.sign("authority", pk, "approve")
        assert board.meanings(pk) == ["submit", "concur", "concur", "dissent", "concur", "approve"]
        assert "<dt>Dissent</dt>" in text_of(board.page("authority", pk))

    def test_a_member_who_changes_their_mind_leaves_the_quorum(self, board, pk):
        board.sign("board", pk, "concur")
        board.sign("board", pk, "dissent")
        board.sign("authority", pk, "approve")
        assert board.state(pk) == "submitted"

    def test_signatures_do_not_carry_over_to_a_new_revision(self, board, pk):
        board.sign("board", pk, "concur")
        board.sign("authority", pk, "return")
        board.submit(pk)
        assert "0 concurred" in text_of(board.sign("authority", pk, "approve"))
        board.approve(pk)

    @pytest.mark.parametrize(
        ("signer", "meaning"), [("board", "dissent"), ("authority", "return"), ("authority", "reject")]
    )
    def test_saying_no_needs_a_reason(self, board, pk, signer, meaning):
        refused = board.sign(signer, pk, meaning, text=" ")
        assert "Say why" in text_of(refused)
        assert board.meanings(pk) == ["submit"]

    def test_a_stale_page_cannot_sign_and_the_refreshed_one_can(self, board, pk):
        board.sign("board", pk, "concur")
        stale = board.page("authority", pk)
        board.sign("second", pk, "dissent")

        refused = board.sign("authority", pk, "approve", stale, conditions="Typed with care")
        assert "second dissented" in text_of(refused)
        assert "Typed with care" in text_of(refused)
        assert board.state(pk) == "submitted"

        board.sign("authority", pk, "approve", refused)
        assert board.state(pk) == "approved"

    @pytest.mark.parametrize("password", [PASSWORD, "typo", ""], ids=["right", "wrong", "none"])
    def test_a_page_of_an_earlier_revision_cannot_sign_and_says_why(self, board, pk, password):
        stale = board.page("board", pk)
        board.sign("authority", pk, "return")
        board.submit(pk)
        refused = board.sign("board", pk, "concur", stale, password=password)
        assert "since you opened it" in text_of(refused)
        assert board.meanings(pk) == ["submit", "return", "submit"]

    def test_a_board_can_concur_together_from_pages_that_were_opened_at_once(self, board, pk):
        first_page = board.page("board", pk)
        second_page = board.page("second", pk)
        board.sign("board", pk, "concur", first_page)
        board.sign("second", pk, "concur", second_page)
        assert board.meanings(pk) == ["submit", "concur", "concur"]

    @pytest.mark.parametrize("change", ["reading", "equipment"])
    def test_a_review_whose_basis_changed_cannot_be_approved(self, board, pk, change):
        board.sign("board", pk, "concur")
        page = board.page("authority", pk)
        if change == "reading":
            board.correct()
        else:
            board.api.patch(f"procedures/{board.procedure}/", {"equipment_settings": {"Probe": "Another"}})

        assert "must be returned" in text_of(board.sign("authority", pk, "approve", page))
        assert board.state(pk) == "submitted"
        assert board.api.list("reviews/inbox/")[0]["waits_for"] == ["authority"]


@pytest.mark.parametrize("part", ["submitted", "analysed", "edited", "inspected"])
def test_nobody_signs_their_own_work_and_the_page_says_why(board, part):
    give_roles("administrator", "administrator", "board", "authority")
    their_api = board.cast.api("administrator")
    analysis = board.analysis
    if part == "analysed":
        analysis = their_api.analyse(board.inspections)["id"]
    if part == "inspected":
        board.api.patch(f"inspectors/{board.inspector}/", {"user": "administrator"})
    pk = board.draft("qualification", analyses=[analysis])
    if part == "edited":
        their_api.patch(f"reviews/{pk}/", {"rationale": "Mine"})
    board.submit(pk, by=their_api if part == "submitted" else None)
    board.sign("board", pk, "concur")

    page = text_of(board.page("administrator", pk))
    assert "so you cannot sign this review" in page
    assert "<button disabled" in page
    for meaning in ("concur", "dissent", "approve", "reject", "return"):
        assert board.sign("administrator", pk, meaning).status_code == 403
    assert board.meanings(pk) == ["submit", "concur"]


def test_whoever_took_the_readings_or_ran_the_first_analysis_cannot_sign(board):
    give_roles("authority", "authority", "engineer")
    first = board.cast.api("authority").analyse(board.inspections)["id"]
    repeat = board.repeat(first)["id"]
    submitted_before_the_link = board.submitted("qualification")
    board.api.patch(f"inspectors/{board.inspector}/", {"user": "board"})
    pk = board.submitted(analyses=[repeat])

    assert f"You ran analysis {first}" in text_of(board.page("authority", pk))
    assert "You took its readings" in text_of(board.page("board", pk))
    assert "You are the inspector" in text_of(board.page("board", submitted_before_the_link))
