"""The pages of production histories: importing records, ruling on them, and analysing them."""

import pytest

from analyses.jobs import computing
from analyses.models import Analysis
from production.jobs import loading
from production.models import ColumnMapping, History, Import, Record
from production.services import imports
from tests.frontend.steps import IMPORT, choosing, drop
from tests.support.data import csv_of
from tests.support.forms import fields_of, send, text_of
from tests.support.histories import clean, day, history, row

BASE = "/p/alpha/production/"


def drop_records(browser, text, address=f"{BASE}imports/new/"):
    return drop(browser, text, address, filename="shop.csv")


def load_latest(browser):
    """Do the worker's job for the newest import, and return the text of its page."""
    upload = Import.objects.first()
    loading.execute(upload.pk)
    return text_of(browser.get(f"{BASE}imports/{upload.pk}/"))


def run_latest():
    """Do the worker's job for the newest analysis, and return that analysis."""
    analysis = Analysis.objects.first()
    computing.execute(analysis.pk)
    analysis.refresh_from_db()
    return analysis


def test_unknown_columns_are_mapped_saved_and_known_the_next_time(browser):
    text = csv_of("Unit,Hole,Verdict", [("S1", "H1", "A"), ("S1", "H2", "reject")])
    page = send(browser, drop_records(browser, text), **IMPORT)
    assert "could hold the outcomes" in text_of(page)
    assert not History.objects.exists()
    page = send(browser, page, field_0="serial", field_2="outcome", **IMPORT)
    assert "This outcome is not known" in text_of(page)
    send(browser, page, outcomes="A: pass", save_as="Form 3", **IMPORT)
    assert "Added 2 records" in load_latest(browser)
    assert ColumnMapping.objects.get().outcomes == {"a": "pass"}

    pk = History.objects.get().pk
    again = drop_records(browser, text, f"{BASE}imports/new/?history={pk}")
    assert fields_of(again)["field_0"] == "serial"
    assert fields_of(again)["history"] == str(pk)
    send(browser, again, **IMPORT)
    assert "2 were stored already" in load_latest(browser)
    assert Record.objects.count() == 2


def test_a_menu_that_was_left_alone_answers_no_question(browser):
    page = drop_records(browser, "serial,k,result\nL1,20,ok\nL2,4,fail\n")
    page = send(browser, page, **IMPORT)
    assert "how many features each row" in text_of(page)
    assert Import.objects.get().status == "draft"


def test_answers_are_kept_from_one_question_to_the_next(browser):
    page = drop_records(browser, "serial,k,result\nL1,20,ok\nL2,4,Z\n")
    page = send(browser, page, **choosing(page, "It is a quantity"))
    send(browser, page, **choosing(page, "It is a rejection"), **IMPORT)
    load_latest(browser)
    records = Record.objects.order_by("row")
    assert [record.inspected for record in records] == [20, 4]
    assert [record.rejected for record in records] == [0, 4]


@pytest.mark.parametrize("codes", ["nonsense", "A: maybe"])
def test_a_mistaken_code_is_marked_and_the_changed_menus_stay(browser, codes):
    page = drop_records(browser, "k,result\nS1,ok\n")
    page = send(browser, page, field_0="serial", outcomes=codes, **IMPORT)
    assert "See the marked fields" in text_of(page)
    assert fields_of(page)["field_0"] == "serial"
    assert fields_of(page)["outcomes"] == codes


def test_a_question_that_only_the_worker_finds_is_answered_on_the_page(browser, monkeypatch):
    monkeypatch.setattr(imports, "_ROWS_PREVIEWED", 2)
    page = drop_records(browser, "serial,result,k\nS1,ok,\nS2,ok,\nS3,ok,reject\n")
    send(browser, page, **IMPORT)
    assert "Answer the questions" in load_latest(browser)

    page = browser.get(f"{BASE}imports/{Import.objects.get().pk}/check/")
    send(browser, page, **choosing(page, "It is the outcome of another"), **IMPORT)
    load_latest(browser)
    assert Record.objects.get(rejected=1).serial == "S3"


