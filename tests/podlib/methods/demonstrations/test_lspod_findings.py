"""Each assumption of LS-POD that the data breaks has its finding."""

import datetime as dt
import math
from dataclasses import replace

import numpy as np
import pytest

from tests.support.data import FLAWS, GUIDEBOOK_2, NOISE, lspod, message, normal, read, severities, study

RISING_SIZES = [1 + 0.03 * step for step in range(12)]
SKEWED = [math.exp(value) for value in normal(60, 0, 1)]
CLIPPED_AT_104 = [min(signal, 104) for signal in FLAWS]
CUT_OFF_AT_ZERO = [max(signal, 0) for signal in normal(40, 4, 3)]
IN_STEPS_OF_5 = [5 * round(signal / 5) for signal in normal(40, 21, 2.5)]


def warnings_and_blockers(result):
    return {code: severity for code, severity in severities(result).items() if severity != "info"}


def without_files(value):
    """Keeps the text of a whole file out of a test's name."""
    if isinstance(value, str) and "\n" in value:
        return ""
    return None


def test_a_sound_study_has_no_warning():
    result = lspod(study(normal(10, 100, 8), NOISE), threshold=50, target_size=1)
    assert warnings_and_blockers(result) == {}
    assert result.results.verdict == "pass"


@pytest.mark.parametrize(
    ("text", "parameters", "code"),
    [
        (study(normal(9, 100, 8)), {}, "few_flaws"),
        (study(noise=normal(39, 20, 3)), {}, "few_noise"),
        (study([100, 100.5]), {}, "normality_untested"),
        (GUIDEBOOK_2.read_text(), {}, "non_normal"),
        (study(sizes=RISING_SIZES), {}, "mixed_sizes"),
        (study(sizes=RISING_SIZES[::2] + RISING_SIZES[::-2]), {}, "no_trend"),
        (study(), {"target_size": 0.95}, "larger_than_target"),
        (study([*FLAWS, ""]), {}, "not_inspected"),
        (study([*normal(15, 100, 8), 62]), {}, "weak_flaw"),
        (study([*FLAWS, 78], sizes=[1] * 12 + [1.2]), {"size_max": 1}, "larger_flaw_missed"),
        (study(noise=IN_STEPS_OF_5), {}, "coarse_readings"),
        (study(sizes=[1, 1.01, 1.02, 1.03] * 3), {}, "reading_doubt"),
        (study(), {"reference_gain_db": 40}, "gain_compensated"),
        (study(), {"threshold": 29.5}, "narrow_margin"),
    ],
    ids=without_files,
)
def test_a_doubtful_assumption_has_its_warning_and_still_allows_a_pass(text, parameters, code):
    result = lspod(text, **parameters)
    assert severities(result).get(code) == "warning"
    assert result.results.verdict == "pass"
    assert result.results.choices is not None


@pytest.mark.parametrize(
    ("text", "parameters", "code"),
    [
        (study(noise=SKEWED), {}, "non_normal"),
        (study([*FLAWS, ">120"]), {}, "clipped"),
        (study(), {"signal_max": max(FLAWS)}, "clipped"),
        (study(CLIPPED_AT_104), {}, "clipped"),
        (study(noise=[*NOISE, "<10"]), {}, "floored"),
        (study(), {"signal_min": min(NOISE)}, "floored"),
        (study(noise=CUT_OFF_AT_ZERO), {}, "floored"),
        (study([100] * 12), {}, "no_scatter"),
        (study(sizes=list(range(1, 13))), {}, "mixed_sizes"),
        (study(sizes=RISING_SIZES[::-1]), {}, "decreasing_signal"),
        (study(), {"target_size": 0.5}, "larger_than_target"),
        (study(FLAWS * 2), {}, "possible_repeats"),
        (study([*FLAWS, 22], sizes=[1] * 12 + [3]), {"size_max": 1}, "larger_flaw_missed"),
    ],
    ids=without_files,
)
def test_a_broken_assumption_has_its_blocker_and_allows_no_pass(text, parameters, code):
    result = lspod(text, **parameters)
    assert severities(result).get(code) == "blocker"
    assert result.results.verdict == "inconclusive"
    assert result.results.choices is None


def test_a_censored_sample_has_no_limit_while_the_other_keeps_its_own():
    results = lspod(study([*FLAWS, ">120"]), threshold=50).results
    assert results.pod_limit is None
    assert results.pod_lower is None
    assert results.choices is None
    assert results.pof_limit == lspod(study()).results.pof_limit


def test_lognormal_noise_is_told_to_use_the_log_and_is_then_content():
    text = study(noise=SKEWED)
    assert "noise transform set to log" in message(lspod(text), "non_normal")
    assert warnings_and_blockers(lspod(text, noise_transform="log", threshold=60)) == {}


def test_flaws_outside_the_size_range_show_that_the_signal_grows():
    text = study([*FLAWS, 150, 210, 260, 330, 400], sizes=[1] * 12 + [1.5, 2, 2.5, 3, 4])
    found = severities(lspod(text, size_max=1))
    assert found["increasing_signal"] == "info"
    assert "mixed_sizes" not in found


def test_coarse_rounding_is_seldom_taken_for_clipping():
    random = np.random.default_rng(3)
    clipped = []
    for _ in range(110):
        flaws = random.normal(80, 4, 10).round()
        noise = random.normal(12, 2, 40).round()
        clipped.append(severities(lspod(study(flaws, noise))).get("clipped"))

    assert np.mean([severity == "blocker" for severity in clipped]) < 0.02
    assert np.mean([severity is not None for severity in clipped]) < 0.05


def test_what_the_records_say_is_checked_too():
    table = read(study())
    lapsed = replace(
        table.inspections[0], date=dt.date(2026, 2, 1), certification_expires=dt.date(2026, 1, 31)
    )
    table = replace(
        table, inspections=(lapsed,), flaw_types=("EDM notch",), defaults={"threshold": 50, "signal_max": 110}
    )

    result = lspod(table, threshold=55, signal_max=None)

    assert warnings_and_blockers(result) == {
        "certification_expired": "warning",
        "machined_flaws": "warning",
        "not_procedure_threshold": "warning",
        "not_procedure_limits": "warning",
    }


def test_a_threshold_that_the_instrument_cannot_show_is_a_blocker():
    result = lspod(study(), threshold=500, signal_max=200)
    assert severities(result)["threshold_outside_limits"] == "blocker"


@pytest.mark.parametrize(("sd", "step", "unflawed"), [(1, 1, 40), (1.5, 1, 100), (4, 5, 40)])
def test_normal_readings_that_are_rounded_still_pass(sd, step, unflawed):
    random = np.random.default_rng(4)

    def rounded(mean, count):
        return step * np.round(random.normal(mean, sd, count) / step)

    trials = []
    for _ in range(41):
        text = study(flaws=rounded(90, 12), noise=rounded(30, unflawed))
        trials.append(lspod(text))

    assert np.mean([trial.results.verdict == "pass" for trial in trials]) > 0.95
    assert np.mean(["non_normal" in severities(trial) for trial in trials]) < 0.15
