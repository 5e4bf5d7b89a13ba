"""The findings of a comparison of curves."""

from collections.abc import Iterator

from podlib.methods._common.setup_checks import check_reading, check_settings
from podlib.methods._common.site_checks import check_left_out
from podlib.methods.experiments.compare.paired import FEWEST_SHARED_FLAWS
from podlib.methods.experiments.compare.results import CompareResults
from podlib.methods.experiments.compare.study import Comparison
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of

_MOST_PAIRS_NAMED = 4


def check_comparison(comparison: Comparison, results: CompareResults) -> Iterator[Finding]:
    parameters = comparison.parameters
    data = comparison.data
    yield from _check_curves(comparison)
    yield from _check_differences(comparison, results)
    yield from _check_pairing(results)
    yield from check_left_out(data.not_inspected, data.outside)
    yield from check_settings(data.table, parameters, parameters.threshold, data.reference_gain_db)
    yield from check_reading(data.table)


def _check_curves(comparison: Comparison) -> Iterator[Finding]:
    without_a_curve = [name for name in comparison.groups if name not in comparison.models]
    if without_a_curve:
        text = (
            f"No rising curve could be fitted for {some_of(without_a_curve)}, so T² and Wilks' lambda leave "
            "that out. Analyse it alone to see why."
        )
        yield Finding("no_curve", Severity.WARNING, text)


def _check_differences(comparison: Comparison, results: CompareResults) -> Iterator[Finding]:
    if results.may_pool is None:
        return
    if results.may_pool:
        text = (
            "The margin is for a90 alone. To show that one can replace another, use Drop-in replacement "
            "(equivalence)."
        )
        yield Finding("not_equivalence", Severity.INFO, text)
        return
    if not comparison.differ:
        text = (
            "No difference found is not proof that there is none: these flaws are too few to rule out one "
            "beyond the margin. Add flaws, or quote the worst curve."
        )
        yield Finding("not_shown_alike", Severity.WARNING, text)
        return

    pairs = [f"{pair.first} and {pair.second}" for pair in comparison.differing]
    if pairs:
        seen = f"These differ: {some_of(pairs, _MOST_PAIRS_NAMED)}."
    else:
        seen = "The curves differ as a whole, though no pair does."
    advice = (
        "Find the cause, or quote the worst curve. Pool them only as a random sample of what production uses."
    )
    yield Finding("curves_differ", Severity.WARNING, f"{seen} {advice}")

    if results.wilks_p is not None and results.wilks_p >= comparison.parameters.significance:
        text = (
            "The handbook's test finds no difference, because it does not know that the flaws are the same."
        )
        yield Finding("only_paired", Severity.INFO, text)


def _check_pairing(results: CompareResults) -> Iterator[Finding]:
    unpaired = [pair for pair in results.pairs if pair.paired_p is None]
    if unpaired:
        text = (
            f"There is no paired test for {counted(len(unpaired), 'pair')}: it needs {FEWEST_SHARED_FLAWS} "
            "shared flaws that give a curve."
        )
        yield Finding("unpaired", Severity.INFO, text)
