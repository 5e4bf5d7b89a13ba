"""An approval's scope: where it comes from, what it may claim, and what it supersedes."""

import copy

import pytest
from django.utils import timezone

from podlib.evidence.scope import NO_SCOPE, Scope
from podlib.seals import BrokenRecordError
from reviews.queries.clearance import Clearance, approvals
from reviews.rules import integrity
from specimens.models import Inspector, Procedure
from tests.reviews.demonstration import Demonstration, calls
from tests.support.forms import fields_of
from tests.support.reviews import THRESHOLD, as_superuser, codes

HOLES = {
    "material": "Aluminium 2219",
    "geometry": "Bolt hole",
    "flaw_type": "EDM notch",
    "surface_condition": "Etched",
    "least_thickness": 2.54,
    "most_thickness": 6.35,
    "thickness_unit": "mm",
}
HIGHER = THRESHOLD + 1


def analysis_of(board, *inspections, **parameters):
    return board.api.analyse([pk for of_file in inspections for pk in of_file], **parameters)["id"]


def describe_set(board, **values):
    specimen_set = board.api.get(f"inspections/{board.inspections[0]}/")["specimen_set"]
    board.api.patch(f"specimen-sets/{specimen_set}/", values)


class TestWhatTheSpecimensShow:
    @pytest.fixture(scope="class")
    @classmethod
    def described(cls, class_board):
        class_board.inspections = class_board.upload(name="Holes", **HOLES)
        class_board.analysis = analysis_of(class_board, class_board.inspections)
        return class_board

    @pytest.fixture
    def board(self, described, db):
        return copy.deepcopy(described)

    def blockers(self, board, **request):
        return codes(board.checklist(board.request(**request)["id"])["blockers"])

    def test_a_scope_that_is_left_out_is_that_of_the_specimens(self, board):
        assert board.request()["applies_to"] == HOLES

    def test_the_form_starts_with_it(self, board):
        page = board.browser("engineer").get(f"/p/alpha/reviews/new/?analysis={board.analysis}")
        assert {name: fields_of(page)[name] for name in HOLES} == {name: str(HOLES[name]) for name in HOLES}

    @pytest.mark.parametrize(
        "claim",
        [
            {"material": "Titanium"},
            {"flaw_type": "Fatigue crack"},
            {"least_thickness": 0.1, "most_thickness": 0.26, "thickness_unit": "in"},
        ],
    )
    def test_to_claim_something_else_needs_a_waiver(self, board, claim):
        assert self.blockers(board, **claim) == ["scope_not_shown"]

    def test_another_spelling_or_unit_claims_nothing_else(self, board):
        inches = {"least_thickness": 0.1, "most_thickness": 0.25, "thickness_unit": "in"}
        assert self.blockers(board, material="ALUMINIUM  2219", **inches) == []

    def test_sets_that_disagree_show_neither_material(self, board):
        both = analysis_of(board, board.inspections, board.upload(name="Plates", material="Titanium"))
        assert board.request(analyses=[both])["material"] == ""
        assert "scope_pooled" in self.blockers(board, analyses=[both], material="Titanium")

    def test_the_board_is_told_of_a_set_that_was_described_anew(self, board):
        describe_set(board, material="Titanium")
        (note,) = board.checklist(board.request()["id"])["scope_notes"]
        assert 'It was "Aluminium 2219, Bolt hole' in note

    @pytest.mark.parametrize(
        "edit",
        [{"material": "Titanium"}, {"geometry": ""}, {"surface_condition": "Peened"}, {"most_thickness": 3}],
    )
    def test_a_set_that_is_described_anew_flags_a_submitted_review_until_that_is_undone(self, board, edit):
        pk = board.submitted()
        describe_set(board, **edit)
        assert "described anew since it was submitted" in board.sign("board", pk, "concur").text
        describe_set(board, **HOLES)
        board.approve(pk)

    def test_another_spelling_or_a_part_that_the_scope_leaves_out_flags_nothing(self, board):
        pk = board.submitted(surface_condition="")
        describe_set(board, material="ALUMINIUM 2219", surface_condition="Peened")
        assert not board.api.get(f"reviews/{pk}/")["changed"]

    def test_a_scope_that_was_filled_in_follows_the_analyses(self, board):
        pk = board.request(geometry="Slot")["id"]
        other = analysis_of(board, board.upload(name="Plates", material="Titanium", geometry="Plate"))
        assert board.api.patch(f"reviews/{pk}/", {"analyses": [other]})["scope_text"] == "Titanium, Slot"

    def test_half_a_range_of_thickness_is_refused(self, board):
        assert "both ends" in str(board.request(status=400, least_thickness=2))

    def test_a_revision_shows_how_the_scope_changed(self, board):
        pk = board.submitted()
        board.sign("authority", pk, "return")
        board.api.patch(f"reviews/{pk}/", {"surface_condition": ""})
        board.submit(pk)
        change = {"what": "Scope: Surface condition", "before": "Etched", "after": ""}
        assert change in board.api.get(f"reviews/{pk}/revisions/2/")["changes"]


