"""What must hold for any table. Each seed draws one, often an awkward one, and the options for it."""

import json
import os
import re

import numpy as np
import pytest
from pytest import approx

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.reports.description import Report
from podlib.reports.html import render_fragment
from podlib.stats.families import LINKS, NORMAL
from podlib.stats.likelihood import Likelihood
from tests.support.data import analyse, csv_of

# More seeds, for a longer search: CURVE_SEEDS=2000
SEEDS = int(os.environ.get("CURVE_SEEDS", 24))
TRANSFORMS = ["log", "log", "none", "inverse", "sqrt"]
SIZE_OPTIONS = ("target_size", "prior_a50", "prior_a90")
SIGNAL_OPTIONS = ("threshold", "signal_min", "signal_max")


class Drawn:
    def __init__(self, seed, method, awkward):
        random = np.random.default_rng(seed)

        def pick(usual, odd=()):
            options = [*usual, *(odd if awkward else ())]
            return options[random.integers(len(options))]

        self.method, flaws, repeats = method, pick([30, 60], [3, 4, 6, 12]), pick([1, 1, 3])
        sizes = np.exp(random.uniform(-1, 1.5, flaws) * pick([1], [0.01, 8]))
        self.sizes = np.append(np.round(sizes, pick([3], [0, 1])) + 0.001, np.zeros(pick([0, 25], [1, 3])))
        level = pick([1.2], [0, -1, 6]) * np.log(np.where(self.sizes > 0, self.sizes, 0.3))
        scatter = pick([0.3, 0.5], [0, 1e-7, 3])
        own = level + scatter * (
            random.standard_t(2, len(level)).clip(-20, 20) if awkward else random.normal(size=len(level))
        )
        exponent = own[:, None] + pick([0.1, 0.3], [0, 1e-6]) * random.normal(size=(len(own), repeats))
        self.signals = np.round(10 * np.exp(exponent.clip(-30, 30)), pick([3], [0])) + 0.001
        self.missing = random.random(self.signals.shape) < pick([0, 0.05], [0.4])
        self.parameters = {
            "threshold": pick([12], [0.002, 1e4, None]),
            "confidence": pick([0.95], [0.5, 0.9999]),
        }
        self.parameters |= pick(
            [{}, {"signal_min": 5, "signal_max": 45}], [{"signal_min": 11, "signal_max": 13}]
        )
        if method == "noise":
            self.sizes[:] = 0
            self.parameters["distribution"] = pick(["best", "normal", "lognormal", "weibull", "exponential"])
            return
        self.parameters |= {
            "pod": pick([0.9], [0.5, 0.999999]),
            "target_size": pick([None, 2.5], [1e-6, 1e6]),
        }
        if method == "point-estimate":
            return
        self.parameters |= {"size_transform": pick(TRANSFORMS), "repeats": pick(["mh1823a", "components"])}
        self.parameters["bound"] = pick(["mh1823a", "mh1823a", "wald", "likelihood", "band", "calibrated"])
        if method == "ahat":
            self.parameters["signal_transform"] = pick([*TRANSFORMS, "power"])
            self.parameters |= pick(
                [{}] * 4, [{"size_transform": "power"}, {"size_transform": "log", "size_error": 0.3}]
            )
        else:
            prior = {"penalty": "prior", "prior_a50": 1, "prior_a90": 2}
            extras = [
                {"penalty": "firth"},
                prior,
                {"estimate_floor": True},
                {"estimate_ceiling": True},
                {"floor": 0.05, "ceiling": 0.97},
            ]
            if extra := pick([{}] * 6 + extras, [prior | {"estimate_floor": True, "estimate_ceiling": True}]):
                self.parameters |= extra | {"bound": "mh1823a"}
            self.parameters["link"] = pick(list(LINKS))

    def run(self, size_factor=1, signal_factor=1, order=slice(None)):
        cells = np.where(self.missing, "", (self.signals * signal_factor).astype(str))
        rows = [
            (f"F{index}", size * size_factor, *row)
            for index, (size, row) in enumerate(zip(self.sizes, cells, strict=True))
        ]
        header = ",".join(["site,size", *(f"signal {index}" for index in range(cells.shape[1]))])
        factors = dict.fromkeys(SIZE_OPTIONS, size_factor) | dict.fromkeys(SIGNAL_OPTIONS, signal_factor)
        parameters = {
            name: value * factors[name] if value and name in factors else value
            for name, value in self.parameters.items()
        }
        return analyse(self.method, csv_of(header, np.array(rows)[order]), **parameters)


