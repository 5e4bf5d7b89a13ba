"""How many inspectors a study of their population needs."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.methods import method_named
from podlib.methods.method import ignore_progress
from podlib.methods.planning.plan.inspectors import ExpectedPopulation
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.reading.parameters import ParameterError
from podlib.stats.population_design import TruePopulation
from podlib.stats.population_power import PlannedStudy
from tests.support.data import EXAMPLES, analyse, message, read, severities

EXPECTED = {"model": "ahat", "a50": 0.7, "a90": 1, "target_size": 1.5, "inspector_sd": 0.15}
Z90 = stats.norm.ppf(0.9)


def chance(inspectors, flaws, **changes):
    return ExpectedPopulation(PlanParameters(**(EXPECTED | changes))).chance(inspectors, flaws)


def chance_that_a_tolerance_limit_is_within(x, count, df):
    """For a standard normal sample whose mean is that of `count` values, by the non-central t."""
    factor = stats.nct.ppf(0.95, df, Z90 * math.sqrt(count))
    return stats.nct.sf(factor, df, x * math.sqrt(count))


@pytest.fixture(scope="module")
def planned():
    return analyse("plan", **EXPECTED)


@pytest.mark.parametrize(("inspectors", "x"), [(4, 5.0), (10, 2.5), (10, 3.2)])
def test_where_only_inspectors_differ_the_chance_is_that_of_a_tolerance_limit(inspectors, x):
    truth = TruePopulation(mu=0, flaw_sd=0.001, inspector_sd=1, repeat_sd=0.001)
    study = PlannedStudy(truth, np.linspace(-2, 6, 40), inspectors, are_calls=False)
    exact = chance_that_a_tolerance_limit_is_within(x, inspectors, inspectors - 1)
    assert study.chance_within(x) == approx(exact, abs=0.01)


def test_where_only_flaws_differ_the_chance_is_that_of_a_tolerance_limit_too():
    truth = TruePopulation(mu=0, flaw_sd=1, inspector_sd=0, repeat_sd=0.001)
    study = PlannedStudy(truth, np.linspace(0.2, 4.2, 20), inspectors=5, are_calls=False)
    assert study.chance_within(2.2) == approx(chance_that_a_tolerance_limit_is_within(2.2, 20, 18), abs=0.01)


def test_the_inspectors_needed_are_the_fewest_that_give_the_chance(planned):
    results = planned.results
    assert chance(results.inspectors_needed - 1, results.flaws) < 0.9 <= results.chance


def test_the_populations_a90_adds_the_scatter_between_inspectors(planned):
    within = math.log(1 / 0.7) / Z90
    assert planned.results.population_size == approx(0.7 * math.exp(Z90 * math.hypot(within, 0.15)))


def test_with_fewer_than_ten_it_says_that_ten_are_advised(planned):
    assert planned.results.inspectors < 10
    assert message(planned, "few_inspectors").startswith("10 inspectors are advised")


def test_hits_and_misses_have_a_lower_chance_than_signals():
    assert chance(8, 60, model="hitmiss") < chance(8, 60)


def test_inspectors_who_differ_more_lower_the_chance():
    assert chance(8, 60, inspector_sd=0.25) < chance(8, 60) - 0.1


def test_no_number_will_do_where_only_the_typical_inspector_meets_the_size():
    result = analyse("plan", **EXPECTED | {"target_size": 1.02})
    assert result.results.inspectors_needed is None
    assert result.report.conclusion.startswith("No number of inspectors will do")


def test_too_few_flaws_cannot_be_made_up_for_by_inspectors():
    result = analyse("plan", **EXPECTED | {"model": "hitmiss", "flaws": 12, "inspectors": 5})
    assert result.report.conclusion.startswith("Even 50 inspectors on 12 flaws do not give")
    assert severities(result)["chance_not_reached"] == "warning"


def test_a_population_offers_a_plan_whose_population_has_its_a90():
    table = read((EXAMPLES / "simulated-ten-inspectors.csv").read_bytes())
    method = method_named("population")
    parameters = method.resolve({"threshold": 16}, table)
    results = method.run(table, parameters, ignore_progress).results
    (offer,) = method.offers.follow_ups(results, parameters)
    expected = ExpectedPopulation(PlanParameters(**offer.parameters))
    assert expected.size_at(0.9) == approx(results.a90)
    assert expected.truth.inspector_sd**2 / expected.truth.sd**2 == approx(results.scatter.inspectors.share)


def test_a_plan_without_the_scatter_has_no_result_on_inspectors():
    values = analyse("plan", model="point-estimate", true_pod=0.98).values
    assert not [key for key in values if "inspectors" in key]


@pytest.mark.parametrize(
    ("change", "option"),
    [
        ({"inspector_sd": None, "inspectors": 5}, "inspectors"),
        ({"inspectors": 2}, "inspectors"),
        ({"inspector_sd": 15}, "inspector_sd"),
        ({"floor_size": 0.5}, "floor_size"),
        ({"bound": "wald"}, "bound"),
    ],
)
def test_options_that_do_not_suit_it_are_refused(change, option):
    with pytest.raises(ParameterError) as error:
        analyse("plan", **EXPECTED | change)
    assert list(error.value.messages) == [option]
