"""The findings on whether the records were counted rightly: their gaps, their conflicts, and the rulings."""

import re
from collections.abc import Iterator

from podlib.counting.counts import Case, Counts, Step
from podlib.reading.problems import quoted
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, some_of

# How many of each a message names.
_MOST_CASES_NAMED = 3
_MOST_RULINGS_NAMED = 5
_MOST_COLUMNS_NAMED = 10

# A step that removes a larger share of the rows suggests that a column was misread.
_LARGEST_USUAL_SHARE = 0.1
_ROWS_REMOVED_AS = {Step.ABANDONED: "abandoned or incomplete", Step.DUPLICATES: "duplicates"}

_DISPOSITION_OF_A_FLAW = re.compile(r"crack|scrap|rej|fail|flaw|defect", re.IGNORECASE)
# The header of a column that may hold outcomes, dispositions or the product form.
_TELLING_HEADER = re.compile(
    r"rej|fail|result|outcome|verdict|\bcalls?\b|accept|crack|defect|dispo|product.?form|weld|forg",
    re.IGNORECASE,
)


def check_records(counts: Counts) -> Iterator[Finding]:
    """Yields the findings on the records of a history."""
    yield from _check_conflicts(counts)
    yield from _check_cleared_dispositions(counts)
    yield from _check_gaps(counts)
    yield from _check_removed_rows(counts)
    # These three look for rejections that were not counted.
    yield from _check_unfinished_cases(counts)
    yield from _check_doubtful_cases(counts)
    yield from _check_unused_columns(counts)
    yield from _check_rulings(counts)


def _check_conflicts(counts: Counts) -> Iterator[Finding]:
    if not counts.open_conflicts:
        return
    examples = [case.name for case in counts.conflicting_cases[:_MOST_CASES_NAMED]]
    text = (
        f"Records disagree on {counted(counts.open_conflicts, 'case')} ({some_of(examples)}). Each counts as "
        "its worse outcome until an engineer rules on it. If they are about different features, name those "
        "in a column."
    )
    yield Finding("conflicting_duplicates", Severity.WARNING, text)


def _check_cleared_dispositions(counts: Counts) -> Iterator[Finding]:
    """Rework can remove a real crack, and the reinspection then passes (NASA/TM-20250004074, 7.2.2)."""
    if not counts.cleared_dispositions:
        return
    dispositions = [f'"{name}" ({cases:,})' for name, cases in sorted(counts.cleared_dispositions.items())]
    text = (
        f"Some rejections that a reinspection cleared have a disposition: {some_of(dispositions)}. If that "
        "could have removed a crack, rule that they count."
    )
    yield Finding("cleared_with_disposition", Severity.WARNING, text)


def _check_gaps(counts: Counts) -> Iterator[Finding]:
    if counts.without_initial:
        text = (
            f"A reinspection is the only record of {counted(counts.without_initial, 'feature')}, which "
            "suggests that initial records are missing. Each counts once, with that outcome."
        )
        yield Finding("no_initial_inspection", Severity.WARNING, text)

    if counts.unidentified_rejections:
        rejections = counted(counts.unidentified_rejections, "rejection")
        text = (
            f"Part, serial or feature is missing from {rejections}. Each such row counts, and no "
            "reinspection can clear it."
        )
        yield Finding("unidentified_rejections", Severity.WARNING, text)

    # In a list of rejections alone, a duplicate errs on the safe side.
    if counts.unnumbered and counts.lists_passes:
        text = (
            "The records have no serial numbers, so duplicates cannot be recognised, and each row "
            "counts. Add them."
        )
        yield Finding("no_serials", Severity.WARNING, text)


def _check_removed_rows(counts: Counts) -> Iterator[Finding]:
    for step, reason in _ROWS_REMOVED_AS.items():
        removed = counts.removed.get(step, 0)
        if removed > _LARGEST_USUAL_SHARE * counts.rows:
            text = (
                f"{removed:,} of {counts.rows:,} rows are {reason}. Check how the columns were read, and "
                "that no rejection is hidden among them."
            )
            yield Finding(f"many_{step}", Severity.WARNING, text)


def _check_unfinished_cases(counts: Counts) -> Iterator[Finding]:
    cases = counts.unfinished_cases
    if not cases:
        return
    flawed = [case for case in cases if _tells_of_a_flaw(case)]
    if flawed:
        severity = Severity.BLOCKER
        examples = _names_of(flawed)
    else:
        severity = Severity.WARNING
        examples = _names_of(cases)
    text = (
        f"A record with no outcome gives a disposition or a flaw size for {counted(len(cases), 'case')} "
        f"({examples}). They are not counted as rejections. Rule on them."
    )
    yield Finding("unfinished_with_flaw", severity, text)


def _tells_of_a_flaw(case: Case) -> bool:
    if case.size:
        return True
    return any(_DISPOSITION_OF_A_FLAW.search(disposition) for disposition in case.dispositions)


def _names_of(cases: list[Case]) -> str:
    return some_of([case.name for case in cases], _MOST_CASES_NAMED)


def _check_doubtful_cases(counts: Counts) -> Iterator[Finding]:
    cases = counts.doubtful_cases
    if not cases:
        return
    text = (
        f"A reinspection cleared {counted(len(cases), 'case')} although the flaw had been sized, or the "
        f"reinspection has no date within 180 days ({_names_of(cases)}). Rule on them."
    )
    yield Finding("doubtfully_cleared", Severity.WARNING, text)


def _check_unused_columns(counts: Counts) -> Iterator[Finding]:
    headers = [header for header in counts.unused_columns if _TELLING_HEADER.search(header)]
    if not headers:
        return
    text = (
        f"These columns were not read: {quoted(headers[:_MOST_COLUMNS_NAMED])}. If they hold outcomes, "
        "dispositions or the product form, rejections or a blocker may be missing. Say what they hold, and "
        "read the file again."
    )
    yield Finding("unused_column", Severity.WARNING, text)


def _check_rulings(counts: Counts) -> Iterator[Finding]:
    if counts.ruled_out:
        text = (
            f"Rulings cleared {counted(counts.ruled_out, 'rejection')} that would otherwise count. Read "
            "their reasons."
        )
        yield Finding("rejections_overruled", Severity.WARNING, text)

    unused = [ruling.name for ruling in counts.rulings if ruling.name not in counts.ruled]
    if unused:
        text = (
            f"No case in scope was decided by the ruling on {quoted(unused[:_MOST_RULINGS_NAMED])}. Check "
            "the name. A case is not cleared once a newer record rejects it."
        )
        yield Finding("ruling_unused", Severity.WARNING, text)

    without_reason = [ruling.name for ruling in counts.rulings if not ruling.reason]
    if without_reason:
        names = quoted(without_reason[:_MOST_RULINGS_NAMED])
        text = f"The ruling on {names} has no reason. Give one before sign-off."
        yield Finding("no_reason", Severity.INFO, text)
