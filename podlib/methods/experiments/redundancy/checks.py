"""The findings of an analysis of two inspections together."""

from collections.abc import Iterator

from podlib.methods._common.false_calls import check_false_calls, check_open_calls
from podlib.methods._common.setup_checks import check_reading
from podlib.methods._common.shape import ONE_SIZE
from podlib.methods.experiments.redundancy.results import RedundancyResults
from podlib.methods.experiments.redundancy.study import RedundancyStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, number
from podlib.stats import binomial

_CONFIDENCE_OF_DEPENDENCE = 0.95


def check_redundancy(study: RedundancyStudy, results: RedundancyResults) -> Iterator[Finding]:
    yield from _check_independence(study, results)
    yield from _check_curves(study, results)
    read_by_one = study.pairing.flaws_read_by_one
    if read_by_one:
        text = f"Left out, as read by only one of the two: {counted(read_by_one, 'flaw')}."
        yield Finding("not_inspected", Severity.WARNING, text)
    remedy = "Two inspections make the false calls of both."
    yield from check_false_calls(study.false_calls, remedy, may_block=False)
    yield from check_open_calls(study.pairing.readings, study.parameters.threshold)
    yield from check_reading(study.table)


def _check_independence(study: RedundancyStudy, results: RedundancyResults) -> Iterator[Finding]:
    """Sets the flaws that both missed against the promise, by Clopper and Pearson's lower bound."""
    missed = results.hits.neither
    promised = study.promised_misses
    if missed <= promised:
        return
    fewest_likely = results.n_flaws * binomial.lower_bound(missed, results.n_flaws, _CONFIDENCE_OF_DEPENDENCE)
    severity = Severity.WARNING if fewest_likely > promised else Severity.INFO
    text = (
        f"Both missed {counted(missed, 'flaw')}, against {number(promised, 2)} if they were independent. "
        "Do not multiply their miss rates."
    )
    yield Finding("dependent", severity, text)


def _check_curves(study: RedundancyStudy, results: RedundancyResults) -> Iterator[Finding]:
    words = study.words
    if results.a90_95 is None:
        text = "The joint finds give no curve with a bound. The counts stand, for these flaws as a whole."
        yield Finding("no_curve", Severity.WARNING, text)
    elif words.beyond(results.a90_95):
        text = f"The bound lies beyond the flaws tested, {words.range}. Add flaws there."
        yield Finding("extrapolated", Severity.WARNING, text)

    lacks_a_curve = study.curves.first is None or study.curves.second is None
    sizes_vary = words.largest > ONE_SIZE * words.smallest
    if lacks_a_curve and sizes_vary:
        text = (
            "With no curve for each inspection, the promise ignores flaw size, which itself makes them miss "
            "together."
        )
        yield Finding("sizes_ignored", Severity.INFO, text)
