"""What an LS-POD report prints and draws."""

import json
import re

import numpy as np
import pytest
from pytest import approx

from podlib.reading import InputError
from podlib.reports.description import Figure, Report
from podlib.reports.html import render_fragment
from podlib.reports.numbers import number, percent
from tests.support.data import FLAWS, NOISE, csv_of, lspod
from tests.support.demonstrations import (
    GUIDEBOOK_EXAMPLE,
    GUIDEBOOK_POD_LIMIT,
    GUIDEBOOK_POF_LIMIT,
    by_inspector,
)


def guidebook_example_with_flaws_shifted(shift):
    _source, _header, *lines = GUIDEBOOK_EXAMPLE.decode().splitlines()
    rows = []
    for line in lines:
        size, signal = line.split(",")
        if size == "0":
            rows.append((size, signal))
        else:
            rows.append((size, float(signal) + shift))
    return csv_of("size,signal", rows)


# The example's limits are 9.6675 apart.
@pytest.mark.parametrize("shift", [0, -9.66, -9.6674])
def test_both_ends_of_the_printed_range_pass_however_narrow_it_is(shift):
    text = guidebook_example_with_flaws_shifted(shift)
    conclusion = lspod(text).report.conclusion
    lowest, highest = re.search(r"from ([\d.]+) to ([\d.]+)", conclusion).groups()
    assert lspod(text, threshold=lowest).results.verdict == "pass"
    assert lspod(text, threshold=highest).results.verdict == "pass"


def test_bounds_are_rounded_to_their_safe_side():
    assert percent(0.89996, "down") == "89.9%"
    assert percent(0.010001, "up") == "1.01%"
    assert number(264.86, 4, "down") == "264.8"


def test_no_probability_is_rounded_to_certainty():
    assert percent(1.0) == "> 99.9999%"
    assert percent(0.0) == "< 0.0001%"
    assert percent(0.99996) == "99.996%"


@pytest.fixture(scope="module")
def report():
    return lspod(GUIDEBOOK_EXAMPLE, threshold=260).report


def smaller_figures(report):
    by_title = {}
    for section in report.sections:
        by_title |= {block.title: block for block in section.blocks if isinstance(block, Figure)}
    return by_title


def test_the_main_figure_marks_the_limits_and_the_threshold(report):
    marked = [rule.value for rule in report.figure.rules]
    assert marked == approx([GUIDEBOOK_POF_LIMIT, GUIDEBOOK_POD_LIMIT, 260])


def test_the_main_figure_shows_every_reading(report):
    noise, flaws = [series for series in report.figure.series if series.labels]
    assert len(noise.x) == 40
    assert len(flaws.x) == 11


def test_flaws_and_noise_each_have_a_curve_and_a_q_q_plot(report):
    titles = set(smaller_figures(report))
    assert titles == {"POD against threshold", "POF against threshold", "Flaw Q-Q plot", "Noise Q-Q plot"}


@pytest.mark.parametrize(
    ("title", "limit", "required"),
    [
        ("POD against threshold", GUIDEBOOK_POD_LIMIT, 0.9),
        ("POF against threshold", GUIDEBOOK_POF_LIMIT, 0.01),
    ],
)
def test_the_bound_that_is_drawn_crosses_the_requirement_at_the_limit(report, title, limit, required):
    _estimate, bound = smaller_figures(report)[title].series
    assert np.interp(limit, bound.x, bound.y) == approx(required, rel=1e-4)


def test_users_text_stays_text_in_the_page_and_in_plot_labels():
    name = "</script><a href='//x'>A</a>"
    result = lspod(by_inspector({name: (FLAWS, NOISE), "B": (FLAWS, NOISE)}))

    page = str(render_fragment(result.report))
    assert "<a href" not in page

    plot = json.loads(re.search(r'application/json">(.*?)</script>', page)[1])
    top_row = plot["layout"]["yaxis"]["ticktext"][1]
    assert top_row.startswith("&lt;/script&gt;&lt;a href")


def extreme_signals(random, scale):
    """Draws a few signals of any sign and scatter. Some are skewed, saturated or rounded to one digit."""
    mean = random.choice([-5, 0, 3, 1000])
    sd = random.choice([1e-6, 1, 30])
    count = random.choice([2, 3, 12])
    values = random.normal(mean, sd, count)
    if random.random() < 0.3:
        values = np.exp(values / 50)

    cells = []
    for value in values:
        saturated = ">" if random.random() < 0.02 else ""
        digits = random.choice([1, 12])
        cells.append(f"{saturated}{value * scale:.{digits}g}")
    return cells


def extreme_file(random, scale):
    rows = []
    for inspector in "AB"[: random.integers(1, 3)]:
        for signal in extreme_signals(random, scale):
            rows.append((inspector, random.choice([1, 1.1, 3]), signal))
        for signal in extreme_signals(random, scale):
            rows.append((inspector, 0, signal))
    return csv_of("inspector,size,signal", rows)


def extreme_parameters(random, scale):
    choices = {
        "threshold": [None, 0, scale, -scale, 1e30],
        "flaw_transform": ["none", "none", "log"],
        "noise_transform": ["none", "none", "log"],
        "pod": [0.5, 0.9, 0.999999],
        "pof": [1e-6, 0.01, 0.5],
        "confidence": [0.5, 0.95, 0.9999],
    }
    return {name: values[random.integers(len(values))] for name, values in choices.items()}


@pytest.mark.parametrize("seed", range(120))
def test_no_valid_table_ends_in_a_traceback_or_a_nan(seed):
    random = np.random.default_rng(seed)
    scale = 10.0 ** random.integers(-12, 13)
    text = extreme_file(random, scale)
    parameters = extreme_parameters(random, scale)

    refusal = None
    try:
        result = lspod(text, **parameters)
    except InputError as error:
        refusal = str(error)
    if refusal is not None:
        assert "no logarithm" in refusal
        return

    # With allow_nan off, a NaN or an infinity anywhere raises.
    json.dumps(result.values, allow_nan=False)
    stored_report = json.dumps(result.report.to_json(), allow_nan=False)
    assert Report.from_json(json.loads(stored_report)) == result.report
    page = str(render_fragment(result.report))
    assert not re.search(r"\b(nan|inf|infinity|None)\b", page)
