"""The report of a descope. It informs the technical authority, and recommends nothing."""

from collections.abc import Iterator

from podlib.counting.counts import Totals
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.production._common.hardware import levels_in_words
from podlib.methods.production._common.risk import NamedRisk, Risk, percent_text
from podlib.methods.production._common.risk_matrix import risk_matrix
from podlib.methods.production._common.tables import case_sections, funnel_section
from podlib.methods.production.descope import figures, stability_figures
from podlib.methods.production.descope.results import DescopeResults
from podlib.methods.production.descope.stability import Stability
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Block, Facts, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, given, number, p_value
from podlib.stats.rare_events import Cluster, EqualRates, Trend
from podlib.stats.recent_rise import RecentRise

_METHOD = (
    "NASA/TM-20250004074. The bound is the exact one-sided binomial bound on the rate of rejections "
    "(equation 8). It takes every detectable flaw for a critical one, and every critical flaw for a failure. "
    "It also takes every such flaw to have been found and recorded, process escapes included, and future "
    "parts to be made as these were."
)
_NO_RECOMMENDATION = (
    "This report informs the technical authority. It does not recommend dropping an inspection: that "
    "always adds risk, and removes one means of watching the process."
)
_METHOD_WITH_CLUSTERS = (
    "Rejections share serial numbers here, and the binomial bound takes them to be independent. The "
    "clustered bound divides both counts by {effect}, an upper confidence limit on their design effect. It "
    "is podweb's own. The conclusion, whole hardware and the way to the next level rest on it."
)
# A longer name of a part would crowd the legend of the risk matrix.
_LONGEST_NAME_IN_LEGEND = 30


def build_report(study: DescopeStudy, results: DescopeResults, findings: tuple[Finding, ...]) -> Report:
    return Report(
        title="Risk of dropping an inspection",
        conclusion=_conclusion(study, results, findings),
        verdict=results.verdict,
        highlights=tuple(_highlights(study, results)),
        figure=risk_matrix(study.parameters, _named_risks(study)),
        findings=findings,
        sections=tuple(_sections(study, results)),
    )


def _named_risks(study: DescopeStudy) -> list[NamedRisk]:
    name = "One feature, clustered" if study.concludes_from_clusters else "One feature"
    risks = [NamedRisk(name, study.concluded_risk)]
    if study.worst_part:
        short_name = study.worst_part[:_LONGEST_NAME_IN_LEGEND]
        name = _marked_as_binomial(f"One feature of part {short_name}", study)
        risks.append(NamedRisk(name, study.part_risks[study.worst_part]))
    for item in study.hardware:
        risks.append(NamedRisk(f"A {item.kind} of {item.features:,}", item.risk))
    return risks


def _marked_as_binomial(name: str, study: DescopeStudy) -> str:
    """Tells a binomial bound from the clustered one, where a report has both."""
    if study.concludes_from_clusters:
        return f"{name}, binomial"
    return name


def _conclusion(study: DescopeStudy, results: DescopeResults, findings: tuple[Finding, ...]) -> str:
    seen = f"{counted(results.rejections, 'rejection')} in {counted(results.inspections, 'inspection')}"
    bound = study.concluded_risk.text
    because = blocked_because(findings)
    if because:
        return f"The {seen} give a bound of {bound}, but it cannot be relied on, because {because}."
    confidence = given(100 * study.parameters.confidence)
    levels = levels_in_words(study.concluded_risk, study.hardware, study.parameters)
    conclusion = (
        f"With {seen}, the chance that an uninspected feature holds a detectable flaw is at most {bound}, "
        f"with {confidence}% confidence: {levels}{caveats(findings)}."
    )
    if study.concludes_from_clusters:
        conclusion += (
            " This bound allows for rejections that share a serial number. The binomial bound, which does "
            f"not, is {study.risk.text}, likelihood {study.risk.likelihood}."
        )
    return conclusion


def _highlights(study: DescopeStudy, results: DescopeResults) -> Iterator[Highlight]:
    yield Highlight(
        label="Rejections",
        value=f"{results.rejections:,} of {results.inspections:,}",
        note=f"a rate of {percent_text(results.rate)}",
    )
    confidence = given(100 * study.parameters.confidence)
    yield _highlight_of_one_feature(f"Upper {confidence}% bound", study.concluded_risk)
    if study.concludes_from_clusters:
        yield Highlight("Binomial bound", study.risk.text, note="if rejections were independent")
    if results.worst_part:
        worst_risk = study.part_risks[results.worst_part]
        label = _marked_as_binomial(f"Worst part, {results.worst_part}", study)
        yield _highlight_of_one_feature(label, worst_risk)
    for item in study.hardware:
        yield Highlight(f"A whole {item.kind}", item.risk.text, note=f"likelihood {item.risk.likelihood}")
    yield Highlight(
        label="Relative risk",
        value=f"{number(results.relative_risk, digits=3)}×",
        note=f"at a POD of {given_percent(study.parameters.pod)}",
    )


def _highlight_of_one_feature(label: str, risk: Risk) -> Highlight:
    return Highlight(label, risk.text, note=f"{risk.nines_text} nines, for one feature")


