"""A curve with a predictor, a transfer or a population gets the scope that its data shows, and no other."""

import copy
import csv
import io

import pytest

from podlib.seals import BrokenRecordError
from reviews.models import Review
from reviews.queries.specimen_groups import Cell, thickness_in
from reviews.rules import integrity
from specimens.models import SpecimenSet
from tests.reviews.test_every_method import A_POPULATION, analysis_by
from tests.support import transfers
from tests.support.curves import SIGNALS, SIZES
from tests.support.data import csv_of
from tests.support.reviews import THRESHOLD, as_superuser, codes

pytestmark = pytest.mark.usefixtures("blank_figures")

CURVE = {"method": "ahat", "threshold": THRESHOLD, "replicates": 199}
SIZE = 6  # in mm. Every study here shows it


@pytest.fixture
def board(built, db):
    return copy.deepcopy(built)


def upload_curve(board, header, *levels, **of_set):
    """The usual signals. The flaws take the levels in turn, and each level has a cell for each column."""
    readings = enumerate(zip(SIZES, SIGNALS, strict=True))
    rows = [(f"S{number}", *reading, *levels[number % len(levels)]) for number, reading in readings]
    return board.upload(csv_of(f"site,size (mm),signal{header}", rows), **of_set)


def draft(board, analysis, **request):
    return board.request("capability", analyses=[analysis], **{"flaw_size": SIZE} | request)


def blockers(board, analysis, **request):
    return codes(board.checklist(draft(board, analysis, **request)["id"])["blockers"])


def submitted(board, analysis, **request):
    return board.answer_and_submit(draft(board, analysis, **request)["id"])


def thickness(least, most, unit="mm"):
    return {"least_thickness": least, "most_thickness": most, "thickness_unit": unit}


def curve_of(board, review):
    return list(csv.DictReader(io.StringIO(board.download(f"capabilities/{review}/curve.csv").decode())))


def size_at_90(board, review):
    (row,) = [row for row in curve_of(board, review) if row["pod_lower"] == "0.9"]
    return float(row["flaw_size"])


def supported_size(board, analysis):
    return board.api.get(f"analyses/{analysis}/")["results"]["supported_size"]


class TestLevels:
    """Steel is 2 mm thick, and titanium 4 or 6 mm."""

    @pytest.fixture(scope="class")
    @classmethod
    def built(cls, class_board):
        board = class_board
        levels = [("Steel", 2), ("Titanium", 4), ("Steel", 2), ("Titanium", 6)]
        board.file = upload_curve(board, ",material,thickness (mm)", *levels, material="Two alloys")
        board.by_material = board.api.analyse(board.file, **CURVE, predictor="material")["id"]
        return board

    def test_a_level_needs_no_waiver(self, board):
        assert blockers(board, board.by_material, material="titanium") == []

    def test_another_material_does(self, board):
        assert blockers(board, board.by_material, material="Copper") == ["scope_not_shown"]

    def test_the_thickness_is_filled_in_from_the_column_for_that_level(self, board):
        assert (
            draft(board, board.by_material, material="Titanium")["scope_text"] == "Titanium, 4 to 6 mm thick"
        )

    def test_a_level_cannot_borrow_the_thickness_of_another(self, board):
        claim = {"material": "Titanium"} | thickness(2, 6)
        assert blockers(board, board.by_material, **claim) == ["scope_not_shown"]

    def test_a_predictor_that_the_scope_leaves_out_is_a_limit(self, board):
        review = board.api.get(f"reviews/{submitted(board, board.by_material)}/")
        assert review["limits"] == 'It holds only where the material is "Steel" or "Titanium".'

    def test_a_thickness_holds_only_at_the_values_evaluated(self, board):
        narrow = board.api.analyse(board.file, **CURVE, predictor="thickness", predictor_values=[3, 4])["id"]
        assert draft(board, narrow)["scope_text"] == "3 to 4 mm thick"
        assert blockers(board, narrow, **thickness(2, 4)) == ["scope_not_shown"]

    def test_flaws_that_were_excluded_show_no_thickness(self, board):
        thickest = {f"S{number}": "Damaged" for number in range(3, len(SIZES), 4)}
        analysis = board.api.analyse(board.file, **CURVE, exclude=thickest)["id"]
        assert draft(board, analysis)["scope_text"] == "2 to 4 mm thick"

    def test_sets_as_levels_show_only_their_own_combinations(self, board):
        plates = upload_curve(board, "", (), name="Plates", material="Steel", geometry="Plate")
        holes = upload_curve(board, "", (), name="Holes", material="Titanium", geometry="Hole")
        analysis = board.api.analyse(plates + holes, **CURVE, predictor="specimen set")["id"]
        assert "scope_not_shown" not in blockers(board, analysis, material="Titanium", geometry="Hole")
        assert "scope_not_shown" in blockers(board, analysis, material="Titanium", geometry="Plate")

    def test_a_thickness_with_no_unit_confirms_no_range(self, board):
        analysis = board.api.analyse(upload_curve(board, ",thickness", (2,), (4,), name="Bare"), **CURVE)[
            "id"
        ]
        assert blockers(board, analysis, **thickness(2, 4)) == ["scope_not_shown"]


