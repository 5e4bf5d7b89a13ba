"""The rules that take records to x rejections in n inspections. `counted` gives that pair."""

import random
from collections import defaultdict

import pytest

from podlib.counting.counts import Step
from podlib.reading.records import record_file
from podlib.reading.records.entries import ordering
from tests.support.data import csv_of, message, severities
from tests.support.histories import CASE_SCOPE, CASE_STUDY, clean, counted, day, descope, history, row

REJECTED = row("reject")
CLEARED = row(again=True, date=2)


def test_the_case_study_comes_to_the_totals_of_section_7_2_2():
    results = descope(CASE_STUDY, **CASE_SCOPE).results

    assert results.inspections == 33_630
    assert results.funnel.initially_rejected == 85
    assert results.rejections == 6
    assert results.parts["B"].inspections == 12_118
    assert results.parts["B"].rejections == 6
    assert len(results.rejected_cases) == 6


def test_without_its_ruling_the_case_study_warns_of_the_oversized_hole():
    without_ruling = CASE_SCOPE | {"count_disposition": []}

    result = descope(CASE_STUDY, **without_ruling)

    assert result.results.rejections == 5
    assert '"oversized" (1)' in message(result, "cleared_with_disposition")


# Each case stands beside ten clean features.
@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        pytest.param([REJECTED], (1, 11), id="a rejection with no reinspection counts"),
        pytest.param([REJECTED, CLEARED], (0, 11), id="a pass clears it"),
        pytest.param([REJECTED, row("report", again=True)], (0, 11), id="so does a report"),
        pytest.param([REJECTED, row("reject", again=True)], (1, 11), id="rejected twice counts once"),
        pytest.param(
            [REJECTED, row("reject", again=True, date=1), CLEARED],
            (1, 11),
            id="a pass after rework clears nothing",
        ),
        pytest.param([REJECTED, row("", again=True)], (1, 11), id="an abandoned reinspection clears nothing"),
        pytest.param([row("reject", date=9), CLEARED], (1, 11), id="an earlier reinspection clears nothing"),
        pytest.param([REJECTED, row(again=True, serial="S2")], (1, 12), id="nor does another serial's"),
        pytest.param([REJECTED, row(again=True, kind="slot")], (1, 12), id="nor another type of feature's"),
        pytest.param(
            [REJECTED, row(again=True, kind="")], (0, 11), id="a reinspection need not repeat the type"
        ),
        pytest.param([row(), row("reject", again=True)], (1, 11), id="found at reinspection"),
        pytest.param([row(), row(), row(date=30)], (0, 11), id="a feature counts once"),
        pytest.param([REJECTED, REJECTED], (1, 11), id="and so does its rejection"),
        pytest.param(
            [row(), row(part="a", serial="s1", feature=" h1", kind="HOLE")], (0, 11), id="in any letter case"
        ),
        pytest.param([row("")], (0, 10), id="an abandoned form is no inspection"),
        pytest.param([row(""), REJECTED], (1, 11), id="and hides no rejection"),
        pytest.param([row(feature=""), row(serial="")], (0, 10), id="an unnamed pass is incomplete"),
        pytest.param(
            [row("reject", feature=""), row("reject", feature=""), row(again=True, feature="")],
            (2, 12),
            id="unnamed rejections all count",
        ),
    ],
)
def test_the_records_of_a_feature_count_alike_in_any_order(rows, expected):
    assert counted(history(*clean(), *rows)) == expected
    assert counted(history(*reversed(rows), *clean())) == expected


def test_only_the_method_that_rejected_a_feature_clears_it():
    rows = [("S1", "H1", "ET", "initial", "reject"), ("S1", "H1", "PT", "reinspection", "pass")]
    table = csv_of("serial,feature,method,stage,outcome", rows)

    assert counted(table) == (1, 1)
    assert counted(table, method=["et"]) == (1, 1)
    assert severities(descope(table))["mixed_methods"] == "warning"


def test_a_conflict_is_shown_and_counts_as_the_worse_outcome():
    result = descope(history(*clean(), row(), REJECTED))

    assert result.results.rejections == 1
    assert result.results.funnel.conflicting_duplicates == 1
    assert "A / S1 / H1" in message(result, "conflicting_duplicates")
    [conflict] = result.results.conflicting_cases
    assert conflict.history == f"initial pass ({day(0)}, row 12); initial reject ({day(0)}, row 13)"


