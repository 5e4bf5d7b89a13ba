"""Walks every route on a program with every kind of record. A new route fails until it has a rule."""

import copy
import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLPattern, reverse
from rest_framework.test import APIClient

from accounts.models import AuditEntry, Membership, User
from accounts.services.users import setup_key
from frontend.urls import of_program
from frontend.urls import urlpatterns as frontend_routes
from podweb import urls
from tests.podweb.access_rules import (
    PAGES,
    PAGES_THAT_TAKE_ONLY_POST,
    RESOURCES,
    SITE_PAGES,
    other_operations,
)
from tests.support.cast import Cast
from tests.support.database import rolled_back
from tests.support.populated import FLAW_SIZE, add_flag, add_parts, add_reviews, add_study, populate
from tests.support.site import ROOT

pytestmark = pytest.mark.usefixtures("db", "quick_reports_and_a_listed_host")

MOST_QUERIES = 30

# The resource whose id a page's address holds, by the first word of the page's name.
RESOURCE_OF_PAGES = {
    "analysis": "analyses",
    "batch": "noise-batches",
    "capability": "capabilities",
    "change": "process-changes",
    "delivery": "webhook-deliveries",
    "history": "production-histories",
    "inspected": "zone-inspections",
    "load": "production-imports",
    "mapping": "column-mappings",
    "monitor": "monitored procedure",
    "set": "specimen-sets",
    "sheet": "inspections",
    "study": "studies",
}
# These pages add a record to another, and so have the other's id in their address.
OWNER_OF_NEW_RECORD = {
    "zone-new": "parts",
    "parts-check": "spreadsheets",
    "standard-check": "file of the standard table",
    "threshold-new": "procedures",
    "ruling-new": "production-histories",
    "change-new": "production-histories",
}


@pytest.fixture(scope="module")
def populated(django_db_setup, django_db_blocker):
    """Filling the program is slow, so it is done once. Each test runs in a savepoint on top of it."""
    with django_db_blocker.unblock(), rolled_back():
        cast = Cast()
        yield cast, populate(cast)


@pytest.fixture
def cast(populated):
    shared_cast, _ = populated
    cast = copy.copy(shared_cast)
    cast.users = dict(shared_cast.users)  # a test may add one
    return cast


@pytest.fixture
def ids(populated):
    _, ids = populated
    return ids


def address_of(page, ids):
    first_word = page.name.split("-")[0]
    resource = RESOURCE_OF_PAGES.get(first_word, f"{first_word}s")
    resource = OWNER_OF_NEW_RECORD.get(page.name, resource)
    values = {
        "pk": ids.get(resource),
        "set_pk": ids["specimen-sets"],
        "extension": "csv" if page.name in ("audit-export", "register-export") else "xlsx",
        "number": ids["attachment"] if page.name == "review-attachment" else 1,
    }
    arguments = {name: values[name] for name in page.pattern.converters}
    return reverse(page.name, kwargs={"slug": "alpha", **arguments})


def status_of(browser, page, address):
    if page.name in PAGES_THAT_TAKE_ONLY_POST:
        return browser.post(address).status_code
    return browser.get(address).status_code


def test_every_page_opens_for_its_roles_and_for_nobody_else(cast, ids):
    browsers = {name: cast.browser(name) for name in cast.users}
    stranger = Client()
    for page in of_program:
        address = address_of(page, ids)
        statuses = {name: status_of(browser, page, address) for name, browser in browsers.items()}
        served = {name for name, status in statuses.items() if status in (200, 302)}
        assert served == PAGES[page.name], address
        assert statuses["outsider"] == 404, address
        assert stranger.get(address).url.startswith("/sign-in/"), address

        names_a_record = page.pattern.converters.keys() - {"extension"}
        if names_a_record:
            under_their_own_program = address.replace("/alpha/", "/beta/")
            assert status_of(browsers["outsider"], page, under_their_own_program) == 404, address


def test_every_page_outside_a_program_has_a_rule():
    pages = [route for route in (*urls.urlpatterns, *frontend_routes) if isinstance(route, URLPattern)]
    names = [page.name or str(page.pattern) for page in pages]
    assert sorted(names) == sorted(SITE_PAGES)


