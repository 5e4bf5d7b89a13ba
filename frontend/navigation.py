"""The header and the program's menu."""

from typing import Any

from django.http import HttpRequest
from django.urls import reverse

from accounts.rules.access import Permission
from frontend.pages import actor_of

_MENU = (
    ("overview", "Overview", Permission.VIEW),
    ("analyses", "Analyses", Permission.VIEW_EVIDENCE),
    ("reviews", "Reviews", Permission.VIEW_EVIDENCE),
    ("qualifications", "Qualifications", Permission.VIEW),
    ("monitoring", "Monitoring", Permission.VIEW),
    ("experiments", "Experiments", Permission.VIEW_EVIDENCE),
    ("inspections", "Inspections", Permission.VIEW),
    ("sets", "Specimen sets", Permission.VIEW_EVIDENCE),
    ("procedures", "Procedures", Permission.VIEW),
    ("inspectors", "Inspectors", Permission.VIEW),
    ("histories", "Production", Permission.VIEW_EVIDENCE),
    ("imports", "Imports", Permission.VIEW_EVIDENCE),
    ("members", "Members", Permission.VIEW),
    ("webhooks", "Webhooks", Permission.ADMINISTER),
    ("audit", "Audit trail", Permission.VIEW_EVIDENCE),
)


def navigation(request: HttpRequest) -> dict[str, Any]:
    if (program := vars(request).get("_program")) is None:
        return {}
    actor, section = actor_of(request), vars(request)["_section"]
    menu = [
        (label, reverse(name, args=[program.slug]), name == section)
        for name, label, permission in _MENU
        if actor.can(permission, program)
    ]
    return {"program": program, "menu": menu}
