import re

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.curves import EVEN_SCATTER, SIGNALS, SIZES, calls, changed, same_bounds, signals, wide
from tests.support.data import BOLT_HOLES, THREE_PROBES, ahat, csv_of, message, normal, read, severities

NOISE = normal(150, 4, 0.8)
BOUNDS = ("mh1823a", "wald", "likelihood", "band")

ENTERED_TWICE = read(signals([*SIGNALS, *SIGNALS], [*SIZES, *SIZES]), repeated_sizes="different_flaws")


def test_a_sound_study_passes_with_no_warning_and_says_so_in_one_sentence():
    result = ahat(signals(noise=NOISE), threshold=15, target_size=2.5)
    assert set(severities(result).values()) == {"info"}
    assert result.report.verdict == "pass"
    assert result.report.conclusion.endswith("at a threshold of 15 V; that meets the required 2.5 mm.")
    assert ahat(signals(), threshold=15, target_size=2).values["verdict"] == "fail"
    assert ahat(signals(), threshold=15).values["verdict"] is None


@pytest.mark.parametrize("bound", BOUNDS)
def test_the_chosen_bound_is_the_headline_and_its_threshold_gives_the_required_size(bound):
    values = ahat(signals(), threshold=15, bound=bound, target_size=3).values
    assert values["a90_95"] == values["bounds"][bound]
    again = ahat(signals(), threshold=values["threshold_for_target"], bound=bound, target_size=3).values
    assert (again["a90_95"], again["verdict"]) == (approx(3), "pass")


def test_any_pod_and_confidence_follow_berens_equation_31():
    values = ahat(signals(), threshold=15, pod=0.99, confidence=0.9).values
    (v11, v12), (_, v22) = values["covariance"]
    z = stats.norm.ppf(0.99)
    x = values["mu"] + z * values["sigma"]
    upper = x + stats.norm.ppf(0.9) * np.sqrt(v11 + 2 * z * v12 + z * z * v22)
    assert [values["a_pod"], values["a_pod_upper"]] == approx(np.exp([x, upper]))
    assert values["a90_95"] == approx(ahat(signals(), threshold=15).values["a90_95"])


def test_the_threshold_table_holds_what_each_threshold_gives_alone():
    rows = ahat(signals(noise=NOISE), threshold=15, evaluate_at=[6.5], bound="likelihood").values[
        "by_threshold"
    ]
    row, alone = (
        next(r for r in rows if r["threshold"] == 6.5),
        ahat(signals(noise=NOISE), threshold=6.5, bound="likelihood").values,
    )
    assert [row["a_pod_upper"], row["pof_upper"]] == approx([alone["a90_95"], alone["pof_upper"]])
    assert row["pof"] == approx(stats.norm.sf(6.5, np.mean(NOISE), np.std(NOISE)))


def test_without_a_threshold_the_range_for_the_required_size_is_found():
    result = ahat(signals(noise=NOISE), target_size=2)
    assert (result.values["a90_95"], result.values["verdict"]) == (approx(2), "pass")
    assert (
        max(NOISE) * 0.95
        < result.values["choices"]["fewest_misses"]
        < result.values["choices"]["fewest_false_calls"]
    )
    assert re.fullmatch(
        r"Any threshold from 6.\d+ to 1\d.\d+ V gives an a90/95 of 2 mm or less, with a POF within 1%, "
        r"although the calibrated bound does not meet it.",
        result.report.conclusion,
    )
    assert "no_acceptable_threshold" in severities(ahat(signals(noise=NOISE), target_size=0.8))
    unreachable = ahat(signals(), target_size=1, signal_min=9)
    assert (unreachable.values["threshold_for_target"], severities(unreachable)["target_unreachable"]) == (
        None,
        "blocker",
    )


def test_a_threshold_that_was_found_is_checked_as_a_stated_one_is():
    hidden = ahat(signals(changed(SIGNALS, i47=3), noise=NOISE), target_size=2, size_max=6)
    assert (severities(hidden)["larger_flaw_missed"], hidden.values["choices"]) == ("blocker", None)
    excluded = ahat(signals(changed(SIGNALS, i47=3)), target_size=2, exclude={"S48": "Why"})
    assert excluded.values["with_excluded"]["a_pod_upper"] > 2.5
    assert "and readings were excluded" in excluded.report.conclusion


def test_an_inspection_that_alone_misses_the_required_size_blocks_a_pass():
    table = wide(SIZES, *[SIGNALS] * 5, SIGNALS / 2)
    assert [ahat(table, threshold=15, target_size=size).values["verdict"] for size in (3.2, 5)] == [
        "inconclusive",
        "pass",
    ]


