"""The population of inspectors: its sizes, against lme4, the single curves and identities."""

import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy import special, stats

from podlib.methods.curves.population import METHOD
from podlib.reading import InputError
from tests.support.data import DATA, ahat, analyse, csv_of, hitmiss, message, read, severities
from tests.support.populations import HEADER, THRESHOLD, call_rows, of_calls, of_signals, signal_rows

R = json.loads((DATA / "r_population.json").read_text())
WITH_FACILITY = "site,size (mm),inspector,facility,signal"
SIX_OFFSETS = (0.25, 0.3, 0.35, -0.35, -0.3, -0.25)


def own(rows, name):
    return [row for row in rows if row[2] == name]


def at_facilities(rows, plant=("I1", "I2", "I3")):
    return [(*row[:3], "Plant" if row[2] in plant else "Depot", row[3]) for row in rows]


def refusal(text, **chosen):
    table = read(text)
    with pytest.raises(InputError) as refused:
        METHOD.check(table, METHOD.resolve({"threshold": THRESHOLD, **chosen}, table))
    return str(refused.value)


@pytest.fixture(scope="module")
def usual():
    return of_signals()


class TestSignalsAgainstLmer:
    """lme4 gives the highest point of the likelihood, and podweb the medians, so the two are only close."""

    expected = R["signals"]

    @pytest.fixture(scope="class")
    @classmethod
    def results(cls):
        return analyse("population", (DATA / "r_population_signals.csv").read_text(), threshold=15).results

    def test_the_line(self, results):
        assert (results.intercept, results.slope) == approx(
            (self.expected["intercept"], self.expected["slope"]), rel=1e-3
        )

    def test_the_scatter_of_flaws_pairs_and_repeats(self, results):
        found = [
            source.sd for source in (results.scatter.flaws, results.scatter.pairs, results.scatter.repeats)
        ]
        assert found == approx([self.expected[f"{name}_sd"] for name in ("flaw", "pair", "repeat")], rel=0.03)

    def test_the_scatter_of_inspectors(self, results):
        found = (results.scatter.inspectors.sd, results.slope_sd)
        assert found == approx((self.expected["offset_sd"], self.expected["slope_sd"]), rel=0.1)

    def test_lmers_pod_at_a90_is_nine_in_ten(self, results):
        fit = self.expected
        x = math.log(results.a90)
        variance = sum(fit[f"{name}_sd"] ** 2 for name in ("flaw", "pair", "repeat", "offset"))
        variance += (fit["slope_sd"] * x) ** 2 + 2 * fit["correlation"] * fit["offset_sd"] * fit[
            "slope_sd"
        ] * x
        pod = special.ndtr((fit["intercept"] + fit["slope"] * x - math.log(15)) / math.sqrt(variance))
        assert pod == approx(0.9, abs=0.015)


@pytest.mark.parametrize("link", ["logit", "probit"])
def test_the_fit_of_calls_is_close_to_glmers(link):
    results = analyse("population", (DATA / "r_population_calls.csv").read_text(), link=link).results
    expected = R[link]
    assert (results.a50, results.a90) == approx((expected["a50"], expected["a90"]), rel=0.04)
    sds = (results.scatter.flaws.sd, results.scatter.inspectors.sd)
    assert sds == approx((expected["flaw_sd"], expected["inspector_sd"]), rel=0.15)


class TestOwnBounds:
    def test_that_of_signals_is_ahats(self, usual):
        alone = ahat(csv_of(HEADER, own(signal_rows(), "I2")), threshold=THRESHOLD)
        assert usual.results.inspectors["I2"].a90_95 == alone.results.a90_95

    def test_that_of_calls_is_hitmisss(self):
        alone = hitmiss(csv_of("site,size (mm),inspector,hit", own(call_rows(), "I1")), link="probit")
        assert of_calls(call_rows(), link="probit").results.inspectors["I1"].a90_95 == alone.results.a90_95

    def test_the_tolerance_size_is_their_lognormal_tolerance_limit(self):
        results = of_signals(share=0.8, share_confidence=0.9).results
        logs = np.log([each.a90_95 for each in results.inspectors.values()])
        k = stats.nct.ppf(0.9, 3, 2 * stats.norm.ppf(0.8)) / 2
        assert results.tolerance_size == approx(math.exp(logs.mean() + k * logs.std(ddof=1)))


