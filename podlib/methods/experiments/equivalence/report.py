"""The report of a test of equivalence."""

import math
from collections.abc import Iterator

from podlib.methods._common.ratios import interval
from podlib.methods._common.verdicts import blocked_because, caveats
from podlib.methods._common.wording import given_percent
from podlib.methods.experiments.equivalence import figures
from podlib.methods.experiments.equivalence.results import EquivalenceResults
from podlib.methods.experiments.equivalence.study import EquivalenceStudy
from podlib.methods.experiments.equivalence.wording import growth_allowed, growth_seen
from podlib.reports.description import Facts, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, given, headed, number, p_cell

_METHOD = (
    "Each flaw gives one ratio, of the candidate's signal to the baseline's; repeats are averaged on the log "
    "scale. The two are equivalent if the whole interval of the geometric mean lies within the margin, which "
    "is the method of two one-sided tests.",
    "The upper confidence bound on the candidate's a90 over the baseline's must lie within the margin too. "
    "It allows for both having read the same flaws. Where there is no a90, the signal that nine flaws in ten "
    "exceed is judged in the same way.",
    "The analysis of covariance is equation 40 of AFRL-ML-WP-TR-2001-4010, on the measured readings. It "
    "ignores the pairing, and a large p in it does not show equivalence.",
)
_SHOWN_TO_DIFFER = "The data shows that it is inadequate as a replacement, so more flaws would not help."
_NOT_SHOWN = (
    "Equivalence is not shown, but neither is a difference beyond the margin. More flaws are unlikely to "
    "make it pass, because the best estimate is outside the margin."
)
_NEW_PLAN = "Adding them after seeing this result needs a new plan."


def build_report(
    study: EquivalenceStudy, findings: tuple[Finding, ...], results: EquivalenceResults
) -> Report:
    return Report(
        title="Drop-in replacement",
        conclusion=_conclusion(study, results, findings),
        verdict=results.verdict,
        highlights=tuple(_highlights(study, results)),
        figure=figures.candidate_against_baseline(study),
        findings=findings,
        sections=tuple(_sections(study, results)),
    )


def _conclusion(study: EquivalenceStudy, results: EquivalenceResults, findings: tuple[Finding, ...]) -> str:
    candidate = results.candidate
    baseline = results.baseline
    signals = f"its signals are {number(results.ratio, 3)} times as large"
    the_margin = f"the margin of {given_percent(study.parameters.margin)}"

    if results.verdict == "pass":
        conclusion = f"{candidate} can replace {baseline}: {signals}, which is within {the_margin}"
        conclusion += f"{caveats(findings)}."
        if study.growth:
            conclusion += f" As far as the data allows, its {growth_allowed(study.growth)}."
        return conclusion

    if results.verdict == "inconclusive":
        conclusion = f"{candidate} is not shown to replace {baseline}, because {blocked_because(findings)}."
        if results.more_flaws:
            flaws = counted(results.more_flaws, "more flaw")
            conclusion += f" About {flaws} would bring the bounds within the margin. {_NEW_PLAN}"
        return conclusion

    cause = signals
    if study.growth and study.growth.is_shown_beyond_margin and not _ratio_is_shown_to_fail(study):
        cause = f"its {growth_seen(study.growth)}"
    kind = _SHOWN_TO_DIFFER if results.failure == "inadequate" else _NOT_SHOWN
    return f"{candidate} cannot replace {baseline}: {cause}, which is outside {the_margin}. {kind}"


def _ratio_is_shown_to_fail(study: EquivalenceStudy) -> bool:
    return study.ratio.is_wholly_beyond(study.parameters.margin)


def _highlights(study: EquivalenceStudy, results: EquivalenceResults) -> Iterator[Highlight]:
    decibels = 20 * math.log10(results.ratio)
    yield Highlight("Signal ratio", number(results.ratio), f"{number(decibels, 2)} dB")

    # Each end has the stated confidence, so 95% gives a 90% interval. Rounding hides the float's error.
    two_sided_percent = round(200 * study.parameters.confidence - 100, 6)
    yield Highlight(f"Its {given(two_sided_percent)}% interval", interval(study.ratio))

    growth = results.growth
    if growth:
        label = "a90 ratio" if growth.of == "a90" else "Fall of the weak signal"
        bound = number(growth.upper, 4, "up")
        yield Highlight(f"{label}, upper bound", bound, f"estimate {number(growth.estimate)}")

    lowest, highest = results.limits
    flaws = counted(results.n_flaws, "flaw")
    yield Highlight("Allowed", f"{number(lowest)} to {number(highest)}", f"{flaws} measured by both")


def _sections(study: EquivalenceStudy, results: EquivalenceResults) -> Iterator[Section]:
    if results.by_threshold:
        yield Section("a90 against threshold", (figures.a90_against_threshold(study), _a90_table(results)))
    tables = [_ratios_table(study)]
    if results.ancova:
        tables.append(_ancova_table(results))
    yield Section("Ratios and analysis of covariance", tuple(tables))
    yield Section("Method", (Text(_METHOD), Facts(study.parameters.described(study.table))))


def _a90_table(results: EquivalenceResults) -> Grid:
    threshold = headed("Threshold", results.signal_unit or "")
    header = (threshold, f"a90 of {results.baseline}", f"a90 of {results.candidate}")
    rows = tuple(
        (number(row.threshold), number(row.a90_baseline), number(row.a90_candidate))
        for row in results.by_threshold
    )
    return Grid("", header, rows, numeric=(0, 1, 2))


def _ratios_table(study: EquivalenceStudy) -> Grid:
    ratios = {"All flaws": study.ratio}
    for end, ratio in study.at_ends.items():
        ratios[f"At the {end} flaw"] = ratio
    if study.noise_ratio:
        ratios["Noise"] = study.noise_ratio
    rows = tuple((name, number(ratio.estimate), interval(ratio)) for name, ratio in ratios.items())
    return Grid("Candidate ÷ baseline", ("Of", "Ratio", "Interval"), rows, numeric=(1, 2), in_summary=True)


def _ancova_table(results: EquivalenceResults) -> Grid:
    header = ("Source", "df", "Sum of squares", "F", "p")
    rows = tuple(
        (source, str(effect.df), number(effect.sum_of_squares), number(effect.f, 3), p_cell(effect.p))
        for source, effect in results.ancova.items()
    )
    return Grid("Log signal, after log size", header, rows, numeric=(1, 2, 3, 4))
