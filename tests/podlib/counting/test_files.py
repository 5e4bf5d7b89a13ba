"""A file of records counts alike in any form, and a bad one is refused with its cause."""

import pytest

from podlib.reading import InputError
from podlib.reading.records import record_file
from tests.support.data import csv_of
from tests.support.histories import HEADER, clean, counted, day, descope, history, row

SAMPLE = history(*clean(part="Bügel"), row("reject", date=24))
SHOP_HEADER = "Part No.,S/N,Hole ID,Feature Type,Inspection Date,Stage,Result,Disposition"

FORMS = {
    "UTF-16": SAMPLE.encode("utf-16"),
    "Windows-1252": SAMPLE.encode("cp1252"),
    "a byte-order mark and CRLF": SAMPLE.encode("utf-8-sig").replace(b"\n", b"\r\n"),
    "lines that end in CR": SAMPLE.replace("\n", "\r"),
    "a stated separator": "sep=;\n" + SAMPLE.replace(",", ";"),
    "tabs": SAMPLE.replace(",", "\t"),
    "a title and empty rows": "Eddy current records\n\n" + SAMPLE.replace("\nA", "\n\n,,,\nA"),
    "a shop's own words": SAMPLE.replace(HEADER, SHOP_HEADER).replace("reject", "FAIL"),
    "American dates": SAMPLE.replace(day(0), "01/01/2022").replace(day(24), "01/25/2022"),
    "spaces around cells": SAMPLE.replace(",", " , "),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_form_of_a_file_changes_nothing(form):
    assert descope(FORMS[form]).results.records_digest == descope(SAMPLE).results.records_digest


TWO_VERDICTS = "Unit,Hole,Verdict 2019,Verdict 2021"
MAPPING = {
    "columns": {"unit": "serial", "Verdict 2019": "outcome", "Verdict 2021": "outcome"},
    "outcomes": {"a": "pass", "X": "reject"},
}


def test_renamed_fields_and_codes_are_mapped_and_several_columns_may_hold_one():
    table = csv_of(TWO_VERDICTS, [("S1", "H1", "A", ""), ("S1", "H2", "", "X")])
    assert counted(table, MAPPING) == (1, 2)


def test_two_columns_of_one_field_may_not_disagree():
    table = csv_of(TWO_VERDICTS, [("S1", "H1", "A", ""), ("S1", "H2", "A", "X")])
    with pytest.raises(InputError, match=r"Row 3.*Another column gives another outcome"):
        descope(table, MAPPING)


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
        (history(*clean(2)) + 'A,"S1,H2\n' + history(row("reject")), "quotation mark"),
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
    rows = [row(f"code {number}") for number in range(5000)]

    with pytest.raises(InputError, match="The rest of the file was not checked") as refusal:
        descope(history(*rows))

    assert len(refusal.value.problems) == record_file.MOST_PROBLEMS + 1
