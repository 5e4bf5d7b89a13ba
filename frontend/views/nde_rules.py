"""A program's NDE rules, and its table for Standard NDE."""

from collections.abc import Sequence
from typing import Any

from django.db.models import Q
from django.http import HttpResponse

from accounts.rules.access import Permission
from accounts.services import audit
from accounts.visible import audit_entries
from frontend.forms.parts import NdeRulesForm
from frontend.pages import Page, form_page, posted, program_page
from frontend.tables import Column, Table, record_page
from frontend.views.audit_tables import AUDIT_COLUMNS
from frontend.views.cover_display import tabs
from frontend.views.part_changes import delete_page
from parts import visible
from parts.models import NdeRules, StandardSize
from parts.queries.nde_rules import rules_of
from parts.queries.standard_table import source_of, thicknesses_of
from parts.services import nde_rules
from podlib.reports.numbers import counted, given, percent


def _size(size: float | None, unit: str) -> str:
    return f"{given(size)} {unit}" if size else ""


def standard_table(page: Page, sizes: Sequence[StandardSize], **options: Any) -> Table:
    """Return a table of stored rows, or of those in a file. `options` are those of `Table`."""
    columns = [
        Column("Method", lambda row: row.get_method_display()),
        Column("Kind of crack", lambda row: row.flaw_type),
        Column("Geometry", lambda row: row.geometry or "any"),
        Column("Thickness", thicknesses_of),
        Column("Length", lambda row: _size(row.length, row.size_unit), numeric=True),
        Column("Depth", lambda row: _size(row.depth, row.size_unit), numeric=True),
    ]
    empty = (
        "The program has no table, so no zone with Standard NDE is covered. podweb ships none. "
        "An administrator loads it from the document that the program works to."
    )
    return Table(page.request, sizes, columns, key="sizes", empty=empty, **options)


@program_page(Permission.VIEW_EVIDENCE, "parts")
def rules_page(page: Page) -> HttpResponse:
    rules = rules_of(page.program)
    rows = list(page.own(visible.standard_sizes(page.actor)))
    actions = page.link_if(Permission.ADMINISTER, "Load a table", page.url("standard-load"))
    title = "Table for Standard NDE"
    if rows:
        actions += page.link_if(Permission.ADMINISTER, "Delete the table", page.url("standard-delete"))
        title += f": {source_of(rows)}"

    on_either = Q(record_type=audit.record_type(NdeRules())) | Q(action=nde_rules.TABLE_REPLACED)
    entries = page.own(audit_entries(page.actor)).filter(on_either)
    history = Table(
        page.request, entries, AUDIT_COLUMNS, title="History", key="history", empty="No changes.", rows=10
    )
    return record_page(
        page.request,
        "Parts",
        template="parts_tab.html",
        tabs=tabs(page, "nde-rules"),
        facts=[
            ("Inspectors hold", f"Level {rules.least_level} or higher"),
            ("A Special NDE qualification lasts", f"{counted(rules.qualification_years, 'year')} at most"),
            ("False calls should stay below", f"{percent(rules.most_false_calls)}, with 95% confidence"),
        ],
        tables=[standard_table(page, rows, title=title, actions=actions), history],
        actions=page.link_if(Permission.ADMINISTER, "Edit the rules", page.url("nde-rules-edit")),
    )


@program_page(Permission.ADMINISTER, "parts")
def edit_rules(page: Page) -> HttpResponse:
    form = NdeRulesForm(posted(page.request), instance=rules_of(page.program))
    back = page.url("nde-rules")

    def save() -> HttpResponse:
        nde_rules.update_rules(page.actor, page.program, form.values(), form.cleaned_data["reason"])
        return page.done("Saved the rules.", back)

    intro = "The defaults are those of NASA-STD-5009, revision A. Set those that your program works to."
    return form_page(page.request, form, save, title="Edit the NDE rules", intro=intro, back=back)


@program_page(Permission.ADMINISTER, "parts")
def delete_table(page: Page) -> HttpResponse:
    back = page.url("nde-rules")
    return delete_page(
        page,
        "the table for Standard NDE",
        lambda reason: nde_rules.remove_table(page.actor, page.program, reason),
        intro="No zone with Standard NDE is covered without it.",
        back=back,
        afterwards=back,
    )