def test_every_page_outside_a_program_opens_for_its_users_and_for_nobody_else(cast, ids):
    cast.users["root"] = User.objects.create_superuser("root")
    values = {"token": ids["tokens"], "user": cast.users["viewer"].pk, "key": setup_key()}
    browsers = {name: cast.browser(name) for name in cast.users}
    browsers["anonymous"] = Client()

    for page, (template, allowed) in SITE_PAGES.items():
        address = template.format(**values)
        served = set()
        for name, browser in browsers.items():
            answer = browser.post(address) if page == "sign-out" else browser.get(address)
            is_sent_to_sign_in = "?next=" in answer.get("Location", "")
            if answer.status_code not in (403, 404) and not is_sent_to_sign_in:
                served.add(name)
            assert "default-src 'self'" in answer["Content-Security-Policy"]
        assert served == allowed, page


def test_every_resource_has_a_rule():
    registered = {prefix for prefix, _viewset, _name in urls.router.registry}
    assert registered == {*RESOURCES, "tokens", "methods", "production-records"}


def test_every_resource_is_read_by_its_roles_and_by_nobody_else(cast, ids):
    for name in cast.users:
        api = cast.api(name)
        for resource, access in RESOURCES.items():
            listed = api.list(f"{resource}/?program=alpha")
            if name in access.readers:
                api.get(f"{resource}/{ids[resource]}/", 200)
                assert listed != [], f"{name} in {resource}"
            else:
                api.get(f"{resource}/{ids[resource]}/", 404)
                assert listed == [], f"{name} in {resource}"


def test_every_resource_is_changed_by_its_roles_and_by_nobody_else(cast, ids):
    editable = {resource: access for resource, access in RESOURCES.items() if access.writers}
    for name in cast.users:
        api = cast.api(name)
        for resource, access in editable.items():
            path = f"{resource}/{ids[resource]}/"
            body = {"roles": ["viewer"]} if resource == "members" else {}
            if name in access.writers:
                api.patch(path, body, 200)
                continue
            refusal = 403 if name in access.readers else 404
            api.patch(path, body, refusal)
            if resource != "programs":  # nobody deletes those
                api.delete(path, refusal)


def operations_in_the_schema():
    """Yields "METHOD path" for each operation of the committed schema, which CI holds to the routes."""
    path = None
    for line in (ROOT / "docs/openapi.yaml").read_text().splitlines():
        if line.startswith("  /api/v1/"):
            path = line.removeprefix("  /api/v1/").removesuffix(":")
        elif re.fullmatch(r"    (get|post|put|patch|delete):", line):
            method = line.strip(" :").upper()
            yield f"{method} {path}"


def reads_or_edits_records(operation):
    if operation in ("GET methods/", "GET search/", "GET status/", "GET clearance/"):
        return False
    is_a_list = re.fullmatch(r"GET [\w-]+/", operation)
    is_on_one_record = re.fullmatch(r"\w+ [\w-]+/\{(id|slug)\}/", operation)
    return bool(is_a_list or is_on_one_record)


def perform(client, operation, body, ids, **options):
    method, path = operation.split()
    resource = path.split("/")[0]
    address = "/api/v1/" + path.format(
        slug="alpha", id=ids.get(resource), number=1, attachment_id=ids["attachment"]
    )
    if "file" in body:
        body = body | {"file": SimpleUploadedFile("a.csv", body["file"].encode())}
        options["format"] = "multipart"
    send = getattr(client, method.lower())
    return send(address, body, **options)


def test_every_other_operation_has_a_rule(ids):
    others = [operation for operation in operations_in_the_schema() if not reads_or_edits_records(operation)]
    assert sorted(others) == sorted(other_operations(ids))


def test_every_other_operation_serves_its_roles_and_nobody_else(cast, ids):
    clients = {name: cast.api(name).client for name in cast.users}
    clients["anonymous"] = APIClient()
    wrongly_treated = {}
    for operation, (allowed, body) in other_operations(ids).items():
        served = set()
        for name, client in clients.items():
            with rolled_back():
                answer = perform(client, operation, body, ids)
            if answer.status_code not in (401, 403, 404):
                served.add(name)
        if served != allowed:
            wrongly_treated[operation] = served ^ allowed
    assert wrongly_treated == {}


def test_every_post_is_replayed_to_a_member_and_to_nobody_who_has_left(cast, ids):
    client = cast.api("administrator").client

    def post(operation, body):
        return perform(client, operation, body, ids, headers={"Idempotency-Key": "once"})

    replayed = []
    for operation, (_, body) in other_operations(ids).items():
        if not operation.startswith("POST"):
            continue
        with rolled_back():
            first = post(operation, body)
            if first.status_code >= 300:
                continue  # refused for the state of the one record that stands for its kind
            entries = AuditEntry.objects.count()
            assert post(operation, body).json() == first.json(), operation
            Membership.objects.filter(user=cast.users["administrator"]).delete()
            assert post(operation, body).status_code == 404, operation
            assert AuditEntry.objects.count() == entries, operation
            replayed.append(operation)
    assert len(replayed) >= 30


