"""Walks every route, so that a new one fails here until it has a rule."""

import datetime as dt

import pytest
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLPattern, reverse
from django.utils import timezone

from accounts.models import ApiToken, AuditEntry, Membership, User
from accounts.services.tokens import issue_token
from accounts.services.users import setup_key
from frontend.urls import of_program
from frontend.urls import urlpatterns as site_pages
from podweb import urls
from podweb.urls import router
from tests.support.cast import Api
from tests.support.populated import FLAW_SIZE, add_flag, add_reviews, add_study, populate

EVERYONE = {"viewer", "inspector", "engineer", "board", "authority", "administrator"}
UNBLINDED = EVERYONE - {"inspector"}
EDITORS = {"engineer", "administrator"}
ADMINISTRATOR = {"administrator"}

PAGES = {
    **dict.fromkeys(["overview", "members", "procedures", "procedure", "inspectors", "inspector"], EVERYONE),
    **dict.fromkeys(["inspections", "inspection"], EVERYONE),
    **dict.fromkeys(["audit", "imports", "import", "import-file", "sets", "set", "set-sites"], UNBLINDED),
    **dict.fromkeys(["analyses", "analysis", "analysis-progress", "analysis-report"], UNBLINDED),
    **dict.fromkeys(
        ["import-new", "analysis-new", "analysis-repeat", "analysis-cancel", "threshold-new"], EDITORS
    ),
    **{
        f"{record}-{action}": EDITORS
        for record in ("set", "specimen", "site", "procedure", "inspector", "inspection")
        for action in ("new", "edit", "delete")
    },
    **dict.fromkeys(["program-edit", "member-new", "member-edit", "member-remove"], ADMINISTRATOR),
    **dict.fromkeys(
        ["histories", "history", "history-records", "load", "load-progress", "load-file"], UNBLINDED
    ),
    **{
        f"{record}-{action}": EDITORS
        for record in ("history", "mapping")
        for action in ("new", "edit", "delete")
    },
    **{
        f"{record}-{action}": EDITORS
        for record in ("ruling", "change", "load")
        for action in ("new", "withdraw")
    },
    **dict.fromkeys(["load-cancel", "analysis-follow-up", "analysis-order"], EDITORS),
    **dict.fromkeys(["qualifications", "monitoring", "monitor", "batch"], EVERYONE),
    **dict.fromkeys(["experiments", "experiment"], UNBLINDED),
    **dict.fromkeys(
        ["experiment-new", "experiment-delete", "monitor-pool", "monitor-limits", "suspension-end"], EDITORS
    ),
    **dict.fromkeys(["monitor-batch", "monitor-check"], EDITORS | {"inspector"}),
    **dict.fromkeys(["audit-export", "reviews", "review"], UNBLINDED),
    **{f"review-{part}": UNBLINDED for part in ("revision", "attachment", "report", "package")},
    **{f"review-{action}": EDITORS for action in ("new", "edit", "checklist", "withdraw", "delete")},
    **dict.fromkeys(["webhooks", "webhook", "delivery-retry"], ADMINISTRATOR),
    **{f"webhook-{action}": ADMINISTRATOR for action in ("new", "edit", "delete", "ping")},
    **dict.fromkeys(["import-check", "load-check"], frozenset({"engineer"})),  # only its uploader
    "rereading": UNBLINDED,
    **dict.fromkeys(["rereading-again", "rereading-confirm"], EDITORS),
    "sheet": EDITORS | {"inspector"},
}
ANYONE, SIGNED_IN, SITE_ADMINISTRATOR = (
    {*EVERYONE, "outsider", "root", "anonymous"},
    {*EVERYONE, "outsider", "root"},
    {"root"},
)
# The routes outside any program: an address, and who is served.
SITE_PAGES = {
    "healthz": ("/healthz", ANYONE),
    "sign-in": ("/sign-in/", ANYONE),
    "password-reset": ("/password/reset/", ANYONE),
    "password-set": ("/password/MQ/spent/", ANYONE),
    "setup": ("/setup/{key}/", set()),  # the site has its administrator
    **{
        name: (f"/{path}", SIGNED_IN)
        for name, path in (("home", ""), ("search", "search/?q=a"), ("glossary", "glossary/"))
    },
    **{
        name: (f"/account/{path}", SIGNED_IN)
        for name, path in (
            ("account", ""),
            ("profile", "edit/"),
            ("password-change", "password/"),
            ("token-new", "tokens/new/"),
        )
    },
    "token-revoke": ("/account/tokens/{token}/revoke/", {"engineer"}),
    "example": ("/examples/template-hits.csv", SIGNED_IN),
    "status": ("/status/", SITE_ADMINISTRATOR),
    "accounts": ("/accounts/", SITE_ADMINISTRATOR),
    "account-edit": ("/accounts/{user}/", SITE_ADMINISTRATOR),
    "password-link": ("/accounts/{user}/password-link/", SITE_ADMINISTRATOR),
    "program-new": ("/programs/new/", SITE_ADMINISTRATOR),
    "sign-out": ("/sign-out/", SIGNED_IN),
}
POSTED = {"analysis-cancel", "analysis-follow-up", "load-cancel", "load-new", "rereading-again"}
# Who may read each resource, and who may change it.
RESOURCES = {
    "programs": (EVERYONE, ADMINISTRATOR),
    "members": (EVERYONE, ADMINISTRATOR),
    **dict.fromkeys(["inspectors", "procedures", "inspections"], (EVERYONE, EDITORS)),
    **dict.fromkeys(["readings", "corrections"], (EVERYONE, set())),
    **dict.fromkeys(["specimen-sets", "specimens", "sites"], (UNBLINDED, EDITORS)),
    **dict.fromkeys(["thresholds", "imports", "analyses", "audit"], (UNBLINDED, set())),
    **dict.fromkeys(["production-histories", "column-mappings"], (UNBLINDED, EDITORS)),
    **dict.fromkeys(["production-imports", "rulings", "process-changes"], (UNBLINDED, set())),
    "reviews": (UNBLINDED, set()),  # tests/reviews tries every change
    "experiments": (UNBLINDED, set()),
    "rereadings": (UNBLINDED, set()),
    **dict.fromkeys(
        [
            "qualifications",
            "noise-batches",
            "suspensions",
            "standardization-limits",
            "standardization-checks",
        ],
        (EVERYONE, set()),
    ),
    "webhooks": (ADMINISTRATOR, ADMINISTRATOR),
    "webhook-deliveries": (ADMINISTRATOR, set()),
}


