"""The hit/miss curve."""

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.curves import HIT_SIZES, HITS, SIGNALS, SIZES, calls, changed, same_bounds, signals, wide
from tests.support.data import EXAMPLES, hitmiss, message, severities

SEPARATED = calls((HIT_SIZES > 1).astype(int))
PRIOR = {"penalty": "prior", "prior_a50": 1, "prior_a90": 2}
MANY_SIZES = np.geomspace(0.25, 30, 300).round(3)


def evenly_mixed_hits(sizes):
    """Hits of a logit curve with a50 = 1. Steps of the golden ratio stand in for random draws."""
    pods = 1 / (1 + sizes**-5)
    draws = np.arange(len(sizes)) * 0.618034 % 1
    return (draws < pods).astype(int)


@pytest.fixture(scope="module")
def sound():
    return hitmiss(calls(false_calls=1, unflawed=216), target_size=4)


def test_a_sound_study_passes_with_no_warning(sound):
    assert set(severities(sound).values()) == {"info"}
    assert sound.results.verdict == "pass"


def test_the_five_large_sample_bounds_have_their_usual_order(sound):
    bounds = sound.results.bounds
    assert sound.results.a90 < bounds["wald"] < bounds["likelihood"] < bounds["mh1823a"] < bounds["band"]
    assert bounds["wald"] < bounds["wald-curve"] < bounds["band"]


def test_false_calls_have_their_exact_bound(sound):
    interval = stats.binomtest(1, 216, alternative="less").proportion_ci()
    assert sound.results.pof_upper == approx(interval.high)


def test_four_links_are_compared_on_two_scales(sound):
    assert len(sound.results.models) == 8


def test_the_handbooks_bound_is_the_likelihood_bound_at_97_5_percent():
    one_sided = hitmiss(calls(), bound="likelihood", confidence=0.975).results
    assert hitmiss(calls()).results.a90_95 == approx(one_sided.a_pod_upper)


def test_the_spread_of_the_logit_curve_is_that_of_berens_equation_26():
    results = hitmiss(calls()).results
    assert results.a90 == approx(np.exp(results.mu + 1.211 * results.curve_sd), rel=5e-4)


def test_inverse_size_gives_a_rising_curve():
    results = hitmiss(calls(), size_transform="inverse").results
    assert results.slope < 0
    assert stats.logistic.cdf(results.intercept + results.slope / results.a90) == approx(0.9)
    assert results.a50 < results.a90 < results.a90_95


@pytest.mark.parametrize("repeats", ["mh1823a", "components"])
def test_copies_of_an_inspection_change_no_bound(repeats):
    once = hitmiss(calls()).results
    thrice = hitmiss(wide(HIT_SIZES, HITS, HITS, HITS), repeats=repeats).results
    assert thrice.n_flaws == 72
    assert thrice.bounds == same_bounds(once.bounds)


@pytest.mark.parametrize(
    "table",
    [SEPARATED, calls([0, 0, 0, 0, 1, 0, 1, 1, 1, 1], [1, 2, 3, 4, 5, 5, 6, 7, 8, 9])],
    ids=["fully", "with a tie"],
)
def test_separated_data_has_no_curve_and_is_told_what_would_give_one(table):
    result = hitmiss(table)
    assert result.results.a50 is None
    assert result.results.a90 is None
    assert result.results.a90_95 is None
    assert result.results.slope is None
    assert "Firth's penalty or a stated prior" in message(result, "separation")
    assert "no_trend" not in severities(result)


@pytest.mark.parametrize(
    ("parameters", "label"), [({"penalty": "firth"}, "Firth's penalty"), (PRIOR, "a stated prior")]
)
def test_a_penalised_result_is_labelled(parameters, label):
    result = hitmiss(SEPARATED, **parameters)
    assert 1 < result.results.a90 < result.results.a90_95
    assert label in result.report.conclusion
    assert label in result.report.highlights[0].note
    assert severities(result)["penalised"] == "warning"
    assert severities(result)["separation"] == "warning"


@pytest.mark.parametrize(
    "hits",
    [HITS[::-1], np.arange(72) % 2, [1] * 72, [0] * 72, (HIT_SIZES < 1).astype(int)],
    ids=["falling", "flat", "all hits", "all misses", "only the small found"],
)
@pytest.mark.parametrize("parameters", [{}, PRIOR], ids=["plain", "prior"])
def test_no_trend_gives_no_size_and_a_prior_cannot_supply_one(hits, parameters):
    result = hitmiss(calls(hits), **parameters)
    assert result.results.a90 is None
    assert result.results.a90_95 is None
    assert severities(result)["no_trend"] == "blocker"


