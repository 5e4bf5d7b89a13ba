"""Whether the flaws of a specimen set still give their original signals."""

import pytest

from tests.support.curves import SIGNALS, SIZES, read_again, wide
from tests.support.data import analyse, severities


@pytest.mark.parametrize(
    ("latest", "allowance", "verdict", "changed"),
    [
        ((11, 23, 31), 0.1, "pass", []),
        ((11, 23, 31), 0, "fail", ["S2"]),
        ((9, 21, 31), 0.1, "fail", ["S1"]),
        ((11, "", 31), 0.1, "inconclusive", []),
    ],
)
def test_each_flaw_is_held_against_its_original_range(latest, allowance, verdict, changed):
    sizes = (1, 2, 3)
    originals = [(10, 20, 30), (12, 22, 32)]
    values = analyse("revalidate", wide(sizes, *originals, latest), allowance=allowance).values
    assert values["verdict"] == verdict
    assert values["changed"] == changed


@pytest.mark.parametrize(
    ("inspections", "verdict", "code"),
    [
        ([SIGNALS * 0.8, SIGNALS * 1.25, SIGNALS * 0.82], "fail", "set_shifted"),
        ([read_again(seed=1), read_again(seed=2), read_again(seed=1)], "inconclusive", "possible_repeats"),
        ([[">50"] * 48, [">50"] * 48], "inconclusive", "flaws_censored"),
    ],
)
def test_flaws_within_their_ranges_are_not_enough(inspections, verdict, code):
    result = analyse("revalidate", wide(SIZES, *inspections))
    assert result.values["changed"] == []
    assert result.values["verdict"] == verdict
    assert code in severities(result)


def test_scatter_about_one_original_is_no_proof_of_change():
    original = read_again(seed=1, scatter=0.2)
    latest = read_again(seed=2, scatter=0.2)
    result = analyse("revalidate", wide(SIZES, original, latest))
    assert result.values["verdict"] == "inconclusive"
    assert severities(result)["no_range"] == "blocker"
