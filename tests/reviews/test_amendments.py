"""The board sees what was changed since the import, and whether that turned the verdict.

Most cases rest on the binomial identity: 29 hits on 29 flaws show 90/95, and 28 do not.
"""

import io
import json
import zipfile
from dataclasses import replace

import pytest

from podlib.seals import BrokenRecordError
from podweb.cli import main
from reviews.rules import integrity
from reviews.services import submitting
from specimens.models import Site
from tests.support.curves import SIGNALS, SIZES, changed
from tests.support.data import FLAWS, csv_of
from tests.support.forms import text_of
from tests.support.histories import history, reports, row
from tests.support.reviews import THRESHOLD, as_superuser, pdf_text

pytestmark = pytest.mark.usefixtures("blank_figures")

WHY = "The sheet was copied wrongly"


def calls(misses=0, flaws=29, code="ET-1"):
    return [(f"S{number}", 1, code, int(number >= misses)) for number in range(flaws)]


class Demonstration:
    """Hits and misses on flaws of 1 mm, and the ways in which an engineer can change them."""

    def __init__(self, board, rows, header="site,size (mm),inspector,hit", options=None, **parameters):
        self.board = board
        self.api = board.api
        self.header = header
        self.parameters = parameters or {"method": "point-estimate"}
        imported = self.upload(rows, **options or {})
        self.specimen_set = imported["specimen_set"]
        self.inspections = imported["inspections"]

    def upload(self, rows, **fields):
        return self.api.upload(csv_of(self.header, rows), procedure=self.board.procedure, **fields)

    def site(self, label):
        return Site.objects.get(specimen_set=self.specimen_set, label=label).pk

    def record(self, label, reason=WHY, inspection=0, **value):
        body = {"readings": [{"site": self.site(label), **value}], "reason": reason}
        self.api.post(f"inspections/{self.inspections[inspection]}/readings/", body, 200)

    def change(self, path, reason=WHY, **values):
        self.api.patch(path, {**values, "reason": reason})

    def analyse(self, **parameters):
        self.analysis = self.api.analyse(self.inspections, **self.parameters, **parameters)
        return self.analysis

    def draft(self, kind="capability", **request):
        request = {"threshold": self.parameters.get("threshold"), **request}
        return self.board.request(kind, analyses=[self.analysis["id"]], **request)["id"]

    def checklist(self, kind="capability", **request):
        self.analyse()
        return self.board.checklist(self.draft(kind, **request))


def listed(checklist):
    (amendments,) = checklist["amendments"]
    return [(each["subject"], each["old"], each["new"]) for each in amendments["changes"]]


def verdicts(checklist):
    """From the data as imported to the data as analysed."""
    return [each["verdict"] for amendments in checklist["amendments"] for each in amendments["outcomes"]]


def warning(checklist, code="verdict_turned"):
    return " ".join(each["message"] for each in checklist["warnings"] if each["code"] == code)


@pytest.fixture
def corrected(board):
    """A demonstration failed, a miss became a hit, and the repeat passed. This is its draft review."""
    study = Demonstration(board, calls(misses=1))
    failed = study.analyse()
    study.record("S0", outcome="hit")
    study.analysis = board.api.finish(board.api.post(f"analyses/{failed['id']}/repeat/", {}, 202)["id"])
    assert [each["results"]["verdict"] for each in (failed, study.analysis)] == ["fail", "pass"]
    return study.draft()


@pytest.fixture
def verify(board, tmp_path, capsys):
    def run(pk):
        (tmp_path / "package.zip").write_bytes(board.download(f"reviews/{pk}/package.zip"))
        return main(["verify", str(tmp_path / "package.zip")]), "".join(capsys.readouterr())

    return run


def test_the_page_the_api_the_pdf_and_the_package_all_list_a_correction(board, corrected):
    pk = board.submit(board.answer(corrected))
    package = zipfile.ZipFile(io.BytesIO(board.download(f"reviews/{pk}/package.zip")))
    for shown in (text_of(board.page("board", pk)), pdf_text(package.read("review.pdf"), pages=3)):
        assert all(words in shown for words in (WHY, "Reading of S0", "As imported", "With 28 hits"))

    (change,) = board.api.get(f"reviews/{pk}/")["amendments"][0]["changes"]
    at = board.api.list("audit/?action=corrected")[0]["at"]
    assert (change["old"], change["new"], change["by"], change["reason"]) == ("miss", "hit", "engineer", WHY)
    assert change["at"][:19] == at[:19]
    assert json.loads(package.read("amendments.json"))[0]["changes"] == [change]


