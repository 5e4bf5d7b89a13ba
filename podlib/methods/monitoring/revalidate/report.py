"""The report of a revalidation."""

from collections.abc import Iterator, Sequence

from podlib.methods._common.ratios import Ratio, interval
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.monitoring.revalidate.figures import flaws_against_ranges
from podlib.methods.monitoring.revalidate.results import RevalidateFlaw, RevalidateResults
from podlib.methods.monitoring.revalidate.study import Study
from podlib.reports.description import Facts, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, number

_METHOD = (
    "MIL-HDBK-1823, 4.3.2.3 and F.3.3.5. The other inspections of the same flaws are their original "
    "verification. An unchanged flaw falls outside the range of k original responses in 2 of k + 1 tries, so "
    "the range is widened by the allowance. With an allowance of 0 it is the handbook's rule as written.",
    "Inspections of another set are of the master set. The two sets' log signals are compared at equal flaw "
    "size, and the 90% interval of their ratio must lie within the tolerance.",
)
_MOST_ROWS = 2000


def build_report(study: Study, results: RevalidateResults, findings: tuple[Finding, ...]) -> Report:
    figure = None
    if results.flaws:
        figure = flaws_against_ranges(results.flaws, study.table, study.parameters.allowance)
    return Report(
        title="Specimen revalidation",
        conclusion=_conclusion(study, results, findings),
        verdict=results.verdict,
        highlights=tuple(_highlights(study, results)),
        figure=figure,
        findings=findings,
        sections=tuple(_sections(study, results)),
    )


def _conclusion(study: Study, results: RevalidateResults, findings: tuple[Finding, ...]) -> str:
    seen = []
    if results.flaws:
        unchanged = len(results.flaws) - len(results.changed)
        flaws = counted(len(results.flaws), "flaw")
        seen.append(f"{unchanged} of {flaws} are within the allowance of their original range")
    # A shift within the tolerance is not worth a place in the conclusion.
    if study.shift is not None and study.is_beyond_tolerance(study.shift):
        seen.append(_responds(study.shift, compared_with="it first did"))
    if study.master_ratio is not None:
        seen.append(_responds(study.master_ratio, compared_with="its master set"))

    clauses = []
    if seen:
        clauses.append(" and ".join(seen))
    if results.verdict == "inconclusive":
        clauses.append(f"it is not revalidated, because {blocked_because(findings)}")
    statement = "; ".join(clauses)
    return f"In {results.current}, {statement}{caveats(findings)}."


def _responds(ratio: Ratio, compared_with: str) -> str:
    return f"the set responds {number(ratio.estimate, digits=3)} times as strongly as {compared_with}"


def _highlights(study: Study, results: RevalidateResults) -> Iterator[Highlight]:
    if results.flaws:
        yield Highlight(
            label="Changed flaws",
            value=str(len(results.changed)),
            note=f"beyond the allowance of {given_percent(study.parameters.allowance)}",
        )
        yield Highlight(
            label="Outside the bare range",
            value=str(results.outside_range),
            note=f"chance alone: {results.outside_range_by_chance:.0f}",
        )
    if study.shift is not None:
        yield _ratio_highlight("Against the originals", study.shift)
    if study.master_ratio is not None:
        yield _ratio_highlight("Against the master set", study.master_ratio)


def _ratio_highlight(label: str, ratio: Ratio) -> Highlight:
    return Highlight(label, number(ratio.estimate), interval(ratio))


def _sections(study: Study, results: RevalidateResults) -> Iterator[Section]:
    if results.flaws:
        yield Section("Each flaw", (_flaws_table(results.flaws),), folded=not results.changed)
    yield Section("Method", (Text(_METHOD), Facts(study.parameters.described(study.table))))


def _flaws_table(flaws: Sequence[RevalidateFlaw]) -> Grid:
    changed_first = sorted(flaws, key=lambda flaw: flaw.allowed)
    rows = tuple(
        (flaw.site, _state(flaw), number(flaw.low), number(flaw.high), number(flaw.response))
        for flaw in changed_first[:_MOST_ROWS]
    )
    return Grid("", ("Site", "State", "Lowest", "Highest", "Now"), rows, numeric=(2, 3, 4))


def _state(flaw: RevalidateFlaw) -> str:
    if flaw.in_range:
        return "In range"
    if flaw.allowed:
        return "Within the allowance"
    return "Changed"