@pytest.mark.parametrize(
    "parameters",
    [{"estimate_ceiling": True, "pod": 0.99}, {"confidence": 0.9999, "size_min": 0.6, "size_max": 1.8}],
    ids=["a ceiling may be below it", "too few flaws"],
)
def test_there_is_no_bound_where_it_never_reaches_the_pod(parameters):
    result = hitmiss(calls(), **parameters)
    assert result.results.a_pod_upper is None
    assert severities(result)["bound_not_reached"] == "blocker"


def test_misses_among_the_largest_flaws_call_for_a_ceiling():
    spoilt = calls(changed(HITS, i70=0, i66=0))
    plain = hitmiss(spoilt)
    assert "site S71 (size 7.619 mm)" in message(plain, "large_flaw_missed")
    assert "ceiling_needed" in severities(plain)

    capped = hitmiss(spoilt, estimate_ceiling=True)
    assert 0.9 < capped.results.ceiling < 0.97
    assert capped.results.a90_95 is None
    assert "ceiling_needed" not in severities(capped)


def test_a_ceiling_that_makes_the_size_smaller_is_named_with_the_size_without_it():
    table = (EXAMPLES / "simulated-hit-miss.csv").read_bytes()
    plain_bound = hitmiss(table).report.highlights[0].value
    result = hitmiss(table, ceiling=0.95)
    assert "using a POD ceiling of 95%" in result.report.conclusion
    assert plain_bound in message(result, "floor_or_ceiling")
    assert severities(result)["floor_or_ceiling"] == "warning"


def test_a_pod_that_levels_off_below_the_requirement_blocks_a_pass():
    hits = evenly_mixed_hits(MANY_SIZES)
    hits[::6] = 0
    result = hitmiss(calls(hits, MANY_SIZES), target_size=1000)
    assert severities(result)["ceiling_needed"] == "blocker"
    assert result.results.verdict == "inconclusive"


def test_hits_on_the_smallest_flaws_call_for_a_floor_which_lowers_the_pod():
    sizes = MANY_SIZES / 5
    hits = evenly_mixed_hits(sizes)
    # One site in five is called whatever it holds.
    hits[::5] = 1
    table = calls(hits, sizes, false_calls=20, unflawed=100)

    plain = hitmiss(table)
    assert severities(plain)["floor_needed"] == "warning"
    assert severities(plain)["high_false_calls"] == "blocker"

    floored = hitmiss(table, estimate_floor=True)
    assert floored.results.floor == approx(0.2, abs=0.02)
    assert floored.results.a50 == approx(1, abs=0.15)
    assert plain.results.a50 < 0.8 * floored.results.a50
    assert severities(floored)["high_false_calls"] == "warning"
    assert "floor_needed" not in severities(floored)


WEAK_STUDIES = {
    "few_flaws": calls(HITS[:59], HIT_SIZES[:59]),
    "few_unflawed": calls(unflawed=215),
    "high_false_calls": calls(false_calls=11, unflawed=216),
    "few_outcomes": calls(HITS[29:], HIT_SIZES[29:]),
}


@pytest.mark.parametrize("code", WEAK_STUDIES)
def test_a_weak_study_has_its_warning(code):
    assert severities(hitmiss(WEAK_STUDIES[code]))[code] == "warning"


def test_only_signals_above_the_threshold_become_hits():
    threshold = SIGNALS[20]
    from_calls = hitmiss(calls((threshold < SIGNALS).astype(int), SIZES)).results
    assert hitmiss(signals(), threshold=threshold).results.a90_95 == approx(from_calls.a90_95)


def test_signals_need_a_threshold():
    with pytest.raises(InputError, match="Option: threshold"):
        hitmiss(signals())


def test_the_figure_shows_every_reading_and_binned_shares_with_exact_intervals():
    result = hitmiss(calls())
    series = {each.name: each for each in result.report.figure.series}
    assert len(series["Hits"].keys) == sum(HITS)
    assert len(series["Misses"].keys) == 72 - sum(HITS)

    bins = result.results.bins
    assert sum(group.readings for group in bins) == 72
    shares = series["Share found"]
    for group, low, high in zip(bins, shares.low, shares.high, strict=True):
        exact = stats.binomtest(group.hits, group.readings).proportion_ci(0.9)
        assert low == approx(exact.low)
        assert high == approx(exact.high)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"floor": 0.1, "estimate_floor": True}, "State the floor"),
        ({"ceiling": 0.99, "estimate_ceiling": True}, "State the ceiling"),
        ({"penalty": "firth", "ceiling": 0.99}, "cannot be combined"),
        ({"penalty": "prior", "prior_a50": 2, "prior_a90": 1}, "a larger a90"),
        ({"prior_a50": 2}, "A prior was given"),
        ({"ceiling": 0.85}, "under this ceiling"),
        ({"estimate_ceiling": True, "bound": "wald"}, "profile likelihood"),
    ],
)
def test_options_that_do_not_agree_are_refused(parameters, words):
    with pytest.raises(ParameterError, match=words):
        hitmiss(calls(), **parameters)
