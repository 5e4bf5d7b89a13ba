"""Procedures and their decision thresholds."""

from typing import Any

from django.http import HttpResponse

from accounts.rules.access import Permission
from analyses import visible as visible_analyses
from analyses.models import Analysis
from analyses.queries.next_steps import supported_thresholds
from analyses.services import adopting
from frontend.forms.records import ThresholdForm
from frontend.pages import Link, Page, form_page, posted, program_page
from frontend.tables import Column, Table, display, joined, link, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.review_tables import flagged_by_rules, reviews_table
from frontend.views.shared_tables import approval_of, inspections_table, linked, threshold_of
from podlib.reports.numbers import rounded
from reviews import visible as visible_reviews
from reviews.queries.later_changes import flag_of_rules
from specimens import filters, visible
from specimens.models import Procedure, Threshold
from specimens.services import records

# What an analysis proposes is rounded to so many significant digits.
_THRESHOLD_DIGITS = 4
_SIZE_DIGITS = 3


@program_page(Permission.VIEW, "procedures")
def procedures(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.procedures(page.actor)),
        [
            Column("Procedure", lambda procedure: linked(procedure, "procedure")),
            Column("Method", lambda procedure: procedure.get_method_display()),
            Column("Signal unit", lambda procedure: procedure.signal_unit),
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
def procedure_detail(page: Page, pk: int) -> HttpResponse:
    procedure = page.get(visible.procedures(page.actor), pk)
    tables = []
    if page.can(Permission.VIEW_EVIDENCE):
        tables.append(_thresholds_table(page, procedure))
    tables += reviews_table(page, procedure=procedure)
    inspections = visible.inspections(page.actor).filter(procedure=procedure)
    tables.append(inspections_table(page, inspections))
    tables += audit_tables(page, procedure)

    return record_page(
        page.request,
        procedure,
        kind="Procedure",
        intro=procedure.description,
        warnings=_flags_of_rules(page, procedure),
        facts=[
            ("Method", procedure.get_method_display()),
            ("Decision threshold", threshold_of(procedure) or "None set"),
            ("Signal unit", procedure.signal_unit),
            ("Recording floor", procedure.recording_floor),
            ("Saturation", procedure.saturation),
            *procedure.equipment_settings.items(),
        ],
        tables=tables,
        actions=[
            Link("Monitoring", page.url("monitor", pk)),
            *page.link_if(Permission.EDIT, "Edit", page.url("procedure-edit", pk)),
        ],
    )


def _flags_of_rules(page: Page, procedure: Procedure) -> list[str]:
    """Return a notice for each approval of a procedure that today's rules flag. An inspector sees none."""
    reviews = visible_reviews.reviews(page.actor).filter(procedure=procedure)
    notices: list[str] = []
    for review in flagged_by_rules(reviews):
        flag = f"Review {review.pk} ({review.title}) is flagged. {flag_of_rules(review)} The approval stands."
        notices.append(joined([flag, link("See why, and what to do", page.url("review", review.pk))]))
    return notices


def _thresholds_table(page: Page, procedure: Procedure) -> Table:
    actions = []
    # Only another review can change an approved threshold.
    if not procedure.approved_threshold:
        actions = page.link_if(Permission.EDIT, "Set a threshold", page.url("threshold-new", procedure.pk))
    return Table(
        page.request,
        visible.thresholds(page.actor).filter(procedure=procedure),
        [
            Column("Threshold", lambda threshold: threshold.signal),
            Column("Target size", _target_size_of),
            Column("Scope", lambda threshold: str(threshold.applies_to or "")),
            Column("State", _state_of),
            Column("Rationale", lambda threshold: threshold.rationale),
            Column("Set by", lambda threshold: threshold.created_by.get_full_name()),
            Column("Set at", lambda threshold: threshold.created_at),
        ],
        title="Decision thresholds",
        key="thresholds",
        actions=actions,
        empty="No threshold is set. An analysis without one finds the acceptable range.",
    )


def _target_size_of(threshold: Threshold) -> str:
    return f"{display(threshold.target_size)} {threshold.size_unit}"


def _state_of(threshold: Threshold) -> str:
    if threshold.superseded_at:
        return joined(["Ended", display(threshold.superseded_at)])
    return joined(["Current", approval_of(threshold)])


def _proposed_by(analysis: Analysis) -> dict[str, Any]:
    """Return the form's values for the midpoint of the thresholds that an analysis supports."""
    proposed: dict[str, Any] = {"rationale": f"Analysis {analysis.pk}: {analysis.conclusion}"}
    supported = supported_thresholds(analysis)
    if supported is None:
        return proposed
    midpoint = (supported.lowest + supported.highest) / 2
    proposed["value"] = rounded(midpoint, _THRESHOLD_DIGITS)
    proposed["size_unit"] = supported.size_unit
    proposed["target_size"] = None
    if supported.flaw_size:
        # Rounded down, it would claim a smaller flaw than the analysis has shown.
        proposed["target_size"] = rounded(supported.flaw_size, _SIZE_DIGITS, "up")
    return proposed


@program_page(Permission.EDIT, "procedures")
def new_threshold(page: Page, pk: int) -> HttpResponse:
    """Set a procedure's threshold, by hand or from the analysis that the address names."""
    procedure = page.get(visible.procedures(page.actor), pk)
    current = procedure.current_threshold
    analysis = page.asked_for(visible_analyses.analyses(page.actor), "analysis")
    back = page.url("procedure", pk)

    initial: dict[str, Any] = {}
    intro = ""
    if current:
        initial = {"target_size": current.target_size, "size_unit": current.size_unit}
        intro = f"It supersedes {current.signal}, which stays in the history."
    if analysis:
        initial |= _proposed_by(analysis)
        intro = f"{analysis.conclusion} The midpoint is filled in. {intro}"
    form = ThresholdForm(posted(page.request), initial=initial)
    if procedure.signal_unit:
        form.fields["value"].label = f"Threshold ({procedure.signal_unit})"

    def save() -> HttpResponse:
        if analysis:
            threshold = adopting.adopt_threshold(page.actor, analysis, procedure, **form.values())
        else:
            threshold = records.set_threshold(page.actor, procedure, **form.values())
        return page.done(f"The threshold is now {threshold.signal}.", back)

    title = f"Set the threshold of {procedure}"
    return form_page(page.request, form, save, title=title, intro=intro, back=back)
