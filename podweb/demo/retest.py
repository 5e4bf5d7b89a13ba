"""The demo's failed demonstration, and its retest, which departs from its approved plan."""

from dataclasses import asdict
from typing import Any

import numpy as np
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.rules.access import Actor
from analyses.jobs import computing
from analyses.models import Analysis
from podlib.evidence.acts import Meaning
from podlib.evidence.scope import Scope
from podweb.demo.builder import Builder
from podweb.demo.reviews import answer_checklist, approve, sign
from reviews.models import Kind, Review
from reviews.services import drafts, retests, submitting
from specimens.models import SpecimenSet
from studies.models import Study

_PROCEDURE = "Weld eddy current"
_SCOPE = Scope(material="Aluminium 2195", geometry="Weld", flaw_type="Fatigue crack")
_TARGET_MM = 2.0
_PLANNED_FLAWS = 20
_UNFLAWED_SITES = 90
# The simulated signals, in percent of full screen height, each as its mean and standard deviation.
_THRESHOLD = 25
_NOISE = (8, 2)
_WITH_A_WORN_SHOE = (30, 8)
_WITH_A_NEW_SHOE = (52, 6)


def add_failure_and_retest(builder: Builder, board: Actor, authority: Actor) -> None:
    failure = _add_failure(builder)
    failure = sign(board, failure, Meaning.CONCUR)
    failure = sign(authority, failure, Meaning.ACKNOWLEDGE)

    settings = {"Wear of the probe's shoe": "at most 0.1 mm"}
    revised = builder.procedure(_PROCEDURE, "ET", "B", signal_unit="%FSH", equipment_settings=settings)
    values = retests.suggested_retest(failure) | {"procedure": revised}
    retest = retests.start(builder.engineer, Study(program=builder.program, **values), failure)
    request = {"procedure": revised, "threshold": _THRESHOLD, "flaw_size": _TARGET_MM, "size_unit": "mm"}
    request |= asdict(_SCOPE)

    plan = {"method": "lspod", "flaws": _PLANNED_FLAWS, "unflawed_sites": _UNFLAWED_SITES, "inspectors": 1}
    rationale = "This plan is simulated, and so are its answers and signatures."
    approve(
        board, authority, _submit(builder, Kind.PLAN, study=retest, plan=plan, rationale=rationale, **request)
    )

    analysis = _demonstrate(builder, retest, "second", _WITH_A_NEW_SHOE, flaws=_PLANNED_FLAWS - 2)
    rationale = "This review is simulated, and so are its answers and signatures."
    approve(
        board,
        authority,
        _submit(builder, Kind.CAPABILITY, analyses=[analysis], rationale=rationale, **request),
    )


def _add_failure(builder: Builder) -> Review:
    procedure = builder.procedure(_PROCEDURE, "ET", signal_unit="%FSH")
    study = builder.study(
        "Eddy current on tank welds (simulated)",
        "Show that eddy current finds the target crack in the welds of the tanks.",
        procedure,
        target_size=_TARGET_MM,
        size_unit="mm",
    )
    return _submit(
        builder,
        Kind.FAILURE,
        analyses=[_demonstrate(builder, study, "first", _WITH_A_WORN_SHOE, flaws=_PLANNED_FLAWS)],
        procedure=procedure,
        cause="Simulated: the probe's shoe was worn, so the probe rocked on the weld and lost signal.",
        corrective_action="Simulated: revision B limits the wear of the shoe. Test again on new panels.",
    )


def _demonstrate(
    builder: Builder, study: Study, lot: str, signal: tuple[int, int], *, flaws: int
) -> Analysis:
    """Imports simulated readings of a new set into the study, and returns their finished analysis."""
    random = np.random.default_rng(flaws)
    rows = [f"{_TARGET_MM},{value:.1f},ET-01" for value in random.normal(*signal, flaws)]
    rows += [f"0,{value:.1f},ET-01" for value in random.normal(*_NOISE, _UNFLAWED_SITES)]
    lines = [f"W{number},{row}" for number, row in enumerate(random.permutation(rows), start=1)]
    text = "\n".join(["site,size (mm),signal,inspector", *lines])

    file = SimpleUploadedFile(f"simulated-welds-{lot}.csv", text.encode())
    panels = SpecimenSet(
        name=f"Weld panels, {lot} lot (simulated)", description="Simulated data.", **asdict(_SCOPE)
    )
    inspections = builder.import_file(file, panels, study)
    analysis = builder.analyse("lspod", inspections, threshold=_THRESHOLD, target_size=_TARGET_MM)
    computing.execute_whole(analysis.pk)
    return analysis


def _submit(builder: Builder, kind: Kind, **request: Any) -> Review:
    review = drafts.create(builder.engineer, builder.program, kind=kind, **request)
    response = "Simulated: two cracks had grown too long, and their panels were set aside before the run."
    answer_checklist(builder.engineer, review, response)
    return submitting.submit(builder.engineer, review)
