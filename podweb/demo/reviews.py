"""The demo's reviews: some approved, one returned, and two that wait for the board."""

import datetime as dt
from typing import Any

from django.db import transaction
from django.utils import timezone

from accounts.rules.access import Actor
from analyses.models import Analysis
from podlib.evidence.acts import Meaning
from podweb.demo.builder import Builder
from reviews.models import Kind, Review
from reviews.queries.suggested_request import suggested_values
from reviews.rules.checklist import Checklist
from reviews.rules.request_fields import FIELDS_BY_KIND
from reviews.services import drafts, signing, submitting
from reviews.services.steps import locked
from specimens.models import Inspector, Procedure

_RATIONALES = {
    "normal_signals": "An earlier study of 60 cracks with this probe gave normal signals.",
    "increasing_signal": "Calibration cracks of three sizes give responses in the order of their size.",
    "unsaturated_signals": "One gain was used throughout, and the largest signal is well within the screen.",
    "representative_flaws": "They are fatigue cracks in the alloy and the finish of the hardware.",
    "sample_size": "At least the guidebook's 10 flaws and 40 unflawed sites were read.",
    "system_description": "The equipment is that of the procedure, and is checked each shift.",
    "design_factors": "The specimens span the alloy and the finishes of production.",
    "curve_and_data": "The curve follows the readings over all sizes.",
    "model_assumptions": "No other model fits clearly better.",
    "significant_factors": "Flaw size matters far more than any other factor.",
    "conclusions": "The system meets the requirement. Repeat the study if the equipment changes.",
    "fracture_control": "The parts are fracture critical, and their damage tolerance analysis is approved.",
    "historical_data": "They are the eddy-current reports of all production parts.",
    "process_control": (
        "The drilling and honing steps and the reporting form were frozen before the period began."
    ),
    "predictive_history": "No change of stock, tooling or supplier is planned.",
    "process_escapes": "Each rejection is recorded before its part is reworked or scrapped.",
    "aggregation": "The three parts share one alloy, one drill and one inspection specification.",
    "process_monitoring": "One part in ten will still be inspected, and drill wear will be charted.",
}
_RESPONSE = "This was examined, and is put to the board with the result."


@transaction.atomic
def add_reviews(builder: Builder, board: Actor, authority: Actor) -> None:
    def submit(kind: Kind, method: str, name: str, **values: Any) -> Review:
        analysis = Analysis.objects.get(program=builder.program, method=method, name__startswith=name)
        return _submit(builder, kind, analysis, values)

    def approve(review: Review, **words: Any) -> None:
        _sign(authority, _sign(board, review, Meaning.CONCUR), Meaning.APPROVE, **words)

    approve(
        submit(Kind.THRESHOLD, "ahat", "Flat plates"),
        conditions="Simulated: check each new probe on the plates first.",
    )
    for code, days in (("ET-01", 365), ("ET-02", 45)):
        inspector = Inspector.objects.get(program=builder.program, code=code)
        until = timezone.localdate() + dt.timedelta(days=days)
        approve(submit(Kind.QUALIFICATION, "lspod", "Bolt holes", inspector=inspector, qualify_until=until))

    descope = submit(
        Kind.DESCOPE, "descope", "Bolt holes", scope="Eddy current of the bolt holes of parts A, B and C"
    )
    descope = _sign(board, descope, Meaning.DISSENT, text="Simulated: all six rejections are on part B.")
    _sign(
        authority,
        descope,
        Meaning.RETURN,
        text="Simulated: show that part B is like the others, or leave it out.",
    )
    _sign(board, submit(Kind.CAPABILITY, "hitmiss", "Penetrant panels"), Meaning.CONCUR)
    submit(Kind.THRESHOLD, "lspod", "Guidebook data set 1")


def _submit(builder: Builder, kind: Kind, analysis: Analysis, values: dict[str, Any]) -> Review:
    proposed = {
        name: value
        for name, value in suggested_values(analysis, kind).items()
        if any(name in names for names in FIELDS_BY_KIND[kind])
    }
    if "procedure" in proposed:
        proposed["procedure"] = Procedure.objects.get(pk=proposed["procedure"])
    review = drafts.create(
        builder.engineer,
        builder.program,
        kind=kind,
        analyses=[analysis],
        rationale="This review is simulated, and so are its answers and signatures.",
        **proposed | values,
    )
    checklist = Checklist(locked(review))
    drafts.answer(
        builder.engineer,
        review,
        answers={
            item.key: {"attested": True, "rationale": f"Simulated: {_RATIONALES[item.key]}"}
            for item in checklist.items
        },
        responses={c.key: f"Simulated: {_RESPONSE}" for c in checklist.concerns if c.severity == "warning"},
        waivers={c.key: f"Simulated: {_RESPONSE}" for c in checklist.concerns if c.severity == "blocker"},
    )
    return submitting.submit(builder.engineer, review)


def _sign(actor: Actor, review: Review, meaning: Meaning, **words: Any) -> Review:
    return signing.record_signature(actor, review, meaning, seen=review.acts[-1].digest, **words)
