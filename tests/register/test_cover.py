"""Each rule that decides whether a zone is covered."""

import datetime as dt
import math

import pytest

from parts.models import Zone
from register.queries.capabilities import last_day_of_years
from register.queries.cover import covers_of, outlines_of
from tests.support.register import NO_SCOPE, Shop, changed, cover_of, day, reasons_of

NOBODY = "no_qualified_inspector"


def warnings_of(zone):
    """The shop's approvals cite no analysis, so each has the warning of false calls."""
    return [warning.code for warning in cover_of(zone).warnings if warning.code != "false_calls"]


class TestCovered:
    def test_an_approval_and_a_qualified_inspector_cover_a_zone(self, shop):
        cover = cover_of(shop.covered_zone())
        assert (cover.status, cover.reasons) == ("covered", ())
        assert (cover.found_size, cover.margin) == (1, 0.5)
        assert cover.inspectors == (shop.inspector,)
        assert cover.reviews == (shop.approval.pk, shop.qualification.pk)

    def test_it_lasts_as_long_as_the_last_of_its_inspectors(self, shop):
        zone = shop.covered_zone()
        shop.qualify(shop.new_inspector(certification_expires=day(400)), valid_until=day(500))
        assert cover_of(zone).valid_until == day(400)

    def test_it_ends_with_the_approval(self, shop):
        shop.approve(valid_until=day(0))
        shop.qualify()
        cover = cover_of(shop.zone())
        assert (cover.status, cover.valid_until) == ("covered", day(0))

    def test_it_carries_the_conditions_of_its_approvals(self, shop):
        shop.approve(conditions="Etch first.")
        shop.qualify(conditions="By day only.")
        assert cover_of(shop.zone()).conditions == ("Etch first.", "By day only.")

    def test_zones_of_several_programs_are_each_judged_by_their_own(self, shop, cast):
        other = Shop(cast.beta, shop.user)
        zones = [shop.covered_zone(), other.covered_zone()]
        other.rules(least_level=3)
        assert [cover.status for cover in covers_of(zones)] == ["covered", "not_covered"]

    def test_outlines_agree_with_covers(self, shop):
        shop.covered_zone()
        shop.descope(shop.zone(procedure=None))
        shop.zone(critical_size=0.5)
        answers = [(each.status, each.margin) for each in outlines_of(Zone.objects.all())]
        assert answers == [("covered", 0.5), ("descoped", None), ("not_covered", -0.5)]
        assert answers == [(each.status, each.margin) for each in covers_of(Zone.objects.all())]


class TestApprovals:
    def test_a_zone_needs_a_procedure(self, shop):
        assert reasons_of(shop.covered_zone(procedure=None)) == ["no_procedure"]

    def test_a_procedure_needs_an_approval_and_an_inspector(self, shop):
        assert reasons_of(shop.zone()) == ["no_approval", NOBODY]

    def test_a_qualification_alone_covers_nothing(self, shop):
        shop.qualify()
        assert reasons_of(shop.zone()) == ["no_approval"]

    def test_another_procedures_approvals_cover_nothing(self, shop):
        Shop(shop.program, shop.user).covered_zone()
        assert "no_approval" in reasons_of(shop.zone())

    def test_a_suspension_takes_cover(self, shop):
        zone = shop.covered_zone()
        changed(shop.procedure, suspended=True)
        assert reasons_of(zone) == ["threshold_suspended"]

    @pytest.mark.parametrize("kind", ["threshold", "capability"])
    def test_either_approval_takes_cover_when_it_is_revoked(self, shop, kind):
        approvals = {each: shop.approve(each) for each in ("threshold", "capability")}
        shop.qualify()
        shop.end(approvals[kind])
        assert reasons_of(shop.zone()) == [f"{kind}_revoked"]

    def test_a_new_approval_after_a_revocation_covers_again(self, shop):
        zone = shop.covered_zone()
        shop.end(shop.approval)
        shop.approve()
        assert reasons_of(zone) == []

    def test_a_superseded_approval_counts_for_nothing(self, shop):
        zone = shop.covered_zone()
        shop.end(shop.approval, "supersede")
        assert reasons_of(zone) == ["no_approval"]

    def test_an_expired_approval_covers_nothing(self, shop):
        shop.approve(valid_until=day(-1))
        shop.qualify()
        assert reasons_of(shop.zone()) == ["threshold_expired"]

    def test_a_change_of_the_procedure_flags_its_approvals_and_takes_cover(self, shop):
        zone = shop.covered_zone()
        changed(shop.procedure, equipment_settings={"probe": "B"})
        assert reasons_of(zone) == ["threshold_flagged", NOBODY, "qualification_flagged"]

    def test_every_reason_is_given_at_once(self, shop):
        shop.approve(valid_until=day(-1), flagged=True)
        changed(shop.procedure, suspended=True)
        assert set(reasons_of(shop.zone(material="Titanium", critical_size=0.5))) == {
            "scope_material",
            "threshold_suspended",
            "threshold_expired",
            "threshold_flagged",
            "size",
            NOBODY,
        }


