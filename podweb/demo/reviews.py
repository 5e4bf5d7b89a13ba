"""The demo's reviews: some approved, one returned, and two that wait for the board."""

import datetime as dt
from itertools import chain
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
    "flaw_sizing": "Each rejected flaw was broken open and measured.",
    "process_monitoring": "One part in ten will still be inspected, and drill wear will be charted.",
    "cause_identified": "The signals of the reference notch fell with the wear of the probe's shoe.",
    "further_actions": "Revision B limits the wear, and the whole demonstration is repeated on new panels.",
    "system_in_control": "The procedure gives the limits of frequency, gain and lift-off.",
    "test_variables": "Only the inspector varies. Everything else is fixed by the procedure.",
    "test_matrix": "One inspector, drawn by lot, reads every site in random order.",
    "representative_specimens": "The panels are new, and are welded like the tanks.",
    "sizes_and_numbers": "The numbers exceed those that the LS-POD guidebook asks for.",
    "specimen_maintenance": "The panels are cleaned after each run, and revalidated each year.",
    "production_procedure": "The inspector works in the shop, with the Level 3 as the test monitor.",
    "demonstration_control": "The reference notch is read before and after the run.",
    "failure_resolved": "The worn shoe was the cause. Revision B has it measured each shift.",
}
_RESPONSE = "Simulated: This was examined, and is put to the board with the result."


@transaction.atomic
def add_reviews(builder: Builder, board: Actor, authority: Actor) -> None:
    threshold = _submit(builder, Kind.THRESHOLD, "ahat", "Flat plates")
    approve(board, authority, threshold, conditions="Simulated: check each new probe on the plates first.")

    # The two who passed qualify in one review. A later one, which ends sooner, takes over for one of them.
    together = _submit(builder, Kind.QUALIFICATION, "lspod", "Bolt holes")
    approve(board, authority, together)
    alone = _submit(
        builder,
        Kind.QUALIFICATION,
        "lspod",
        "Bolt holes",
        inspectors=[Inspector.objects.get(program=builder.program, code="ET-02")],
        qualify_until=timezone.localdate() + dt.timedelta(days=45),
    )
    approve(board, authority, alone)

    scope = "Eddy current of the bolt holes of parts A, B and C"
    descope = _submit(builder, Kind.DESCOPE, "descope", "Bolt holes", scope=scope)
    descope = sign(board, descope, Meaning.DISSENT, text="Simulated: all six rejections are on part B.")
    advice = "Simulated: show that part B is like the others, or leave it out."
    sign(authority, descope, Meaning.RETURN, text=advice)

    # These two are left open, so that the authority and the board each have one to sign.
    capability = _submit(builder, Kind.CAPABILITY, "hitmiss", "Penetrant panels")
    sign(board, capability, Meaning.CONCUR)
    _submit(builder, Kind.THRESHOLD, "lspod", "Guidebook data set 1")


def add_approval(
    builder: Builder,
    board: Actor,
    authority: Actor,
    kind: Kind,
    method: str,
    start_of_name: str,
    *,
    conditions: str,
    **values: Any,
) -> None:
    """Takes one more review through the board."""
    approve(board, authority, _submit(builder, kind, method, start_of_name, **values), conditions=conditions)


def _submit(builder: Builder, kind: Kind, method: str, start_of_name: str, **values: Any) -> Review:
    """Submits a review of the one analysis that has this method and such a name."""
    analysis = Analysis.objects.get(program=builder.program, method=method, name__startswith=start_of_name)
    request = _suggested_request(analysis, kind) | values
    review = drafts.create(
        builder.engineer,
        builder.program,
        kind=kind,
        analyses=[analysis],
        rationale="This review is simulated, and so are its answers and signatures.",
        **request,
    )
    answer_checklist(builder.engineer, review)
    return submitting.submit(builder.engineer, review)


def _suggested_request(analysis: Analysis, kind: Kind) -> dict[str, Any]:
    """Returns what the form of a new review would be filled in with."""
    fields_of_the_kind = set(chain.from_iterable(FIELDS_BY_KIND[kind]))
    suggested = suggested_values(analysis, kind)
    request = {name: value for name, value in suggested.items() if name in fields_of_the_kind}
    if kind == Kind.QUALIFICATION:
        request["inspectors"] = suggested["inspectors"]
    if "procedure" in request:
        request["procedure"] = Procedure.objects.get(pk=request["procedure"])
    return request


def answer_checklist(engineer: Actor, review: Review, response: str = _RESPONSE) -> None:
    checklist = Checklist(locked(review))
    answers = {}
    for item in checklist.items:
        answers[item.key] = {"attested": True, "rationale": f"Simulated: {_RATIONALES[item.key]}"}
    responses = {}
    waivers = {}
    for concern in checklist.concerns:
        if concern.severity == "warning":
            responses[concern.key] = response if concern.is_departure else _RESPONSE
        elif concern.severity == "blocker":
            waivers[concern.key] = _RESPONSE
    drafts.answer(engineer, review, answers=answers, responses=responses, waivers=waivers)


def approve(board: Actor, authority: Actor, review: Review, **words: Any) -> None:
    review = sign(board, review, Meaning.CONCUR)
    sign(authority, review, Meaning.APPROVE, **words)


def sign(actor: Actor, review: Review, meaning: Meaning, **words: Any) -> Review:
    latest_act = review.acts[-1]
    return signing.record_signature(actor, review, meaning, seen=latest_act.digest, **words)
