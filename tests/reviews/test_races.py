"""Two people at once, each in a transaction of their own."""

import itertools
import time

import pytest

from accounts.models import AuditEntry, AuditLink
from accounts.rules.access import ConflictError
from accounts.services import audit_chain
from podlib.evidence.acts import Meaning
from reviews import visible
from reviews.rules import integrity
from reviews.services import signing, steps, submitting
from tests.support.races import at_once

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def slow_steps(monkeypatch):
    """Without the lock, each thread would have checked the rules before either wrote."""
    seal = steps.site_key
    monkeypatch.setattr(steps, "site_key", lambda: time.sleep(0.1) or seal())


def signature(board, name, pk, meaning):
    review, actor = visible.all_reviews().get(pk=pk), board.cast.actor(name)
    return lambda: signing.record_signature(
        actor,
        review,
        Meaning(meaning),
        seen=review.acts[-1].digest,
        text="" if meaning == "concur" else "Why",
    )


def refused(outcomes):
    return sum(isinstance(each, ConflictError) for each in outcomes)


@pytest.mark.parametrize("rival", ["reject", "withdraw", "dissent"])
def test_of_an_approval_and_its_rival_only_one_happens(board, cast, rival):
    cast.add("deputy", cast.alpha, "authority")
    board.sign("board", pk := board.submitted(), "concur")
    review = visible.all_reviews().get(pk=pk)
    other = (
        (lambda: submitting.withdraw(cast.actor("engineer"), review, "Mistake"))
        if rival == "withdraw"
        else signature(board, "board" if rival == "dissent" else "deputy", pk, rival)
    )
    assert refused(at_once(signature(board, "authority", pk, "approve"), other)) == 1
    assert (len(board.meanings(pk)), len(board.api.list("thresholds/"))) == (
        3,
        int(board.state(pk) == "approved"),
    )
    integrity.verify_all()


def test_two_members_both_concur_and_one_member_only_once(board, cast):
    cast.add("second", cast.alpha, "board")
    pk = board.submitted()
    assert (
        refused(at_once(*(signature(board, name, pk, "concur") for name in ("board", "board", "second"))))
        == 1
    )
    assert integrity.verify_all() == (1, 2)


def test_of_two_thresholds_approved_at_once_one_stands(board):
    reviews = [board.submitted(threshold=value) for value in (35, 36)]
    for pk in reviews:
        board.sign("board", pk, "concur")
    assert refused(at_once(*(signature(board, "authority", pk, "approve") for pk in reviews))) == 0
    [standing] = board.api.list("reviews/?state=approved")
    assert board.api.get(f"procedures/{board.procedure}/")["approved_threshold"] == standing["threshold"]
    integrity.verify_all()


def test_a_double_submission_makes_one_revision(board, cast):
    review = visible.all_reviews().get(pk=board.draft())
    assert refused(at_once(*[lambda: submitting.submit(cast.actor("engineer"), review)] * 2)) == 1
    assert review.revisions.count() == 1


def test_changes_at_once_make_one_unbroken_chain(cast):
    apis, numbers = [cast.api("engineer") for _ in range(4)], itertools.count()
    at_once(*(lambda api=api: [api.procedure(name=f"P{next(numbers)}") for _ in range(5)] for api in apis))
    entries, head = audit_chain.verify(audit_chain.remembered_head())
    assert entries == head.position == AuditLink.objects.count() == AuditEntry.objects.count() >= 20