@pytest.mark.parametrize(
    ("reports", "expected"),
    [
        ([("initial", 100, 3)], (3, 100)),
        ([("initial", 100, 3), ("reinspection", 3, 1)], (1, 100)),
        ([("initial", 100, 3), ("reinspection", 2, 0)], (1, 100)),
        ([("initial", 100, 3), ("reinspection", 100, 0)], (0, 100)),
        ([("initial", 100, 0), ("initial", 100, 0)], (0, 100)),
        ([("initial", 100, 2), ("initial", 60, 0)], (2, 60)),
        ([("initial", 100, 0), ("initial", 40, "")], (0, 100)),
    ],
)
def test_the_reports_on_one_serial_number_count_once_and_clear_only_what_they_cover(reports, expected):
    rows = [("S1", *report) for report in reports]
    table = csv_of("serial,stage,Number of Holes Required,Holes Rejected", rows)
    assert counted(table) == expected


def test_a_report_and_the_rows_of_its_rejected_features_are_not_counted_twice():
    rows = [
        ("S1", "", "initial", "", 100, 2),
        ("S1", "H1", "initial", "reject", "", ""),
        ("S1", "H1", "reinspection", "pass", "", ""),
    ]
    assert counted(csv_of("serial,feature,stage,outcome,inspected,rejected", rows)) == (1, 100)


def test_reports_without_serial_numbers_each_count():
    report = (day(0), 100, 1)

    result = descope(csv_of("date,inspected,rejected", [report, report]))

    assert result.results.inspections == 200
    assert result.results.rejections == 2
    assert "no_serials" in severities(result)


def dirty_rows(seed):
    """Simulates two parts, whose records have duplicates, conflicts, reinspections and abandoned forms."""
    draw = random.Random(seed)
    outcomes = ["pass"] * 8 + ["report", "reject", "reject", ""]
    rows = []
    for serial in range(12):
        for feature in range(15):
            names = {
                "part": "AB"[serial % 2],
                "serial": f"S{serial}",
                "feature": f"H{feature}",
                "kind": "slot" if feature > 11 else "hole",
            }
            initial_records = draw.choice([1, 1, 1, 2, 3])
            for _ in range(initial_records):
                rows.append(row(draw.choice(outcomes), date=serial, **names))
            reinspections = draw.choice([0, 0, 0, 1, 2])
            for _ in range(reinspections):
                rows.append(row(draw.choice(outcomes), date=serial + 1, again=True, **names))
    draw.shuffle(rows)
    return rows


def final_outcomes_of_holes_in_part_a(rows):
    """Applies the rules by hand: a feature's reinspections decide, or else its initial inspections."""
    initial = defaultdict(set)
    reinspected = defaultdict(set)
    for part, serial, feature, kind, _, stage, outcome, _ in rows:
        if not outcome or kind != "hole" or part != "A":
            continue
        of_stage = initial if stage == "initial" else reinspected
        of_stage[serial, feature].add(outcome)
    return list((initial | reinspected).values())


@pytest.mark.parametrize("seed", range(10))
def test_dirty_records_agree_with_the_rules_written_out_and_the_funnel_adds_up(seed):
    rows = dirty_rows(seed)
    features = final_outcomes_of_holes_in_part_a(rows)
    rejected = [outcomes for outcomes in features if "reject" in outcomes]

    results = descope(history(*rows), part=["A"], feature_type=["hole"]).results

    assert results.inspections == len(features)
    assert results.rejections == len(rejected)
    funnel = results.funnel
    rows_removed = sum(getattr(funnel, step) for step in Step)
    assert funnel.rows - rows_removed == len(features)
    assert funnel.initially_rejected - funnel.cleared + funnel.found_later == len(rejected)


def test_a_file_too_large_for_memory_gives_the_same_result(monkeypatch):
    table = history(*dirty_rows(1))
    in_memory = descope(table).results
    monkeypatch.setattr(record_file, "_BATCH_ROWS", 7)
    monkeypatch.setattr(ordering, "_RUNS_IN_MEMORY", 20)
    monkeypatch.setattr(ordering, "_RUNS_IN_A_PIECE", 4)

    assert descope(table).results == in_memory


def test_the_digest_follows_every_record_but_not_their_order():
    def digest_of(rows):
        return descope(history(*rows)).results.records_digest

    first, *others = dirty_rows(2)
    original = digest_of([first, *others])
    one_fewer = digest_of(others)
    one_twice = digest_of([first, *others, first])
    one_changed = digest_of([row(feature="H99"), *others])

    assert digest_of([*reversed(others), first]) == original
    assert len({original, one_fewer, one_twice, one_changed}) == 4
