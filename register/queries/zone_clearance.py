"""May this inspector inspect this zone today? Inspectors read the answer, so no reason gives a flaw size."""

import datetime as dt
from dataclasses import dataclass
from typing import NamedTuple

from parts.models import NdeClass, Zone
from podlib.evidence.scope import Scope
from register.queries.answers import Question, Status
from register.queries.capabilities import earliest
from register.queries.certification import reasons_against_certification
from register.queries.cover import facts_of
from register.queries.judge import Judge
from register.queries.special import SizedCapability, SpecialNde
from register.queries.standing import standing_of
from reviews.queries.clearance import Reason
from specimens.models import Inspector

_NOT_COVERED = Reason("zone_not_covered", "No approved inspection covers this zone.")
_DESCOPED = Reason("zone_descoped", "A review has descoped this zone, so it needs no inspection.")


@dataclass(frozen=True, kw_only=True)
class ZoneClearance:
    """The inspector is cleared if there are no `reasons`."""

    status: Status  # of the zone
    reasons: list[Reason]
    warnings: list[Reason]
    found_size: float | None  # by the zone's inspection, in the zone's unit
    scope: Scope | None  # of the capability that the inspector would work under. Standard NDE has none
    valid_until: dt.date | None


class OfInspector(NamedTuple):
    reasons: list[Reason]
    scope: Scope | None = None
    last_day: dt.date | None = None


def zone_clearance(zone: Zone, inspector: Inspector) -> ZoneClearance:
    (facts,) = facts_of(Zone.objects.filter(pk=zone.pk))
    judge = Judge(standing_of(facts.program_id))
    verdict = judge.verdict(facts)
    # A descope does not vouch for an inspection, so that is judged by itself.
    inspection = judge.verdict_on_inspection(facts)

    if zone.procedure is None:
        own = OfInspector([])
    elif facts.nde_class == NdeClass.STANDARD:
        against = reasons_against_certification(inspector, zone.procedure, judge.standing)
        own = OfInspector(against, last_day=inspector.certification_expires)
    else:
        own = under_special_nde(judge.special_nde(zone.procedure.pk), facts.question, inspector)

    reasons = own.reasons
    if inspection.status == Status.NOT_COVERED:
        reasons = [_NOT_COVERED, *inspection.reasons, *own.reasons]
    warnings = list(verdict.warnings)
    if verdict.status == Status.DESCOPED:
        warnings = [_DESCOPED, *inspection.warnings]
    return ZoneClearance(
        status=verdict.status,
        reasons=list(dict.fromkeys(reasons)),
        warnings=warnings,
        found_size=inspection.found_size,
        scope=own.scope,
        valid_until=own.last_day,
    )


def under_special_nde(nde: SpecialNde, question: Question, inspector: Inspector) -> OfInspector:
    """Under the scope that suits the inspector best, of those that hold the zone."""
    candidates = [_under(sized, question, inspector) for sized in nde.within_scope(question)]
    # With no candidate, the zone is not covered, and its own reasons say why.
    return min(candidates, key=lambda candidate: len(candidate.reasons), default=OfInspector([]))


def _under(sized: SizedCapability, question: Question, inspector: Inspector) -> OfInspector:
    capability = sized.capability
    of_capability = sized.verdict(question.critical_size).reasons
    for qualified in capability.qualified:
        if qualified.inspector == inspector:
            reasons = [*of_capability, *sized.reasons_against(qualified, question.critical_size)]
            return OfInspector(reasons, capability.scope, earliest([capability.last_day, qualified.last_day]))
    text = (
        f"No review has qualified {inspector} for {capability.procedure} in this scope: {capability.scope}."
    )
    return OfInspector([*of_capability, Reason("not_qualified", text)], capability.scope)
