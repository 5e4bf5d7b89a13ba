"""The crossed model of flaws and inspectors, against lme4 and against identities."""

import json
import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy import optimize, special, stats

from podlib.stats.censored_readings import LOGISTIC_ERROR, NORMAL_ERROR
from podlib.stats.crossed import Layout, Variances
from podlib.stats.crossed_likelihood import CrossedLikelihood, CrossedReadings
from podlib.stats.crossed_posterior import fit_population
from podlib.stats.families import LOGISTIC
from podlib.stats.own_scatter import OwnScatter
from podlib.stats.population import PopulationCurve, new_inspector_size
from podlib.stats.population_design import BalancedStudy, TruePopulation

DATA = Path(__file__).parents[2] / "data"
R = json.loads((DATA / "r_population.json").read_text())
ERRORS = {"logit": (LOGISTIC_ERROR, LOGISTIC.sd), "probit": (NORMAL_ERROR, 1)}
SOURCES = ("flaw", "pair", "repeat", "offset", "slope")


def from_r(name, error=NORMAL_ERROR):
    rows = np.genfromtxt(DATA / f"r_population_{name}.csv", delimiter=",", names=True)
    x = np.log(rows["size"])
    flaw = rows["flaw"].astype(int) - 1
    inspector = rows["inspector"].astype(int) - 1
    if name == "signals":
        return CrossedReadings(x, np.log(rows["signal"]), np.zeros(len(x)), flaw, inspector)
    return CrossedReadings(x, np.zeros(len(x)), 2 * rows["hit"] - 1, flaw, inspector, error)


def one_set(correlation=0.0, **sds):
    variances = {name: np.array([sds.get(name, 0.0) ** 2]) for name in SOURCES}
    return Variances(**variances, correlation=np.array([correlation]))


def likelihood_of(readings, prior_sd=1e4):
    return CrossedLikelihood(readings, Layout(readings.flaw_x, np.zeros(readings.inspectors, int), prior_sd))


def balanced(inspectors, inspector_sd, flaws=200):
    """Signals whose flaws and repeats add next to nothing, so that only the inspectors are uncertain."""
    random = np.random.default_rng(4)
    flaw, inspector = np.indices((flaws, inspectors)).reshape(2, -1)
    x = np.linspace(-1.7, 1.7, flaws)[flaw]
    offsets = random.normal(0, inspector_sd, inspectors)
    y = x + offsets[inspector] + random.normal(0, 0.002, flaws)[flaw] + random.normal(0, 0.002, len(x))
    return CrossedReadings(x, y, np.zeros(len(x)), flaw, inspector), offsets


class TestSignalsAgainstLmer:
    expected = R["signals"]
    sds = {name: R["signals"][f"{name}_sd"] for name in SOURCES}

    @pytest.fixture(scope="class")
    @classmethod
    def at_estimates(cls):
        return likelihood_of(from_r("signals")).evaluate(one_set(cls.expected["correlation"], **cls.sds))

    def test_the_restricted_likelihood_is_the_same(self, at_estimates):
        # lme4 counts the two fixed effects out of the constant.
        log_likelihood = at_estimates.log_likelihood[0] + math.log(2 * math.pi)
        assert log_likelihood == pytest.approx(self.expected["log_likelihood"], abs=1e-5)

    def test_the_line_is_the_same(self, at_estimates):
        assert at_estimates.coefficients[0] == pytest.approx(
            [self.expected["intercept"], self.expected["slope"]]
        )

    def test_its_standard_errors_are_the_same(self, at_estimates):
        errors = np.sqrt(np.diag(at_estimates.covariance[0]))
        assert errors == pytest.approx([self.expected["intercept_se"], self.expected["slope_se"]], rel=1e-5)

    def test_the_likelihood_is_highest_at_the_same_variances(self):
        likelihood = likelihood_of(from_r("signals"))

        def loss(point):
            sds = dict(zip(SOURCES, np.exp(point[1:]), strict=True))
            return -likelihood.evaluate(one_set(np.tanh(point[0]), **sds)).log_likelihood[0]

        best = optimize.minimize(loss, [0, -2, -2, -2, -2, -2], jac="3-point").x
        assert np.exp(best[1:]) == pytest.approx(list(self.sds.values()), rel=1e-3)


