"""Parts, zones, inspections and NDE rules in the API, and what the audit trail keeps of them."""

import pytest
from django.core.exceptions import ValidationError

from accounts.models import AuditEntry
from parts.models import Part, Zone
from parts.services import records
from tests.support.parts import NEW_ZONE, inspection_of
from tests.support.register import Shop, day


@pytest.fixture
def zone(shop):
    return shop.covered_zone(name="Bore")


def test_a_part_shows_each_zone_with_its_status_and_reasons(api, shop, zone):
    shop.zone(part=zone.part, critical_size=0.5)
    part = api.get(f"parts/{zone.part_id}/")
    covered, too_small = part["zones"]
    assert (covered["status"], covered["reasons"], covered["margin"]) == ("covered", [], 0.5)
    assert covered["inspectors"] == [shop.inspector.code]
    assert (too_small["status"], too_small["reasons"][0]["code"]) == ("not_covered", "size")
    assert part["status"] == "not_covered"
    assert api.list("parts/") == [part]


def test_a_part_with_no_zone_is_not_covered(api):
    assert api.post("parts/", {"program": "alpha", "number": "P-1"})["status"] == "not_covered"


def test_lists_and_counts_go_by_cover(api, shop, zone):
    small = shop.zone(critical_size=0.5)
    freed = shop.zone(procedure=None)
    shop.descope(freed, valid_until=day(10))

    def ids(path):
        return [record["id"] for record in api.list(path)]

    assert ids("zones/?status=descoped") == ids("zones/?lapsing=true") == [freed.pk]
    assert ids("zones/?cause=size") == [small.pk]
    assert ids("parts/?status=covered") == [zone.part_id]
    counts = api.get("zones/counts/?program=alpha")
    assert (counts["covered"], counts["descoped"], counts["not_covered"]) == (1, 1, 1)
    api.get("zones/?status=uncovered", 400)
    api.get("zones/counts/?state=covered", 400)


@pytest.mark.parametrize(
    "change",
    [
        {"critical_size": 9},
        {"size_basis": "depth"},
        {"material": "Steel"},
        {"procedure": None},
        {"name": "B"},
    ],
)
def test_a_change_of_what_cover_depends_on_needs_a_reason(api, zone, change):
    before = api.get(f"zones/{zone.pk}/")
    assert "reason" in api.patch(f"zones/{zone.pk}/", change | {"reason": " "}, 400)["errors"]
    assert api.get(f"zones/{zone.pk}/") == before
    assert not AuditEntry.objects.filter(record_type="zone").exists()


def test_a_change_is_judged_at_once_and_audited_with_its_reason(api, zone):
    changed = api.patch(f"zones/{zone.pk}/", {"critical_size": 0.5, "reason": "FA-1 rev. B"})
    assert changed["status"] == "not_covered"
    entry = AuditEntry.objects.first()
    assert (entry.changes, entry.reason) == ({"critical_size": [1.5, 0.5]}, "FA-1 rev. B")


def test_words_for_the_report_need_no_reason(api, zone):
    api.patch(f"zones/{zone.pk}/", {"acceptance_criteria": "No crack.", "critical_size": 1.5})


@pytest.mark.parametrize(
    ("values", "field"),
    [
        ({"size_unit": "mm²"}, "size_basis"),
        ({"size_unit": "%TW"}, "size_basis"),
        ({"thickness": 3}, "thickness_unit"),
        ({"critical_size": 0}, "critical_size"),
        ({"name": "BORE"}, "name"),
    ],
)
def test_a_zone_that_makes_no_sense_is_refused(api, zone, values, field):
    assert list(api.post("zones/", NEW_ZONE | {"part": zone.part_id} | values, 400)["errors"]) == [field]


def test_a_zone_cannot_take_another_programs_procedure(cast, zone):
    theirs = Shop(cast.beta, cast.users["outsider"]).procedure
    with pytest.raises(ValidationError, match="another program"):
        records.update(cast.actor("engineer"), zone, {"procedure": theirs}, "Why")


def test_a_zone_cannot_move_to_another_part(api, shop, zone):
    api.patch(f"zones/{zone.pk}/", {"part": shop.zone().part_id, "reason": "Why"}, 400)


def test_only_an_engineer_of_the_program_is_a_parts_engineer(api):
    part = {"program": "alpha", "number": "P-1"}
    refusals = [api.post("parts/", part | {"engineer": name}, 400) for name in ("inspector", "outsider", "x")]
    assert len({refusal["detail"] for refusal in refusals}) == 1
    assert api.post("parts/", part | {"engineer": "engineer"})["engineer"] == "engineer"


def test_deleting_a_part_needs_a_reason_and_the_trail_keeps_its_zones(api, zone):
    api.delete(f"parts/{zone.part_id}/", 400)
    api.delete(f"parts/{zone.part_id}/?reason=Redesigned")
    assert not Part.objects.exists()
    entry = AuditEntry.objects.get(record_type="zone", action="deleted")
    assert (entry.changes["critical_size"], entry.reason) == ([1.5, None], "Redesigned")


def test_a_zone_that_was_inspected_is_kept_until_that_record_is_deleted(api, shop, zone):
    inspection = api.post("zone-inspections/", inspection_of(zone.pk, shop.inspector.pk))
    assert inspection["procedure"] == shop.procedure.pk
    api.delete(f"parts/{zone.part_id}/?reason=Why", 409)
    api.delete(f"zone-inspections/{inspection['id']}/", 400)
    api.call("delete", f"zone-inspections/{inspection['id']}/", {"reason": "Wrong zone"}, 204)
    api.delete(f"zones/{zone.pk}/?reason=Why")
    assert not Zone.objects.exists()


def test_a_zone_that_a_descope_names_is_kept(api, shop, zone):
    shop.descope(zone).zones.add(zone)
    assert "descope" in api.delete(f"zones/{zone.pk}/?reason=Why", 409)["detail"]


def test_only_an_editor_deletes_an_inspection(cast, api, shop, zone):
    inspection = api.post("zone-inspections/", inspection_of(zone.pk, shop.inspector.pk))
    cast.api("board").delete(f"zone-inspections/{inspection['id']}/?reason=Why", 403)


def test_an_inspection_cannot_lie_in_the_future(api, shop, zone):
    api.post("zone-inspections/", inspection_of(zone.pk, shop.inspector.pk, date=str(day(1))), 400)


def test_the_rules_change_with_a_reason_and_cover_follows(cast, api, zone):
    administrator = cast.api("administrator")
    administrator.patch("programs/alpha/nde-rules/", {"least_level": 3}, 400)
    administrator.patch("programs/alpha/nde-rules/", {"least_level": 3, "reason": "New contract"})
    assert AuditEntry.objects.first().changes == {"least_level": [2, 3]}
    assert api.get(f"zones/{zone.pk}/")["status"] == "not_covered"


def test_a_stale_change_of_the_rules_is_refused(cast):
    client = cast.api("administrator").client
    address = "/api/v1/programs/alpha/nde-rules/"

    def patch(level, tag):
        return client.patch(address, {"least_level": level, "reason": "Why"}, headers={"If-Match": tag})

    first_tag = client.get(address)["ETag"]
    second_tag = patch(3, first_tag)["ETag"]
    assert patch(1, first_tag).status_code == 412
    assert patch(1, second_tag).status_code == 200


def test_search_finds_a_zone_but_not_for_an_inspector(cast, api, zone):
    assert [found["kind"] for found in api.list("search/?q=bore inconel")] == ["zone"]
    assert cast.api("inspector").list("search/?q=bore inconel") == []
