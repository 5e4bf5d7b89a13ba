"""A site that release 0.1.0 made is checked against today's rules, which flag and change nothing.

tests/data/make_near_limit_site.py says what was done on it.
"""

import datetime as dt
import html
import io

import pytest
from django.contrib.auth.hashers import make_password
from django.core.management import call_command
from django.db import connection
from django.utils import timezone
from django.utils.html import strip_tags

from accounts.models import AuditEntry, User
from notices.models import Mail
from podlib.evidence import rejudging
from podweb.operations import backups
from reviews import tasks
from reviews.jobs import checking_rules
from reviews.models import Rejudgement, Review, RulesCheck
from reviews.queries import todays_rules
from reviews.rules import integrity
from reviews.services.flagging import flag_changed
from tests.support.cast import PASSWORD, Cast
from tests.support.database import rolled_back
from tests.support.releases import digests_of_evidence, restored
from tests.support.reviews import Board, codes, pdf_text
from tests.support.site import RELEASES

# The reviews, by their ids.
LSPOD = 1
NEAR_LIMIT = 2
SUBMITTED_NEAR_LIMIT = 3
DRAFT_NEAR_LIMIT = 4
AMPLE = 5
SUBMITTED_AMPLE = 6
NO_REQUIRED_SIZE = 7
CLUSTERED = 8
FLAGGED = [NEAR_LIMIT, SUBMITTED_NEAR_LIMIT, NO_REQUIRED_SIZE, CLUSTERED]

ANALYSIS_LSPOD = 1
ANALYSIS_NEAR_LIMIT = 2
ANALYSIS_AMPLE = 3
NOT_PASSED = "Today's rules would not pass it."
NOT_CHECKED = "It could not be checked against today's rules."


def words_of(page):
    return " ".join(html.unescape(strip_tags(page.text)).split())


class Members(Cast):
    def __init__(self):
        self.users = {user.username: user for user in User.objects.all()}
        self.engineer = self.api("engineer")


class OldSite(Board):
    """The board as the backup has it. Its procedure and inspector are those of the study near its limit."""

    def __init__(self):
        self.cast = Members()
        self.api = self.cast.engineer
        self._browsers = {}
        self.code = "ET-2"
        self.procedure = Review.objects.get(pk=NEAR_LIMIT).procedure_id

    def flagged(self):
        return sorted(review["id"] for review in self.api.list("reviews/?rules_flagged=true"))

    def review(self, pk):
        return self.api.get(f"reviews/{pk}/")

    def text(self, name, path):
        return words_of(self.browser(name).get(path))


@pytest.fixture(scope="module")
def old_database(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), restored(RELEASES / "0.1.0/near-limit.zip"):
        # The same password, but with the tests' quick hash.
        User.objects.update(password=make_password(PASSWORD))
        yield


@pytest.fixture
def site(old_database, db):
    return OldSite()


def check_rules(*options):
    output = io.StringIO()
    call_command("check_rules", *options, stdout=output)
    return output.getvalue()


def fail_for_lspod(patch, error):
    def rejudge(method, *arguments):
        if method.name == "lspod":
            raise error
        return rejudging.rejudge(method, *arguments)

    patch.setattr(todays_rules, "rejudge", rejudge)


def test_the_scheduler_flags_and_tells_once_and_changes_nothing(site, settings, monkeypatch):
    settings.SENDS_MAIL = True
    monkeypatch.setattr(tasks.check_rules, "apply_async", lambda queue: tasks.check_rules())
    before = digests_of_evidence()
    for _ in range(2):
        tasks.start_checking_rules()
        flag_changed()

    assert site.flagged() == FLAGGED
    assert digests_of_evidence() == before
    assert integrity.verify_all().reviews == 8
    logged = AuditEntry.objects.filter(action="flagged").values_list("record_id", flat=True)
    assert sorted(logged) == FLAGGED
    mails = Mail.objects.filter(subject__startswith=f"Review {NEAR_LIMIT} is flagged")
    recipients = sorted(mail.recipient for mail in mails)
    assert recipients == ["authority@example.org", "board@example.org", "engineer@example.org"]
    assert "1.352" not in mails[0].body


@pytest.fixture(scope="class")
def checked(old_database):
    with rolled_back():
        check_rules()
        yield


