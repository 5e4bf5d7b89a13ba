"""The checklist lists what was changed since the import, and warns if that turned the verdict."""

import pytest

from tests.reviews.demonstration import WHY, Demonstration, calls
from tests.support.curves import SIGNALS, SIZES, changed
from tests.support.data import FLAWS
from tests.support.forms import text_of
from tests.support.histories import history, reports, row
from tests.support.reviews import THRESHOLD

pytestmark = pytest.mark.usefixtures("without_reports")


def only_change(checklist):
    (amendments,) = checklist["amendments"]
    (change,) = amendments["changes"]
    return change


def old_and_new(checklist):
    change = only_change(checklist)
    return f"{change['old']} → {change['new']}"


def outcomes(checklist):
    """The outcomes, from the data as imported to the data as analysed."""
    (amendments,) = checklist["amendments"]
    return amendments["outcomes"]


def verdicts(checklist):
    return [outcome["verdict"] for outcome in outcomes(checklist)]


def warning(checklist, code="verdict_turned"):
    """The message of the warning with this code. It is empty where there is none."""
    return " ".join(found["message"] for found in checklist["warnings"] if found["code"] == code)


def checklist_of_new_analysis(board, inspections):
    analysis = board.api.analyse(inspections)["id"]
    return board.checklist(board.request(analyses=[analysis])["id"])


@pytest.fixture
def submit_and_verify(board, verify):
    def run(pk):
        board.answer_and_submit(pk)
        status, output = verify(board.package(pk))
        assert status == 0, output

    return run


class TestReadings:
    def test_a_correction_that_turns_nothing_is_listed_without_a_warning(self, board):
        board.correct()
        checklist = checklist_of_new_analysis(board, board.inspections)
        assert old_and_new(checklist) == f"{FLAWS[0]} → 58"
        assert not warning(checklist)

    def test_a_correction_since_the_analysis_is_not_among_its_changes(self, board):
        pk = board.request()["id"]
        board.correct()
        assert board.checklist(pk)["amendments"] == []

    def test_changes_that_only_turn_it_together_are_found_with_no_earlier_analysis(self, board):
        """46 flaws allow one miss, so either correction could be undone alone."""
        study = Demonstration(board, calls(misses=2, flaws=46))
        study.record("S0", outcome="hit")
        study.record("S1", outcome="hit")
        checklist = study.checklist()
        assert verdicts(checklist) == ["fail", "pass"]
        assert "last turned with change 1" in warning(checklist)

    def test_a_verdict_that_turned_and_turned_back_is_a_warning(self, board):
        study = Demonstration(board, calls())
        study.record("S0", outcome="miss")
        study.record("S0", outcome="hit")
        checklist = study.checklist()
        assert verdicts(checklist) == ["pass", "fail", "pass"]
        assert "Before change 2: fail." in warning(checklist)

    def test_a_miss_that_was_blanked_turns_the_verdict(self, board):
        study = Demonstration(board, calls(misses=1, flaws=30))
        study.record("S0", outcome="not_inspected")
        checklist = study.checklist()
        assert old_and_new(checklist) == "miss → not inspected"
        assert verdicts(checklist) == ["fail", "pass"]

    def test_a_change_of_gain_is_undone(self, board):
        """At 12 dB more gain, a signal of 100 is one of 25, which is under the threshold."""
        rows = [("S0", 1, 100, 12)] + [(f"S{number}", 1, 100, 0) for number in range(1, 29)]
        study = Demonstration(board, rows, "site,size (mm),signal,gain (dB)", threshold=THRESHOLD)
        study.record("S0", signal=100, gain_db=0)
        checklist = study.checklist()
        assert old_and_new(checklist) == "100 at 12 dB → 100 at 0 dB"
        assert verdicts(checklist) == ["fail", "pass"]

    def test_a_reading_that_was_added_with_no_reason_must_be_explained(self, board):
        study = Demonstration(board, calls(flaws=28))
        study.add_flaw("X")
        study.record("X", reason="", outcome="hit")
        checklist = study.checklist()
        assert old_and_new(checklist) == "no reading → hit"
        assert verdicts(checklist) == ["fail", "pass"]
        assert "change 1" in warning(checklist, "change_without_reason")

    def test_a_sheet_that_is_filled_in_bit_by_bit_is_no_change(self, board):
        study = Demonstration(board, calls())
        study.start_empty_sheet()
        study.record_hits(range(28))
        study.record_hits([28])
        assert study.checklist()["amendments"] == []

    def test_a_typed_reading_counts_as_added_once_a_result_was_seen(self, board):
        study = Demonstration(board, calls())
        study.start_empty_sheet()
        study.record_hits(range(28))
        study.analyse()
        study.record_hits([28])
        assert verdicts(study.checklist()) == ["fail", "pass"]

    def test_an_exclusion_is_listed_under_whoever_made_it_and_is_undone(self, board, cast):
        sites = [f"S{number}" for number in range(len(SIZES))]
        rows = list(zip(sites, SIZES, changed(SIGNALS, i47=0.5), strict=True))
        study = Demonstration(
            board, rows, "site,size (mm),signal", method="ahat", threshold=10, replicates=199
        )
        whole = study.analyse()
        body = {"parameters": {"exclude": {"S47": "The probe lifted off"}}}
        excluding = cast.api("administrator").post(f"analyses/{whole['id']}/repeat/", body, 202)["id"]
        board.api.finish(excluding)
        repeat = board.repeat(excluding)
        sizes = [whole["results"]["supported_size"], repeat["results"]["supported_size"]]

        # Only the analysis with the exclusion shows a size between the two.
        checklist = board.checklist(study.draft_on(repeat, flaw_size=sum(sizes) / 2))
        change = only_change(checklist)
        assert change["new"] == "excluded"
        assert change["by"] == "administrator"
        assert change["reason"] == "The probe lifted off"
        assert [outcome["flaw_size"] for outcome in outcomes(checklist)] == pytest.approx(sizes)
        assert "does not show the request" in warning(checklist)

    def test_a_qualification_compares_the_verdicts_of_its_own_inspector(self, board, submit_and_verify):
        """The whole fails before and after, because of the other inspector."""
        study = Demonstration(board, calls(misses=1) + calls(misses=3, code="ET-2"))
        study.record("S0", outcome="hit")
        pk = study.draft("qualification")
        assert verdicts(board.checklist(pk)) == ["fail", "pass"]
        submit_and_verify(pk)

    def test_a_comparison_that_takes_too_long_is_a_warning(self, board, submit_and_verify, monkeypatch):
        monkeypatch.setattr("reviews.queries.amendments.effect_on_verdict.LONGEST_RERUN", -1)
        study = Demonstration(board, calls(misses=1))
        study.record("S0", outcome="hit")
        pk = study.draft()
        assert warning(board.checklist(pk), "verdict_not_compared")
        submit_and_verify(pk)


