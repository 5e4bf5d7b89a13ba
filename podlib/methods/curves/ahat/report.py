"""The signal-response report: its conclusion, its highlights, and the order of its parts."""

from collections.abc import Iterator

from podlib.methods._common.parameters import USUAL_POF
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common import report as shared
from podlib.methods.curves._common.figures import pod_curve
from podlib.methods.curves.ahat import figures, tables
from podlib.methods.curves.ahat.results import AhatResults
from podlib.methods.curves.ahat.study import AhatStudy
from podlib.methods.curves.ahat.tradeoff_figure import against_threshold
from podlib.reports.description import Block, Figure, Finding, Highlight, Report, Section
from podlib.reports.numbers import given, number, percent, with_unit

_METHOD = (
    "Signal response (â against a), MIL-HDBK-1823, appendix G. A straight line with normal scatter is fitted "
    "to the transformed signals and sizes by maximum likelihood, with censoring. POD is the chance that a "
    "signal exceeds the threshold."
)
_POOLED_REPEATS = (
    "Repeated inspections are pooled, and the covariance is multiplied by the readings a flaw "
    "(MIL-HDBK-1823A)."
)
_VARIANCE_COMPONENTS = (
    "The scatter of a single reading is the sum of that between flaws and that between repeats "
    "(Berens, equation 10)."
)
_ROBUST = (
    "The robust bound is podweb's own. It lets the mean signal bend and the scatter change with size, and "
    "takes the lower tail from the residuals."
)
_BENT = (
    "The signal bends, so the estimates of size and POD follow the bend too. μ and σ are still the line's."
)


def build_report(study: AhatStudy, findings: tuple[Finding, ...], results: AhatResults) -> Report:
    signals = figures.signals_against_size(study)
    tradeoff = against_threshold(study, study.tradeoff) if study.tradeoff else None
    curve = pod_curve(study.curve) if study.curve.model else None

    # The main figure answers what was asked: the POD at a threshold, or else which threshold to take.
    if curve and study.parameters.threshold is not None:
        main = curve
    elif tradeoff:
        main = tradeoff
    else:
        main = signals

    # The sections show those figures that are not the main one.
    sections = []
    if curve and curve is not main:
        sections.append(Section("At the highest threshold", (curve,)))
    sections += _fit_section(study, results, None if signals is main else signals)
    sections += shared.size_sections(study.curve, study.parameters.bound)
    if tradeoff:
        table = tables.thresholds_table(study, results)
        blocks = (table,) if tradeoff is main else (tradeoff, table)
        sections.append(Section("Decision thresholds", blocks))
    sections += _transforms_section(study)
    sections += uncertain_sizes_section(study, results)
    sections += shared.closing_sections(study.curve, _method(study))

    return Report(
        title="Signal-response POD curve",
        conclusion=conclusion(study, findings),
        verdict=results.verdict,
        highlights=tuple(highlights(study, results)),
        figure=main,
        findings=findings,
        sections=tuple(sections),
    )


def _with_signal_unit(study: AhatStudy, text: str) -> str:
    return with_unit(text, study.curve.data.table.signal_unit)


def conclusion(study: AhatStudy, findings: tuple[Finding, ...]) -> str:
    parameters = study.parameters
    if parameters.threshold is not None:
        threshold = _with_signal_unit(study, given(parameters.threshold))
        return shared.conclusion(study.curve, findings, condition=f" at a threshold of {threshold}")
    if not study.rising:
        return shared.conclusion(study.curve, findings, condition="")
    if parameters.target_size is None:
        return (
            f"The signal grows with flaw size, and {parameters.bound_name} depends on the decision "
            "threshold: give one, or a required size."
        )
    return _conclusion_on_thresholds(study, findings)