@pytest.mark.usefixtures("checked")
class TestOnceChecked:
    def test_the_api_gives_the_reasons(self, site):
        review = site.review(NEAR_LIMIT)
        assert review["in_force"]
        assert review["rules_flagged"]
        assert review["changed"] == NOT_PASSED
        assert "from pass to inconclusive" in review["rules_reasons"][0]
        assert "grows from 1.288 to 1.352 mm" in site.review(NO_REQUIRED_SIZE)["rules_reasons"][0]
        assert "The likelihood level rises" in site.review(CLUSTERED)["rules_reasons"][0]

    def test_a_request_that_is_still_shown_is_left_in_peace(self, site):
        others = sorted(review["id"] for review in site.api.list("reviews/?rules_flagged=false"))
        assert others == [LSPOD, DRAFT_NEAR_LIMIT, AMPLE, SUBMITTED_AMPLE]
        assert site.review(AMPLE)["rules_reasons"] == []
        assert "oday's rules" not in words_of(site.page("board", AMPLE))

    def test_the_inspector_stays_cleared_and_learns_no_size(self, site):
        inspector = site.cast.api("inspector")
        clearance = site.clearance(inspector)
        assert clearance["allowed"]
        assert clearance["threshold"] == 35
        assert clearance["rules_flagged"]
        assert clearance["warnings"] == [
            {"code": "flagged", "message": f"Review {NEAR_LIMIT} is flagged. {NOT_PASSED}"}
        ]
        flags = {each["id"]: each["rules_flagged"] for each in inspector.list("qualifications/")}
        assert flags == {LSPOD: False, NEAR_LIMIT: True, AMPLE: False}

        matrix = site.text("inspector", "/p/alpha/qualifications/")
        assert matrix.count("Flagged") == 1
        assert "1.3 mm" not in matrix
        for path in ("/", f"/p/alpha/procedures/{site.procedure}/"):
            assert "oday's rules" not in site.text("inspector", path)

    def test_the_reviews_page_gives_the_reason_and_the_next_step(self, site):
        page = words_of(site.page("board", NEAR_LIMIT))
        assert f"{NOT_PASSED} The approval stands" in page
        assert "grows from 1.288 to 1.352 mm" in page
        assert "An engineer repeats the analysis" in page

    def test_other_pages_lead_to_it(self, site):
        for name in ("engineer", "board", "administrator"):
            assert site.text(name, "/").count("Curve near its limit") == 1
        assert f"{NOT_PASSED} Renew it" in site.text("board", "/p/alpha/reviews/")
        procedure = site.text("engineer", f"/p/alpha/procedures/{site.procedure}/")
        assert f"Review {NEAR_LIMIT} (Curve near its limit) is flagged." in procedure

    @pytest.mark.usefixtures("blank_figures")
    def test_what_leaves_the_site_says_so(self, site):
        assert NOT_PASSED in pdf_text(site.download(f"reviews/{NEAR_LIMIT}/report.pdf"), pages=1)
        assert b"would not pass it" in site.download(f"analyses/{ANALYSIS_NEAR_LIMIT}/report.html")

    def test_an_old_analysis_says_which_rules_judged_it(self, site):
        assert site.api.get(f"analyses/{ANALYSIS_NEAR_LIMIT}/")["rules"] == 1
        turned = site.text("engineer", f"/p/alpha/analyses/{ANALYSIS_NEAR_LIMIT}/")
        assert "Today's rules judge it otherwise. The verdict goes from pass to inconclusive." in turned
        assert "Version 1 of podweb's rules judged this analysis" in site.text(
            "engineer", f"/p/alpha/analyses/{ANALYSIS_LSPOD}/"
        )

    def test_a_size_that_only_grew_is_no_warning_on_the_analysis(self, site):
        page = site.text("engineer", f"/p/alpha/analyses/{ANALYSIS_AMPLE}/")
        assert "version 2. The flaw size that a review may claim grows" in page
        assert "judge it otherwise" not in page

    def test_the_flag_goes_with_the_approval(self, site, monkeypatch):
        site.sign("authority", NO_REQUIRED_SIZE, "revoke")
        assert not site.review(NO_REQUIRED_SIZE)["rules_flagged"]

        after_its_end = Review.objects.get(pk=NEAR_LIMIT).valid_until + dt.timedelta(days=1)
        monkeypatch.setattr(timezone, "localdate", lambda *_: after_its_end)
        assert not site.review(NEAR_LIMIT)["rules_flagged"]
        assert site.flagged() == [SUBMITTED_NEAR_LIMIT, CLUSTERED]

    def test_a_review_that_is_flagged_cannot_be_concurred_in(self, site):
        refused = site.sign("board", SUBMITTED_NEAR_LIMIT, "concur")
        assert "The review must be returned" in words_of(refused)
        assert site.meanings(SUBMITTED_NEAR_LIMIT) == ["submit"]

    def test_a_repeat_of_the_analysis_takes_a_returned_review_on(self, site):
        site.sign("authority", SUBMITTED_NEAR_LIMIT, "return")
        changes = {"parameters": {"target_size": 1.4}}
        repeat = site.api.post(f"analyses/{ANALYSIS_NEAR_LIMIT}/repeat/", changes, 202)["id"]
        assert site.api.finish(repeat)["rules"] == 2
        site.api.patch(f"reviews/{SUBMITTED_NEAR_LIMIT}/", {"analyses": [repeat], "flaw_size": 1.4})
        site.approve(site.answer_and_submit(SUBMITTED_NEAR_LIMIT))
        check_rules()
        assert SUBMITTED_NEAR_LIMIT not in site.flagged()

    def test_a_new_warning_needs_a_response(self, site):
        new_warning = {"code": "long_tail", "severity": "warning", "message": "The noise has a long tail."}
        Rejudgement.objects.update(findings=[new_warning])
        warnings = site.checklist(DRAFT_NEAR_LIMIT)["warnings"]
        assert "long_tail" in codes(warnings)
        page = words_of(site.page("board", SUBMITTED_AMPLE))
        assert "Today's rules warn: The noise has a long tail." in page

    def test_a_verdict_that_turns_is_flagged_even_where_no_figure_moves(self, site):
        Rejudgement.objects.filter(analysis=ANALYSIS_LSPOD).update(verdict="inconclusive")
        RulesCheck.objects.filter(review=LSPOD).delete()
        check_rules()
        assert "from pass to inconclusive" in site.review(LSPOD)["rules_reasons"][0]

    def test_a_backup_holds_what_was_computed(self, site):
        with connection.cursor() as cursor:
            tables = backups._columns_by_table(cursor)
        assert Rejudgement._meta.db_table in tables
        assert RulesCheck._meta.db_table in tables

    def test_later_rules_check_each_review_again(self, site, monkeypatch):
        monkeypatch.setattr(checking_rules, "CURRENT_RULES", 3)
        checking_rules.list_unchecked()
        assert checking_rules.due().count() == 7


