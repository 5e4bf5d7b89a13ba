"""The report of a revalidation."""

from collections.abc import Iterator

from podlib.methods._common.ratios import Ratio, interval
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.monitoring.revalidate.figures import flaws_against_ranges
from podlib.methods.monitoring.revalidate.results import RevalidateFlaw, RevalidateResults
from podlib.methods.monitoring.revalidate.study import Study
from podlib.reports.description import Facts, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import NO_VALUE, counted, number

_METHOD = (
    "MIL-HDBK-1823, 4.3.2.3 and F.3.3.5. The other inspections of the same flaws are their original "
    "verification. The handbook holds a flaw to the range of its original responses. An unchanged flaw falls "
    "outside the range of k responses in 2 of k + 1 tries. The fixed limits are that range, widened by the "
    "allowance.",
    "A flaw has changed if it is beyond the fixed limits, and also outside its prediction interval. That "
    "interval comes from the repeatability of the originals, and is so wide that all flaws of an unchanged "
    "set stay within theirs 39 times in 40. It follows a shift that all flaws share. The 90% interval of "
    "that shift must lie within the tolerance.",
    "Inspections of another set are of the master set. The two sets' log signals are compared at equal flaw "
    "size, and the 90% interval of their ratio must lie within the tolerance.",
)
_SHOWN_TO_DIFFER = "The data shows that the set does not respond as it should, so it is inadequate as it is."
_NOT_SHOWN = (
    "The set is not shown to respond as it should, but neither is it shown to differ. More readings are "
    "unlikely to make it pass, because the best estimate is outside the limits."
)
_MOST_ROWS = 2000


def build_report(study: Study, results: RevalidateResults, findings: tuple[Finding, ...]) -> Report:
    figure = None
    if results.flaws:
        figure = flaws_against_ranges(results.flaws, study.table)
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
        seen.append(_flaws_seen(results))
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
    conclusion = f"In {results.current}, {statement}{caveats(findings)}."

    if results.failure == "inadequate":
        return f"{conclusion} {_SHOWN_TO_DIFFER}"
    if results.failure == "not_shown":
        return f"{conclusion} {_NOT_SHOWN}"
    if results.verdict == "pass" and results.detectable_loss is not None:
        loss = _as_percent(results.detectable_loss)
        return f"{conclusion} The check would have caught a typical flaw that lost {loss} of its response."
    return conclusion


def _flaws_seen(results: RevalidateResults) -> str:
    flaws = counted(len(results.flaws), "flaw")
    if results.repeatability is None:
        unchanged = len(results.flaws) - len(results.changed)
        return f"{unchanged} of {flaws} are within the allowance of their original range"
    return f"{len(results.changed)} of {flaws} stand out by more than the allowance and chance explain"


def _as_percent(share: float) -> str:
    return f"{number(100 * share, 2, 'up')}%"


def _responds(ratio: Ratio, compared_with: str) -> str:
    return f"the set responds {number(ratio.estimate, digits=3)} times as strongly as {compared_with}"


def _highlights(study: Study, results: RevalidateResults) -> Iterator[Highlight]:
    if results.flaws:
        note = f"beyond the allowance of {given_percent(study.parameters.allowance)}"
        if results.repeatability is not None:
            note = f"at a repeatability of {number(100 * results.repeatability, 2)}%"
        yield Highlight("Changed flaws", str(len(results.changed)), note)
        yield Highlight(
            label="Beyond the fixed limits",
            value=str(len(results.beyond_allowance)),
            note=f"{results.outside_range} outside the handbook's bare range",
        )
    if results.detectable_loss is not None:
        yield Highlight("Detectable loss", _as_percent(results.detectable_loss), "caught nine times in ten")
    if study.shift is not None:
        yield _ratio_highlight("Against the originals", study.shift)
    if study.master_ratio is not None:
        yield _ratio_highlight("Against the master set", study.master_ratio)


def _ratio_highlight(label: str, ratio: Ratio) -> Highlight:
    return Highlight(label, number(ratio.estimate), interval(ratio))


def _sections(study: Study, results: RevalidateResults) -> Iterator[Section]:
    if results.flaws:
        yield Section("Each flaw", (_flaws_table(results),), folded=not results.changed)
    yield Section("Method", (Text(_METHOD), Facts(study.parameters.described(study.table))))


def _flaws_table(results: RevalidateResults) -> Grid:
    worst_first = sorted(results.flaws, key=lambda flaw: (not flaw.changed, flaw.allowed))
    rows = tuple(
        (flaw.site, _state(flaw), number(flaw.response), _span((flaw.low, flaw.high)), _span(flaw.limits))
        for flaw in worst_first[:_MOST_ROWS]
    )
    caption = (
        f"Outside the handbook's range: {counted(results.outside_range, 'flaw')}. Chance alone would put "
        f"about {results.outside_range_by_chance:.0f} there."
    )
    header = ("Site", "State", "Now", "Handbook's range", "Limits")
    return Grid("", header, rows, numeric=(2, 3, 4), caption=caption)


def _span(ends: tuple[float, float] | None) -> str:
    if ends is None:
        return NO_VALUE
    lowest, highest = ends
    return f"{number(lowest)} to {number(highest)}"


def _state(flaw: RevalidateFlaw) -> str:
    if flaw.changed:
        return "Changed"
    if flaw.in_range:
        return "In range"
    if flaw.allowed:
        return "Within the allowance"
    return "Beyond the allowance, but within chance"
