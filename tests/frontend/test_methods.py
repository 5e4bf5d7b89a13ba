"""Choosing a method and filling in its form, in the browser and over the API."""

import pytest
from pytest import approx

from analyses.jobs import computing
from analyses.models import Analysis
from podlib.methods import all_methods
from tests.support.curves import calls, signals
from tests.support.data import NOISE, csv_of, normal, study
from tests.support.forms import fields_of, send, text_of

NEW = "/p/alpha/analyses/new/"


@pytest.fixture
def browser(cast):
    return cast.browser("engineer")


def finished():
    computing.execute_whole(Analysis.objects.first().pk)
    return Analysis.objects.first()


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
    assert (finished().method, finished().status) == (method, "succeeded")


def test_hits_and_misses_are_offered_no_method_or_field_that_needs_signals(cast, browser):
    page = browser.get(f"{NEW}?inspection={cast.engineer.upload(calls())['inspections'][0]}")
    assert ("method=point-estimate" in text_of(page), "method=ahat" in text_of(page)) == (True, False)
    assert not {"threshold", "signal_min"} & set(fields_of(page))
    send(browser, page, estimate_floor="on", link="probit")
    assert (finished().parameters["estimate_floor"], finished().results["floor"]) == (
        True,
        approx(0, abs=0.05),
    )


def test_a_point_estimate_runs_from_counts_and_can_be_repeated(cast, browser):
    assert "?method=point-estimate" in text_of(browser.get(NEW))
    mistake = send(browser, f"{NEW}?method=point-estimate", hits="30", flaws="29")
    assert ("more than the count of flaws" in text_of(mistake), fields_of(mistake)["hits"]) == (True, "30")
    send(browser, mistake, hits="28")
    report = text_of(browser.get(f"/p/alpha/analyses/{finished().pk}/"))
    assert ("45 of 46" in report, "no stored readings" in report) == (True, True)
    send(browser, f"/p/alpha/analyses/{finished().pk}/repeat/", hits="45", flaws="46")
    assert finished().verdict == "pass"


def test_the_api_runs_counts_without_inspections_but_no_curve(cast):
    assert (
        cast.engineer.analyse([], method="point-estimate", hits=29, flaws=29)["results"]["verdict"] == "pass"
    )
    assert "at least one inspection" in str(cast.engineer.submit([], 400, "ahat"))
    assert "nothing to count" in str(cast.engineer.submit([], 400, "point-estimate"))


def test_an_exclusion_is_audited_kept_on_a_repeat_and_can_be_taken_back(cast, browser):
    inspections = cast.engineer.upload(signals())["inspections"]
    assert "needs a reason" in str(cast.engineer.submit(inspections, 400, "ahat", exclude={"S3": ""}))
    first = cast.engineer.analyse(inspections, method="ahat", threshold=15, exclude={"S3": "Scratch"})
    assert "Scratch" in text_of(browser.get("/p/alpha/audit/"))
    repeat = f"/p/alpha/analyses/{first['id']}/repeat/?exclude=S9"
    page = text_of(browser.get(repeat))
    assert all(f'value="{text}"' in page for text in ("S9", "S3", "Scratch"))
    send(browser, repeat, exclude_reading=["S9", ""], exclude_reason=["Dent", "Scratch"])
    assert finished().results["excluded"] == [{"reading": "S9", "reason": "Dent"}]


def test_a_model_in_the_comparison_or_another_method_is_one_click_away(cast, browser):
    pk = cast.engineer.analyse(cast.engineer.upload(signals())["inspections"], method="ahat", threshold=15)[
        "id"
    ]
    address = f"/p/alpha/analyses/{pk}/repeat/?use=size_transform%3Anone%2Csignal_transform%3Asqrt"
    assert address in text_of(browser.get(f"/p/alpha/analyses/{pk}/"))
    send(browser, address)
    assert (finished().parameters["signal_transform"], finished().parameters["threshold"]) == ("sqrt", 15)
    send(browser, f"/p/alpha/analyses/{pk}/repeat/?method=hitmiss")
    assert (finished().method, finished().parameters["threshold"]) == ("hitmiss", 15)


def test_only_those_who_may_run_analyses_can_pick_readings(cast, browser):
    pk = cast.engineer.analyse(cast.engineer.upload(signals())["inspections"], method="ahat", threshold=15)[
        "id"
    ]
    pages = (text_of(client.get(f"/p/alpha/analyses/{pk}/")) for client in (browser, cast.browser("viewer")))
    assert ["exclude.js" in page for page in pages] == [True, False]


def test_the_threshold_found_for_a_required_size_can_become_the_procedures(cast, browser):
    procedure = cast.engineer.procedure()
    inspections = cast.engineer.upload(signals(noise=normal(60, 4, 0.8)), procedure=procedure)["inspections"]
    found = cast.engineer.analyse(inspections, method="ahat", target_size=2)
    address = f"/p/alpha/procedures/{procedure}/threshold/?analysis={found['id']}"
    assert address in text_of(browser.get(f"/p/alpha/analyses/{found['id']}/"))
    assert "outside the range" in text_of(
        send(browser, address, value=found["results"]["threshold_for_target"] + 1)
    )
    send(browser, address)
    assert cast.engineer.analyse(inspections, method="ahat")["results"]["verdict"] == "pass"


def test_a_plan_asks_only_what_its_kind_of_study_needs_and_becomes_a_specimen_set(browser):
    page = browser.get(f"{NEW}?method=plan&model=point-estimate")
    assert ("true_pod" in fields_of(page), "a50" in fields_of(page)) == (True, False)
    mistake = send(browser, page, target_size="2", size_unit="mm")
    assert ("needs true_pod" in text_of(mistake), fields_of(mistake)["target_size"]) == (True, "2")
    send(browser, mistake, true_pod="0.999")
    made = send(browser, f"/p/alpha/analyses/{finished().pk}/specimen-set/", name="Order 1")
    assert "Created Order 1" in text_of(made)


def test_one_click_takes_an_lspod_result_to_its_sampling_risk(cast, browser):
    found = cast.engineer.analyse(cast.engineer.upload()["inspections"])
    address = f"/p/alpha/analyses/{found['id']}/"
    assert 'value="sampling"' in text_of(browser.get(address))
    assert 'value="sampling"' not in text_of(cast.browser("viewer").get(address))
    browser.post(f"{address}follow-up/", {"method": "sampling"})
    assert Analysis.objects.first().parameters["mean"] == found["results"]["flaw_mean"]
    assert "cannot start" in text_of(
        browser.post(f"{address}follow-up/", {"method": "coverage"}, follow=True)
    )


def test_the_form_and_the_api_take_no_transform_of_decibels(cast):
    inspections = cast.engineer.upload(signals().replace("(V)", "(dB)"))["inspections"]
    form = cast.browser("engineer").get(f"/p/alpha/analyses/new/?inspection={inspections[0]}&method=ahat")
    started = cast.engineer.submit(inspections, method="ahat", threshold=20)
    assert fields_of(form)["signal_transform"] == started["parameters"]["signal_transform"] == "none"
