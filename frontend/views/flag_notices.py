"""How a flag on a misread file shows on other pages: as a notice, a fact, or a row on the home page."""

from django.db.models import Model, Q, QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString

from accounts.models import Program
from accounts.rules.access import Actor, Permission
from accounts.services import audit
from analyses.models import Analysis
from frontend.pages import Page
from frontend.tables import Column, Fact, Table, display, link, with_caption, without_empty
from production.models import History, Import
from rereading import visible
from rereading.models import Rereading, State
from reviews.models import Review
from specimens.models import Inspection, SpecimenSet, Upload

_MOST_NOTICES = 10


def address_of(rereading: Rereading) -> str:
    return reverse("rereading", args=[rereading.program.slug, rereading.pk])


def flags_on(page: Page, record: Model) -> list[Rereading]:
    """Return the flags that a record's page must show, in parts/flags.html. An inspector sees none."""
    if not page.can(Permission.VIEW_EVIDENCE):
        return []
    found = visible.rereadings(page.actor).filter(_bearing_on(record), program=page.program)
    # Those that stand come first, so that none is crowded out by one that was confirmed or still waits.
    stands = Q(state__in=(State.FLAGGED, State.REPLACED))
    shown = found.exclude(state=State.SAME).alias(stands=stands).order_by("-stands", "pk")
    return list(shown[:_MOST_NOTICES])


def _bearing_on(record: Model) -> Q:
    """Return the condition for the rereadings that concern a record."""
    if isinstance(record, Upload):
        return Q(upload=record)
    if isinstance(record, Import):
        return Q(production_import=record)
    if isinstance(record, Inspection):
        return visible.of_inspections(Inspection.objects.filter(pk=record.pk))
    if isinstance(record, SpecimenSet):
        # Importing a file again withdraws its inspections, but the sites that it made stay in the set.
        still_stands = ~Q(state=State.REPLACED) | Q(sites_differ=True)
        return Q(still_stands, upload__specimen_set=record)
    if isinstance(record, History):
        return Q(production_import__history=record, production_import__withdrawn_at=None)
    if isinstance(record, Analysis):
        return visible.of_analyses(Analysis.objects.filter(pk=record.pk))
    assert isinstance(record, Review)
    return visible.of_analyses(Analysis.objects.filter(reviews=record.pk))


def rereading_facts(page: Page, upload: Upload | Import) -> list[Fact]:
    """Return facts for an import's own page: which import it replaces, and that it still reads the same."""
    facts: list[Fact] = []
    settled = _flag_settled_by(page, upload)
    if settled:
        replaced = link(f"Import {upload.replaces_id}, which is flagged", address_of(settled))
        facts.append(("Replaces", replaced))
        if settled.left_to_do:
            facts.append(("Left to do", " ".join(settled.left_to_do)))

    unchanged = visible.rereadings(page.actor).filter(_bearing_on(upload), state=State.SAME).first()
    if unchanged:
        facts.append(("Read again", format_html("{}, with the same result", display(unchanged.read_at))))
        if unchanged.comparison.warnings:
            facts.append(("Today's reader warns", " ".join(unchanged.comparison.warnings)))
    return facts


def left_to_do(page: Page, upload: Upload) -> list[str]:
    """Return what an import could not take over from the one that it has replaced."""
    settled = _flag_settled_by(page, upload)
    if settled is None:
        return []
    return list(settled.left_to_do)


def _flag_settled_by(page: Page, upload: Upload | Import) -> Rereading | None:
    """Return the flag on the import that this one has replaced, if it has replaced one."""
    if upload.replaces is None:
        return None
    of_replaced_import = visible.rereadings(page.actor).filter(_bearing_on(upload.replaces))
    return of_replaced_import.filter(replaced_by=upload.pk).first()


def flags_to_settle(request: HttpRequest, actor: Actor, programs: QuerySet[Program]) -> list[Table]:
    """Return the home page's table of the flags that wait for this engineer, if there are any."""
    if not any(actor.can(Permission.EDIT, program) for program in programs):
        return []
    columns = [
        Column("Flagged", _with_first_difference),
        Column("Kind", lambda rereading: audit.record_type(rereading.subject).capitalize()),
    ]
    if len(programs) > 1:
        columns.append(Column("Program", lambda rereading: rereading.program))
    flags = visible.to_settle(actor).filter(program__in=programs).order_by("pk")
    title = "Data that may have been misread"
    return without_empty(Table(request, flags, columns, title=title, key="flags", rows=10, empty=""))


def _with_first_difference(rereading: Rereading) -> SafeString:
    name = link(rereading.subject, address_of(rereading))
    return with_caption(name, rereading.comparison.summary[0])