@pytest.mark.parametrize("link", ERRORS)
def test_the_likelihood_of_calls_is_that_of_glmer_with_quadrature(link):
    error, unit = ERRORS[link]
    expected = R[link]
    readings = from_r("calls", error)
    # The line is taken out of the limits, and a narrow prior holds what is left of it at 0.
    line = expected["exact_intercept"] + expected["exact_slope"] * readings.x
    prior_sd = 1e-4
    likelihood = likelihood_of(replace(readings, y=-line), prior_sd)
    found = likelihood.evaluate(one_set(flaw=expected["exact_flaw_sd"], repeat=unit)).log_likelihood[0]
    assert found - 2 * math.log(prior_sd) == pytest.approx(expected["exact_log_likelihood"], abs=0.02)


def test_the_line_has_its_exact_posterior_where_ten_inspectors_mostly_agree():
    random = np.random.default_rng(1)
    sizes = np.linspace(-1.5, 2, 30)
    flaw, inspector = np.indices((30, 10)).reshape(2, -1)
    hit = 1.5 * sizes[flaw] + random.normal(0, 0.9, 30)[flaw] + random.normal(0, 0.4, 300) > 0
    readings = CrossedReadings(sizes[flaw], np.zeros(300), 2.0 * hit - 1, flaw, inspector)
    found = likelihood_of(readings).evaluate(one_set(flaw=0.9, repeat=0.4))

    # The same by brute force: each flaw's level on a grid, and then the line on a grid.
    hits = np.bincount(flaw, hit)[:, None]
    levels = np.linspace(-12, 12, 401)
    of_calls = np.exp(hits * special.log_ndtr(levels / 0.4) + (10 - hits) * special.log_ndtr(-levels / 0.4))
    by_mean = np.log(of_calls @ stats.norm.pdf(levels[:, None], levels, 0.9))
    intercepts, slopes = np.meshgrid(np.linspace(-1.5, 1.5, 40), np.linspace(0.2, 3.5, 40))
    log_likelihood = sum(np.interp(intercepts + slopes * x, levels, by_mean[i]) for i, x in enumerate(sizes))
    weights = special.softmax(log_likelihood)
    slope = np.sum(weights * slopes)
    assert found.coefficients[0, 1] == pytest.approx(slope, rel=0.02)
    assert found.covariance[0, 1, 1] == pytest.approx(np.sum(weights * (slopes - slope) ** 2), rel=0.12)


def test_three_normal_errors_make_a_logistic_one():
    z = np.linspace(-8, 8, 101)
    mixed = (
        special.ndtr(z[:, None] / np.sqrt(LOGISTIC_ERROR.variances) / LOGISTIC.sd) @ LOGISTIC_ERROR.weights
    )
    assert mixed == pytest.approx(special.expit(z), abs=5e-5)


def test_the_likelihood_of_censored_signals_is_the_integral_over_each_flaw():
    signals = from_r("signals")
    residuals = signals.y - 3 - signals.x
    side = np.sign(residuals) * (np.abs(residuals) > 0.25)
    readings = replace(signals, y=np.clip(residuals, -0.25, 0.25), side=side)
    offsets = np.linspace(-1.5, 1.5, 3001)[:, None]
    z = (offsets - readings.y) / 0.2
    terms = np.where(side == 0, stats.norm.logpdf(z) - math.log(0.2), special.log_ndtr(side * z))
    by_flaw = terms @ np.eye(readings.flaws)[readings.flaw] + stats.norm.logpdf(offsets, scale=0.25)
    integral = np.sum(special.logsumexp(by_flaw, axis=0) + math.log(0.001))

    found = likelihood_of(readings, 1e-5).evaluate(one_set(flaw=0.25, repeat=0.2)).log_likelihood[0]
    assert found - 2 * math.log(1e-5) == pytest.approx(integral, abs=0.05)


