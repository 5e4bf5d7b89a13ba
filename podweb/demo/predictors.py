"""The demo's study of two materials, whose result is that of the worse one."""

from podweb.demo.builder import Builder
from specimens.models import SpecimenSet


def add_predictor_study(builder: Builder) -> None:
    procedure = builder.procedure(
        "Eddy current on two alloys", "ET", signal_unit="%FSH", recording_floor=5, saturation=100
    )
    plates = SpecimenSet(
        name="Plates of two alloys (simulated)",
        material="Aluminium and titanium",
        geometry="Flat plate",
        flaw_type="Fatigue crack",
        description="Simulated data.",
    )
    study = builder.study(
        "Eddy current on two alloys (simulated)",
        "Find the crack size that the procedure detects in both alloys.",
        procedure,
    )
    inspections = builder.load("simulated-two-alloys", plates, study)
    builder.analyse("ahat", inspections, predictor="material", threshold=15, target_size=1)
