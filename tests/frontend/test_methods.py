"""Choosing a method and filling in its form, in the browser and over the API."""

import pytest
from pytest import approx

from analyses.jobs import computing
from analyses.models import Analysis
from podlib.methods import all_methods
from tests.support.curves import calls, signals
from tests.support.data import NOISE, csv_of, study
from tests.support.forms import fields_of, send, text_of

NEW = "/p/alpha/analyses/new/"


def run_latest():
    """Do the worker's job for the newest analysis, and return that analysis."""
    analysis = Analysis.objects.first()
    computing.execute_whole(analysis.pk)
    analysis.refresh_from_db()
    return analysis


def signal_response_analysis(cast):
    """Return the id of a finished â-versus-a analysis."""
    inspections = cast.engineer.upload(signals())["inspections"]
    return cast.engineer.analyse(inspections, method="ahat", threshold=15)["id"]


@pytest.mark.parametrize(
    ("method", "text"),
    [
        ("lspod", study()),
        ("ahat", signals(noise=NOISE)),
        ("hitmiss", calls()),
        ("point-estimate", calls([1] * 29, [2] * 29)),
        ("noise", csv_of("noise", [(value,) for value in NOISE])),
    ],
    ids=lambda value: value[:14],
)
def test_the_method_that_suits_the_data_is_offered_and_runs_as_it_comes(cast, browser, method, text):
    (inspection,) = cast.engineer.upload(text)["inspections"]
    page = browser.get(f"{NEW}?inspection={inspection}")
    assert f"<h1>{all_methods()[method].title}</h1>" in text_of(page)
    send(browser, page)
    analysis = run_latest()
    assert analysis.method == method
    assert analysis.status == "succeeded"


def test_hits_and_misses_are_offered_no_method_or_field_that_needs_signals(cast, browser):
    (inspection,) = cast.engineer.upload(calls())["inspections"]
    page = browser.get(f"{NEW}?inspection={inspection}")
    assert "method=point-estimate" in text_of(page)
    assert "method=ahat" not in text_of(page)
    assert "threshold" not in fields_of(page)
    assert "signal_min" not in fields_of(page)

    send(browser, page, estimate_floor="on", link="probit")
    analysis = run_latest()
    assert analysis.parameters["estimate_floor"] is True
    assert analysis.results["floor"] == approx(0, abs=0.05)


def test_a_point_estimate_runs_from_counts_and_can_be_repeated(cast, browser):
    assert "?method=point-estimate" in text_of(browser.get(NEW))
    mistake = send(browser, f"{NEW}?method=point-estimate", hits="30", flaws="29")
    assert "more than the count of flaws" in text_of(mistake)
    assert fields_of(mistake)["hits"] == "30"

    send(browser, mistake, hits="28")
    address = f"/p/alpha/analyses/{run_latest().pk}/"
    report = text_of(browser.get(address))
    assert "45 of 46" in report
    assert "no stored readings" in report

    send(browser, f"{address}repeat/", hits="45", flaws="46")
    assert run_latest().verdict == "pass"


def test_the_api_runs_counts_without_inspections_but_no_curve(cast):
    counted = cast.engineer.analyse([], method="point-estimate", hits=29, flaws=29)
    assert counted["results"]["verdict"] == "pass"
    assert "at least one inspection" in str(cast.engineer.submit([], 400, "ahat"))
    assert "nothing to count" in str(cast.engineer.submit([], 400, "point-estimate"))


def test_the_method_form_names_mistakes_runs_cancels_and_repeats(cast, browser):
    (inspection,) = cast.engineer.upload()["inspections"]
    mistake = send(browser, f"{NEW}?inspection={inspection}", threshold="50", pod="90", evaluate_at="40, 60")
    assert "a fraction, not a percentage" in text_of(mistake)
    assert fields_of(mistake)["threshold"] == "50"
    assert "No worker is running" in text_of(send(browser, mistake, pod="0.95"))

    first = Analysis.objects.get()
    cancelled = browser.post(f"/p/alpha/analyses/{first.pk}/cancel/", follow=True)
    assert "was cancelled" in text_of(cancelled)

    send(browser, f"/p/alpha/analyses/{first.pk}/repeat/", threshold="")
    again = Analysis.objects.get(repeat_of=first)
    assert again.parameters == first.parameters | {"threshold": None}
    assert again.parameters["evaluate_at"] == [40, 60]

    progress = f"/p/alpha/analyses/{again.pk}/progress/"
    assert "HX-Refresh" not in browser.get(progress)
    computing.execute(again.pk)
    assert browser.get(progress)["HX-Refresh"] == "true"


