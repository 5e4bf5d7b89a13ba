"""The findings of a revalidation."""

from collections.abc import Iterator

from podlib.methods.monitoring.revalidate.study import Study
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of

_MOST_SITES_NAMED = 10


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
