"""Decibels have no true zero: adding a constant to every signal and threshold changes no result."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from podlib.exports.sheets import flattened
from podlib.methods import all_methods
from podlib.methods.method import ignore_progress
from podlib.reading.table import Inspection, Outcome, Reading, Site, Table
from podweb.cli import main
from tests.support.curves import SIGNALS, SIZES, signals
from tests.support.data import ahat, analyse, csv_of, lspod, message, noise, normal, severities

RANDOM = np.random.default_rng(4)
DECIBELS = (20 * np.log10(SIGNALS)).round(2)  # from 12 to 40
NOISE = (4 + RANDOM.lognormal(1, 0.4, 60)).round(2)  # skewed, so that a lognormal would fit best
RUNS = [(inspector, probe) for inspector in "AB" for probe in ("P1", "P2", "P3")]
SCATTER = RANDOM.normal(0, 0.3, (len(RUNS), len(SIZES) + len(NOISE))).round(2)


def table_of(sizes, runs, unit="dB"):
    """`runs` has the signals of each inspection. A size of 0 is an unflawed site."""
    sites = tuple(Site(f"S{at}", size > 0, size=size or None) for at, size in enumerate(sizes))
    inspections = tuple(
        Inspection(
            f"{inspector} {probe}",
            tuple(Reading(at, Outcome.SIGNAL, float(level)) for at, level in enumerate(levels)),
            inspector,
            factors={"probe": probe},
        )
        for (inspector, probe), levels in zip(RUNS, runs, strict=False)
    )
    return Table(sites, inspections, "mm", unit)


def experiment(shift, runs=6):
    levels = np.concatenate([DECIBELS, NOISE]) + SCATTER[:runs] + shift
    return table_of([*SIZES.tolist(), *[0] * len(NOISE)], levels)


def single(shift):
    return experiment(shift, runs=1)


def demonstration(shift):
    """Read in whole decibels, with the weakest noise at 8."""
    levels = np.round([*normal(12, 30, 1.5), *normal(40, 10, 1)]) + shift
    return table_of([1] * 12 + [0] * 40, [levels])


# The data, the parameters that are signals, the other parameters, and the results that must not move.
CASES = {
    "ahat": (
        single,
        {"threshold": 22, "signal_min": 5, "signal_max": 38},
        {"target_size": 2},
        ("a50", "a90_95", "bounds", "pof_upper", "models", "recommended", "verdict"),
    ),
    "hitmiss": (single, {"threshold": 22}, {"target_size": 2}, ("a50", "a90_95", "verdict")),
    "compare": (experiment, {"threshold": 22}, {"by": "probe"}, ("groups", "may_pool")),
    "factorial": (experiment, {"threshold": 22}, {}, None),
    "coverage": (single, {"threshold": 22}, {"replicates": 100, "calibrated_replicates": 0}, ("true_size",)),
    "equivalence": (
        experiment,
        {"threshold": 22},
        {"baseline": "P1", "candidate": "P2", "margin": 0.1},
        ("ratio", "ratio_lower", "at_threshold/a90_candidate", "verdict"),
    ),
    "noise": (single, {"threshold": 15}, {"pof": 0.01}, ("pof", "pof_upper", "distribution", "verdict")),
    "lspod": (demonstration, {"threshold": 20}, {}, ("pod_margin", "pof_margin", "pof_upper", "verdict")),
    "point-estimate": (demonstration, {"threshold": 20}, {}, ("hits", "pof_upper", "verdict")),
    "monitor": (
        demonstration,
        {"threshold": 20, "pof_limit": 12, "noise_mean": 10},
        {},
        ("rise", "chance_of_stop", "verdict"),
    ),
    "revalidate": (experiment, {}, {}, ("outside_range", "shift", "verdict")),
}


def nearly(value):
    return approx(value, rel=1e-5, abs=1e-9) if isinstance(value, float) else value


def outcome(method, shift):
    make, levels, others, kept = CASES[method]
    result = analyse(method, make(shift), **{name: level + shift for name, level in levels.items()}, **others)
    values = dict(flattened(result.values))
    if kept:
        assert all(any(path.startswith(key) for path in values) for key in kept)
        values = {path: values[path] for path in values if any(f"{path}/".startswith(f"{k}/") for k in kept)}
    return values, severities(result)


@pytest.mark.parametrize("method", CASES)
def test_another_reference_level_changes_no_size_no_verdict_and_no_finding(method):
    values, findings = outcome(method, 0)
    # These put the weakest noise at 0, the threshold at 0, and everything below 0.
    for shift in (-8, -22, -70):
        shifted_values, shifted_findings = outcome(method, shift)
        assert shifted_values == {path: nearly(value) for path, value in values.items()}
        assert shifted_findings == findings


@pytest.mark.parametrize("unit", ["dB", "dBV", "dBm", "dBµV", "dB re 1 V"])
def test_decibels_give_the_curve_of_their_amplitudes(unit):
    in_decibels = table_of(SIZES.tolist(), [20 * np.log10(SIGNALS)], unit)
    of_amplitudes = ahat(signals(), threshold=10).values["a90_95"]
    assert ahat(in_decibels, threshold=20).values["a90_95"] == approx(of_amplitudes)


def growing_as_a_power():
    """Decibels of which the logarithm would fit best."""
    return table_of(SIZES.tolist(), [SIGNALS])


@pytest.mark.parametrize("chosen", [{}, {"signal_transform": "log"}])
def test_a_logarithm_of_decibels_is_never_recommended(chosen):
    result = ahat(growing_as_a_power(), threshold=20, **chosen)
    assert result.values["recommended"]["signal_transform"] == "none"


def test_a_logarithm_that_is_asked_for_is_taken_with_a_warning():
    result = ahat(growing_as_a_power(), threshold=20, signal_transform="log")
    assert result.values["a90_95"] == approx(ahat(signals(), threshold=20).values["a90_95"])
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
    make, levels, others, _ = CASES[method]
    assert "logarithms already" in message(
        analyse(method, make(0), **levels | others | chosen), "decibels_transformed"
    )


def test_lspod_does_not_advise_the_logarithm_of_skewed_decibels():
    skewed = table_of([1] * 12 + [0] * 40, [[*normal(12, 90, 2), *np.exp(normal(40, 1, 0.7))]])
    assert "set to log" in message(lspod(replace(skewed, signal_unit="V")), "non_normal")
    assert "set to log" not in message(lspod(skewed), "non_normal")


def test_what_the_first_release_froze_is_computed_as_it_was():
    """That release fitted the noise in decibels as it fitted any other."""
    stored = single(0).to_json()
    del stored["knows_decibels"]
    method = all_methods()["noise"]
    again = method.run(method.data_from(stored), method.parameters(threshold=15), ignore_progress)
    as_volts = noise(replace(single(0), signal_unit="V"), threshold=15)
    assert again.values["fits"] == as_volts.values["fits"]
    assert again.values["distribution"] != "normal"


def test_a_simulation_of_sampling_starts_from_the_same_figures_at_any_reference():
    def sampled(shift):
        method = all_methods()["lspod"]
        table = demonstration(shift)
        parameters = method.resolve({"threshold": 20 + shift}, table)
        results = method.run(table, parameters, ignore_progress).results
        return next(method.offers.follow_ups(results, parameters)).parameters

    assert sampled(-70) == {name: nearly(value) for name, value in sampled(0).items()}
    assert sampled(0)["noise_mean"] == approx(np.log(0.1))  # 20 dB below the flaws


def test_the_command_takes_negative_thresholds_and_records_that_there_is_no_transform(tmp_path, capsys):
    file = tmp_path / "study.csv"
    file.write_text(csv_of("size (mm),amplitude (dB)", zip(SIZES, DECIBELS - 30, strict=True)))
    options = ["--threshold", "-8", "--evaluate-at", "-10,-6", "--json"]
    assert main(["analyze", "ahat", str(file), *options]) == 0
    parameters = json.loads(capsys.readouterr().out)["parameters"]
    assert (parameters["signal_transform"], parameters["evaluate_at"]) == ("none", [-10, -6])
