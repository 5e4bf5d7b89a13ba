"""The report of a transfer: its conclusion, its highlights, and the order of its parts."""

from collections.abc import Iterator

from podlib.methods._common.failures import SHOWN_INADEQUATE
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.curves.transfer import figures, tables
from podlib.methods.curves.transfer.assumption_checks import ASSUMPTION
from podlib.methods.curves.transfer.cells import CRACKS_IN_COUPONS
from podlib.methods.curves.transfer.results import TransferResults
from podlib.methods.curves.transfer.study import TransferStudy
from podlib.reports.description import Block, Facts, Figure, Finding, Highlight, Report, Section, Text
from podlib.reports.numbers import given, percent, with_unit

_METHOD = (
    "The method is podweb's own, and follows no published procedure. A straight line with normal scatter is "
    "fitted to the transformed signals of each kind of flaw, by maximum likelihood with censoring.",
    "The line of cracks in the part is that of cracks in coupons, plus the difference between the notches in "
    "the part and those in coupons. Their variance is found in the same way, but the part is never taken to "
    "remove scatter.",
    "The bound comes from random draws of all three lines (generalized pivots), so it allows for the error "
    "of each. Repeated readings of a flaw do not count as more flaws. Bounds are printed rounded up.",
)


def build_report(study: TransferStudy, findings: tuple[Finding, ...], results: TransferResults) -> Report:
    signals = figures.signals_figure(study)
    main = figures.pod_figure(study, study.curve) if study.curve else signals
    return Report(
        title="Transfer to cracks in the part",
        conclusion=_conclusion(study, findings, results),
        verdict=results.verdict,
        highlights=tuple(_highlights(study, results)),
        figure=main,
        findings=findings,
        sections=tuple(_sections(study, results, None if main is signals else signals)),
    )


def _conclusion(study: TransferStudy, findings: tuple[Finding, ...], results: TransferResults) -> str:
    parameters = study.parameters
    name = f"{parameters.bound_name} for cracks in the part"
    because = blocked_because(findings)
    if study.upper is None or study.threshold is None:
        if because:
            return f"This data gives no {name}, because {because}."
        return f"{name} depends on the decision threshold: give one, or a required size."

    size = study.words.text(study.upper, "up")
    threshold = f"at a threshold of {with_unit(given(study.threshold), study.data.whole.table.signal_unit)}"
    target = with_unit(given(parameters.target_size or 0), study.words.unit)
    if results.verdict == "fail":
        missed = (
            f"{name} is {size} {threshold}, so the inspection does not demonstrate the required {target}."
        )
        return f"{missed} {_kind_of_failure(study, results)}"
    if because:
        return f"{name} comes to {size} {threshold}, but cannot be relied on, because {because}."

    sentence = (
        f"Cracks in the part with a size of {size} or more are found at least "
        f"{given_percent(parameters.pod)} of the time, with {given_percent(parameters.confidence)} "
        f"confidence, {threshold}"
    )
    if results.verdict == "pass":
        sentence += f"; that meets the required {target}"
    return f"{sentence}{caveats(findings)}. This assumes that {ASSUMPTION}."


def _kind_of_failure(study: TransferStudy, results: TransferResults) -> str:
    if study.rejections:
        return "The real cracks in the part do even worse than the transfer says."
    if results.failure == "inadequate":
        return SHOWN_INADEQUATE
    text = "The inspection is not shown to be inadequate either."
    if study.estimate is None or study.estimate >= (study.parameters.target_size or 0):
        return f"{text} More data is unlikely to make it pass, because its best estimate has no margin."
    shares = {cell: share for cell, share in study.error_shares.items() if share is not None}
    if shares:
        text += f" Of the three lines, that of the {max(shares, key=shares.__getitem__).name} is least sure."
    return text


def _highlights(study: TransferStudy, results: TransferResults) -> Iterator[Highlight]:
    parameters = study.parameters
    words = study.words
    if study.curve:
        note = "extrapolated; cracks in the part" if words.beyond(study.upper) else "cracks in the part"
        yield Highlight(parameters.bound_name, words.unmarked(study.upper, "up"), note)
        yield Highlight(parameters.estimate_name, words.unmarked(study.estimate), "best estimate")
        in_coupons = words.unmarked(study.bound_of(study.curve_of(CRACKS_IN_COUPONS)), "up")
        yield Highlight("In coupons", in_coupons, f"{parameters.bound_name} without the transfer")
    if results.threshold_for_target is not None:
        highest = with_unit(given(results.threshold_for_target), study.data.whole.table.signal_unit)
        yield Highlight(f"Threshold for {words.text(parameters.target_size)}", highest, "at most")
    if results.pof_upper is not None:
        label = f"POF in the part, upper {given_percent(parameters.confidence)} bound"
        yield Highlight(label, percent(results.pof_upper, "up"), f"estimate {percent(results.pof)}")


def _sections(study: TransferStudy, results: TransferResults, signals: Figure | None) -> Iterator[Section]:
    carried_over: list[Block] = [signals] if signals else []
    yield Section("What is carried over", (*carried_over, tables.lines_table(study, results)))
    yield Section("The assumption", tuple(_assumption(study, results)))
    notches = tables.notches_table(study, results)
    if notches:
        yield Section("Setting up with a notch", (notches,))
    if results.by_pod:
        yield Section("Crack sizes in the part", (tables.sizes_table(study, results),), folded=True)
    residuals = figures.residuals_figure(study)
    if residuals:
        yield Section("The fit", (residuals, tables.line_tests_table(study)), folded=True)
    if results.excluded:
        yield Section("Excluded readings", (tables.exclusions_table(results),))
    yield Section(
        "The kind of each flaw", (tables.words_read(study), tables.sites_by_cell(study)), folded=True
    )
    yield Section("Readings", (tables.readings_table(study),), folded=True)
    described = Facts(study.parameters.described(study.data.whole.table))
    yield Section("Method", (Text(_METHOD), described))


def _assumption(study: TransferStudy, results: TransferResults) -> Iterator[Block]:
    stated = (
        f"The transfer assumes that {ASSUMPTION}: at each size, a crack's signal differs from a notch's by "
        f"the same {_kind_of_difference(study)} in both, and has the same added scatter. That fails where "
        "cracks in the part are held closed by stress, grow in another direction, or lie under another "
        "surface."
    )
    if results.assumption_test is None:
        yield Text((stated, "It was not tested. Even a few real cracks in the part would give a test."))
        return
    yield Text((stated, "The real cracks in the part test it. They do not enter the bound."))
    yield tables.assumption_table(results.assumption_test)


def _kind_of_difference(study: TransferStudy) -> str:
    transform = study.parameters.signal_transform
    if transform == "log":
        return "ratio"
    if transform != "none":
        return "amount on the transformed scale"
    return "number of decibels" if study.data.whole.table.in_decibels else "amount"
