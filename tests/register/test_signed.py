"""The register on reviews that really went through the board: curves, clearances, and the pages that warn."""

import copy
import csv
import datetime as dt
import io

import pytest
from django.utils import timezone

from monitoring.models import Suspension
from specimens.models import Inspector, Procedure
from tests.support import curves
from tests.support.data import NOISE
from tests.support.database import rolled_back
from tests.support.register import SCOPE, Shop, changed, cover_of, day
from tests.support.reviews import Board, codes


@pytest.fixture(scope="module")
def signed(shared_cast):
    """An approved threshold and a qualification, for flaws of 1 mm, and a zone that they cover."""
    with rolled_back():
        board = Board(copy.deepcopy(shared_cast))
        shop = Shop(board.cast.alpha, board.cast.users["engineer"])
        shop.procedure = Procedure.objects.get(pk=board.procedure)
        certification = {"method": "ET", "certification_level": 2, "certification_expires": day(900)}
        shop.inspector = changed(Inspector.objects.get(pk=board.inspector), **certification)
        board.threshold = board.approved(**SCOPE)
        board.qualification = board.approved("qualification", **SCOPE)
        board.zone = shop.zone(name="Bore", critical_size=1.4321)
        board.shop = shop
        yield board


@pytest.fixture
def board(signed, db):
    return copy.deepcopy(signed)


def suspend(board):
    board.api.post("noise-batches/", {"procedure": board.procedure, "signals": [2 * each for each in NOISE]})


def curve_of(board, review):
    return list(csv.DictReader(io.StringIO(board.download(f"capabilities/{review}/curve.csv").decode())))


class TestCover:
    def test_signed_approvals_cover_the_zone_with_no_warning(self, board):
        cover = cover_of(board.zone)
        assert (cover.status, cover.warnings) == ("covered", ())

    def test_a_correction_of_the_data_takes_cover(self, board):
        board.correct()
        assert cover_of(board.zone).reasons[0].code == "threshold_flagged"

    @pytest.mark.parametrize("kind", ["threshold", "qualification"])
    def test_an_approval_that_waives_the_usual_confidence_covers_nothing(self, board, kind):
        weak = board.api.analyse(board.inspections, confidence=0.9)["id"]
        pk = board.submitted(kind, analyses=[weak], **SCOPE)
        assert len(board.api.get(f"reviews/{pk}/impact/")["zones"]) == 1

        board.approve(pk)
        cover = cover_of(board.zone)
        assert cover.status == "not_covered"
        assert "lower_standard" in [reason.code for reason in cover.reasons]

    def test_a_set_that_turns_out_to_be_of_another_material_takes_cover(self, board):
        specimen_set = board.api.get(f"inspections/{board.inspections[0]}/")["specimen_set"]
        board.api.patch(f"specimen-sets/{specimen_set}/", {"material": "Steel"})
        assert cover_of(board.zone).reasons[0].code == "threshold_flagged"

    def test_false_calls_above_the_programs_figure_are_only_a_warning(self, board):
        board.shop.rules(most_false_calls=0.005)
        cover = cover_of(board.zone)
        assert cover.status == "covered"
        assert cover.warnings[0].message == (
            f"The demonstration of review {board.threshold} bounds its false calls at 1.00%. "
            "The program asks for 0.5% or less."
        )

    def test_the_register_of_a_past_day_shows_a_suspension_while_it_lasted(self, board):
        suspend(board)
        other = Shop(board.shop.program, board.shop.user)
        other.approve(days_ago=30)
        now = timezone.now()
        Suspension.objects.update(
            procedure=other.procedure, created_at=now - dt.timedelta(10), ended_at=now - dt.timedelta(5)
        )
        states = [board.api.list(f"capabilities/?on={day(-ago)}")[0]["state"] for ago in (11, 10, 6, 5)]
        assert states == ["in_force", "suspended", "suspended", "in_force"]


class TestCurves:
    def test_a_demonstration_at_one_size_exports_its_point_and_says_so(self, board):
        (row,) = curve_of(board, board.threshold)
        assert (row["flaw_size"], row["size_unit"], row["pod"], row["pod_lower"]) == ("1.0", "mm", "", "0.9")
        assert "gives no POD curve" in row["note"]

    def test_a_curve_reaches_the_required_pod_at_the_supported_size_in_the_approved_unit(self, board):
        analysis = board.api.analyse(
            board.upload(curves.signals()), method="ahat", threshold=35, target_size=6
        )
        request = {"analyses": [analysis["id"]], "flaw_size": 0.25, "size_unit": "in"}
        review = board.approved("capability", **request | SCOPE)
        (row,) = [row for row in curve_of(board, review) if row["pod_lower"] == "0.9"]
        assert float(row["flaw_size"]) * 25.4 == pytest.approx(analysis["results"]["supported_size"])
        assert (row["size_unit"], row["approved_flaw_size"], row["state"]) == ("in", "0.25", "In force")

        # Its readings have no unflawed sites.
        assert "does not bound its false calls" in cover_of(board.zone).warnings[0].message

    def test_the_file_of_a_revoked_approval_says_so(self, board):
        board.sign("authority", board.threshold, "revoke")
        assert curve_of(board, board.threshold)[0]["state"] == "Revoked"


