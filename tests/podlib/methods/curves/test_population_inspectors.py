"""Who the inspectors of a population are, where they work, and who stands out."""

import pytest

from podlib.methods.curves.population import METHOD
from podlib.methods.curves.population.data import select_inspectors
from podlib.methods.curves.population.identity_checks import check_identities
from podlib.reading import InputError
from tests.support.curves import HIT_SIZES, HITS
from tests.support.data import csv_of, message, read
from tests.support.populations import HEADER, THRESHOLD, of_signals, signal_rows

ROWS = signal_rows()


def selected(header, rows, **chosen):
    table = read(csv_of(header, rows))
    return select_inspectors(table, METHOD.resolve(chosen, table))


def doubts(header, rows, **chosen):
    return {each.code: each.severity for each in check_identities(selected(header, rows, **chosen))}


def facilities(header, names):
    rows = [(*row, name) for row, name in zip(ROWS, names, strict=True)]
    return dict(selected(f"{HEADER},{header}", rows, threshold=THRESHOLD).facility_weights)


@pytest.mark.parametrize("header", ["Lab", "laboratory", "Facility ID"])
def test_a_lab_is_a_facility(header):
    assert facilities(header, ["East"] * 60 + ["West"] * 20) == {"East": 0.75, "West": 0.25}


def test_a_lab_that_made_the_flaws_is_no_facility():
    assert facilities("lab", ["East", "West"] * 40) == {}


def test_letter_case_makes_no_new_facility():
    assert facilities("facility", ["EAST"] * 25 + ["East"] * 35 + ["West"] * 20) == {
        "East": 0.75,
        "West": 0.25,
    }


def test_labs_that_give_their_inspectors_the_same_codes_are_a_warning():
    rows = [(*row, lab) for seed, lab in enumerate(["East", "West"]) for row in signal_rows(seed=seed)]
    assert doubts(f"{HEADER},lab", rows, threshold=THRESHOLD) == {"inspectors_merged": "warning"}


@pytest.mark.parametrize(
    ("headers", "severity"),
    [
        ("Inspector 1 run 1,Inspector 1 run 2,Inspector 2 run 1,Inspector 2 run 2", "blocker"),
        ("Probe A,Probe B,Probe C,Probe D", "blocker"),
        ("JK_rep1,JK_rep2,MR_rep1,MR_rep2", "blocker"),
        ("Inspection 1,Inspection 2,Inspection 3,Inspection 4", "warning"),
        ("Inspector 1 run 1,Inspector 2 run 1,Inspector 3 run 1,Inspector 4 run 1", None),
    ],
)
def test_columns_of_repeats_or_probes_do_not_pass_for_people(headers, severity):
    rows = [(*ROWS[flaw][:2], *(row[3] for row in ROWS[flaw::20])) for flaw in range(20)]
    assert (
        doubts(f"site,size (mm),{headers}", rows, threshold=THRESHOLD).get("inspectors_assumed") == severity
    )


def test_copies_of_one_inspectors_calls_are_a_warning():
    calls = list(zip(HIT_SIZES, HITS, strict=True))
    rows = [(f"F{flaw}", size, name, hit) for name in "ABC" for flaw, (size, hit) in enumerate(calls)]
    assert doubts(HEADER.replace("signal", "hit"), rows) == {"identical_calls": "warning"}


def test_data_with_no_inspectors_is_told_which_column_may_name_them():
    with pytest.raises(InputError, match=r'names no inspectors.*"who".*role "inspector"'):
        selected("site,size (mm),who,signal", ROWS, threshold=THRESHOLD)


class TestOneInspectorWithTooMuchGain:
    @pytest.fixture(scope="class")
    @classmethod
    def result(cls):
        rows = signal_rows([-0.05, 0, 0.03, 0.05, 0.9])
        for site in range(30):
            noise = 3 + site / 6
            rows += [(f"U{site}", 0, name, round(noise, 2)) for name in ("I1", "I2", "I3", "I4")]
            rows.append((f"U{site}", 0, "I5", round(2.6 * noise, 2)))
        return of_signals(rows)

    def test_their_false_calls_are_not_hidden_by_the_others(self, result):
        assert message(result, "inspector_false_calls").startswith("I5 made 6 false calls at 30")

    def test_they_are_named_as_the_cause_of_the_wide_bound(self, result):
        assert message(result, "strong_inspector").startswith("I5 does far better")

    def test_more_flaws_are_never_said_to_raise_the_bound(self, result):
        assert result.results.scatter.with_twice_the_flaws <= result.results.a90_95 * (1 + 1e-9)