class TestSizes:
    def approve_size(self, shop, **size):
        shop.approve(**size)
        shop.qualify(**size)

    def test_a_size_above_the_critical_one_is_no_cover_and_has_a_negative_margin(self, shop):
        cover = cover_of(shop.covered_zone(critical_size=0.8))
        assert [reason.code for reason in cover.reasons] == ["size", NOBODY, "inspector_size"]
        assert cover.margin == pytest.approx(-0.2)

    def test_the_larger_of_the_threshold_and_the_capability_decides(self, shop):
        zone = shop.covered_zone()
        shop.approve("capability", flaw_size=2)
        assert (reasons_of(zone), cover_of(zone).found_size) == (["size"], 2)

    @pytest.mark.parametrize(
        ("approved", "critical"),
        [((0.05, "in"), (1.27, "mm")), ((0.7112, "mm"), (0.028, "in")), ((35, "mil"), (889, "µm"))],
    )
    def test_a_tie_after_a_conversion_covers_and_the_next_smaller_number_does_not(
        self, shop, approved, critical
    ):
        self.approve_size(shop, flaw_size=approved[0], size_unit=approved[1])
        size, unit = critical
        tie = cover_of(shop.zone(critical_size=size, size_unit=unit))
        assert (tie.status, tie.margin) == ("covered", 0)
        assert "size" in reasons_of(shop.zone(critical_size=math.nextafter(size, 0), size_unit=unit))

    def test_areas_convert_by_the_square(self, shop):
        self.approve_size(shop, flaw_size=0.001, size_unit="in²", size_basis="area")
        assert reasons_of(shop.zone(critical_size=0.64516, size_unit="mm²", size_basis="area")) == []
        assert "size" in reasons_of(shop.zone(critical_size=0.645, size_unit="mm²", size_basis="area"))

    @pytest.mark.parametrize(("basis", "unit"), [("depth", "mm"), ("area", "mm²")])
    def test_a_length_says_nothing_of_a_depth_or_an_area(self, shop, basis, unit):
        cover = cover_of(shop.covered_zone(critical_size=100, size_basis=basis, size_unit=unit))
        assert (cover.reasons[0].code, cover.margin) == ("other_dimension", None)

    def test_a_second_approval_in_another_dimension_leaves_doubt(self, shop):
        zone = shop.covered_zone()
        shop.approve("capability", flaw_size=0.1, size_basis="depth")
        assert reasons_of(zone) == ["other_dimension"]

    def test_percent_of_wall_does_not_convert_to_a_length(self, shop):
        self.approve_size(shop, flaw_size=1, size_unit="%TW", size_basis="depth")
        assert reasons_of(shop.zone(size_basis="depth"))[0] == "other_unit"


