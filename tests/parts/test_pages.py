"""The overview, the page of a part, and the forms."""

import re

from frontend.tables import ROWS_A_PAGE
from parts.models import Part, Zone
from register.queries.causes import CAUSES
from tests.support.forms import send, text_of
from tests.support.parts import NEW_ZONE
from tests.support.site import ROOT


def page(cast, address, name="board"):
    return text_of(cast.browser(name).get(f"/p/alpha/{address}"))


def zones_listed(text):
    return [int(pk) for pk in re.findall(r'href="/p/alpha/zones/(\d+)/"', text)]


def test_the_overview_lists_the_most_urgent_zones_first(cast, shop):
    freed = shop.zone()
    shop.descope(freed)
    wide = shop.covered_zone(critical_size=3)
    narrow = shop.zone(critical_size=1.2)
    small = shop.zone(critical_size=0.5)

    overview = page(cast, "parts/")
    assert "1 of 4 critical zones is not covered." in overview
    assert zones_listed(overview) == [small.pk, narrow.pk, wide.pk, freed.pk]
    assert "+20%" in overview


def test_a_filter_narrows_the_zones_and_their_export_but_not_the_counts(cast, shop):
    shop.covered_zone(name="Bore")
    steel = shop.zone(name="Lug", material="Steel")
    shop.zone(name="Tab", material="Steel")

    query = "?cause=scope_material&search=lug"
    overview = page(cast, f"parts/{query}")
    assert zones_listed(overview) == [steel.pk]
    assert "2 of 3 critical zones are not covered." in overview
    assert len(page(cast, f"parts/zones.csv{query}").splitlines()) == 2


def test_each_page_of_the_list_of_parts_has_their_own_status(cast, shop):
    Part.objects.bulk_create(Part(program=cast.alpha, number=f"A-{number}") for number in range(ROWS_A_PAGE))
    shop.covered_zone()
    assert "1 covered" not in page(cast, "parts/all/")
    assert "1 covered" in page(cast, "parts/all/?page=2")
    assert "1 covered" in page(cast, "parts/all/?status=covered")


def test_a_mistaken_filter_shows_no_zone(cast, shop):
    shop.zone()
    assert zones_listed(page(cast, "parts/?status=fine")) == []


def test_a_program_is_not_covered_while_a_part_has_no_zone(cast, api, shop):
    shop.covered_zone()
    api.post("parts/", {"program": "alpha", "number": "New"})
    overview = page(cast, "parts/")
    assert '<span class="badge large fail">Not covered</span>' in overview
    assert "1 part has no critical zone" in overview


def test_the_causes_leave_out_what_only_follows_from_the_size(api, shop):
    shop.covered_zone(critical_size=0.5)
    shop.zone(critical_size=0.5)
    shop.zone(procedure=None)
    causes = api.get("zones/counts/")["causes"]
    assert [(cause["code"], cause["zones"]) for cause in causes] == [("size", 2), ("no_procedure", 1)]


def test_a_part_gives_each_reason_with_its_remedy_and_a_link_to_the_review(cast, shop):
    zone = shop.covered_zone(name="<b>Bore</b>")
    shop.end(shop.approval)
    text = page(cast, f"parts/{zone.part_id}/")
    assert f'<a href="/p/alpha/reviews/{shop.approval.pk}/">review {shop.approval.pk}</a> was revoked' in text
    assert "Only a new review can replace it." in text
    assert "<b>" not in text


def test_users_text_stays_text(cast, api, shop):
    text = "<b id=x>'&"
    zone = shop.covered_zone(name=text, material=text, fracture_analysis=text, special_conditions=text)
    api.patch(f"parts/{zone.part_id}/", {"number": text, "name": text, "description": text, "reason": text})
    for address in ("parts/", "parts/all/", f"parts/{zone.part_id}/", f"zones/{zone.pk}/"):
        shown = page(cast, address)
        assert "<b id=x>" not in shown, address
        assert "&lt;b id=x&gt;" in shown, address


def test_every_reason_against_cover_has_a_remedy():
    # These two speak only of a zone that is covered.
    warnings = {"scope_incomplete", "other_scope_fails"}
    modules = ("judge", "special", "standard", "scopes", "sizes", "capabilities", "certification", "descopes")
    codes = set()
    for module in modules:
        source = (ROOT / "register" / "queries" / f"{module}.py").read_text(encoding="utf-8")
        codes.update(re.findall(r'Reason\(\s*"(\w+)"', source))
    assert "no_procedure" in codes
    assert codes - warnings <= set(CAUSES)


def test_a_parts_history_keeps_its_deleted_zones_and_no_other_parts(cast, api, shop):
    own = shop.zone()
    other = shop.zone()
    api.patch(f"zones/{own.pk}/", {"critical_size": 2, "reason": "Loads were revised"})
    api.delete(f"zones/{own.pk}/?reason=Redesigned")
    api.delete(f"zones/{other.pk}/?reason=Elsewhere")
    text = page(cast, f"parts/{own.part_id}/")
    assert "Loads were revised" in text
    assert "Elsewhere" not in text


def test_the_form_of_a_zone_suggests_the_words_of_the_approvals(cast, shop):
    zone = shop.covered_zone(material="Steel")
    form = page(cast, f"zones/{zone.pk}/edit/", "engineer")
    assert '<datalist id="suggested_material"><option value="Inconel 718"></option></datalist>' in form


def test_a_part_gets_a_zone_a_change_and_an_inspection_in_the_browser(cast, shop):
    browser = cast.browser("engineer")
    part = send(browser, "/p/alpha/parts/new/", number="P-1").wsgi_request.path
    created = send(browser, f"{part}zones/new/", **NEW_ZONE, procedure=shop.procedure.pk)
    assert "The zone New is not covered." in text_of(created)

    address = f"/p/alpha/zones/{Zone.objects.get().pk}/"
    refused = send(browser, f"{address}edit/", critical_size=2)
    assert "Cover depends on what you changed (critical initial flaw size)." in text_of(refused)
    send(browser, refused, reason="Revised")
    assert Zone.objects.get().critical_size == 2

    values = {"serial_number": "SN-7", "inspector": shop.inspector.pk, "result": "accepted"}
    recorded = text_of(send(browser, f"{address}inspections/new/", **values))
    assert "Recorded the inspection" in recorded
    assert "was not cleared on that day" in recorded


def test_a_zone_offers_a_descope_that_names_it(cast, shop):
    zone = shop.zone()
    (address,) = re.findall(
        r'href="/p/alpha/([^"]+)">Ask to descope', page(cast, f"zones/{zone.pk}/", "engineer")
    )
    request = cast.browser("engineer").get(f"/p/alpha/{address}")
    assert request.context["form"].initial["zones"] == [zone.pk]


def test_an_administrator_edits_the_rules(cast):
    saved = send(cast.browser("administrator"), "/p/alpha/nde-rules/edit/", least_level=3, reason="Contract")
    assert "Level 3 or higher" in text_of(saved)
