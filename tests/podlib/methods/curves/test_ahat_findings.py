"""The findings of a signal-response analysis, and what they do to its verdict."""

import numpy as np
import pytest

from tests.support.curves import EVEN_SCATTER, SIGNALS, SIZES, changed, signals, wide
from tests.support.data import BOLT_HOLES, ahat, message, normal, read, severities

NOISE = normal(150, 4, 0.8)
ENTERED_TWICE = read(signals([*SIGNALS, *SIGNALS], [*SIZES, *SIZES]), repeated_sizes="different_flaws")
NO_TRANSFORMS = {"signal_transform": "none", "size_transform": "none"}


def test_a_sound_study_passes_with_no_warning_and_says_so_in_one_sentence():
    result = ahat(signals(noise=NOISE), threshold=15, target_size=2.5)
    assert set(severities(result).values()) == {"info"}
    assert result.report.verdict == "pass"
    assert result.report.conclusion.endswith("at a threshold of 15 V; that meets the required 2.5 mm.")


@pytest.mark.parametrize(("required", "verdict"), [(3.2, "inconclusive"), (5, "pass")])
def test_an_inspection_blocks_a_pass_only_if_it_alone_misses_the_required_size(required, verdict):
    sound_inspections = [SIGNALS] * 5
    table = wide(SIZES, *sound_inspections, SIGNALS / 2)
    assert ahat(table, threshold=15, target_size=required).results.verdict == verdict


def test_a_pile_of_equal_signals_suggests_a_recording_floor():
    result = ahat(signals(np.clip(SIGNALS, 9, 50)), threshold=15)
    assert "recording floor" in message(result, "clipped")


def test_a_size_range_cannot_hide_a_missed_larger_flaw():
    result = ahat(signals(changed(SIGNALS, i47=3)), threshold=15, size_max=6, target_size=3)
    assert severities(result)["larger_flaw_missed"] == "blocker"
    assert result.results.verdict == "inconclusive"


@pytest.mark.parametrize(
    ("values", "code"),
    [
        (SIGNALS[::-1], "no_trend"),
        (20 + EVEN_SCATTER, "no_trend"),
        (10 * SIZES, "no_convergence"),
        (["<1"] * 24 + [">20"] * 24, "no_convergence"),
    ],
    ids=["falling", "flat", "no scatter", "all censored"],
)
def test_no_size_is_given_without_support(values, code):
    result = ahat(signals(values), threshold=15, target_size=100)
    assert severities(result)[code] == "blocker"
    results = result.results
    assert results.a50 is None
    assert results.a90 is None
    assert results.a90_95 is None
    assert results.mu is None
    assert results.threshold_for_target is None
    assert results.by_threshold == ()
    assert results.verdict == "inconclusive"


def test_a_curve_on_inverse_size_that_levels_off_has_no_bound():
    levelling_off = np.exp(4 - 1 / SIZES + 0.2 * EVEN_SCATTER)
    result = ahat(signals(levelling_off), threshold=50, size_transform="inverse")
    assert result.results.a90_95 is None
    assert severities(result)["bound_not_reached"] == "blocker"


FAULTS = [
    ("few_flaws", "warning", BOLT_HOLES.read_text(), {"threshold": 1}),
    ("few_unflawed", "warning", signals(noise=NOISE[:143]), {}),
    ("high_false_calls", "warning", signals(noise=NOISE), {"threshold": 5.2}),
    ("high_false_calls", "blocker", signals(noise=NOISE), {"threshold": 4}),
    ("threshold_outside_limits", "blocker", signals(), {"signal_min": 16}),
    ("threshold_outside_limits", "blocker", signals(), {"signal_max": 14}),
    ("threshold_outside_limits", "blocker", BOLT_HOLES.read_text(), {"threshold": 0.9}),
    ("unequal_variance", "warning", signals(), NO_TRANSFORMS),
    ("lack_of_fit", "warning", signals(), {"signal_transform": "none"}),
    ("non_normal", "warning", signals(10 * SIZES * np.exp(0.1 * EVEN_SCATTER**3)), {}),
    ("outlier", "warning", signals(changed(SIGNALS, i46="<1")), {}),
    ("large_flaw_missed", "warning", signals(changed(SIGNALS, i46="<1")), {}),
    ("much_censoring", "warning", signals(), {"signal_min": 14, "signal_max": 35}),
    ("assumptions_untested", "warning", signals(SIGNALS[::8], SIZES[::8]), {}),
    ("possible_repeats", "blocker", ENTERED_TWICE, {}),
    ("inspections_differ", "warning", wide(SIZES, SIGNALS, SIGNALS, SIGNALS, SIGNALS / 2), {}),
    ("pod_at_zero", "blocker", signals(SIGNALS + 40), NO_TRANSFORMS),
]


@pytest.mark.parametrize(
    ("code", "severity", "table", "parameters"), FAULTS, ids=[code for code, *_ in FAULTS]
)
def test_a_fault_of_the_study_has_its_finding(code, severity, table, parameters):
    chosen = {"threshold": 15} | parameters
    assert severities(ahat(table, **chosen))[code] == severity
