"""Procedures with their thresholds, and inspectors."""

from typing import Any

from django.http import HttpResponse

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from analyses.models import Analysis
from analyses.queries.next_steps import supported_thresholds
from analyses.services import adopting
from frontend.forms.records import ThresholdForm
from frontend.pages import Link, Page, form_page, posted, program_page
from frontend.tables import Column, Table, display, joined, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.review_tables import reviews_table
from frontend.views.shared_tables import (
    approval_of,
    expiry_of,
    inspections_table,
    linked,
    threshold_of,
)
from podlib.reports.numbers import rounded
from specimens import filters, visible
from specimens.models import Procedure
from specimens.services import records


@program_page(Permission.VIEW, "procedures")
def procedures(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.procedures(page.actor)),
        [
            Column("Procedure", lambda found: linked(found, "procedure")),
            Column("Method", lambda found: found.get_method_display()),
            Column("Signal unit", lambda found: found.signal_unit),
            Column("Decision threshold", threshold_of, numeric=True),
        ],
        filter_set=filters.ProcedureFilter,
        filter_by=["search", "method"],
        empty=(
            "No procedures yet. An engineer enters one to keep its recording limits and decision threshold."
        ),
    )
    actions = page.link_if(Permission.EDIT, "New procedure", page.url("procedure-new"), primary=True)
    return record_page(page.request, "Procedures", tables=[table], actions=actions)


@program_page(Permission.VIEW, "procedures")
def procedure(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.procedures(page.actor), pk)
    return record_page(
        page.request,
        found,
        kind="Procedure",
        intro=found.description,
        facts=[
            ("Method", found.get_method_display()),
            ("Decision threshold", threshold_of(found) or "None set"),
            ("Signal unit", found.signal_unit),
            ("Recording floor", found.recording_floor),
            ("Saturation", found.saturation),
            *found.equipment_settings.items(),
        ],
        tables=[
            *([_thresholds(page, found)] if page.can(Permission.VIEW_EVIDENCE) else []),
            *reviews_table(page, procedure=found),
            inspections_table(page, visible.inspections(page.actor).filter(procedure=found)),
            *audit_tables(page, found),
        ],
        actions=[
            Link("Monitoring", page.url("monitor", pk)),
            *page.link_if(Permission.EDIT, "Edit", page.url("procedure-edit", pk)),
        ],
    )


def _thresholds(page: Page, found: Procedure) -> Table:
    return Table(
        page.request,
        visible.thresholds(page.actor).filter(procedure=found),
        [
            Column("Threshold", lambda threshold: threshold.signal),
            Column(
                "Target size", lambda threshold: f"{display(threshold.target_size)} {threshold.size_unit}"
            ),
            Column(
                "State",
                lambda t: (
                    joined(["Ended", display(t.superseded_at)])
                    if t.superseded_at
                    else joined(["Current", approval_of(t)])
                ),
            ),
            Column("Rationale", lambda threshold: threshold.rationale),
            Column("Set by", lambda threshold: threshold.created_by.get_full_name()),
            Column("Set at", lambda threshold: threshold.created_at),
        ],
        title="Decision thresholds",
        key="thresholds",
        actions=[]
        if found.approved_threshold
        else page.link_if(Permission.EDIT, "Set a threshold", page.url("threshold-new", found.pk)),
        empty="No threshold is set. An analysis without one finds the acceptable range.",
    )


def _proposed_by(analysis: Analysis) -> dict[str, Any]:
    proposed: dict[str, Any] = {"rationale": f"Analysis {analysis.pk}: {analysis.conclusion}"}
    supported = supported_thresholds(analysis)
    if supported is None:
        return proposed
    proposed["value"] = rounded((supported.lowest + supported.highest) / 2, 4)
    proposed["target_size"] = rounded(supported.flaw_size, 3, "up") if supported.flaw_size else None
    proposed["size_unit"] = supported.size_unit
    return proposed


@program_page(Permission.EDIT, "procedures")
def new_threshold(page: Page, pk: int) -> HttpResponse:
    found, back = page.get(visible.procedures(page.actor), pk), page.url("procedure", pk)
    current = found.current_threshold
    analysis = page.asked_for(visible_analyses.analyses(page.actor), "analysis")
    initial = {"target_size": current.target_size, "size_unit": current.size_unit} if current else {}
    form = ThresholdForm(posted(page.request), initial=initial | (_proposed_by(analysis) if analysis else {}))
    if found.signal_unit:
        form.fields["value"].label = f"Threshold ({found.signal_unit})"

    def save() -> HttpResponse:
        if analysis:
            threshold = adopting.adopt_threshold(page.actor, analysis, found, **form.values())
        else:
            threshold = records.set_threshold(page.actor, found, **form.values())
        return page.done(f"The threshold is now {threshold.signal}.", back)

    intro = f"It supersedes {current.signal}, which stays in the history." if current else ""
    if analysis:
        intro = f"{analysis.conclusion} The midpoint is filled in. {intro}"
    return form_page(page.request, form, save, title=f"Set the threshold of {found}", intro=intro, back=back)


@program_page(Permission.VIEW, "inspectors")
def inspectors(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.inspectors(page.actor)),
        [
            Column("Inspector", lambda found: linked(found, "inspector")),
            Column("Method", lambda found: found.get_method_display()),
            Column("Certification", lambda found: found.get_certification_level_display()),
            Column("Expires", expiry_of),
            Column("Account", lambda found: found.user),
        ],
        filter_set=filters.InspectorFilter,
        filter_by=["search", "method"],
        empty=(
            "No inspectors yet. Importing a file that names them creates them, or an engineer can enter them."
        ),
    )
    actions = page.link_if(Permission.EDIT, "New inspector", page.url("inspector-new"), primary=True)
    return record_page(page.request, "Inspectors", tables=[table], actions=actions)


@program_page(Permission.VIEW, "inspectors")
def inspector(page: Page, pk: int) -> HttpResponse:
    found = page.get(visible.inspectors(page.actor), pk)
    return record_page(
        page.request,
        found,
        kind="Inspector",
        facts=[
            ("Method", found.get_method_display()),
            ("Certification", found.get_certification_level_display()),
            ("Expires", expiry_of(found)),
            ("Account", found.user),
        ],
        tables=[
            *reviews_table(page, inspector=found),
            inspections_table(page, visible.inspections(page.actor).filter(inspector=found)),
            *audit_tables(page, found),
        ],
        actions=page.link_if(Permission.EDIT, "Edit", page.url("inspector-edit", pk)),
    )
