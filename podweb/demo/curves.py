"""The demo's curves, point estimate and noise study."""

from podweb.demo.builder import Builder
from specimens.models import SpecimenSet
from specimens.services import records


def add_curve_studies(builder: Builder) -> None:
    _add_penetrant_panels(builder)
    _add_flat_plates(builder)
    _add_handbook_bolt_holes(builder)


def _add_penetrant_panels(builder: Builder) -> None:
    penetrant = builder.procedure("Fluorescent penetrant", "PT")

    one_size = _simulated_set("Penetrant panels, one crack size")
    study = builder.study(
        "Penetrant: 29 of 29 (simulated)",
        "Show that fluorescent penetrant finds cracks of one size, with no miss.",
        penetrant,
        target_size=2.5,
        size_unit="mm",
    )
    inspections = builder.load("simulated-29-of-29", one_size, study)
    builder.analyse("point-estimate", inspections, target_size=2.5)

    many_sizes = _simulated_set("Penetrant panels, many crack sizes")
    study = builder.study(
        "Penetrant: POD curve (simulated)",
        "Find the smallest crack that fluorescent penetrant finds in titanium panels.",
        penetrant,
        target_size=2.5,
        size_unit="mm",
    )
    inspections = builder.load("simulated-hit-miss", many_sizes, study)
    builder.analyse("hitmiss", inspections, target_size=2.5)


def _add_flat_plates(builder: Builder) -> None:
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
    plates = _simulated_set("Flat plates, three probes")
    study = builder.study(
        "Surface eddy current on titanium plates (simulated)",
        "Set a threshold that finds the target crack with any of the three probes.",
        surface,
        target_size=1.25,
        size_unit="mm",
    )
    inspections = builder.load("simulated-signal-response", plates, study)
    builder.analyse("noise", inspections, "Noise on flat plates (simulated)", pof=0.01)
    builder.analyse("ahat", inspections, repeats="components")


def _add_handbook_bolt_holes(builder: Builder) -> None:
    holes = SpecimenSet(
        name="MIL-HDBK-1823 table IV: bolt holes",
        geometry="Bolt hole",
        flaw_type="Fatigue crack",
        description="Test A1 of the handbook of 1999.",
    )
    procedure = builder.procedure(
        "Handbook test A1", "ET", signal_unit="div", recording_floor=1, saturation=20
    )
    study = builder.study(
        "MIL-HDBK-1823 test A1",
        "Repeat the handbook's worked example of a POD curve from signals.",
        procedure,
    )
    inspections = builder.load("handbook-bolt-holes", holes, study)
    builder.analyse("ahat", inspections, threshold=1)


def _simulated_set(name: str) -> SpecimenSet:
    return SpecimenSet(
        name=f"{name} (simulated)",
        material="Titanium 6Al-4V",
        geometry="Flat plate",
        flaw_type="Fatigue crack",
        description="Simulated data.",
    )
