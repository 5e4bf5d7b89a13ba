"""Which production imports get a flag, and what it then says."""

from production.models import Import
from tests.support.histories import clean, history, row
from tests.support.misreading import cells_of, figures_of, flag_of, misread_records

WHY = {"reason": "Checked"}


def withdraw(api, loaded):
    api.post(f"production-imports/{loaded['id']}/withdraw/", WHY, 200)


def rereadings_under(api, analysis):
    return api.list(f"rereadings/?analysis={analysis['id']}")


def test_a_flag_counts_inspections_and_rejections(api):
    stored = history(*clean(3), row())
    original = history(*clean(3), row("reject"), row(feature="H2"))
    flag = flag_of(api, misread_records(api, stored, original))
    assert figures_of(flag)["Inspections"] == ("4", "5")
    assert figures_of(flag)["Rejections"] == ("0", "1")
    assert ("Row 5, outcome", "pass", "reject") in cells_of(flag)


def test_records_that_an_earlier_import_held_raise_no_flag(api):
    first = misread_records(api, history(*clean(3), row("reject")))
    second = misread_records(api, history(*clean(5), row("reject")))
    third = misread_records(api, history(*clean(5)))
    case = {"part": "A", "serial": "S1", "feature": "H1"}
    api.post("rulings/", {"history": first["history"], **case, "counts": False, **WHY})
    withdraw(api, third)
    withdraw(api, second)
    for loaded in (first, second, third):
        assert flag_of(api, loaded)["state"] == "same"


def test_a_skipped_record_that_is_read_otherwise_now_is_flagged(api):
    shop = api.load(history(row()))["history"]
    skipped = misread_records(api, history(row()), history(row("reject")))
    assert skipped["added"] == 0
    analysis = api.descope(shop)

    assert figures_of(flag_of(api, skipped))["Rejections"] == ("0", "1")
    assert api.get(f"analyses/{analysis['id']}/")["flagged"]


def test_only_the_analyses_that_counted_the_import_are_flagged(api):
    shop = api.load(history(*clean(3)))["history"]
    before = api.descope(shop)
    loaded = misread_records(api, history(row()), history(row("reject")))
    during = api.descope(shop)
    withdraw(api, loaded)
    after = api.descope(shop)

    flag = flag_of(api, loaded)
    assert [analysis["id"] for analysis in api.list("analyses/?flagged=true")] == [during["id"]]
    assert rereadings_under(api, before) == []
    assert rereadings_under(api, during) == [flag]
    assert rereadings_under(api, after) == []


def test_a_material_that_is_read_for_the_first_time_raises_no_flag(api):
    stored = "part,serial,outcome\nA,1,pass\nA,2,reject\n"
    original = "part,serial,outcome,material\nA,1,pass,Ti\nA,2,reject,Ti\n"
    assert flag_of(api, misread_records(api, stored, original))["state"] == "same"


def test_records_that_came_in_bulk_read_the_same(api):
    shop = api.post("production-histories/", {"program": "alpha", "name": "Bulk"})["id"]
    records = [{"part": "A", "serial": "1", "inspected": 5, "rejected": 1, "size": 0.5}]
    added = api.post(f"production-histories/{shop}/records/", {"records": records})
    options_of_first_release = {"decimal": "point", "encoding": "utf-8"}
    Import.objects.update(reader_version=None, answers=None, options=options_of_first_release)
    assert flag_of(api, added)["state"] == "same"
