"""What LS-POD advises after a failure is just enough to pass."""

import statistics

import pytest

from podlib.reports.html import render_fragment
from tests.support.data import NOISE, lspod, normal, study
from tests.support.demonstrations import GUIDEBOOK_EXAMPLE

CLOSE_FLAWS = normal(10, 45, 8)  # too near the noise to pass


def verdict(text, **parameters):
    return lspod(text, **parameters).results.verdict


def resized(sample, count):
    """Gives another number of readings with the same mean and standard deviation."""
    scores = normal(count, 0, 1)
    scale = statistics.stdev(sample) / statistics.stdev(scores)
    mean = statistics.mean(sample)
    return [mean + scale * score for score in scores]


def amplified(signals, factor):
    return [signal * factor for signal in signals]


def test_the_flaws_advised_are_just_enough():
    needed = lspod(study(CLOSE_FLAWS)).results.advice.flaws_needed
    assert verdict(study(resized(CLOSE_FLAWS, needed - 1))) == "fail"
    assert verdict(study(resized(CLOSE_FLAWS, needed))) == "pass"


def test_the_noise_readings_advised_are_just_enough():
    needed = lspod(study(), threshold=28).results.advice.noise_needed
    assert verdict(study(noise=resized(NOISE, needed - 1)), threshold=28) == "fail"
    assert verdict(study(noise=resized(NOISE, needed)), threshold=28) == "pass"


@pytest.mark.parametrize(
    ("text", "threshold"), [(study(CLOSE_FLAWS), None), (study(), 26)], ids=["overlap", "low threshold"]
)
def test_the_pof_advised_is_the_smallest_that_passes(text, threshold):
    pof = lspod(text, threshold=threshold).results.advice.smallest_pof
    assert verdict(text, threshold=threshold, pof=0.999 * pof) == "fail"
    assert verdict(text, threshold=threshold, pof=1.001 * pof) == "pass"


def test_the_larger_signals_advised_are_just_enough():
    factor = lspod(study(CLOSE_FLAWS)).results.advice.signal_factor
    assert verdict(study(amplified(CLOSE_FLAWS, 0.999 * factor))) == "fail"
    assert verdict(study(amplified(CLOSE_FLAWS, 1.001 * factor))) == "pass"


def test_a_hopeless_study_is_not_told_to_add_flaws():
    advice = lspod(study(normal(10, 30, 8))).results.advice
    assert advice.flaws_needed is None


def test_a_clear_pass_needs_no_advice():
    assert lspod(study()).results.advice is None


def test_no_pof_is_advised_for_a_threshold_that_misses_flaws():
    advice = lspod(study(), threshold=90).results.advice
    assert advice.smallest_pof is None


def test_a_failure_with_a_blocker_gets_no_advice():
    mixed_sizes = study(sizes=list(range(1, 13)))
    assert lspod(mixed_sizes, threshold=90).results.advice is None


def test_a_narrow_pass_is_told_to_move_the_threshold_only_where_that_makes_it_clear():
    wide_range = lspod(study(), threshold=29.5).report
    assert "both margins are clear" in render_fragment(wide_range)
    narrow_range = lspod(GUIDEBOOK_EXAMPLE, threshold=260).report
    assert "both margins are clear" not in render_fragment(narrow_range)
