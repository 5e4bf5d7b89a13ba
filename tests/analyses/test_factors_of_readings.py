"""A lot stays with its reading, from the import to an analysis, a workbook and a comparison."""

from dataclasses import replace

import pytest

from analyses.models import Analysis
from specimens.services import imports
from tests.reviews.test_documents import sheets_of
from tests.support.curves import signals
from tests.support.forms import fields_of, text_of
from tests.support.lots import HALVED_IN_L2, LOTS


@pytest.fixture
def inspection(cast, monkeypatch):
    preview = imports.preview

    def with_lots(*arguments):
        found = preview(*arguments)
        (only,) = found.table.inspections
        readings = tuple(replace(each, factors={"lot": LOTS[each.site]}) for each in only.readings)
        return replace(found, table=replace(found.table, inspections=(replace(only, readings=readings),)))

    monkeypatch.setattr(imports, "preview", with_lots)
    return cast.engineer.upload(signals(HALVED_IN_L2), inspector="ET-1")["inspections"][0]


def curve(cast, inspection, **parameters):
    return cast.engineer.analyse([inspection], method="ahat", replicates=199, **parameters)["id"]


def test_a_corrected_reading_keeps_its_lot(cast, inspection):
    api = cast.engineer
    second = api.list(f"readings/?inspection={inspection}")[1]["id"]
    api.post(f"readings/{second}/correct/", {"signal": 3, "reason": "Typo"}, 200)
    frozen = api.get(f"analyses/{curve(cast, inspection)}/inputs/")["inspections"][0]["readings"]
    assert [reading["factors"]["lot"] for reading in frozen] == LOTS


def test_the_workbook_has_a_column_for_the_lot(cast, inspection):
    content = cast.engineer.client.get(f"/api/v1/analyses/{curve(cast, inspection)}/report.xlsx").getvalue()
    header, *rows = sheets_of(content)["Readings"]
    assert [row[header.index("group: lot")] for row in rows] == LOTS


def test_an_engineer_sees_the_lots_and_the_inspector_does_not(cast, inspection):
    (inspector,) = cast.engineer.list("inspectors/")
    cast.engineer.patch(f"inspectors/{inspector['id']}/", {"user": "inspector"})
    pages = [
        cast.browser(name).get(f"/p/alpha/inspections/{inspection}/") for name in ("engineer", "inspector")
    ]
    assert [(page.status_code, ">L2<" in text_of(page)) for page in pages] == [(200, True), (200, False)]


def test_the_form_of_a_comparison_starts_at_the_lot(cast, inspection):
    form = cast.browser("engineer").get(f"/p/alpha/analyses/new/?inspection={inspection}&method=compare")
    assert fields_of(form)["by"] == "lot"


def test_one_click_takes_a_curve_to_the_comparison_of_its_lots(cast, inspection):
    browser = cast.browser("engineer")
    address = f"/p/alpha/analyses/{curve(cast, inspection, threshold=15)}/"
    assert "Compare by lot" in text_of(browser.get(address))
    browser.post(f"{address}follow-up/", {"method": "compare", "by": "lot"})
    results = cast.engineer.finish(Analysis.objects.first().pk)["results"]
    assert list(results["groups"]) == ["L1", "L2"]
    assert results["may_pool"] is False


def test_without_a_threshold_the_click_leads_to_the_form(cast, inspection):
    address = f"/p/alpha/analyses/{curve(cast, inspection)}/follow-up/"
    form = fields_of(cast.browser("engineer").post(address, {"method": "compare", "by": "lot"}, follow=True))
    assert form["by"] == "lot"
    assert form["threshold"] == ""


def test_the_api_starts_the_comparison(cast, inspection):
    path = f"analyses/{curve(cast, inspection, threshold=15)}/follow-up/"
    parameters = cast.engineer.post(path, {"method": "compare"}, 202)["parameters"]
    assert parameters["by"] == "lot"
    assert parameters["threshold"] == 15
