"""What an LS-POD result offers the site: thresholds, a noise baseline and simulations."""

import math

import pytest
from pytest import approx

from podlib.methods.demonstrations.lspod import METHOD
from podlib.methods.method import ignore_progress
from tests.support.data import NOISE, read, study
from tests.support.demonstrations import GUIDEBOOK_EXAMPLE, GUIDEBOOK_POD_LIMIT, GUIDEBOOK_POF_LIMIT


def analysed(text, **chosen):
    table = read(text)
    parameters = METHOD.resolve(chosen, table)
    return METHOD.run(table, parameters, ignore_progress).results, parameters


def follow_ups(text, **chosen):
    offered = METHOD.offers.follow_ups(*analysed(text, **chosen))
    return {each.method: each.parameters for each in offered}


def test_the_thresholds_offered_run_from_limit_to_limit():
    results, _ = analysed(GUIDEBOOK_EXAMPLE)
    offered = METHOD.offers.thresholds(results)
    assert offered.lowest == approx(GUIDEBOOK_POF_LIMIT)
    assert offered.highest == approx(GUIDEBOOK_POD_LIMIT)
    assert offered.flaw_size == approx(17.1, abs=0.05)
    assert offered.size_unit == "mil"


def test_overlapping_limits_offer_no_thresholds():
    results, _ = analysed(GUIDEBOOK_EXAMPLE, pof=0.001)
    assert METHOD.offers.thresholds(results) is None


def test_the_noise_baseline_is_the_guidebooks_pof_limit():
    limit = METHOD.offers.noise_baseline(*analysed(GUIDEBOOK_EXAMPLE)).limit
    assert limit.pof_limit == approx(GUIDEBOOK_POF_LIMIT)
    assert limit.mean == approx(156.8, abs=0.1)
    assert limit.unflawed_sites == 40


def test_censored_noise_gives_a_baseline_with_no_limit():
    baseline = METHOD.offers.noise_baseline(*analysed(study(noise=[*NOISE, "<10"])))
    assert baseline.limit is None


def test_a_plan_on_logarithms_takes_the_logarithm_of_the_threshold():
    offered = follow_ups(study(), flaw_transform="log", noise_transform="log", threshold=50)
    assert offered["plan"]["threshold"] == approx(math.log(50))


@pytest.mark.parametrize("threshold", [0, -1])
def test_no_plan_on_logarithms_is_offered_for_a_threshold_that_has_none(threshold):
    offered = follow_ups(study(), flaw_transform="log", noise_transform="log", threshold=threshold)
    assert "plan" not in offered
