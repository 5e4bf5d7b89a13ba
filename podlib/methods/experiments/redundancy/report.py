"""The report of an analysis of two inspections together."""

from collections.abc import Iterator

from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.experiments._common.figures import pod_figure, sizes_across
from podlib.methods.experiments.redundancy.results import RedundancyResults
from podlib.methods.experiments.redundancy.study import RedundancyStudy
from podlib.reports.description import Facts, Figure, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, given, number

_METHOD = (
    "A flaw is found if either inspection finds it, which is POD(A) + POD(B) − POD(A and B). A hit/miss "
    "curve fitted to those finds has a confidence bound, that of MIL-HDBK-1823A. The handbook's sum of three "
    "fitted curves has none, and stands beside it.",
    "Independence would give 1 − (1 − POD(A))·(1 − POD(B)) at each size. Inspections seldom are independent: "
    "a flaw that is hard for one is hard for the other.",
)


def build_report(study: RedundancyStudy, findings: tuple[Finding, ...], results: RedundancyResults) -> Report:
    sections = (
        Section("Alone and together", (_hits_table(results), _a90_table(results, study.words))),
        Section("Method", (Text(_METHOD), Facts(study.parameters.described(study.table)))),
    )
    return Report(
        title="Two inspections together",
        conclusion=_conclusion(study, results),
        verdict=None,
        highlights=tuple(_highlights(study, results)),
        figure=_figure(study),
        findings=findings,
        sections=sections,
    )


def _conclusion(study: RedundancyStudy, results: RedundancyResults) -> str:
    if results.a90 and results.a90_independent:
        seen = f"have an a90 of {study.words.text(results.a90)}"
        promised = study.words.text(results.a90_independent)
    else:
        found = results.n_flaws - results.hits.neither
        seen = f"found {found} of {counted(results.n_flaws, 'flaw')}"
        promised = number(results.n_flaws - study.promised_misses, 3)
    conclusion = (
        f"Together, {results.first} and {results.second} {seen}, where independence would promise {promised}."
    )
    if results.hits.second_only == 0:
        conclusion += f" {results.second} found nothing that the other missed."
    elif results.hits.first_only == 0:
        conclusion += f" {results.first} found nothing that the other missed."
    return conclusion


def _highlights(study: RedundancyStudy, results: RedundancyResults) -> Iterator[Highlight]:
    bound_name = f"a90/{given(100 * study.parameters.confidence)}"
    yield Highlight(f"{bound_name} together", study.words.text(results.a90_95, "up"))
    promise = f"independence promises {number(study.promised_misses, 2)}"
    yield Highlight("Missed by both", str(results.hits.neither), promise)
    if study.false_calls:
        yield study.false_calls.highlight


def _figure(study: RedundancyStudy) -> Figure | None:
    curves = study.curves
    if not any((curves.first, curves.second, curves.either, curves.both)):
        return None
    sizes = sizes_across(study.sized)
    pods = {}
    if curves.either:
        pods["Together"] = curves.either.pod(sizes)
    independent = curves.if_independent(sizes)
    if independent is not None:
        pods["If independent"] = independent
    if curves.first:
        pods[f"{study.pairing.first} alone"] = curves.first.pod(sizes)
    if curves.second:
        pods[f"{study.pairing.second} alone"] = curves.second.pod(sizes)
    return pod_figure("POD alone and together", sizes, study.table.size_unit, pods)


def _hits_table(results: RedundancyResults) -> Grid:
    hits = results.hits
    header = ("Flaws", "Second hit", "Second missed")
    rows = (
        ("First hit", str(hits.both), str(hits.first_only)),
        ("First missed", str(hits.second_only), str(hits.neither)),
    )
    caption = f"The first is {results.first}, and the second {results.second}."
    return Grid("Joint hits", header, rows, numeric=(1, 2), caption=caption, in_summary=True)


def _a90_table(results: RedundancyResults, words: SizeWording) -> Grid:
    rows = (
        (f"{results.first} alone", words.cell(results.a90_first)),
        (f"{results.second} alone", words.cell(results.a90_second)),
        ("Together, as observed", words.cell(results.a90)),
        ("Together, by the sum of three curves", words.cell(results.a90_handbook)),
        ("If they were independent", words.cell(results.a90_independent)),
    )
    return words.grid("a90", ("Inspection", words.headed("a90")), rows, first_number=1)
