"""A predictor passes from an imported file to the form, the API and a workbook."""

import json

import pytest
from pytest import approx

from analyses.models import Analysis
from tests.reviews.test_documents import sheets_of
from tests.support.curves import signals
from tests.support.data import csv_of
from tests.support.forms import fields_of, send, text_of
from tests.support.predictors import ahat, two_materials, with_lift_off


def imported(cast, columns, /, **fields):
    text = csv_of(",".join(columns), zip(*columns.values(), strict=True))
    return cast.engineer.upload(text, inspector="ET-1", **fields)["inspections"]


def form_for(cast, inspections):
    return cast.browser("engineer").get(f"/p/alpha/analyses/new/?inspection={inspections[0]}&method=ahat")


@pytest.mark.parametrize(
    ("header", "fields"),
    [("lift-off", {"columns": json.dumps({"lift-off": "group"})}), ("depth (mm)", {"size_column": "size"})],
)
def test_a_number_gives_the_api_the_result_of_the_library(cast, header, fields):
    inspections = imported(cast, with_lift_off(header), **fields)
    stored = cast.engineer.analyse(inspections, method="ahat", threshold=15, predictor=header)
    from_the_file = ahat(with_lift_off(header), predictor=header).results
    assert stored["results"]["levels"]["0.5"]["a90_95"] == approx(from_the_file.levels["0.5"].a90_95)


def test_an_unknown_column_is_refused_before_the_analysis_is_queued(cast):
    inspections = imported(cast, two_materials())
    refusal = cast.engineer.submit(inspections, status=400, method="ahat", threshold=15, predictor="alloy")
    assert "material" in json.dumps(refusal)


def test_the_form_shows_the_columns_of_the_data_outside_its_fold(cast):
    unfolded, _, _ = text_of(form_for(cast, imported(cast, two_materials()))).partition('name="bound"')
    assert unfolded.rindex('<option value="material"') < unfolded.rindex("<details")


def test_the_form_has_no_predictor_where_the_data_has_no_such_column(cast):
    inspections = cast.engineer.upload(signals(), inspector="ET-1")["inspections"]
    assert "predictor" not in fields_of(form_for(cast, inspections))


def test_an_analysis_from_the_form_has_each_level_in_its_workbook(cast):
    send(
        cast.browser("engineer"),
        form_for(cast, imported(cast, two_materials())),
        threshold=15,
        predictor="material",
    )
    pk = cast.engineer.finish(Analysis.objects.get().pk)["id"]
    workbook = cast.engineer.client.get(f"/api/v1/analyses/{pk}/report.xlsx").getvalue()
    assert "levels/titanium/a90_95" in [key for key, *_ in sheets_of(workbook)["Results"]]
