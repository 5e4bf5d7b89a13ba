"""The demo's inspectors and its LS-POD studies."""

import datetime as dt

from django.utils import timezone

from accounts.models import User
from podweb.demo.builder import Builder
from specimens.models import Inspection, Inspector, Procedure, SpecimenSet
from specimens.services import records


def add_lspod_studies(builder: Builder) -> None:
    _add_inspector(builder, "ET-01", days_certified=700, user=User.objects.get(username="inspector"))
    _add_inspector(builder, "ET-02", days_certified=400)
    _add_inspector(builder, "ET-03", days_certified=30)
    _add_bolt_holes(builder)
    _add_guidebook_data_set_2(builder)
    _add_guidebook_data_set_1(builder)


def _add_inspector(builder: Builder, code: str, *, days_certified: int, user: User | None = None) -> None:
    inspector = Inspector(
        program=builder.program,
        code=code,
        method="ET",
        certification_level=2,
        certification_expires=timezone.localdate() + dt.timedelta(days=days_certified),
        user=user,
    )
    records.create(builder.engineer, inspector)


def _add_bolt_holes(builder: Builder) -> None:
    procedure = builder.procedure(
        "Bolt hole eddy current",
        "ET",
        signal_unit="%FSH",
        saturation=100,
        equipment_settings={"Frequency": "2 MHz", "Probe": "rotating, reflection"},
    )
    # Two thresholds, so that the procedure has a history of them to show.
    _set_bolt_hole_threshold(builder, procedure, 35, "Simulated: from the calibration standard.")
    _set_bolt_hole_threshold(builder, procedure, 30, "Simulated: lowered for more POD margin.")

    panels = SpecimenSet(
        name="Bolt holes, three inspectors (simulated)",
        material="Aluminium 2219",
        geometry="Bolt hole",
        flaw_type="Fatigue crack",
        surface_condition="As machined",
        least_thickness=3,
        most_thickness=12,
        thickness_unit="mm",
        description="Simulated data.",
    )
    study = builder.study(
        "Qualify the bolt hole inspectors (simulated)",
        "Show that each of three inspectors finds the target crack in aluminium bolt holes.",
        procedure,
        target_size=1.25,
        size_unit="mm",
    )
    inspections = builder.load("simulated-three-inspectors", panels, study)
    builder.analyse("lspod", inspections)

    # It has no readings yet, so that the user "inspector" has a sheet to fill in.
    practice = Inspection(
        program=builder.program,
        specimen_set=panels,
        name="Practice run",
        inspector=Inspector.objects.get(program=builder.program, code="ET-01"),
        procedure=procedure,
    )
    records.create(builder.engineer, practice)


def _set_bolt_hole_threshold(builder: Builder, procedure: Procedure, value: float, rationale: str) -> None:
    records.set_threshold(
        builder.engineer, procedure, value=value, target_size=1.25, size_unit="mm", rationale=rationale
    )


def _add_guidebook_data_set_2(builder: Builder) -> None:
    procedure = builder.procedure("Fastener eddy current", "ET")
    fasteners = SpecimenSet(
        name="Guidebook data set 2: raised-head fasteners (simulated)",
        geometry="Fastener hole",
        flaw_type="Fatigue crack",
        description=(
            "Tables B.5 and B.6 of NASA/TM-20210018515, simulated there from data of Forsyth et al. (2010)."
        ),
    )
    study = builder.study(
        "LS-POD guidebook, example 2 (simulated)",
        "Repeat the guidebook's example of raised-head fasteners, whose noise is lognormal.",
        procedure,
    )
    inspections = builder.load("lspod-guidebook-2", fasteners, study)
    builder.analyse("lspod", inspections, noise_transform="log", target_size=0.06)


def _add_guidebook_data_set_1(builder: Builder) -> None:
    procedure = builder.procedure("Handbook example 1", "other")
    records.set_threshold(
        builder.engineer,
        procedure,
        value=260,
        target_size=17,
        size_unit="mil",
        rationale="The middle of the range that the guidebook finds acceptable.",
    )
    example = SpecimenSet(
        name="Guidebook data set 1: MIL-HDBK-1823A example 1",
        description=(
            "Tables B.2 and B.3 of NASA/TM-20210018515. The noise is simulated. "
            "The guidebook gives no size unit; mil is assumed here."
        ),
    )
    study = builder.study(
        "LS-POD guidebook, example 1",
        "Repeat the guidebook's first example, and have its threshold approved.",
        procedure,
        target_size=17,
        size_unit="mil",
    )
    inspections = builder.load("lspod-guidebook-1", example, study)
    builder.analyse("lspod", inspections)