class TestOtherRecords:
    def test_a_missed_flaw_that_was_called_unflawed_turns_the_verdict(self, board):
        study = Demonstration(board, calls(misses=1, flaws=30))
        study.change_site("S0", flawed=False, length=None)
        checklist = study.checklist()
        assert old_and_new(checklist) == "flawed, length 1 mm → unflawed, no length"
        assert verdicts(checklist) == ["fail", "pass"]

    def test_a_missed_flaw_that_was_resized_out_of_the_range_turns_the_verdict(self, board):
        study = Demonstration(board, calls(misses=1, flaws=30), size_min=0.9)
        study.change_site("S0", length=0.5)
        study.change_site("S0", label="Renamed")
        checklist = study.checklist()
        assert only_change(checklist)["subject"] == "Site Renamed"
        assert old_and_new(checklist) == "length 1 mm → length 0.5 mm"
        assert verdicts(checklist) == ["fail", "pass"]

    def test_a_change_of_unit_that_brings_the_request_within_reach_is_a_warning(self, board):
        study = Demonstration(board, calls(), header="site,size (in),inspector,hit")
        study.change_set(size_unit="mm")
        checklist = study.checklist()
        assert verdicts(checklist) == ["pass", "pass"]
        assert "holds only from 25.4 mm" in outcomes(checklist)[0]["objection"]
        assert "does not show the request" in warning(checklist)

    def test_a_change_from_length_to_depth_is_undone(self, board):
        rows = [(site, 2, 1, code, hit) for site, _, code, hit in calls()]
        header = "site,length (mm),depth (mm),inspector,hit"
        study = Demonstration(board, rows, header, options={"size_column": "length (mm)"})
        study.change_set(size_basis="depth")
        assert [outcome["flaw_size"] for outcome in outcomes(study.checklist())] == [2, 1]

    def test_a_size_that_was_filled_in_with_no_reason_must_be_explained(self, board):
        study = Demonstration(board, calls())
        study.change_site("S0", reason="", depth=0.4)
        checklist = study.checklist()
        assert "change 1" in warning(checklist, "change_without_reason")
        assert not warning(checklist)

    def test_a_size_that_was_changed_before_the_readings_is_listed_and_stands(self, board):
        study = Demonstration(board, calls(size=2))
        study.change_set(size_unit="mil")
        study.start_empty_sheet()
        study.record_hits(range(29))
        checklist = study.checklist()
        assert old_and_new(checklist) == "size unit mm → size unit mil"
        assert not warning(checklist)

    def test_a_site_that_was_never_read_and_then_deleted_is_listed(self, board):
        study = Demonstration(board, calls())
        unread = study.add_flaw("X")
        board.api.delete(f"sites/{unread}/")
        checklist = study.checklist()
        assert only_change(checklist)["subject"] == "Site X"
        assert old_and_new(checklist) == "flawed, length 1 mm → deleted"

    def test_data_that_could_not_be_analysed_as_imported_is_a_warning(self, board):
        study = Demonstration(board, calls(size=0))
        study.change_set(size_unit="mm")
        for number in range(29):
            study.change_site(f"S{number}", flawed=True, length=1)
        checklist = study.checklist()
        assert "no readings of flaws" in outcomes(checklist)[0]["conclusion"]
        assert "As imported: no result." in warning(checklist)

    def test_a_change_of_the_procedures_saturation_is_undone(self, board):
        """Signals from 100 up were censored as imported, which LS-POD does not take."""
        procedure = f"procedures/{board.procedure}/"
        board.api.patch(procedure, {"saturation": 100, "reason": WHY})
        inspections = board.upload(filename="second.csv")
        board.api.patch(procedure, {"saturation": 200, "reason": WHY})
        checklist = checklist_of_new_analysis(board, inspections)
        assert old_and_new(checklist) == "saturation 100 → saturation 200"
        assert warning(checklist)

    def test_readings_that_were_given_to_another_inspector_are_a_warning(self, board):
        study = Demonstration(board, calls(code="ET-2"))
        study.change_inspection(study.inspections[0], inspector=board.inspector)
        checklist = study.checklist("qualification")
        assert old_and_new(checklist) == "inspector ET-2 → inspector ET-1"
        assert warning(checklist)