def test_a_signal_at_a_limit_is_censored_as_if_it_were_written_so():
    written = ["<9" if value <= 9 else ">50" if value >= 50 else value for value in SIGNALS]
    clipped = ahat(signals(np.clip(SIGNALS, 9, 50)), threshold=15, signal_min=9, signal_max=50).values
    assert clipped["a90_95"] == approx(ahat(signals(written), threshold=15).values["a90_95"])
    assert "recording floor" in message(ahat(signals(np.clip(SIGNALS, 9, 50)), threshold=15), "clipped")


def test_gain_is_taken_out_before_the_fit():
    rows = [
        (size, value * 10 if size < 2 else value, 20 if size < 2 else 0)
        for size, value in zip(SIZES, SIGNALS, strict=True)
    ]
    assert ahat(csv_of("size,signal,gain", rows), threshold=15).values["a90_95"] == approx(
        ahat(signals(), threshold=15).values["a90_95"]
    )


@pytest.mark.parametrize("repeats", ["mh1823a", "components"])
def test_copies_of_an_inspection_change_no_bound(repeats):
    once = ahat(signals(), threshold=15).values
    thrice = ahat(wide(SIZES, SIGNALS, SIGNALS, SIGNALS), threshold=15, repeats=repeats).values
    assert (thrice["n_flaws"], thrice["n_readings"]) == (48, 144)
    assert thrice["bounds"] == same_bounds(once["bounds"])


def test_complete_repeats_give_berens_equation_10():
    y = np.log(SIGNALS)[:, None] + np.random.default_rng(1).normal(0, 0.1, (48, 3))
    values = ahat(wide(SIZES, *np.exp(y).T), threshold=15, repeats="components").values
    line = stats.linregress(np.log(SIZES), y.mean(axis=1))
    residual = np.std(y.mean(axis=1) - line.slope * np.log(SIZES))
    repeatability = np.sqrt(y.var(axis=1, ddof=1).mean())
    sigma = np.sqrt(residual**2 + 2 / 3 * repeatability**2) / line.slope
    assert [values[key] for key in ("slope", "residual_sd", "repeatability_sd", "sigma")] == approx(
        [line.slope, residual, repeatability, sigma]
    )


def test_the_components_likelihood_bound_nears_the_single_one_as_repeats_agree():
    once = ahat(signals(), threshold=15).values["bounds"]
    twice = ahat(
        wide(SIZES, SIGNALS, SIGNALS * (1 + 1e-4 * EVEN_SCATTER[::-1])), threshold=15, repeats="components"
    ).values["bounds"]
    assert twice == same_bounds(once, rel=2e-4)


def test_anderson_darling_agrees_with_scipy():
    residuals = np.log(SIGNALS) - np.polyval(np.polyfit(np.log(SIZES), np.log(SIGNALS), 1), np.log(SIZES))
    squared = stats.goodness_of_fit(stats.norm, residuals, n_mc_samples=1).statistic
    found = ahat(signals(), threshold=15).values["tests"]["anderson_darling"]
    assert found["statistic"] == approx(squared * (1 + 0.75 / 48 + 2.25 / 48**2))


def test_the_panel_finds_the_transform_that_made_the_data_with_likelihoods_that_compare():
    linear = 20 + 10 * SIZES + 3 * EVEN_SCATTER
    result = ahat(signals(linear), threshold=40)
    assert result.values["recommended"] == {"size_transform": "none", "signal_transform": "none"}
    assert severities(result)["better_model"] == "warning"
    used = next(
        m for m in result.values["models"] if (m["size_transform"], m["signal_transform"]) == ("log", "log")
    )
    median = np.exp(result.values["intercept"]) * SIZES ** result.values["slope"]
    assert used["log_likelihood"] == approx(
        stats.lognorm.logpdf(linear, result.values["residual_sd"], scale=median).sum()
    )


@pytest.mark.parametrize(("power", "name"), [(0, "log"), (-1, "inverse"), (0.5, "sqrt"), (1, "none")])
def test_a_stated_power_gives_the_sizes_of_the_transform_that_it_equals(power, name):
    named = ahat(signals(), threshold=15, size_transform=name, signal_transform=name).values
    powered = ahat(
        signals(),
        threshold=15,
        size_transform="power",
        signal_transform="power",
        size_power=power,
        signal_power=power,
    ).values
    assert powered["bounds"] == approx(named["bounds"])


def test_both_powers_are_recovered():
    values = (3 + 2 * np.sqrt(SIZES) + 0.004 * EVEN_SCATTER) ** 2
    found = ahat(signals(values), threshold=30, size_transform="power", signal_transform="power").values
    assert [found["size_power"], found["signal_power"]] == approx([0.5, 0.5], abs=0.15)


