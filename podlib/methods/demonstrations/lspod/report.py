"""The LS-POD report: its conclusion, its highlights, and the order of its parts."""

from collections.abc import Iterator

from podlib.methods._common.wording import for_flaws_of
from podlib.methods.demonstrations.lspod import diagnostics, figures, tables
from podlib.methods.demonstrations.lspod.advice import Advice, advice_sentences
from podlib.methods.demonstrations.lspod.candidates import Candidate
from podlib.methods.demonstrations.lspod.judgement import AcceptableRange, Judgement
from podlib.methods.demonstrations.lspod.study import Study
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reports.description import Facts, Highlight, Report, Section, Severity, Text
from podlib.reports.numbers import counted, given, number, some_of, with_unit

_METHOD = (
    "Limited-sample POD, NASA/TM-20210018515. The POD limit is the mean flaw signal less k standard "
    "deviations; the POF limit is the mean noise plus k standard deviations. Each k is the exact one-sided "
    "normal tolerance factor for its sample size. A threshold passes when it lies at or between the limits.",
    "The result holds for this flaw size and larger ones only while the signal grows with size. It is not "
    "an estimate of a90/95. Limits are printed rounded into the acceptable range.",
    "The noise is also fitted with long-tailed distributions. They never change the verdict, but a warning "
    "says where one that the data does not rule out would.",
)
# Each blocker, in the few words that a conclusion has room for. Some mean something else in other methods.
_CAUSES = {
    "clipped": "signals are clipped",
    "floored": "small signals were not recorded",
    "no_scatter": "the readings have no scatter",
    "non_normal": "the signals are far from normal",
    "mixed_sizes": "the flaws are not of one size",
    "larger_than_target": "the flaws are larger than the target",
    "decreasing_signal": "the signal falls as flaws grow",
    "larger_flaw_missed": "a larger flaw would have been missed",
    "possible_repeats": "the readings seem to have been entered twice",
    "threshold_outside_limits": "the instrument cannot show the threshold",
}


def build_report(study: Study, advice: Advice | None) -> Report:
    words = Wording(study)
    if study.has_several:
        figure = figures.side_by_side(study, words)
    else:
        figure = figures.distributions(study.candidates[0], words)
    return Report(
        title="LS-POD demonstration",
        conclusion=_conclusion(study, words),
        verdict=study.verdict,
        highlights=tuple(_highlights(study, words)),
        figure=figure,
        findings=study.findings,
        sections=tuple(_sections(study, advice, words)),
    )


def _conclusion(study: Study, words: Wording) -> str:
    if study.verdict == "inconclusive":
        return f"This data cannot show {_requirement(study)}, because {_blocked_because(study)}."
    if study.verdict == "pass" and study.overall.acceptable is not None:
        return _passed(study, study.overall.acceptable, words)
    if study.has_several:
        what_failed = _failed_among_several(study, words)
    else:
        reason = _reason_for_failure(study.overall, words)
        what_failed = f"The inspection does not demonstrate {_goal_at_threshold(study, words)}: {reason}."
    return f"{what_failed} {_kind_of_failure(study, words)}"


def _kind_of_failure(study: Study, words: Wording) -> str:
    acceptable = study.overall.acceptable
    if study.shortfall.failure == "inadequate" and acceptable is not None:
        return (
            "The data shows that the inspection is inadequate at this threshold, "
            f"but any from {words.range(acceptable)} would pass."
        )
    return study.shortfall.in_words(_blocked_because(study))


def _requirement(study: Study) -> str:
    return f"{study.parameters.pod_label} at {study.parameters.pof_label}"


def _goal(study: Study) -> str:
    """Words what was to be shown, as in "90/95 POD at 1/95 POF for flaws of 2 mm"."""
    if study.flaw_size is None:
        return _requirement(study)
    return f"{_requirement(study)} {for_flaws_of(_rounded_size(study), study.table.size_unit)}"


def _goal_at_threshold(study: Study, words: Wording) -> str:
    threshold = study.parameters.threshold
    if threshold is None:
        return _goal(study)
    return f"{_goal(study)} with the threshold at {words.threshold(threshold)}"


def _rounded_size(study: Study) -> str:
    # Upward, so that the report never claims a smaller flaw than was tested.
    return number(study.flaw_size, digits=3, toward="up")


def _blocked_because(study: Study) -> str:
    causes = [_CAUSES[finding.code] for finding in study.findings if finding.severity is Severity.BLOCKER]
    return " and ".join(dict.fromkeys(causes))


def _passed(study: Study, acceptable: AcceptableRange, words: Wording) -> str:
    subject = "The inspection"
    if study.has_several:
        subject = f"Each of the {len(study.candidates)} {study.noun}s"
    warnings = {finding.code for finding in study.findings if finding.severity is Severity.WARNING}
    caveat = ""
    if "non_normal" in warnings:
        caveat = ", if the signals are normal, which is in doubt"
    conclusion = (
        f"{subject} demonstrates {_goal_at_threshold(study, words)}; "
        f"any threshold from {words.range(acceptable)} is acceptable{caveat}."
    )
    if "long_tailed_noise" in warnings:
        conclusion += (
            f" The noise may have a long tail, and then {_with_long_tail(study, acceptable, words)}."
        )
    return conclusion


