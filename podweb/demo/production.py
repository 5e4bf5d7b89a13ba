"""The demo's production history, and the risks that follow from it."""

import datetime as dt
import gzip

import numpy as np
from django.core.files.uploadedfile import SimpleUploadedFile

from analyses.services import starting
from podlib.reading.records.options import ProductionOptions
from podweb.demo.builder import EXAMPLES, Builder
from production.jobs import loading
from production.models import History, Ruling
from production.services import histories, imports
from studies.models import Study

_HOUSINGS = 400
_HOLES_IN_A_HOUSING = 100
_FIRST_HOUSING_MADE = dt.date(2021, 1, 4)
_BETWEEN_HOUSINGS = dt.timedelta(days=3)
_LINES_BEFORE_THE_SIZES = 2  # in the example file: a comment and the header


def add_production_studies(builder: Builder) -> None:
    _add_housings(builder)
    _add_case_study(builder)


def _add_housings(builder: Builder) -> None:
    history = History(
        program=builder.program,
        name="Housings with sized flaws (simulated)",
        description="Simulated: 400 housings of 100 holes each, on which every rejected flaw was sized.",
    )
    study = builder.study(
        "Large flaws in housings (simulated)",
        "Bound the rate of flaws above the critical size, from the sizes of those that were rejected.",
    )
    _load(builder, study, history, "simulated-housings.csv", _housings_file().encode())
    sizes = {"detectable_size": 0.025, "critical_size": 0.06, "product_form": "wrought"}
    starting.submit(builder.engineer, builder.program, method="exceedance", parameters=sizes, history=history)


def _add_case_study(builder: Builder) -> None:
    history = History(
        program=builder.program,
        name="Bolt holes, NESC case study (simulated)",
        description=(
            "Simulated to match the totals of the case study in NASA/TM-20250004074, with the dirt that it "
            "describes: two early years, pass-through holes, duplicates, abandoned forms, and one hole "
            "oversized in honing."
        ),
    )
    content = gzip.decompress((EXAMPLES / "simulated-production-history.csv.gz").read_bytes())
    study = builder.study(
        "Drop the bolt hole inspection (simulated)",
        "Bound the risk of no longer inspecting the bolt holes of parts A, B and C.",
    )
    _load(builder, study, history, "simulated-production-history.csv", content)

    reason = "Simulated: honing took the hole oversize, so nobody can tell whether it held a crack."
    ruling = Ruling(history=history, disposition="oversized", counts=True, reason=reason)
    histories.rule(builder.engineer, ruling)

    scope = {
        "since": "2021-01-01",
        "feature_type": ["bolt hole"],
        "product_form": "wrought",
        "features_per_vehicle": 600,
    }
    starting.submit(builder.engineer, builder.program, method="descope", parameters=scope, history=history)


def _load(builder: Builder, study: Study, history: History, filename: str, content: bytes) -> None:
    draft = imports.receive_file(builder.engineer, builder.program, SimpleUploadedFile(filename, content))
    job = imports.start(builder.engineer, draft, history, ProductionOptions(), study_id=study.pk)
    loading.execute(job.pk)


def _housings_file() -> str:
    """Returns one report for each housing, with the example's flaws dealt out among them at random."""
    example = (EXAMPLES / "simulated-sized-rejections.csv").read_text(encoding="utf-8")
    sizes = example.splitlines()[_LINES_BEFORE_THE_SIZES:]
    shuffled_serials = np.random.default_rng(2).permutation(_HOUSINGS).tolist()
    size_by_serial = dict(zip(shuffled_serials, sizes, strict=False))

    lines = ["part,serial,date,inspected,rejected,size (in)"]
    for serial in range(_HOUSINGS):
        date = _FIRST_HOUSING_MADE + serial * _BETWEEN_HOUSINGS
        size = size_by_serial.get(serial, "")
        rejected = 1 if serial in size_by_serial else 0
        lines.append(f"Housing,S{serial},{date},{_HOLES_IN_A_HOUSING},{rejected},{size}")
    return "\n".join(lines)
