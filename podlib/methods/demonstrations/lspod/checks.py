"""Checks of the study as a whole: its flaw type, gain and threshold, and its verdict."""

from collections.abc import Iterator

from podlib.methods._common.setup_checks import check_reading, check_settings, flaw_type
from podlib.methods._common.verdicts import RequirementVerdict
from podlib.methods.demonstrations.lspod.judgement import Judgement
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Selection
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given


def check_setup(selection: Selection, table: Table, parameters: LspodParameters) -> Iterator[Finding]:
    """Checks what holds for every inspector alike."""
    yield flaw_type(table)
    yield from check_settings(table, parameters, parameters.threshold, selection.reference_gain_db)
    if parameters.flaw_gain_db:
        yield _extra_gain("flaw", parameters.flaw_gain_db, selection)
    if parameters.noise_gain_db:
        yield _extra_gain("noise", parameters.noise_gain_db, selection)
    yield from check_reading(table)


def _extra_gain(kind: str, gain_db: float, selection: Selection) -> Finding:
    taken_out = f"An extra gain of {given(gain_db)} dB was taken out of the {kind} signals"
    if selection.reference_gain_db is None:
        return Finding("gain_compensated", Severity.INFO, f"{taken_out}.")
    return Finding(
        "gain_compensated",
        Severity.WARNING,
        f"{taken_out}, on top of their own gains. Check that it is not the same gain twice.",
    )


def check_verdict(verdict: RequirementVerdict, overall: Judgement) -> Iterator[Finding]:
    """Explains a verdict that the other findings do not, and warns of a pass that may not last."""
    # With no blocker, only the recording limits can leave a study that does not fail without a threshold.
    if verdict == "inconclusive" and not overall.blocked:
        yield Finding(
            "threshold_outside_limits",
            Severity.BLOCKER,
            "Every threshold between the limits lies outside what the instrument records at the "
            "reference gain. Change the procedure's gain.",
        )
    if verdict == "pass" and overall.is_narrow_pass:
        yield Finding(
            "narrow_margin",
            Severity.WARNING,
            "A margin is smaller than the sampling error of its limit, so a repeat of this test could "
            'well fail. Review the result, and see "What would help".',
        )