def figures_of(result, size_factor=1, signal_factor=1):
    values = result.values
    sizes = {key: values.get(key) for key in ("a50", "a90", "a90_95")} | values.get("bounds", {})
    thresholds = {key: values.get(key) for key in ("threshold_for_target", "threshold_for_pof_upper")}
    return {
        **{key: size and size / size_factor for key, size in sizes.items()},
        **{key: signal and signal / signal_factor for key, signal in thresholds.items()},
        **{key: values.get(key) for key in ("verdict", "pof_upper", "slope_p", "pod_lower")},
        "recommended": str(values.get("recommended")),
        "findings": str(sorted({(finding["code"], finding["severity"]) for finding in result.findings})),
    }


@pytest.mark.parametrize("method", ["ahat", "hitmiss", "noise"])
@pytest.mark.parametrize("seed", range(SEEDS // 4))
def test_units_and_row_order_change_nothing(method, seed):
    drawn = Drawn(seed, method, awkward=False)
    figures = figures_of(drawn.run())
    expected = {
        key: approx(value, rel=1e-4) if isinstance(value, float) else value for key, value in figures.items()
    }
    assert figures_of(drawn.run(25400, 1e6), 25400, 1e6) == expected  # inches to µm, volts to µV
    assert figures_of(drawn.run(order=np.random.default_rng(seed).permutation(len(drawn.sizes)))) == expected


@pytest.mark.parametrize("method", ["ahat", "hitmiss", "noise", "point-estimate"])
@pytest.mark.parametrize("seed", range(SEEDS))
def test_any_table_is_refused_or_gives_finite_numbers_with_bounds_beyond_estimates(method, seed):
    drawn = Drawn(seed, method, awkward=True)
    try:
        result = drawn.run()
    except (InputError, ParameterError) as error:
        expected = "at least 3|Every flaw has the size|are signals|under this ceiling|is empty|no readings of"
        if not re.search(expected, str(error)):
            raise
        return
    values, report = result.values, result.report.to_json()
    json.dumps([values, report], allow_nan=False)
    assert not re.search(r"\b(nan|NaN|inf|Infinity|None)\b(?!\.<)", render_fragment(Report.from_json(report)))
    pairs = [(values.get("a_pod"), bound) for bound in values.get("bounds", {}).values()]
    pairs += [
        (row["a_pod"], row["a_pod_upper"])
        for name in ("by_pod", "by_threshold")
        for row in values.get(name, [])
    ]
    pairs += [(values.get("pod_lower"), values.get("pod"))]
    if drawn.parameters["confidence"] > 0.5:
        pairs += [(values["pof"], values["pof_upper"])]
    assert all(
        low <= high * (1 + 1e-4) + 1e-12 for low, high in pairs if low is not None and high is not None
    )
    if method in ("ahat", "hitmiss") and values["a_pod_upper"] is None and values["threshold"] is not None:
        assert values["verdict"] == "inconclusive"


@pytest.mark.parametrize("link", [None, *LINKS])
def test_a_batch_gives_what_each_data_set_gives_alone_and_flags_those_with_no_maximum(link):
    random, x = np.random.default_rng(1), np.linspace(-2, 2, 40)
    y = x + random.normal(0, 0.8, (900, 40))
    y[7] = x  # no scatter, so no maximum
    side = np.sign(y) if link else np.sign(y) * (np.abs(y) >= 1.5)

    def fit(rows):
        signals = None if link else y[rows].clip(-1.5, 1.5)
        return Likelihood(
            LINKS.get(link, NORMAL), np.column_stack([np.ones(40), x]), side[rows], signals
        ).fit()

    batch = fit(slice(None))
    for row in (0, 8, 899):
        assert batch.converged[row]
        assert batch.theta[row] == approx(fit(slice(row, row + 1)).theta[0])
    assert not batch.converged[7] or batch.theta[7, 1] > 50


@pytest.mark.parametrize("link", LINKS)
def test_the_derivatives_are_those_of_the_likelihood(link):
    random = np.random.default_rng(2)
    design, y = np.column_stack([np.ones(30), random.normal(size=30)]), random.normal(size=(1, 30))
    likelihood = Likelihood(
        LINKS[link], design, random.integers(-1, 2, (1, 30)) * 1.0, y, random.random((1, 30))
    )
    theta, rows = np.array([[0.3, 0.8, 1.2]]), np.zeros(3, dtype=int)
    _, score, information = likelihood.evaluate(theta, rows[:1])
    above, below = (likelihood.evaluate(theta + step * np.eye(3), rows) for step in (1e-6, -1e-6))
    assert score[0] == approx((above[0] - below[0]) / 2e-6)
    assert information[0] == approx((below[1] - above[1]) / 2e-6)
