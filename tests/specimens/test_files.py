"""Workbooks, previews and lists of specimens, in the browser and over the API."""

import csv
import datetime as dt

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from production.models import Import
from specimens.models import Inspection, SpecimenSet, Upload
from tests.podlib.reading.readings.test_workbooks import pod_3
from tests.support import files
from tests.support.curves import signals
from tests.support.data import EXAMPLES, NOISE, ahat
from tests.support.forms import fields_of, send, text_of

NEW = "/p/alpha/imports/new/"


def template(name):
    return (EXAMPLES / f"template-{name}.csv").read_text()


def drop_workbook(browser, data):
    return browser.post(NEW, {"file": SimpleUploadedFile("lab.xlsx", data)}, follow=True)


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
    assert [column["role"] for column in found["columns"]] == ["size", "signal"]
    assert [column["unit"] for column in found["columns"]] == ["mm", "V"]
    assert found["methods"][0] == "ahat"
    assert found["left_out"] == [{"number": 1, "cells": ["Lab 3"]}]
    assert not Upload.objects.exists()

    first = cast.engineer.upload(text)
    second = cast.engineer.upload(text)
    assert first["duplicate_of"] is None
    assert second["duplicate_of"] == first["id"]


def test_the_browser_asks_for_the_sheet_and_the_meaning_of_pass_and_takes_a_unit(cast):
    monday = [["signal", "size"], [5, 1], [6, 2]]
    tuesday = [["size (mm)", "result"], [1, "fail"], [2, "pass"], [3, "pass"]]
    browser = cast.browser("engineer")
    page = drop_workbook(browser, files.xlsx(Monday=monday, Tuesday=tuesday))
    assert '<option value="Tuesday">' in text_of(page)
    page = send(browser, page, sheet="Monday")
    page = send(browser, page, sheet="Tuesday")
    assert "on a shop floor" in text_of(page)
    page = send(browser, page, pass_means="miss")
    (unit,) = (name for name in fields_of(page) if name.startswith("unit_"))
    assert "It suits <strong>Hit/miss curve" in text_of(page)
    send(browser, page, **{unit: "mil", "import": ""})
    readings = Inspection.objects.get().readings.all()
    assert [reading.outcome for reading in readings] == ["hit", "miss", "miss"]
    assert SpecimenSet.objects.get().size_unit == "mil"


def test_a_stored_pod_3_workbook_keeps_its_settings_and_its_original(cast):
    data = pod_3(files.xls)
    found = cast.engineer.upload(data)
    stored = cast.engineer.analyse(found["inspections"], method="ahat")["results"]
    assert stored["a_pod_upper"] == ahat(data).values["a_pod_upper"]
    assert cast.engineer.client.get(f"/api/v1/imports/{found['id']}/file/").content == data
    page = cast.browser("engineer").get(f"/p/alpha/analyses/new/?inspection={found['inspections'][0]}")
    assert fields_of(page)["signal_transform"] == "none"
    assert fields_of(page)["pod"] == "0.95"


def test_a_list_of_specimens_takes_pasted_readings_later(cast):
    listed = cast.engineer.upload(template("specimens"))
    assert listed["inspections"] == []
    sites = cast.engineer.list("sites/")
    assert [site["length"] for site in sites] == [1.25, None, 0.4]
    assert [site["depth"] for site in sites] == [0.6, None, 0.2]

    browser = cast.browser("engineer")
    pasted = "specimen\tsite\tsize (µm)\tsignal\r\nP02\tH1\t400\t7\r\nP01\tH1\t1300\t9\r\n"
    page = browser.post(NEW, {"pasted": pasted}, follow=True)
    page = send(browser, page, specimen_set=listed["specimen_set"])
    assert "the set has a flaw of length 1.25 mm" in text_of(page)


@pytest.mark.parametrize("name", ["signals", "hits", "noise"])
def test_each_template_is_offered_and_reads_with_no_doubt(cast, name):
    assert f"template-{name}.csv" in text_of(cast.browser("engineer").get(NEW))
    assert cast.engineer.upload(template(name))["doubts"] == []


def production_template_as(write):
    """Return the template's records as a shop would keep them, with the clutter that the format allows."""
    date_column = 6
    size_column = 10
    header, *records = csv.reader(template("production").splitlines()[1:])
    dates = (dt.date(2026, 3, 2), 46083, "3 March 2026")  # the second is Excel's number of a day
    for record, date in zip(records, dates, strict=True):
        record[date_column] = date
        size = record[size_column]
        record[size_column] = float(size) if size else None
    if write is files.records:
        return write([header, *records])

    names = [*header[:size_column], "size"]
    units = [""] * size_column + ["mm"]
    rows = [["Shop records"], names, units, *records, [], ["End of the report"]]
    if write in files.WORKBOOKS:
        return write(Notes=[["Nothing here"]], Shop=rows)
    return write(rows)


@pytest.mark.parametrize("write", [*files.WORKBOOKS, files.delimited, files.in_columns, files.records])
def test_production_records_read_the_same_from_any_file(cast, write):
    data = production_template_as(write)
    dry_run = cast.engineer.load(data, 200, dry_run=True)
    assert dry_run["columns"][1] == {"name": "serial", "role": "serial"}
    assert not Import.objects.exists()

    assert cast.engineer.load(template("production"))["added"] == 3
    again = cast.engineer.load(data)
    assert again["problems"] == []
    assert again["rows"] == 3
    assert again["added"] == 0


def test_a_workbook_of_production_records_is_recognised_and_its_errors_named(cast):
    rows = [["serial", "inspected", "rejected"], ["S1", 10, 0], ["S2", 10, files.Formula("#REF!")]]
    data = files.xlsx(Shop=rows)
    page = drop_workbook(cast.browser("engineer"), data)
    assert "/production/imports/" in page.wsgi_request.path

    (problem,) = cast.engineer.load(data)["problems"]
    assert problem["sheet"] == "Shop"
    assert problem["row"] == 3
    assert problem["column"] == "rejected"
