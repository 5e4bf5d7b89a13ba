"""The demo's production history, and the risks that follow from it."""

import datetime as dt
import gzip
from importlib.resources import files

import numpy as np
from django.core.files.uploadedfile import SimpleUploadedFile

from analyses import services
from podlib.reading.records.options import ProductionOptions
from podweb.demo.builder import Builder
from production.jobs import loading
from production.models import History, Ruling
from production.services import histories, imports

_EXAMPLES = files("specimens") / "examples"


def add_production_studies(builder: Builder) -> None:
    engineer, program = builder.engineer, builder.program
    description = "Simulated: 400 housings of 100 holes each, on which every rejected flaw was sized."
    sized = History(program=program, name="Housings with sized flaws (simulated)", description=description)
    _load(builder, sized, "simulated-housings.csv", _housings().encode())
    sizes = {"detectable_size": 0.025, "critical_size": 0.06, "product_form": "wrought"}
    services.submit(engineer, program, method="exceedance", parameters=sizes, history=sized)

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
    _load(builder, history, "simulated-production-history.csv", content)
    reason = "Simulated: honing took the hole oversize, so nobody can tell whether it held a crack."
    histories.rule(engineer, Ruling(history=history, disposition="oversized", counts=True, reason=reason))
    scope = {
        "since": "2021-01-01",
        "feature_type": ["bolt hole"],
        "product_form": "wrought",
        "features_per_vehicle": 600,
    }
    services.submit(engineer, program, method="descope", parameters=scope, history=history)


def _load(builder: Builder, history: History, filename: str, content: bytes) -> None:
    draft = imports.receive_file(builder.engineer, builder.program, SimpleUploadedFile(filename, content))
    loading.execute(imports.start(builder.engineer, draft, history, ProductionOptions()).pk)


def _housings() -> str:
    sizes = (_EXAMPLES / "simulated-sized-rejections.csv").read_text(encoding="utf-8").splitlines()[2:]
    flaws = dict(zip(np.random.default_rng(2).permutation(400).tolist(), sizes, strict=False))
    rows = (
        f"Housing,S{serial},{dt.date(2021, 1, 4) + dt.timedelta(3 * serial)},100,{int(serial in flaws)},"
        f"{flaws.get(serial, '')}"
        for serial in range(400)
    )
    return "\n".join(["part,serial,date,inspected,rejected,size (in)", *rows])
