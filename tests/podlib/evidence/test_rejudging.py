"""What earlier rules judged is reproduced under them, and compared with what today's rules say."""

import copy
import json
import zipfile
from dataclasses import replace

import pytest

import podlib
from podlib.evidence.rejudging import Aspect, compare, needs_rejudging, new_findings
from podlib.evidence.rerunning import Run, rerun
from podlib.interface.loading import Options, load
from podlib.methods import method_named
from podlib.methods.evidence import Evidence, Replacement, Standard
from podlib.methods.method import ignore_progress
from podlib.methods.rules import CURRENT_RULES, FIRST_RULES, has_known_rules
from podlib.reports.description import Severity
from podweb.cli import main
from tests.support.data import FLAWS, NOISE
from tests.support.site import RELEASES

# tests/data/make_near_limit_site.py says what it holds.
NEAR_LIMIT = RELEASES / "0.1.0/review-near-limit.zip"
LSPOD = method_named("lspod")


class TestAPackageNearItsLimit:
    def test_it_verifies_with_a_note_that_gives_todays_conclusion(self):
        checked = podlib.verify(NEAR_LIMIT)
        (note,) = checked.notes
        assert "The verdict goes from pass to inconclusive." in note
        assert "The flaw size that a review may claim grows from 1.288 to 1.352 mm." in note
        assert "Today's conclusion: " in note
        assert checked.statements[-1] == f"NOTE. {note}"

    def test_the_command_prints_the_note_and_succeeds(self, capsys):
        assert main(["verify", str(NEAR_LIMIT)]) == 0
        *_, note, last_line = capsys.readouterr().out.splitlines()
        assert note.startswith("NOTE. Analysis 2 is judged otherwise")
        assert last_line == "Verified."

    def test_a_fault_in_todays_rules_is_a_note_and_no_failure(self, monkeypatch):
        monkeypatch.setattr("podlib.evidence.reproduction.rejudge", lambda *_: 1 / 0)
        (note,) = podlib.verify(NEAR_LIMIT).notes
        assert "could not be computed under today's rules" in note

    @pytest.mark.parametrize(("rules", "verdict"), [(FIRST_RULES, "pass"), (CURRENT_RULES, "inconclusive")])
    def test_a_rerun_follows_the_rules_of_its_analysis(self, rules, verdict):
        with zipfile.ZipFile(NEAR_LIMIT) as archive:
            inputs = json.loads(archive.read("analyses/2/inputs.json"))
            parameters = json.loads(archive.read("analyses/2/parameters.json"))
        analysed = Run(inputs, parameters, rules, results=None, findings=(), verdict="", conclusion="")
        run = rerun(method_named("ahat"), analysed, steps=(), recount=None, progress=ignore_progress)
        assert run.verdict == verdict
        assert run.rules == rules


@pytest.mark.parametrize(
    ("versions", "is_known"),
    [({}, True), ({"rules": "2"}, True), ({"rules": "99"}, False), ({"rules": "2b"}, False)],
)
def test_only_the_rules_of_this_and_earlier_releases_are_known(versions, is_known):
    assert has_known_rules(versions) == is_known


def test_an_analysis_says_which_rules_judged_it(tmp_path):
    analysis = podlib.point_estimate(hits=29, flaws=29)
    analysis.save(tmp_path / "report.html")
    assert analysis.rules == CURRENT_RULES
    assert analysis.to_json()["rules"] == CURRENT_RULES
    assert f"Version {CURRENT_RULES} of podweb" in (tmp_path / "report.html").read_text()


def test_only_what_earlier_rules_judged_is_computed_again():
    assert needs_rejudging(LSPOD, FIRST_RULES, verdict="")
    assert needs_rejudging(method_named("revalidate"), FIRST_RULES, verdict="pass")
    assert not needs_rejudging(LSPOD, CURRENT_RULES, verdict="pass")
    assert not needs_rejudging(method_named("plan"), FIRST_RULES, verdict="")


@pytest.fixture(scope="module")
def signed():
    """A range of thresholds that two inspectors pass."""
    signals = [*FLAWS, *NOISE]
    columns = {
        "inspector": ["ET-1"] * len(signals) + ["ET-2"] * len(signals),
        "site": [f"S{number}" for number in range(len(signals))] * 2,
        "size (mm)": ([1] * len(FLAWS) + [0] * len(NOISE)) * 2,
        "signal": signals * 2,
    }
    data, parameters = load(LSPOD, columns, Options({}, {}))
    result = LSPOD.run(data, parameters, ignore_progress)
    assert result.report.verdict == "pass"
    return Run(data.to_json(), parameters.to_json(), FIRST_RULES, result.values, (), "pass", "As signed.")


