"""Whether a critical zone is covered by an approved inspection that finds a small enough flaw.

`covers_of` gives the whole answer, for the zones that a page shows. `outlines_of` is for counting, sorting
and paging all the zones of a program. Both ask the same judge, with a fixed number of queries.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any, NamedTuple

from django.db.models import QuerySet, prefetch_related_objects

from parts.models import Zone
from register.queries.answers import Status, Verdict, margin_of
from register.queries.false_calls import false_call_warnings
from register.queries.judge import LOOKUPS, Judge, ZoneFacts
from register.queries.standing import Standing, standings_of

__all__ = ["Cover", "Outline", "Status", "covers_of", "facts_of", "outlines_of", "outlines_under"]

_fields_of_facts = attrgetter(*(lookup.replace("__", ".") for lookup in LOOKUPS))


@dataclass(frozen=True, kw_only=True)
class Cover(Verdict):
    """The whole answer for one zone."""

    zone: Zone

    @property
    def margin(self) -> float | None:
        return margin_of(self.zone.critical_size, self.found_size)


class Outline(NamedTuple):
    """The answer for one zone, without the `Zone` object and without the warnings of false calls."""

    zone: ZoneFacts
    verdict: Verdict

    @property
    def status(self) -> Status:
        return self.verdict.status

    @property
    def margin(self) -> float | None:
        return margin_of(self.zone.critical_size, self.verdict.found_size)


def covers_of(zones: Iterable[Zone]) -> list[Cover]:
    """The cover of each zone today, in their order. They may be of several programs."""
    zones = list(zones)
    prefetch_related_objects([zone for zone in zones if not Zone.part.is_cached(zone)], "part")
    facts = [ZoneFacts._make(_fields_of_facts(zone)) for zone in zones]
    standings = standings_of({zone.program_id for zone in facts})
    verdicts = [outline.verdict for outline in outlines_under(standings, facts)]

    relied_on = {pk for verdict in verdicts for pk in verdict.reviews}
    false_calls = false_call_warnings(standings.values(), relied_on)

    # By the id of a verdict, because most are shared, and comparing them is slow.
    fields_by_verdict: dict[int, dict[str, Any]] = {}
    covers = []
    for zone, verdict in zip(zones, verdicts, strict=True):
        if id(verdict) not in fields_by_verdict:
            of_false_calls = [false_calls[pk] for pk in verdict.reviews if pk in false_calls]
            fields_by_verdict[id(verdict)] = vars(verdict) | {
                "warnings": (*verdict.warnings, *of_false_calls)
            }
        covers.append(Cover(zone=zone, **fields_by_verdict[id(verdict)]))
    return covers


def outlines_of(zones: QuerySet[Zone]) -> list[Outline]:
    """The outline of each zone today, in the order of the query."""
    facts = facts_of(zones)
    return outlines_under(standings_of({zone.program_id for zone in facts}), facts)


def facts_of(zones: QuerySet[Zone]) -> list[ZoneFacts]:
    return [ZoneFacts._make(row) for row in zones.prefetch_related(None).values_list(*LOOKUPS)]


def outlines_under(standings: dict[int, Standing], zones: Sequence[ZoneFacts]) -> list[Outline]:
    """The outline of each zone if its program stood so. It makes no query."""
    judges = {program_id: Judge(standing) for program_id, standing in standings.items()}
    return [Outline(zone, judges[zone.program_id].verdict(zone)) for zone in zones]
