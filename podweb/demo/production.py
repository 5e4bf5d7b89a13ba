"""The demo's production history, and the risks that follow from it."""

import gzip
from importlib.resources import files

from django.core.files.uploadedfile import SimpleUploadedFile

from analyses import services
from podweb.demo.builder import Builder
from production import loading
from production.models import History, Ruling
from production.reading.options import ProductionOptions
from production.services import histories, imports

_EXAMPLES = files("specimens") / "examples"


def add_production_studies(builder: Builder) -> None:
    engineer, program = builder.engineer, builder.program
    sizes = (_EXAMPLES / "simulated-sized-rejections.csv").read_text(encoding="utf-8").splitlines()[2:]
    builder.analyse(
        "exceedance",
        [],
        "Sized rejections, in inches (simulated)",
        sizes=sizes,
        inspections=40_000,
        detectable_size=0.025,
        critical_size=0.06,
        product_form="wrought",
    )

    history = History(
        program=program,
        name="Bolt holes, NESC case study (simulated)",
        description=(
            "Simulated to match the totals of the case study in NASA/TM-20250004074, with the dirt that it "
            "describes: two early years, pass-through holes, duplicates, abandoned forms, and one hole "
            "oversized in honing."
        ),
    )
    content = gzip.decompress((_EXAMPLES / "simulated-production-history.csv.gz").read_bytes())
    draft = imports.receive_file(
        engineer, program, SimpleUploadedFile("simulated-production-history.csv", content)
    )
    loading.execute(imports.start(engineer, draft, history, ProductionOptions()).pk)
    reason = "Simulated: honing took the hole oversize, so nobody can tell whether it held a crack."
    histories.rule(engineer, Ruling(history=history, disposition="oversized", counts=True, reason=reason))
    scope = {
        "since": "2021-01-01",
        "feature_type": ["bolt hole"],
        "product_form": "wrought",
        "features_per_vehicle": 600,
    }
    services.submit(engineer, program, method="descope", parameters=scope, history=history)
