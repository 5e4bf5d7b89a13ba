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
from podlib.stats.families import LINKS
from tests.support.data import analyse, csv_of

# More seeds, for a longer search: CURVE_SEEDS=2000
SEEDS = int(os.environ.get("CURVE_SEEDS", 24))
# A choice that stands twice in a list is drawn twice as often.
TRANSFORMS = ["log", "log", "none", "inverse", "sqrt"]
BOUNDS = ["mh1823a", "mh1823a", "wald", "likelihood", "band", "calibrated"]
SIZE_OPTIONS = ("target_size", "prior_a50", "prior_a90")
SIGNAL_OPTIONS = ("threshold", "signal_min", "signal_max")
FAIR_REFUSALS = "at least 3|Every flaw has the size|are signals|under this ceiling|is empty|no readings of"
# "None." is also what a report says under an empty heading.
LEAKED_VALUE = r"\b(nan|NaN|inf|Infinity|None)\b(?!\.<)"


class RandomStudy:
    """A table with parameters for a method. An awkward one also draws from the odd choices."""

    def __init__(self, seed, method, *, awkward):
        self._random = np.random.default_rng(seed)
        self._awkward = awkward
        self.method = method
        flaws = self._pick([30, 60], odd=[3, 4, 6, 12])
        repeats = self._pick([1, 1, 3])
        self.sizes = self._draw_sizes(flaws)
        self.signals = self._draw_signals(repeats)
        self.missing = self._random.random(self.signals.shape) < self._pick([0, 0.05], odd=[0.4])
        self.parameters = self._draw_parameters()
        if method == "noise":
            self.sizes[:] = 0

    def _pick(self, usual, odd=()):
        choices = [*usual, *odd] if self._awkward else usual
        return choices[self._random.integers(len(choices))]

    def _draw_sizes(self, flaws):
        log_sizes = self._random.uniform(-1, 1.5, flaws) * self._pick([1], odd=[0.01, 8])
        decimals = self._pick([3], odd=[0, 1])
        # A size that was rounded to 0 must still be a flaw's.
        of_flaws = np.round(np.exp(log_sizes), decimals) + 0.001
        unflawed = self._pick([0, 25], odd=[1, 3])
        return np.append(of_flaws, np.zeros(unflawed))

    def _draw_signals(self, repeats):
        """Gives a row for each site, and a column for each inspection."""
        sites = len(self.sizes)
        slope = self._pick([1.2], odd=[0, -1, 6])
        # An unflawed site reads as a flaw of 0.3 would.
        line = slope * np.log(np.where(self.sizes > 0, self.sizes, 0.3))
        site_sd = self._pick([0.3, 0.5], odd=[0, 1e-7, 3])
        if self._awkward:
            site_errors = self._random.standard_t(2, sites).clip(-20, 20)
        else:
            site_errors = self._random.normal(size=sites)
        of_sites = line + site_sd * site_errors
        repeat_sd = self._pick([0.1, 0.3], odd=[0, 1e-6])
        log_signals = of_sites[:, None] + repeat_sd * self._random.normal(size=(sites, repeats))
        decimals = self._pick([3], odd=[0])
        return np.round(10 * np.exp(log_signals.clip(-30, 30)), decimals) + 0.001

    def _draw_parameters(self):
        pick = self._pick
        parameters = {
            "threshold": pick([12], odd=[0.002, 1e4, None]),
            "confidence": pick([0.95], odd=[0.5, 0.9999]),
        }
        parameters |= pick(
            [{}, {"signal_min": 5, "signal_max": 45}], odd=[{"signal_min": 11, "signal_max": 13}]
        )
        if self.method == "noise":
            parameters["distribution"] = pick(["best", "normal", "lognormal", "weibull", "exponential"])
            return parameters

        parameters["pod"] = pick([0.9], odd=[0.5, 0.999999])
        parameters["target_size"] = pick([None, 2.5], odd=[1e-6, 1e6])
        if self.method == "point-estimate":
            return parameters

        parameters["size_transform"] = pick(TRANSFORMS)
        parameters["repeats"] = pick(["mh1823a", "components"])
        parameters["bound"] = pick(BOUNDS)
        if self.method == "ahat":
            return parameters | self._draw_signal_options()
        return parameters | self._draw_hit_miss_options()

    def _draw_signal_options(self):
        options = {"signal_transform": self._pick([*TRANSFORMS, "power"])}
        of_sizes = [{"size_transform": "power"}, {"size_transform": "log", "size_error": 0.3}]
        return options | self._pick([{}] * 4, odd=of_sizes)

    def _draw_hit_miss_options(self):
        prior = {"penalty": "prior", "prior_a50": 1, "prior_a90": 2}
        variants = [
            {"penalty": "firth"},
            prior,
            {"estimate_floor": True},
            {"estimate_ceiling": True},
            {"floor": 0.05, "ceiling": 0.97},
        ]
        all_at_once = prior | {"estimate_floor": True, "estimate_ceiling": True}
        options = dict(self._pick([{}] * 6 + variants, odd=[all_at_once]))
        if options:
            # Every variant has this bound.
            options["bound"] = "mh1823a"
        options["link"] = self._pick(list(LINKS))
        return options

    def run(self, size_factor=1, signal_factor=1, order=slice(None)):
        """Analyses the table, in other units or with its rows in another order if those are given."""
        cells = np.where(self.missing, "", (self.signals * signal_factor).astype(str))
        rows = [
            (f"F{index}", size * size_factor, *row)
            for index, (size, row) in enumerate(zip(self.sizes, cells, strict=True))
        ]
        signal_headers = [f"signal {index}" for index in range(cells.shape[1])]
        header = ",".join(["site", "size", *signal_headers])

        parameters = dict(self.parameters)
        for names, factor in ((SIZE_OPTIONS, size_factor), (SIGNAL_OPTIONS, signal_factor)):
            for name in names:
                if parameters.get(name):
                    parameters[name] *= factor
        return analyse(self.method, csv_of(header, np.array(rows)[order]), **parameters)


