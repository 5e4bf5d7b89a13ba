import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.stats.families import NORMAL
from podlib.stats.hitmiss import Calls, fit_calls
from podlib.stats.repeats import flaw_correlation
from tests.support.curves import HIT_SIZES, HITS, SIGNALS, SIZES, calls, changed, same_bounds, signals, wide
from tests.support.data import EXAMPLES, hitmiss, message, severities

SEPARATED = calls((HIT_SIZES > 1).astype(int))
MANY_SIZES = np.geomspace(0.25, 30, 300).round(3)
MANY_HITS = (np.arange(300) * 0.618034 % 1 < 1 / (1 + MANY_SIZES**-5)).astype(int)


def test_a_sound_study_passes_with_no_warning_and_has_all_five_bounds():
    result = hitmiss(calls(false_calls=1, unflawed=216), target_size=4)
    assert (set(severities(result).values()), result.values["verdict"]) == ({"info"}, "pass")
    bounds = result.values["bounds"]
    assert result.values["a90"] < bounds["wald"] < bounds["likelihood"] < bounds["mh1823a"] < bounds["band"]
    assert bounds["wald"] < bounds["wald-curve"] < bounds["band"]
    assert result.values["pof_upper"] == approx(
        stats.binomtest(1, 216, alternative="less").proportion_ci().high
    )
    assert len(result.values["models"]) == 8


def test_the_handbooks_bound_is_the_likelihood_bound_at_97_5_percent():
    assert hitmiss(calls()).values["a90_95"] == approx(
        hitmiss(calls(), bound="likelihood", confidence=0.975).values["a_pod_upper"]
    )


def test_the_spread_of_the_logit_curve_is_that_of_berens_equation_26():
    values = hitmiss(calls()).values
    assert values["a90"] == approx(np.exp(values["mu"] + 1.211 * values["curve_sd"]), rel=5e-4)


def test_inverse_size_gives_a_rising_curve():
    values = hitmiss(calls(), size_transform="inverse").values
    assert values["slope"] < 0
    assert stats.logistic.cdf(values["intercept"] + values["slope"] / values["a90"]) == approx(0.9)
    assert values["a50"] < values["a90"] < values["a90_95"]


@pytest.mark.parametrize("repeats", ["mh1823a", "components"])
def test_copies_of_an_inspection_change_no_bound(repeats):
    thrice = hitmiss(wide(HIT_SIZES, HITS, HITS, HITS), repeats=repeats).values
    assert (thrice["n_flaws"], thrice["bounds"]) == (72, same_bounds(hitmiss(calls()).values["bounds"]))


@pytest.mark.parametrize("between", [0, 2.5])
def test_the_components_bound_holds_whether_or_not_flaws_differ(between):
    random, x = np.random.default_rng(1), np.repeat(np.linspace(-5, 5, 60), 3)
    flaw, total = np.repeat(np.arange(60), 3), 2.6
    held, divisors = 0, []
    for _ in range(250):
        # The sum is normal, so the curve of single readings is a probit one with a known a90.
        hit = (
            x + random.normal(0, between, 60)[flaw] + random.normal(0, np.sqrt(total**2 - between**2), 180)
            > 0
        )
        plain = fit_calls(Calls(x, hit, 60), NORMAL)
        divisors.append(1 + 2 * flaw_correlation(flaw, hit, plain.pod(x)))
        held += (
            fit_calls(Calls(x, hit, 60, divisors[-1]), NORMAL).bound("mh1823a", 0.9, 0.95) >= 1.2816 * total
        )
    assert held / 250 > 0.93
    assert (np.mean(divisors) < 1.6) == (between == 0)


@pytest.mark.parametrize(
    "table",
    [SEPARATED, calls([0, 0, 0, 0, 1, 0, 1, 1, 1, 1], [1, 2, 3, 4, 5, 5, 6, 7, 8, 9])],
    ids=["fully", "with a tie"],
)
def test_separated_data_has_no_curve_and_is_told_what_would_give_one(table):
    result = hitmiss(table)
    assert [result.values[key] for key in ("a50", "a90", "a90_95", "slope")] == [None] * 4
    assert "Firth's penalty or a stated prior" in message(result, "separation")
    assert "no_trend" not in severities(result)


@pytest.mark.parametrize(
    ("parameters", "label"),
    [
        ({"penalty": "firth"}, "Firth's penalty"),
        ({"penalty": "prior", "prior_a50": 1, "prior_a90": 2}, "a stated prior"),
    ],
)
def test_a_penalised_result_is_labelled(parameters, label):
    result = hitmiss(SEPARATED, **parameters)
    assert 1 < result.values["a90"] < result.values["a90_95"]
    assert label in result.report.conclusion
    assert label in result.report.highlights[0].note
    assert (severities(result)["penalised"], severities(result)["separation"]) == ("warning", "warning")