def test_another_programs_ids_are_refused_inside_a_body(cast, ids):
    """An outsider is told that they do not exist, and a member of both programs that they do not belong."""
    outsider = cast.api("outsider")
    member_of_both = cast.engineer
    Membership.objects.create(program=cast.beta, user=cast.users["engineer"], roles=["engineer"])
    their_set = ids["specimen-sets"]

    outsider.post("sites/", {"specimen_set": their_set, "label": "x", "flawed": False}, 404)
    outsider.upload(status=404, program="beta", specimen_set=their_set)
    outsider.upload(status=404, program="beta", procedure=ids["procedures"])
    outsider.get(f"analyses/{ids['analyses']}/report.html", 404)
    member_of_both.upload(status=400, program="beta", procedure=ids["procedures"])
    member_of_both.patch(f"procedures/{ids['procedures']}/", {"program": "beta"}, 400)

    in_beta = {"program": "beta", "name": "Ours"}
    of_own_set = {"specimen_set": outsider.post("specimen-sets/", in_beta)["id"]}
    factors = {"parameters": {"factors": {"probe": "1,2"}}}
    posts = [
        ("specimen-sets/", {"program": "beta", "name": "Copy", "master": their_set}),
        ("sites/", of_own_set | {"label": "x", "flawed": False, "specimen": ids["specimens"]}),
        ("studies/", in_beta | {"specimen_sets": [their_set]}),
        ("studies/", in_beta | {"procedure": ids["procedures"]}),
        ("inspections/", in_beta | of_own_set | {"study": ids["studies"]}),
        ("inspections/", in_beta | {"specimen_set": their_set}),
        ("inspections/", in_beta | of_own_set | {"procedure": ids["procedures"]}),
        ("inspections/", in_beta | of_own_set | {"inspector": ids["inspectors"]}),
        ("experiments/", in_beta | factors | {"specimen_set": their_set}),
        ("analyses/", {"program": "beta", "method": "lspod", "inspections": [ids["inspections"]]}),
        ("analyses/", {"program": "beta", "method": "descope", "history": ids["production-histories"]}),
        ("reviews/", {"program": "beta", "kind": "descope", "scope": "All", "analyses": [ids["analyses"]]}),
    ]
    for path, body in posts:
        outsider.post(path, body, 404)
        member_of_both.post(path, body, 400)


def everything_shown_to(cast, ids, name):
    api = cast.api(name)
    paths = [f"{resource}/" for resource in RESOURCES]
    paths.append(f"inspections/{ids['inspections']}/sheet/")
    answers = [str(api.get(path)) for path in paths]

    browser = cast.browser(name)
    downloads = ("analysis-report", "load-file", "review-package", "audit-export")
    addresses = [address_of(page, ids) for page in of_program if page.name not in downloads]
    pages = [browser.get(address).content.decode() for address in ["/", *addresses]]
    return "".join(answers + pages)


def test_an_inspector_is_never_shown_a_flaw_or_its_size(cast, ids):
    shown_to_an_inspector = everything_shown_to(cast, ids, "inspector")
    shown_to_a_viewer = everything_shown_to(cast, ids, "viewer")
    for secret in (FLAW_SIZE, ">unflawed<", "'flawed'"):
        assert secret not in shown_to_an_inspector
        assert secret in shown_to_a_viewer  # or the first claim could not fail


def count_queries(client, address):
    with CaptureQueriesContext(connection) as queries:
        client.get(address)
    return len(queries)


def test_no_page_or_list_makes_more_queries_as_records_are_added(cast, ids):
    pages = ["/", "/search/?q=e", *(address_of(page, ids) for page in of_program)]
    lists = [f"/api/v1/{resource}/" for resource in RESOURCES]
    clients = dict.fromkeys(pages, cast.browser("administrator"))
    clients |= dict.fromkeys(lists, cast.api("administrator").client)

    before = {address: count_queries(client, address) for address, client in clients.items()}
    add_study(cast.engineer, "B")
    add_reviews(cast, "D")
    add_parts(cast, "D")
    add_flag(cast.engineer)
    after = {address: count_queries(client, address) for address, client in clients.items()}

    grown = {address: count for address, count in after.items() if count > before[address]}
    assert grown == {}
    # A part's report checks the seals of each approval, and looks up each day on which it was inspected.
    del before[f"/p/alpha/parts/{ids['parts']}/summary.pdf"]
    assert {address: count for address, count in before.items() if count >= MOST_QUERIES} == {}
