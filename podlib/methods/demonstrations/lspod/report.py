"""The LS-POD report: its conclusion, and the order of its parts."""

from collections.abc import Iterator

from podlib.methods._common.observations import distinct_sites
from podlib.methods.demonstrations.lspod import figures, tables
from podlib.methods.demonstrations.lspod.advice import Advice, advice_sentences
from podlib.methods.demonstrations.lspod.design_checks import flaw_sizes
from podlib.methods.demonstrations.lspod.study import Study
from podlib.methods.demonstrations.lspod.wording import Wording, demonstrated_size
from podlib.reports.description import Block, Facts, Highlight, Report, Section, Severity, Text
from podlib.reports.numbers import counted, given, number, some_of, with_unit

_METHOD = (
    "Limited-sample POD, NASA/TM-20210018515. The POD limit is the mean flaw signal less k standard "
    "deviations; the POF limit is the mean noise plus k standard deviations. Each k is the exact one-sided "
    "normal tolerance factor for its sample size. A threshold passes when it lies at or between the limits.",
    "The result holds for this flaw size and larger ones only while the signal grows with size. It is not "
    "an estimate of a90/95. Limits are printed rounded into the acceptable range.",
)
# Each blocker, in the few words that a conclusion has room for.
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
    return Report(
        title="LS-POD demonstration",
        conclusion=_conclusion(study, words),
        verdict=study.verdict,
        highlights=tuple(_highlights(study, words)),
        figure=figures.side_by_side(study, words)
        if study.several
        else figures.distributions(study.candidates[0], words),
        findings=study.findings,
        sections=tuple(_sections(study, advice, words)),
    )


def _conclusion(study: Study, words: Wording) -> str:
    parameters, overall = study.parameters, study.overall
    goal = f"{parameters.pod_label} at {parameters.pof_label}"
    if demonstrated_size(study) is not None:
        goal += f" for flaws of {'' if study.table.size_unit else 'size '}{words.size()}"
    at = (
        ""
        if parameters.threshold is None
        else f" with the threshold at {words.threshold(parameters.threshold)}"
    )

    if study.verdict == "inconclusive":
        causes = dict.fromkeys(_CAUSES[f.code] for f in study.findings if f.severity is Severity.BLOCKER)
        return (
            f"This data cannot show {parameters.pod_label} at {parameters.pof_label}, because "
            f"{' and '.join(causes)}."
        )
    if overall.acceptable and study.verdict == "pass":
        subject = f"Each of the {len(study.candidates)} {study.noun}s" if study.several else "The inspection"
        caveat = (
            ", if the signals are normal, which is in doubt"
            if any(f.code == "non_normal" for f in study.findings)
            else ""
        )
        ranged = f"any threshold from {words.range(overall.acceptable)}"
        return f"{subject} demonstrates {goal}{at}; {ranged} is acceptable{caveat}."

    failed = [c.name for c in study.candidates if c.judgement.verdict == "fail"]
    if study.several and failed:
        verb = "does" if len(failed) == 1 else "do"
        return (
            f"{len(failed)} of {len(study.candidates)} {study.noun}s ({some_of(failed)}) {verb} not "
            f"demonstrate {goal}{at}."
        )
    if study.several and not all(candidate.judgement.acceptable for candidate in study.candidates):
        return f"No one threshold gives all {len(study.candidates)} {study.noun}s {goal}."
    if study.several:
        return (
            f"Each {study.noun} alone has an acceptable threshold, but no one threshold gives "
            f"them all {goal}."
        )
    return f"The inspection does not demonstrate {goal}{at}: {_reason(study, words)}."


def _reason(study: Study, words: Wording) -> str:
    overall = study.overall
    pod_limit, pof_limit = words.limit(overall.flaws), words.limit(overall.noise)
    if overall.separation is not None and overall.separation <= 0:
        return (
            f"no threshold can, because the POF limit ({pof_limit}) is not below the POD limit ({pod_limit})"
        )
    if (overall.pod_margin or 0) < 0:
        return f"that is above the POD limit of {pod_limit}, so too many flaws could be missed"
    return f"that is below the POF limit of {pof_limit}, so there could be too many false calls"


def _highlights(study: Study, words: Wording) -> Iterator[Highlight]:
    overall, parameters = study.overall, study.parameters
    noise, flaws = study.pof_governor, study.pod_governor
    yield Highlight(
        f"{parameters.pof_label} limit",
        words.limit(overall.noise),
        f"highest: {noise.name}"
        if study.several
        else f"from {counted(len(distinct_sites(noise.limits.group.noise)), 'unflawed site')}",
    )
    if parameters.threshold is not None:
        margins = (number(margin, 3, "down") for margin in (overall.pof_margin, overall.pod_margin))
        yield Highlight(
            "Threshold", words.threshold(parameters.threshold), "margins: POF {}, POD {}".format(*margins)
        )
    elif overall.acceptable and study.verdict == "pass":
        yield Highlight("Midpoint threshold", words.signal(sum(overall.acceptable) / 2), "room on both sides")
    yield Highlight(
        f"{parameters.pod_label} limit",
        words.limit(overall.flaws),
        f"lowest: {flaws.name}"
        if study.several
        else f"from {counted(len(distinct_sites(flaws.limits.group.flaws)), 'flaw')}",
    )
    if demonstrated_size(study) is not None:
        sizes = [size for candidate in study.candidates for size in flaw_sizes(candidate.limits.group)]
        spread = f"mean of {given(min(sizes))} to {with_unit(given(max(sizes)), study.table.size_unit)}"
        yield Highlight("Flaw size", words.size(), spread if min(sizes) < max(sizes) else "all the same size")


def _sections(study: Study, advice: Advice | None, words: Wording) -> Iterator[Section]:
    if study.several:
        yield Section(f"{study.noun.capitalize()}s side by side", (tables.candidates_table(study, words),))
    if advice:
        yield Section("What would help", (Text(tuple(advice_sentences(study, advice, words)), as_list=True),))
    if thresholds := tables.thresholds_table(study, words):
        yield Section("Decision thresholds", (thresholds,))
    for candidate in study.candidates:
        blocks: tuple[Block, ...] = (
            *figures.diagnostics(candidate, study, words),
            tables.calculation_table(candidate, study, words),
        )
        if study.several:
            title = f"{study.noun.capitalize()} {candidate.name}"
            yield Section(title, (figures.distributions(candidate, words), *blocks), folded=True)
        else:
            yield Section("Detail", blocks)
    yield Section("Readings", (tables.readings_table(study, words),), folded=True)
    yield Section("Method", (Text(_METHOD), Facts(study.parameters.described(study.table))))
