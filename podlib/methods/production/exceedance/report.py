"""An analysis of sized flaws as results and as a report. docs/exceedance.md lists the keys."""

from collections.abc import Iterator
from typing import Any

from podlib.methods._common.verdicts import blocked_because, verdict_of
from podlib.methods.production._common.hardware import levels_in_words, whole_values
from podlib.methods.production._common.risk import Risk, chance, matrix
from podlib.methods.production._common.tables import case_sections, funnel_section, history_values
from podlib.methods.production.exceedance import figures
from podlib.methods.production.exceedance.study import ExceedanceStudy
from podlib.reports.description import Facts, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, given, number, with_unit

_METHOD = (
    "Peaks over threshold, NASA/TM-20250004074, section 7.1.2.2. A generalized Pareto distribution is fitted "
    "by maximum likelihood to the excesses over the detectable size. The bound is the upper end of a "
    "two-sided profile-likelihood interval over its scale, its shape and the rate of flaws. It is a "
    "large-sample bound, and far beyond the flaws found it holds less often than stated.",
    "This report informs the technical authority. It does not recommend dropping an inspection.",
)


def result_values(study: ExceedanceStudy, findings: tuple[Finding, ...]) -> dict[str, Any]:
    fit, risk = study.fit, study.risk
    return {
        "verdict": verdict_of(None, findings),
        "probability": study.probability,
        **(
            risk.values("probability_upper")
            if risk
            else dict.fromkeys(("probability_upper", "nines", "likelihood"))
        ),
        **whole_values(study.wholes),
        "scale": fit and fit.scale,
        "shape": fit and fit.shape,
        **{
            name: getattr(study, name)
            for name in ("inspections", "rejections", "exceedances", "unsized", "above_critical")
        },
        "rate_upper": study.counted(study.flaws).upper,
        "counted_upper": study.counted(study.above_critical + study.unsized).upper,
        "size_unit": study.counts.size_unit or None,
        **history_values(study.counts),
    }


def build_report(study: ExceedanceStudy, findings: tuple[Finding, ...], values: dict[str, Any]) -> Report:
    detectable = study.counted(study.flaws)
    marks = matrix(study.parameters, list(_bounds(study, short=True)))
    tail = figures.tail(study, study.fit, study.region) if study.fit and study.region else None
    highlights = [
        Highlight(
            "Binomial bound", detectable.text, f"on any detectable flaw; likelihood {detectable.likelihood}"
        )
    ]
    if study.risk:
        bound = f"Upper {given(100 * study.parameters.confidence)}% bound"
        highlights[:0] = [
            Highlight(bound, study.risk.text, f"on a critical flaw; likelihood {study.risk.likelihood}"),
            Highlight("Estimate", chance(study.probability)),
        ]
    highlights.append(
        Highlight(
            "Sized flaws",
            f"{len(study.excesses):,}",
            f"above {study.size(study.parameters.detectable_size)}, in "
            f"{counted(study.inspections, 'inspection')}",
        )
    )
    sections = list(_sections(study))
    if tail:
        sections[0] = Section(sections[0].title, (*sections[0].blocks, marks))
    return Report(
        "Chance of a critical flaw",
        _conclusion(study, findings),
        values["verdict"],
        tuple(highlights),
        tail or marks,
        findings,
        tuple(sections),
    )


def _conclusion(study: ExceedanceStudy, findings: tuple[Finding, ...]) -> str:
    critical, binomial = study.size(study.parameters.critical_size), study.counted(study.flaws)
    beside = f"the binomial bound on any detectable flaw is {binomial.text}, likelihood {binomial.likelihood}"
    if (because := blocked_because(findings)) or study.risk is None:
        return f"The sizes give no dependable chance of a flaw above {critical}, because {because}; {beside}."
    return (
        f"The chance that an uninspected feature holds a flaw above {critical} is at most {study.risk.text}, "
        f"with {given(100 * study.parameters.confidence)}% confidence: "
        f"{levels_in_words(study.risk, study.wholes, study.parameters)}; {beside}."
    )


def _bounds(study: ExceedanceStudy, *, short: bool) -> Iterator[tuple[str, Risk]]:
    if study.risk:
        yield "Critical flaw, fitted" if short else "A critical flaw, from the fitted tail", study.risk
    seen = f"{study.above_critical + study.unsized:,} found" + (" or unsized" if study.unsized else "")
    yield (
        "Critical flaw, counted" if short else f"A critical flaw, from the {seen}",
        study.counted(study.above_critical + study.unsized),
    )
    yield (
        "Detectable flaw" if short else f"Any detectable flaw, from {counted(study.flaws, 'flaw')}",
        study.counted(study.flaws),
    )


def _sections(study: ExceedanceStudy) -> Iterator[Section]:
    bounds = [
        *_bounds(study, short=False),
        *(
            (f"A critical flaw on a {w.noun} of {w.features:,}, from the fitted tail", w.risk)
            for w in study.wholes
        ),
    ]
    rows = tuple((name, risk.text, risk.nines_text, str(risk.likelihood)) for name, risk in bounds)
    caption = (
        "Unless it says otherwise, each is for one feature. The counts assume no distribution; that on any "
        "detectable flaw is the source's own bound (equations 7 and 8)."
    )
    yield Section(
        "Bounds side by side",
        (Grid("", ("Chance of", "At most", "Nines", "Likelihood"), rows, (1, 2, 3), caption),),
    )
    if fit := study.fit:
        estimates = Facts(
            (
                ("Scale", with_unit(number(fit.scale), study.counts.size_unit)),
                ("Shape", number(fit.shape, 3)),
                ("Rate of flaws", chance(study.exceedances / study.inspections)),
            )
        )
        yield Section("The fit", (estimates, *figures.diagnostics(study, fit)))
    if study.counts.total.inspections > study.counts.total.rejections:
        yield funnel_section(study.counts)
    if study.counts.rows:
        yield from case_sections(study.counts)
    yield Section("Method", (Text(_METHOD), Facts(study.parameters.described(study.counts))))
