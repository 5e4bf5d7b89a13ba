"""The tables of an LS-POD report."""

from collections.abc import Iterator
from itertools import zip_longest
from typing import NamedTuple

from podlib.methods._common.observations import Observation
from podlib.methods._common.tables import shortened_caption, size_text
from podlib.methods._common.wording import given_percent
from podlib.methods.demonstrations.lspod.candidates import Candidate
from podlib.methods.demonstrations.lspod.judgement import Judgement
from podlib.methods.demonstrations.lspod.limits import FittedSignals
from podlib.methods.demonstrations.lspod.study import Study
from podlib.methods.demonstrations.lspod.summary import evaluate_threshold
from podlib.methods.demonstrations.lspod.wording import Wording
from podlib.reading.table import Outcome, format_reading
from podlib.reports.description import Grid
from podlib.reports.numbers import NO_VALUE, given, headed, number, percent

_MOST_READINGS = 500


class _Choice(NamedTuple):
    """A threshold that gets a row of its own."""

    name: str
    threshold: float
    printed: str


def margin_text(margin: float | None) -> str:
    return number(margin, digits=3, toward="down")


def thresholds_table(study: Study, words: Wording) -> Grid | None:
    """Tabulates the POD and the POF at each threshold of interest. Gives None where there is none."""
    rows = tuple(_threshold_row(choice, study) for choice in _choices(study.overall, words))
    if not rows:
        return None
    caption = f'"At least" and "at most" hold with {given_percent(study.parameters.confidence)} confidence.'
    if study.has_several:
        caption += f" Each figure is that of the worst {study.noun}."
    header = ("Choice", words.headed("Threshold"), "POD", "POD at least", "POF", "POF at most", "Acceptable")
    return Grid("", header, rows, numeric=(1, 2, 3, 4, 5), caption=caption)


def _choices(overall: Judgement, words: Wording) -> Iterator[_Choice]:
    if overall.threshold is not None:
        yield _Choice("As given", overall.threshold, given(overall.threshold))

    acceptable = overall.acceptable
    if acceptable is not None:
        yield _Choice("Fewest missed flaws", acceptable.lowest, words.bare(acceptable.lowest, "up"))
        yield _Choice("Midpoint: room on both sides", acceptable.midpoint, words.bare(acceptable.midpoint))
        yield _Choice("Fewest false calls", acceptable.highest, words.bare(acceptable.highest, "down"))
    elif overall.flaws is not None and overall.noise is not None and not overall.blocked:
        # No threshold meets both requirements, so show what meeting each one costs the other.
        yield _Choice("At the POD limit", overall.flaws.limit, words.bare_limit(overall.flaws))
        yield _Choice("At the POF limit", overall.noise.limit, words.bare_limit(overall.noise))

    for threshold in overall.parameters.evaluate_at:
        yield _Choice("Asked for", threshold, given(threshold))


def _threshold_row(choice: _Choice, study: Study) -> tuple[str, ...]:
    evaluation = evaluate_threshold(study.candidates, choice.threshold)
    return (
        choice.name,
        choice.printed,
        percent(evaluation.pod),
        percent(evaluation.pod_lower, "down"),
        percent(evaluation.pof),
        percent(evaluation.pof_upper, "up"),
        _acceptable_text(choice.threshold, study.overall),
    )


def _acceptable_text(threshold: float, overall: Judgement) -> str:
    if overall.blocked:
        return NO_VALUE
    acceptable = overall.acceptable
    if acceptable is not None and acceptable.lowest <= threshold <= acceptable.highest:
        return "Yes"
    return "No"


def candidates_table(study: Study, words: Wording) -> Grid:
    header = [
        study.noun.capitalize(),
        "Verdict",
        "Flaws",
        "Unflawed sites",
        words.headed("POF limit"),
        words.headed("POD limit"),
    ]
    if study.parameters.threshold is None:
        header.append(words.headed("Separation"))
    else:
        header += [words.headed("POF margin"), words.headed("POD margin")]

    return Grid(
        title="",
        header=tuple(header),
        rows=tuple(_candidate_row(candidate, words) for candidate in study.candidates),
        numeric=tuple(range(header.index("Flaws"), len(header))),
        caption="A negative margin fails.",
    )


def _candidate_row(candidate: Candidate, words: Wording) -> tuple[str, ...]:
    judgement = candidate.judgement
    row = [
        candidate.name,
        judgement.verdict.capitalize(),
        str(candidate.group.flaw_count),
        str(candidate.group.unflawed_count),
        words.bare_limit(judgement.noise),
        words.bare_limit(judgement.flaws),
    ]
    if judgement.threshold is None:
        row.append(margin_text(judgement.separation))
    else:
        row += [margin_text(judgement.pof_margin), margin_text(judgement.pod_margin)]
    return tuple(row)


def calculation_table(candidate: Candidate, words: Wording) -> Grid:
    """Tabulates the steps to both limits, so that a reader can check them by hand."""
    quantities = [
        "Sites",
        "Readings",
        "Scale",
        "Mean",
        "Standard deviation",
        "k factor",
        words.headed("Limit"),
        words.headed("Standard error of the limit"),
        "Shapiro-Wilk p",
    ]
    flaws = _calculation_column(candidate.flaws, words)
    noise = _calculation_column(candidate.noise, words)
    rows = tuple(zip_longest(quantities, flaws, noise, fillvalue=NO_VALUE))
    return Grid("Calculation", ("Quantity", "Flaws", "Noise"), rows, numeric=(1, 2))


def _calculation_column(sample: FittedSignals, words: Wording) -> Iterator[str]:
    """Gives the cells from the top, and stops at the first figure that does not exist."""
    yield str(sample.site_count)
    yield str(len(sample.observations))
    yield "natural log" if sample.transform == "log" else "as measured"
    fit = sample.fit
    if fit is None:
        return
    yield number(fit.sample.mean, digits=6)
    yield number(fit.sample.sd, digits=6)
    yield number(fit.k, digits=5)
    yield words.bare_limit(fit)
    yield number(fit.limit_error, digits=3)
    if sample.normality is not None:
        yield number(sample.normality.p, digits=2)


def readings_table(study: Study, words: Wording) -> Grid:
    observations: list[Observation] = []
    for candidate in study.candidates:
        observations += candidate.group.flaws
        observations += candidate.group.noise
    rows = tuple(_reading_row(observation) for observation in observations[:_MOST_READINGS])
    return Grid(
        title="",
        header=(
            "Inspection",
            "Site",
            headed("Size", study.table.size_unit),
            "Recorded",
            words.headed("Analysed"),
        ),
        rows=rows,
        numeric=(2, 3, 4),
        caption=shortened_caption(len(rows), len(observations)),
    )


def _reading_row(observation: Observation) -> tuple[str, ...]:
    recorded = format_reading(observation.reading.outcome, observation.reading.signal)
    analysed = "censored"
    if observation.outcome is Outcome.SIGNAL:
        analysed = number(observation.signal, digits=6)
    return (
        observation.inspection.name,
        observation.site.name,
        size_text(observation.site),
        recorded,
        analysed,
    )