def test_an_error_of_the_sizes_widens_the_curve_by_equation_g5():
    exact, blurred = (
        ahat(signals(), threshold=15, size_error=error, aspect_ratio=2).values for error in (None, 0.15)
    )
    assert blurred["sigma"] == approx(np.hypot(exact["residual_sd"], exact["slope"] * 0.15) / exact["slope"])
    assert blurred["a50"] == approx(exact["a50"])
    assert all(blurred["bounds"][kind] > exact["bounds"][kind] for kind in BOUNDS)
    assert blurred["depths"]["a90_95"] == approx(blurred["a90_95"] / 2)
    assert ahat(signals(), threshold=15, size_error=1e-6).values["bounds"] == same_bounds(exact["bounds"])


def test_an_excluded_reading_is_left_out_listed_and_its_effect_told():
    spoilt = changed(SIGNALS, i30=2)
    assert "site S31 (size 2.935 mm) reads too low" in message(ahat(signals(spoilt), threshold=15), "outlier")
    result = ahat(signals(spoilt), threshold=15, exclude={"S31": "Probe lifted off"})
    assert result.values["a90_95"] == approx(
        ahat(signals(np.delete(SIGNALS, 30), np.delete(SIZES, 30)), threshold=15).values["a90_95"]
    )
    assert result.values["with_excluded"]["a_pod_upper"] == approx(
        ahat(signals(spoilt), threshold=15).values["a90_95"]
    )
    assert "Probe lifted off" in str(result.report.sections)
    assert severities(result)["excluded_readings"] == "warning"


def test_one_reading_or_a_whole_flaw_can_be_excluded():
    table = wide(SIZES, SIGNALS, SIGNALS * 1.1)
    counts = [
        ahat(table, threshold=15, exclude={name: "Why"}).values["n_readings"]
        for name in ("S3 @ Probe B", "S3")
    ]
    assert counts == [95, 94]


def test_a_size_range_includes_its_ends_and_cannot_hide_a_missed_larger_flaw():
    assert ahat(signals(), threshold=15, size_min=SIZES[3], size_max=SIZES[40]).values["n_flaws"] == 38
    result = ahat(signals(changed(SIGNALS, i47=3)), threshold=15, size_max=6, target_size=3)
    assert (severities(result)["larger_flaw_missed"], result.values["verdict"]) == ("blocker", "inconclusive")


@pytest.mark.parametrize(
    ("values", "code"),
    [
        (SIGNALS[::-1], "no_trend"),
        (20 + EVEN_SCATTER, "no_trend"),
        (10 * SIZES, "no_convergence"),
        (["<1"] * 24 + [">20"] * 24, "no_convergence"),
    ],
)
def test_no_size_is_given_without_support(values, code):
    result = ahat(signals(values), threshold=15, target_size=100)
    assert severities(result)[code] == "blocker"
    assert [result.values[key] for key in ("a50", "a90", "a90_95", "mu", "threshold_for_target")] == [
        None
    ] * 5
    assert (result.values["verdict"], result.values["by_threshold"]) == ("inconclusive", [])


def test_a_curve_on_inverse_size_that_levels_off_has_no_bound():
    result = ahat(signals(np.exp(4 - 1 / SIZES + 0.2 * EVEN_SCATTER)), threshold=50, size_transform="inverse")
    assert (result.values["a90_95"], severities(result)["bound_not_reached"]) == (None, "blocker")


def test_an_extrapolated_size_is_marked_wherever_it_is_shown():
    result = ahat(signals(), threshold=70, target_size=20)
    assert result.values["extrapolated"] == [
        "a90",
        "a90_95",
        "a_pod",
        "a_pod_upper",
        *(f"bounds/{kind}" for kind in (*BOUNDS, "calibrated")),
    ]
    assert (result.values["verdict"], severities(result)["extrapolated"]) == ("inconclusive", "blocker")
    assert "(extrapolated)" in result.report.conclusion
    assert [h.note.startswith("extrapolated") for h in result.report.highlights[:4]] == [
        True,
        True,
        True,
        False,
    ]
    grids = [b for s in result.report.sections for b in s.blocks if b.kind == "grid"]
    cells = [
        row[i]
        for g in grids
        for i, head in enumerate(g.header)
        if head.startswith(("a9", "a5", "With", "Estimate ("))
        for row in g.rows
    ]
    sizes = [(cell.startswith("†"), float(cell.lstrip("† "))) for cell in cells if cell != "—"]
    assert len(sizes) > 50
    assert all(marked == (not 0.5 <= size <= 8) for marked, size in sizes)