def test_a_turned_verdict_needs_a_response(board, corrected):
    board.answer(corrected)
    (turned,) = [each for each in board.checklist(corrected)["warnings"] if each["code"] == "verdict_turned"]
    assert "As imported: fail. As analysed: pass." in turned["message"]
    board.api.patch(f"reviews/{corrected}/checklist/", {"responses": {turned["key"]: ""}})
    assert turned["key"] in str(board.api.post(f"reviews/{corrected}/submit/", {}, 400))


def test_a_review_of_unchanged_data_says_so(board):
    pk = board.submitted()
    assert "Nothing was corrected, excluded or resized" in text_of(board.page("board", pk))


def test_a_correction_that_turns_nothing_is_listed_without_a_warning(board):
    board.correct()
    analysis = board.api.analyse(board.inspections)["id"]
    checklist = board.checklist(board.request(analyses=[analysis])["id"])
    assert [change[1:] for change in listed(checklist)] == [(str(FLAWS[0]), "58")]
    assert not warning(checklist)


def test_changes_that_only_turn_it_together_are_found_with_no_earlier_analysis(board):
    """46 flaws allow one miss, so either correction could be undone alone."""
    study = Demonstration(board, calls(misses=2, flaws=46))
    study.record("S0", outcome="hit")
    study.record("S1", outcome="hit")
    checklist = study.checklist()
    assert verdicts(checklist) == ["fail", "pass"]
    assert "last turned with change 1" in warning(checklist)


def test_a_verdict_that_turned_and_turned_back_is_a_warning(board):
    study = Demonstration(board, calls())
    study.record("S0", outcome="miss")
    study.record("S0", outcome="hit")
    checklist = study.checklist()
    assert verdicts(checklist) == ["pass", "fail", "pass"]
    assert "Before change 2: fail." in warning(checklist)


@pytest.mark.parametrize(
    ("make", "old", "new"),
    [
        (lambda study: study.record("S0", outcome="not_inspected"), "miss", "not inspected"),
        (
            lambda study: study.change(f"sites/{study.site('S0')}/", flawed=False, length=None),
            "flawed, length 1 mm",
            "unflawed, no length",
        ),
    ],
    ids=["blanked", "unflawed"],
)
def test_a_miss_that_was_taken_out_turns_the_verdict(board, make, old, new):
    study = Demonstration(board, calls(misses=1, flaws=30))
    make(study)
    checklist = study.checklist()
    assert [change[1:] for change in listed(checklist)] == [(old, new)]
    assert verdicts(checklist) == ["fail", "pass"]


def test_a_missed_flaw_that_was_resized_out_of_the_range_turns_the_verdict(board):
    study = Demonstration(board, calls(misses=1, flaws=30), method="point-estimate", size_min=0.9)
    study.change(f"sites/{study.site('S0')}/", length=0.5)
    study.change(f"sites/{study.site('S0')}/", label="Renamed")
    checklist = study.checklist()
    assert listed(checklist) == [("Site Renamed", "length 1 mm", "length 0.5 mm")]
    assert verdicts(checklist) == ["fail", "pass"]


def test_a_change_of_unit_that_brings_the_request_within_reach_is_a_warning(board):
    study = Demonstration(board, calls(), header="site,size (in),inspector,hit")
    study.change(f"specimen-sets/{study.specimen_set}/", size_unit="mm")
    checklist = study.checklist()
    assert verdicts(checklist) == ["pass", "pass"]
    assert "holds only from 25.4 mm" in checklist["amendments"][0]["outcomes"][0]["objection"]
    assert "does not show the request" in warning(checklist)


