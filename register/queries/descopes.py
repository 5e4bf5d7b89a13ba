"""Zones whose inspection a board has agreed to drop."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace

from register.queries.answers import Status, Verdict
from register.queries.capabilities import reasons_against
from register.queries.standing import Approval, Standing
from reviews.models import Kind
from reviews.queries.clearance import Reason


def descopes_by_zone(standing: Standing) -> dict[int, list[Approval]]:
    """By the id of a zone, the descopes whose signed revision names it."""
    by_zone = defaultdict(list)
    for approval in standing.approvals:
        if approval.review.kind == Kind.DESCOPE:
            for zone_id in approval.review.zone_digests:
                by_zone[int(zone_id)].append(approval)
    return dict(by_zone)


def with_descopes(
    inspection: Verdict, descopes: list[Approval], zone_id: int, facts_digest: str, day: dt.date
) -> Verdict:
    """The verdict for a zone that descopes name. `inspection` is the one that it would have without them."""
    holding = []
    objections = []
    for descope in descopes:
        reasons = reasons_against(descope, day)
        if descope.review.zone_digests[str(zone_id)] != facts_digest:
            text = f"The zone has changed since review {descope.review.pk} descoped it."
            reasons.append(Reason("descope_zone_changed", text))
        objections.extend(reasons)
        if not reasons:
            holding.append(descope)

    if holding:
        return _descoped(max(holding, key=lambda each: each.review.valid_until or dt.date.max))
    if inspection.status == Status.NOT_COVERED:
        return replace(inspection, reasons=(*objections, *inspection.reasons))
    warnings = [
        Reason(objection.code, f"{objection.message} The zone must be inspected again.")
        for objection in objections
    ]
    return replace(inspection, warnings=(*warnings, *inspection.warnings))


def _descoped(descope: Approval) -> Verdict:
    review = descope.review
    return Verdict(
        status=Status.DESCOPED,
        basis=f"Descoped by review {review.pk}: {review.scope.rstrip('.')}.",
        reviews=(review.pk,),
        conditions=(descope.conditions,) if descope.conditions else (),
        valid_until=review.valid_until,
    )