def _sections(study: DescopeStudy, results: DescopeResults) -> Iterator[Section]:
    counts = study.counts
    remarks = Text(tuple(_remarks(study, results)), as_list=True)
    yield Section("Risk", (_risks_table(study), remarks, *figures.sensitivity(study)))
    if counts.rows:
        yield funnel_section(counts)
        yield from case_sections(counts)
    if study.stability is not None:
        yield _stability_section(study, study.stability)
    if results.worst_part:
        yield Section("Part by part", (_parts_table(study), *figures.by_part(study)))
    yield Section("Method", (_method_text(study), Facts(study.parameters.described(counts))))


def _method_text(study: DescopeStudy) -> Text:
    if not study.concludes_from_clusters:
        return Text((_METHOD, _NO_RECOMMENDATION))
    clusters = _METHOD_WITH_CLUSTERS.format(effect=number(study.concluded_effect, digits=3))
    return Text((_METHOD, clusters, _NO_RECOMMENDATION))


def _risks_table(study: DescopeStudy) -> Grid:
    risks = _named_risks(study)
    if study.concludes_from_clusters:
        risks.insert(1, NamedRisk("One feature, binomial", study.risk))
    caption = ""
    if study.hardware:
        caption = (
            "A part or a vehicle fails if any of its features does. They are taken as independent, which is "
            "the worst case."
        )
    return Grid(
        title="",
        header=("For", "Chance of a flaw, at most", "Nines", "Likelihood"),
        rows=tuple(risk.table_row() for risk in risks),
        numeric=(1, 2, 3),
        caption=caption,
    )


def _remarks(study: DescopeStudy, results: DescopeResults) -> Iterator[str]:
    pod = given(100 * study.parameters.pod)
    factor = number(results.relative_risk, digits=3)
    yield (
        f"At a POD of {pod}%, dropping the inspection makes a failure {factor} times as likely. "
        "At a higher POD the factor is larger."
    )
    if results.reported is not None:
        rate = percent_text(results.reportable_rate)
        bound = percent_text(results.reportable_rate_upper, "up")
        yield (
            f"Reportable indications, which are not rejections: {results.reported:,}, a rate of {rate} and "
            f"at most {bound}."
        )
    yield _way_to_next_level(study, results)


def _way_to_next_level(study: DescopeStudy, results: DescopeResults) -> str:
    if results.clean_inspections_needed is None:
        return "Likelihood 1 is the lowest level."
    next_level = study.concluded_risk.likelihood - 1
    more = counted(results.clean_inspections_needed, "more inspection")
    text = f"Likelihood {next_level} would take {more} if none of them were rejected."
    if not results.rejections:
        return text
    text += " If rejections go on at the rate seen so far,"
    if results.inspections_needed_at_rate is None:
        return f"{text} no number would do."
    return f"{text} it would take {results.inspections_needed_at_rate:,}."


def _stability_section(study: DescopeStudy, final: Stability) -> Section:
    tested = [final]
    if study.initial_stability is not None:
        tested.append(study.initial_stability)
    blocks: list[Block] = []
    blocks.extend(stability_figures.history(study.counts, final.dates))
    blocks.extend(stability_figures.control_charts(tested))
    blocks.append(_stability_table(tested))
    return Section("Process stability", tuple(blocks))


def _stability_table(tested: list[Stability]) -> Grid:
    return Grid(
        title="Tests",
        header=("Of", "Serial numbers", "Recent rise", "Trend", "Clustering"),
        rows=tuple(_stability_row(stability) for stability in tested),
        numeric=(1, 2, 3, 4),
        caption=(
            "Rejections on one serial number count as one event. Time is measured in features inspected, so "
            "a change in output is no trend."
        ),
    )


def _stability_row(stability: Stability) -> tuple[str, ...]:
    return (
        stability.noun.capitalize(),
        f"{stability.events:,}",
        _test_cell(stability.recent),
        _test_cell(stability.trend),
        _test_cell(stability.cluster),
    )


def _test_cell(test: RecentRise | Trend | Cluster | None) -> str:
    if test is None:
        return "too few to test"
    return p_value(test.p)


def _parts_table(study: DescopeStudy) -> Grid:
    rows = [_part_row(name, study.counts.parts[name], risk) for name, risk in study.part_risks.items()]
    rows.append(_part_row("Pooled", study.total, study.risk))
    bound = _marked_as_binomial("Upper bound", study)
    return Grid(
        title="",
        header=("Part", "Serial numbers", "Inspections", "Rejections", bound, "Nines", "Likelihood"),
        rows=tuple(rows),
        numeric=(1, 2, 3, 4, 5, 6),
        caption=_equal_rates_caption(study.equal_rates_test),
    )


def _part_row(name: str, totals: Totals, risk: Risk) -> tuple[str, ...]:
    return (
        name,
        f"{totals.units:,}",
        f"{totals.inspections:,}",
        f"{totals.rejections:,}",
        risk.text,
        risk.nines_text,
        str(risk.likelihood),
    )


def _equal_rates_caption(test: EqualRates | None) -> str:
    if test is None:
        return "With no rejection, the rates cannot be compared."
    how = "exact" if test.exact else "by simulation"
    return (
        f"Test of equal rates (Fisher-Freeman-Halton, {how}): {p_value(test.p)}. "
        "With few rejections it can miss a difference."
    )
