"""The findings of a revalidation."""

from collections.abc import Iterator

from podlib.methods._common.ratios import interval
from podlib.methods.monitoring.revalidate.study import Study
from podlib.methods.offers import ORIGINALS_ARE_READ_WITHIN
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of

_MOST_SITES_NAMED = 10
_RECOMMENDED_ORIGINALS = 6  # MIL-HDBK-1823, F.3.2.5.1
# Shares of a flaw's response. A check should catch the loss of the first, about 3 dB. One that could miss the
# loss of the second, 6 dB, is of no use.
_LOSS_TO_CATCH = 0.3
_USELESS_LOSS = 0.5


def check_study(study: Study) -> Iterator[Finding]:
    if study.changed_sites:
        yield _changed_flaws(study)
    if study.is_beyond_tolerance(study.shift):
        yield Finding(
            "set_shifted",
            Severity.WARNING,
            "The responses have moved together by more than the tolerance. Check the instrument, then the "
            "set.",
        )
    if study.unread_count:
        flaws = counted(study.unread_count, "flaw")
        message = f"A new or an original response is missing for {flaws}. Read every flaw."
        yield Finding("flaws_unread", Severity.BLOCKER, message)
    yield from _check_censoring(study)
    if study.is_copy:
        yield Finding(
            "possible_repeats",
            Severity.BLOCKER,
            "Every response is the same as in an original inspection, as if it were a copy. Check the data.",
        )
    if study.master:
        yield from _check_master_is_matched(study)
    yield from _check_number_of_originals(study)
    # The first rules had none of these blockers.
    if not study.parameters.follows_first_rules:
        yield from _check_shift_is_bounded(study)
        yield from _check_sensitivity(study)
        yield from _check_dates(study)


def _changed_flaws(study: Study) -> Finding:
    sites = some_of(study.changed_sites, most=_MOST_SITES_NAMED)
    if study.has_ranges:
        return Finding(
            "flaw_changed",
            Severity.WARNING,
            f"The response has changed at {sites}. Clean and examine them, then characterise them again or "
            "retire them.",
        )
    return Finding(
        "no_range",
        Severity.BLOCKER,
        f"The response differs by more than the allowance at {sites}. With one original reading a flaw, "
        "that may be only the scatter of the measurement. Add the other originals.",
    )


def _check_censoring(study: Study) -> Iterator[Finding]:
    censored = [flaw for flaw in study.flaws if flaw.censored]
    if censored:
        is_most = len(censored) > len(study.flaws) / 2
        yield Finding(
            "flaws_censored",
            Severity.BLOCKER if is_most else Severity.WARNING,
            f"At {counted(len(censored), 'flaw')} a response lies beyond a recording limit, where a change "
            "would not show. Read them at another gain.",
        )


def _check_master_is_matched(study: Study) -> Iterator[Finding]:
    """Blocks a pass unless the whole interval of the ratio lies within the tolerance."""
    ratio = study.master_ratio
    # An estimate beyond the tolerance is a failure, and needs no blocker.
    if study.is_beyond_tolerance(ratio):
        return
    if ratio is None or not ratio.within(study.parameters.tolerance):
        yield Finding(
            "not_shown",
            Severity.BLOCKER,
            "The flaws are too few, or scatter too much, to show that the set is within the tolerance of its "
            "master set.",
        )


def _check_number_of_originals(study: Study) -> Iterator[Finding]:
    runs = len(study.original_runs)
    if not 0 < runs < _RECOMMENDED_ORIGINALS:
        return
    # Fewer runs matter only if they leave the check coarse.
    is_coarse = study.detectable_loss is not None and study.detectable_loss > _LOSS_TO_CATCH
    yield Finding(
        "few_originals",
        Severity.WARNING if is_coarse else Severity.INFO,
        f"The set has {counted(runs, 'original run')}, and MIL-HDBK-1823, F.3.2.5.1, asks for "
        f"{_RECOMMENDED_ORIGINALS} or more. With fewer, the repeatability is less well known, and a small "
        "change is harder to see. Include every run of the original verification.",
    )


def _check_shift_is_bounded(study: Study) -> Iterator[Finding]:
    shift = study.shift
    # Where the set fails, that is the cause to report.
    if shift is None or study.failure or shift.within(study.parameters.tolerance):
        return
    yield Finding(
        "not_shown",
        Severity.BLOCKER,
        f"The set responds {interval(shift)} times as strongly as it first did, which reaches past the "
        "tolerance. Check the instrument's calibration, and read the set again.",
    )


def _check_sensitivity(study: Study) -> Iterator[Finding]:
    """Poor repeatability widens the limits, and must not make every set pass."""
    if _is_useless(study.detectable_loss):
        yield Finding(
            "insensitive",
            Severity.BLOCKER,
            f"A typical flaw could lose {study.detectable_loss:.0%} of its response before the check would "
            "reliably catch it. The originals are too few or scatter too much, or the allowance is too wide. "
            "Look for a wrong reading among them, or verify the set anew with a steadier technique.",
        )
        return
    unchecked = [flaw.site for flaw in study.flaws if _is_useless(flaw.detectable_loss)]
    if unchecked:
        yield Finding(
            "flaws_unchecked",
            Severity.WARNING,
            f"At {some_of(unchecked, most=_MOST_SITES_NAMED)} the originals scatter so much that the loss of "
            "half the response could be missed. Examine those flaws in another way.",
        )


def _is_useless(detectable_loss: float | None) -> bool:
    return detectable_loss is not None and detectable_loss > _USELESS_LOSS


def _check_dates(study: Study) -> Iterator[Finding]:
    """A later inspection among the originals would hide a change that it already shows."""
    dates = {run.name: run.date for run in study.original_runs if run.date}
    if not dates:
        return
    new_date = study.new[0].inspection.date
    after_new = [name for name, date in dates.items() if new_date and date > new_date]
    if after_new:
        yield Finding(
            "later_original",
            Severity.BLOCKER,
            f"Taken as originals, but dated after the new inspection: {some_of(after_new)}. Name the latest "
            "inspection as the new one, or leave those out.",
        )
        return
    first_day = min(dates.values())
    late = [name for name, date in dates.items() if date - first_day > ORIGINALS_ARE_READ_WITHIN]
    if late:
        yield Finding(
            "late_originals",
            Severity.WARNING,
            f"Taken as originals, but read more than {ORIGINALS_ARE_READ_WITHIN.days} days after the first: "
            f"{some_of(late)}. They would hide a change that came before them. Leave out any revalidation.",
        )
