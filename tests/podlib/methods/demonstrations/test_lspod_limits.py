"""The limits of one inspector's LS-POD demonstration, and the thresholds that pass."""

import json
import math
import random

import pytest
from pytest import approx

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.data import DATA, FLAWS, GUIDEBOOK_2, NOISE, csv_of, lspod, severities, study
from tests.support.demonstrations import GUIDEBOOK_EXAMPLE, GUIDEBOOK_POD_LIMIT, GUIDEBOOK_POF_LIMIT, limits

NAMED_NOISE = [(f"N{number}", 0, signal) for number, signal in enumerate(NOISE)]


def test_guidebook_data_set_1_gives_its_printed_values():
    results = lspod(GUIDEBOOK_EXAMPLE).results
    assert round(results.flaw_mean, 1) == 534.7
    assert round(results.flaw_sd, 1) == 118.6
    assert round(results.pof_limit) == 255
    assert round(results.pod_limit) == 265
    assert round(results.flaw_size, 1) == 17.1
    assert results.verdict == "pass"


def test_guidebook_data_set_2_gives_what_its_tables_imply():
    results = lspod(GUIDEBOOK_2.read_bytes(), noise_transform="log").results
    # It prints 20.39 and 71.1; docs/lspod.md shows why its own tables give these.
    assert results.pof_limit == approx(20.7471, rel=1e-5)
    assert results.pod_limit == approx(71.2484, rel=1e-5)


@pytest.mark.parametrize("case", json.loads((DATA / "r_studies.json").read_text()))
def test_limits_and_bounds_agree_with_r(case):
    values = lspod(study(case["flaws"], case["noise"]), **case["parameters"]).values
    for key, expected in case["expected"].items():
        assert values[key] == approx(expected, rel=1e-6), key


@pytest.mark.parametrize(
    ("threshold", "verdict"), [(255, "fail"), (255.2, "pass"), (264.8, "pass"), (265, "fail")]
)
def test_a_threshold_passes_only_between_the_limits(threshold, verdict):
    results = lspod(GUIDEBOOK_EXAMPLE, threshold=threshold).results
    assert results.verdict == verdict
    assert results.pof_margin == approx(threshold - GUIDEBOOK_POF_LIMIT, abs=1e-4)
    assert results.pod_margin == approx(GUIDEBOOK_POD_LIMIT - threshold, abs=1e-4)


def test_the_limits_themselves_pass_and_have_exactly_the_required_bounds():
    found = lspod(GUIDEBOOK_EXAMPLE).results

    at_pof_limit = lspod(GUIDEBOOK_EXAMPLE, threshold=found.pof_limit).results
    assert at_pof_limit.verdict == "pass"
    assert at_pof_limit.pof_upper == approx(0.01)

    at_pod_limit = lspod(GUIDEBOOK_EXAMPLE, threshold=found.pod_limit).results
    assert at_pod_limit.verdict == "pass"
    assert at_pod_limit.pod_lower == approx(0.9)


def test_the_three_choices_are_the_limits_and_their_midpoint():
    choices = lspod(GUIDEBOOK_EXAMPLE).results.choices
    assert choices.fewest_misses == approx(GUIDEBOOK_POF_LIMIT)
    assert choices.midpoint == approx(260.0311)
    assert choices.fewest_false_calls == approx(GUIDEBOOK_POD_LIMIT)


def test_overlapping_limits_fail_and_offer_no_threshold():
    results = lspod(GUIDEBOOK_EXAMPLE, pof=0.001).results
    assert results.verdict == "fail"
    assert results.choices is None


def test_other_thresholds_are_evaluated_as_if_each_were_the_threshold():
    evaluated = lspod(GUIDEBOOK_EXAMPLE, evaluate_at=[200, 300]).values["evaluated"]
    alone = lspod(GUIDEBOOK_EXAMPLE, threshold=300).values
    assert evaluated[1] == {key: alone[key] for key in ("threshold", "pod", "pod_lower", "pof", "pof_upper")}


