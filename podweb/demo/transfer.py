"""The demo's transfer from cracks in flat plates to a component that has only notches."""

from podweb.demo.builder import Builder
from specimens.models import SpecimenSet


def add_transfer_study(builder: Builder) -> None:
    procedure = builder.procedure("Eddy current of a fillet", "ET", signal_unit="%FSH")
    purpose = "Find which cracks can be found in a fillet, of which there are only notched specimens."
    study = builder.study("Cracks in a fillet (simulated)", purpose, procedure)
    specimens = SpecimenSet(
        name="Cracked plates and a notched component (simulated)",
        material="Titanium 6Al-4V",
        description="Simulated data. Each reading states its flaw type and its geometry.",
    )
    inspections = builder.load("simulated-transfer", specimens, study)
    builder.analyse("transfer", inspections, threshold=12, target_size=1.5)