class TestAnInspectorWhoFoundEverything:
    @pytest.fixture(scope="class")
    @classmethod
    def result(cls):
        return of_calls(call_rows(offsets=(-0.1, 0, 0.05, 0.1, -0.05, 0, 0.02, 9)))

    def test_is_listed_with_the_cause(self, result):
        inspector = result.results.inspectors["I8"]
        assert (inspector.a90_95, inspector.no_bound_because) == (None, "found every flaw")

    def test_leaves_no_tolerance_size(self, result):
        assert result.results.tolerance_size is None
        assert "I8 found every flaw" in message(result, "inspector_without_bound")

    def test_still_has_a_line_in_the_figure(self, result):
        assert sum(series.labels[0].startswith("I") for series in result.report.figure.series) == 8


def test_an_inspector_who_found_nothing_keeps_the_population_from_passing():
    result = of_calls(call_rows(offsets=(-0.1, 0, 0.05, 0.1, -9)), target_size=4)
    assert result.results.verdict != "pass"


def test_the_bound_lies_above_the_pooled_one_where_inspectors_differ():
    rows = signal_rows(SIX_OFFSETS)
    pooled = ahat(csv_of(HEADER, rows), threshold=THRESHOLD)
    assert "the method population" in message(pooled, "inspections_offset")
    assert of_signals(rows).results.a90_95 > 1.1 * pooled.results.a90_95


def test_the_order_of_the_readings_changes_nothing(usual):
    results = of_signals(signal_rows()[::-1]).results
    assert results.a90_95 == approx(usual.results.a90_95, rel=1e-7)


def test_rounding_of_another_machine_changes_no_signed_figure():
    """Each size is a few units of the last digit off, which is more than two machines differ by."""
    rows = call_rows()
    nudged = [(site, size * (1 + 1e-14 * math.sin(100 * size)), *rest) for site, size, *rest in rows]
    first, second = (of_calls(each).results for each in (rows, nudged))
    assert (second.a90, second.a90_95, second.new_inspector_a90_95, second.scatter.flaws.sd) == approx(
        (first.a90, first.a90_95, first.new_inspector_a90_95, first.scatter.flaws.sd), rel=1e-7
    )


def test_decibels_give_the_sizes_of_their_amplitudes(usual):
    rows = [(*row[:3], 20 * math.log10(row[3])) for row in signal_rows()]
    results = of_signals(rows, f"{HEADER} (dB)", threshold=20 * math.log10(THRESHOLD)).results
    assert results.a90_95 == approx(usual.results.a90_95, rel=1e-6)


def test_censoring_far_from_the_threshold_changes_little(usual):
    results = of_signals(signal_min=9, signal_max=50).results
    assert results.a90 == approx(usual.results.a90, rel=0.06)


def test_another_pod_leaves_a90_95_as_it_is(usual):
    results = of_signals(pod=0.8, confidence=0.9).results
    assert results.a90_95 == usual.results.a90_95
    assert results.a_pod_upper < results.a90_95


def test_inspectors_who_saw_different_flaws_have_no_share_for_the_flaws():
    rows = [row for number, row in enumerate(signal_rows(flaws=41)) if number % 4 == 0]
    results = of_signals(rows).results
    assert results.scatter.flaws is None
    assert results.a90_95 > results.a90