def test_an_exclusion_is_audited_kept_on_a_repeat_and_can_be_taken_back(cast, browser):
    inspections = cast.engineer.upload(signals())["inspections"]
    assert "needs a reason" in str(cast.engineer.submit(inspections, 400, "ahat", exclude={"S3": ""}))
    first = cast.engineer.analyse(inspections, method="ahat", threshold=15, exclude={"S3": "Scratch"})
    assert "Scratch" in text_of(browser.get("/p/alpha/audit/"))

    repeat = f"/p/alpha/analyses/{first['id']}/repeat/?exclude=S9"
    page = text_of(browser.get(repeat))
    assert 'value="S9"' in page
    assert 'value="S3"' in page
    assert 'value="Scratch"' in page

    send(browser, repeat, exclude_reading=["S9", ""], exclude_reason=["Dent", "Scratch"])
    assert run_latest().results["excluded"] == [{"reading": "S9", "reason": "Dent"}]


def test_a_model_in_the_comparison_or_another_method_is_one_click_away(cast, browser):
    report = f"/p/alpha/analyses/{signal_response_analysis(cast)}/"
    other_model = f"{report}repeat/?use=size_transform%3Anone%2Csignal_transform%3Asqrt"
    assert other_model in text_of(browser.get(report))
    send(browser, other_model)
    repeat = run_latest()
    assert repeat.parameters["signal_transform"] == "sqrt"
    assert repeat.parameters["threshold"] == 15

    send(browser, f"{report}repeat/?method=hitmiss")
    repeat = run_latest()
    assert repeat.method == "hitmiss"
    assert repeat.parameters["threshold"] == 15


def test_only_those_who_may_run_analyses_can_pick_readings(cast, browser):
    report = f"/p/alpha/analyses/{signal_response_analysis(cast)}/"
    assert "exclude.js" in text_of(browser.get(report))
    assert "exclude.js" not in text_of(cast.browser("viewer").get(report))


def test_a_plan_asks_only_what_its_kind_of_study_needs_and_becomes_a_specimen_set(browser):
    page = browser.get(f"{NEW}?method=plan&model=point-estimate")
    assert "true_pod" in fields_of(page)
    assert "a50" not in fields_of(page)

    mistake = send(browser, page, target_size="2", size_unit="mm")
    assert "needs true_pod" in text_of(mistake)
    assert fields_of(mistake)["target_size"] == "2"

    send(browser, mistake, true_pod="0.999")
    plan = run_latest()
    made = send(browser, f"/p/alpha/analyses/{plan.pk}/specimen-set/", name="Order 1")
    assert "Created Order 1" in text_of(made)


def test_one_click_takes_an_lspod_result_to_its_sampling_risk(cast, browser):
    analysis = cast.engineer.analyse(cast.engineer.upload()["inspections"])
    address = f"/p/alpha/analyses/{analysis['id']}/"
    assert 'value="sampling"' in text_of(browser.get(address))
    assert 'value="sampling"' not in text_of(cast.browser("viewer").get(address))

    browser.post(f"{address}follow-up/", {"method": "sampling"})
    assert Analysis.objects.first().parameters["mean"] == analysis["results"]["flaw_mean"]
    refused = browser.post(f"{address}follow-up/", {"method": "coverage"}, follow=True)
    assert "cannot start" in text_of(refused)


def test_the_form_and_the_api_take_no_transform_of_decibels(cast, browser):
    (inspection,) = cast.engineer.upload(signals().replace("(V)", "(dB)"))["inspections"]
    form = browser.get(f"{NEW}?inspection={inspection}&method=ahat")
    assert fields_of(form)["signal_transform"] == "none"
    started = cast.engineer.submit([inspection], method="ahat", threshold=20)
    assert started["parameters"]["signal_transform"] == "none"
