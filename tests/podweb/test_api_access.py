"""Walks the API's operations that test_access.py does not. A new one fails until it has a rule."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from rest_framework.test import APIClient

from tests.podweb.test_access import ADMINISTRATOR, EDITORS, EVERYONE, UNBLINDED
from tests.support.data import NOISE, study
from tests.support.histories import clean, history
from tests.support.populated import populate
from tests.support.site import ROOT

NOBODY, RECORDERS, SIGNED_IN = set(), EDITORS | {"inspector"}, EVERYONE | {"outsider"}
WHY, NOTE, OWN = {"reason": "Why"}, {"text": "Why"}, {"program": "alpha", "name": "New"}
STANDARD = {"references": [1, 2, 3], "tolerance": 0.1, "most_gain_db": 1, "least_signal_to_noise": 3}


def rules(ids):
    """Who is not turned away, and a body that is valid, since a mistake is answered first."""
    of_set, of_history = {"specimen_set": ids["set"]}, {"history": ids["history"]}
    watched = {"procedure": ids["monitor"]}
    return {
        "POST programs/": (NOBODY, OWN),  # site administrators
        "POST members/": (ADMINISTRATOR, {"program": "alpha", "username": "outsider", "roles": ["viewer"]}),
        "POST tokens/{id}/revoke/": ({"engineer"}, {}),
        **dict.fromkeys(
            ["GET methods/", "GET audit/export/", "GET search/", "GET reviews/inbox/"], (SIGNED_IN, {})
        ),
        "GET status/": (NOBODY, {}),
        "GET clearance/": (EVERYONE, watched | {"inspector": "R"}),
        **dict.fromkeys(
            ["POST specimen-sets/", "POST production-histories/", "POST column-mappings/"], (EDITORS, OWN)
        ),
        "POST specimens/": (EDITORS, of_set | {"label": "New"}),
        "POST sites/": (EDITORS, of_set | {"label": "New", "flawed": False}),
        "POST inspectors/": (EDITORS, {"program": "alpha", "code": "New"}),
        "POST procedures/": (EDITORS, OWN | {"method": "ET"}),
        "POST thresholds/": (EDITORS, watched | {"value": 1, "target_size": 1, "size_unit": "mm"}),
        "POST inspections/": (EDITORS, OWN | of_set),
        "GET inspections/{id}/sheet/": (EVERYONE, {}),
        "POST inspections/{id}/readings/": (
            RECORDERS,
            {"readings": [{"site": ids["site"], "signal": 1}]} | WHY,
        ),
        "POST readings/{id}/correct/": (RECORDERS, {"signal": 1} | WHY),
        "POST imports/": (EDITORS, {"program": "alpha", "file": study()}),
        "POST production-imports/": (EDITORS, OWN | {"file": history(*clean())}),
        "POST production-histories/{id}/records/": (
            EDITORS,
            {"records": [{"part": "A", "inspected": 1, "rejected": 0}]},
        ),
        "POST rulings/": (EDITORS, of_history | WHY | {"disposition": "dent", "counts": False}),
        "POST process-changes/": (EDITORS, of_history | {"date": "2021-01-01", "description": "New"}),
        **{
            f"POST {each}/{{id}}/withdraw/": (EDITORS, WHY)
            for each in ("production-imports", "rulings", "process-changes")
        },
        **{f"POST {each}/{{id}}/cancel/": (EDITORS, {}) for each in ("production-imports", "analyses")},
        **{f"GET {each}/{{id}}/file/": (UNBLINDED, {}) for each in ("imports", "production-imports")},
        "POST rereadings/{id}/confirm/": (EDITORS, WHY),
        "POST rereadings/{id}/import-again/": (EDITORS, {}),
        "POST analyses/": (
            EDITORS,
            {"program": "alpha", "method": "lspod", "inspections": [ids["inspection"]]},
        ),
        "POST analyses/{id}/repeat/": (EDITORS, {}),
        "POST analyses/{id}/follow-up/": (EDITORS, {"method": "plan"}),
        "POST analyses/{id}/specimen-set/": (EDITORS, {"name": "New"}),
        **{
            f"GET analyses/{{id}}/{part}": (UNBLINDED, {})
            for part in ("inputs/", "report.html", "report.pdf", "report.xlsx")
        },
        "POST reviews/": (EDITORS, {"program": "alpha", "kind": "descope", "analyses": [ids["analysis"]]}),
        **{
            f"GET reviews/{{id}}/{part}": (UNBLINDED, {})
            for part in (
                "checklist/",
                "report.pdf",
                "package.zip",
                "revisions/{number}/",
                "attachments/{attachment_id}/",
            )
        },
        "PATCH reviews/{id}/checklist/": (EDITORS, {}),
        "POST reviews/{id}/attachments/": (EDITORS, {"file": "a"}),
        "DELETE reviews/{id}/attachments/{attachment_id}/": (EDITORS, {}),
        **{f"POST reviews/{{id}}/{step}/": (EDITORS, NOTE) for step in ("submit", "withdraw")},
        "POST reviews/{id}/comment/": (UNBLINDED - {"viewer"}, NOTE),
        "POST experiments/": (EDITORS, OWN | of_set | {"parameters": {"factors": {"probe": "1,2"}}}),
        "POST noise-batches/": (RECORDERS, watched | {"signals": NOISE}),
        "POST noise-batches/pool/": (EDITORS, watched),
        "POST suspensions/{id}/end/": (EDITORS, {"cause": "Why"}),
        "POST standardization-limits/": (EDITORS, watched | STANDARD),
        "POST standardization-checks/": (
            RECORDERS,
            watched | {"responses": [1, 2, 3], "gain_db": 0, "noise": 1},
        ),
        "POST webhooks/": (
            ADMINISTRATOR,
            OWN | {"url": "https://lab.invalid/", "events": ["review.decided"]},
        ),
        "POST webhooks/{id}/ping/": (ADMINISTRATOR, {}),
        "POST webhook-deliveries/{id}/retry/": (ADMINISTRATOR, {}),
    }


def operations():
    """From the committed schema, which CI holds to the routes. Lists and single records are left out."""
    path = None
    for line in (ROOT / "docs/openapi.yaml").read_text().splitlines():
        if line.startswith("  /api/v1/"):
            path = line.removeprefix("  /api/v1/").removesuffix(":")
        elif method := re.fullmatch(r"    (get|post|put|patch|delete):", line):
            is_list = (
                method[1] == "get"
                and path.count("/") == 1
                and path[:-1] not in ("methods", "search", "status", "clearance")
            )
            if not is_list and not re.fullmatch(r"[\w-]+/\{(id|slug)\}/", path):
                yield f"{method[1].upper()} {path}"


@pytest.mark.usefixtures("quick_reports_and_a_listed_host")
def test_every_operation_serves_its_roles_and_nobody_else(cast):
    ids = populate(cast) | {"token": cast.users["engineer"].tokens.get().pk}
    assert sorted(operations()) == sorted(rules(ids))
    clients = {name: cast.api(name).client for name in cast.users} | {"anonymous": APIClient()}
    wrong = {}
    for operation, (allowed, body) in rules(ids).items():
        method, path = operation.split()
        pk = ids.get(path.split("/")[0].removesuffix("s"))
        address, served = "/api/v1/" + path.format(id=pk, number=1, attachment_id=ids["attachment"]), set()
        for name, client in clients.items():
            options, sent = {}, dict(body)
            if "file" in body:
                options["format"], sent["file"] = (
                    "multipart",
                    SimpleUploadedFile("a.csv", body["file"].encode()),
                )
            with transaction.atomic():
                status = getattr(client, method.lower())(address, sent, **options).status_code
                transaction.set_rollback(True)
            served |= {name} if status not in (401, 403, 404) else set()
        if served != allowed:
            wrong[operation] = served ^ allowed
    assert wrong == {}