@pytest.mark.parametrize(
    ("column", "text", "expected"),
    [
        ("thickness (in)", "0.25", "0.25 in"),
        ("thickness", "2,5 mm", "2.5 mm"),
        ("thickness", "3", "3 mm"),
        ("thickness", "0.1", None),  # outside the range of its set, so it may be in inches
        ("thickness (%)", "3", None),
        ("thickness (mm)", "thin", None),
    ],
)
def test_a_cell_gives_a_thickness_only_with_a_sure_unit(column, text, expected):
    found = thickness_in(Cell(column, text), SpecimenSet(**thickness(2, 6)))
    assert (found and found.thickness) == expected


class TestLimits:
    """A curve that bends, on flaws of up to 8 mm, evaluated at two values of the lift-off."""

    @pytest.fixture(scope="class")
    @classmethod
    def built(cls, class_board):
        board = class_board
        file = upload_curve(
            board, ",lift-off (mm)", (0.1,), (0.3,), (0.5,), material="Steel", geometry="Hole"
        )
        options = {"predictor": "lift-off", "predictor_values": [0.1, 0.3], "degree": 2}
        board.bent = board.api.analyse(file, **CURVE | options)["id"]
        board.review = board.approve(submitted(board, board.bent))
        return board

    LIMITS = (
        "It holds only where the lift-off (mm) is 0.1 to 0.3. "
        "It holds only for flaws up to 8 mm, the largest that was tested."
    )

    def test_they_are_in_the_signed_statement(self, board):
        assert self.LIMITS in board.page("board", board.review).text

    def test_the_register_and_its_files_show_them(self, board):
        assert board.api.get(f"capabilities/{board.review}/")["limits"] == [
            f"Review {board.review}: {self.LIMITS}"
        ]
        assert self.LIMITS in board.browser("viewer").get("/p/alpha/register/").text
        assert self.LIMITS in board.download("capabilities/export.csv").decode()
        assert curve_of(board, board.review)[0]["limits"] == self.LIMITS

    def test_a_lab_system_is_warned_of_them(self, board):
        board.approved("qualification", material="Steel", geometry="Hole")
        assert codes(board.clearance()["warnings"]) == ["limited", "limited"]

    def test_a_size_beyond_the_largest_flaw_needs_a_waiver(self, board):
        assert blockers(board, board.bent, flaw_size=9) == ["size_not_shown"]

    @pytest.mark.parametrize(
        "alteration", ["stored_limits = '[]'", "largest_flaw_size = 9", "set_facts = '{}'"]
    )
    def test_an_alteration_in_the_database_is_noticed(self, board, alteration):
        as_superuser(f"UPDATE reviews_review SET {alteration}")
        with pytest.raises(BrokenRecordError):
            integrity.verify_all()