def test_a_change_from_length_to_depth_is_undone(board):
    rows = [(site, 2, 1, code, hit) for site, _, code, hit in calls()]
    header = "site,length (mm),depth (mm),inspector,hit"
    study = Demonstration(board, rows, header, options={"size_column": "length (mm)"})
    study.change(f"specimen-sets/{study.specimen_set}/", size_basis="depth")
    outcomes = study.checklist()["amendments"][0]["outcomes"]
    assert [each["flaw_size"] for each in outcomes] == [2, 1]


def test_a_reading_that_was_added_with_no_reason_must_be_explained(board):
    study = Demonstration(board, calls(flaws=28))
    board.api.post("sites/", {"specimen_set": study.specimen_set, "label": "X", "flawed": True, "length": 1})
    study.record("X", reason="", outcome="hit")
    checklist = study.checklist()
    assert [change[1:] for change in listed(checklist)] == [("no reading", "hit")]
    assert verdicts(checklist) == ["fail", "pass"]
    assert "change 1" in warning(checklist, "change_without_reason")


def test_a_size_that_was_filled_in_with_no_reason_must_be_explained(board):
    study = Demonstration(board, calls())
    study.change(f"sites/{study.site('S0')}/", reason="", depth=0.4)
    checklist = study.checklist()
    assert "change 1" in warning(checklist, "change_without_reason")
    assert not warning(checklist)


def typed_in(board, study):
    """Puts an empty inspection of the same set in place of the imported one."""
    body = {"specimen_set": study.specimen_set, "inspector": board.inspector, "procedure": board.procedure}
    study.inspections = [board.api.post("inspections/", {"program": "alpha", "name": "Typed", **body})["id"]]


def record_hits(study, numbers):
    readings = [{"site": study.site(f"S{number}"), "outcome": "hit"} for number in numbers]
    study.api.post(f"inspections/{study.inspections[0]}/readings/", {"readings": readings}, 200)


@pytest.mark.parametrize("analysed_between", [False, True])
def test_typed_readings_count_as_added_only_once_a_result_was_seen(board, analysed_between):
    study = Demonstration(board, calls())
    typed_in(board, study)
    record_hits(study, range(28))
    if analysed_between:
        study.analyse()
    record_hits(study, [28])
    assert verdicts(study.checklist()) == (["fail", "pass"] if analysed_between else [])


def test_a_size_that_was_changed_before_the_readings_is_listed_and_stands(board):
    study = Demonstration(board, [(site, 2, code, hit) for site, _, code, hit in calls()])
    study.change(f"specimen-sets/{study.specimen_set}/", size_unit="mil")
    typed_in(board, study)
    record_hits(study, range(29))
    checklist = study.checklist()
    assert [change[1:] for change in listed(checklist)] == [("size unit mm", "size unit mil")]
    assert not warning(checklist)


def test_a_change_of_gain_is_undone(board):
    """At 12 dB more gain, a signal of 100 is one of 25, which is under the threshold."""
    rows = [(f"S{number}", 1, 100, 0 if number else 12) for number in range(29)]
    header = "site,size (mm),signal,gain (dB)"
    study = Demonstration(board, rows, header, method="point-estimate", threshold=THRESHOLD)
    study.record("S0", signal=100, gain_db=0)
    checklist = study.checklist()
    assert [change[1:] for change in listed(checklist)] == [("100 at 12 dB", "100 at 0 dB")]
    assert verdicts(checklist) == ["fail", "pass"]


@pytest.mark.parametrize(("misses", "first_verdict"), [(1, "fail"), (0, "pass")])
def test_a_withdrawn_attempt_is_judged_in_place_of_its_successor(board, verify, misses, first_verdict):
    study = Demonstration(board, calls(misses))
    study.change(f"inspections/{study.inspections[0]}/", withdrawn=True)
    study.inspections = study.upload(calls(), specimen_set=study.specimen_set)["inspections"]
    study.analyse()
    pk = study.draft()
    checklist = board.checklist(pk)
    assert [change[1:] for change in listed(checklist)] == [("29 readings", "withdrawn")]
    assert verdicts(checklist) == [first_verdict, "pass"]
    assert verify(board.submit(board.answer(pk)))[0] == 0


