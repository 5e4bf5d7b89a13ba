"""What the site is offered from either curve."""

from podlib.methods import method_named
from podlib.methods.method import ignore_progress
from podlib.methods.offers import ExcludedReading
from tests.support.curves import calls, signals
from tests.support.data import hitmiss, read


def follow_ups(name, text, **chosen):
    """The curve's results, and its follow-ups by their method."""
    method = method_named(name)
    table = read(text)
    parameters = method.resolve(chosen | {"replicates": 199}, table)
    results = method.run(table, parameters, ignore_progress).results
    return results, {each.method: each for each in method.offers.follow_ups(results, parameters)}


def test_a_plan_starts_from_the_curve_and_its_link():
    results, offered = follow_ups("hitmiss", calls(), link="probit")
    plan = method_named("plan").parameters.model_validate(offered["plan"].parameters)
    assert plan.model == "hitmiss"
    assert plan.link == "probit"
    assert plan.a50 == results.a50
    assert plan.a90 == results.a90


def test_the_coverage_is_simulated_at_the_threshold_that_was_found():
    results, offered = follow_ups("ahat", signals(), target_size=2)
    coverage = offered["coverage"]
    assert coverage.with_data
    assert coverage.parameters["threshold"] == results.threshold_for_target
    assert "replicates" not in coverage.parameters


def test_the_coverage_can_be_simulated_from_a_curve_with_the_robust_bound():
    _, offered = follow_ups("ahat", signals(), threshold=15, bound="robust")
    assert "bound" not in offered["coverage"].parameters


def test_a_penalised_curve_starts_no_simulation():
    _, offered = follow_ups("hitmiss", calls(), penalty="firth")
    assert offered == {}


def test_each_excluded_reading_is_listed_with_its_reason():
    results = hitmiss(calls(), exclude={"S3": "Mis-sized"}).results
    listed = method_named("hitmiss").offers.excluded_readings(results)
    assert list(listed) == [ExcludedReading("S3", "Mis-sized")]
