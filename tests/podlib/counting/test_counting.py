"""From records to x and n."""

import random
from collections import defaultdict

import pytest

from podlib.counting.counts import Step
from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from podlib.reading.records import record_file
from podlib.reading.records.entries import ordering
from tests.support.data import csv_of, message, severities
from tests.support.histories import CASE_SCOPE, CASE_STUDY, HEADER, clean, counted, day, descope, history, row

REJECTED, CLEARED = row("reject"), row(again=True, date=2)


def test_the_case_study_comes_to_the_totals_of_section_7_2_2():
    values = descope(CASE_STUDY, **CASE_SCOPE).values
    assert (values["inspections"], values["funnel"]["initially_rejected"], values["rejections"]) == (
        33_630,
        85,
        6,
    )
    assert (values["parts"]["B"]["inspections"], values["parts"]["B"]["rejections"]) == (12_118, 6)
    assert len(values["rejected_cases"]) == 6
    without_ruling = descope(CASE_STUDY, **CASE_SCOPE | {"count_disposition": []})
    assert (
        without_ruling.values["rejections"],
        '"oversized" (1)' in message(without_ruling, "cleared_with_disposition"),
    ) == (5, True)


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
            [row("reject", feature="")] * 2 + [row(again=True, feature="")],
            (2, 12),
            id="unnamed rejections all count",
        ),
    ],
)
def test_rules(rows, expected):
    assert counted(history(*clean(), *rows)) == expected
    assert counted(history(*rows[::-1], *clean())) == expected


def test_only_the_method_that_rejected_a_feature_clears_it():
    table = csv_of(
        "serial,feature,method,stage,outcome",
        [("S1", "H1", "ET", "initial", "reject"), ("S1", "H1", "PT", "reinspection", "pass")],
    )
    assert counted(table) == counted(table, method=["et"]) == (1, 1)
    assert severities(descope(table))["mixed_methods"] == "warning"


def test_a_conflict_is_shown_and_counts_as_the_worse_until_it_is_resolved():
    table = history(*clean(), row(), REJECTED)
    result = descope(table)
    assert (result.values["rejections"], result.values["funnel"]["conflicting_duplicates"]) == (1, 1)
    assert "A / S1 / H1" in message(result, "conflicting_duplicates")
    assert (
        result.values["conflicting_cases"][0]["history"]
        == f"initial pass ({day(0)}, row 12); initial reject ({day(0)}, row 13)"
    )
    for option, rejections in (("clear_case", 0), ("count_case", 1)):
        resolved = descope(table, **{option: ["a/s1/h1=Checked the paper form"]})
        assert (resolved.values["rejections"], resolved.values["conflicting_cases"]) == (rejections, [])
        assert "Checked the paper form" in str(resolved.report.sections)


def test_a_ruling_on_a_case_overrules_one_on_its_disposition_and_clearing_needs_a_reason():
    table = history(
        *clean(), row("reject", disposition="debris"), row("reject", feature="H2", disposition="debris")
    )
    assert counted(table, clear_disposition=["Debris=Seen under the microscope"]) == (0, 12)
    assert counted(table, clear_disposition=["debris=Seen"], count_case=["A/S1/H2", "A/S1/C3"]) == (2, 12)
    assert "ruling_unused" in severities(descope(table, count_disposition=["oversize"]))
    with pytest.raises(ParameterError, match="needs a reason"):
        descope(table, clear_case=["A/S1/H1"])


def test_the_scope_takes_parts_types_and_dates_with_both_ends():
    table = history(
        *clean(), *clean(3, part="B"), *clean(4, kind="slot", serial="S2"), *clean(5, serial="S3", date=10)
    )
    assert counted(table, part=["b"])[1] == 3
    assert counted(table, part=["A"], feature_type=["hole"])[1] == 15
    assert counted(table, since=day(10), until=day(10))[1] == 5
    assert "scope_unmatched" in severities(descope(table, part=["A", "Z"]))
    with pytest.raises(InputError, match=r'No record has the feature type "holes".*"hole", "slot"'):
        descope(table, feature_type=["holes"])
    with pytest.raises(InputError, match=r"none is left.*22 as other dates"):
        descope(table, since=day(11))


