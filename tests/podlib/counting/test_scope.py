"""The scope of a count, and the rulings on it. `counted` gives x rejections in n inspections."""

import pytest

from podlib.reading import InputError
from podlib.reading.parameters import ParameterError
from tests.support.data import message, severities
from tests.support.histories import clean, counted, day, descope, history, row

REJECTED = row("reject")
CLEARED = row(again=True, date=2)

MIXED = history(
    *clean(10),
    *clean(3, part="B"),
    *clean(4, kind="slot", serial="S2"),
    *clean(5, serial="S3", date=10),
)


def test_the_scope_takes_parts_and_feature_types_in_any_letter_case():
    assert descope(MIXED, part=["b"]).results.inspections == 3
    assert descope(MIXED, part=["A"], feature_type=["hole"]).results.inspections == 15


def test_the_scope_includes_its_first_and_its_last_day():
    assert descope(MIXED, since=day(10), until=day(10)).results.inspections == 5


def test_a_name_that_no_record_has_is_a_finding():
    assert "scope_unmatched" in severities(descope(MIXED, part=["A", "Z"]))


def test_a_scope_of_only_unknown_names_is_refused_with_the_names_that_exist():
    with pytest.raises(InputError, match=r'No record has the feature type "holes".*"hole", "slot"'):
        descope(MIXED, feature_type=["holes"])


def test_a_scope_that_leaves_nothing_is_refused_with_what_it_removed():
    with pytest.raises(InputError, match=r"none is left.*22 as other dates"):
        descope(MIXED, since=day(11))


def test_a_reinspection_after_the_last_day_stays_with_its_feature():
    assert counted(history(*clean(), REJECTED, CLEARED), until=day(1)) == (0, 11)


def test_a_reinspection_goes_with_an_initial_inspection_before_the_first_day():
    assert counted(history(*clean(date=1), REJECTED, CLEARED), since=day(1)) == (0, 10)


def test_dates_leave_out_an_undated_pass_but_never_an_undated_rejection():
    table = history(*clean(), row("reject", date=None), row(feature="H2", date=None))
    assert counted(table, since=day(0)) == (1, 11)


def test_a_pass_before_the_first_day_does_not_take_a_later_rejection_with_it():
    table = history(*clean(date=5), row(), row("reject", date=5))
    assert counted(table, since=day(1)) == (1, 11)


def test_a_process_change_restarts_the_history():
    table = history(*clean(), REJECTED, *clean(4, serial="S2", date=9))

    result = descope(table, process_change=[f"{day(9)}=New drill"])

    assert result.results.inspections == 4
    assert result.results.funnel.before_process_change == 11
    assert "New drill" in message(result, "process_change")


@pytest.mark.parametrize(("option", "rejections"), [("clear_case", 0), ("count_case", 1)])
def test_a_ruling_on_a_case_resolves_its_conflict_and_its_reason_is_reported(option, rejections):
    ruling = {option: ["a/s1/h1=Checked the paper form"]}

    result = descope(history(*clean(), row(), REJECTED), **ruling)

    assert result.results.rejections == rejections
    assert result.results.conflicting_cases == ()
    assert "Checked the paper form" in str(result.report.sections)


DEBRIS = history(
    *clean(),
    row("reject", feature="H1", disposition="debris"),
    row("reject", feature="H2", disposition="debris"),
)


def test_a_ruling_on_a_disposition_decides_every_case_that_has_it():
    assert counted(DEBRIS, clear_disposition=["Debris=Seen under the microscope"]) == (0, 12)


def test_a_ruling_on_a_case_overrules_one_on_its_disposition_and_even_a_pass():
    assert counted(DEBRIS, clear_disposition=["debris=Seen"], count_case=["A/S1/H2", "A/S1/C3"]) == (2, 12)


def test_a_ruling_that_decides_nothing_is_a_finding():
    assert "ruling_unused" in severities(descope(DEBRIS, count_disposition=["oversize"]))


def test_clearing_needs_a_reason():
    with pytest.raises(ParameterError, match="needs a reason"):
        descope(DEBRIS, clear_case=["A/S1/H1"])