@pytest.fixture
def ids(cast, quick_reports_and_a_listed_host):
    return populate(cast)


def address_of(pattern, ids):
    owners = {"threshold-new": "procedure", "ruling-new": "history", "change-new": "history"}
    record = owners.get(pattern.name, pattern.name.split("-")[0])
    known = {
        **{"pk": ids.get(record), "set_pk": ids["set"], "extension": "csv" if record == "audit" else "xlsx"},
        "number": ids["attachment"] if pattern.name == "review-attachment" else 1,
    }
    arguments = {name: known[name] for name in pattern.pattern.converters}
    return reverse(pattern.name, kwargs={"slug": "alpha", **arguments})


def test_every_page_opens_for_its_roles_and_for_nobody_else(cast, ids):
    clients = {name: cast.browser(name) for name in cast.users}
    for pattern in of_program:
        address, method = (
            address_of(pattern, ids),
            "post" if pattern.name in POSTED else "get",
        )
        statuses = {name: getattr(client, method)(address).status_code for name, client in clients.items()}
        assert {name for name, status in statuses.items() if status in (200, 302)} == PAGES[pattern.name], (
            address
        )
        assert statuses["outsider"] == 404
        assert Client().get(address).url.startswith("/sign-in/")
        if pattern.pattern.converters.keys() - {"extension"}:
            assert (
                getattr(clients["outsider"], method)(address.replace("/alpha/", "/beta/")).status_code == 404
            )


