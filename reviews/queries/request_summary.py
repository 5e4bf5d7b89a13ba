"""What a review asks for, in words, and the system that it is about."""

from analyses.models import Analysis
from parts.models import Zone
from podlib import seals
from podlib.evidence.content import INSPECTOR_LABEL, NamedInspector, NamedZone, Request
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.plan import NOT_STATED, Plan, described
from podlib.evidence.scope import Scope
from podlib.reading.units import size_word
from podlib.reports.numbers import counted, given, some_of, with_unit
from reviews.models import LONGEST_TITLE, Kind, Review
from specimens.models import Procedure

_ADDENDUM = "This is an addendum: the false calls rest on noise from the field."
_MOST_IN_TITLE = 3  # inspectors


def request_of(review: Review, analyses: list[Analysis]) -> Request:
    """The request as a revision holds it."""
    size_basis = size_basis_of(review, analyses)
    signal_unit = _signal_unit_of(review, analyses)
    statement = _statement(review, signal_unit, size_basis)
    if review.applies_to:
        statement = f"{statement} Scope: {review.applies_to}."
    if review.named_zones:
        statement = f"{statement} It frees {counted(len(review.named_zones), 'critical zone')}."
    if any(analysis.definition.evidence.of == "noise" for analysis in analyses):
        statement = f"{statement} {_ADDENDUM}"
    plan = Plan.from_json(review.plan) if review.plan else None
    return Request(
        kind=review.kind,
        statement=statement,
        procedure_id=review.procedure_id,
        inspector_id=review.inspector_id,
        threshold=review.threshold,
        signal_unit=signal_unit,
        flaw_size=review.flaw_size,
        size_unit=review.size_unit,
        size_basis=size_basis,
        qualify_until=str(review.qualify_until) if review.qualify_until else None,
        scope=review.scope,
        applies_to=review.applies_to,
        inspectors=tuple(NamedInspector(each.pk, each.code) for each in review.several_inspectors),
        zones=tuple(_as_named(zone) for zone in review.named_zones),
        plan=plan,
        plan_in_words=_plan_in_words(review, plan, signal_unit, size_basis) if plan else (),
        cause=review.cause,
        corrective_action=review.corrective_action,
    )


def _plan_in_words(
    review: Review, plan: Plan, signal_unit: str, size_basis: str
) -> tuple[tuple[str, str], ...]:
    threshold = "Not fixed by the plan"
    if review.threshold is not None:
        threshold = with_unit(given(review.threshold), signal_unit)
    return (
        ("Study", f"{review.study_id}: {review.study}"),
        ("Procedure", str(review.procedure)),
        ("Scope", str(review.applies_to or NOT_STATED)),
        ("Target flaw size", f"{with_unit(given(review.flaw_size or 0), review.size_unit)} {size_basis}"),
        ("Decision threshold", threshold),
        *described(plan, review.size_unit),
    )


def _as_named(zone: Zone) -> NamedZone:
    hardware = Scope(
        material=zone.material,
        geometry=zone.geometry,
        flaw_type=zone.flaw_type,
        surface_condition=zone.surface_condition,
        least_thickness=zone.thickness,
        most_thickness=zone.thickness,
        thickness_unit=zone.thickness_unit,
    )
    return NamedZone(
        id=zone.pk,
        part=zone.part.number,
        name=zone.name,
        hardware=str(hardware),
        critical_flaw=f"{with_unit(given(zone.critical_size), zone.size_unit)} {zone.size_basis}",
        fracture_analysis=zone.fracture_analysis,
        digest=zone.facts_digest,
    )


def size_basis_of(review: Review, analyses: list[Analysis]) -> str:
    """Whether the size requested is a length, a depth or an area. It is empty where no size is requested."""
    if review.kind == Kind.FAILURE:
        return ""
    if review.plan:
        return size_word(Plan.from_json(review.plan).size_basis, review.size_unit)
    for analysis in analyses:
        if analysis.definition.evidence.of == "detection":
            return size_word(FrozenInputs(analysis.inputs).size_basis, review.size_unit)
    return ""


def _signal_unit_of(review: Review, analyses: list[Analysis]) -> str:
    """The procedure's unit or, where it has none, the first that the data gives."""
    if review.procedure and review.procedure.signal_unit:
        return review.procedure.signal_unit
    for analysis in analyses:
        if unit := FrozenInputs(analysis.inputs).signal_unit:
            return unit
    return ""


