"""Whether the records show that an inspector was qualified on the day on which they inspected a zone."""

from collections import defaultdict

from parts.models import NdeClass, Part, ZoneInspection
from register.queries.capabilities import suspension_of
from register.queries.certification import reasons_against_certification
from register.queries.cover import facts_of
from register.queries.judge import Judge, ZoneFacts
from register.queries.past import standings_on
from register.queries.zone_clearance import under_special_nde
from reviews.queries.clearance import Reason


def doubts_about(part: Part, inspections: list[ZoneInspection]) -> dict[int, list[Reason]]:
    """By the id of an inspection, why it was not cleared on its day. The zone is taken as it is today."""
    zones = {zone.id: zone for zone in facts_of(part.zones.all())}
    by_day = defaultdict(list)
    for inspection in inspections:
        by_day[inspection.date].append(inspection)

    doubts = {}
    for day, of_the_day in by_day.items():
        judge = Judge(standings_on([part.program_id], day)[part.program_id])
        for inspection in of_the_day:
            doubts[inspection.pk] = _reasons_against(inspection, zones[inspection.zone_id], judge)
    return doubts


def _reasons_against(inspection: ZoneInspection, zone: ZoneFacts, judge: Judge) -> list[Reason]:
    # These two are as they stood on that day.
    procedure = judge.standing.procedures[inspection.procedure_id]
    inspector = judge.standing.inspectors[inspection.inspector_id]
    if zone.nde_class == NdeClass.STANDARD:
        return [
            *suspension_of(procedure),
            *reasons_against_certification(inspector, procedure, judge.standing),
        ]

    own = under_special_nde(judge.special_nde(procedure.pk), zone.question, inspector)
    if own.scope is None:
        return [Reason("no_approval", f"No approval of {procedure} held for this zone.")]
    return list(dict.fromkeys(own.reasons))