class TestBeforeAWorkerHasCome:
    def test_a_signature_does_not_wait_for_it(self, site):
        assert "has not been checked against today's yet" in words_of(site.page("board", NEAR_LIMIT))
        refused = site.sign("board", SUBMITTED_NEAR_LIMIT, "concur")
        assert NOT_PASSED in words_of(refused)
        assert site.meanings(SUBMITTED_NEAR_LIMIT) == ["submit"]
        site.approve(SUBMITTED_AMPLE)

    def test_a_draft_is_refused_and_told_to_repeat_the_analysis(self, site):
        (obstacle,) = site.checklist(DRAFT_NEAR_LIMIT)["obstacles"]
        assert "from pass to inconclusive" in obstacle
        assert obstacle.endswith("Repeat the analysis, and choose the repeat in its place.")
        site.api.post(f"reviews/{DRAFT_NEAR_LIMIT}/submit/", {}, 400)

    def test_what_is_too_slow_for_a_page_is_left_to_it(self, site, monkeypatch):
        monkeypatch.setattr(todays_rules, "LONGEST_WAIT", -1)
        assert NOT_CHECKED in words_of(site.sign("board", SUBMITTED_AMPLE, "concur"))
        check_rules()
        site.approve(SUBMITTED_AMPLE)


class TestWhenSomethingGoesWrong:
    def test_an_analysis_that_cannot_be_computed_is_flagged_and_holds_up_no_other(self, site):
        with pytest.MonkeyPatch.context() as patch:
            fail_for_lspod(patch, ZeroDivisionError())
            assert f"Review {LSPOD} in alpha: {NOT_CHECKED}" in check_rules()
        assert site.flagged() == [LSPOD, *FLAGGED]
        assert "ZeroDivisionError" in site.review(LSPOD)["rules_reasons"][0]

        assert check_rules().endswith("Flagged: 5.\n")
        assert check_rules("--failed").endswith("Flagged: 4.\n")
        assert AuditEntry.objects.filter(action="cleared the flag of", record_id=LSPOD).count() == 1

    def test_an_analysis_that_keeps_stopping_its_worker_is_given_up(self, site, monkeypatch):
        fail_for_lspod(monkeypatch, SystemExit())
        an_hour_ago = timezone.now() - dt.timedelta(hours=1)
        for _ in range(checking_rules.MOST_ATTEMPTS):
            with pytest.raises(SystemExit):
                check_rules()
            RulesCheck.objects.exclude(touched_at=None).update(touched_at=an_hour_ago)
        assert site.flagged() == FLAGGED

        check_rules()
        assert site.review(LSPOD)["changed"] == NOT_CHECKED

    def test_an_inspector_with_a_new_code_is_judged_by_the_one_that_was_signed(self, site):
        for pk in (NEAR_LIMIT, AMPLE):
            inspector = Review.objects.get(pk=pk).inspector_id
            site.api.patch(f"inspectors/{inspector}/", {"code": f"UT-{pk}", "reason": "New scheme"})
        check_rules()
        assert site.flagged() == FLAGGED
