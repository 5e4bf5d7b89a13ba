"""Two people at once, each in a transaction of their own."""

import time
from functools import partial

import pytest

from accounts.models import AuditEntry, AuditLink
from accounts.rules.access import ConflictError
from accounts.services import audit_chain
from podlib.evidence.acts import Meaning
from reviews import visible
from reviews.rules import integrity
from reviews.services import signing, steps, submitting
from tests.support.cast import Cast
from tests.support.races import at_once
from tests.support.reviews import Board

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def cast(transactional_db):
    """Other connections must see these records, so they cannot come from the shared board."""
    return Cast()


@pytest.fixture
def board(cast):
    return Board(cast)


@pytest.fixture(autouse=True)
def _slow_steps(monkeypatch):
    """Without the lock, each thread would have checked the rules before either wrote."""
    site_key = steps.site_key

    def slow_site_key():
        time.sleep(0.1)
        return site_key()

    monkeypatch.setattr(steps, "site_key", slow_site_key)


def signature(board, name, pk, meaning):
    """A call that signs the review as it is now."""
    review = visible.all_reviews().get(pk=pk)
    text = "" if meaning == "concur" else "Why"
    actor = board.cast.actor(name)
    seen = review.acts[-1].digest
    return partial(signing.record_signature, actor, review, Meaning(meaning), seen=seen, text=text)


def refusals(outcomes):
    return [outcome for outcome in outcomes if isinstance(outcome, ConflictError)]


@pytest.mark.parametrize(
    ("name", "meaning"), [("deputy", "reject"), ("engineer", "withdraw"), ("board", "dissent")]
)
def test_of_an_approval_and_its_rival_only_one_happens(board, cast, name, meaning):
    cast.add("deputy", cast.alpha, "authority")
    pk = board.submitted()
    board.sign("board", pk, "concur")
    if meaning == "withdraw":
        rival = partial(submitting.withdraw, cast.actor(name), visible.all_reviews().get(pk=pk), "Mistake")
    else:
        rival = signature(board, name, pk, meaning)

    outcomes = at_once(signature(board, "authority", pk, "approve"), rival)
    assert len(refusals(outcomes)) == 1
    assert board.meanings(pk) in (["submit", "concur", "approve"], ["submit", "concur", meaning])
    expected_thresholds = 1 if board.state(pk) == "approved" else 0
    assert len(board.api.list("thresholds/")) == expected_thresholds
    integrity.verify_all()


def test_two_members_both_concur_and_one_member_only_once(board, cast):
    cast.add("second", cast.alpha, "board")
    pk = board.submitted()
    calls = [signature(board, name, pk, "concur") for name in ("board", "board", "second")]
    assert len(refusals(at_once(*calls))) == 1
    verified = integrity.verify_all()
    assert verified.reviews == 1
    assert verified.signatures == 2


def test_of_two_thresholds_approved_at_once_one_stands(board):
    approvals = []
    for threshold in (35, 36):
        pk = board.submitted(threshold=threshold)
        board.sign("board", pk, "concur")
        approvals.append(signature(board, "authority", pk, "approve"))

    assert refusals(at_once(*approvals)) == []
    (approved,) = board.api.list("reviews/?state=approved")
    assert board.api.get(f"procedures/{board.procedure}/")["approved_threshold"] == approved["threshold"]
    integrity.verify_all()


def test_a_double_submission_makes_one_revision(board, cast):
    review = visible.all_reviews().get(pk=board.draft())

    def submit():
        return submitting.submit(cast.actor("engineer"), review)

    assert len(refusals(at_once(submit, submit))) == 1
    assert review.revisions.count() == 1


def test_changes_at_once_make_one_unbroken_chain(cast):
    def make_five_procedures(api, prefix):
        for number in range(5):
            api.procedure(name=f"{prefix}{number}")

    calls = [partial(make_five_procedures, cast.api("engineer"), prefix) for prefix in "ABCD"]
    at_once(*calls)

    entries, head = audit_chain.verify(audit_chain.remembered_head())
    assert entries >= 20
    assert entries == AuditEntry.objects.count()
    assert entries == AuditLink.objects.count()
    assert entries == head.position
