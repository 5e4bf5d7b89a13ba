"""The demo's curves, point estimate and noise study."""

from podweb.demo.builder import Builder
from specimens.models import SpecimenSet
from specimens.services import records


def add_curve_studies(builder: Builder) -> None:
    penetrant = builder.procedure("Fluorescent penetrant", "PT")
    panels = builder.load("simulated-29-of-29", _simulated("Penetrant panels, one crack size"), penetrant)
    builder.analyse("point-estimate", panels, target_size=2.5)
    panels = builder.load("simulated-hit-miss", _simulated("Penetrant panels, many crack sizes"), penetrant)
    builder.analyse("hitmiss", panels, target_size=2.5)

    surface = builder.procedure(
        "Surface eddy current", "ET", signal_unit="%FSH", recording_floor=5, saturation=100
    )
    records.set_threshold(
        builder.engineer,
        surface,
        value=16,
        target_size=1.25,
        size_unit="mm",
        rationale="Simulated: just above the noise.",
    )
    plates = builder.load("simulated-signal-response", _simulated("Flat plates, three probes"), surface)
    builder.analyse("noise", plates, "Noise on flat plates (simulated)", pof=0.01)
    builder.analyse("ahat", plates, repeats="components")

    holes = SpecimenSet(
        name="MIL-HDBK-1823 table IV: bolt holes",
        geometry="Bolt hole",
        flaw_type="Fatigue crack",
        description="Test A1 of the handbook of 1999.",
    )
    procedure = builder.procedure(
        "Handbook test A1", "ET", signal_unit="div", recording_floor=1, saturation=20
    )
    builder.analyse("ahat", builder.load("handbook-bolt-holes", holes, procedure), threshold=1)


def _simulated(name: str) -> SpecimenSet:
    return SpecimenSet(
        name=f"{name} (simulated)",
        material="Titanium 6Al-4V",
        geometry="Flat plate",
        flaw_type="Fatigue crack",
        description="Simulated data.",
    )
