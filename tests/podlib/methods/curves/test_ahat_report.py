"""The figures and tables of a signal-response report."""

import numpy as np
import pytest
from pytest import approx

from tests.support.curves import signals
from tests.support.data import THREE_PROBES, ahat, severities

SIZE_HEADINGS = ("a9", "a5", "With", "Estimate (")  # how they start


def blocks_of(report, kind):
    blocks = []
    for section in report.sections:
        blocks += [block for block in section.blocks if block.kind == kind]
    return blocks


def size_cells(report):
    """Every cell of the report's tables that holds a flaw size."""
    cells = []
    for grid in blocks_of(report, "grid"):
        for column, heading in enumerate(grid.header):
            if heading.startswith(SIZE_HEADINGS):
                cells += [row[column] for row in grid.rows]
    return [cell for cell in cells if cell != "—"]


@pytest.fixture(scope="module")
def extrapolated():
    """At this threshold a50 lies among the flaws tested, which are of 0.5 to 8 mm, but a90 does not."""
    return ahat(signals(), threshold=70, target_size=20)


@pytest.fixture(scope="module")
def three_probes():
    return ahat(THREE_PROBES.read_bytes(), threshold=16).report


def test_the_results_name_each_extrapolated_size(extrapolated):
    assert extrapolated.results.extrapolated == (
        "a90",
        "a90_95",
        "a_pod",
        "a_pod_upper",
        "bounds/mh1823a",
        "bounds/wald",
        "bounds/likelihood",
        "bounds/band",
        "bounds/calibrated",
        "bounds/robust",
    )


def test_a_bound_above_the_largest_flaw_blocks_a_pass(extrapolated):
    assert severities(extrapolated)["extrapolated"] == "blocker"
    assert extrapolated.results.verdict == "inconclusive"


def test_the_conclusion_and_the_highlights_mark_an_extrapolated_size(extrapolated):
    report = extrapolated.report
    assert "(extrapolated)" in report.conclusion
    is_marked = {
        highlight.label: highlight.note.startswith("extrapolated") for highlight in report.highlights[:4]
    }
    assert is_marked == {"a90/95": True, "Calibrated": True, "a90": True, "a50": False}


def test_every_table_marks_just_the_extrapolated_sizes(extrapolated):
    cells = size_cells(extrapolated.report)
    assert len(cells) > 50
    for cell in cells:
        size = float(cell.lstrip("† "))
        is_beyond = size < 0.5 or size > 8
        assert cell.startswith("†") == is_beyond, cell


def test_the_report_has_every_plot(three_probes):
    assert [figure.title for figure in blocks_of(three_probes, "figure")] == [
        "Signal against flaw size",
        "Residuals",
        "Q-Q plot",
        "Flaw size and false calls against threshold",
    ]


def test_the_plot_of_signals_marks_each_censored_reading_and_has_the_band(three_probes):
    signals_plot = blocks_of(three_probes, "figure")[0]
    points = {series.style: len(series.x) for series in signals_plot.series}
    lines_of_flaws = [line for line in THREE_PROBES.read_text().splitlines() if ",0," not in line]
    text = "".join(lines_of_flaws)
    assert points["below"] == text.count("<")
    assert points["above"] == text.count(">")
    assert "band" in points


def test_the_curve_is_drawn_on_log_size_and_can_be_switched_to_linear(three_probes):
    assert three_probes.figure.x.log
    assert not three_probes.figure.other_x.log


def test_the_drawn_bound_crosses_the_pod_at_the_headline():
    result = ahat(signals(), threshold=15, bound="band")
    _, bound = result.report.figure.series
    assert np.interp(result.results.a90_95, bound.x, bound.y) == approx(0.9)