def test_a_threshold_below_zero_catches_every_lognormal_signal():
    results = lspod(study(), flaw_transform="log", noise_transform="log", threshold=-1).results
    assert results.pod == 1
    assert results.pof == 1
    assert results.verdict == "fail"


@pytest.mark.parametrize("transform", ["none", "log"])
@pytest.mark.parametrize("factor", [1e-9, 1e6])
def test_the_signals_unit_and_the_order_of_rows_change_nothing(transform, factor):
    rows = [(1, signal * factor) for signal in FLAWS]
    rows += [(0, signal * factor) for signal in NOISE]
    random.Random(1).shuffle(rows)
    transforms = {"flaw_transform": transform, "noise_transform": transform}

    scaled = lspod(csv_of("size (mm),signal", rows), **transforms)
    plain = lspod(study(), **transforms)

    assert [limit / factor for limit in limits(scaled)] == approx(limits(plain))
    assert severities(scaled) == severities(plain)


def test_flaws_are_picked_by_size_with_both_ends_included():
    with_other_sizes = GUIDEBOOK_EXAMPLE + b"6,192\n15.9,20\n18.1,5000\n40,1100\n"
    picked = lspod(with_other_sizes, size_min=16, size_max=18)
    assert limits(picked) == limits(lspod(GUIDEBOOK_EXAMPLE))


def test_reading_every_flaw_twice_alike_changes_nothing():
    flaws = [(f"F{number}", 1, signal) for number, signal in enumerate(FLAWS)]
    result = lspod(csv_of("site,size,signal", flaws + flaws + NAMED_NOISE))
    assert limits(result) == approx(limits(lspod(study())))
    assert result.results.n_flaws == 12
    assert severities(result)["repeat_readings"] == "warning"


def test_scatter_between_repeats_is_not_averaged_away():
    pairs = []
    for number, signal in enumerate(FLAWS):
        pairs += [(f"F{number}", 1, signal - 5), (f"F{number}", 1, signal + 5)]

    with_repeats = lspod(csv_of("site,size,signal", pairs + NAMED_NOISE)).results
    without = lspod(study()).results

    # The variance within a pair is 50, and averaging two readings removes half of it.
    assert with_repeats.flaw_sd == approx(math.sqrt(without.flaw_sd**2 + 25))


@pytest.mark.parametrize(
    ("text", "parameters", "words"),
    [
        (study(FLAWS[:1]), {}, "1 flaw; LS-POD needs at least 2"),
        (study(noise=[]), {}, "0 unflawed sites"),
        (study(), {"size_min": 5}, "other flaws run from 1 to 1"),
        ("size,hit\n1,1\n1,0\n0,0\n0,0\n", {}, "needs measured signals"),
        (
            study(noise=[*NOISE, -1, 0]),
            {"noise_transform": "log"},
            r'(?s)Row 54, column "signal", value "-1".*Row 55',
        ),
    ],
    ids=["one flaw", "no noise", "empty size range", "hits and misses", "no logarithm"],
)
def test_data_that_cannot_be_analysed_is_refused_with_the_cause(text, parameters, words):
    with pytest.raises(InputError, match=words):
        lspod(text, **parameters)


@pytest.mark.parametrize(
    ("parameters", "name"),
    [
        ({"pod": 90}, "pod"),
        ({"threshold": float("nan")}, "threshold"),
        ({"threshold": True}, "threshold"),
        ({"target_size": 0}, "target_size"),
        ({"treshold": 5}, "treshold"),
        ({"size_min": 2, "size_max": 1}, "size_min"),
    ],
)
def test_bad_parameters_are_named(parameters, name):
    with pytest.raises(ParameterError) as refusal:
        lspod(study(), **parameters)
    assert list(refusal.value.messages) == [name]