@pytest.mark.parametrize(
    ("table", "parameters", "code", "severity"),
    [
        (BOLT_HOLES.read_text(), {"threshold": 1}, "few_flaws", "warning"),
        (signals(noise=NOISE[:143]), {}, "few_unflawed", "warning"),
        (signals(noise=NOISE), {"threshold": 5.2}, "high_false_calls", "warning"),
        (signals(noise=NOISE), {"threshold": 4}, "high_false_calls", "blocker"),
        (signals(), {"signal_min": 16}, "threshold_outside_limits", "blocker"),
        (signals(), {"signal_max": 14}, "threshold_outside_limits", "blocker"),
        (BOLT_HOLES.read_text(), {"threshold": 0.9}, "threshold_outside_limits", "blocker"),
        (signals(), {"signal_transform": "none", "size_transform": "none"}, "unequal_variance", "warning"),
        (signals(), {"signal_transform": "none"}, "lack_of_fit", "warning"),
        (signals(10 * SIZES * np.exp(0.1 * EVEN_SCATTER**3)), {}, "non_normal", "warning"),
        (signals(changed(SIGNALS, i46="<1")), {}, "outlier", "warning"),
        (signals(changed(SIGNALS, i46="<1")), {}, "large_flaw_missed", "warning"),
        (signals(), {"signal_min": 14, "signal_max": 35}, "much_censoring", "warning"),
        (signals(SIGNALS[::8], SIZES[::8]), {}, "assumptions_untested", "warning"),
        (ENTERED_TWICE, {}, "possible_repeats", "blocker"),
        (wide(SIZES, SIGNALS, SIGNALS, SIGNALS, SIGNALS / 2), {}, "inspections_differ", "warning"),
        (
            signals(SIGNALS + 40),
            {"signal_transform": "none", "size_transform": "none"},
            "pod_at_zero",
            "blocker",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_findings(table, parameters, code, severity):
    assert severities(ahat(table, **{"threshold": 15} | parameters))[code] == severity


@pytest.mark.parametrize(
    ("table", "parameters", "words"),
    [
        (signals(changed(SIGNALS, i2=-1)), {}, 'Row 4, column "signal \\(V\\)", value "-1".*no logarithm'),
        (signals(), {"threshold": 0}, "threshold 0 has no logarithm"),
        (signals(sizes=[2] * 48), {}, "Every flaw has the size 2"),
        (signals(), {"size_min": 7.9}, "1 sized flaw.*Widen"),
        (calls(), {}, "hits and misses"),
        (signals(), {"exclude": {"S99": "Why"}}, 'No reading of a flaw is named "S99"'),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_unsuitable_data_is_refused_with_its_cause(table, parameters, words):
    with pytest.raises(InputError, match=words):
        ahat(table, **parameters)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"exclude": {"S1": " "}}, "needs a reason"),
        ({"size_power": 1}, "needs the power transform"),
        ({"size_error": 0.1, "size_transform": "none"}, "only for the log"),
        ({"bound": "wald-curve"}, "must be"),
    ],
)
def test_options_that_do_not_agree_are_refused(parameters, words):
    with pytest.raises(ParameterError, match=words):
        ahat(signals(), **parameters)


def test_the_report_has_every_plot_and_marks_censored_readings():
    report = ahat(THREE_PROBES.read_bytes(), threshold=16).report
    figures = {b.title: b for s in report.sections for b in s.blocks if b.kind == "figure"}
    assert list(figures) == [
        "Signal against flaw size",
        "Residuals",
        "Q-Q plot",
        "Flaw size and false calls against threshold",
    ]
    drawn = {series.style: len(series.x) for series in figures["Signal against flaw size"].series}
    text = "".join(line for line in THREE_PROBES.read_text().splitlines() if ",0," not in line)
    assert (drawn["below"], drawn["above"], "band" in drawn) == (text.count("<"), text.count(">"), True)
    assert (report.figure.x.log, report.figure.other_x.log) == (True, False)


def test_the_drawn_bound_crosses_the_pod_at_the_headline():
    result = ahat(signals(), threshold=15, bound="band")
    bound = result.report.figure.series[1]
    assert np.interp(result.values["a90_95"], bound.x, bound.y) == approx(0.9)


def test_a_long_file_gives_the_fit_of_the_short_one_that_it_repeats():
    """From 5,000 readings on, the likelihood is taken from sums. Copies of the data move no estimate."""
    limits = {"threshold": 20, "signal_min": 7, "signal_max": 60}
    short = ahat(signals(), **limits).values
    long = ahat(signals(np.tile(SIGNALS, 105), np.tile(SIZES, 105)), **limits).values
    estimates = ("intercept", "slope", "residual_sd", "a90")
    assert [long[key] for key in estimates] == approx([short[key] for key in estimates], rel=1e-7)