def main_figures(result, size_factor=1, signal_factor=1):
    """What a result says, taken back to the first units. A figure that the method lacks is None."""
    values = result.values
    figures = {key: values.get(key) for key in ("verdict", "pof_upper", "slope_p", "pod_lower")}
    sizes = {key: values.get(key) for key in ("a50", "a90", "a90_95")} | values.get("bounds", {})
    thresholds = {key: values.get(key) for key in ("threshold_for_target", "threshold_for_pof_upper")}
    for scaled, factor in ((sizes, size_factor), (thresholds, signal_factor)):
        for key, value in scaled.items():
            figures[key] = None if value is None else value / factor
    figures["recommended"] = values.get("recommended")
    figures["findings"] = {(finding["code"], finding["severity"]) for finding in result.findings}
    return figures


def lower_and_upper_pairs(values, confidence):
    """Each estimate of a result with its bound, in the order in which they must stand."""
    pairs = [(values.get("a_pod"), bound) for bound in values.get("bounds", {}).values()]
    for row in [*values.get("by_pod", []), *values.get("by_threshold", [])]:
        pairs.append((row["a_pod"], row["a_pod_upper"]))
    pairs.append((values.get("pod_lower"), values.get("pod")))
    # At 50% confidence, a bound on the POF may lie on either side of the estimate.
    if confidence > 0.5:
        pairs.append((values["pof"], values["pof_upper"]))
    return [pair for pair in pairs if None not in pair]


@pytest.mark.parametrize("method", ["ahat", "hitmiss", "noise"])
@pytest.mark.parametrize("seed", range(SEEDS // 4))
def test_units_and_row_order_change_nothing(method, seed):
    study = RandomStudy(seed, method, awkward=False)
    expected = main_figures(study.run())
    for key, figure in expected.items():
        if isinstance(figure, float):
            expected[key] = approx(figure, rel=1e-4)

    factors = {"size_factor": 25400, "signal_factor": 1e6}  # inches to µm, and volts to µV
    assert main_figures(study.run(**factors), **factors) == expected

    shuffled = np.random.default_rng(seed).permutation(len(study.sizes))
    assert main_figures(study.run(order=shuffled)) == expected


@pytest.mark.parametrize("method", ["ahat", "hitmiss", "noise", "point-estimate"])
@pytest.mark.parametrize("seed", range(SEEDS))
def test_any_table_is_refused_or_gives_finite_numbers_with_bounds_beyond_estimates(method, seed):
    study = RandomStudy(seed, method, awkward=True)
    try:
        result = study.run()
    except (InputError, ParameterError) as error:
        if re.search(FAIR_REFUSALS, str(error)):
            return
        raise

    values = result.values
    report = result.report.to_json()
    json.dumps([values, report], allow_nan=False)  # raises at a NaN or an infinity
    assert not re.search(LEAKED_VALUE, render_fragment(Report.from_json(report)))

    for lower, upper in lower_and_upper_pairs(values, study.parameters["confidence"]):
        assert lower <= upper * (1 + 1e-4) + 1e-12

    is_a_curve = method in ("ahat", "hitmiss")
    if is_a_curve and values["threshold"] is not None and values["a_pod_upper"] is None:
        assert values["verdict"] == "inconclusive"
