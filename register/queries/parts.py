"""What the cover of zones adds up to: for one part, and for a whole program."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from django.utils import timezone

from podlib.reports.numbers import counted, given, number, with_unit
from register.queries.answers import Status, Verdict
from register.queries.causes import causes_among
from register.queries.cover import Cover, Outline
from reviews.models import LAPSING

_MARGIN_DIGITS = 3
_SIZE_DIGITS = 4
_DIGITS_WITHOUT_NOISE = 10  # or 1.5 over 1.25 would be rounded down to a margin of 19.9%
_RANK = {Status.NOT_COVERED: 0, Status.COVERED: 1, Status.DESCOPED: 2}


def status_of_part(statuses: Collection[Status]) -> Status:
    """A part is only as good as its worst zone. With no zone, nothing shows that it is covered."""
    return min(statuses, key=_RANK.__getitem__, default=Status.NOT_COVERED)


def statuses_by_part(outlines: Iterable[Outline]) -> dict[int, list[Status]]:
    """By the id of a part, the status of each of its zones. It is empty for a part with none."""
    by_part = defaultdict(list)
    for zone, verdict in outlines:
        by_part[zone.part_id].append(verdict.status)
    return by_part


def conclusion_of(statuses: Sequence[Status]) -> str:
    """One sentence on the zones of a part or of a program."""
    counts = Counter(statuses)
    zones = counted(len(statuses), "critical zone")
    if not statuses:
        return "No critical zone is recorded, so nothing shows that an inspection finds a small enough flaw."
    if len(statuses) == 1:
        return f"The one critical zone is {statuses[0].label.lower()}."
    if not_covered := counts[Status.NOT_COVERED]:
        verb = "is" if not_covered == 1 else "are"
        return f"{not_covered:,} of {zones} {verb} not covered."
    if len(counts) == 1:
        return f"All {zones} are {statuses[0].label.lower()}."
    return f"All {zones} are covered ({counts[Status.COVERED]:,}) or descoped ({counts[Status.DESCOPED]:,})."


def urgency(answer: Cover | Outline) -> tuple[int, float]:
    """Sorts the zones that are not covered first, and then the covered ones by their margin."""
    if answer.status == Status.COVERED:
        return _RANK[Status.COVERED], answer.margin or 0
    return _RANK[answer.status], 0


def last_day_of_warning() -> dt.date:
    return timezone.localdate() + LAPSING


def ends_by(verdict: Verdict, day: dt.date) -> bool:
    """Whether a cover or a descope lasts no longer than this day, unless something is renewed."""
    return verdict.valid_until is not None and verdict.valid_until <= day


def margin_in_percent(margin: float) -> float:
    return float(f"{100 * margin:.{_DIGITS_WITHOUT_NOISE}g}")


def margin_in_words(margin: float | None) -> str:
    """It is rounded down, so that it never looks better than it is."""
    if margin is None:
        return ""
    sign = "+" if margin > 0 else ""
    return f"{sign}{number(margin_in_percent(margin), _MARGIN_DIGITS, 'down')}%"


def critical_size_in_words(answer: Cover | Outline) -> str:
    zone = answer.zone
    return f"{given(zone.critical_size)} {zone.size_unit} {zone.size_basis}"


def found_size_in_words(found_size: float | None, unit: str) -> str:
    if found_size is None:
        return ""
    return with_unit(number(float(f"{found_size:.{_DIGITS_WITHOUT_NOISE}g}"), _SIZE_DIGITS, "up"), unit)


@dataclass
class Tally:
    """The zones that one cause keeps from being covered. A zone may have several causes."""

    code: str
    zones: int = 0
    parts: set[int] = field(default_factory=set)
    procedures: Counter[int | None] = field(default_factory=Counter)  # the zones of each, by its id


def commonest_causes(outlines: Iterable[Outline]) -> list[Tally]:
    """The causes of the zones that are not covered, the commonest first."""
    tallies: dict[str, Tally] = {}
    for zone, verdict in outlines:
        if not verdict.reasons:
            continue
        for code in causes_among(verdict.reasons):
            if code not in tallies:
                tallies[code] = Tally(code)
            tally = tallies[code]
            tally.zones += 1
            tally.parts.add(zone.part_id)
            tally.procedures[zone.procedure_id] += 1
    return sorted(tallies.values(), key=lambda tally: (-tally.zones, tally.code))
