"""Taking a procedure's threshold from an analysis."""

from pytest import approx

from specimens.models import Procedure, Reading
from tests.support.curves import signals
from tests.support.data import normal
from tests.support.forms import send, text_of


def test_a_threshold_taken_from_an_analysis_must_be_one_that_it_supports(cast, browser):
    api = cast.engineer
    procedure = api.procedure()
    inspections = api.upload(procedure=procedure)["inspections"]
    analysis = api.analyse(inspections)
    report = f"/p/alpha/analyses/{analysis['id']}/"
    form = f"/p/alpha/procedures/{procedure}/threshold/?analysis={analysis['id']}"
    assert form in text_of(browser.get(report))
    assert "outside the range" in text_of(send(browser, form, value="5"))

    send(browser, form)
    midpoint = analysis["results"]["choices"]["midpoint"]
    assert Procedure.objects.get().current_threshold.value == approx(midpoint, abs=0.005)

    # A correction outdates the analysis.
    api.post(f"readings/{Reading.objects.first().pk}/correct/", {"signal": 20, "reason": "Typo"}, 200)
    assert form not in text_of(browser.get(report))
    assert "supports no threshold" in text_of(send(browser, form, value="55"))


def test_the_threshold_found_for_a_required_size_can_become_the_procedures(cast, browser):
    api = cast.engineer
    procedure = api.procedure()
    inspections = api.upload(signals(noise=normal(60, 4, 0.8)), procedure=procedure)["inspections"]
    analysis = api.analyse(inspections, method="ahat", target_size=2)
    form = f"/p/alpha/procedures/{procedure}/threshold/?analysis={analysis['id']}"
    assert form in text_of(browser.get(f"/p/alpha/analyses/{analysis['id']}/"))

    too_high = analysis["results"]["threshold_for_target"] + 1
    assert "outside the range" in text_of(send(browser, form, value=too_high))
    send(browser, form)
    assert api.analyse(inspections, method="ahat")["results"]["verdict"] == "pass"
