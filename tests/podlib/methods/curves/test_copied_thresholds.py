"""A stored table of thresholds has the same rows when it is computed again."""

import pytest

import podlib
from podlib.methods import method_named
from podlib.methods.method import ignore_progress
from podlib.methods.rules import FIRST_RULES
from tests.support.data import THREE_PROBES


# Release 0.1.0 found the first of these thresholds for a target size of 1.5, and gave these numbers of rows.
@pytest.mark.parametrize(("threshold", "rows"), [(22.665411095034894, 10), (22.6654111, 11)])
def test_the_first_rules_give_a_rounded_copy_of_the_threshold_found_its_own_row(threshold, rows):
    method = method_named("ahat")
    parameters = method.parameters_from({"threshold": threshold, "target_size": 1.5}, rules=FIRST_RULES)
    result = method.run(podlib.read(THREE_PROBES), parameters, ignore_progress)
    assert len(result.results.by_threshold) == rows
