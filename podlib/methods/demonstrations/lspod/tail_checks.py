"""The finding that a long tail of the noise would undo a pass, or a part of the acceptable range."""

import math
from collections.abc import Iterator, Sequence

from podlib.methods.demonstrations.lspod.candidates import Candidate
from podlib.methods.demonstrations.lspod.judgement import AcceptableRange, Judgement
from podlib.methods.demonstrations.lspod.long_tails import LongTailedLimit
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import number, some_of, with_unit


def check_long_tails(candidates: Sequence[Candidate], overall: Judgement, unit: str) -> Iterator[Finding]:
    """Gives one finding for all who pass, with the highest of their long-tailed limits."""
    threshold = overall.threshold
    passed = [candidate for candidate in candidates if candidate.judgement.verdict == "pass"]
    limits = {each.name: each.long_tailed for each in passed if each.long_tailed is not None}
    if not limits:
        return
    worst_name = max(limits, key=limits.__getitem__)
    worst = limits[worst_name]

    # An inspector may qualify alone, also where no threshold suits them all.
    own_range = next(each.judgement.acceptable for each in passed if each.name == worst_name)
    acceptable = overall.acceptable or own_range
    if acceptable is None:
        return

    lowest_in_use = acceptable.lowest if threshold is None else threshold
    concerned = [name for name, each in limits.items() if each.limit > lowest_in_use]
    if concerned:
        message = f"{_seen(worst, unit)} {_consequence(worst, acceptable, threshold)}"
        if len(concerned) < len(candidates):
            message = f"{some_of(concerned)}: {message}"
        yield Finding("long_tailed_noise", Severity.WARNING, message)
    elif worst.limit > acceptable.lowest:
        message = f"{_seen(worst, unit)} The threshold clears that limit too, so the verdict stands."
        yield Finding("long_tailed_noise", Severity.INFO, message)


def _seen(worst: LongTailedLimit, unit: str) -> str:
    limit = "no POF limit"
    if math.isfinite(worst.limit):
        limit = "a POF limit of " + with_unit(number(worst.limit, toward="up"), unit)
    return (
        f"The noise may have a long tail: the {worst.distribution} distribution fits it, and gives {limit}."
    )


def _consequence(worst: LongTailedLimit, acceptable: AcceptableRange, threshold: float | None) -> str:
    otherwise = "read more unflawed sites, or support the shape of the noise with other data."
    if worst.limit >= acceptable.highest:
        return f"Then every threshold could give too many false calls. Reduce the noise, {otherwise}"
    if threshold is None:
        return f"A lower threshold could give too many false calls. Choose one above it, {otherwise}"
    return f"The threshold is lower, so it could give too many false calls. Raise it, {otherwise}"