def with_results(run, **results):
    """The run as later rules might give it."""
    return replace(run, rules=CURRENT_RULES, results=run.results | results, conclusion="Today.")


def declaring(**functions):
    """A method whose evidence is only these functions."""
    evidence = Evidence(of="descope", standard=lambda *_: Standard(0.95), **functions)
    return replace(LSPOD, evidence=evidence)


class TestComparing:
    def test_rounding_and_figures_that_show_more_are_no_difference(self, signed):
        today = with_results(signed, flaw_size=1 + 1e-9, pod_limit=signed.results["pod_limit"] + 1)
        assert compare(LSPOD, signed, today, None).differences == ()

    @pytest.mark.parametrize(
        ("figure", "change", "aspect"),
        [
            ("flaw_size", 0.1, Aspect.FLAW_SIZE),
            ("pod_limit", -0.1, Aspect.THRESHOLDS),
            ("pof_limit", 0.1, Aspect.THRESHOLDS),
        ],
    )
    def test_a_figure_that_shows_less_is_one(self, signed, figure, change, aspect):
        today = with_results(signed, **{figure: signed.results[figure] + change})
        assert compare(LSPOD, signed, today, None).aspects == {aspect}

    def test_a_capability_that_is_gone_is_one(self, signed):
        comparison = compare(LSPOD, signed, with_results(signed, pod_limit=None), None)
        assert comparison.summary == "No capability is shown. Today's conclusion: Today."

    def test_only_the_verdict_of_the_reviews_inspector_counts_as_worse(self, signed):
        inspectors = copy.deepcopy(signed.results["inspectors"])
        inspectors["ET-2"]["verdict"] = "fail"
        today = replace(with_results(signed, inspectors=inspectors), verdict="fail")
        assert compare(LSPOD, signed, today, "ET-1").aspects == {Aspect.OTHER_VERDICT}
        assert compare(LSPOD, signed, today, None).aspects == {Aspect.WORSE_VERDICT}

        of_second = compare(LSPOD, signed, today, "ET-2")
        assert Aspect.WORSE_VERDICT in of_second.aspects
        assert of_second.summary.startswith("The verdict of ET-2 goes from pass to fail.")
        assert of_second.conclusion.startswith("ET-2 fails")

    def test_a_better_verdict_is_told_but_is_not_worse(self, signed):
        failed = replace(signed, verdict="fail")
        assert compare(LSPOD, failed, with_results(signed), None).aspects == {Aspect.OTHER_VERDICT}

    @pytest.mark.parametrize(
        ("method", "aspect"),
        [
            (declaring(likelihood=lambda results: int(results.flaw_size)), Aspect.LIKELIHOOD),
            (declaring(lowest_threshold=lambda results: results.flaw_size), Aspect.THRESHOLDS),
            (declaring(replacement=lambda results: Replacement("", results.flaw_size < 2)), Aspect.MARGIN),
        ],
    )
    def test_other_kinds_of_evidence_differ_only_where_they_get_worse(self, signed, method, aspect):
        worse = with_results(signed, flaw_size=3)
        assert compare(method, signed, worse, None).aspects == {aspect}
        assert compare(method, worse, signed, None).aspects == set()

    def test_data_that_is_now_refused_has_no_result(self, signed):
        refused = replace(signed, results=None)
        assert compare(LSPOD, signed, refused, None).aspects == {Aspect.NO_RESULT}

    def test_a_finding_is_new_only_where_it_is_graver_than_before(self, signed):
        warned = replace(signed, findings=[{"code": "skewed", "severity": "warning", "message": "Skewed."}])
        blocked = replace(signed, findings=[{"code": "skewed", "severity": "blocker", "message": "Skewed."}])
        assert compare(LSPOD, warned, blocked, None).aspects == {Aspect.BLOCKER}
        assert compare(LSPOD, blocked, blocked, None).aspects == set()
        assert new_findings(signed, warned, Severity.WARNING) == warned.findings
        assert new_findings(blocked, warned, Severity.WARNING) == []
