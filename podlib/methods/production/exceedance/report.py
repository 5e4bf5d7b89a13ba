"""The report of an analysis of sized flaws. The binomial bound always stands beside the fitted one."""

from collections.abc import Iterator

from podlib.methods._common.verdicts import blocked_because
from podlib.methods._common.wording import given_percent
from podlib.methods.production._common.hardware import levels_in_words
from podlib.methods.production._common.risk import NamedRisk, percent_text
from podlib.methods.production._common.risk_matrix import risk_matrix
from podlib.methods.production._common.tables import case_sections, funnel_section
from podlib.methods.production.exceedance import figures
from podlib.methods.production.exceedance.results import ExceedanceResults
from podlib.methods.production.exceedance.study import ExceedanceStudy
from podlib.reports.description import Block, Facts, Figure, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, given, number, with_unit
from podlib.stats.pareto import ParetoFit

_METHOD = (
    "Peaks over threshold, NASA/TM-20250004074, section 7.1.2.2. A generalized Pareto distribution is fitted "
    "by maximum likelihood to the excesses over the detectable size. The bound is the upper end of a "
    "two-sided profile-likelihood interval over its scale, its shape and the rate of flaws. It is a "
    "large-sample bound, and far beyond the flaws found it can hold less often than stated."
)
_METHOD_FOR_ROUNDED_SIZES = (
    "The sizes are rounded, so the likelihood is that of their intervals, and the fit begins at the first "
    "edge between intervals from the detectable size on. With few flaws the bound is widened, because a "
    "fitted tail tends to be too short. The plots spread the flaws of each interval evenly over it."
)
_NO_RECOMMENDATION = (
    "This report informs the technical authority. It does not recommend dropping an inspection."
)


def build_report(study: ExceedanceStudy, results: ExceedanceResults, findings: tuple[Finding, ...]) -> Report:
    bounds: list[Block] = [_bounds_table(study)]
    # The fitted tail is the main figure. Without one, the risk matrix takes its place.
    if study.fit is not None and study.region is not None:
        main_figure = figures.tail(study, study.fit, study.region)
        bounds.append(_matrix(study))
    else:
        main_figure = _matrix(study)

    return Report(
        title="Chance of a critical flaw",
        conclusion=_conclusion(study, findings),
        verdict=results.verdict,
        highlights=tuple(_highlights(study, results)),
        figure=main_figure,
        findings=findings,
        sections=(Section("Bounds side by side", tuple(bounds)), *_further_sections(study)),
    )


def _conclusion(study: ExceedanceStudy, findings: tuple[Finding, ...]) -> str:
    critical = study.size_text(study.parameters.critical_size)
    detectable = study.detectable_risk
    binomial = (
        f"the binomial bound on any detectable flaw is {detectable.text}, likelihood {detectable.likelihood}"
    )
    because = blocked_because(findings)
    if because or study.risk is None:
        return (
            f"The sizes give no dependable chance of a flaw above {critical}, because {because}; {binomial}."
        )
    confidence = given(100 * study.parameters.confidence)
    levels = levels_in_words(study.risk, study.hardware, study.parameters)
    return (
        f"The chance that an uninspected feature holds a flaw above {critical} is at most {study.risk.text}, "
        f"with {confidence}% confidence: {levels}; {binomial}."
    )


def _highlights(study: ExceedanceStudy, results: ExceedanceResults) -> Iterator[Highlight]:
    if study.risk is not None:
        yield Highlight(
            label=f"Upper {given_percent(study.parameters.confidence)} bound",
            value=study.risk.text,
            note=f"on a critical flaw; likelihood {results.likelihood}",
        )
        yield Highlight(label="Estimate", value=percent_text(results.probability))
    yield Highlight(
        label="Binomial bound",
        value=study.detectable_risk.text,
        note=f"on any detectable flaw; likelihood {study.detectable_risk.likelihood}",
    )
    yield Highlight(
        label="Sized flaws",
        value=f"{len(study.excesses):,}",
        note=f"above {study.threshold_text}, in {counted(results.inspections, 'inspection')}",
    )


def _matrix(study: ExceedanceStudy) -> Figure:
    risks = []
    if study.risk is not None:
        risks.append(NamedRisk("Critical flaw, fitted", study.risk))
    risks.append(NamedRisk("Critical flaw, counted", study.counted_risk))
    risks.append(NamedRisk("Detectable flaw", study.detectable_risk))
    return risk_matrix(study.parameters, risks)


def _bounds_table(study: ExceedanceStudy) -> Grid:
    return Grid(
        title="",
        header=("Chance of", "At most", "Nines", "Likelihood"),
        rows=tuple(risk.table_row() for risk in _bounds(study)),
        numeric=(1, 2, 3),
        caption=(
            "Unless it says otherwise, each is for one feature. The counts assume no distribution; that on "
            "any detectable flaw is the source's own bound (equations 7 and 8)."
        ),
    )


def _bounds(study: ExceedanceStudy) -> Iterator[NamedRisk]:
    if study.risk is not None:
        yield NamedRisk("A critical flaw, from the fitted tail", study.risk)

    found = f"{study.possibly_critical:,} found"
    if study.possibly_critical - study.unsized > study.surely_critical:
        found = f"{study.possibly_critical:,} possibly critical"
    if study.unsized:
        found += " or unsized"
    yield NamedRisk(f"A critical flaw, from the {found}", study.counted_risk)

    yield NamedRisk(f"Any detectable flaw, from {counted(study.flaws, 'flaw')}", study.detectable_risk)
    for item in study.hardware:
        name = f"A critical flaw on a {item.kind} of {item.features:,}, from the fitted tail"
        yield NamedRisk(name, item.risk)


def _further_sections(study: ExceedanceStudy) -> Iterator[Section]:
    counts = study.counts
    if study.fit is not None:
        yield _fit_section(study, study.fit)
    if counts.lists_passes:
        yield funnel_section(counts)
    if counts.rows:
        yield from case_sections(counts)
    yield Section("Method", (_method_text(study), Facts(study.parameters.described(counts))))


def _method_text(study: ExceedanceStudy) -> Text:
    if study.rounding is None:
        return Text((_METHOD, _NO_RECOMMENDATION))
    return Text((_METHOD, _METHOD_FOR_ROUNDED_SIZES, _NO_RECOMMENDATION))


def _fit_section(study: ExceedanceStudy, fit: ParetoFit) -> Section:
    estimates = (
        ("Fitted above", study.threshold_text),
        ("Scale", with_unit(number(fit.scale), study.counts.size_unit)),
        ("Shape", number(fit.shape, digits=3)),
        ("Rate of flaws", percent_text(study.exceedance_rate)),
    )
    return Section("The fit", (Facts(estimates), *figures.diagnostics(study, fit)))
