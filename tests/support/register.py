"""Approvals, inspectors and zones, written straight into the database.

It is a hundred times faster than a review that goes through the board. But nothing is sealed or audited.
"""

import datetime as dt
import itertools

from django.utils import timezone

from parts.models import NdeRules, Part, StandardSize, Zone
from podlib import seals
from register.queries.cover import covers_of
from reviews.models import Review, Step
from reviews.queries.request_summary import system_of
from specimens.models import Inspector, Procedure

HARDWARE = {
    "material": "Inconel 718",
    "geometry": "bolt hole",
    "flaw_type": "fatigue crack",
    "surface_condition": "etched",
}
SCOPE = HARDWARE | {"least_thickness": 2, "most_thickness": 6, "thickness_unit": "mm"}
NO_SCOPE = dict.fromkeys(HARDWARE, "") | {
    "least_thickness": None,
    "most_thickness": None,
    "thickness_unit": "",
}
_STATE_AFTER = {"approve": "approved", "revoke": "revoked", "supersede": "superseded"}
_numbers = itertools.count(1)


def day(days_from_today):
    return timezone.localdate() + dt.timedelta(days=days_from_today)


def changed(record, **fields):
    type(record).objects.filter(pk=record.pk).update(**fields)
    record.refresh_from_db()
    return record


def cover_of(zone):
    (cover,) = covers_of(Zone.objects.filter(pk=zone.pk))
    return cover


def reasons_of(zone):
    return [reason.code for reason in cover_of(zone).reasons]


class Shop:
    """One procedure and one certified inspector. With the defaults, `covered_zone` has a margin of 50%."""

    def __init__(self, program, user):
        self.program = program
        self.user = user
        name = f"Holes {next(_numbers)}"
        self.procedure = Procedure.objects.create(program=program, name=name, method="ET", signal_unit="V")
        self.inspector = self.new_inspector()

    def new_inspector(self, **fields):
        certification = {"method": "ET", "certification_level": 2, "certification_expires": day(900)}
        fields = {"code": f"ET-{next(_numbers)}"} | certification | fields
        return Inspector.objects.create(program=self.program, **fields)

    def approve(self, kind="threshold", days_ago=0, conditions="", flagged=False, **fields):
        request = {}
        if kind != "descope":
            size = {"flaw_size": 1, "size_unit": "mm", "size_basis": "length"}
            request = {"procedure": self.procedure, "threshold": 35} | size | SCOPE
        inspectors = fields.pop("inspectors", [])
        zones = fields.pop("zones", [])
        review = Review(program=self.program, kind=kind, title=kind, created_by=self.user, **request | fields)
        review.state = "approved"
        review.subject = f"subject {next(_numbers)}"
        # A review is flagged once its procedure is not what was submitted.
        review.system_digest = "another" if flagged else ""
        if not flagged and not inspectors:
            review.system_digest = seals.digest(system_of(review))
        review.save()
        if inspectors:
            review.inspectors.set(inspectors)
        if zones:
            review.zones.set(zones)
        self._step(review, "approve", days_ago, conditions=conditions, valid_until=review.valid_until)
        return review

    def qualify(self, *inspectors, **fields):
        if len(inspectors) > 1:
            named = {"inspectors": inspectors}
        else:
            named = {"inspector": inspectors[0] if inspectors else self.inspector}
        return self.approve("qualification", **{"valid_until": day(300)} | named | fields)

    def descope(self, *zones, **fields):
        digests = {str(zone.pk): Zone.objects.get(pk=zone.pk).facts_digest for zone in zones}
        return self.approve("descope", scope="Bolt holes", zone_digests=digests, zones=zones, **fields)

    def end(self, review, meaning="revoke", days_ago=0):
        self._step(review, meaning, days_ago)
        return changed(review, state=_STATE_AFTER[meaning])

    def _step(self, review, meaning, days_ago, **fields):
        Step.objects.create(
            review=review,
            position=review.steps.count() + 1,
            revision=1,
            meaning=meaning,
            state=_STATE_AFTER[meaning],
            at=timezone.now() - dt.timedelta(days=days_ago),
            **fields,
        )

    def rules(self, **fields):
        NdeRules.objects.update_or_create(program=self.program, defaults=fields)

    def standard_size(self, **fields):
        row = {"method": "ET", "flaw_type": "fatigue crack", "length": 1, "depth": 0.5, "size_unit": "mm"}
        source = {"source": "Simulated table", "revision": "A"}
        return StandardSize.objects.create(program=self.program, **source | row | fields)

    def zone(self, part=None, engineer=None, **fields):
        if part is None:
            part = Part.objects.create(program=self.program, number=f"P-{next(_numbers)}", engineer=engineer)
        defaults = HARDWARE | {
            "name": f"Zone {next(_numbers)}",
            "thickness": 4,
            "thickness_unit": "mm",
            "critical_size": 1.5,
            "size_unit": "mm",
            "size_basis": "length",
            "fracture_analysis": "FA-1",
            "procedure": self.procedure,
        }
        return Zone.objects.create(part=part, **defaults | fields)

    def covered_zone(self, **fields):
        self.approval = self.approve()
        self.qualification = self.qualify()
        return self.zone(**fields)