@pytest.mark.parametrize(
    "hits", [HITS[::-1], np.arange(72) % 2, [1] * 72, [0] * 72, (HIT_SIZES < 1).astype(int)], ids=range(5)
)
@pytest.mark.parametrize(
    "parameters", [{}, {"penalty": "prior", "prior_a50": 1, "prior_a90": 2}], ids=["plain", "prior"]
)
def test_no_trend_gives_no_size_and_a_prior_cannot_supply_one(hits, parameters):
    result = hitmiss(calls(hits), **parameters)
    assert (result.values["a90"], result.values["a90_95"], severities(result)["no_trend"]) == (
        None,
        None,
        "blocker",
    )


def test_a_bound_that_never_reaches_the_pod_is_null():
    for parameters in (
        {"estimate_ceiling": True, "pod": 0.99},
        {"confidence": 0.9999, "size_min": 0.6, "size_max": 1.8},
    ):
        result = hitmiss(calls(), **parameters)
        assert (result.values["a_pod_upper"], severities(result)["bound_not_reached"]) == (None, "blocker")


def test_misses_among_the_largest_flaws_call_for_a_ceiling():
    spoilt = calls(changed(HITS, i70=0, i66=0))
    result = hitmiss(spoilt)
    assert "site S71 (size 7.619 mm)" in message(result, "large_flaw_missed")
    assert "ceiling_needed" in severities(result)
    capped = hitmiss(spoilt, estimate_ceiling=True)
    assert 0.9 < capped.values["ceiling"] < 0.97
    assert (capped.values["a90_95"], "ceiling_needed" in severities(capped)) == (None, False)


def test_a_ceiling_that_makes_the_size_smaller_is_named_with_the_size_without_it():
    table = (EXAMPLES / "simulated-hit-miss.csv").read_bytes()
    result = hitmiss(table, ceiling=0.95)
    assert "using a POD ceiling of 95%" in result.report.conclusion
    assert hitmiss(table).report.highlights[0].value in message(result, "floor_or_ceiling")
    assert severities(result)["floor_or_ceiling"] == "warning"


def test_a_pod_that_levels_off_below_the_requirement_blocks_a_pass():
    result = hitmiss(calls(MANY_HITS * (np.arange(300) % 6 > 0), MANY_SIZES), target_size=1000)
    assert (severities(result)["ceiling_needed"], result.values["verdict"]) == ("blocker", "inconclusive")


def test_hits_on_the_smallest_flaws_call_for_a_floor_which_lowers_the_pod():
    sizes = MANY_SIZES / 5
    table = calls(
        (np.arange(300) * 0.618034 % 1 < 1 / (1 + sizes**-5)) * 1 | (np.arange(300) % 5 == 0), sizes, 20, 100
    )
    plain, floored = hitmiss(table), hitmiss(table, estimate_floor=True)
    assert (severities(plain)["floor_needed"], severities(plain)["high_false_calls"]) == (
        "warning",
        "blocker",
    )
    assert (floored.values["floor"], floored.values["a50"]) == (approx(0.2, abs=0.02), approx(1, abs=0.15))
    assert plain.values["a50"] < 0.8 * floored.values["a50"]
    assert (severities(floored)["high_false_calls"], "floor_needed" in severities(floored)) == (
        "warning",
        False,
    )


@pytest.mark.parametrize(
    ("table", "code"),
    [
        (calls(HITS[:59], HIT_SIZES[:59]), "few_flaws"),
        (calls(unflawed=215), "few_unflawed"),
        (calls(false_calls=11, unflawed=216), "high_false_calls"),
        (calls(HITS[29:], HIT_SIZES[29:]), "few_outcomes"),
    ],
    ids=lambda value: value[:16],
)
def test_warnings(table, code):
    assert severities(hitmiss(table))[code] == "warning"


def test_signals_become_hits_above_a_threshold_and_need_one():
    found = hitmiss(signals(), threshold=SIGNALS[20]).values
    assert found["a90_95"] == approx(
        hitmiss(calls((SIGNALS[20] < SIGNALS).astype(int), SIZES)).values["a90_95"]
    )
    with pytest.raises(InputError, match="Option: threshold"):
        hitmiss(signals())


def test_the_figure_shows_every_reading_and_binned_shares_with_exact_intervals():
    result = hitmiss(calls())
    series = {each.name: each for each in result.report.figure.series}
    assert (len(series["Hits"].keys), len(series["Misses"].keys)) == (sum(HITS), 72 - sum(HITS))
    assert sum(each["readings"] for each in result.values["bins"]) == 72
    for each, low, high in zip(
        result.values["bins"], series["Share found"].low, series["Share found"].high, strict=True
    ):
        assert (low, high) == approx(stats.binomtest(each["hits"], each["readings"]).proportion_ci(0.9))


@pytest.mark.parametrize(
    "parameters",
    [
        {"floor": 0.1, "estimate_floor": True},
        {"penalty": "firth", "ceiling": 0.99},
        {"penalty": "prior", "prior_a50": 2, "prior_a90": 1},
        {"prior_a50": 2},
        {"ceiling": 0.85},
        {"estimate_ceiling": True, "bound": "wald"},
    ],
)
def test_options_that_do_not_agree_are_refused(parameters):
    with pytest.raises(ParameterError):
        hitmiss(calls(), **parameters)
