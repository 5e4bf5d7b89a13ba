"""Test matrices: MIL-HDBK-1823, appendix E."""

from collections import Counter

import pytest

from podlib.reading.parameters import ParameterError
from tests.support.data import analyse, message, severities

CUBE = dict.fromkeys(("PR", "IN", "POS"), "+,-")
TABLE_I = ["+++", "+-+", "++-", "+--", "-++", "--+", "-+-", "---"]  # PR, POS and IN of conditions 1 to 8


def matrix(factors=CUBE, **parameters):
    return analyse("matrix", factors=factors, **parameters)


def conditions(result):
    return {
        run["condition"]: "".join(run["levels"][name] for name in ("PR", "POS", "IN"))
        for run in result.values["runs"]
    }


def test_table_i():
    assert conditions(matrix()) == dict(enumerate(TABLE_I, start=1))


def test_table_ii_and_what_it_confounds():
    result = matrix(design="fraction")
    assert conditions(result) == {number: TABLE_I[number - 1] for number in (1, 4, 6, 7)}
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
    result = matrix({f"F{at}": "a,b" for at in range(factors)}, design="fraction", conditions=runs)
    assert (result.values["resolution"], len({run["condition"] for run in result.values["runs"]})) == (
        resolution,
        runs,
    )
    assert "unbalanced" not in severities(result)


def test_the_handbooks_sample_of_15_from_360_warns_of_imbalance():
    factors = {
        "inspector": list(map(str, range(20))),
        "dwell": "1,2,3",
        "strength": "low,high",
        "emulsifier": "1,2,3",
    }
    result = matrix(factors, design="sample", conditions=15)
    assert "15 of the 360" in result.report.conclusion
    assert (
        len({run["condition"] for run in result.values["runs"]}),
        "inspector" in message(result, "unbalanced"),
    ) == (15, True)


def test_a_seed_fixes_the_order_of_the_replicates():
    first, again, other = (
        [run["condition"] for run in matrix(replicates=3, seed=seed).values["runs"]] for seed in (1, 1, 2)
    )
    assert first == again != other
    assert Counter(first) == dict.fromkeys(range(1, 9), 3)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"factors": {"probe": "A,a"}}, "of its own"),
        ({"factors": {"probe": "A,,B"}}, "at least 1 character"),
        ({"factors": CUBE | {"PR": "1,2,3"}, "design": "fraction"}, "two levels"),
        ({"design": "fraction", "conditions": 6}, "power of 2"),
        ({"design": "sample"}, "needs a number"),
        ({"factors": {f"F{at}": "a,b" for at in range(8)}}, "256 runs"),
    ],
)
def test_what_cannot_be_run_is_named(parameters, words):
    with pytest.raises(ParameterError, match=words):
        matrix(**parameters)