class TestScope:
    @pytest.mark.parametrize("part", ["material", "geometry", "flaw_type", "surface_condition"])
    @pytest.mark.parametrize("words", ["other", ""])
    def test_each_part_must_be_stated_and_the_same(self, shop, part, words):
        assert reasons_of(shop.covered_zone(**{part: words})) == [f"scope_{part}"]

    def test_only_case_and_spacing_are_ignored(self, shop):
        assert reasons_of(shop.covered_zone(material=" INCONEL  718")) == []
        assert reasons_of(shop.zone(material="Inconel718")) == ["scope_material"]

    @pytest.mark.parametrize(
        ("thickness", "unit", "reasons"),
        [
            (2, "mm", []),
            (6000, "µm", []),
            (0.2362, "in", []),
            (0.2363, "in", ["scope_thickness"]),
            (1.999, "mm", ["scope_thickness"]),
            (None, "", ["scope_thickness"]),
            (4, "", ["scope_thickness"]),
        ],
    )
    def test_the_thickness_must_lie_in_the_range(self, shop, thickness, unit, reasons):
        assert reasons_of(shop.covered_zone(thickness=thickness, thickness_unit=unit)) == reasons

    def approve_without_surface_and_thickness(self, shop):
        silent = {"surface_condition": "", "least_thickness": None, "most_thickness": None}
        shop.approve(**silent)
        shop.qualify(**silent)

    def test_what_the_zone_states_and_the_approval_does_not_is_doubt(self, shop):
        self.approve_without_surface_and_thickness(shop)
        assert reasons_of(shop.zone()) == ["scope_surface_condition", "scope_thickness"]

    def test_what_neither_states_is_a_warning(self, shop):
        self.approve_without_surface_and_thickness(shop)
        zone = shop.zone(surface_condition="", thickness=None)
        assert (reasons_of(zone), warnings_of(zone)) == ([], ["scope_incomplete"])

    def test_a_zone_outside_the_scope_has_no_margin(self, shop):
        assert cover_of(shop.covered_zone(material="Titanium")).margin is None

    def test_an_approval_with_no_scope_covers_nothing(self, shop):
        shop.approve(**NO_SCOPE)
        shop.qualify(**NO_SCOPE)
        assert reasons_of(shop.zone()) == ["no_scope"]

    def test_a_qualification_gives_an_old_approval_no_scope(self, shop):
        shop.approve(**NO_SCOPE)
        shop.qualify()
        assert reasons_of(shop.zone()) == ["no_approval", "no_scope"]

    def test_each_scope_has_its_own_size(self, shop):
        shop.covered_zone()
        shop.approve(material="Titanium", flaw_size=2)
        shop.qualify(material="Titanium", flaw_size=2)
        assert cover_of(shop.zone(material="Titanium")).found_size == 2

    def test_the_reasons_are_those_of_the_nearest_scope(self, shop):
        shop.approve(material="Titanium", geometry="plate", flaw_type="pore")
        assert reasons_of(shop.covered_zone(geometry="plate")) == ["scope_geometry"]

    def test_one_of_two_overlapping_scopes_is_enough_and_the_other_is_a_warning(self, shop):
        zone = shop.covered_zone()
        shop.end(shop.approve(least_thickness=3, most_thickness=9))
        assert (reasons_of(zone), warnings_of(zone)) == ([], ["other_scope_fails"])

    def test_a_revoked_threshold_that_may_be_of_the_same_hardware_takes_cover(self, shop):
        shop.approve("capability")
        shop.qualify()
        shop.end(shop.approve(**NO_SCOPE))
        assert reasons_of(shop.zone()) == ["threshold_revoked"]


class TestInspectors:
    @pytest.mark.parametrize(
        ("qualification", "reason"),
        [
            ({"valid_until": day(-1)}, "qualification_expired"),
            ({"flagged": True}, "qualification_flagged"),
            ({"threshold": 36}, "other_threshold"),
            ({"threshold": None}, "other_threshold"),
            ({"flaw_size": 1.6}, "inspector_size"),
            ({"size_basis": "depth"}, "other_dimension"),
            ({"days_ago": 1097}, "qualification_too_old"),
        ],
    )
    def test_the_qualification_must_hold(self, shop, qualification, reason):
        shop.approve()
        shop.qualify(**qualification)
        assert reasons_of(shop.zone()) == [NOBODY, reason]

    @pytest.mark.parametrize(
        ("certification", "reason"),
        [
            ({"method": "UT"}, "certification_method"),
            ({"method": ""}, "certification_method"),
            ({"certification_level": 1}, "certification_level"),
            ({"certification_level": None}, "certification_level"),
            ({"certification_expires": day(-1)}, "certification_expired"),
            ({"certification_expires": None}, "certification_undated"),
        ],
    )
    def test_the_certification_must_hold(self, shop, certification, reason):
        zone = shop.covered_zone()
        changed(shop.inspector, **certification)
        assert reasons_of(zone) == [NOBODY, reason]

    def test_the_program_sets_the_level_and_the_years(self, shop):
        shop.approve()
        shop.qualify(days_ago=400)
        shop.rules(least_level=3, qualification_years=1)
        assert reasons_of(shop.zone()) == [NOBODY, "certification_level", "qualification_too_old"]

    @pytest.mark.parametrize(("first", "last"), [("2026-05-10", "2029-05-09"), ("2028-02-29", "2031-02-28")])
    def test_years_end_on_the_day_before_the_anniversary(self, first, last):
        assert str(last_day_of_years(dt.date.fromisoformat(first), 3)) == last

    def test_a_qualification_in_another_scope_does_not_count(self, shop):
        shop.approve()
        shop.qualify(material="Titanium")
        assert reasons_of(shop.zone()) == [NOBODY]

    def test_only_inspectors_with_a_small_enough_size_are_listed(self, shop):
        zone = shop.covered_zone()
        shop.qualify(shop.new_inspector(), flaw_size=2)
        assert cover_of(zone).inspectors == (shop.inspector,)

    def test_the_margin_holds_for_every_inspector_who_is_listed(self, shop):
        zone = shop.covered_zone()
        shop.qualify(shop.new_inspector(), flaw_size=1.25)
        assert cover_of(zone).found_size == 1.25

    def test_one_review_may_qualify_several(self, shop):
        shop.approve()
        second = shop.new_inspector()
        shop.qualify(shop.inspector, second)
        assert set(cover_of(shop.zone()).inspectors) == {shop.inspector, second}

    def test_the_qualification_approved_last_decides_even_if_it_was_revoked(self, shop):
        zone = shop.covered_zone()
        shop.end(shop.qualify(shop.inspector, shop.new_inspector()))
        assert reasons_of(zone) == [NOBODY, "qualification_revoked"]


