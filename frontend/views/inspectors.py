"""Inspectors and their certifications."""

from django.http import HttpResponse

from accounts.rules.access import Permission
from frontend.pages import Page, program_page
from frontend.tables import Column, Table, record_page
from frontend.views.audit_tables import audit_tables
from frontend.views.review_tables import reviews_table
from frontend.views.shared_tables import expiry_of, inspections_table, linked
from reviews.models import names_inspector
from specimens import filters, visible

# The list has these as columns, and an inspector's own page as facts.
_DETAILS = (
    Column("Method", lambda inspector: inspector.get_method_display()),
    Column("Certification", lambda inspector: inspector.get_certification_level_display()),
    Column("Expires", expiry_of),
    Column("Account", lambda inspector: inspector.user),
)


@program_page(Permission.VIEW, "inspectors")
def inspectors(page: Page) -> HttpResponse:
    table = Table(
        page.request,
        page.own(visible.inspectors(page.actor)),
        [Column("Inspector", lambda inspector: linked(inspector, "inspector")), *_DETAILS],
        filter_set=filters.InspectorFilter,
        filter_by=["search", "method"],
        empty=(
            "No inspectors yet. Importing a file that names them creates them, or an engineer can enter them."
        ),
    )
    actions = page.link_if(Permission.EDIT, "New inspector", page.url("inspector-new"), primary=True)
    return record_page(page.request, "Inspectors", tables=[table], actions=actions)


@program_page(Permission.VIEW, "inspectors")
def inspector_detail(page: Page, pk: int) -> HttpResponse:
    inspector = page.get(visible.inspectors(page.actor), pk)
    inspections = visible.inspections(page.actor).filter(inspector=inspector)
    return record_page(
        page.request,
        inspector,
        kind="Inspector",
        facts=[(column.label, column.value(inspector)) for column in _DETAILS],
        tables=[
            *reviews_table(page, names_inspector(pk=inspector.pk)),
            inspections_table(page, inspections),
            *audit_tables(page, inspector),
        ],
        actions=page.link_if(Permission.EDIT, "Edit", page.url("inspector-edit", pk)),
    )