def test_every_page_outside_a_program_opens_for_its_users_and_for_nobody_else(cast):
    routes = [each for each in (*urls.urlpatterns, *site_pages) if isinstance(each, URLPattern)]
    assert sorted(each.name or str(each.pattern) for each in routes) == sorted(SITE_PAGES)
    cast.users["root"] = User.objects.create_superuser("root")
    known = {
        "token": cast.users["engineer"].tokens.get().pk,
        "user": cast.users["viewer"].pk,
        "key": setup_key(),
    }
    clients = {name: cast.browser(name) for name in cast.users} | {"anonymous": Client()}
    for route, (address, allowed) in SITE_PAGES.items():
        served = set()
        for name, client in clients.items():
            answer = (client.post if route == "sign-out" else client.get)(address.format(**known))
            if answer.status_code not in (403, 404) and "?next=" not in answer.get("Location", ""):
                served.add(name)
            assert "default-src 'self'" in answer["Content-Security-Policy"]
        assert served == allowed, route


def test_every_resource_is_read_and_changed_by_its_roles_and_by_nobody_else(cast, ids):
    assert {prefix for prefix, *_ in router.registry} == {
        *RESOURCES,
        "tokens",
        "methods",
        "production-records",
    }
    for name in cast.users:
        api = cast.api(name)
        for resource, (readers, writers) in RESOURCES.items():
            path = f"{resource}/{ids[resource.removesuffix('s')]}/"
            api.get(path, 200 if name in readers else 404)
            assert bool(api.list(f"{resource}/?program=alpha")) == (name in readers), (
                name,
                resource,
            )
            if writers:
                body = {"roles": ["viewer"]} if resource == "members" else {}
                api.patch(path, body, 200 if name in writers else 403 if name in readers else 404)
                if name not in writers and resource != "programs":
                    api.delete(path, 403 if name in readers else 404)


def test_another_programs_ids_are_refused_inside_a_body(cast, ids):
    outsider = cast.api("outsider")
    outsider.post(
        "analyses/", {"program": "beta", "method": "lspod", "inspections": [ids["inspection"]]}, 404
    )
    outsider.post("sites/", {"specimen_set": ids["set"], "label": "x", "flawed": False}, 404)
    outsider.upload(status=404, program="beta", specimen_set=ids["set"])
    outsider.upload(status=404, program="beta", procedure=ids["procedure"])
    outsider.get(f"analyses/{ids['analysis']}/report.html", 404)

    Membership.objects.create(program=cast.beta, user=cast.users["engineer"], roles=["engineer"])
    cast.engineer.post(
        "analyses/", {"program": "beta", "method": "lspod", "inspections": [ids["inspection"]]}, 400
    )
    cast.engineer.upload(status=400, program="beta", procedure=ids["procedure"])
    cast.engineer.patch(f"procedures/{ids['procedure']}/", {"program": "beta"}, 400)

    own = {"program": "beta", "name": "Ours"}
    ours = {"specimen_set": outsider.post("specimen-sets/", own)["id"]}
    factors = {"parameters": {"factors": {"probe": "1,2"}}}
    for path, body in (
        ("specimen-sets/", {"program": "beta", "name": "Copy", "master": ids["set"]}),
        ("sites/", ours | {"label": "x", "flawed": False, "specimen": ids["specimen"]}),
        ("inspections/", own | {"specimen_set": ids["set"]}),
        *(("inspections/", own | ours | {name: ids[name]}) for name in ("procedure", "inspector")),
        ("experiments/", own | factors | {"specimen_set": ids["set"]}),
        ("analyses/", {"program": "beta", "method": "descope", "history": ids["history"]}),
        ("reviews/", {"program": "beta", "kind": "descope", "scope": "All", "analyses": [ids["analysis"]]}),
    ):
        outsider.post(path, body, 404), cast.engineer.post(path, body, 400)


