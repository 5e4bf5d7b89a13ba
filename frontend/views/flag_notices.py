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
from frontend.tables import Column, Table, display, link
from production.models import History, Import
from rereading import visible
from rereading.models import Rereading, State
from specimens.models import Inspection, SpecimenSet, Upload

_MOST_NOTICES = 10


def address_of(rereading: Rereading) -> str:
    return reverse("rereading", args=[rereading.program.slug, rereading.pk])


def flags_on(page: Page, record: Model) -> list[Rereading]:
    """For parts/flags.html: those that the record's page must show. An inspector sees none."""
    if not page.can(Permission.VIEW_EVIDENCE):
        return []
    found = visible.rereadings(page.actor).filter(_bearing_on(record), program=page.program)
    # Those that stand come first, so that none is crowded out by one that was confirmed or still waits.
    stands = Q(state__in=(State.FLAGGED, State.REPLACED))
    shown = found.exclude(state=State.SAME).alias(stands=stands).order_by("-stands", "pk")
    return list(shown[:_MOST_NOTICES])


def _bearing_on(record: Model) -> Q:
    if isinstance(record, Upload):
        return Q(upload=record)
    if isinstance(record, Import):
        return Q(production_import=record)
    if isinstance(record, Inspection):
        return visible.of_inspections(Inspection.objects.filter(pk=record.pk))
    if isinstance(record, SpecimenSet):
        still_stands = ~Q(state=State.REPLACED) | Q(sites_differ=True)
        return Q(still_stands, upload__specimen_set=record)
    if isinstance(record, History):
        return Q(production_import__history=record, production_import__withdrawn_at=None)
    if isinstance(record, Analysis):
        return visible.of_analyses(Analysis.objects.filter(pk=record.pk))
    return visible.of_analyses(Analysis.objects.filter(reviews=record.pk))


def rereading_facts(page: Page, upload: Upload | Import) -> list[tuple[str, object]]:
    """For an import's own page: that it reads the same, or which import it replaces."""
    facts: list[tuple[str, object]] = []
    if old := _replaced_by(page, upload):
        facts.append(("Replaces", link(f"Import {upload.replaces_id}, which is flagged", address_of(old))))
        if old.left_to_do:
            facts.append(("Left to do", " ".join(old.left_to_do)))
    if own := visible.rereadings(page.actor).filter(_bearing_on(upload), state=State.SAME).first():
        facts.append(("Read again", format_html("{}, with the same result", display(own.read_at))))
        if own.comparison.warnings:
            facts.append(("Today's reader warns", " ".join(own.comparison.warnings)))
    return facts


def left_to_do(page: Page, upload: Upload) -> list[str]:
    """What an import could not take over from the one that it has replaced."""
    old = _replaced_by(page, upload)
    return old.left_to_do if old else []


def _replaced_by(page: Page, upload: Upload | Import) -> Rereading | None:
    if upload.replaces is None:
        return None
    return visible.rereadings(page.actor).filter(_bearing_on(upload.replaces), replaced_by=upload.pk).first()


def flags_to_settle(request: HttpRequest, actor: Actor, programs: QuerySet[Program]) -> list[Table]:
    """For the home page, if there are any."""
    if not any(actor.can(Permission.EDIT, program) for program in programs):
        return []
    table = Table(
        request,
        visible.to_settle(actor).filter(program__in=programs).order_by("pk"),
        [
            Column("Flagged", _with_first_difference),
            Column("Kind", lambda found: audit.record_type(found.subject).capitalize()),
            *([Column("Program", lambda found: found.program)] if len(programs) > 1 else []),
        ],
        title="Data that may have been misread",
        key="flags",
        rows=10,
        empty="",
    )
    return [table] if table.rows else []


def _with_first_difference(rereading: Rereading) -> SafeString:
    name = link(rereading.subject, address_of(rereading))
    return format_html('{}<div class="caption">{}</div>', name, rereading.comparison.summary[0])