def test_production_records_dropped_among_the_readings_find_their_way(browser):
    page = drop_records(browser, history(row()), "/p/alpha/imports/new/")
    assert "What each column holds" in text_of(page)


def test_a_file_that_is_no_table_says_so(browser):
    assert "The file is empty" in text_of(drop_records(browser, ""))


def test_an_engineer_scopes_an_analysis_rules_from_its_report_and_repeats_it(cast, browser):
    text = history(*clean(), *clean(3, kind="slot", serial="S2"), row(), row("reject"))
    pk = cast.engineer.load(text)["history"]
    send(browser, f"/p/alpha/analyses/new/?history={pk}", feature_type=["hole"], since=day(0))
    first = run_latest()
    assert first.results["inspections"] == 11
    assert first.results["rejections"] == 1

    report = f"/p/alpha/analyses/{first.pk}/"
    ruling = f"{BASE}{pk}/rule/?case=A%20/%20S1%20/%20H1"
    assert ruling in text_of(browser.get(report))
    assert ruling not in text_of(cast.browser("board").get(report))
    assert "This field is required" in text_of(send(browser, ruling, counts="no"))
    assert "Outdated" in text_of(send(browser, ruling, counts="no", reason="The paper form says pass"))

    send(browser, f"{report}repeat/")
    repeat = run_latest()
    assert repeat.results["inspections"] == 11
    assert repeat.results["rejections"] == 0


def test_a_process_change_is_recorded_and_withdrawn(cast, browser):
    pk = cast.engineer.load(history(*clean()))["history"]
    send(browser, f"{BASE}{pk}/change/", date=day(5), description="New drill")
    send(browser, f"/p/alpha/analyses/new/?history={pk}")
    assert "10 as before process change" in run_latest().error

    change = History.objects.get().processchanges.get()
    page = send(browser, f"{BASE}changes/{change.pk}/withdraw/", reason="Another line")
    assert "Withdrawn" in text_of(page)


@pytest.mark.parametrize(
    ("method", "values"),
    [
        ("descope", {"rejections": 6, "inspections": 33_630}),
        ("exceedance", {"sizes": "2 3\n4", "inspections": 900, "detectable_size": 1, "critical_size": 5}),
    ],
)
def test_both_methods_run_from_typed_figures(browser, method, values):
    send(browser, f"/p/alpha/analyses/new/?method={method}", **values)
    analysis = run_latest()
    assert analysis.status == "succeeded"
    assert analysis.results["inspections"] == values["inspections"]


def test_an_empty_history_says_what_to_do_and_can_be_deleted(browser):
    assert "Drop a spreadsheet of production records" in text_of(send(browser, f"{BASE}new/", name="Rings"))
    pk = History.objects.get().pk
    assert "No records yet" in text_of(browser.get(f"{BASE}{pk}/records/"))
    assert "Import a file first" in text_of(browser.get(f"/p/alpha/analyses/new/?history={pk}", follow=True))
    assert "No production history yet" in text_of(send(browser, f"{BASE}{pk}/delete/"))


def test_users_text_stays_text(cast, browser):
    text = "<b id=x>'&"
    named = dict.fromkeys(("part", "serial", "feature", "kind", "disposition"), text)
    upload = cast.engineer.load(history(*clean(), row("reject", **named)), name=text, save_mapping=text)
    pk = upload["history"]
    cast.engineer.post("rulings/", {"history": pk, "disposition": text, "counts": True, "reason": text})
    analysis = cast.engineer.descope(pk)["id"]

    addresses = [
        BASE,
        f"{BASE}{pk}/",
        f"{BASE}{pk}/records/",
        f"{BASE}{pk}/rule/",
        f"{BASE}{pk}/change/",
        f"{BASE}imports/{upload['id']}/",
        f"/p/alpha/analyses/{analysis}/",
        f"/p/alpha/analyses/{analysis}/repeat/",
    ]
    pages = [browser.get(address) for address in addresses]
    pages.append(drop_records(browser, f"{text},outcome\n{text},pass\n"))
    for page in pages:
        assert "<b id=x>" not in text_of(page).lower(), page.wsgi_request.path
        assert "&lt;b id=x&gt;" in text_of(page), page.wsgi_request.path