class TestPages:
    def test_the_authority_sees_what_a_revocation_would_break(self, board):
        page = board.page("authority", board.threshold).text
        assert "A revocation would take cover from 1 zone of 1 part" in page
        assert "Bore" in page

    @pytest.mark.parametrize(
        ("change", "reason"), [({"flaw_size": 2}, "size"), ({"threshold": 34}, "other_threshold")]
    )
    def test_signers_see_what_a_new_approval_would_break_and_it_does(self, board, change, reason):
        review = board.submitted(**SCOPE | change)
        assert "An approval would take cover from 1 zone" in board.page("board", review).text
        (zone,) = board.api.get(f"reviews/{review}/impact/")["zones"]
        board.approve(review)
        assert reason in codes(zone["reasons"])
        assert codes(zone["reasons"]) == [each.code for each in cover_of(board.zone).reasons]

    def test_the_page_of_a_suspension_shows_the_zones_but_not_to_an_inspector(self, board):
        suspend(board)
        address = f"/p/alpha/monitoring/{board.procedure}/"
        assert "The suspension takes cover from 1 zone" in board.browser("viewer").get(address).text
        assert "Bore" not in board.browser("inspector").get(address).text


class TestClearance:
    def ask(self, board, zone=None, inspector="ET-1", api=None, status=200, more=""):
        zone = zone or board.zone
        return (api or board.api).get(f"clearance/?zone={zone.pk}&inspector={inspector}{more}", status)

    def test_it_answers_for_the_zones_procedure_and_scope(self, board):
        answer = self.ask(board)
        assert (answer["allowed"], answer["threshold"], answer["flaw_size"]) == (True, 35, 1)
        assert answer["zone"] == {
            "id": board.zone.pk,
            "part": board.zone.part_id,
            "procedure": board.procedure,
            "status": "covered",
        }

    def test_a_zone_can_be_named_by_its_part_number_and_name(self, board):
        named = board.api.get(
            f"clearance/?part_number={board.zone.part.number}&zone_name=Bore&inspector=ET-1"
        )
        assert named == self.ask(board)

    def test_without_a_zone_it_answers_as_before(self, board):
        changed(board.zone, critical_size=0.1)
        assert (board.clearance()["allowed"], board.clearance()["zone"]) == (True, None)

    def test_a_zone_that_is_not_covered_clears_nobody(self, board):
        answer = self.ask(board, changed(board.zone, material="Titanium"))
        assert (answer["allowed"], answer["threshold"]) == (False, None)
        assert codes(answer["reasons"]) == ["zone_not_covered", "scope_material"]

    def test_a_flag_forbids_work_on_a_zone(self, board):
        board.correct()
        assert (self.ask(board)["allowed"], board.clearance()["allowed"]) == (False, True)

    @pytest.mark.parametrize(("size", "reason"), [(2, "inspector_size"), (None, "not_qualified")])
    def test_a_covered_zone_does_not_clear_every_inspector(self, board, size, reason):
        other = board.shop.new_inspector()
        if size:
            board.shop.qualify(other, flaw_size=size).analyses.add(board.analysis)
        answer = self.ask(board, inspector=other.code)
        assert (answer["zone"]["status"], codes(answer["reasons"])) == ("covered", [reason])

    def test_another_procedure_than_the_zones_is_not_cleared(self, board):
        other = board.api.procedure(name="Other")
        assert codes(self.ask(board, more=f"&procedure={other}")["reasons"]) == ["other_procedure"]

    def test_a_zone_with_no_procedure_clears_nobody(self, board):
        assert "no_procedure" in codes(self.ask(board, changed(board.zone, procedure=None))["reasons"])

    def test_standard_nde_needs_a_certification_and_no_qualification(self, board):
        board.shop.standard_size(length=1.2)
        zone = changed(board.zone, nde_class="standard")
        answer = self.ask(board, zone, board.shop.new_inspector().code)
        assert (answer["allowed"], answer["flaw_size"], answer["valid_until"]) == (True, 1.2, str(day(900)))
        trainee = board.shop.new_inspector(certification_level=1)
        assert codes(self.ask(board, zone, trainee.code)["reasons"]) == ["certification_level"]

    @pytest.mark.parametrize("nde_class", ["special", "standard"])
    @pytest.mark.parametrize("critical_size", [1.4321, 0.4321])
    def test_an_inspector_learns_no_size(self, board, nde_class, critical_size):
        board.shop.standard_size(length=1.2345)
        zone = changed(board.zone, critical_size=critical_size, nde_class=nde_class)
        answer = self.ask(board, zone, api=board.cast.api("inspector"))
        assert (answer["allowed"], answer["flaw_size"]) == (critical_size > 1, None)
        assert not any(digits in str(answer) for digits in (".4321", ".2345"))

    def test_another_program_and_another_part_find_no_zone(self, board):
        self.ask(board, api=board.cast.api("outsider"), status=404)
        self.ask(board, more=f"&part={board.zone.part_id + 1}", status=404)

    @pytest.mark.parametrize("query", ["", "part=1", "zone_name=Bore", "part_number=P"])
    def test_half_a_question_is_refused(self, board, query):
        board.api.get(f"clearance/?inspector=ET-1&{query}", 400)
