import json
import re
import statistics

import numpy as np
import pytest

from podlib.reading import InputError
from podlib.reports.description import Figure, Report
from podlib.reports.html import render_fragment
from podlib.reports.numbers import number, percent
from tests.support.data import FLAWS, GUIDEBOOK_1, NOISE, csv_of, lspod, normal, study

EXAMPLE = GUIDEBOOK_1.read_bytes()
CLOSE = normal(10, 45, 8)  # too near the noise to pass


def resized(sample, count):
    """Another number of readings with the same mean and standard deviation."""
    z = normal(count, 0, 1)
    return [statistics.mean(sample) + statistics.stdev(sample) * value / statistics.stdev(z) for value in z]


def test_the_flaws_advised_are_just_enough():
    needed = lspod(study(CLOSE)).values["advice"]["flaws_needed"]
    assert [lspod(study(resized(CLOSE, n))).values["verdict"] for n in (needed - 1, needed)] == [
        "fail",
        "pass",
    ]


def test_the_noise_readings_advised_are_just_enough():
    needed = lspod(study(), threshold=28).values["advice"]["noise_needed"]
    verdicts = [
        lspod(study(noise=resized(NOISE, n)), threshold=28).values["verdict"] for n in (needed - 1, needed)
    ]
    assert verdicts == ["fail", "pass"]


@pytest.mark.parametrize(("text", "parameters"), [(study(CLOSE), {}), (study(), {"threshold": 26})])
def test_the_pof_advised_is_the_smallest_that_passes(text, parameters):
    pof = lspod(text, **parameters).values["advice"]["smallest_pof"]
    assert [lspod(text, pof=pof * step, **parameters).values["verdict"] for step in (0.999, 1.001)] == [
        "fail",
        "pass",
    ]


def test_the_larger_signals_advised_are_just_enough():
    factor = lspod(study(CLOSE)).values["advice"]["signal_factor"]
    verdicts = [lspod(study([s * factor * step for s in CLOSE])).values["verdict"] for step in (0.999, 1.001)]
    assert verdicts == ["fail", "pass"]


def test_a_hopeless_study_is_not_told_to_add_flaws_and_a_clear_one_needs_no_advice():
    assert lspod(study(normal(10, 30, 8))).values["advice"]["flaws_needed"] is None
    assert lspod(study()).values["advice"] is None


@pytest.mark.parametrize("shift", [0, -9.66, -9.6674])
def test_both_ends_of_the_printed_range_pass_however_narrow_it_is(shift):
    lines = [line.split(",") for line in EXAMPLE.decode().splitlines()[2:]]
    text = csv_of("size,signal", [(size, float(signal) + shift * (size != "0")) for size, signal in lines])
    ends = re.search(r"from ([\d.]+) to ([\d.]+)", lspod(text).report.conclusion).groups()
    assert [lspod(text, threshold=end).values["verdict"] for end in ends] == ["pass", "pass"]


def test_bounds_are_rounded_to_their_safe_side_and_never_to_certainty():
    assert (percent(0.89996, "down"), percent(0.010001, "up"), number(264.86, 4, "down")) == (
        "89.9%",
        "1.01%",
        "264.8",
    )
    assert (percent(1.0), percent(0.0), percent(0.99996)) == ("> 99.9999%", "< 0.0001%", "99.996%")


def test_the_figures_show_the_limits_the_threshold_and_every_reading():
    report = lspod(EXAMPLE, threshold=260).report
    assert [rule.value for rule in report.figure.rules] == pytest.approx([255.1973, 264.8648, 260])
    assert [len(series.x) for series in report.figure.series if series.labels] == [40, 11]
    figures = {b.title: b for section in report.sections for b in section.blocks if isinstance(b, Figure)}
    assert set(figures) == {
        "POD against threshold",
        "POF against threshold",
        "Flaw Q-Q plot",
        "Noise Q-Q plot",
    }
    for title, limit, level in (
        ("POD against threshold", 264.8648, 0.9),
        ("POF against threshold", 255.1973, 0.01),
    ):
        bound = figures[title].series[1]
        assert np.interp(limit, bound.x, bound.y) == pytest.approx(level, rel=1e-4)


def test_users_text_stays_text_in_the_page_and_in_plot_labels():
    name = "</script><a href='//x'>A</a>"
    rows = [(who, 1, s) for who in (name, "B") for s in FLAWS] + [
        (who, 0, s) for who in (name, "B") for s in NOISE
    ]
    page = str(render_fragment(lspod(csv_of("inspector,size,signal", rows)).report))
    assert "<a href" not in page
    plot = json.loads(re.search(r'application/json">(.*?)</script>', page)[1])
    assert plot["layout"]["yaxis"]["ticktext"][1].startswith("&lt;/script&gt;&lt;a href")


@pytest.mark.parametrize("seed", range(120))
def test_no_valid_table_ends_in_a_traceback_or_a_nan(seed):
    random = np.random.default_rng(seed)
    scale = 10.0 ** random.integers(-12, 13)

    def signals():
        values = random.normal(
            random.choice([-5, 0, 3, 1000]), random.choice([1e-6, 1, 30]), random.choice([2, 3, 12])
        )
        values = np.exp(values / 50) if random.random() < 0.3 else values
        return [
            f"{'>' * (random.random() < 0.02)}{value * scale:.{random.choice([1, 12])}g}" for value in values
        ]

    rows = [
        (inspector, size and random.choice([size, size * 1.1, size * 3]), signal)
        for inspector in "AB"[: random.integers(1, 3)]
        for size in (1, 0)
        for signal in signals()
    ]
    choices = {
        "threshold": [None, 0, scale, -scale, 1e30],
        "flaw_transform": ["none", "none", "log"],
        "noise_transform": ["none", "none", "log"],
        "pod": [0.5, 0.9, 0.999999],
        "pof": [1e-6, 0.01, 0.5],
        "confidence": [0.5, 0.95, 0.9999],
    }
    refusal = None
    try:
        result = lspod(
            csv_of("inspector,size,signal", rows),
            **{k: v[random.integers(len(v))] for k, v in choices.items()},
        )
    except InputError as error:
        refusal = str(error)
    if refusal:
        assert "no logarithm" in refusal
        return
    stored = json.dumps([result.values, result.report.to_json()], allow_nan=False)
    assert Report.from_json(json.loads(stored)[1]) == result.report
    assert not re.search(r"\b(nan|inf|infinity|None)\b", str(render_fragment(result.report)))


def test_advice_is_given_only_where_it_applies():
    assert lspod(study(), threshold=90).values["advice"]["smallest_pof"] is None
    assert lspod(study(sizes=list(range(1, 13))), threshold=90).values["advice"] is None
    assert "both margins are clear" in render_fragment(lspod(study(), threshold=29.5).report)
    assert "both margins are clear" not in render_fragment(lspod(EXAMPLE, threshold=260).report)
