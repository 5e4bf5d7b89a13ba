"""What keeps a ratio within the margin from showing a replacement."""

import math
from collections.abc import Iterator

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.ratios import interval
from podlib.methods._common.setup_checks import check_reading
from podlib.methods._common.site_checks import check_certification
from podlib.methods.experiments.equivalence.results import EquivalenceAtThreshold
from podlib.methods.experiments.equivalence.study import EquivalenceStudy
from podlib.reading.table import Outcome
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given, number, some_of

_RECOMMENDED_FLAWS = 15
# Where the ratio leaves out a larger share of the flaws, it no longer speaks for them all.
_MOST_LEFT_OUT = 0.05


def check_equivalence(study: EquivalenceStudy) -> Iterator[Finding]:
    yield from _check_interval(study)
    yield from _check_left_out(study)
    yield from _check_a90(study)
    yield from _check_noise(study)
    yield from _check_sample(study)
    yield from _check_transform(study)
    if study.curves is None:
        yield from _check_without_curves(study)
    yield from check_certification(study.table.inspections, study.table)
    yield from check_reading(study.table)


def _check_interval(study: EquivalenceStudy) -> Iterator[Finding]:
    if study.interval_is_within_margin:
        for end, ratio in study.at_ends.items():
            if not ratio.within(study.parameters.margin):
                text = (
                    f"At the {end} flaws the ratio is {interval(ratio)}, which is not within the margin. "
                    "Compare the sizes that matter on their own."
                )
                yield Finding("ratio_varies", Severity.WARNING, text)
    elif study.estimate_is_within_margin:
        text = (
            f"The interval, {interval(study.ratio)}, reaches past the margin. Finding no difference does "
            "not show equivalence: add flaws or repeats."
        )
        yield Finding("not_shown", Severity.BLOCKER, text)


def _check_left_out(study: EquivalenceStudy) -> Iterator[Finding]:
    """Looks at the flaws that have no ratio. They may be just those on which the candidate is worse."""
    pairing = study.pairing
    flaws_read = len({observation.reading.site for observation in pairing.readings})
    read_by_one = flaws_read - len(pairing.flaws)
    censored = [pair for pair in pairing.flaws if pair.is_censored]
    log_margin = math.log1p(study.parameters.margin)
    far_apart = [pair.site.name for pair in censored if abs(pair.log_ratio) > log_margin]
    are_too_many = len(far_apart) + read_by_one > _MOST_LEFT_OUT * flaws_read

    if far_apart:
        blocks = are_too_many or not _lost_flaws(study).isdisjoint(far_apart)
        text = (
            f"At {some_of(far_apart)}, one signal is censored and the other far from that limit. The ratio "
            "leaves them out, and so flatters the candidate."
        )
        yield Finding("censored_apart", Severity.BLOCKER if blocks else Severity.WARNING, text)
    if censored:
        text = f"Left out of the ratio as censored: {counted(len(censored), 'flaw')}."
        yield Finding("censored_pairs", Severity.INFO, text)
    if read_by_one:
        text = (
            f"Left out, as read by only one of the two: {counted(read_by_one, 'flaw')}. If the other gave no "
            "signal, record that."
        )
        if are_too_many:
            yield Finding("flaws_unread", Severity.BLOCKER, text)
        else:
            yield Finding("not_inspected", Severity.WARNING, text)


def _lost_flaws(study: EquivalenceStudy) -> set[str]:
    """Names the flaws that the baseline finds, and at which the candidate shows nothing."""
    threshold = study.parameters.threshold
    if threshold is None:
        return set()
    found = {each.site.name for each in study.pairing.baseline.readings if each.indicates(threshold)}
    unseen = {each.site.name for each in study.pairing.candidate.readings if each.outcome is Outcome.BELOW}
    return found & unseen


def _check_a90(study: EquivalenceStudy) -> Iterator[Finding]:
    """Equal mean signals with more scatter give a larger a90, which the ratio cannot show."""
    if not study.interval_is_within_margin:
        return
    # Only the threshold that the user named can block.
    if study.at_threshold:
        rows: tuple[EquivalenceAtThreshold, ...] = (study.at_threshold,)
        severity = Severity.BLOCKER
    else:
        rows = study.by_threshold
        severity = Severity.WARNING

    for row in rows:
        if _a90_grows(row, study.highest_allowed):
            text = (
                f"At a threshold of {given(row.threshold)}, a90 grows from {number(row.a90_baseline)} "
                f"to {number(row.a90_candidate)}, by more than the margin. The candidate's signals may "
                "scatter more."
            )
            yield Finding("a90_grows", severity, text)
            return


def _a90_grows(row: EquivalenceAtThreshold, highest_allowed: float) -> bool:
    if row.a90_baseline is None:
        return False
    return row.a90_candidate is None or row.a90_candidate > highest_allowed * row.a90_baseline


def _check_noise(study: EquivalenceStudy) -> Iterator[Finding]:
    noise = study.noise_ratio
    if noise and noise.estimate > study.highest_allowed:
        text = f"The candidate's noise is {number(noise.estimate, 3)} times as large. Check its false calls."
        yield Finding("noise_grows", Severity.WARNING, text)


def _check_sample(study: EquivalenceStudy) -> Iterator[Finding]:
    measured = study.pairing.measured
    if len(measured) < _RECOMMENDED_FLAWS:
        text = f"Only {len(measured)} flaws were compared. Use {_RECOMMENDED_FLAWS} or more."
        yield Finding("few_flaws", Severity.WARNING, text)
    if all(pair.log_ratio == 0 for pair in measured):
        text = "Every signal is the same in both, as if one were a copy. Check the data."
        yield Finding("possible_repeats", Severity.BLOCKER, text)


def _check_transform(study: EquivalenceStudy) -> Iterator[Finding]:
    if study.table.is_logarithmic and study.parameters.signal_transform == "log":
        text = (
            "The signals are in decibels, which are logarithms already, so the log transform was not applied."
        )
        yield Finding("decibels_transformed", Severity.WARNING, text)
    else:
        yield from check_decibels(study.table, study.parameters)


def _check_without_curves(study: EquivalenceStudy) -> Iterator[Finding]:
    """Looks for more scatter in other ways, where there is no a90 to compare."""
    if study.lines and study.lines.baseline.rising:
        text = (
            "The baseline's signals give a POD curve, and the candidate's give none. They scatter too much."
        )
        yield Finding("curve_lost", Severity.BLOCKER, text)
        return

    text = "These flaws give no POD curve for both, so a90 is not compared."
    yield Finding("no_curve", Severity.INFO, text)
    if study.weakest_ratio < study.lowest_allowed <= study.ratio.estimate:
        text = (
            f"The signal that nine flaws in ten exceed is only {number(study.weakest_ratio, 3, 'down')} "
            "times the baseline's. The candidate scatters more, and would miss more at the same threshold."
        )
        yield Finding("scatter_grows", Severity.BLOCKER, text)