def test_dates_never_part_a_reinspection_from_its_feature_nor_hide_an_undated_rejection():
    assert counted(history(*clean(), REJECTED, CLEARED), until=day(1)) == (0, 11)
    assert counted(history(*clean(date=1), REJECTED, CLEARED), since=day(1)) == (0, 10)
    assert counted(
        history(*clean(), row("reject", date=None), row(feature="H2", date=None)), since=day(0)
    ) == (1, 11)
    assert counted(history(*clean(date=5), row(), row("reject", date=5)), since=day(1)) == (1, 11)


def test_a_process_change_restarts_the_history():
    result = descope(
        history(*clean(), REJECTED, *clean(4, serial="S2", date=9)), process_change=[f"{day(9)}=New drill"]
    )
    assert (result.values["inspections"], result.values["funnel"]["before_process_change"]) == (4, 11)
    assert "New drill" in message(result, "process_change")


@pytest.mark.parametrize(
    ("rows", "expected"),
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
def test_reports_with_counts(rows, expected):
    assert (
        counted(
            csv_of("serial,stage,Number of Holes Required,Holes Rejected", [("S1", *each) for each in rows])
        )
        == expected
    )


def test_a_report_and_the_rows_of_its_rejected_features_are_not_counted_twice():
    rows = [
        ("S1", "", "initial", "", 100, 2),
        ("S1", "H1", "initial", "reject", "", ""),
        ("S1", "H1", "reinspection", "pass", "", ""),
    ]
    assert counted(csv_of("serial,feature,stage,outcome,inspected,rejected", rows)) == (1, 100)


def test_reports_without_serial_numbers_each_count():
    result = descope(csv_of("date,inspected,rejected", [(day(0), 100, 1)] * 2))
    assert (
        result.values["inspections"],
        result.values["rejections"],
        "no_serials" in severities(result),
    ) == (200, 2, True)


def dirty_rows(seed):
    draw, rows = random.Random(seed), []
    for serial in range(12):
        for feature in range(15):
            one = {
                "part": "AB"[serial % 2],
                "serial": f"S{serial}",
                "feature": f"H{feature}",
                "kind": "slot" if feature > 11 else "hole",
            }
            outcomes = ["pass"] * 8 + ["report", "reject", "reject", ""]
            rows += [
                row(draw.choice(outcomes), date=serial, **one) for _ in range(draw.choice([1, 1, 1, 2, 3]))
            ]
            rows += [
                row(draw.choice(outcomes), date=serial + 1, again=True, **one)
                for _ in range(draw.choice([0, 0, 0, 1, 2]))
            ]
    draw.shuffle(rows)
    return rows


@pytest.mark.parametrize("seed", range(10))
def test_dirty_records_agree_with_the_rules_written_out_and_the_funnel_adds_up(seed):
    rows, features = dirty_rows(seed), defaultdict(lambda: defaultdict(set))
    for part, serial, feature, kind, _, stage, outcome, _ in rows:
        if outcome and kind == "hole" and part == "A":
            features[serial, feature][stage].add(outcome)
    rejections = sum("reject" in (seen["reinspection"] or seen["initial"]) for seen in features.values())
    values = descope(history(*rows), part=["A"], feature_type=["hole"]).values
    funnel = values["funnel"]
    assert (values["rejections"], values["inspections"]) == (rejections, len(features))
    assert funnel["rows"] - sum(funnel[step] for step in Step) == len(features)
    assert funnel["initially_rejected"] - funnel["cleared"] + funnel["found_later"] == rejections


def test_a_file_too_large_for_memory_gives_the_same_result(monkeypatch):
    table = history(*dirty_rows(1))
    expected = descope(table).values
    monkeypatch.setattr(record_file, "_BATCH_ROWS", 7)
    monkeypatch.setattr(ordering, "_RUNS_IN_MEMORY", 20)
    monkeypatch.setattr(ordering, "_RUNS_IN_A_PIECE", 4)
    assert descope(table).values == expected


def test_the_digest_follows_every_record_but_not_their_order():
    rows = dirty_rows(2)
    variants = [rows, rows[::-1], rows[1:], [*rows, rows[0]], [row(feature="H99"), *rows[1:]]]
    digests = [descope(history(*each)).values["records_digest"] for each in variants]
    assert (digests[0] == digests[1], len(set(digests))) == (True, 4)


SAMPLE = history(*clean(part="Bügel"), row("reject", date=24))


@pytest.mark.parametrize(
    "data",
    [
        SAMPLE.encode("utf-16"),
        SAMPLE.encode("cp1252"),
        SAMPLE.encode("utf-8-sig").replace(b"\n", b"\r\n"),
        SAMPLE.replace("\n", "\r"),
        "sep=;\n" + SAMPLE.replace(",", ";"),
        SAMPLE.replace(",", "\t"),
        "Eddy current records\n\n" + SAMPLE.replace("\nA", "\n\n,,,\nA"),
        SAMPLE.replace(
            HEADER, "Part No.,S/N,Hole ID,Feature Type,Inspection Date,Stage,Result,Disposition"
        ).replace("reject", "FAIL"),
        SAMPLE.replace(day(0), "01/01/2022").replace(day(24), "01/25/2022"),
        SAMPLE.replace(",", " , "),
    ],
    ids=range(10),
)
def test_the_form_of_a_file_changes_nothing(data):
    assert descope(data).values["records_digest"] == descope(SAMPLE).values["records_digest"]


def test_renamed_fields_and_codes_are_mapped_and_several_columns_may_hold_one():
    table = csv_of("Unit,Hole,Verdict 2019,Verdict 2021", [("S1", "H1", "A", ""), ("S1", "H2", "", "X")])
    options = {
        "columns": {"unit": "serial", "Verdict 2019": "outcome", "Verdict 2021": "outcome"},
        "outcomes": {"a": "pass", "X": "reject"},
    }
    assert counted(table, options) == (1, 2)
    with pytest.raises(InputError, match=r"Row 3.*Another column gives another outcome"):
        descope(table.replace(",,X", ",A,X"), options)


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (
            history(*clean(2), row("rejekt")),
            'Row 4, column "outcome", value "rejekt": This outcome is not known',
        ),
        (history(row()).replace(day(0), "03/04/2022"), "day or the month"),
        (history(row()).replace(day(0), "0222-01-01"), "in that year"),
        (history(row()).replace("initial", "final"), "Write initial or reinspection"),
        (history(row()) + "A,S1,H2,hole,2022-01-01,initial,pass,,reject\n", "Row 3: The row has 9 cells"),
        (history(*clean(2)) + 'A,"S1,H2\n' + history(REJECTED), "quotation mark"),
        (history(row(), row(part="Total")), "summary"),
        (history(row(feature="H" * 200)), "at most 120"),
        ("serial,inspected,rejected\nS1,5,6\n", "More features are rejected"),
        ("serial,inspected,rejected\nS1,5.5,0\n", "whole number"),
        ("serial,inspected\nS1,5\n", "not both the number inspected and the number rejected"),
        ("serial,outcome,inspected,rejected\nS1,reject,5,0\n", "counts no rejection"),
        ("feature,stage,outcome\nH1,reinspection,pass\n", "without a serial number"),
        ("part,serial\nA,S1\n", "known to hold the outcome"),
        (HEADER + "\n", "no records"),
        ("", "empty"),
    ],
    ids=lambda value: value[:25],
)
def test_a_bad_file_is_refused_with_its_row_and_cause(table, words):
    with pytest.raises(InputError, match=words):
        descope(table)


def test_a_file_full_of_problems_stops_early_and_says_so():
    with pytest.raises(InputError, match="The rest of the file was not checked") as refusal:
        descope(history(*(row(f"code {number}") for number in range(5000))))
    assert len(refusal.value.problems) == record_file.MOST_PROBLEMS + 1
