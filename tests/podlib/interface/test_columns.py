"""A mapping of columns, a pandas frame and a Polars frame are read as the same file would be."""

import datetime as dt
from decimal import Decimal

import numpy as np
import pandas as pd
import polars as pl
import pytest

import podlib
from podlib.reading.table import Outcome

STUDY = {
    "site": ["A", "B", "C", "D"],
    "size (mm)": [0.125, 1.25, 2.5, 0],
    "signal (V)": [1.375, None, 30.0, 0.5],
    "date": [dt.date(2025, 3, 4)] * 4,
}
RECORDS = {
    "serial": [101, 101, 102, 103],
    "hole": ["H1", "H2", "H1", "H1"],
    "result": ["pass", "reject", "pass", "pass"],
    "date": [dt.date(2025, 3, 4)] * 4,
}
each_kind = pytest.mark.parametrize(
    "kind", [dict, pd.DataFrame, pl.DataFrame], ids=["dict", "pandas", "polars"]
)


def signals_in(table):
    return [reading.signal for reading in table.inspections[0].readings]


@each_kind
def test_every_cell_arrives_as_it_was_given(kind):
    table = podlib.read(kind(STUDY))
    assert [site.size for site in table.sites] == [0.125, 1.25, 2.5, None]
    assert signals_in(table) == [1.375, None, 30, 0.5]
    assert table.inspections[0].date == dt.date(2025, 3, 4)
    assert table.size_unit == "mm"
    assert table.signal_unit == "V"


@each_kind
def test_production_records_are_counted(kind):
    results = podlib.descope(kind(RECORDS)).results
    assert results.inspections == 4
    assert results.rejections == 1


@pytest.mark.parametrize("missing", [None, np.nan, pd.NA, np.ma.masked])
def test_every_kind_of_missing_value_is_not_inspected(missing):
    table = podlib.read({"size (mm)": [1, 2, 3], "signal": [5, missing, 7]})
    assert table.inspections[0].readings[1].outcome is Outcome.NOT_INSPECTED


def test_numpy_numbers_and_decimals_are_numbers():
    table = podlib.read({"size (mm)": np.arange(1, 4), "signal": [Decimal("1.250"), np.float32(2.5), 7]})
    assert signals_in(table) == [1.25, 2.5, 7]


@pytest.mark.parametrize("hits", [[True, False, True], np.array([True, False, True]), [1.0, 0.0, 1.0]])
def test_truth_values_are_hits_and_misses(hits):
    table = podlib.read({"size (mm)": [1, 2, 3], "hit": hits})
    outcomes = [reading.outcome for reading in table.inspections[0].readings]
    assert outcomes == [Outcome.HIT, Outcome.MISS, Outcome.HIT]


@pytest.mark.parametrize(
    "signals",
    [
        np.array([0.3, 4.3], dtype=np.float32),
        pd.Series([0.3, 4.3], dtype="float32"),
        pd.Series([0.3, 4.3], dtype="Float32"),
        pd.Series([0.3, 4.3], dtype="float32").astype("category"),
        pl.Series([0.3, 4.3], dtype=pl.Float32),
    ],
    ids=["numpy", "pandas", "nullable", "category", "polars"],
)
def test_a_float32_is_the_decimal_that_it_prints_as(signals):
    assert signals_in(podlib.read({"size (mm)": [1, 2], "signal": signals})) == [0.3, 4.3]


def test_a_signal_on_a_float32_threshold_is_no_hit():
    study = {"site": [f"S{number}" for number in range(29)], "size (mm)": [1] * 29, "signal": [0.7] * 29}
    assert podlib.point_estimate(study, threshold=np.float32(0.7)).results.hits == 0


def test_the_numbers_that_pandas_names_columns_by_are_no_readings():
    assert signals_in(podlib.read(pd.DataFrame([5.0, 6, 7, 8]), only_noise=True)) == [5, 6, 7, 8]


def test_a_censored_signal_is_written_as_in_a_file():
    table = podlib.read({"size (mm)": [1, 2, 3], "signal": ["<1.5", 4, 7]})
    assert table.inspections[0].readings[0].outcome is Outcome.BELOW


def test_a_named_index_of_pandas_is_a_column():
    table = podlib.read(pd.DataFrame(STUDY).set_index("size (mm)"))
    assert [site.size for site in table.sites] == [0.125, 1.25, 2.5, None]


def test_a_bare_column_can_be_read_as_noise():
    table = podlib.read({"signal": [1.5, 2.5, 2.0]}, only_noise=True)
    assert [site.flawed for site in table.sites] == [False] * 3


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"size": [1, 2], "signal": [5]}, 'It has 1 value, and "size" has 2'),
        ({"size": [1, 2], "signal": "57"}, "not a list of values"),
        ({"size": [1, 2], "signal": {5, 7}}, "not a list of values"),
        ({"size": [1, 2], "signal": [5, [6, 7]]}, 'Row 2, column "signal": The cell holds a list'),
        ({"size": [1, 2], "signal": [5, np.inf]}, 'Row 2, column "signal"'),
        ({"size": pd.Series([1, 2]), "signal": pd.Series([5, 7])[::-1]}, "Its index is not that of"),
        ({("size", "mm"): [1, 2], ("signal", "V"): [5, 7]}, "several levels"),
        ({"size": np.array(1.0)}, "not a list of values"),
        ({}, "no columns"),
        ([1, 2, 3], "A list cannot be read as data"),
        (pl.LazyFrame(STUDY), "A LazyFrame cannot be read as data"),
    ],
)
def test_what_is_no_table_is_refused_with_its_place(data, message):
    with pytest.raises(podlib.InputError, match=message):
        podlib.read(data)
