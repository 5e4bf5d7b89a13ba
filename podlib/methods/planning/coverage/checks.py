"""The findings of a study of coverage."""

from collections.abc import Iterator

from podlib.methods._common.decibels import check_decibels
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.methods.planning.coverage.results import CoverageResults
from podlib.methods.planning.coverage.wording import as_percent, by_bound_name
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given

# Up to this share of the studies may give no bound before that is worth a warning.
_TOLERATED_WITHOUT_BOUND = 0.05


def findings_of(table: Table, parameters: CoverageParameters, results: CoverageResults) -> Iterator[Finding]:
    yield from _check_coverage(parameters.confidence, results)
    yield from _check_studies_without_bound(results)
    yield from _note_repeat_readings(results)
    yield from check_decibels(table, parameters)


def _check_coverage(confidence: float, results: CoverageResults) -> Iterator[Finding]:
    if results.coverage is None or results.upper is None:
        return
    # The whole interval must lie below the confidence, so that the simulation's noise raises no warning.
    if results.upper >= confidence:
        return

    sound_bounds = []
    for name, bound in by_bound_name(results).items():
        if bound.upper is not None and bound.upper >= confidence:
            sound_bounds.append(name)
    advice = "Add flaws."
    if sound_bounds:
        advice = f"These keep their level here: {', '.join(sound_bounds)}."

    seen = as_percent(1 - results.coverage)
    allowed = given(round(100 * (1 - confidence), 6))
    text = f"The bound falls short of the true size in {seen} of studies, not {allowed}%. {advice}"
    yield Finding("low_coverage", Severity.WARNING, text)


def _check_studies_without_bound(results: CoverageResults) -> Iterator[Finding]:
    if results.without_bound == 0:
        return
    are_many = results.without_bound > _TOLERATED_WITHOUT_BOUND * results.studies
    severity = Severity.WARNING if are_many else Severity.INFO
    text = (
        f"{results.without_bound:,} of {results.studies:,} simulated studies give no such bound, and are "
        "not in the coverage. More flaws where POD rises would make that rarer."
    )
    yield Finding("studies_without_bound", severity, text)


def _note_repeat_readings(results: CoverageResults) -> Iterator[Finding]:
    if results.repeat_correlation is None:
        return
    text = (
        f"Two readings of one flaw were simulated with a correlation of {results.repeat_correlation:.2f}, "
        "as yours suggest."
    )
    yield Finding("repeat_readings", Severity.INFO, text)