class TestWithdrawals:
    @pytest.mark.parametrize(("misses", "first_verdict"), [(1, "fail"), (0, "pass")])
    def test_an_attempt_is_judged_in_place_of_its_successor(
        self, board, submit_and_verify, misses, first_verdict
    ):
        study = Demonstration(board, calls(misses))
        study.change_inspection(study.inspections[0], withdrawn=True)
        study.inspect_again(calls())
        pk = study.draft()
        checklist = board.checklist(pk)
        assert old_and_new(checklist) == "29 readings → withdrawn"
        assert verdicts(checklist) == [first_verdict, "pass"]
        submit_and_verify(pk)

    def test_another_inspectors_failure_bears_on_the_procedure_and_on_no_qualification(self, board):
        study = Demonstration(board, calls() + calls(misses=1, code="ET-2"))
        of_the_other = study.inspections.pop()
        study.change_inspection(of_the_other, withdrawn=True)
        analysis = study.analyse()
        capability = board.checklist(study.draft_on(analysis, "capability"))
        qualification = board.checklist(study.draft_on(analysis, "qualification"))

        for checklist in (capability, qualification):
            assert only_change(checklist)["subject"] == "Inspection ET-2, by ET-2"
            assert old_and_new(checklist) == "29 readings → withdrawn"
        assert verdicts(capability) == ["fail", "pass"]
        assert verdicts(qualification) == []

    def test_a_withdrawal_after_the_submission_is_shown_as_new(self, board):
        study = Demonstration(board, calls(misses=1))
        (first_attempt,) = study.inspections
        study.inspect_again(calls())
        pk = board.answer_and_submit(study.draft())
        study.change_inspection(first_attempt, withdrawn=True)
        _, _, from_the_new_findings = text_of(board.page("board", pk)).partition('id="new"')
        assert "As imported: fail." in from_the_new_findings


class TestHistories:
    def test_a_ruling_that_lowers_the_likelihood_is_a_warning(self, board, submit_and_verify):
        """Level 3 of the crewed matrix begins at 0.001. In 4,000, the bound on 0 is below, and on 1 above."""
        shop = board.api.load(reports({}, serials=40))["history"]
        board.api.load(history(row("reject", serial="S99", disposition="dent")), history=shop, name="")
        board.api.post("rulings/", {"history": shop, "disposition": "dent", "counts": False, "reason": WHY})
        pk = board.request("descope", analyses=[board.api.descope(shop)["id"]])["id"]

        checklist = board.checklist(pk)
        assert only_change(checklist)["subject"] == "Cases with the disposition dent"
        assert old_and_new(checklist) == "as recorded → cleared"
        assert "As imported: likelihood 3. As analysed: likelihood 2." in warning(checklist)
        submit_and_verify(pk)

    def test_the_likelihood_is_that_of_the_clustered_bound(self, board, submit_and_verify):
        """The binomial bound on 4 in 10,004 is at level 2, but these four lie on one serial number."""
        shop = board.api.load(reports({}, serials=100))["history"]
        dents = [row("reject", serial="S999", feature=f"H{hole}", disposition="dent") for hole in range(4)]
        board.api.load(history(*dents), history=shop, name="")
        board.api.post("rulings/", {"history": shop, "disposition": "dent", "counts": False, "reason": WHY})
        pk = board.request("descope", analyses=[board.api.descope(shop)["id"]])["id"]

        assert "As imported: likelihood 3. As analysed: likelihood 2." in warning(board.checklist(pk))
        submit_and_verify(pk)

    def test_a_withdrawn_import_must_be_explained(self, board):
        shop = board.api.load(reports({}, serials=5))["history"]
        second = board.api.load(history(row("reject", serial="S99")), history=shop, name="")["id"]
        board.api.post(f"production-imports/{second}/withdraw/", {"reason": WHY}, 200)
        pk = board.request("descope", analyses=[board.api.descope(shop)["id"]])["id"]

        checklist = board.checklist(pk)
        assert old_and_new(checklist) == "1 record → withdrawn"
        assert warning(checklist, "import_withdrawn")