class TestAColumnOfMaterials:
    @pytest.fixture(scope="class")
    @classmethod
    def pooled(cls, class_board):
        rows = [(*row, ["Steel", "Titanium"][number % 2]) for number, row in enumerate(calls())]
        demonstration = Demonstration(class_board, rows, header="site,size (mm),inspector,hit,material")
        return demonstration.draft_on(demonstration.analyse(), material="Steel")

    def test_one_result_for_two_materials_shows_neither(self, pooled, board):
        assert codes(board.checklist(pooled)["blockers"]) == ["scope_pooled"]


class TestSpecimensThatSayNothing:
    def test_a_request_with_no_scope_is_told_so_and_need_not_answer(self, board):
        checklist = board.checklist(board.request()["id"])
        assert checklist["scope_notes"] == [NO_SCOPE]
        assert not [key for key in checklist["missing"] if key.startswith("scope")]

    def test_the_board_is_told_that_a_scope_is_the_submitters_word(self, board):
        pk = board.submitted(material="Titanium")
        assert "the specimens do not confirm them: material." in board.page("board", pk).text

    def test_a_description_that_is_filled_in_flags_only_a_review_that_it_contradicts(self, board):
        reviews = [board.submitted(material=material) for material in ("Titanium", "Steel")]
        describe_set(board, material="Titanium")
        assert [bool(board.api.get(f"reviews/{pk}/")["changed"]) for pk in reviews] == [False, True]

    def test_a_scope_supersedes_none_but_not_the_reverse(self, board):
        first = board.approved("capability")
        scoped = board.approved("capability", material="Titanium")
        board.approved("capability")
        assert (board.state(first), board.state(scoped)) == ("superseded", "approved")


class TestTwoScopes:
    """Steel has the usual threshold, and titanium a higher one. The inspector is qualified for steel."""

    @pytest.fixture(scope="class")
    @classmethod
    def approved(cls, class_board):
        board = class_board
        board.steel = board.approved(material="Steel")
        board.qualification = board.approved("qualification", material="Steel")
        board.titanium = board.approved(material="Titanium", threshold=HIGHER)
        return board

    @pytest.fixture
    def board(self, approved, db):
        return copy.deepcopy(approved)

    def clearance_in(self, board, material):
        procedure = Procedure.objects.get(pk=board.procedure)
        inspector = Inspector.objects.get(pk=board.inspector)
        reviews = list(approvals(procedure.program))
        return Clearance(inspector, procedure, timezone.localdate(), reviews, Scope(material=material))

    def approved_threshold(self, board):
        return board.api.get(f"procedures/{board.procedure}/")["approved_threshold"]

    def test_both_approvals_and_their_thresholds_stand(self, board):
        assert (board.state(board.steel), board.state(board.titanium)) == ("approved", "approved")
        assert integrity.verify_all().reviews == 3

    def test_field_noise_is_judged_against_the_lowest(self, board):
        assert self.approved_threshold(board) == THRESHOLD

    def test_revoking_one_leaves_the_others_threshold(self, board):
        board.sign("authority", board.steel, "revoke")
        assert self.approved_threshold(board) == HIGHER

    def test_an_analysis_takes_the_threshold_of_its_specimens(self, board):
        analysis = board.api.analyse(board.upload(name="Plates", material="titanium"))
        assert analysis["parameters"]["threshold"] == HIGHER

    def test_a_renewal_supersedes_only_its_own_scope(self, board):
        board.approved(material="STEEL")
        assert (board.state(board.steel), board.state(board.titanium)) == ("superseded", "approved")

    def test_a_qualification_clears_only_in_its_scope(self, board):
        assert self.clearance_in(board, "steel").reasons == []
        assert [reason.code for reason in self.clearance_in(board, "Titanium").reasons] == ["not_qualified"]

    def test_a_question_with_no_scope_gets_no_threshold(self, board):
        answer = board.clearance()
        assert (codes(answer["reasons"]), answer["threshold"]) == (["scope_needed"], None)

    def test_nor_does_it_once_the_inspector_is_qualified_at_both(self, board):
        board.approved("qualification", material="Titanium", threshold=HIGHER)
        assert codes(board.clearance()["reasons"]) == ["scope_needed"]

    def test_a_question_may_name_an_approval_for_its_scope(self, board):
        answer = board.api.get(
            f"clearance/?procedure={board.procedure}&inspector=ET-1&scope_of={board.steel}"
        )
        assert (answer["threshold"], answer["scope_text"]) == (THRESHOLD, "Steel")

    @pytest.mark.parametrize(
        "alteration",
        [
            "UPDATE reviews_review SET material = 'Copper' WHERE kind = 'qualification'",
            "UPDATE specimens_threshold SET scope = NULL",
        ],
    )
    def test_a_scope_that_is_altered_in_the_database_is_noticed(self, board, alteration):
        as_superuser(alteration)
        with pytest.raises(BrokenRecordError):
            integrity.verify_all()


def test_scopes_with_one_threshold_clear_for_the_larger_flaw_until_one_is_revoked(board):
    steel = board.approved("qualification", material="Steel", flaw_size=2)
    board.approved("qualification", material="Titanium")
    assert board.clearance()["flaw_size"] == 2
    board.sign("authority", steel, "revoke")
    assert codes(board.clearance()["reasons"]) == ["qualification_revoked", "scope_needed"]
