"""The analysis of a factorial experiment (MIL-HDBK-1823, H.3.4)."""

import json
from itertools import product

import numpy as np
import pytest
from pytest import approx

from tests.support.curves import SIGNALS, SIZES, signals
from tests.support.data import DATA, EXAMPLES, ahat, analyse, csv_of, severities

TABLE_XI = (EXAMPLES / "handbook-fitted-parameters.csv").read_text()


@pytest.fixture(scope="module")
def handbook():
    return analyse("factorial", fitted=TABLE_XI).results


@pytest.mark.parametrize(
    ("response", "squares", "f", "p"),
    [
        ("a50", [5e-8, 7e-8, 0], [2.36, 3.63, 0.35], [0.24253, 0.15803, 0.59767]),
        ("sigma", [0.04439593, 0.00319839, 0.00040217], [20.21, 1.46, 0.37], [0.01817, 0.36154, 0.58785]),
    ],
)
def test_the_analysis_of_variance_is_as_printed_in_tables_xiii_and_xiv(handbook, response, squares, f, p):
    effects = handbook.anova[response].values()
    assert [effect.df for effect in effects] == [2, 2, 1]
    assert [effect.sum_of_squares for effect in effects] == approx(squares, abs=6e-8)
    assert [effect.f for effect in effects] == approx(f, abs=0.006)
    assert [effect.p for effect in effects] == approx(p, abs=2e-5)


@pytest.mark.parametrize(
    ("response", "printed", "groups"),
    [
        ("a50", [0.00333, 0.00344, 0.00326, 0.00322, 0.00342, 0.00339, 0.00332, 0.00337], "AAAAAAAA"),
        ("sigma", [0.23234, 0.39802, 0.27503, 0.28992, 0.3284, 0.28706, 0.29707, 0.31125], "BABAAAAA"),
    ],
)
def test_the_means_and_their_groups_are_as_printed_in_table_xv(handbook, response, printed, groups):
    means = []
    for levels in handbook.means[response].values():
        means += levels.values()
    assert [each.mean for each in means] == approx(printed, abs=1e-5)
    assert [each.group for each in means] == list(groups)


def test_the_joint_tests_are_as_printed_in_table_xvi(handbook):
    tests = handbook.manova.values()
    assert [test.f for test in tests] == approx([3.88, 1.40, 0.20], abs=0.006)
    assert [test.p for test in tests] == approx([0.10868, 0.37674, 0.83561], abs=2e-5)


def test_the_components_follow_from_the_printed_mean_squares_as_in_table_xvii(handbook):
    operator_mean_square = 0.04439593 / 2
    probe_mean_square = 0.00319839 / 2
    error_mean_square = operator_mean_square / 20.21  # by the operator's F
    runs_per_level = 3
    expected = {
        "operator": (operator_mean_square - error_mean_square) / runs_per_level,
        "probe": (probe_mean_square - error_mean_square) / runs_per_level,
        "position": 0,  # its F is below 1
    }
    assert handbook.components["sigma"] == approx(expected, rel=2e-3)


def test_an_unbalanced_experiment_with_interactions_agrees_with_r():
    by_r = json.loads((DATA / "r_experiments.json").read_text())
    results = analyse("factorial", fitted=(DATA / "r_runs.csv").read_text(), interactions=True).results
    assert [effect.p for effect in results.anova["a50"].values()] == approx(by_r["anova"])
    joint = results.manova["probe × inspector"]
    assert [joint.wilks_lambda, joint.f, joint.p] == approx(by_r["manova"])


def test_stored_inspections_are_fitted_one_by_one():
    random = np.random.default_rng(1)
    gains = {"A": 1, "B": 1.5}
    runs = []
    rows = []
    for inspector, probe in product("XYZ", gains):
        run = SIGNALS * gains[probe] * random.lognormal(0, 0.05, 48)
        runs.append(run)
        rows += [(site, SIZES[site], inspector, probe, run[site]) for site in range(48)]

    result = analyse("factorial", csv_of("site,size,inspector,probe,signal", rows), threshold=15)
    alone = ahat(signals(runs[3]), threshold=15)
    assert result.results.runs[3].a50 == approx(alone.results.a50)
    assert "probe affects a50" in result.report.conclusion
    # The signal is proportional to size, so more gain finds flaws that are smaller by as much.
    means = result.results.means["a50"]["probe"]
    assert means["A"].mean / means["B"].mean == approx(1.5, rel=0.03)


def test_with_no_error_left_nothing_is_tested():
    result = analyse("factorial", fitted="a,b,mu,sigma\n1,1,0,.2\n1,2,.1,.3\n2,1,.3,.25\n")
    assert result.results.anova["mu"]["a"].p is None
    assert severities(result)["few_runs"] == "warning"


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({}, "Give a table"),
        ({"fitted": "size,signal\n1,2"}, "no columns a50"),
        ({"fitted": TABLE_XI.replace("0.235297", "O.23")}, 'Row 3, column "sigma"'),
        ({"fitted": TABLE_XI, "interactions": True}, "confound the interactions"),
        ({"fitted": "PR,IN,a50,sigma\n+,+,1,1\n+,+,2,1\n-,-,3,1\n-,-,4,2"}, '"pr", "in"'),  # as in table III
    ],
)
def test_what_cannot_be_analysed_is_named(parameters, words):
    with pytest.raises(ValueError, match=words):
        analyse("factorial", **parameters)
