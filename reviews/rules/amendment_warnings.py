"""The changes of data that the submitter must answer for."""

from collections.abc import Iterator

from podlib.evidence.amendments import VERDICT_TURNED, Amendments
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import some_of

_MOST_NAMED = 20


def check_amendments(amendments: Amendments) -> Iterator[Finding]:
    """The warnings about the changes to the data of one analysis."""
    if amendments.turned:
        text = (
            f"The data was changed after its import. {amendments.comparison} {amendments.effect} Say why the "
            "changed data is right."
        )
        yield Finding(VERDICT_TURNED, Severity.WARNING, text)
    if amendments.not_compared:
        text = f"The data was changed after its import. {amendments.effect} Say what the changes did to it."
        yield Finding("verdict_not_compared", Severity.WARNING, text)

    # The API takes these changes without a reason, so the review asks for it.
    unexplained = []
    for number, change in enumerate(amendments.changes, start=1):
        if change.needs_reason and not change.reason:
            unexplained.append(f"change {number} ({change.subject})")
    if unexplained:
        text = f"No reason was recorded for {some_of(unexplained, _MOST_NAMED)}. Give it here."
        yield Finding("change_without_reason", Severity.WARNING, text)
