"""What a flag does to reviews, and the two ways to settle it."""

from analyses.models import Analysis
from analyses.queries.next_steps import supported_thresholds
from notices.models import Mail
from production.jobs import loading
from reviews.services.flagging import flag_changed
from tests.support.forms import fields_of, send
from tests.support.histories import clean, history, row
from tests.support.misreading import flag_of, make_earlier, misread, misread_records
from tests.support.reviews import STUDY

ONE = "site,size (mm),signal 1\nA,0.5,10\nB,1.5,30\nC,0,2\n"
TWO = "site,size (mm),signal 1,signal 2\nA,0.5,10,11\nB,1.5,30,31\nC,0,2,3\n"
WHY = {"reason": "The lab's book agrees"}


def misread_under(board):
    """Flag the import that the board's analysis rests on, and return the flag."""
    (imported,) = board.api.list("imports/")
    return flag_of(board.api, make_earlier(imported, STUDY + "1,5\n"))


def import_again(api, flag, status=201, **body):
    return api.post(f"rereadings/{flag['id']}/import-again/", body, status)


def open_draft(browser, flag):
    """Press the button that imports a file again, and return the page on which the draft is checked."""
    return browser.post(f"/p/alpha/flags/{flag['id']}/import/", follow=True)


def import_draft(browser, page):
    return browser.post(page.wsgi_request.path, fields_of(page) | {"import": ""})


def standing_readings(api):
    """The signals of each inspection that is not withdrawn, by its name."""
    signals = {}
    for inspection in api.list("inspections/?withdrawn=false"):
        readings = api.list(f"readings/?inspection={inspection['id']}")
        signals[inspection["name"]] = [reading["signal"] for reading in readings]
    return signals


def correct_first_reading(api, signal):
    reading = api.list("readings/")[0]["id"]
    api.post(f"readings/{reading}/correct/", {"signal": signal, **WHY}, 200)


class TestReviews:
    def test_nobody_can_concur_on_a_page_that_was_opened_before_the_flag(self, board):
        pk = board.submitted()
        page = board.page("board", pk)
        misread_under(board)
        refused = board.sign("board", pk, "concur", page)
        assert board.meanings(pk) == ["submit"]
        assert "may have been misread" in refused.text

    def test_a_draft_on_a_flagged_analysis_cannot_be_submitted(self, board):
        pk = board.draft()
        misread_under(board)
        assert "settle its flag" in board.api.post(f"reviews/{pk}/submit/", {}, 400)["detail"]

    def test_a_confirmation_lets_the_review_go_on_and_its_signers_see_the_reason(self, board):
        pk = board.submitted()
        flag = misread_under(board)
        send(board.browser("engineer"), f"/p/alpha/flags/{flag['id']}/confirm/", reason="Row 54 is a note")
        assert "Row 54 is a note" in board.page("board", pk).text
        board.approve(pk)
        assert board.api.list("audit/?action=confirmed as stored")[0]["reason"] == "Row 54 is a note"

    def test_an_approval_stands_and_its_signers_are_told(self, board, settings):
        settings.SENDS_MAIL = True
        pk = board.approved("qualification")
        misread_under(board)
        flag_changed()
        answer = board.clearance(board.cast.api("inspector"))
        assert board.state(pk) == "approved"
        assert answer["allowed"] is True
        assert "may have been misread" in answer["warnings"][0]["message"]
        assert Mail.objects.filter(recipient="authority@example.org", body__contains="misread").count() == 1


def test_a_flagged_analysis_supports_no_threshold(board):
    analysis = Analysis.objects.get(pk=board.analysis)
    assert supported_thresholds(analysis)
    misread_under(board)
    assert supported_thresholds(analysis) is None


class TestConfirming:
    def test_it_needs_a_reason(self, api):
        flag = flag_of(api, misread(api, ONE, TWO))
        api.post(f"rereadings/{flag['id']}/confirm/", {"reason": " "}, 400)
        assert api.list("imports/?flagged=true")

    def test_a_file_that_reads_the_same_has_nothing_to_settle(self, api):
        same = flag_of(api, misread(api, ONE))
        api.post(f"rereadings/{same['id']}/confirm/", WHY, 409)
        import_again(api, same, 409)

    def test_the_flag_leaves_the_home_page(self, api, cast):
        browser = cast.browser("engineer")
        flag = flag_of(api, misread(api, ONE, TWO))
        link = f"/p/alpha/flags/{flag['id']}/"
        assert link in browser.get("/").text
        assert link not in cast.browser("viewer").get("/").text

        api.post(f"rereadings/{flag['id']}/confirm/", WHY, 200)
        assert link not in browser.get("/").text


