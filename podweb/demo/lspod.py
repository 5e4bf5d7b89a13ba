"""The demo's LS-POD studies."""

import datetime as dt

from django.utils import timezone

from accounts.models import User
from podweb.demo.builder import Builder
from specimens.models import Inspection, Inspector, SpecimenSet
from specimens.services import records


def add_lspod_studies(builder: Builder) -> None:
    engineer, program = builder.engineer, builder.program
    inspector = User.objects.get(username="inspector")
    for code, days, user in (("ET-01", 700, inspector), ("ET-02", 400, None), ("ET-03", 30, None)):
        expires = timezone.localdate() + dt.timedelta(days=days)
        person = Inspector(
            program=program,
            code=code,
            method="ET",
            certification_level=2,
            certification_expires=expires,
            user=user,
        )
        records.create(engineer, person)

    settings_used = {"Frequency": "2 MHz", "Probe": "rotating, reflection"}
    holes = builder.procedure(
        "Bolt hole eddy current", "ET", signal_unit="%FSH", saturation=100, equipment_settings=settings_used
    )
    for value, rationale in (
        (35, "Simulated: from the calibration standard."),
        (30, "Simulated: lowered for more POD margin."),
    ):
        records.set_threshold(
            engineer, holes, value=value, target_size=1.25, size_unit="mm", rationale=rationale
        )
    panels = SpecimenSet(
        name="Bolt holes, three inspectors (simulated)",
        material="Aluminium 2219",
        geometry="Bolt hole",
        flaw_type="Fatigue crack",
        description="Simulated data.",
    )
    builder.analyse("lspod", builder.load("simulated-three-inspectors", panels, holes))
    first = Inspector.objects.get(program=program, code="ET-01")
    records.create(
        engineer,
        Inspection(
            program=program, specimen_set=panels, name="Practice run", inspector=first, procedure=holes
        ),
    )

    fasteners = SpecimenSet(
        name="Guidebook data set 2: raised-head fasteners (simulated)",
        geometry="Fastener hole",
        flaw_type="Fatigue crack",
        description=(
            "Tables B.5 and B.6 of NASA/TM-20210018515, simulated there from data of Forsyth et al. (2010)."
        ),
    )
    readings = builder.load("lspod-guidebook-2", fasteners, builder.procedure("Fastener eddy current", "ET"))
    builder.analyse("lspod", readings, noise_transform="log", target_size=0.06)

    handbook = builder.procedure("Handbook example 1", "other")
    rationale = "The middle of the range that the guidebook finds acceptable."
    records.set_threshold(engineer, handbook, value=260, target_size=17, size_unit="mil", rationale=rationale)
    example = SpecimenSet(
        name="Guidebook data set 1: MIL-HDBK-1823A example 1",
        description=(
            "Tables B.2 and B.3 of NASA/TM-20210018515. The noise is simulated. "
            "The guidebook gives no size unit; mil is assumed here."
        ),
    )
    builder.analyse("lspod", builder.load("lspod-guidebook-1", example, handbook))
