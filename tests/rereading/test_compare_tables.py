"""Which differences between two readings of a file can change a result."""

import pytest

from podlib.reading.table import Inspection, Outcome, Reading, Site, Table
from rereading.queries.compare_tables import compare_tables

ALL = {0: 10, 1: 20, 2: 30, 3: 40}
FIRST_ROW = 2  # below the header


def table(*inspections, sizes=(1, 2, 3, 4), **values):
    sites = tuple(Site(f"F{size}", flawed=True, length=size, size=size) for size in sizes)
    return Table(sites, inspections, **values)


def inspection(signals, name="Run", column="signal", **values):
    """`signals` are by the index of their sites."""
    readings = [
        Reading(site, Outcome.SIGNAL, signal, row=FIRST_ROW + site) for site, signal in signals.items()
    ]
    return Inspection(name, tuple(readings), column=column, **values)


def summary(stored, now):
    return " ".join(compare_tables(stored, now, same_sites=False).summary)


def test_names_and_the_order_of_sites_change_no_result():
    stored = table(inspection(ALL))
    backwards = inspection({0: 40, 1: 30, 2: 20, 3: 10}, name="Other", column="Signal (V)", inspector="JK")
    now = table(backwards, sizes=(4, 3, 2, 1))
    assert summary(stored, now) == ""


def test_lots_may_be_inspections_of_their_own_or_a_factor_of_one():
    apart = table(inspection({0: 10, 2: 30}), inspection({1: 20, 3: 40}))
    together = table(inspection(ALL))
    assert summary(apart, together) == ""
    assert summary(together, apart) == ""


def test_readings_that_change_places_between_inspections_differ():
    stored = table(inspection({0: 10, 1: 20}), inspection({0: 11, 1: 21}))
    now = table(inspection({0: 10, 1: 21}), inspection({0: 11, 1: 20}))
    assert "now form other inspections" in summary(stored, now)


def test_readings_of_another_inspector_differ():
    stored = table(inspection(ALL, inspector="JK"))
    now = table(inspection(ALL, inspector="SD"))
    assert 'stored for inspector "JK" are now those of "SD"' in summary(stored, now)


@pytest.mark.parametrize(
    ("stored_values", "values_now", "words"),
    [
        ({"size_unit": "mm"}, {"size_unit": "%TW"}, "sizes are now in %TW, and were in mm"),
        ({}, {"size_basis": "depth"}, "now depths, and were lengths"),
        ({}, {"signal_unit": "dB"}, "signals are now in dB, and had no unit"),
        ({"settings": {"threshold": 5}}, {"settings": {"threshold": 50}}, "is now 50, and was 5"),
    ],
)
def test_the_same_numbers_with_another_meaning_differ(stored_values, values_now, words):
    stored = table(inspection(ALL), **stored_values)
    now = table(inspection(ALL), **values_now)
    assert words in summary(stored, now)
