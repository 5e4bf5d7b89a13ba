"""The descope report. It informs the technical authority, and recommends nothing."""

from collections.abc import Iterator
from typing import Any

from podlib.methods._common.verdicts import blocked_because
from podlib.methods.production._common.hardware import levels_in_words
from podlib.methods.production._common.risk import Risk, chance, matrix
from podlib.methods.production._common.tables import case_sections, funnel_section
from podlib.methods.production.descope import figures
from podlib.methods.production.descope.stability import Stability
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Block, Facts, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, given, number, p_value

_METHOD = (
    "NASA/TM-20250004074. The bound is the exact one-sided binomial bound on the rate of rejections "
    "(equation 8). It takes every detectable flaw for a critical one, and every critical flaw for a failure. "
    "It also takes every such flaw to have been found and recorded, process escapes included, and future "
    "parts to be made as these were.",
    "This report informs the technical authority. It does not recommend dropping an inspection: that "
    "always adds risk, and removes one means of watching the process.",
)


def build_report(study: DescopeStudy, findings: tuple[Finding, ...], values: dict[str, Any]) -> Report:
    return Report(
        title="Risk of dropping an inspection",
        conclusion=_conclusion(study, findings),
        verdict=values["verdict"],
        highlights=tuple(_highlights(study, values)),
        figure=matrix(study.parameters, list(_levels(study))),
        findings=findings,
        sections=tuple(_sections(study, values)),
    )


def _levels(study: DescopeStudy) -> Iterator[tuple[str, Risk]]:
    yield "One feature", study.risk
    if study.worst_part:
        yield f"One feature of part {study.worst_part[:30]}", study.parts[study.worst_part]
    yield from ((f"A {whole.noun} of {whole.features:,}", whole.risk) for whole in study.wholes)


def _conclusion(study: DescopeStudy, findings: tuple[Finding, ...]) -> str:
    total, risk = study.total, study.risk
    seen = f"{counted(total.rejections, 'rejection')} in {counted(total.inspections, 'inspection')}"
    if because := blocked_because(findings):
        return f"The {seen} give a bound of {risk.text}, but it cannot be relied on, because {because}."
    return (
        f"With {seen}, the chance that an uninspected feature holds a detectable flaw is at most "
        f"{risk.text}, with {given(100 * study.parameters.confidence)}% confidence: "
        f"{levels_in_words(risk, study.wholes, study.parameters)}."
    )


def _highlights(study: DescopeStudy, values: dict[str, Any]) -> Iterator[Highlight]:
    risk, total = study.risk, study.total
    yield Highlight(
        "Rejections", f"{total.rejections:,} of {total.inspections:,}", f"a rate of {chance(study.rate)}"
    )
    yield Highlight(
        f"Upper {given(100 * study.parameters.confidence)}% bound",
        risk.text,
        f"{risk.nines_text} nines, for one feature",
    )
    if study.worst_part:
        worst = study.parts[study.worst_part]
        yield Highlight(
            f"Worst part, {study.worst_part}", worst.text, f"{worst.nines_text} nines, for one feature"
        )
    for whole in study.wholes:
        yield Highlight(f"A whole {whole.noun}", whole.risk.text, f"likelihood {whole.risk.likelihood}")
    yield Highlight(
        "Relative risk",
        f"{number(values['relative_risk'], 3)}×",
        f"at a POD of {given(100 * study.parameters.pod)}%",
    )


def _sections(study: DescopeStudy, values: dict[str, Any]) -> Iterator[Section]:
    counts = study.counts
    rows = tuple((name, risk.text, risk.nines_text, str(risk.likelihood)) for name, risk in _levels(study))
    caption = (
        "A part or a vehicle fails if any of its features does. They are taken as independent, which is "
        "the worst case."
        if study.wholes
        else ""
    )
    levels = Grid("", ("For", "Chance of a flaw, at most", "Nines", "Likelihood"), rows, (1, 2, 3), caption)
    yield Section(
        "Risk", (levels, Text(tuple(_remarks(study, values)), as_list=True), *figures.sensitivity(study))
    )
    if counts.rows:
        yield funnel_section(counts)
        yield from case_sections(counts)
    if study.stability:
        tested = [found for found in (study.stability, study.initial_stability) if found]
        charts = [(found, found.chart) for found in tested if found.chart]
        blocks: list[Block] = [*figures.history(study, study.stability.dates)]
        blocks += [figures.control_chart(found, chart, half_width=len(charts) > 1) for found, chart in charts]
        yield Section("Process stability", (*blocks, _stability_table(tested)))
    if study.worst_part:
        yield Section("Part by part", (_parts_table(study), *figures.by_part(study)))
    yield Section("Method", (Text(_METHOD), Facts(study.parameters.described(counts))))


def _remarks(study: DescopeStudy, values: dict[str, Any]) -> Iterator[str]:
    yield (
        f"At a POD of {given(100 * study.parameters.pod)}%, dropping the inspection makes a failure "
        f"{number(values['relative_risk'], 3)} times as likely. At a higher POD the factor is larger."
    )
    if values["reported"] is not None:
        yield (
            f"Reportable indications, which are not rejections: {values['reported']:,}, a rate of "
            f"{chance(values['reportable_rate'])} and at most "
            f"{chance(values['reportable_rate_upper'], 'up')}."
        )
    level, clean, at_rate = (
        study.risk.likelihood - 1,
        study.clean_inspections_needed,
        study.inspections_needed_at_rate,
    )
    if clean is None:
        yield "Likelihood 1 is the lowest level."
        return
    text = f"Likelihood {level} would take {counted(clean, 'more inspection')} if none of them were rejected."
    if study.total.rejections:
        text += " If rejections go on at the rate seen so far, " + (
            f"it would take {at_rate:,}." if at_rate else "no number would do."
        )
    yield text


def _stability_table(tested: list[Stability]) -> Grid:
    def result(p: float | None) -> str:
        return "too few to test" if p is None else p_value(p)

    rows = tuple(
        (
            found.noun.capitalize(),
            f"{found.events:,}",
            result(found.trend.p if found.trend else None),
            result(found.cluster.p if found.cluster else None),
        )
        for found in tested
    )
    caption = (
        "Rejections on one serial number count as one event. Time is measured in features inspected, so "
        "a change in output is no trend."
    )
    return Grid("Tests", ("Of", "Serial numbers", "Trend", "Clustering"), rows, (1, 2, 3), caption)


def _parts_table(study: DescopeStudy) -> Grid:
    named = [
        *((name, study.counts.parts[name], risk) for name, risk in study.parts.items()),
        ("Pooled", study.total, study.risk),
    ]
    rows = tuple(
        (
            name,
            f"{t.units:,}",
            f"{t.inspections:,}",
            f"{t.rejections:,}",
            risk.text,
            risk.nines_text,
            str(risk.likelihood),
        )
        for name, t, risk in named
    )
    caption = "With no rejection, the rates cannot be compared."
    if study.equal_rates:
        p, exact = study.equal_rates
        caption = (
            f"Test of equal rates (Fisher-Freeman-Halton, {'exact' if exact else 'by simulation'}): "
            f"{p_value(p)}. With few rejections it can miss a difference."
        )
    return Grid(
        "",
        ("Part", "Serial numbers", "Inspections", "Rejections", "Upper bound", "Nines", "Likelihood"),
        rows,
        (1, 2, 3, 4, 5, 6),
        caption,
    )
