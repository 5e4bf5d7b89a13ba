"""The demo's simulations. They are smaller than the defaults, so that the demo starts quickly."""

from podweb.demo.builder import Builder
from specimens.models import Inspection


def add_simulations(builder: Builder) -> None:
    inspections = Inspection.objects.filter(program=builder.program)
    bolt_holes = inspections.filter(specimen_set__name__startswith="MIL-HDBK-1823 table IV")
    builder.analyse(
        "coverage",
        list(bolt_holes),
        "Coverage on the handbook's bolt holes",
        threshold=2,
        replicates=2000,
        calibrated_replicates=200,
    )
    study = builder.study(
        "Sampling risk: Koshti's example",
        "Show how often a small sample of flaws passes by chance.",
    )
    builder.analyse(
        "sampling",
        [],
        "Sampling risk: Koshti's example",
        study=study,
        mean=33,
        sd=2.109,
        noise_mean=2.76,
        noise_sd=0.698,
        unflawed=1200,
        threshold=26.66,
        replicates=5000,
    )
    study = builder.study(
        "A curve for cracks of 1.2 mm (simulated)",
        "Find out how many flaws the demonstration needs, before specimens are ordered.",
        target_size=1.2,
        size_unit="mm",
    )
    builder.analyse(
        "plan",
        [],
        "Plan for a curve of 1.2 mm (simulated)",
        study=study,
        model="ahat",
        a50=0.7,
        a90=1.0,
        target_size=1.2,
        size_unit="mm",
        replicates=500,
    )
