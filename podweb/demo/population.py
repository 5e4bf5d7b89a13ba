"""The demo's study of ten inspectors at two facilities."""

from podweb.demo.builder import Builder
from specimens.models import SpecimenSet


def add_population_study(builder: Builder) -> None:
    procedure = builder.procedure("Manual eddy current", "ET", signal_unit="%FSH", saturation=100)
    purpose = "Find a crack size that holds for any inspector of the plant or the depot."
    study = builder.study("Ten inspectors (simulated)", purpose, procedure)
    specimens = SpecimenSet(
        name="Flat plates, ten inspectors (simulated)",
        material="Titanium 6Al-4V",
        geometry="Flat plate",
        flaw_type="Fatigue crack",
        description="Simulated data. Six inspectors work at a plant, and four at a depot.",
    )
    inspections = builder.load("simulated-ten-inspectors", specimens, study)
    builder.analyse("population", inspections, threshold=16, target_size=1.5)
