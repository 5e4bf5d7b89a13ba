"""Simulated files in awkward layouts, through the command. Each right value is R's, on a clean table."""

import json
import re
import shlex
import tomllib

import pytest
from pytest import approx

from podweb.cli import main
from tests.support.data import DATA

LAB = DATA / "lab"
CASES = tomllib.loads((LAB / "cases.toml").read_text())["lab"]


def file_of(case):
    return case["run"].split()[1]


@pytest.fixture
def analyze(capfd, monkeypatch):
    monkeypatch.chdir(LAB)

    def run(case, *more):
        arguments = shlex.split(case["run"])
        few_replicates = ["--replicates", "199"] if arguments[0] != "descope" else []
        status = main(["analyze", *arguments, *few_replicates, *more, "--json"])
        return status, *capfd.readouterr()

    return run


@pytest.mark.parametrize("case", [case for case in CASES if "expect" in case], ids=file_of)
def test_a_lab_file_gives_its_right_value_with_no_question(analyze, case):
    status, output, errors = analyze(case)
    assert errors == ""
    assert status == 0
    answer = json.loads(output)
    for key, right in case["expect"].items():
        expected = approx(right, rel=case.get("tolerance", 5e-4)) if isinstance(right, float) else right
        assert answer["results"][key] == expected
    warnings = " ".join(each["message"] for each in answer["findings"] if each["severity"] != "info")
    for pattern in case.get("mentions", ()):
        assert re.search(pattern, warnings, re.IGNORECASE)


def test_a_column_that_does_not_follow_size_is_asked_about_with_its_values_and_the_choices(analyze):
    status, _, errors = analyze({"run": "ahat unnamed_columns.csv --threshold 30"})
    assert status == 2
    assert 'Column "P2"' in errors
    assert '"71.4", "63.2", "69.9"' in errors
    assert "--columns P2=ignore: It is something else. It is left out" in errors


@pytest.mark.parametrize(
    "run",
    [
        "ahat unnamed_columns.csv --threshold 30 --columns P2=ignore",
        "ahat lift_off.csv --threshold 30 --signal-unit %FSH",
    ],
)
def test_following_the_advice_gives_the_result_of_the_one_signal(analyze, run):
    # Both files have the same signals, so R's value for lift_off.csv holds for both.
    _, output, _ = analyze({"run": run})
    assert json.loads(output)["results"]["a90_95"] == approx(0.9900186, rel=5e-4)
