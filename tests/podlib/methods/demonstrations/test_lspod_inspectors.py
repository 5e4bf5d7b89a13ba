"""LS-POD judges each inspector alone, and all must pass at one threshold."""

import pytest
from pytest import approx

from tests.support.data import FLAWS, NOISE, csv_of, lspod, severities, study
from tests.support.demonstrations import LOUD_NOISE, WEAK_FLAWS, by_inspector, limits

TWO_PROBES = by_inspector({"p": (FLAWS, NOISE), "q": (WEAK_FLAWS, NOISE)}, column="probe")


def test_each_inspector_is_judged_alone_against_the_one_threshold():
    result = lspod(by_inspector({"A": (FLAWS, NOISE), "B": (WEAK_FLAWS, NOISE)}), threshold=50)
    inspectors = result.results.inspectors
    assert inspectors["A"].verdict == "pass"
    assert inspectors["B"].verdict == "fail"
    assert result.results.verdict == "fail"
    assert inspectors["A"].pod_limit == lspod(study()).results.pod_limit
    assert result.results.pod_limit == lspod(study(WEAK_FLAWS)).results.pod_limit
    assert "(B) does not demonstrate" in result.report.conclusion


def test_inspectors_who_pass_alone_fail_without_a_threshold_in_common():
    results = lspod(by_inspector({"A": (FLAWS, LOUD_NOISE), "B": (WEAK_FLAWS, NOISE)})).results
    assert results.inspectors["A"].verdict == "pass"
    assert results.inspectors["B"].verdict == "pass"
    assert results.verdict == "fail"
    assert results.choices is None


@pytest.mark.parametrize(("flaws_of_other", "verdict"), [(FLAWS, "inconclusive"), (WEAK_FLAWS, "fail")])
def test_one_inspectors_missing_limit_hides_neither_itself_nor_anothers_failure(flaws_of_other, verdict):
    saturated = [*FLAWS[:-1], ">110"]
    text = by_inspector({"A": (saturated, NOISE), "B": (flaws_of_other, NOISE)})
    assert lspod(text, threshold=50).results.verdict == verdict


def test_an_inspector_with_a_blocker_is_not_said_to_have_an_acceptable_threshold():
    clipped = [min(signal, 104) for signal in FLAWS]
    result = lspod(by_inspector({"A": (clipped, LOUD_NOISE), "B": (WEAK_FLAWS, NOISE)}))
    assert result.results.verdict == "fail"
    assert result.results.inspectors["A"].verdict == "inconclusive"
    assert result.report.conclusion.startswith("No one threshold gives all 2 inspectors")


def test_columns_of_readings_are_never_pooled_into_more_flaws():
    rows = [(1, signal, signal + 1) for signal in FLAWS]
    rows += [(0, signal, signal) for signal in NOISE]
    inspectors = lspod(csv_of("size,Test A,Test B", rows)).results.inspectors
    flaws_by_column = {name: own.n_flaws for name, own in inspectors.items()}
    assert flaws_by_column == {"Test A": 12, "Test B": 12}


def test_a_column_with_no_noise_of_its_own_borrows_it_and_is_still_judged_alone():
    rows = [(1, strong, weak) for strong, weak in zip(FLAWS, WEAK_FLAWS, strict=True)]
    rows += [(0, signal, "") for signal in NOISE]
    result = lspod(csv_of("size,first,second", rows))
    assert limits(result) == approx(limits(lspod(study(WEAK_FLAWS))))
    assert severities(result)["shared_noise"] == "warning"


def test_probes_are_judged_together():
    result = lspod(TWO_PROBES)
    assert result.results.n_flaws == 12
    assert "pooled_conditions" in severities(result)


def test_probes_are_judged_apart_where_each_inspection_is_asked_for():
    results = lspod(TWO_PROBES, group_by="inspection").results
    assert list(results.inspectors) == ["probe p", "probe q"]