def _with_long_tail(study: Study, acceptable: AcceptableRange, words: Wording) -> str:
    limit = max(each.long_tailed.limit for each in study.candidates if each.long_tailed is not None)
    if limit >= acceptable.highest:
        return "no threshold would be acceptable"
    return f"the threshold must be at least {words.signal(limit, 'up')}"


def _failed_among_several(study: Study, words: Wording) -> str:
    everyone = f"{len(study.candidates)} {study.noun}s"
    failed = [candidate.name for candidate in study.candidates if candidate.judgement.verdict == "fail"]
    if failed:
        verb = "does" if len(failed) == 1 else "do"
        goal = _goal_at_threshold(study, words)
        return f"{len(failed)} of {everyone} ({some_of(failed)}) {verb} not demonstrate {goal}."

    # Nobody fails alone, but one's POF limit lies above another's POD limit.
    if all(candidate.judgement.acceptable is not None for candidate in study.candidates):
        return (
            f"Each {study.noun} alone has an acceptable threshold, but no one threshold gives "
            f"them all {_goal(study)}."
        )
    return f"No one threshold gives all {everyone} {_goal(study)}."


def _reason_for_failure(judgement: Judgement, words: Wording) -> str:
    pod_limit = words.limit(judgement.flaws)
    pof_limit = words.limit(judgement.noise)
    if judgement.limits_overlap:
        return (
            f"no threshold can, because the POF limit ({pof_limit}) is not below the POD limit ({pod_limit})"
        )
    if judgement.threshold_is_too_high:
        return f"that is above the POD limit of {pod_limit}, so too many flaws could be missed"
    return f"that is below the POF limit of {pof_limit}, so there could be too many false calls"


def _highlights(study: Study, words: Wording) -> Iterator[Highlight]:
    overall = study.overall
    parameters = study.parameters
    if study.has_several:
        pof_note = f"highest: {study.noisiest.name}"
        pod_note = f"lowest: {study.weakest.name}"
    else:
        pof_note = "from " + counted(study.noisiest.group.unflawed_count, "unflawed site")
        pod_note = "from " + counted(study.weakest.group.flaw_count, "flaw")

    # The three signals stand in the order in which they should rise.
    yield Highlight(f"{parameters.pof_label} limit", words.limit(overall.noise), pof_note)
    if parameters.threshold is not None:
        margins = (
            f"POF {tables.margin_text(overall.pof_margin)}, POD {tables.margin_text(overall.pod_margin)}"
        )
        yield Highlight("Threshold", words.threshold(parameters.threshold), f"margins: {margins}")
    elif overall.acceptable is not None and study.verdict == "pass":
        yield Highlight("Midpoint threshold", words.signal(overall.acceptable.midpoint), "room on both sides")
    yield Highlight(f"{parameters.pod_label} limit", words.limit(overall.flaws), pod_note)

    if study.flaw_size is not None:
        yield _size_highlight(study)


def _size_highlight(study: Study) -> Highlight:
    unit = study.table.size_unit
    smallest = min(min(candidate.group.flaw_sizes) for candidate in study.candidates)
    largest = max(max(candidate.group.flaw_sizes) for candidate in study.candidates)
    note = "all the same size"
    if smallest < largest:
        note = f"mean of {given(smallest)} to {with_unit(given(largest), unit)}"
    return Highlight("Flaw size", with_unit(_rounded_size(study), unit), note)


def _sections(study: Study, advice: Advice | None, words: Wording) -> Iterator[Section]:
    if study.has_several:
        yield Section(f"{study.noun.capitalize()}s side by side", (tables.candidates_table(study, words),))
    if advice is not None:
        sentences = tuple(advice_sentences(study, advice, words))
        yield Section("What would help", (Text(sentences, as_list=True),))
    thresholds = tables.thresholds_table(study, words)
    if thresholds is not None:
        yield Section("Decision thresholds", (thresholds,))
    for candidate in study.candidates:
        yield _detail(candidate, study, words)
    yield Section("Readings", (tables.readings_table(study, words),), folded=True)
    yield Section("Method", (Text(_METHOD), Facts(study.parameters.described(study.table))))


def _detail(candidate: Candidate, study: Study, words: Wording) -> Section:
    plots = diagnostics.plots(candidate, words)
    calculation = tables.calculation_table(candidate, words)
    if not study.has_several:
        # Its distributions are the report's main figure already.
        return Section("Detail", (*plots, calculation))
    title = f"{study.noun.capitalize()} {candidate.name}"
    return Section(title, (figures.distributions(candidate, words), *plots, calculation), folded=True)
