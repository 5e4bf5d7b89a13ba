"""Every role against every step, in every state."""

import copy
from typing import NamedTuple

import pytest
from django.http import HttpResponse

from tests.support.cast import PASSWORD
from tests.support.database import rolled_back
from tests.support.forms import fields_of


class Transition(NamedTuple):
    roles: set
    starts: set
    ends: str | None = None


STATES = ("draft", "submitted", "returned", "approved", "rejected", "withdrawn", "superseded", "revoked")
ROLES = ("viewer", "inspector", "engineer", "board", "authority", "administrator", "outsider")
EDITORS = {"engineer", "administrator"}
TRANSITIONS = {
    "submit": Transition(EDITORS, {"draft", "returned"}, "submitted"),
    "withdraw": Transition(EDITORS, {"submitted", "returned"}, "withdrawn"),
    "comment": Transition(EDITORS | {"board", "authority"}, {"submitted", "returned", "approved"}),
    "concur": Transition({"board"}, {"submitted"}),
    "dissent": Transition({"board"}, {"submitted"}),
    "return": Transition({"authority"}, {"submitted"}, "returned"),
    "approve": Transition({"authority"}, {"submitted"}, "approved"),
    "reject": Transition({"authority"}, {"submitted"}, "rejected"),
    "revoke": Transition({"authority"}, {"approved"}, "revoked"),
}
UNSIGNED = ("submit", "withdraw", "comment")
# What the authority signs to bring a submitted review into each state.
DECISIONS = {
    "returned": ["return"],
    "rejected": ["reject"],
    "approved": ["approve"],
    "superseded": ["approve"],
    "revoked": ["approve", "revoke"],
}


def review_in(state, board):
    pk = board.draft()
    if state == "draft":
        return pk
    board.submit(pk)
    # Another member gives the quorum, so that "board" is still free to vote.
    board.cast.add("second", board.cast.alpha, "board")
    board.sign("second", pk, "concur")
    for meaning in DECISIONS.get(state, []):
        board.sign("authority", pk, meaning)
    if state == "withdrawn":
        board.api.post(f"reviews/{pk}/withdraw/", {"text": "Mistake"}, 200)
    if state == "superseded":
        board.approved()
    return pk


def forms_of(board, pk):
    """For each step, the address that its form posts to, and the form's fields."""
    address = f"/p/alpha/reviews/{pk}/"
    checklist = fields_of(board.browser("engineer").get(f"{address}checklist/"))
    signature = {"seen": board.last_digest(pk), "password": PASSWORD, "text": "Why"}
    forms = {meaning: (address, signature | {"meaning": meaning}) for meaning in TRANSITIONS}
    forms["submit"] = (f"{address}checklist/", checklist | {"submit": ""})
    forms["withdraw"] = (f"{address}withdraw/", {"text": "Why"})
    forms["comment"] = (address, {"comment-text": "Why"})
    return forms


@pytest.mark.parametrize("state", STATES, scope="class")
class TestEachState:
    @pytest.fixture(scope="class")
    @classmethod
    def pk(cls, shared_board, state):
        with rolled_back():
            board = copy.deepcopy(shared_board)
            pk = review_in(state, board)
            assert board.state(pk) == state
            yield pk

    def test_a_page_takes_a_step_only_from_the_right_role(self, board, pk, state, monkeypatch):
        # A refusal draws the whole page again, hundreds of times in all. Only the refusal matters here.
        monkeypatch.setattr("frontend.views.reviews._latest_revision_page", lambda *_, **__: HttpResponse())
        before = board.meanings(pk)
        browsers = {role: board.browser(role) for role in ROLES}
        for meaning, (address, fields) in forms_of(board, pk).items():
            transition = TRANSITIONS[meaning]
            for role in ROLES:
                with rolled_back():
                    browsers[role].post(address, fields)
                    if role in transition.roles and state in transition.starts:
                        assert board.meanings(pk) == [*before, meaning], role
                        assert board.state(pk) == (transition.ends or state), (meaning, role)
                    else:
                        assert board.meanings(pk) == before, role
                        assert board.state(pk) == state, (meaning, role)

    def test_the_api_takes_a_step_only_from_the_right_role_and_never_a_signature(self, board, pk, state):
        before = board.meanings(pk)
        clients = {role: board.cast.api(role).client for role in ROLES}
        for meaning, transition in TRANSITIONS.items():
            if meaning not in UNSIGNED and state not in transition.starts:
                continue  # a token is refused a signature before the state is looked at
            for role in ROLES:
                with rolled_back():
                    answer = clients[role].post(f"/api/v1/reviews/{pk}/{meaning}/", {"text": "Why"})
                    if meaning in UNSIGNED and role in transition.roles and state in transition.starts:
                        assert answer.status_code == 200, (meaning, role)
                        assert board.meanings(pk) == [*before, meaning], role
                        assert board.state(pk) == (transition.ends or state), (meaning, role)
                    else:
                        assert answer.status_code in (403, 404, 409), (meaning, role)
                        assert board.meanings(pk) == before, role
                        assert board.state(pk) == state, (meaning, role)

    def test_only_a_draft_or_a_returned_review_can_be_edited(self, board, pk, state):
        status = 200 if state in ("draft", "returned") else 409
        board.api.patch(f"reviews/{pk}/", {"threshold": 36}, status)
        board.api.patch(f"reviews/{pk}/checklist/", {}, status)

    def test_only_a_draft_can_be_deleted(self, board, pk, state):
        status = 204 if state == "draft" else 409
        board.api.delete(f"reviews/{pk}/", status)