class TestImportingReadingsAgain:
    def test_the_check_page_starts_from_the_earlier_answers(self, api, cast):
        browser = cast.browser("engineer")
        procedure = api.procedure()
        stored = "site,size,signal 1,signal 2\nA,0.5,10,11\nB,1.5,30,31\n"
        answers = {"size_unit": "mil", "columns": '{"signal 2": "ignore"}'}
        details = {"procedure": procedure, "inspector": "JK", "date": "2024-01-02"}
        imported = misread(api, stored, stored.replace("30", "33"), **answers, **details)
        page = open_draft(browser, flag_of(api, imported))
        assert standing_readings(api) == {"study": [10, 30]}

        import_draft(browser, page)
        (new,) = api.list("inspections/?withdrawn=false")
        assert standing_readings(api) == {"study": [10, 33]}
        assert new["procedure"] == procedure
        assert new["date"] == "2024-01-02"
        assert new["specimen_set"] == imported["specimen_set"]
        assert new["inspector"] == api.list("inspectors/")[0]["id"]

    def test_an_answer_that_no_longer_applies_is_dropped(self, api):
        imported = make_earlier(api.upload(ONE), TWO, columns={"gone": "ignore", "signal 1": "ignore"})
        import_again(api, flag_of(api, imported))
        assert list(standing_readings(api).values()) == [[11, 31, 3]]

    def test_corrections_and_added_readings_are_repeated(self, api):
        imported = misread(api, ONE, TWO)
        correct_first_reading(api, 12)
        added = api.post("sites/", {"specimen_set": imported["specimen_set"], "label": "D", "flawed": False})
        entries = {"readings": [{"site": added["id"], "signal": 4}]}
        api.post(f"inspections/{imported['inspections'][0]}/readings/", entries, 200)
        assert import_again(api, flag_of(api, imported))["left_to_do"] == []
        assert standing_readings(api) == {"signal 1": [12, 30, 2, 4], "signal 2": [11, 31, 3]}

    def test_a_correction_of_a_cell_that_is_read_otherwise_is_listed(self, api):
        imported = misread(api, ONE, ONE.replace("10", "100"))
        correct_first_reading(api, 12)
        (sentence,) = import_again(api, flag_of(api, imported))["left_to_do"]
        assert 'site "A" in "study" was set to 12' in sentence
        assert standing_readings(api) == {"study": [100, 30, 2]}

    def test_one_withdrawn_inspection_does_not_come_back(self, api):
        imported = misread(api, TWO, TWO.replace("30", "33"))
        api.patch(f"inspections/{imported['inspections'][1]}/", {"withdrawn": True, **WHY})
        import_again(api, flag_of(api, imported))
        assert standing_readings(api) == {"signal 1": [10, 33, 2]}

    def test_misread_sites_become_a_new_set_with_the_sizes_that_were_corrected(self, api):
        imported = misread(api, ONE, ONE.replace("1.5", "15"), material="Ti")
        first_site = api.list("sites/")[0]["id"]
        api.patch(f"sites/{first_site}/", {"length": 0.6, **WHY})
        import_again(api, flag_of(api, imported))
        new_set, _ = api.list("specimen-sets/")
        sizes = [site["length"] for site in api.list(f"sites/?specimen_set={new_set['id']}")]
        assert sizes == [0.6, 15, None]
        assert new_set["material"] == "Ti"

    def test_old_analyses_stay_flagged_and_new_ones_are_not(self, api):
        imported = misread(api, STUDY, STUDY + "1,5\n")
        old = api.submit(imported["inspections"])
        new_import = import_again(api, flag_of(api, imported))["readings_import"]
        api.submit(api.get(f"imports/{new_import}/")["inspections"])
        assert [analysis["id"] for analysis in api.list("analyses/?flagged=true")] == [old["id"]]

    def test_of_two_drafts_only_one_is_imported(self, api, cast):
        browser = cast.browser("engineer")
        flag = flag_of(api, misread(api, ONE, TWO))
        page = open_draft(browser, flag)
        import_again(api, flag)
        refused = import_draft(browser, page)
        assert "imported again already" in refused.text
        assert len(api.list("inspections/?withdrawn=false")) == 2


def load_again(api, flag):
    queued = import_again(api, flag, 202)["production_import"]
    loading.execute(queued)


def counted(api, loaded):
    results = api.descope(loaded["history"])["results"]
    return f"{results['rejections']} of {results['inspections']} rejected"


class TestImportingRecordsAgain:
    STORED = history(*clean(3), row())
    ORIGINAL = history(*clean(3), row("reject"))

    def test_each_record_counts_once(self, api, cast):
        browser = cast.browser("engineer")
        loaded = misread_records(api, self.STORED, self.ORIGINAL)
        page = open_draft(browser, flag_of(api, loaded))
        import_draft(browser, page)
        loading.execute(api.list("production-imports/?status=queued")[0]["id"])
        assert counted(api, loaded) == "1 of 4 rejected"

    def test_of_two_new_imports_only_one_is_stored(self, api):
        loaded = misread_records(api, self.STORED, self.ORIGINAL)
        flag = flag_of(api, loaded)
        second = import_again(api, flag, 202)["production_import"]
        load_again(api, flag)
        loading.execute(second)
        assert api.get(f"production-imports/{second}/")["status"] == "failed"
        assert counted(api, loaded) == "1 of 4 rejected"

    def test_overlapping_files_are_imported_again_in_their_order(self, api):
        first = misread_records(api, self.STORED, self.ORIGINAL)
        second = misread_records(api, history(*clean(5), row()), history(*clean(5), row("reject")))
        refusal = import_again(api, flag_of(api, second), 409)
        assert "Settle that one first" in refusal["detail"]

        for loaded in (first, second):
            flag = flag_of(api, loaded)
            if flag["state"] == "flagged":
                load_again(api, flag)
        assert counted(api, first) == "1 of 6 rejected"

    def test_a_later_import_is_flagged_if_a_record_that_it_skipped_has_gone(self, api):
        first = misread_records(api, history(*clean(3), row("reject")), history(*clean(3)))
        later = api.load(history(row("reject"), row(feature="H2")))
        load_again(api, flag_of(api, first))
        load_again(api, flag_of(api, later))
        assert counted(api, first) == "1 of 5 rejected"
