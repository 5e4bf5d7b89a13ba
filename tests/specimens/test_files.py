"""Workbooks, previews and lists of specimens, in the browser and over the API."""

import csv
import datetime as dt

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from production.models import Import
from specimens.models import Inspection, SpecimenSet, Upload
from tests.podlib.reading.test_workbooks import pod_3
from tests.support import files
from tests.support.curves import signals
from tests.support.data import EXAMPLES, NOISE, ahat
from tests.support.forms import fields_of, send, text_of

NEW = "/p/alpha/imports/new/"


def template(name):
    return (EXAMPLES / f"template-{name}.csv").read_text()


def drop(cast, data):
    browser = cast.browser("engineer")
    return browser, browser.post(NEW, {"file": SimpleUploadedFile("lab.xlsx", data)}, follow=True)


def test_a_dry_run_says_what_was_read_and_stores_nothing(cast):
    text = "Lab 3\n" + signals(noise=NOISE) + "9,>100\n9.5,\n"
    found = cast.engineer.upload(text, 200, dry_run=True)
    assert found["counts"] == {
        "flawed": 50,
        "unflawed": 40,
        "inspections": 1,
        "readings": 89,
        "censored": 1,
        "missing": 1,
        "left_out": 1,
    }
    assert [(column["role"], column["unit"]) for column in found["columns"]] == [
        ("size", "mm"),
        ("signal", "V"),
    ]
    assert (found["methods"][0], found["left_out"], Upload.objects.count()) == (
        "ahat",
        [{"number": 1, "cells": ["Lab 3"]}],
        0,
    )
    first, second = cast.engineer.upload(text), cast.engineer.upload(text)
    assert (first["duplicate_of"], second["duplicate_of"]) == (None, first["id"])


def test_the_browser_asks_for_the_sheet_and_the_meaning_of_pass_and_takes_a_unit(cast):
    rows = [["size (mm)", "result"], [1, "fail"], [2, "pass"], [3, "pass"]]
    browser, page = drop(cast, files.xlsx(Monday=[["signal", "size"], [5, 1], [6, 2]], Tuesday=rows))
    assert '<option value="Tuesday">' in text_of(page)
    page = send(browser, send(browser, page, sheet="Monday"), sheet="Tuesday")
    assert "on a shop floor" in text_of(page)
    page = send(browser, page, pass_means="miss")
    (unit,) = (name for name in fields_of(page) if name.startswith("unit_"))
    assert "It suits <strong>Hit/miss curve" in text_of(page)
    send(browser, page, **{unit: "mil", "import": ""})
    assert [reading.outcome for reading in Inspection.objects.get().readings.all()] == ["hit", "miss", "miss"]
    assert SpecimenSet.objects.get().size_unit == "mil"


def test_a_stored_pod_3_workbook_keeps_its_settings_and_its_original(cast):
    data = pod_3(files.xls)
    found = cast.engineer.upload(data)
    assert (
        cast.engineer.analyse(found["inspections"], method="ahat")["results"]["a_pod_upper"]
        == ahat(data).values["a_pod_upper"]
    )
    assert cast.engineer.client.get(f"/api/v1/imports/{found['id']}/file/").content == data
    page = cast.browser("engineer").get(f"/p/alpha/analyses/new/?inspection={found['inspections'][0]}")
    assert (fields_of(page)["signal_transform"], fields_of(page)["pod"]) == ("none", "0.95")


def test_a_list_of_specimens_takes_pasted_readings_later(cast):
    listed = cast.engineer.upload(template("specimens"))
    assert (listed["inspections"], [(s["length"], s["depth"]) for s in cast.engineer.list("sites/")]) == (
        [],
        [(1.25, 0.6), (None, None), (0.4, 0.2)],
    )
    browser = cast.browser("engineer")
    page = browser.post(
        NEW,
        {"pasted": "specimen\tsite\tsize (µm)\tsignal\r\nP02\tH1\t400\t7\r\nP01\tH1\t1300\t9\r\n"},
        follow=True,
    )
    assert "the set has a flaw of length 1.25 mm" in text_of(
        send(browser, page, specimen_set=listed["specimen_set"])
    )


@pytest.mark.parametrize("name", ["signals", "hits", "noise"])
def test_each_template_is_offered_and_reads_with_no_doubt(cast, name):
    assert f"template-{name}.csv" in text_of(cast.browser("engineer").get(NEW))
    assert cast.engineer.upload(template(name))["doubts"] == []


@pytest.mark.parametrize("write", [*files.WORKBOOKS, files.delimited, files.in_columns, files.records])
def test_production_records_read_the_same_from_any_file(cast, write):
    header, *rows = csv.reader(template("production").splitlines()[1:])
    for row, date in zip(rows, (dt.date(2026, 3, 2), 46083, "3 March 2026"), strict=True):
        row[6], row[10] = date, float(row[10]) if row[10] else None
    rows = (
        [header, *rows]
        if write is files.records
        else [["Shop records"], [*header[:10], "size"], [""] * 10 + ["mm"], *rows, [], ["End of the report"]]
    )
    data = write(Notes=[["Nothing here"]], Shop=rows) if write in files.WORKBOOKS else write(rows)
    assert cast.engineer.load(data, 200, dry_run=True)["columns"][1] == {"name": "serial", "role": "serial"}
    assert not Import.objects.exists()
    assert cast.engineer.load(template("production"))["added"] == 3
    again = cast.engineer.load(data)
    assert (again["problems"], again["rows"], again["added"]) == ([], 3, 0)


def test_a_workbook_of_production_records_is_recognised_and_its_errors_named(cast):
    data = files.xlsx(
        Shop=[["serial", "inspected", "rejected"], ["S1", 10, 0], ["S2", 10, files.Formula("#REF!")]]
    )
    assert "/production/imports/" in drop(cast, data)[1].wsgi_request.path
    (problem,) = cast.engineer.load(data)["problems"]
    assert (problem["sheet"], problem["row"], problem["column"]) == ("Shop", 3, "rejected")
