"""The comparison of a demonstration with its plan, with no site."""

from dataclasses import replace

import pytest

from podlib.evidence.content import Request
from podlib.evidence.departures import Analysed, departures_of_analyses, departures_of_request
from podlib.evidence.plan import Plan, described, fixed_parameters, plannable_methods
from podlib.evidence.scope import Scope
from podlib.methods import method_named
from podlib.reading.table import NO_DATA, Inspection, Outcome, Reading, Site, Table

SIZES = (1.0, 2.0, 3.0, 4.0)
SITES = (*(Site(f"F{size}", True, size=size) for size in SIZES), Site("U1", False), Site("U2", False))
PLAN = Plan("ahat", flaws=4, unflawed_sites=2, inspectors=1, smallest_flaw=1, largest_flaw=4)
PLANNED = Request(
    "plan",
    "",
    threshold=5,
    flaw_size=2.54,
    size_unit="mm",
    size_basis="length",
    applies_to=Scope(material="Steel"),
    plan=PLAN,
)
ASKED = replace(PLANNED, kind="capability", plan=None)


def run(inspector="A", sites=range(6), **factors):
    readings = tuple(Reading(site, Outcome.SIGNAL, 9.0) for site in sites)
    return Inspection("Run", readings, inspector, factors=factors)


def found(*runs, plan=None, method="ahat", table=None, **parameters):
    """Each departure as (aspect, planned, actual)."""
    definition = method_named(method)
    data = replace(Table(SITES, runs or (run(),), size_unit="mm"), **(table or {}))
    analysed = Analysed(1, definition, definition.parameters(**{"threshold": 5} | parameters), data)
    planned = replace(PLANNED, plan=replace(PLAN, **(plan or {})))
    return [
        (each.aspect, each.planned, each.actual)
        for each in departures_of_analyses(planned, ASKED, [analysed])
    ]


def test_a_demonstration_that_follows_its_plan_has_no_departure():
    assert found() == []
    assert list(departures_of_request(PLANNED, ASKED)) == []


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"threshold": 6.0}, ("threshold", "5", "6")),
        ({"flaw_size": 3.0}, ("flaw_size", "2.54 mm", "3 mm")),
        ({"applies_to": Scope(material="Brass")}, ("material", "Steel", "Brass")),
        ({"applies_to": None}, ("material", "Steel", "Not stated")),
    ],
)
def test_another_request_is_a_departure(change, expected):
    [departure] = departures_of_request(PLANNED, replace(ASKED, **change))
    assert (departure.aspect, departure.planned, departure.actual) == expected


def test_the_same_request_in_other_units_and_letters_is_no_departure():
    asked = replace(ASKED, flaw_size=0.1, size_unit="in", applies_to=Scope(material="STEEL"))
    assert list(departures_of_request(PLANNED, asked)) == []


@pytest.mark.parametrize(
    ("name", "value"),
    [("bound", "wald"), ("pod", 0.8), ("confidence", 0.9), ("signal_transform", "none"), ("threshold", 4)],
)
def test_another_parameter_is_a_departure(name, value):
    assert [aspect for aspect, _, _ in found(**{name: value})] == [name]


def test_another_method_is_still_held_to_the_planned_confidence():
    assert [aspect for aspect, _, _ in found(method="hitmiss", confidence=0.9)] == ["method", "confidence"]


def test_a_threshold_of_one_inspector_and_an_excluded_reading_are_departures():
    of_population = {"plan": {"method": "population"}, "method": "population"}
    assert found(**of_population, own_thresholds={"A": 3}) == [("own_thresholds", "None", "A: 3.0")]
    assert found(exclude={"F1.0": "Scratched"}) == [("exclusions", "None", "1")]


def test_the_procedures_own_recording_floor_is_no_departure():
    assert found(table={"defaults": {"signal_min": 1.0}}, signal_min=1) == []
    assert found(table={"defaults": {"signal_min": 1.0}}, signal_min=2) == [("signal_min", "1", "2")]


def test_fewer_flaws_and_more_flaws_are_both_departures():
    assert found(run(sites=[0, 1, 3, 4, 5])) == [("flaws", "4", "3")]
    assert found(plan={"flaws": 3}) == [("flaws", "3", "4")]


def test_flaws_that_the_analysis_leaves_out_by_size_do_not_count():
    assert {("flaws", "4", "3"), ("sizes", "1 to 4 mm", "2 to 4 mm")} <= set(found(size_min=1.5))


def test_an_inspector_who_read_only_some_flaws_is_a_departure():
    assert found(run("A"), run("B", sites=[0, 4, 5]), plan={"inspectors": 2}) == [("flaws", "4", "1")]


def test_measured_sizes_may_lie_a_tenth_off_the_planned_range():
    assert found(plan={"largest_flaw": 4.4}) == []
    assert found(plan={"largest_flaw": 4.5}) == [("sizes", "1 to 4.5 mm", "1 to 4 mm")]


def test_depths_in_place_of_lengths_are_a_departure():
    assert found(table={"size_basis": "depth"}) == [("size_basis", "length", "depth")]


def test_a_missing_level_and_an_unplanned_variable_are_departures():
    runs = (run(probe="A", lot="1"), run(probe="A", lot="2"))
    assert found(*runs, plan={"variables": {"Probe": ("A", "B")}}) == [
        ("variable", "A, B", "A"),
        ("variable", "Not in the plan", "1, 2"),
    ]


def test_stated_counts_are_compared_with_the_planned_numbers():
    method = method_named("point-estimate")
    analysed = Analysed(1, method, method.parameters(flaws=29, hits=29), NO_DATA)
    planned = replace(PLANNED, plan=Plan("point-estimate", flaws=46, unflawed_sites=0, inspectors=1))
    [departure] = departures_of_analyses(planned, ASKED, [analysed])
    assert (departure.planned, departure.actual) == ("46", "29")


@pytest.mark.parametrize("method", plannable_methods(), ids=lambda method: method.name)
def test_a_plan_for_any_method_fixes_and_shows_its_pod_and_confidence(method):
    titles = {parameter.name: parameter.title for parameter in fixed_parameters(method)}
    shown = dict(described(replace(PLAN, method=method.name), "mm"))
    assert (shown[titles["pod"]], shown[titles["confidence"]]) == ("0.9", "0.95")