@pytest.mark.parametrize(("kind", "expected"), [("capability", ["fail", "pass"]), ("qualification", [])])
def test_another_inspectors_withdrawn_failure_bears_on_the_procedure_alone(board, kind, expected):
    study = Demonstration(board, calls() + calls(misses=1, code="ET-2"))
    study.change(f"inspections/{study.inspections.pop()}/", withdrawn=True)
    checklist = study.checklist(kind)
    assert listed(checklist) == [("Inspection ET-2, by ET-2", "29 readings", "withdrawn")]
    assert verdicts(checklist) == expected


def test_a_change_of_the_procedures_saturation_is_undone(board):
    """Signals from 100 up were censored as imported, which LS-POD does not take."""
    path = f"procedures/{board.procedure}/"
    board.api.patch(path, {"saturation": 100, "reason": WHY})
    inspections = board.upload(filename="second.csv")
    board.api.patch(path, {"saturation": 200, "reason": WHY})
    checklist = board.checklist(board.request(analyses=[board.api.analyse(inspections)["id"]])["id"])
    assert [change[1:] for change in listed(checklist)] == [("saturation 100", "saturation 200")]
    assert warning(checklist)


def test_a_site_that_was_never_read_and_then_deleted_is_listed(board):
    study = Demonstration(board, calls())
    unread = {"specimen_set": study.specimen_set, "label": "X", "flawed": True, "length": 1}
    board.api.delete(f"sites/{board.api.post('sites/', unread)['id']}/")
    assert listed(study.checklist()) == [("Site X", "flawed, length 1 mm", "deleted")]


def test_a_correction_since_the_analysis_is_not_among_its_changes(board):
    pk = board.draft()
    board.correct()
    assert board.checklist(pk)["amendments"] == []


def test_a_withdrawal_after_the_submission_is_shown_as_new(board):
    study = Demonstration(board, calls(misses=1))
    (first,) = study.inspections
    study.inspections = study.upload(calls(), specimen_set=study.specimen_set)["inspections"]
    study.analyse()
    pk = board.submit(board.answer(study.draft()))
    study.change(f"inspections/{first}/", withdrawn=True)
    assert "As imported: fail." in text_of(board.page("board", pk)).partition('id="new"')[2]


def test_a_qualification_compares_the_verdicts_of_its_own_inspector(board, verify):
    """The whole fails before and after, because of the other inspector."""
    study = Demonstration(board, calls(misses=1) + calls(misses=3, code="ET-2"))
    study.record("S0", outcome="hit")
    study.analyse()
    pk = study.draft("qualification")
    assert verdicts(board.checklist(pk)) == ["fail", "pass"]
    assert verify(board.submit(board.answer(pk)))[0] == 0


def test_readings_that_were_given_to_another_inspector_are_a_warning(board):
    study = Demonstration(board, calls(code="ET-2"))
    study.change(f"inspections/{study.inspections[0]}/", inspector=board.inspector)
    checklist = study.checklist("qualification")
    assert [change[1:] for change in listed(checklist)] == [("inspector ET-2", "inspector ET-1")]
    assert warning(checklist)


def test_an_exclusion_is_listed_under_whoever_made_it_and_is_undone(board, cast):
    rows = zip(map("S{}".format, range(48)), SIZES, changed(SIGNALS, i47=0.5), strict=True)
    curve = {"method": "ahat", "threshold": 10, "replicates": 199}
    study = Demonstration(board, list(rows), "site,size (mm),signal", **curve)
    whole = study.analyse()
    body = {"parameters": {"exclude": {"S47": "The probe lifted off"}}}
    excluding = cast.api("administrator").post(f"analyses/{whole['id']}/repeat/", body, 202)["id"]
    board.api.finish(excluding)
    study.analysis = board.api.finish(board.api.post(f"analyses/{excluding}/repeat/", {}, 202)["id"])
    sizes = [each["results"]["a_pod_upper"] for each in (whole, study.analysis)]

    checklist = board.checklist(study.draft(flaw_size=sum(sizes) / 2))
    (change,) = checklist["amendments"][0]["changes"]
    assert (change["new"], change["by"], change["reason"]) == (
        "excluded",
        "administrator",
        "The probe lifted off",
    )
    assert [each["flaw_size"] for each in checklist["amendments"][0]["outcomes"]] == pytest.approx(sizes)
    assert "does not show the request" in warning(checklist)


