"""What keeps a ratio within the margin from showing a replacement."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from scipy import special

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.ratios import interval
from podlib.methods._common.setup_checks import check_reading
from podlib.methods._common.site_checks import check_certification
from podlib.methods.experiments.equivalence import first_rules
from podlib.methods.experiments.equivalence.growth import Growth
from podlib.methods.experiments.equivalence.pairing import Pair
from podlib.methods.experiments.equivalence.study import RISK_OF_EACH_WARNING, EquivalenceStudy
from podlib.methods.experiments.equivalence.wording import growth_allowed, growth_seen
from podlib.reading.table import Outcome
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, number, some_of

_RECOMMENDED_FLAWS = 15
# Where the ratio leaves out a larger share of the flaws, it no longer speaks for them all.
_MOST_LEFT_OUT = 0.05


def check_equivalence(study: EquivalenceStudy) -> Iterator[Finding]:
    yield from _check_interval(study)
    yield from _check_left_out(study)
    if study.growth is None:
        yield from first_rules.check_estimates(study)
    else:
        yield from _check_growth(study, study.growth)
    yield from _check_noise(study)
    yield from _check_sample(study)
    yield from _check_transform(study)
    yield from _check_curves(study)
    yield from check_certification(study.table.inspections, study.table)
    yield from check_reading(study.table)


def _check_interval(study: EquivalenceStudy) -> Iterator[Finding]:
    if study.interval_is_within_margin:
        yield from _check_trend(study)
    elif study.estimate_is_within_margin:
        text = (
            f"The interval, {interval(study.ratio)}, reaches past the margin. Finding no difference does "
            "not show equivalence: add flaws or repeats."
        )
        yield Finding("not_shown", Severity.BLOCKER, text)


def _check_trend(study: EquivalenceStudy) -> Iterator[Finding]:
    if study.trend is None:
        return
    for end, ratio in study.trend.at_ends.items():
        if ratio.within(study.parameters.margin):
            continue
        seen = f"At the {end} flaws the ratio is {interval(ratio)}, which is not within the margin."
        if study.trend.is_clear:
            text = f"{seen} Compare the sizes that matter on their own."
            yield Finding("ratio_varies", Severity.WARNING, text)
        else:
            text = f"{seen} An interval is widest at the ends, and no trend with size is shown."
            yield Finding("ratio_varies", Severity.INFO, text)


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
        severity = Severity.WARNING
        if are_too_many or not _lost_flaws(study).isdisjoint(far_apart):
            severity = Severity.BLOCKER
        elif _scatter_explains(censored, study):
            severity = Severity.INFO
        text = (
            f"At {some_of(far_apart)}, one signal is censored and the other far from that limit. The ratio "
            "leaves them out, and so flatters the candidate."
        )
        yield Finding("censored_apart", severity, text)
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


def _scatter_explains(censored: Sequence[Pair], study: EquivalenceStudy) -> bool:
    """Tells whether all the censored flaws' ratios lie within the prediction interval of the others."""
    measured = np.array([pair.log_ratio for pair in study.pairing.measured])
    n = len(measured)
    t = special.stdtrit(n - 1, 1 - RISK_OF_EACH_WARNING / (2 * len(censored)))
    half_width = t * measured.std(ddof=1) * math.sqrt(1 + 1 / n)
    # A signal beyond a limit counts as at the limit, which may pull its ratio from the mean as far as to 1.
    lowest = min(measured.mean() - half_width, 0)
    highest = max(measured.mean() + half_width, 0)
    return all(lowest <= pair.log_ratio <= highest for pair in censored)


def _lost_flaws(study: EquivalenceStudy) -> set[str]:
    """Names the flaws that the baseline finds, and at which the candidate shows nothing."""
    threshold = study.parameters.threshold
    if threshold is None:
        return set()
    found = {each.site.name for each in study.pairing.baseline.readings if each.indicates(threshold)}
    unseen = {each.site.name for each in study.pairing.candidate.readings if each.outcome is Outcome.BELOW}
    return found & unseen


def _check_growth(study: EquivalenceStudy, growth: Growth) -> Iterator[Finding]:
    # Where the mean ratio fails, that is the cause to report.
    if not study.estimate_is_within_margin:
        return
    if growth.is_shown_within_margin:
        yield from _check_other_thresholds(study)
    elif growth.estimate_is_beyond_margin:
        text = (
            f"The candidate's {growth_seen(growth)}, which is more than the margin. It would miss more at "
            "the same threshold. Look for more scatter, or for a loss on some sizes."
        )
        code = "a90_grows" if growth.of == "a90" else "scatter_grows"
        yield Finding(code, Severity.BLOCKER, text)
    else:
        text = (
            f"The data allows that the candidate's {growth_allowed(growth)}, which is more than the margin. "
            "It might miss more at the same threshold. Add flaws."
        )
        yield Finding("growth_not_bounded", Severity.BLOCKER, text)


def _check_other_thresholds(study: EquivalenceStudy) -> Iterator[Finding]:
    """With no threshold named, a middling one was judged. The one in use may be lower or higher."""
    remedy = "Give the threshold that is in use, so that it is judged."
    for growth in study.growth_at_ends:
        if growth.is_shown_within_margin:
            continue
        if growth.estimate_is_beyond_margin and growth.logarithm.lower > 0:
            severity = Severity.BLOCKER if growth.is_shown_beyond_margin else Severity.WARNING
            text = f"The candidate's {growth_seen(growth)}, which is more than the margin. {remedy}"
            yield Finding("a90_grows", severity, text)
        else:
            text = (
                f"The data allows that the candidate's {growth_allowed(growth)}, so a replacement is not "
                f"shown there. {remedy}"
            )
            yield Finding("threshold_not_covered", Severity.INFO, text)


def _check_noise(study: EquivalenceStudy) -> Iterator[Finding]:
    noise = study.noise_ratio_at(1 - RISK_OF_EACH_WARNING)
    if noise is None or noise.estimate <= study.highest_allowed:
        return
    seen = f"The candidate's noise is {number(noise.estimate, 3)} times as large."
    if noise.lower > 1:
        yield Finding("noise_grows", Severity.WARNING, f"{seen} Check its false calls.")
    else:
        yield Finding("noise_grows", Severity.INFO, f"{seen} With so few unflawed sites, that may be chance.")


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


def _check_curves(study: EquivalenceStudy) -> Iterator[Finding]:
    if study.has_lost_curve:
        text = (
            "The baseline's signals give a POD curve, and the candidate's give none. They scatter too much."
        )
        yield Finding("curve_lost", Severity.BLOCKER, text)
    elif study.curves is None or (study.growth and study.growth.of == "weak_signal"):
        text = "These flaws give no a90 to compare, so the signal that nine flaws in ten exceed is judged."
        yield Finding("no_curve", Severity.INFO, text)