def everything_shown_to(cast, ids, name):
    api, browser = cast.api(name), cast.browser(name)
    paths = [*(f"{resource}/" for resource in RESOURCES), f"inspections/{ids['inspection']}/sheet/"]
    pages = [
        address_of(pattern, ids)
        for pattern in of_program
        if pattern.name not in ("analysis-report", "load-file", "review-package", "audit-export")
    ]
    return str([api.get(path) for path in paths]) + "".join(
        browser.get(page).content.decode() for page in ["/", *pages]
    )


def test_an_inspector_is_never_shown_a_flaw_or_its_size(cast, ids):
    shown, control = everything_shown_to(cast, ids, "inspector"), everything_shown_to(cast, ids, "viewer")
    for secret in (FLAW_SIZE, ">unflawed<", "'flawed'"):
        assert (secret in shown, secret in control) == (False, True)


def test_an_inspector_neither_sees_nor_fills_in_anothers_inspection(cast):
    cast.engineer.post("inspectors/", {"program": "alpha", "code": "A", "user": "inspector"})
    (other,) = cast.engineer.upload(inspector="B")["inspections"]
    inspector = cast.api("inspector")
    assert inspector.list(f"readings/?inspection={other}") == []
    inspector.post(f"inspections/{other}/readings/", {"readings": []}, 404)


def test_no_page_or_list_makes_more_queries_as_records_are_added(cast, ids):
    browser, api = cast.browser("administrator"), cast.api("administrator")
    pages = ["/", "/search/?q=e", *(address_of(pattern, ids) for pattern in of_program)]
    calls = [(browser, page) for page in pages] + [
        (api.client, f"/api/v1/{resource}/") for resource in RESOURCES
    ]

    def counts():
        found = {}
        for client, address in calls:
            with CaptureQueriesContext(connection) as queries:
                client.get(address)
            found[address] = len(queries)
        return found

    before = counts()
    add_study(cast.engineer, "B"), add_reviews(cast, "D"), add_flag(cast.engineer)
    assert {address: count for address, count in counts().items() if count > before[address]} == {}
    assert max(before.values()) < 30


def test_a_token_is_stored_only_as_a_digest(cast):
    _, secret = issue_token(cast.actor("viewer"), name="lab", days=1)
    assert secret[12:] not in str(
        [*ApiToken.objects.values(), *AuditEntry.objects.values(), Api(secret).get("tokens/")]
    )


def test_a_token_stops_when_it_expires_is_revoked_or_loses_its_user(cast):
    expired, revoked, disabled = cast.api("viewer"), cast.api("board"), cast.api("authority")
    cast.users["viewer"].tokens.update(expires_at=timezone.now() - dt.timedelta(seconds=1))
    path = f"tokens/{revoked.list('tokens/')[0]['id']}/revoke/"
    cast.engineer.post(path, status=404)
    revoked.post(path, status=200)
    cast.users["authority"].is_active = False
    cast.users["authority"].save()
    details = [api.get("programs/", 401)["detail"].split(".")[0] for api in (expired, revoked, disabled)]
    assert details == ["This token is expired", "This token is revoked", "This token is not known"]


def test_a_read_only_token_changes_nothing(cast):
    api = cast.api("engineer", read_only=True)
    assert api.list("programs/")[0]["slug"] == "alpha"
    assert "read-only" in api.upload(status=403)["detail"]


def test_the_api_takes_no_browser_session_and_no_anonymous_call(cast):
    for client in (Client(), cast.browser("engineer")):
        assert {client.get(f"/api/v1/{prefix}/").status_code for prefix, *_ in router.registry} == {401}


def test_a_removed_member_loses_access_at_once(cast):
    viewer, browser, path = (
        cast.api("viewer"),
        cast.browser("viewer"),
        f"procedures/{cast.engineer.procedure()}/",
    )
    assert (viewer.get(path)["name"], browser.get(f"/p/alpha/{path}").status_code) == ("Bolt holes", 200)
    cast.api("administrator").delete(f"members/{Membership.objects.get(user__username='viewer').pk}/")
    viewer.get(path, 404)
    assert browser.get(f"/p/alpha/{path}").status_code == 404
