"""The real web server: behind the sample nginx configuration, and with bodies that come in chunks."""

import hashlib
import json
import re
import socket

import pytest
import requests
from axes.models import AccessAttempt

from accounts.services.tokens import issue_token
from specimens.models import Procedure, Upload
from tests.support.cast import PASSWORD
from tests.support.data import study
from tests.support.site import wait_for
from tests.support.web import LOOPBACK, ProxiedSite

pytestmark = pytest.mark.django_db(transaction=True)

ONE_CLIENT = "127.0.0.2"
ANOTHER_CLIENT = "127.0.0.3"
PROCEDURE = {"program": "alpha", "name": "Bolt holes", "method": "ET"}
JSON = {"Content-Type": "application/json"}
LARGEST_JSON = 20_000_000


@pytest.fixture(scope="module")
def site(tmp_path_factory, django_db_setup):
    site = ProxiedSite(tmp_path_factory.mktemp("proxied"))
    try:
        site.start_web_server()
        site.start_nginx()
        yield site
    finally:
        site.close()


@pytest.fixture
def api(site, cast):
    """An engineer's session. It says what nginx would, so that it can also go to the web server itself."""
    session = site.client()
    _, secret = issue_token(cast.actor("engineer"), name="test", days=1)
    session.headers.update({"Authorization": f"Bearer {secret}", "X-Forwarded-Proto": "https"})
    return session


def sign_in(site, browser, password, headers=None):
    address = f"{site.https}/sign-in/?next=/account/"
    page = browser.get(address).text
    token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', page)[1]
    form = {"csrfmiddlewaretoken": token, "username": "viewer", "password": password}
    return browser.post(address, form, headers={"Origin": site.https, **(headers or {})})


def in_chunks(body, size=1 << 16):
    """requests sends an iterator with no Content-Length."""
    return (body[start : start + size] for start in range(0, len(body), size))


class TestBehindNginx:
    def test_wrong_passwords_lock_out_only_their_sender_whoever_it_claims_to_be(self, site, cast):
        guesser = site.client(ONE_CLIENT)
        claim = {"X-Forwarded-For": ANOTHER_CLIENT}
        for _ in range(10):
            sign_in(site, guesser, "wrong", claim)
        assert list(AccessAttempt.objects.values_list("ip_address", flat=True)) == [ONE_CLIENT]
        assert sign_in(site, guesser, PASSWORD, {"X-Forwarded-For": "127.0.0.4"}).status_code == 429
        assert sign_in(site, site.client(ANOTHER_CLIENT), PASSWORD).status_code == 200

    def test_a_form_passes_the_csrf_check_and_its_redirect_keeps_the_port(self, site, cast):
        answer = sign_in(site, site.client(), PASSWORD)
        assert answer.status_code == 200
        assert answer.url == f"{site.https}/account/"

    def test_plain_http_is_sent_to_the_https_port_whatever_the_client_claims(self, site):
        claim = {"X-Forwarded-Proto": "https"}
        answer = site.client().get(f"{site.http}/sign-in/", headers=claim, allow_redirects=False)
        assert answer.headers["Location"] == f"{site.https}/sign-in/"

    def test_a_next_link_keeps_the_scheme_and_the_port(self, site, api):
        link = api.get(f"{site.https}/api/v1/members/?page_size=1").json()["next"]
        assert link == f"{site.https}/api/v1/members/?page=2&page_size=1"

    def test_a_body_far_over_the_default_limit_of_nginx_passes(self, site, api):
        body = json.dumps(PROCEDURE).ljust(5_000_000)
        assert api.post(f"{site.https}/api/v1/procedures/", body, headers=JSON).status_code == 201

    def test_the_log_of_nginx_holds_no_secret_link(self, site):
        site.client().get(f"{site.https}/setup/secret-key/")
        wait_for(lambda: "/setup/" in site.nginx_log.read_text(), "the line in the log")
        assert "secret-key" not in site.nginx_log.read_text()


class TestChunks:
    """Straight to the web server, since nginx joins the chunks."""

    def test_json_is_read_whole(self, site, api):
        body = in_chunks(json.dumps(PROCEDURE).encode(), size=7)
        answer = api.post(f"{site.url}/api/v1/procedures/", body, headers=JSON)
        assert answer.status_code == 201
        assert answer.json()["name"] == "Bolt holes"

    def test_a_file_is_read_whole(self, site, api):
        address = f"{site.url}/api/v1/imports/"
        content = study().encode()
        form = requests.Request("POST", address, data={"program": "alpha"}, files={"file": content}).prepare()
        kind = {"Content-Type": form.headers["Content-Type"]}
        assert api.post(address, in_chunks(form.body, size=100), headers=kind).status_code == 201
        assert Upload.objects.get().sha256 == hashlib.sha256(content).hexdigest()

    def test_json_has_its_limit_to_the_byte(self, site, api):
        address = f"{site.url}/api/v1/procedures/"
        body = json.dumps(PROCEDURE).ljust(LARGEST_JSON).encode()
        assert api.post(address, in_chunks(body + b" "), headers=JSON).status_code == 413
        assert api.post(address, in_chunks(body), headers=JSON).status_code == 201

    def test_a_body_that_breaks_off_is_refused_though_what_came_is_valid(self, site, api):
        body = json.dumps(PROCEDURE)
        headers = {**api.headers, **JSON, "Host": LOOPBACK, "Transfer-Encoding": "chunked"}
        lines = [
            "POST /api/v1/procedures/ HTTP/1.1",
            *(f"{name}: {value}" for name, value in headers.items()),
            "",
            f"{len(body):x}",
            body,
            "",  # the last chunk, of no length, never follows
        ]
        with socket.create_connection((LOOPBACK, site.port), timeout=60) as connection:
            connection.sendall("\r\n".join(lines).encode())
            connection.shutdown(socket.SHUT_WR)
            answer = connection.makefile().read()
        assert answer.startswith("HTTP/1.1 400")
        assert "did not arrive whole" in answer
        assert not Procedure.objects.exists()