# The model also lets slopes differ. With three inspectors, that leaves a mark on the bound.
@pytest.mark.parametrize(("inspectors", "tolerance"), [(3, 0.2), (10, 0.03)])
class TestWhereOnlyTheInspectorsAreUncertain:
    @pytest.fixture
    def study(self, inspectors):
        readings, offsets = balanced(inspectors, 0.1, flaws=60)
        return fit_population(readings), -offsets.mean(), offsets.std(ddof=1)

    def test_the_bound_is_the_normal_tolerance_limit(self, study, inspectors, tolerance):
        posterior, mean, sd = study
        k = stats.nct.ppf(0.95, inspectors - 1, special.ndtri(0.9) * inspectors**0.5) / inspectors**0.5
        assert (PopulationCurve(posterior).size(0.9, 0.95) - mean) / sd == pytest.approx(k, rel=tolerance)

    def test_the_bound_for_a_new_inspector_is_students_prediction_limit(self, study, inspectors, tolerance):
        posterior, mean, sd = study
        k = stats.t.ppf(0.95, inspectors - 1) * math.sqrt(1 + 1 / inspectors)
        within = special.ndtri(0.9) * math.hypot(0.002, 0.002)
        assert (new_inspector_size(posterior, 0.9, 0.95) - mean - within) / sd == pytest.approx(
            k, rel=tolerance
        )


def test_the_lower_bound_on_pod_at_the_bound_on_size_is_the_required_pod():
    curve = PopulationCurve(fit_population(balanced(5, 0.2, flaws=30)[0]))
    assert curve.pod(np.array([curve.size(0.9, 0.95)]), 0.95) == pytest.approx(0.9, abs=1e-3)


def test_a_weighted_curve_is_the_weighted_mean_of_its_groups():
    readings, _ = balanced(12, 0.2, flaws=30)
    groups = np.arange(12) % 2
    posterior = fit_population(
        replace(readings, y=readings.y + 0.5 * groups[readings.inspector]), groups=groups
    )
    x = np.array([-0.3, 0.0, 0.2])
    first, second, weighted = (
        PopulationCurve(posterior, each).pod(x) for each in ((1, 0), (0, 1), (0.3, 0.7))
    )
    assert weighted == pytest.approx(0.3 * first + 0.7 * second, abs=0.01)


def test_inspectors_who_differ_in_scatter_raise_the_bound_for_a_new_one():
    readings = from_r("signals")
    readings = replace(readings, y=readings.y - 3)
    own = OwnScatter(np.geomspace(0.02, 0.2, 8), df=np.full(8, 50.0))
    alike = new_inspector_size(fit_population(readings), 0.9, 0.95)
    assert new_inspector_size(fit_population(readings, own_scatter=own), 0.9, 0.95) > alike + 0.02


def test_calls_that_separate_have_no_fit():
    readings = from_r("calls")
    assert fit_population(replace(readings, side=np.sign(readings.x))) is None


class TestBalancedStudy:
    truth = TruePopulation(mu=0, flaw_sd=0.18, inspector_sd=0.15, repeat_sd=0.1)
    x = np.linspace(-0.8, 1.2, 40)

    @pytest.mark.parametrize("are_calls", [False, True])
    def test_its_bounds_hold_as_often_as_they_say(self, are_calls):
        bounds = BalancedStudy(self.truth, self.x, 6, are_calls).simulate(400, np.random.default_rng(1))
        assert 0.93 <= np.mean(bounds.population >= self.truth.size(0.9)) <= 0.985

    def test_calls_give_a_larger_bound_than_signals(self):
        of_signals, of_calls = (
            BalancedStudy(self.truth, self.x, 6, each).median_bounds() for each in (False, True)
        )
        assert of_calls[0] > of_signals[0]
