import html
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from analyses.jobs import computing
from analyses.models import Analysis
from production.jobs import loading
from production.models import ColumnMapping, History, Import, Record
from production.services import imports
from tests.support.data import csv_of
from tests.support.forms import fields_of, send, text_of
from tests.support.histories import clean, day, history, row

BASE, IMPORT = "/p/alpha/production/", {"import": ""}


@pytest.fixture
def browser(cast):
    return cast.browser("engineer")


def drop(browser, text, address=f"{BASE}imports/new/"):
    return browser.post(address, {"file": SimpleUploadedFile("shop.csv", text.encode())}, follow=True)


def loaded(browser):
    loading.execute(Import.objects.first().pk)
    return text_of(browser.get(f"{BASE}imports/{Import.objects.first().pk}/"))


def finished():
    computing.execute(Analysis.objects.first().pk)
    return Analysis.objects.first()


def test_unknown_columns_are_mapped_saved_and_known_the_next_time(browser):
    text = csv_of("Unit,Hole,Verdict", [("S1", "H1", "A"), ("S1", "H2", "reject")])
    page = send(browser, drop(browser, text), **IMPORT)
    assert ("could hold the outcomes" in text_of(page), History.objects.exists()) == (True, False)
    page = send(browser, page, field_0="serial", field_2="outcome", **IMPORT)
    assert "This outcome is not known" in text_of(page)
    send(browser, page, outcomes="A: pass", save_as="Form 3", **IMPORT)
    assert "Added 2 records" in loaded(browser)
    assert ColumnMapping.objects.get().outcomes == {"a": "pass"}

    again = drop(browser, text, f"{BASE}imports/new/?history={History.objects.get().pk}")
    assert (fields_of(again)["field_0"], fields_of(again)["history"]) == (
        "serial",
        str(History.objects.get().pk),
    )
    send(browser, again, **IMPORT)
    assert ("2 were stored already" in loaded(browser), Record.objects.count()) == (True, 2)


def answered(browser, page, label, **more):
    """Sends the form with the answer of this label chosen."""
    name, code = re.search(
        rf'name="(answer_\d+)" value="([^"]*)"> <span><strong>{label}', text_of(page)
    ).groups()
    return send(browser, page, **{name: html.unescape(code)}, **more)


def test_a_menu_that_was_left_alone_answers_no_question(browser):
    page = send(browser, drop(browser, "serial,k,result\nL1,20,ok\nL2,4,fail\n"), **IMPORT)
    assert ("how many features each row" in text_of(page), Import.objects.get().status) == (True, "draft")


def test_answers_are_kept_from_one_question_to_the_next(browser):
    page = answered(browser, drop(browser, "serial,k,result\nL1,20,ok\nL2,4,Z\n"), "It is a quantity")
    answered(browser, page, "It is a rejection", **IMPORT)
    loaded(browser)
    assert list(Record.objects.order_by("row").values_list("inspected", "rejected")) == [(20, 0), (4, 4)]


@pytest.mark.parametrize("codes", ["nonsense", "A: maybe"])
def test_a_mistaken_code_is_marked_and_the_changed_menus_stay(browser, codes):
    page = send(browser, drop(browser, "k,result\nS1,ok\n"), field_0="serial", outcomes=codes, **IMPORT)
    assert "See the marked fields" in text_of(page)
    assert (fields_of(page)["field_0"], fields_of(page)["outcomes"]) == ("serial", codes)


def test_a_question_that_only_the_worker_finds_is_answered_on_the_page(browser, monkeypatch):
    monkeypatch.setattr(imports, "_ROWS_PREVIEWED", 2)
    send(browser, drop(browser, "serial,result,k\nS1,ok,\nS2,ok,\nS3,ok,reject\n"), **IMPORT)
    assert "Answer the questions" in loaded(browser)
    page = browser.get(f"{BASE}imports/{Import.objects.get().pk}/check/")
    answered(browser, page, "It is the outcome of another", **IMPORT)
    loaded(browser)
    assert Record.objects.get(rejected=1).serial == "S3"


def test_production_records_dropped_among_the_readings_find_their_way(browser):
    assert "What each column holds" in text_of(drop(browser, history(row()), "/p/alpha/imports/new/"))


def test_a_file_that_is_no_table_says_so(browser):
    assert "The file is empty" in text_of(drop(browser, ""))


def test_an_engineer_scopes_an_analysis_rules_from_its_report_and_repeats_it(cast, browser):
    pk = cast.engineer.load(history(*clean(), *clean(3, kind="slot", serial="S2"), row(), row("reject")))[
        "history"
    ]
    send(browser, f"/p/alpha/analyses/new/?history={pk}", feature_type=["hole"], since=day(0))
    assert (finished().results["inspections"], finished().results["rejections"]) == (11, 1)
    address = f"{BASE}{pk}/rule/?case=A%20/%20S1%20/%20H1"
    assert address in text_of(browser.get(f"/p/alpha/analyses/{finished().pk}/"))
    assert address not in text_of(cast.browser("board").get(f"/p/alpha/analyses/{finished().pk}/"))
    assert "This field is required" in text_of(send(browser, address, counts="no"))
    assert "Outdated" in text_of(send(browser, address, counts="no", reason="The paper form says pass"))
    send(browser, f"/p/alpha/analyses/{finished().pk}/repeat/")
    assert (finished().results["inspections"], finished().results["rejections"]) == (11, 0)


def test_a_process_change_is_recorded_and_withdrawn(cast, browser):
    pk = cast.engineer.load(history(*clean()))["history"]
    send(browser, f"{BASE}{pk}/change/", date=day(5), description="New drill")
    send(browser, f"/p/alpha/analyses/new/?history={pk}")
    assert "10 as before process change" in finished().error
    change = History.objects.get().processchanges.get().pk
    assert "Withdrawn" in text_of(send(browser, f"{BASE}changes/{change}/withdraw/", reason="Another line"))


@pytest.mark.parametrize(
    ("method", "values"),
    [
        ("descope", {"rejections": 6, "inspections": 33_630}),
        ("exceedance", {"sizes": "2 3\n4", "inspections": 900, "detectable_size": 1, "critical_size": 5}),
    ],
)
def test_both_methods_run_from_typed_figures(browser, method, values):
    send(browser, f"/p/alpha/analyses/new/?method={method}", **values)
    assert (finished().status, finished().results["inspections"]) == ("succeeded", values["inspections"])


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
        *(f"{BASE}{pk}/{page}" for page in ("", "records/", "rule/", "change/")),
        f"{BASE}imports/{upload['id']}/",
    ]
    addresses += [f"/p/alpha/analyses/{analysis}/{page}" for page in ("", "repeat/")]
    pages = [
        *(text_of(browser.get(address)) for address in addresses),
        text_of(drop(browser, f"{text},outcome\n{text},pass\n")),
    ]
    assert [("<b id=x>" in page.lower(), "&lt;b id=x&gt;" in page) for page in pages] == [
        (False, True)
    ] * len(pages)
