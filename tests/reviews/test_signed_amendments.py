"""The list of changes to the data is part of what the board signs, and `podweb verify` checks it."""

import json
from dataclasses import replace

import pytest

from podlib.seals import BrokenRecordError
from reviews.rules import integrity
from reviews.services import submitting
from tests.reviews.demonstration import WHY, Demonstration, calls
from tests.support.forms import text_of
from tests.support.reviews import as_superuser, pdf_text, unpacked

TO_THE_SECOND = len("2026-01-01T12:00:00")


def test_a_review_of_unchanged_data_says_so(board):
    pk = board.submitted()
    assert "Nothing was corrected, excluded or resized" in text_of(board.page("board", pk))


@pytest.fixture
def alter_submissions(monkeypatch):
    """Has each submission store another content than the honest one."""
    honest_content = submitting._content

    def alter(change):
        monkeypatch.setattr(submitting, "_content", lambda *given: change(honest_content(*given)))

    return alter


class TestMissThatBecameAHit:
    @pytest.fixture(scope="class")
    @classmethod
    def pk(cls, class_board):
        """A demonstration failed, a miss became a hit, and the repeat passed. This is its answered draft."""
        study = Demonstration(class_board, calls(misses=1))
        first = study.analyse()
        assert first["results"]["verdict"] == "fail"
        study.record("S0", outcome="hit")
        repeat = class_board.repeat(first["id"])
        assert repeat["results"]["verdict"] == "pass"
        return class_board.answer(study.draft_on(repeat))

    @pytest.mark.usefixtures("blank_figures")
    def test_the_page_the_api_the_pdf_and_the_package_all_list_it(self, board, pk):
        board.submit(pk)
        files = unpacked(board.package(pk))
        page = text_of(board.page("board", pk))
        pdf = pdf_text(files["review.pdf"], pages=3)
        for words in (WHY, "Reading of S0", "As imported", "With 28 hits"):
            assert words in page
            assert words in pdf

        (change,) = board.api.get(f"reviews/{pk}/")["amendments"][0]["changes"]
        (entry,) = board.api.list("audit/?action=corrected")
        assert change["old"] == "miss"
        assert change["new"] == "hit"
        assert change["by"] == "engineer"
        assert change["reason"] == WHY
        assert change["at"][:TO_THE_SECOND] == entry["at"][:TO_THE_SECOND]
        assert json.loads(files["amendments.json"])[0]["changes"] == [change]

    def test_the_turned_verdict_needs_a_response(self, board, pk):
        warnings = board.checklist(pk)["warnings"]
        (turned,) = [warning for warning in warnings if warning["code"] == "verdict_turned"]
        assert "As imported: fail. As analysed: pass." in turned["message"]

        board.api.patch(f"reviews/{pk}/checklist/", {"responses": {turned["key"]: ""}})
        refusal = board.api.post(f"reviews/{pk}/submit/", {}, 400)
        assert turned["key"] in refusal["errors"]

    def test_the_signatures_cover_the_list(self, board, pk):
        board.submit(pk)
        board.approve(pk)
        as_superuser("UPDATE reviews_revision SET stored = jsonb_set(stored, '{amendments,0,changes}', '[]')")
        with pytest.raises(BrokenRecordError, match="is not what engineer submitted"):
            integrity.verify_all()

    @pytest.mark.usefixtures("without_reports")
    def test_verify_computes_the_verdict_as_imported_again(self, board, pk, verify):
        board.submit(pk)
        status, output = verify(board.package(pk))
        assert status == 0
        assert "As imported: fail. As analysed: pass." in output

    @pytest.mark.usefixtures("without_reports")
    def test_verify_refuses_a_verdict_that_the_changes_do_not_give(
        self, board, pk, verify, alter_submissions
    ):
        def passing_throughout(content):
            (amendments,) = content.amendments
            outcomes = tuple(replace(outcome, verdict="pass") for outcome in amendments.outcomes)
            return replace(content, amendments=(replace(amendments, outcomes=outcomes),))

        alter_submissions(passing_throughout)
        board.submit(pk)
        status, output = verify(board.package(pk))
        assert status == 1
        assert "was signed as pass, and is now computed as fail" in output

    @pytest.mark.usefixtures("blank_figures")
    def test_a_revision_from_before_the_list_shows_it_as_unsigned(self, board, pk, verify, alter_submissions):
        alter_submissions(lambda content: replace(content, amendments=None))
        board.submit(pk)
        board.approve(pk)
        page = text_of(board.page("board", pk))
        assert WHY in page
        assert "not part of what was signed" in page
        assert verify(board.package(pk)).status == 0
