"""Checks submitted and approved reviews against today's rules, one at a time. It flags, and changes nothing.

The row of each check is its state, so the work can stop anywhere.
"""

import logging

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.db.models.functions import Now

from accounts.services import audit
from background.jobs import causes
from background.jobs.pulse import Pulse
from background.jobs.running import KEEPS_STOPPING, MOST_ATTEMPTS, close_if_broken
from background.models import SILENCE
from podlib.methods.rules import CURRENT_RULES
from reviews import visible
from reviews.models import Review, RulesCheck, RulesOutcome, is_relied_on
from reviews.queries.later_changes import FLAGS_OF_RULES
from reviews.queries.todays_rules import rests_on_earlier_rules
from reviews.rules.earlier_rules import Judgement, judge_submitted
from reviews.services.announcements import announce_rules_flag
from reviews.services.steps import locked

logger = logging.getLogger(__name__)


def list_unchecked() -> None:
    """Make a check for each review that is relied on, rests on earlier rules, and has none yet."""
    has_check = Exists(
        RulesCheck.objects.filter(review=OuterRef("pk"), revision=OuterRef("revision"), rules=CURRENT_RULES)
    )
    unchecked = Review.objects.filter(is_relied_on(), ~has_check, rests_on_earlier_rules()).order_by("pk")
    checks = [
        RulesCheck(review_id=pk, revision=revision, rules=CURRENT_RULES)
        for pk, revision in unchecked.values_list("pk", "revision")
    ]
    # Another process may be listing the same reviews.
    RulesCheck.objects.bulk_create(checks, ignore_conflicts=True)


def due() -> QuerySet[RulesCheck]:
    """A review that was returned meanwhile is left out: its working copy is no longer what was submitted."""
    relied_on = Review.objects.filter(is_relied_on(), pk=OuterRef("review"), revision=OuterRef("revision"))
    return RulesCheck.objects.filter(Exists(relied_on), rules=CURRENT_RULES, is_due=True)


def check_failed_once_more() -> None:
    """Put the reviews that could not be checked back in line. They keep their flag until their turn."""
    failed = RulesCheck.objects.filter(rules=CURRENT_RULES, outcome=RulesOutcome.NOT_COMPUTED)
    failed.update(is_due=True, attempts=0, touched_at=None)


def is_waiting_for_a_worker() -> bool:
    """Whether there is work, and nobody is at it. A site gives this work one process at a time."""
    return due().exists() and not due().filter(touched_at__gte=Now() - SILENCE).exists()


def check_next() -> RulesCheck | None:
    """Check one review. Returns None where none is free to be checked."""
    check = _claim()
    if check is None:
        return None
    if check.attempts > MOST_ATTEMPTS:
        return _record(check, _not_computed(KEEPS_STOPPING))
    return _record(check, _judge_safely(check))


@transaction.atomic
def _claim() -> RulesCheck | None:
    unclaimed = due().exclude(touched_at__gte=Now() - SILENCE)
    # A review that has stopped a worker goes last, so that it holds up no other.
    check = unclaimed.order_by("attempts", "pk").select_for_update(skip_locked=True).first()
    if check is not None:
        check.attempts += 1
        RulesCheck.objects.filter(pk=check.pk).update(attempts=check.attempts, touched_at=Now())
    return check


def _while_claimed(check: RulesCheck) -> QuerySet[RulesCheck]:
    """The row, as long as this worker has it. A worker that takes it over raises the count of attempts."""
    return RulesCheck.objects.filter(pk=check.pk, is_due=True, attempts=check.attempts)


def _judge_safely(check: RulesCheck) -> Judgement:
    pulse = Pulse(lambda: _while_claimed(check).update(touched_at=Now()), at_once=False).start()
    try:
        return judge_submitted(visible.all_reviews().get(pk=check.review_id), someone_waits=False)
    except Exception as error:
        if causes.may_pass(error) and check.attempts < MOST_ATTEMPTS:
            raise  # it is no fault of the review, which is taken up again
        logger.exception("Review %s could not be checked against today's rules", check.review_id)
        close_if_broken()
        return _not_computed(causes.in_words(error))
    finally:
        pulse.stop()


def _not_computed(why: str) -> Judgement:
    return Judgement(RulesOutcome.NOT_COMPUTED, [f"Its analyses could not be computed again. {why}"])


@transaction.atomic
def _record(check: RulesCheck, judgement: Judgement) -> RulesCheck:
    """Store the outcome, and tell of it if it is news."""
    review = locked(check.review)
    is_still_claimed = _while_claimed(check).update(
        outcome=judgement.outcome, reasons=judgement.reasons, is_due=False, touched_at=None
    )
    earlier_outcome = check.outcome
    check.refresh_from_db()
    if not is_still_claimed or check.outcome == earlier_outcome:
        return check

    if flag := FLAGS_OF_RULES.get(check.outcome):
        audit.log(None, "flagged", review, review.program, reason=" ".join([flag, *check.reasons]))
        if review.in_force:
            announce_rules_flag(review, flag)
    elif earlier_outcome:
        audit.log(None, "cleared the flag of", review, review.program, reason="Today's rules pass it.")
    return check