class TestTransfer:
    """Three sets: cracks and notches in plates of 2 mm, and notches in a component of 5 to 6 mm."""

    @pytest.fixture(scope="class")
    @classmethod
    def built(cls, class_board):
        board = class_board
        board.sets = {}
        inspections = []
        for name, flaws, flaw_type, geometry, ends in [
            ("Cracks", transfers.CRACKS, "Fatigue crack", "Flat plate", (2, 2)),
            ("Notches", transfers.COUPON_NOTCHES, "EDM notch", "Flat plate", (2, 2)),
            ("Part", transfers.PART_NOTCHES, "EDM notch", "Dome weld", (5, 6)),
        ]:
            rows = [(size, 4 * signal) for _, size, _, _, signal in flaws.rows()]
            described = {"material": "Titanium", "flaw_type": flaw_type, "geometry": geometry}
            inspections += board.upload(
                csv_of("size (mm),signal", rows), name=name, **described | thickness(*ends)
            )
            board.sets[name] = SpecimenSet.objects.get(name=name).pk
        options = {"threshold": THRESHOLD, "replicates": 999, "part_names": "Dome weld"}
        board.transfer = board.api.analyse(inspections, method="transfer", **options)["id"]
        return board

    def test_its_scope_is_cracks_in_the_part_with_no_waiver(self, board):
        review = draft(board, board.transfer)
        assert review["scope_text"] == "Titanium, Dome weld, Fatigue crack, 5 to 6 mm thick"
        assert board.checklist(review["id"])["blockers"] == []

    @pytest.mark.parametrize(
        "claim", [{"flaw_type": "EDM notch"}, {"geometry": "Flat plate"}, thickness(2, 6)]
    )
    def test_it_shows_neither_notches_nor_coupons(self, board, claim):
        assert blockers(board, board.transfer, **claim) == ["scope_not_shown"]

    def test_a_set_whose_geometry_changed_after_the_analysis_is_a_blocker(self, board):
        board.api.patch(f"specimen-sets/{board.sets['Part']}/", {"geometry": "Flat plate"})
        assert blockers(board, board.transfer) == ["set_changed"]

    def test_it_is_flagged_by_the_geometry_of_a_coupon_but_not_by_its_thickness(self, board):
        review = submitted(board, board.transfer)
        board.api.patch(f"specimen-sets/{board.sets['Notches']}/", thickness(3, 3))
        assert not board.api.get(f"reviews/{review}/")["changed"]
        board.api.patch(f"specimen-sets/{board.sets['Notches']}/", {"geometry": "Dome weld"})
        assert "described anew" in board.api.get(f"reviews/{review}/")["changed"]

    def test_its_curve_is_exported(self, board):
        review = board.approve(submitted(board, board.transfer))
        assert size_at_90(board, review) == pytest.approx(supported_size(board, board.transfer))


class TestPopulation:
    @pytest.fixture(scope="class")
    @classmethod
    def built(cls, class_board):
        class_board.population = analysis_by(class_board, "population", A_POPULATION)
        return class_board

    def qualification(self, board, size, status):
        everyone = [each["id"] for each in board.api.list("inspectors/")]
        request = {"analyses": [board.population], "inspector": None, "inspectors": everyone}
        return board.request("qualification", status, flaw_size=size, **request)

    def own_sizes(self, board):
        own = board.api.get(f"analyses/{board.population}/")["results"]["inspectors"]
        return {code: results["supported_size"] for code, results in own.items()}

    def test_its_curve_is_exported(self, board):
        review = board.approve(submitted(board, board.population, flaw_size=8))
        assert size_at_90(board, review) == pytest.approx(supported_size(board, board.population))

    def test_several_inspectors_qualify_at_the_largest_of_their_own_bounds(self, board):
        sizes = self.own_sizes(board)
        review = self.qualification(board, max(sizes.values()), 201)["id"]
        board.approve(board.answer_and_submit(review))
        rows = integrity.check_signatures(Review.objects.get(pk=review))[-1].inspector_results
        assert {row.inspector: row.flaw_size for row in rows} == sizes

    def test_one_whose_own_bound_is_larger_cannot_be_included(self, board):
        sizes = self.own_sizes(board)
        *_, second_worst, worst = sorted(sizes, key=sizes.get)
        refusal = self.qualification(board, sizes[second_worst], 400)["detail"]
        assert [code for code in sizes if f"{code} cannot be included" in refusal] == [worst]
