"""The header and the program's menu."""

from typing import Any, NamedTuple

from django.http import HttpRequest
from django.urls import reverse

from accounts.rules.access import Permission
from frontend.pages import actor_of


class _Section(NamedTuple):
    view: str  # the name of its first page, by which `program_page` also names the section
    label: str
    permission: Permission


class _MenuEntry(NamedTuple):
    label: str
    address: str
    is_current: bool


_SECTIONS = (
    _Section("overview", "Overview", Permission.VIEW),
    _Section("studies", "Studies", Permission.VIEW_EVIDENCE),
    _Section("analyses", "Analyses", Permission.VIEW_EVIDENCE),
    _Section("reviews", "Reviews", Permission.VIEW_EVIDENCE),
    _Section("register", "Register", Permission.VIEW_EVIDENCE),
    _Section("qualifications", "Qualifications", Permission.VIEW),
    _Section("parts", "Parts", Permission.VIEW_EVIDENCE),
    _Section("monitoring", "Monitoring", Permission.VIEW),
    _Section("experiments", "Experiments", Permission.VIEW_EVIDENCE),
    _Section("inspections", "Inspections", Permission.VIEW),
    _Section("sets", "Specimen sets", Permission.VIEW_EVIDENCE),
    _Section("procedures", "Procedures", Permission.VIEW),
    _Section("inspectors", "Inspectors", Permission.VIEW),
    _Section("histories", "Production", Permission.VIEW_EVIDENCE),
    _Section("imports", "Imports", Permission.VIEW_EVIDENCE),
    _Section("members", "Members", Permission.VIEW),
    _Section("webhooks", "Webhooks", Permission.ADMINISTER),
    _Section("audit", "Audit trail", Permission.VIEW_EVIDENCE),
)


def navigation(request: HttpRequest) -> dict[str, Any]:
    """Give every template the program that the page belongs to, and the menu that its viewer may use."""
    # `program_page` leaves these two on the request. A page outside any program has neither.
    program = vars(request).get("_program")
    current_section = vars(request).get("_section")
    if program is None:
        return {}

    actor = actor_of(request)
    menu = []
    for section in _SECTIONS:
        if actor.can(section.permission, program):
            address = reverse(section.view, args=[program.slug])
            menu.append(_MenuEntry(section.label, address, is_current=section.view == current_section))
    return {"program": program, "menu": menu}