class TestStandardNde:
    def test_the_table_and_a_certified_inspector_cover_a_zone(self, shop):
        shop.standard_size()
        cover = cover_of(shop.zone(nde_class="standard"))
        assert (cover.status, cover.found_size, cover.inspectors) == ("covered", 1, (shop.inspector,))
        assert "Simulated table, revision A" in cover.basis

    def test_an_approval_does_not_stand_in_for_the_table(self, shop):
        assert reasons_of(shop.covered_zone(nde_class="standard")) == ["no_standard_size"]

    def test_the_table_does_not_stand_in_for_an_approval(self, shop):
        shop.standard_size()
        assert "no_approval" in reasons_of(shop.zone())

    @pytest.mark.parametrize(
        "row",
        [
            {"method": "UT"},
            {"flaw_type": "corner crack"},
            {"geometry": "plate"},
            {"least_thickness": 4.001},
            {"most_thickness": 3.999},
        ],
    )
    def test_a_row_must_match(self, shop, row):
        shop.standard_size(**row)
        assert reasons_of(shop.zone(nde_class="standard")) == ["no_standard_size"]

    def test_the_largest_of_the_matching_rows_decides(self, shop):
        shop.standard_size(geometry="Bolt Hole", most_thickness=4)
        shop.standard_size(length=0.08, least_thickness=0.1, size_unit="in")
        zone = shop.zone(nde_class="standard")
        assert (reasons_of(zone), cover_of(zone).found_size) == (["size"], 2.032)

    def test_a_depth_is_compared_with_the_depth(self, shop):
        shop.standard_size()
        assert cover_of(shop.zone(nde_class="standard", size_basis="depth")).found_size == 0.5

    @pytest.mark.parametrize(
        ("second_row", "zone", "reason"),
        [
            ({"length": None}, {}, "other_dimension"),
            ({}, {"size_basis": "area", "size_unit": "mm²"}, "other_dimension"),
            ({}, {"size_basis": "depth", "size_unit": "%TW"}, "other_unit"),
            ({"least_thickness": 10}, {"thickness": None}, "scope_thickness"),
            ({}, {"flaw_type": ""}, "scope_flaw_type"),
        ],
    )
    def test_a_row_that_might_hold_and_cannot_be_compared_is_doubt(self, shop, second_row, zone, reason):
        shop.standard_size()
        shop.standard_size(**second_row)
        assert reasons_of(shop.zone(nde_class="standard", **zone)) == [reason]

    def test_it_needs_a_certified_inspector_and_no_suspension(self, shop):
        shop.standard_size()
        changed(shop.inspector, certification_level=1)
        changed(shop.procedure, suspended=True)
        assert reasons_of(shop.zone(nde_class="standard")) == ["threshold_suspended", NOBODY]


class TestDescope:
    def test_it_frees_only_the_zones_that_it_names(self, shop):
        named = shop.zone()
        other = shop.zone(part=named.part)
        review = shop.descope(named)
        assert (cover_of(named).status, cover_of(named).reviews) == ("descoped", (review.pk,))
        assert cover_of(other).status == "not_covered"

    def test_it_ends_when_the_zone_changes(self, shop):
        zone = shop.zone(procedure=None)
        shop.descope(zone)
        assert reasons_of(changed(zone, critical_size=1.4)) == ["descope_zone_changed", "no_procedure"]

    def test_a_change_of_one_zone_leaves_the_others_descoped(self, shop):
        zones = [shop.zone(procedure=None), shop.zone(procedure=None)]
        shop.descope(*zones)
        changed(zones[0], material="Titanium")
        assert [cover_of(zone).status for zone in zones] == ["not_covered", "descoped"]

    @pytest.mark.parametrize(
        ("fields", "reason"),
        [({"valid_until": day(-1)}, "descope_expired"), ({"flagged": True}, "descope_flagged")],
    )
    def test_it_must_be_in_force_and_unflagged(self, shop, fields, reason):
        zone = shop.zone(procedure=None)
        shop.descope(zone, **fields)
        assert reasons_of(zone) == [reason, "no_procedure"]

    def test_after_a_revocation_the_inspection_may_cover_the_zone_again(self, shop):
        zone = shop.covered_zone()
        shop.end(shop.descope(zone))
        assert (cover_of(zone).status, warnings_of(zone)) == ("covered", ["descope_revoked"])
