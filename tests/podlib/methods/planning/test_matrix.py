"""Test matrices: MIL-HDBK-1823, appendix E."""

from collections import Counter

import pytest

from podlib.reading.parameters import ParameterError
from tests.support.data import analyse, message, severities

HANDBOOK_FACTORS = {"PR": "+,-", "IN": "+,-", "POS": "+,-"}
# The levels of PR, POS and IN, by the number of the condition.
TABLE_I = {1: "+++", 2: "+-+", 3: "++-", 4: "+--", 5: "-++", 6: "--+", 7: "-+-", 8: "---"}


def matrix(factors=HANDBOOK_FACTORS, **parameters):
    return analyse("matrix", factors=factors, **parameters)


def two_level_factors(count):
    return {f"F{number}": "a,b" for number in range(count)}


def conditions_in_order(result):
    return [run.condition for run in result.results.runs]


def levels_by_condition(result):
    return {
        run.condition: run.levels["PR"] + run.levels["POS"] + run.levels["IN"] for run in result.results.runs
    }


def test_a_full_factorial_is_table_i_of_the_handbook():
    assert levels_by_condition(matrix()) == TABLE_I


def test_a_half_fraction_is_table_ii_and_says_what_it_confounds():
    result = matrix(design="fraction")

    assert levels_by_condition(result) == {number: TABLE_I[number] for number in (1, 4, 6, 7)}
    assert result.values["confounded"] == [["PR", "IN × POS"], ["IN", "PR × POS"], ["POS", "PR × IN"]]
    assert severities(result) == {"confounded": "warning", "few_runs": "warning"}


@pytest.mark.parametrize(
    ("factors", "runs", "resolution"),  # the best that exist: Box, Hunter and Hunter
    [
        (4, 8, 4),
        (5, 16, 5),
        (5, 8, 3),
        (6, 16, 4),
        (7, 8, 3),
        (7, 64, 7),
        (8, 16, 4),
        (8, 64, 5),
        (10, 32, 4),
        (11, 128, 5),
        (12, 32, 4),
    ],
)
def test_a_fraction_is_balanced_and_of_the_highest_resolution(factors, runs, resolution):
    result = matrix(two_level_factors(factors), design="fraction", conditions=runs)

    assert result.results.resolution == resolution
    assert len(set(conditions_in_order(result))) == runs
    assert "unbalanced" not in severities(result)


def test_the_handbooks_sample_of_15_from_360_warns_of_imbalance():
    factors = {
        "inspector": [str(number) for number in range(20)],
        "dwell": "1,2,3",
        "strength": "low,high",
        "emulsifier": "1,2,3",
    }

    result = matrix(factors, design="sample", conditions=15)

    assert "15 of the 360" in result.report.conclusion
    assert len(set(conditions_in_order(result))) == 15
    assert "inspector" in message(result, "unbalanced")


def test_a_seed_fixes_the_order_of_the_replicates():
    first = conditions_in_order(matrix(replicates=3, seed=1))
    again = conditions_in_order(matrix(replicates=3, seed=1))
    with_another_seed = conditions_in_order(matrix(replicates=3, seed=2))

    assert again == first
    assert with_another_seed != first
    assert Counter(first) == dict.fromkeys(TABLE_I, 3)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"factors": {"probe": "A,a"}}, "of its own"),
        ({"factors": {"probe": "A,,B"}}, "at least 1 character"),
        ({"factors": HANDBOOK_FACTORS | {"PR": "1,2,3"}, "design": "fraction"}, "two levels"),
        ({"design": "fraction", "conditions": 6}, "power of 2"),
        ({"design": "sample"}, "needs a number"),
        ({"factors": two_level_factors(8)}, "256 runs"),
    ],
)
def test_what_cannot_be_run_is_named(parameters, words):
    with pytest.raises(ParameterError, match=words):
        matrix(**parameters)
