"""Steps that are sealed rightly, and that break a rule of the review all the same."""

from dataclasses import replace

import pytest

from podlib import seals
from podlib.evidence.acts import RULES, Act, Meaning, check_acts
from podlib.evidence.content import Content, Request
from podlib.seals import BrokenRecordError, SealKey

KEY = SealKey("a secret")
REVIEW = 1
REVISION = Content(
    review=REVIEW,
    revision=1,
    program="Alpha",
    marking="",
    title="Bolt holes",
    request=Request("descope", "Accept the risk."),
    rationale="",
    system=(),
    analyses=(),
    checklist=(),
    concerns=(),
    attachments=(),
    involved={"engineer": "prepared or submitted it"},
).to_json()


def check(*steps):
    """Seal a submission and then these steps, each a username and a meaning, and check them."""
    acts = []
    for position, (username, meaning) in enumerate([("engineer", "submit"), *steps], start=1):
        rule = RULES[Meaning(meaning)]
        act = Act(
            review=REVIEW,
            position=position,
            previous=acts[-1].digest if acts else "",
            revision=1,
            revision_digest=seals.digest(REVISION),
            meaning=meaning,
            declaration=rule.declaration,
            state=rule.ends or acts[-1].state,
            username=username,
            name="",
            role="",
            at="2026-01-01T00:00:00.000000+00:00",
            quorum=1 if meaning == "approve" else None,
        )
        acts.append(replace(act, seal=KEY.seal("review act", act.digest)))
    return check_acts(REVIEW, acts, {1: REVISION})


def test_an_approval_with_its_quorum_holds():
    assert check(("member", "concur"), ("authority", "approve")) == {KEY.fingerprint}


def test_the_authoritys_own_concurrence_is_no_quorum():
    with pytest.raises(BrokenRecordError, match="lacks its quorum"):
        check(("authority", "concur"), ("authority", "approve"))


def test_whoever_prepared_a_review_cannot_sign_it():
    with pytest.raises(BrokenRecordError, match="may not sign it"):
        check(("engineer", "concur"))


def test_no_vote_follows_a_rejection():
    with pytest.raises(BrokenRecordError, match="not possible in a review that is rejected"):
        check(("authority", "reject"), ("member", "concur"))
