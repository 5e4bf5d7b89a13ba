"""A departure warns only where it is beyond chance, and could change the verdict."""

import numpy as np
import pytest

from tests.support.curves import EVEN_SCATTER, HIT_SIZES, HITS, SIGNALS, SIZES, calls, changed, signals, wide
from tests.support.data import ahat, csv_of, hitmiss, message, severities

# Six of the 48 cracks are tight, and give half the signal.
SOME_TIGHT = 10 * SIZES * np.exp(0.1 * EVEN_SCATTER) * np.where(np.arange(48) % 8 == 3, 0.5, 1)


def test_a_departure_warns_where_the_robust_bound_misses_the_required_size():
    result = ahat(signals(SOME_TIGHT), threshold=15, target_size=2.6)
    assert result.results.verdict == "pass"
    assert severities(result)["non_normal"] == "warning"
    assert severities(result)["robust_misses_target"] == "warning"
    assert "robust bound misses" in result.report.conclusion


def test_a_departure_is_information_where_the_robust_bound_meets_it_too():
    result = ahat(signals(SOME_TIGHT), threshold=15, target_size=5)
    assert severities(result)["non_normal"] == "info"
    assert "robust_misses_target" not in severities(result)


def test_the_robust_bound_does_not_warn_without_a_departure():
    result = ahat(signals(), threshold=15, target_size=2.12)
    assert result.results.bounds["robust"] > 2.12
    assert "robust_misses_target" not in severities(result)


def test_a_test_that_only_just_rejects_is_put_down_to_chance():
    scatter = np.where(np.arange(48) < 24, 0.2, 0.152) * EVEN_SCATTER
    result = ahat(signals(10 * SIZES * np.exp(scatter)), threshold=15)
    assert 0.01 < result.results.tests.bartlett.p < 0.05
    assert severities(result)["unequal_variance"] == "info"
    assert "may be chance" in message(result, "unequal_variance")


@pytest.mark.parametrize(("required", "severity"), [(2.9, "warning"), (5, "info")])
def test_a_weak_lot_warns_unless_it_would_pass_alone(required, severity):
    is_weak = np.arange(48) % 4 == 0
    rows = zip(SIZES, np.where(is_weak, 0.6, 1) * SIGNALS, np.where(is_weak, "L2", "L1"), strict=True)
    result = ahat(csv_of("size (mm),signal,lot", rows), threshold=15, target_size=required)
    assert severities(result)["factor_matters"] == severity


@pytest.mark.parametrize(("required", "severity"), [(2.8, "warning"), (5, "info")])
def test_a_weak_inspection_warns_unless_it_would_pass_alone(required, severity):
    table = wide(SIZES, SIGNALS, SIGNALS, SIGNALS, 0.7 * SIGNALS)
    assert severities(ahat(table, threshold=15, target_size=required))["inspections_differ"] == severity


def test_the_miss_of_the_largest_flaw_warns_whatever_the_margin():
    result = hitmiss(calls(changed(HITS, i71=0), HIT_SIZES), target_size=7.9)
    assert severities(result)["large_flaw_missed"] == "warning"


def test_reading_the_unflawed_sites_again_does_not_make_their_noise_misfit():
    noise = np.random.default_rng(1).normal(4, 0.8, 60)
    sizes = [*SIZES, *np.zeros(60)]
    inspections = [np.append(SIGNALS, noise) * gain for gain in np.linspace(1, 1.005, 6)]
    assert "poor_noise_fit" not in severities(ahat(wide(sizes, *inspections), threshold=15))
