"""The demo's parts, with zones that are covered, descoped and not covered. All of them are invented."""

from importlib.resources import files

from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from accounts.rules.access import Actor
from analyses.jobs import computing
from parts.models import InspectionResult, Spreadsheet, SpreadsheetKind, Zone
from parts.services import nde_rules, records, spreadsheets
from podlib.reading.parts.options import ListingOptions, ZoneOptions
from podweb.demo.builder import Builder
from podweb.demo.reviews import add_approval
from reviews.models import Kind
from specimens.models import Inspection, Inspector

_EXAMPLES = files("podweb.demo") / "examples"
_OF_THOSE_WHO_PASSED = "Threshold for bolt holes (simulated)"


def add_parts(builder: Builder, board: Actor, authority: Actor, administrator: Actor) -> None:
    table = _example(builder, administrator, SpreadsheetKind.STANDARD_SIZES, "invented-standard-sizes")
    nde_rules.load_table(
        administrator,
        table,
        ListingOptions(),
        source="DEMO-1 (invented, and from no standard)",
        revision="A",
    )
    zones = _example(builder, builder.engineer, SpreadsheetKind.ZONES, "simulated-zones")
    spreadsheets.load_zones(builder.engineer, zones, ZoneOptions())

    _approve_bolt_hole_threshold(builder, board, authority)
    add_approval(
        builder,
        board,
        authority,
        Kind.DESCOPE,
        "exceedance",
        "Housings",
        scope="Eddy current of the drilled holes of the housings",
        zones=[_zone(builder, "SIM-200", "Drilled holes")],
        conditions="Simulated: inspect one housing in ten, and chart the wear of the drills.",
    )

    # A new fracture analysis takes the cover from one zone, which also gives its part a history.
    revised = {"critical_size": 1.1, "fracture_analysis": "Simulated FA-300 rev. B"}
    reason = "Simulated: the loads at lift-off were raised."
    records.update(builder.engineer, _zone(builder, "SIM-300", "Lug holes"), revised, reason)

    # ET-03 failed the demonstration, so the summary report marks the second of these.
    flange = _zone(builder, "SIM-100", "Flange holes")
    _record_inspection(builder, flange, "SN-001", "ET-01")
    _record_inspection(builder, flange, "SN-002", "ET-03")
    _record_inspection(
        builder, flange, "SN-002", "ET-01", "Simulated: inspected again by a qualified inspector."
    )


def _example(builder: Builder, actor: Actor, kind: SpreadsheetKind, name: str) -> Spreadsheet:
    file = SimpleUploadedFile(f"{name}.csv", (_EXAMPLES / f"{name}.csv").read_bytes())
    return spreadsheets.taken_in(actor, builder.program, kind, file)


def _zone(builder: Builder, number: str, name: str) -> Zone:
    return Zone.objects.get(part__program=builder.program, part__number=number, name=name)


def _approve_bolt_hole_threshold(builder: Builder, board: Actor, authority: Actor) -> None:
    """The two inspectors are qualified already, but a zone needs the procedure's own approval too."""
    inspections = Inspection.objects.filter(
        program=builder.program,
        specimen_set__name__startswith="Bolt holes, three inspectors",
        inspector__code__in=["ET-01", "ET-02"],
    ).exclude(upload=None)
    analysis = builder.analyse("lspod", list(inspections), _OF_THOSE_WHO_PASSED)
    computing.execute_whole(analysis.pk)
    conditions = "Simulated: ream each hole before it is inspected."
    add_approval(
        builder, board, authority, Kind.THRESHOLD, "lspod", _OF_THOSE_WHO_PASSED, conditions=conditions
    )


def _record_inspection(
    builder: Builder, zone: Zone, serial_number: str, code: str, remarks: str = ""
) -> None:
    values = {
        "serial_number": serial_number,
        "inspector": Inspector.objects.get(program=builder.program, code=code),
        "date": timezone.localdate(),
        "result": InspectionResult.ACCEPTED,
        "remarks": remarks,
    }
    records.record_inspection(builder.engineer, zone, values)