def _statement(review: Review, signal_unit: str, size_basis: str) -> str:
    scope = review.scope.rstrip(".")
    if review.kind == Kind.DESCOPE:
        return f"Accept the risk of dropping this inspection: {scope}."
    if review.kind == Kind.EQUIVALENCE:
        return f"Accept this drop-in replacement in {review.procedure}: {scope}."
    if review.kind == Kind.FAILURE:
        of_procedure = f" of {review.procedure}" if review.procedure else ""
        return (
            f"Acknowledge that a demonstration{of_procedure} did not meet its requirement, with the cause "
            "and the corrective action. This approves nothing."
        )

    size = with_unit(given(review.flaw_size or 0), review.size_unit)
    flaws = f"flaws of {size} {size_basis} and larger"
    threshold = ""
    at_threshold = ""
    if review.threshold is not None:
        threshold = with_unit(given(review.threshold), signal_unit)
        at_threshold = f", at a threshold of {threshold}"

    if review.kind == Kind.PLAN:
        return (
            f"Approve the plan to demonstrate {review.procedure} for {flaws}{at_threshold}. This approves no "
            "capability, and qualifies nobody."
        )
    if review.kind == Kind.THRESHOLD:
        return f"Approve a decision threshold of {threshold} for {review.procedure}, for {flaws}."
    if review.kind == Kind.CAPABILITY:
        return f"Approve {review.procedure} as capable of finding {flaws}{at_threshold}."
    codes = ", ".join(inspector.code for inspector in review.all_inspectors)
    who = f"inspectors {codes}" if review.several_inspectors else f"inspector {codes}"
    return f"Qualify {who} to run {review.procedure} for {flaws}{at_threshold}, until {review.qualify_until}."


def default_title(review: Review, analyses: list[Analysis]) -> str:
    if review.all_inspectors:
        codes = some_of([inspector.code for inspector in review.all_inspectors], _MOST_IN_TITLE)
        about = f"{codes} on {review.procedure}"
    elif review.procedure:
        about = str(review.procedure)
    else:
        about = str(analyses[0])
    title = f"{review.kind.capitalize()}: {about}"
    return title[:LONGEST_TITLE]


def subject_of(review: Review, analyses: list[Analysis]) -> str:
    """A key for what a review is about. Of two approvals with the same key, the later supersedes.

    It is stored, and `podweb verify` works it out again, so its form never changes.
    """
    if review.kind == Kind.PLAN:
        return f"{review.kind} {review.study_id}"  # a study has one plan at a time
    if not review.scope:
        inspector_ids = sorted(inspector.pk for inspector in review.all_inspectors)
        inspectors = ",".join(str(pk) for pk in inspector_ids)
        subject = f"{review.kind} {review.procedure_id} {inspectors}".strip()
        if review.applies_to:
            return f"{subject} in {seals.digest(review.applies_to.key)}"
        return subject

    # A descope or a replacement is told from others by its words, whatever their case and spacing.
    words = review.scope.casefold().rstrip(".").split()
    histories = sorted({analysis.history_id for analysis in analyses if analysis.history_id})
    about: list[object] = [review.procedure_id, histories, words]
    if review.named_zones:
        about.append(sorted(zone.pk for zone in review.named_zones))
    return f"{review.kind} {seals.digest(about)}"


def system_of(review: Review) -> tuple[tuple[str, str], ...]:
    """What an approval rests on besides its analyses, as label and value. A change of any of it flags it."""
    procedure = review.procedure
    if procedure is None:
        return ()
    lines = procedure_lines(procedure)
    if review.inspector:
        lines.append((INSPECTOR_LABEL, review.inspector.code))
    if review.several_inspectors:
        # In the order of their ids, so that two who swap their codes are noticed.
        by_id = sorted(review.several_inspectors, key=lambda inspector: inspector.pk)
        lines.append(("Inspectors", ", ".join(inspector.code for inspector in by_id)))
    return tuple(lines)


def procedure_lines(procedure: Procedure) -> list[tuple[str, str]]:
    lines = [("Procedure", str(procedure)), ("NDE method", procedure.method)]
    if procedure.signal_unit:
        lines.append(("Signal unit", procedure.signal_unit))
    return lines + procedure.settings