@pytest.mark.parametrize(
    ("rows", "advice"),
    [
        (signal_rows(SIX_OFFSETS, flaw_sd=0.05), "inspectors"),
        (signal_rows([0] * 6, flaw_sd=0.3), "flaws"),
    ],
)
def test_the_advice_is_to_add_what_scatters_most(rows, advice):
    scatter = of_signals(rows).results.scatter
    assert scatter.helps_most == advice
    assert getattr(scatter, advice).share > 0.7


class TestOwnThresholds:
    """An inspector with twice the gain and twice the threshold makes the same calls."""

    rows = [(*row[:3], row[3] * (2 if row[2] == "I1" else 1)) for row in signal_rows()]

    @pytest.fixture(scope="class")
    @classmethod
    def result(cls):
        return of_signals(cls.rows, own_thresholds={"I1": 2 * THRESHOLD})

    def test_they_undo_a_difference_in_gain(self, result, usual):
        assert result.results.a90_95 == approx(usual.results.a90_95, rel=0.01)

    def test_they_support_no_approval(self, result):
        assert METHOD.evidence.capability(result.results, METHOD.parameters()) is None

    def test_they_may_stand_in_a_column(self, result):
        rows = [(*row, THRESHOLD * (2 if row[2] == "I1" else 1)) for row in self.rows]
        assert of_signals(rows, f"{HEADER},threshold", threshold=None).results.a90_95 == result.results.a90_95


class TestFacilities:
    rows = at_facilities(signal_rows(SIX_OFFSETS))

    @pytest.fixture(scope="class")
    @classmethod
    def depot_alone(cls):
        return of_signals(cls.rows, WITH_FACILITY, facility_weights={"Plant": 0, "Depot": 5})

    def test_their_sizes_differ_by_their_offsets(self, depot_alone):
        facilities = depot_alone.results.facilities
        slope = depot_alone.results.slope
        assert math.log(facilities["Depot"].a90 / facilities["Plant"].a90) == approx(0.6 / slope, abs=0.05)

    def test_all_the_weight_on_one_gives_its_curve(self, depot_alone):
        assert depot_alone.results.weighted.a90_95 == depot_alone.results.facilities["Depot"].a90_95

    def test_without_weights_each_counts_by_its_inspectors(self):
        results = of_signals(at_facilities(signal_rows(), plant=("I1",)), WITH_FACILITY).results
        assert {name: each.weight for name, each in results.facilities.items()} == {
            "Plant": 0.25,
            "Depot": 0.75,
        }

    def test_stated_weights_can_deny_a_pass(self):
        plant = [f"I{number}" for number in range(1, 12)]
        rows = at_facilities(signal_rows([0] * 11 + [-0.6], flaw_sd=0.05), plant)
        result = of_signals(rows, WITH_FACILITY, facility_weights={"Plant": 1, "Depot": 9}, target_size=1.6)
        assert result.results.a90_95 < 1.6 < result.results.supported_size
        assert result.results.verdict == "inconclusive"
        assert {"facilities_differ", "unusual_inspector", "inspector_misses_target"} <= set(
            severities(result)
        )

    def test_too_few_inspectors_leave_them_without_bounds(self):
        result = of_signals(at_facilities(signal_rows([0, 0.1, 0.2]), plant=("I1",)), WITH_FACILITY)
        assert result.results.weighted.a90_95 is None
        assert "facilities_unbounded" in severities(result)


