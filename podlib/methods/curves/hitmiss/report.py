"""The hit/miss report: its conclusion, its tables, and the order of its parts."""

import math
from collections.abc import Iterator, Sequence

from podlib.methods.curves._common import report as shared
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves._common.tables import Estimate, estimates_table, transformed
from podlib.methods.curves.hitmiss.figures import hits_and_curve
from podlib.methods.curves.hitmiss.results import HitMissBin, HitMissResults
from podlib.methods.curves.hitmiss.study import HitMissStudy
from podlib.reports.description import Block, Finding, Grid, Highlight, Report, Section
from podlib.reports.numbers import given, number, percent, with_unit

_METHOD = (
    "Hit/miss analysis, MIL-HDBK-1823, appendix G. The curve is fitted by {}. The MIL-HDBK-1823A bound "
    "is the upper end of a two-sided profile-likelihood interval."
)
_FITTED_BY = {
    "none": "maximum likelihood",
    "firth": "likelihood with Firth's penalty",
    "prior": "likelihood with a stated prior",
}
_PENALTIES = {"firth": "Firth's penalty", "prior": "a stated prior"}


def build_report(study: HitMissStudy, findings: tuple[Finding, ...], results: HitMissResults) -> Report:
    return Report(
        title="Hit/miss POD curve",
        conclusion=conclusion(study, findings, results),
        verdict=results.verdict,
        highlights=tuple(highlights(study, results)),
        figure=hits_and_curve(study, results.bins),
        findings=findings,
        sections=tuple(_sections(study, results)),
    )


def conclusion(study: HitMissStudy, findings: tuple[Finding, ...], results: HitMissResults) -> str:
    condition = _departures(results)
    if study.parameters.threshold is not None and study.has_signals:
        threshold = with_unit(given(study.parameters.threshold), study.curve.data.table.signal_unit)
        condition = f" at a threshold of {threshold}{condition}"
    return shared.conclusion(study.curve, findings, condition)


def highlights(study: HitMissStudy, results: HitMissResults) -> list[Highlight]:
    found = list(shared.size_highlights(study.curve, study.parameters.bound, _departures(results)))
    if study.fit.false_calls:
        found.append(study.fit.false_calls.highlight)
    found.append(shared.flaws_highlight(study.curve))
    return found


def _departures(results: HitMissResults) -> str:
    """Names whatever makes the result differ from the handbook's, as in " using Firth's penalty"."""
    departures = []
    if results.floor is not None:
        departures.append(f"a false-call floor of {100 * results.floor:.3g}%")
    if results.ceiling is not None:
        departures.append(f"a POD ceiling of {100 * results.ceiling:.3g}%")
    if results.penalty in _PENALTIES:
        departures.append(_PENALTIES[results.penalty])
    if not departures:
        return ""
    return " using " + " and ".join(departures)


def _sections(study: HitMissStudy, results: HitMissResults) -> Iterator[Section]:
    parameters = study.parameters
    yield from shared.size_sections(study.curve, parameters.bound)

    blocks: list[Block] = [_bins_table(study.curve, results.bins)]
    if study.fit.curve:
        blocks.append(_coefficients_table(study, results))
    yield Section("The fit", tuple(blocks))

    caption = "" if parameters.is_plain else "These have no floor, ceiling or penalty."
    yield from shared.comparison(study.curve, "Links compared", caption)
    yield from shared.closing_sections(study.curve, method_paragraphs(results))


def method_paragraphs(results: HitMissResults) -> list[str]:
    method = [_METHOD.format(_FITTED_BY[results.penalty])]
    if results.readings_per_flaw > 1:
        divisor = results.repeat_divisor
        method.append(f"Repeated inspections are pooled, and the log-likelihood is divided by {divisor:.3g}.")
    return method


def _coefficients_table(study: HitMissStudy, results: HitMissResults) -> Grid:
    estimates = [
        Estimate("Intercept", results.intercept, results.intercept_se),
        Estimate("Slope", results.slope, results.slope_se),
    ]
    if results.floor is not None:
        estimates.append(Estimate("Floor", results.floor, results.floor_se))
    if results.ceiling is not None:
        estimates.append(Estimate("Ceiling", results.ceiling, results.ceiling_se))
    size = transformed("a", study.parameters.size_transform)
    pod = "POD / ceiling" if results.ceiling else "POD"
    caption = (
        f"The curve is {study.parameters.link}({pod}) = intercept + slope × {size}, with μ = "
        "−intercept/slope and σ = 1/|slope|."
    )
    return estimates_table(study.curve, estimates, caption)


def _bins_table(study: CurveStudy, bins: Sequence[HitMissBin]) -> Grid:
    rows = []
    for group in bins:
        sizes = number(group.smallest)
        if group.largest > group.smallest:
            sizes += f" to {number(group.largest)}"
        hits = f"{group.hits:,} of {group.readings:,}"
        share = f"{100 * group.hits / group.readings:.0f}%"
        interval = f"{math.floor(100 * group.lower)}% to {math.ceil(100 * group.upper)}%"
        rows.append((sizes, hits, share, interval, percent(_mean_pod(study, group))))
    header = (study.words.headed("Sizes"), "Hits", "Share", "90% interval", "Fitted POD")
    return Grid("Found and fitted", header, tuple(rows), numeric=(1, 2, 3, 4))


def _mean_pod(study: CurveStudy, group: HitMissBin) -> float | None:
    """Gives the share of hits that the curve expects in a group."""
    if study.model is None:
        return None
    sizes = study.data.flaws.sizes
    inside = (sizes >= group.smallest) & (sizes <= group.largest)
    return float(study.model.pod(sizes[inside]).mean())
