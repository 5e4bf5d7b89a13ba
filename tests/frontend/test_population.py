"""A population of inspectors in the browser."""

import pytest

from tests.frontend.test_methods import NEW, run_latest
from tests.support.data import csv_of
from tests.support.forms import fields_of, send, text_of
from tests.support.populations import HEADER, THRESHOLD, signal_rows


@pytest.fixture
def form(cast):
    """The address of the form for four inspectors who differ."""
    imported = cast.engineer.upload(csv_of(HEADER, signal_rows()))
    return f"{NEW}?" + "&".join(f"inspection={pk}" for pk in imported["inspections"])


def test_a_pooled_curve_of_inspectors_who_differ_offers_the_population(browser, form):
    send(browser, browser.get(f"{form}&method=ahat"), threshold=THRESHOLD, replicates=199)
    address = f"/p/alpha/analyses/{run_latest().pk}/"
    assert "?method=population" in text_of(browser.get(address))


def test_own_thresholds_come_back_when_the_analysis_is_repeated(browser, form):
    send(browser, browser.get(f"{form}&method=population"), threshold=THRESHOLD, own_thresholds="I1: 15.5")
    analysis = run_latest()
    assert analysis.results["inspectors"]["I1"]["threshold"] == 15.5
    repeat = browser.get(f"/p/alpha/analyses/{analysis.pk}/repeat/")
    assert fields_of(repeat)["own_thresholds"].strip() == "I1: 15.5"