def _conclusion_on_thresholds(study: AhatStudy, findings: tuple[Finding, ...]) -> str:
    """Says which thresholds meet the required size, where the user gave no threshold."""
    parameters = study.parameters
    because = blocked_because(findings)
    goal = f"an {parameters.bound_name} of {study.curve.words.text(parameters.target_size)}"
    if study.for_target is None:
        return f"This data cannot show {goal}, because {because}."
    highest = _with_signal_unit(study, number(study.for_target, 4, "down"))
    if because:
        return f"A threshold of {highest} comes to {goal}, but that cannot be relied on, because {because}."
    ending = f"{caveats(findings)}.{_by_headline_alone(study)}"
    if study.acceptable:
        lowest = number(study.acceptable.lowest, 4, "up")
        return (
            f"Any threshold from {lowest} to {highest} gives {goal} or less, with a POF within "
            f"{given_percent(USUAL_POF)}{ending}"
        )
    return f"The highest threshold that gives {goal} is {highest}{ending}"


def _by_headline_alone(study: AhatStudy) -> str:
    """Gives one more sentence, where a confirming bound has lowered the threshold."""
    if study.for_target_by_headline == study.for_target:
        return ""
    higher = _with_signal_unit(study, number(study.for_target_by_headline, 4, "down"))
    return f" The headline bound alone would allow {higher}, but the {study.curve.strictest.name} does not."


def highlights(study: AhatStudy, results: AhatResults) -> Iterator[Highlight]:
    parameters = study.parameters
    if parameters.threshold is not None:
        yield from shared.size_highlights(study.curve, parameters.bound)
    if study.for_target is not None:
        label = f"Threshold for {study.curve.words.text(parameters.target_size)}"
        highest = _with_signal_unit(study, number(study.for_target, 4, "down"))
        note = "at most"
        if study.acceptable:
            note = f"down to {number(study.acceptable.lowest, 4, 'up')} for {given_percent(USUAL_POF)} POF"
        yield Highlight(label, highest, note)
    if results.pof_upper is not None:
        label = f"POF, upper {given_percent(parameters.confidence)} bound"
        yield Highlight(label, percent(results.pof_upper, "up"), f"estimate {percent(results.pof)}")
    yield shared.flaws_highlight(study.curve)


def _fit_section(study: AhatStudy, results: AhatResults, signals: Figure | None) -> Iterator[Section]:
    blocks: list[Block] = []
    if signals:
        blocks.append(signals)
    if study.fit.line and results.tests:
        blocks += figures.diagnostics(study, study.fit.line)
        blocks.append(tables.tests_table(results.tests, study.parameters.shape))
        blocks.append(tables.line_table(study, results))
    if blocks:
        yield Section("The fit", tuple(blocks))


def _transforms_section(study: AhatStudy) -> Iterator[Section]:
    caption = "Likelihoods are of the signals as read, so that they compare."
    if not study.curve.is_compared:
        caption += " Here repeats are pooled, and sizes taken as exact."
    if study.parameters.bound == "robust":
        caption += " The bounds here are MIL-HDBK-1823A's, which take each line for true."
    return shared.comparison(study.curve, "Transforms compared", caption)


def uncertain_sizes_section(study: AhatStudy, results: AhatResults) -> Iterator[Section]:
    blocks: list[Block] = []
    if study.by_size_error:
        blocks.append(tables.size_errors_table(study))
    if results.depths and study.curve.model:
        blocks.append(tables.depth_facts(study, results.depths))
    if blocks:
        was_asked_for = bool(study.parameters.size_error or study.parameters.aspect_ratio)
        yield Section("Uncertain flaw sizes", tuple(blocks), folded=not was_asked_for)


def _method(study: AhatStudy) -> list[str]:
    flaws = study.fit.flaws
    paragraphs = [_METHOD]
    if study.fit.components:
        paragraphs.append(_VARIANCE_COMPONENTS)
    elif len(flaws.readings) > flaws.site_count:
        paragraphs.append(_POOLED_REPEATS)
    if "robust" in study.curve.bounds:
        paragraphs.append(_ROBUST)
    if study.fit.follows_the_bend:
        paragraphs.append(_BENT)
    return paragraphs
