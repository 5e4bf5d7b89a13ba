"""Decibels have no true zero: adding a constant to every signal and threshold changes no result."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import product

import numpy as np
import pytest
from pytest import approx

from podlib.exports.sheets import flattened
from podlib.methods import method_named
from podlib.methods.method import ignore_progress
from podlib.reading.table import Inspection, Outcome, Reading, Site, Table
from podweb.cli import main
from tests.support.curves import SIGNALS, SIZES, signals
from tests.support.data import ahat, analyse, csv_of, lspod, message, noise, normal, severities

RANDOM = np.random.default_rng(4)
DECIBELS = (20 * np.log10(SIGNALS)).round(2)  # from 12 to 40
NOISE = (4 + RANDOM.lognormal(1, 0.4, 60)).round(2)  # skewed, so that a lognormal would fit best
INSPECTORS_AND_PROBES = list(product("AB", ["P1", "P2", "P3"]))
SCATTER = RANDOM.normal(0, 0.3, (len(INSPECTORS_AND_PROBES), len(SIZES) + len(NOISE))).round(2)
DEMONSTRATION_SIZES = [1] * 12 + [0] * 40


def table_of(sizes, runs, unit="dB"):
    """Builds a table in which `runs` has the signals of each inspection. A size of 0 is an unflawed site."""
    sites = [Site(f"S{number}", flawed=size > 0, size=size or None) for number, size in enumerate(sizes)]
    inspections = []
    for (inspector, probe), run in zip(INSPECTORS_AND_PROBES, runs, strict=False):
        readings = tuple(Reading(site, Outcome.SIGNAL, float(signal)) for site, signal in enumerate(run))
        inspections.append(Inspection(f"{inspector} {probe}", readings, inspector, factors={"probe": probe}))
    return Table(tuple(sites), tuple(inspections), size_unit="mm", signal_unit=unit)


def experiment(shift, runs=6):
    sizes = SIZES.tolist() + [0] * len(NOISE)
    true_signals = np.concatenate([DECIBELS, NOISE])
    return table_of(sizes, true_signals + SCATTER[:runs] + shift)


def single_run(shift):
    return experiment(shift, runs=1)


def demonstration(shift):
    """Builds flaws of one size that were read in whole decibels, with the weakest noise at 8."""
    whole_decibels = np.round(normal(12, 30, 1.5) + normal(40, 10, 1))
    return table_of(DEMONSTRATION_SIZES, [whole_decibels + shift])


@dataclass(frozen=True)
class Case:
    table: Callable[[float], Table]  # takes the shift
    signals: dict  # the parameters that are signals, and so move with the shift
    others: dict = field(default_factory=dict)
    unmoved: tuple = ()  # the results that must not move; all of them if none is named


CASES = {
    "ahat": Case(
        single_run,
        signals={"threshold": 22, "signal_min": 5, "signal_max": 38},
        others={"target_size": 2},
        unmoved=("a50", "a90_95", "bounds", "pof_upper", "models", "recommended", "verdict"),
    ),
    "hitmiss": Case(
        single_run,
        signals={"threshold": 22},
        others={"target_size": 2},
        unmoved=("a50", "a90_95", "verdict"),
    ),
    "compare": Case(
        experiment,
        signals={"threshold": 22},
        others={"by": "probe"},
        unmoved=("groups", "may_pool"),
    ),
    "factorial": Case(experiment, signals={"threshold": 22}),
    "coverage": Case(
        single_run,
        signals={"threshold": 22},
        others={"replicates": 100, "calibrated_replicates": 0},
        unmoved=("true_size",),
    ),
    "equivalence": Case(
        experiment,
        signals={"threshold": 22},
        others={"baseline": "P1", "candidate": "P2", "margin": 0.1},
        unmoved=("ratio", "ratio_lower", "at_threshold/a90_candidate", "verdict"),
    ),
    "noise": Case(
        single_run,
        signals={"threshold": 15},
        others={"pof": 0.01},
        unmoved=("pof", "pof_upper", "distribution", "verdict"),
    ),
    "lspod": Case(
        demonstration,
        signals={"threshold": 20},
        unmoved=("pod_margin", "pof_margin", "pof_upper", "verdict"),
    ),
    "point-estimate": Case(
        demonstration,
        signals={"threshold": 20},
        unmoved=("hits", "pof_upper", "verdict"),
    ),
    "monitor": Case(
        demonstration,
        signals={"threshold": 20, "pof_limit": 12, "noise_mean": 10},
        unmoved=("rise", "chance_of_stop", "verdict"),
    ),
    "revalidate": Case(experiment, signals={}, unmoved=("outside_range", "shift", "verdict")),
}


def nearly(values):
    """Compares the floats in a mapping with a tolerance, and everything else exactly."""
    expected = dict(values)
    for key, value in values.items():
        if isinstance(value, float):
            expected[key] = approx(value, rel=1e-5, abs=1e-9)
    return expected


def shifted_result(method, shift):
    case = CASES[method]
    shifted_signals = {name: signal + shift for name, signal in case.signals.items()}
    return analyse(method, case.table(shift), **shifted_signals, **case.others)


def unmoved_values(method, result):
    values = dict(flattened(result.values))
    keys = CASES[method].unmoved
    if not keys:
        return values
    chosen = {}
    for key in keys:
        under_key = {path: value for path, value in values.items() if f"{path}/".startswith(f"{key}/")}
        assert under_key, f"{method} has no result {key}"
        chosen |= under_key
    return chosen


@pytest.mark.parametrize("method", CASES)
def test_another_reference_level_changes_no_size_no_verdict_and_no_finding(method):
    original = shifted_result(method, 0)
    # These put the weakest noise at 0, the threshold at 0, and everything below 0.
    for shift in (-8, -22, -70):
        shifted = shifted_result(method, shift)
        assert unmoved_values(method, shifted) == nearly(unmoved_values(method, original))
        assert severities(shifted) == severities(original)


@pytest.mark.parametrize("unit", ["dB", "dBV", "dBm", "dBµV", "dB re 1 V"])
def test_decibels_give_the_curve_of_their_amplitudes(unit):
    in_decibels = table_of(SIZES.tolist(), [20 * np.log10(SIGNALS)], unit)
    of_decibels = ahat(in_decibels, threshold=20).results
    of_amplitudes = ahat(signals(), threshold=10).results
    assert of_decibels.a90_95 == approx(of_amplitudes.a90_95)


def growing_as_a_power():
    """Builds decibels of which the logarithm would fit best."""
    return table_of(SIZES.tolist(), [SIGNALS])


@pytest.mark.parametrize("chosen", [{}, {"signal_transform": "log"}])
def test_a_logarithm_of_decibels_is_never_recommended(chosen):
    results = ahat(growing_as_a_power(), threshold=20, **chosen).results
    assert results.recommended.signal_transform == "none"


def test_a_logarithm_that_is_asked_for_is_taken_with_a_warning():
    result = ahat(growing_as_a_power(), threshold=20, signal_transform="log")
    as_volts = ahat(signals(), threshold=20)
    assert result.results.a90_95 == approx(as_volts.results.a90_95)
    assert severities(result)["decibels_transformed"] == "warning"


@pytest.mark.parametrize(
    ("method", "chosen"),
    [
        ("compare", {"signal_transform": "log"}),
        ("factorial", {"signal_transform": "sqrt"}),
        ("equivalence", {"signal_transform": "log"}),
        ("coverage", {"signal_transform": "log"}),
        ("lspod", {"noise_transform": "log"}),
        ("noise", {"distribution": "weibull"}),
        ("monitor", {"noise_transform": "log", "noise_mean": 2.3}),
    ],
)
def test_every_method_warns_of_a_choice_that_depends_on_the_reference(method, chosen):
    case = CASES[method]
    parameters = case.signals | case.others | chosen
    result = analyse(method, case.table(0), **parameters)
    assert "logarithms already" in message(result, "decibels_transformed")


def test_lspod_does_not_advise_the_logarithm_of_skewed_decibels():
    flaws = normal(12, 90, 2)
    skewed_noise = np.exp(normal(40, 1, 0.7)).tolist()
    in_decibels = table_of(DEMONSTRATION_SIZES, [flaws + skewed_noise])
    in_volts = replace(in_decibels, signal_unit="V")
    assert "set to log" in message(lspod(in_volts), "non_normal")
    assert "set to log" not in message(lspod(in_decibels), "non_normal")


def test_what_the_first_release_froze_is_computed_as_it_was():
    """That release fitted the noise in decibels as it fitted any other."""
    stored = single_run(0).to_json()
    del stored["knows_decibels"]
    method = method_named("noise")

    again = method.run(method.data_from(stored), method.parameters(threshold=15), ignore_progress).results

    in_volts = replace(single_run(0), signal_unit="V")
    assert again.fits == noise(in_volts, threshold=15).results.fits
    assert again.distribution != "normal"


def sampling_parameters(shift):
    method = method_named("lspod")
    table = demonstration(shift)
    parameters = method.resolve({"threshold": 20 + shift}, table)
    results = method.run(table, parameters, ignore_progress).results
    offered = {each.method: each for each in method.offers.follow_ups(results, parameters)}
    return offered["sampling"].parameters


def test_a_simulation_of_sampling_starts_from_the_same_figures_at_any_reference():
    original = sampling_parameters(0)
    assert sampling_parameters(-70) == nearly(original)
    assert original["noise_mean"] == approx(np.log(0.1))  # 20 dB below the flaws


def test_the_command_takes_negative_thresholds_and_records_that_there_is_no_transform(tmp_path, capsys):
    file = tmp_path / "study.csv"
    file.write_text(csv_of("size (mm),amplitude (dB)", zip(SIZES, DECIBELS - 30, strict=True)))

    status = main(["analyze", "ahat", str(file), "--threshold", "-8", "--evaluate-at", "-10,-6", "--json"])

    assert status == 0
    parameters = json.loads(capsys.readouterr().out)["parameters"]
    assert parameters["signal_transform"] == "none"
    assert parameters["evaluate_at"] == [-10, -6]
