"""Loading parts, zones and the table for Standard NDE from spreadsheets, in the API and in the browser."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from accounts.models import AuditEntry
from accounts.services import audit_chain
from parts.models import Part, Spreadsheet, StandardSize, Zone
from tests.support.forms import send, text_of
from tests.support.parts import HEADER, as_file, load_table, load_zones, zones_file


def sizes():
    return list(Zone.objects.values_list("critical_size", flat=True))


def places(refusal):
    return [(problem["row"], problem["column"]) for problem in refusal["problems"]]


def test_a_dry_run_tells_what_would_be_added_and_stores_nothing(api):
    preview = load_zones(api, zones_file(), dry_run=True)
    assert (preview["parts_added"], preview["zones_added"]) == (1, 2)
    assert not Part.objects.exists()
    assert not Spreadsheet.objects.exists()


def test_each_loaded_record_has_a_sealed_entry(api):
    load_zones(api, zones_file())
    entries = AuditEntry.objects.filter(program__slug="alpha").order_by("pk")
    assert [str(entry) for entry in entries] == [
        "loaded spreadsheet list.csv",
        "created part P-1",
        "created zone P-1, Bore",
        "created zone P-1, Flange",
    ]
    assert audit_chain.verify("")[0] == AuditEntry.objects.count()


def test_loading_again_updates_with_one_reason(api):
    load_zones(api, zones_file())
    assert "reason" in load_zones(api, zones_file(size=2), 400)["errors"]
    assert sizes() == [1.5, 1.5]

    assert load_zones(api, zones_file("p-1", size=2), reason="FA-1 rev. B")["zones_changed"] == 2
    assert sizes() == [2, 2]
    changes = AuditEntry.objects.filter(action="changed").values_list("changes", "reason")
    assert list(changes) == [({"critical_size": [1.5, 2]}, "FA-1 rev. B (Loaded from list.csv.)")] * 2


def test_a_file_changes_only_its_own_columns_and_deletes_nothing(api):
    load_zones(api, zones_file())
    loaded = load_zones(api, "Part,Zone,Critical depth (in)\nP-1,Bore,0.02", reason="Why")
    assert list(Zone.objects.values_list("size_basis", "material")) == [
        ("depth", "Inconel 718"),
        ("length", "Inconel 718"),
    ]
    assert "(P-1, Flange)" in loaded["notes"][-1]


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ("P-2,Bore,,bolt hole,1,FA-1,", "Material"),
        (f"P-2,Bore,{'x' * 121},bolt hole,1,FA-1,", "Material"),
        ("P-1,BORE,Steel,bolt hole,1,FA-1,", "Zone"),
        ("P-2,Bore,Steel,bolt hole,1,FA-1,Unknown", "Procedure"),
    ],
)
def test_one_bad_row_loads_nothing(api, row, column):
    assert places(load_zones(api, f"{zones_file()}\n{row}", 400)) == [(4, column)]
    assert not Part.objects.exists()


def test_a_column_that_new_zones_need_is_asked_for_once(api):
    refusal = load_zones(api, "Part,Zone,Material,Geometry,Analysis\nP-1,A,B,C,D\nP-1,E,F,G,H", 400)
    assert [problem["cause"] for problem in refusal["problems"]] == [
        'No column is headed "Critical size", and a new zone needs it.'
    ]


def test_the_rows_of_a_part_must_agree_on_it(api):
    load_zones(api, zones_file())
    assert places(load_zones(api, "Part,Zone,Part name\nP-1,Bore,Lug\nP-1,Flange,Tab", 400)) == [
        (3, "Part name")
    ]
    load_zones(api, "Part,Zone,Part name,Engineer\nP-1,Bore,,engineer\nP-1,Flange,Tab,", reason="Why")
    assert Part.objects.values_list("name", "engineer__username").get() == ("Tab", "engineer")


def test_a_procedure_with_several_revisions_is_never_guessed(api):
    api.procedure(revision="A")
    second = api.procedure(revision="B")
    assert "several revisions" in load_zones(api, zones_file(procedure="Bolt holes"), 400)["detail"]
    load_zones(api, zones_file(procedure="bolt holes (Rev B)"))
    load_zones(api, f"{HEADER},Rev\nP-2,Bore,Steel,hole,1,FA-1,Bolt holes,B")
    assert set(Zone.objects.values_list("procedure", flat=True)) == {second}


def test_an_export_loads_again_with_no_change(api, shop):
    shop.covered_zone(name="=1+1", special_conditions="Etch first.\nThen rinse.")
    shop.zone(critical_size=0.5, thickness=None, thickness_unit="", nde_class="standard", procedure=None)
    export = api.client.get("/api/v1/zones/export/").content
    assert b'"\'=1+1"' in export
    loaded = load_zones(api, export)
    assert (loaded["steps"], loaded["zones_unchanged"]) == ([], 2)


def test_more_rows_make_no_more_queries(api):
    def queries(numbers):
        rows = [f"P-{number},Bore,Steel,hole,1,FA-1," for number in numbers]
        with CaptureQueriesContext(connection) as made:
            load_zones(api, "\n".join([HEADER, *rows]))
        return len(made)

    queries(range(1))
    assert queries(range(1, 3)) == queries(range(3, 40))


def test_the_table_is_replaced_as_a_whole_and_the_trail_keeps_the_old_rows(cast):
    administrator = cast.api("administrator")
    load_table(administrator)
    newer = "Method,Kind of crack,Length (mm)\nPT,corner crack,3"
    load_table(administrator, newer, 400, revision="B")
    load_table(administrator, newer, revision="B", reason="Revised")

    assert StandardSize.objects.values_list("method", "revision").get() == ("PT", "B")
    changes = AuditEntry.objects.first().changes
    assert changes["source"] == ["Invented table, revision A", "Invented table, revision B"]
    assert changes["rows_removed"][1] == [
        "(ET; fatigue crack; any geometry; thickness any; length 1 mm; depth 0.5 mm)"
    ]


def test_a_range_of_thickness_that_runs_backwards_is_refused(cast):
    text = "Method,Kind of crack,Least thickness,Most thickness,Length,Unit\nET,crack,5,2,1,mm"
    assert places(load_table(cast.api("administrator"), text, 400)) == [(2, "Least thickness")]


def dropped(browser, text, address="/p/alpha/parts/load/"):
    return browser.post(address, {"file": as_file(text)}, follow=True)


def test_the_browser_asks_then_previews_then_loads(cast):
    browser = cast.browser("engineer")
    asking = dropped(browser, zones_file().replace("length (mm)", "size (mm)"))
    assert "lengths or depths" in text_of(asking)
    assert 'name="load"' not in text_of(asking)

    preview = send(browser, asking, answer_1='["size_basis", "", "depth"]')
    assert "1.5 mm depth" in text_of(preview)
    assert not Zone.objects.exists()

    assert "added 1 part and 2 zones" in text_of(send(browser, preview, load=""))
    assert {zone.size_basis for zone in Zone.objects.all()} == {"depth"}


def test_the_preview_warns_of_zones_that_would_lose_cover(cast, shop):
    zone = shop.covered_zone()
    text = f"Part,Zone,Material\n{zone.part},{zone.name},IN718"
    preview = text_of(dropped(cast.browser("engineer"), text))
    assert "1 zone would no longer be covered" in preview
    assert "No approval or specimen set has the material &quot;IN718&quot;" in preview


def test_a_preview_that_is_out_of_date_loads_nothing(cast, api):
    load_zones(api, zones_file())
    browser = cast.browser("engineer")
    preview = dropped(browser, zones_file(size=2))
    load_zones(api, zones_file(size=1), reason="Why")

    refused = send(browser, preview, load="", reason="Why")
    assert "Nothing was loaded" in text_of(refused)
    assert sizes() == [1, 1]
    send(browser, refused, load="")
    assert sizes() == [2, 2]


def test_both_templates_load_once_they_are_filled_in(cast):
    browser = cast.browser("administrator")
    zones = browser.get("/p/alpha/parts/template.csv").content
    row = b"P-1,Lug,Bore,Steel,hole,crack,,3,mm,1.5,mm,length,FA-1,,Standard,,,"
    send(browser, dropped(browser, zones + row), load="")
    assert Zone.objects.get().nde_class == "standard"

    table = browser.get("/p/alpha/nde-rules/table/template.csv").content
    preview = dropped(browser, table + b"ET,crack,,2,,1,,mm", "/p/alpha/nde-rules/table/load/")
    send(browser, preview, load="", source="Invented", revision="A")
    assert StandardSize.objects.get().least_thickness == 2