class TestVerdict:
    @pytest.fixture(scope="class")
    @classmethod
    def passed(cls):
        return of_signals(target_size=3)

    def test_a_bound_within_the_required_size_passes(self, passed):
        assert passed.results.verdict == "pass"

    def test_an_inspectors_share_is_what_ahat_supports(self, passed):
        parameters = METHOD.parameters(threshold=THRESHOLD, target_size=3)
        share = METHOD.evidence.share(passed.results, parameters, "I1")
        alone = ahat(csv_of(HEADER, own(signal_rows(), "I1")), threshold=THRESHOLD, replicates=1999).results
        assert METHOD.evidence.capability(share.results, parameters).size == alone.supported_size

    def test_an_inspector_whose_own_result_is_blocked_shows_no_capability(self, passed):
        parameters = METHOD.parameters(threshold=THRESHOLD, target_size=3)
        blocked = passed.results.inspectors["I1"].model_copy(update={"verdict": "inconclusive"})
        results = passed.results.model_copy(update={"inspectors": {"I1": blocked}})
        share = METHOD.evidence.share(results, parameters, "I1")
        assert METHOD.evidence.capability(share.results, parameters) is None

    def test_without_a_required_size_no_inspector_has_a_share(self, usual):
        assert METHOD.evidence.share(usual.results, METHOD.parameters(), "I1") is None

    def test_a_size_between_the_estimate_and_the_bound_is_not_shown(self, usual):
        results = of_signals(target_size=(usual.results.a90 + usual.results.a90_95) / 2).results
        assert (results.verdict, results.failure) == ("fail", "not_shown")

    def test_a_size_far_below_the_estimate_is_inadequate(self):
        assert of_signals(target_size=0.6).results.failure == "inadequate"


class TestFindings:
    def test_fewer_than_ten_inspectors_are_a_warning(self, usual):
        assert severities(usual)["few_inspectors"] == "warning"

    def test_ten_are_not(self):
        assert "few_inspectors" not in severities(of_signals(signal_rows(np.linspace(-0.1, 0.1, 10))))

    def test_unequal_scatter_is_told(self):
        result = of_signals(signal_rows([0] * 4, flaw_sd=0.02, repeat_sd=[0.05, 0.05, 0.05, 0.3]))
        assert "inspector_scatter_differs" in severities(result)

    def test_an_inspector_who_was_entered_twice_blocks(self):
        rows = signal_rows()
        rows += [(site, size, "I5", signal) for site, size, _, signal in own(rows, "I1")]
        assert "I1 and I5" in message(of_signals(rows), "possible_repeats")

    def test_signals_that_do_not_grow_give_no_size(self):
        rows = [(*row[:3], THRESHOLD * row[3] / row[1]) for row in signal_rows()]
        result = of_signals(rows)
        assert (result.results.a90_95, severities(result)["no_trend"]) == (None, "blocker")

    def test_calls_that_separate_give_no_size(self):
        result = of_calls([(*row[:3], int(row[1] > 1)) for row in call_rows()])
        assert (result.results.a90_95, severities(result)["separation"]) == (None, "blocker")

    def test_an_excluded_inspector_is_named_and_put_back(self, usual):
        result = of_signals(exclude={f"{row[0]} @ I1": "Wrong probe" for row in own(signal_rows(), "I1")})
        assert "I1" in message(result, "inspector_left_out")
        assert result.results.with_excluded.a_pod_upper == approx(usual.results.a90_95, rel=1e-6)


@pytest.mark.parametrize(
    ("rows", "header", "chosen", "cause"),
    [
        (signal_rows([0, 0]), HEADER, {}, "2 inspectors"),
        (signal_rows(), HEADER, {"threshold": None}, "no one threshold"),
        (signal_rows(), HEADER, {"own_thresholds": {"I9": 3}}, 'no inspector "I9"'),
        (signal_rows(), HEADER, {"own_thresholds": {"I1": -3}}, "does not suit the transform"),
        (signal_rows(), HEADER, {"facility": "plant"}, 'no factor "plant"'),
        (signal_rows(), HEADER, {"facility_weights": {"Plant": 1}}, "do not name two facilities"),
        (at_facilities(signal_rows()), WITH_FACILITY, {"facility_weights": {"Plant": 1}}, "no weight for"),
        (
            [(*row[:3], "Plant" if row[1] < 1 else "Depot", row[3]) for row in signal_rows()],
            WITH_FACILITY,
            {},
            "more than one facility",
        ),
    ],
)
def test_unsuitable_input_is_refused_with_its_cause(rows, header, chosen, cause):
    assert cause in refusal(csv_of(header, rows), **chosen)
