"""The reviews that an actor may see."""

from functools import cache
from typing import Any

from django.contrib.postgres.expressions import ArraySubquery
from django.db.models import Case, F, Func, Min, OuterRef, Q, QuerySet, Subquery, Value, When
from django.db.models.functions import Coalesce, JSONObject
from django.db.models.lookups import GreaterThan

from accounts.models import AuditEntry
from accounts.rules.access import Actor, Permission
from accounts.services import audit
from accounts.visible import audit_entries
from analyses.models import Analysis, Source
from analyses.queries.compiled_once import CompiledOnce
from analyses.queries.flags import is_flagged
from parts.models import Part, Zone
from podlib.evidence.acts import State
from podlib.evidence.scope import SCOPE_FIELDS
from podlib.methods.rules import CURRENT_RULES
from production.models import History, Import, ProcessChange, Ruling
from reviews.models import OF_DETECTION, Kind, Review, RulesCheck
from specimens.models import Inspection, Inspector, Procedure, Reading, Site, SpecimenSet


def all_reviews() -> QuerySet[Review]:
    """The reviews of every program, each annotated with what `queries.later_changes` needs."""
    # A copy, so that no caller fills the shared query with rows.
    return _annotated_reviews().all()


@cache
def _annotated_reviews() -> QuerySet[Review]:
    """The query is built only once, because that is slow, and one signature needs it several times."""
    changed_inspections = Source.changed().filter(analysis__reviews=OuterRef("pk"))
    # Clean records that join a history do not count as a change: they can only lower its risk.
    worsened_histories = Analysis.objects.filter(
        reviews=OuterRef("pk"),
        history__gt=0,  # without this bound, PostgreSQL looks through every analysis of the site
        history__adverse_revision__gt=F("history_revision"),
    )
    flagged_analyses = Analysis.objects.filter(is_flagged(), reviews=OuterRef("pk"))
    check = RulesCheck.objects.filter(
        review=OuterRef("pk"), revision=OuterRef("revision"), rules=CURRENT_RULES
    )
    of_set = {name: f"inspection__specimen_set__{name}" for name in ("id", *SCOPE_FIELDS)}
    sources = Source.objects.filter(analysis__reviews=OuterRef("pk")).order_by()
    sets_now = ArraySubquery(sources.values(fields=JSONObject(**of_set)).distinct())
    annotated = Review.objects.annotate(
        sets_now=CompiledOnce(Case(When(~Q(set_facts={}), then=sets_now))),
        data_changed=CompiledOnce(GreaterThan(_count(changed_inspections) + _count(worsened_histories), 0)),
        analysis_flagged=CompiledOnce(GreaterThan(_count(flagged_analyses), 0)),
        rules_outcome=CompiledOnce(Coalesce(Subquery(check.values("outcome")), Value(""))),
        rules_reasons=CompiledOnce(Subquery(check.values("reasons"))),
    )
    with_related = annotated.select_related("program", "procedure", "inspector", "created_by")
    return with_related.prefetch_related("steps")


def _count(records: QuerySet[Any]) -> Subquery:
    """The number of records. For an EXISTS, PostgreSQL would look through every analysis of the site."""
    return Subquery(records.order_by().values(n=Func("pk", function="COUNT")))


def reviews(actor: Actor) -> QuerySet[Review]:
    with_lists = all_reviews().prefetch_related("inspectors", "zones__part")
    return with_lists.filter(program__in=actor.programs(Permission.VIEW_EVIDENCE))


def zones(actor: Actor) -> QuerySet[Zone]:
    """The zones that the actor could name in a descope."""
    return Zone.objects.filter(part__program__in=actor.programs(Permission.VIEW_EVIDENCE))


def qualifications(actor: Actor) -> QuerySet[Review]:
    """The approved qualifications. Inspectors see these too, so whatever shows them must hide the size."""
    return all_reviews().filter(program__in=actor.programs(), kind=Kind.QUALIFICATION, state=State.APPROVED)


def scoped_approvals(actor: Actor) -> QuerySet[Review]:
    """The approvals that a question may name for their scope. Inspectors ask too, so show no more."""
    ever_approved = (State.APPROVED, State.SUPERSEDED, State.REVOKED)
    return Review.objects.filter(program__in=actor.programs(), kind__in=OF_DETECTION, state__in=ever_approved)


def changes_under(actor: Actor, review: Review) -> QuerySet[AuditEntry]:
    """The audit entries on the records that a review rests on, since they were analysed."""
    about_its_records = Q()
    for records in _records_under(review):
        record_type = audit.record_type(records.model())
        about_its_records |= Q(record_type=record_type, record_id__in=records.values("pk"))
    first_analysed = review.analyses.aggregate(at=Min("created_at", default=review.created_at))["at"]
    return audit_entries(actor).filter(about_its_records, program=review.program, at__gt=first_analysed)


def _records_under(review: Review) -> list[QuerySet[Any]]:
    analyses = review.analyses.values("pk")
    inspections = Inspection.objects.filter(analyses__in=analyses)
    histories = History.objects.filter(analyses__in=analyses)
    records: list[QuerySet[Any]] = [
        inspections,
        Reading.objects.filter(inspection__in=inspections),
        SpecimenSet.objects.filter(inspections__in=inspections),
        Inspector.objects.filter(inspections__in=inspections),
        Site.objects.filter(specimen_set__inspections__in=inspections),
        Import.objects.filter(history__in=histories),
        Ruling.objects.filter(history__in=histories),
        ProcessChange.objects.filter(history__in=histories),
    ]
    if review.zone_digests:
        records.append(Zone.objects.filter(descopes=review))
        records.append(Part.objects.filter(zones__descopes=review))
    if review.procedure_id:
        records.append(Procedure.objects.filter(pk=review.procedure_id))
    return records