def test_data_that_could_not_be_analysed_as_imported_is_a_warning(board):
    study = Demonstration(board, [(f"S{number}", 0, "ET-1", 1) for number in range(29)])
    study.change(f"specimen-sets/{study.specimen_set}/", size_unit="mm")
    for number in range(29):
        study.change(f"sites/{study.site(f'S{number}')}/", flawed=True, length=1)
    checklist = study.checklist()
    assert "no readings of flaws" in checklist["amendments"][0]["outcomes"][0]["conclusion"]
    assert "As imported: no result." in warning(checklist)


def test_a_comparison_that_takes_too_long_is_a_warning(board, verify, monkeypatch):
    monkeypatch.setattr("reviews.queries.amendments.effect_on_verdict.LONGEST_RERUN", -1)
    study = Demonstration(board, calls(misses=1))
    study.record("S0", outcome="hit")
    study.analyse()
    pk = study.draft()
    assert warning(board.checklist(pk), "verdict_not_compared")
    assert verify(board.submit(board.answer(pk)))[0] == 0


def test_a_ruling_that_lowers_the_likelihood_is_a_warning(board, verify):
    """On the crewed matrix level 3 begins at 0.001. In 4,000, the bound on 0 is under it, and on 1 over."""
    pk = board.api.load(reports({}, serials=40))["history"]
    board.api.load(history(row("reject", serial="S99", disposition="dent")), history=pk, name="")
    board.api.post("rulings/", {"history": pk, "disposition": "dent", "counts": False, "reason": WHY})
    review = board.request("descope", analyses=[board.api.descope(pk)["id"]])["id"]
    checklist = board.checklist(review)
    assert listed(checklist) == [("Cases with the disposition dent", "as recorded", "cleared")]
    assert "As imported: likelihood 3. As analysed: likelihood 2." in warning(checklist)
    assert verify(board.submit(board.answer(review)))[0] == 0


def test_a_withdrawn_import_of_a_history_must_be_explained(board):
    pk = board.api.load(reports({}, serials=5))["history"]
    second = board.api.load(history(row("reject", serial="S99")), history=pk, name="")["id"]
    board.api.post(f"production-imports/{second}/withdraw/", {"reason": WHY}, 200)
    checklist = board.checklist(board.request("descope", analyses=[board.api.descope(pk)["id"]])["id"])
    assert [change[1:] for change in listed(checklist)] == [("1 record", "withdrawn")]
    assert warning(checklist, "import_withdrawn")


def test_the_signatures_cover_the_list(board, corrected):
    board.approve(board.submit(board.answer(corrected)))
    as_superuser("UPDATE reviews_revision SET stored = jsonb_set(stored, '{amendments,0,changes}', '[]')")
    with pytest.raises(BrokenRecordError, match="is not what engineer submitted"):
        integrity.verify_all()


def test_verify_computes_the_verdict_as_imported_again(board, corrected, verify):
    status, output = verify(board.submit(board.answer(corrected)))
    assert status == 0
    assert "As imported: fail. As analysed: pass." in output


def test_verify_refuses_a_signed_verdict_that_the_changes_do_not_give(board, corrected, verify, monkeypatch):
    def flattering(review, checklist, honest=submitting._content):
        content = honest(review, checklist)
        (amendments,) = content.amendments
        outcomes = tuple(replace(each, verdict="pass") for each in amendments.outcomes)
        return replace(content, amendments=(replace(amendments, outcomes=outcomes),))

    monkeypatch.setattr(submitting, "_content", flattering)
    status, output = verify(board.submit(board.answer(corrected)))
    assert status == 1
    assert "was signed as pass, and is now computed as fail" in output


def test_a_revision_from_before_the_list_shows_it_as_unsigned(board, corrected, verify, monkeypatch):
    def as_first_release(review, checklist, content=submitting._content):
        return replace(content(review, checklist), amendments=None)

    monkeypatch.setattr(submitting, "_content", as_first_release)
    pk = board.approve(board.submit(board.answer(corrected)))
    page = text_of(board.page("board", pk))
    assert WHY in page
    assert "not part of what was signed" in page
    assert verify(pk)[0] == 0
