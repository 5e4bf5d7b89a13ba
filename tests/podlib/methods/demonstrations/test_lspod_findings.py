import datetime as dt
import math
from dataclasses import replace

import numpy as np
import pytest

from tests.support.data import FLAWS, GUIDEBOOK_2, NOISE, lspod, normal, read, severities, study


def serious(result):
    return {code: severity for code, severity in severities(result).items() if severity != "info"}


def test_a_sound_study_has_no_warning():
    result = lspod(study(normal(10, 100, 8), NOISE), threshold=50, target_size=1)
    assert (serious(result), result.values["verdict"]) == ({}, "pass")


RISING = [1 + 0.03 * step for step in range(12)]
SKEWED = [math.exp(value) for value in normal(60, 0, 1)]


@pytest.mark.parametrize(
    ("text", "parameters", "code", "severity"),
    [
        (study(normal(9, 100, 8)), {}, "few_flaws", "warning"),
        (study(noise=normal(39, 20, 3)), {}, "few_noise", "warning"),
        (study([100, 100.5]), {}, "normality_untested", "warning"),
        (GUIDEBOOK_2.read_text(), {}, "non_normal", "warning"),
        (study(noise=SKEWED), {}, "non_normal", "blocker"),
        (study([*FLAWS, ">120"]), {}, "clipped", "blocker"),
        (study(), {"signal_max": max(FLAWS)}, "clipped", "blocker"),
        (study([min(signal, 104) for signal in FLAWS]), {}, "clipped", "blocker"),
        (study(noise=[*NOISE, "<10"]), {}, "floored", "blocker"),
        (study(), {"signal_min": min(NOISE)}, "floored", "blocker"),
        (study(noise=[max(signal, 0) for signal in normal(40, 4, 3)]), {}, "floored", "blocker"),
        (study([100] * 12), {}, "no_scatter", "blocker"),
        (study(sizes=RISING), {}, "mixed_sizes", "warning"),
        (study(sizes=list(range(1, 13))), {}, "mixed_sizes", "blocker"),
        (study(sizes=RISING[::-1]), {}, "decreasing_signal", "blocker"),
        (study(sizes=RISING[::2] + RISING[::-2]), {}, "no_trend", "warning"),
        (study(), {"target_size": 0.95}, "larger_than_target", "warning"),
        (study(), {"target_size": 0.5}, "larger_than_target", "blocker"),
        (study(FLAWS * 2), {}, "possible_repeats", "blocker"),
        (study([*FLAWS, ""]), {}, "not_inspected", "warning"),
        (study([*normal(15, 100, 8), 62]), {}, "weak_flaw", "warning"),
        (study([*FLAWS, 78], sizes=[1] * 12 + [1.2]), {"size_max": 1}, "larger_flaw_missed", "warning"),
        (study([*FLAWS, 22], sizes=[1] * 12 + [3]), {"size_max": 1}, "larger_flaw_missed", "blocker"),
        (study(noise=[5 * round(s / 5) for s in normal(40, 21, 2.5)]), {}, "coarse_readings", "warning"),
        (study(sizes=[1, 1.01, 1.02, 1.03] * 3), {}, "reading_doubt", "warning"),
        (study(), {"reference_gain_db": 40}, "gain_compensated", "warning"),
        (study(), {"threshold": 29.5}, "narrow_margin", "warning"),
    ],
)
def test_each_broken_assumption_has_its_finding_and_a_blocker_allows_no_pass(
    text, parameters, code, severity
):
    result = lspod(text, **parameters)
    assert severities(result).get(code) == severity
    assert result.values["verdict"] == ("inconclusive" if severity == "blocker" else "pass")
    assert (result.values["choices"] is None) == (severity == "blocker")


def test_a_censored_sample_has_no_limit_while_the_other_keeps_its_own():
    values = lspod(study([*FLAWS, ">120"]), threshold=50).values
    assert (values["pod_limit"], values["pod_lower"], values["choices"]) == (None, None, None)
    assert values["pof_limit"] == lspod(study()).values["pof_limit"]


def test_lognormal_noise_is_told_to_use_the_log_and_is_then_content():
    message = next(f["message"] for f in lspod(study(noise=SKEWED)).findings if f["code"] == "non_normal")
    assert "noise transform set to log" in message
    assert serious(lspod(study(noise=SKEWED), noise_transform="log")) == {}


def test_flaws_outside_the_size_range_show_that_the_signal_grows():
    text = study([*FLAWS, 150, 210, 260, 330, 400], sizes=[1] * 12 + [1.5, 2, 2.5, 3, 4])
    found = severities(lspod(text, size_max=1))
    assert (found["increasing_signal"], "mixed_sizes" in found) == ("info", False)


def test_coarse_rounding_is_seldom_taken_for_clipping():
    random = np.random.default_rng(3)
    results = [
        lspod(study(random.normal(80, 4, 10).round(), random.normal(12, 2, 40).round())) for _ in range(110)
    ]
    assert np.mean([severities(result).get("clipped") == "blocker" for result in results]) < 0.02
    assert np.mean(["clipped" in severities(result) for result in results]) < 0.05


def test_what_the_records_say_is_checked_too():
    table = read(study())
    lapsed = replace(
        table.inspections[0], date=dt.date(2026, 2, 1), certification_expires=dt.date(2026, 1, 31)
    )
    table = replace(
        table, inspections=(lapsed,), flaw_types=("EDM notch",), defaults={"threshold": 50, "signal_max": 110}
    )
    assert serious(lspod(table, threshold=55, signal_max=None)) == dict.fromkeys(
        ["certification_expired", "machined_flaws", "not_procedure_threshold", "not_procedure_limits"],
        "warning",
    )


def test_a_threshold_that_the_instrument_cannot_show_is_a_blocker():
    assert severities(lspod(study(), threshold=500, signal_max=200))["threshold_outside_limits"] == "blocker"


@pytest.mark.parametrize(("sd", "step", "count"), [(1, 1, 40), (1.5, 1, 100), (4, 5, 40)])
def test_normal_readings_that_are_rounded_still_pass(sd, step, count):
    random = np.random.default_rng(4)

    def rounded(mean, count):
        return step * np.round(random.normal(mean, sd, count) / step)

    results = [lspod(study(rounded(90, 12), rounded(30, count))) for _ in range(41)]
    assert np.mean([result.values["verdict"] == "pass" for result in results]) > 0.95
    assert np.mean(["non_normal" in severities(result) for result in results]) < 0.15
