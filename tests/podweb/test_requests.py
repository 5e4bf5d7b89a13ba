"""Whose address a request has behind proxies, and the limits on its body."""

import io
import json
import logging
from urllib.parse import urlencode

import pytest
from django.http import HttpResponse
from django.test import Client, RequestFactory
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from podweb.web.middleware import see_past_proxies
from tests.support.cast import PASSWORD, Api

PEER = "10.0.0.1"
JSON = "application/json"
FORM = "application/x-www-form-urlencoded"
PROCEDURE = {"program": "alpha", "name": "Bolt holes", "method": "ET"}


def as_seen(**headers):
    request = RequestFactory().get("/", REMOTE_ADDR=PEER, **headers)
    see_past_proxies(lambda _: HttpResponse())(request)
    return request.META


class TestProxies:
    @pytest.mark.parametrize(
        ("proxies", "forwarded", "client"),
        [
            (0, "192.0.2.1", PEER),
            (1, "192.0.2.1", "192.0.2.1"),
            (1, "198.51.100.9, 192.0.2.1", "192.0.2.1"),
            (2, "198.51.100.9, 192.0.2.1,10.0.0.2", "192.0.2.1"),
            (2, "192.0.2.1", PEER),
            (1, "", PEER),
            (1, "192.0.2.1, unknown", PEER),
            (1, "192.0.2.1:4711", "192.0.2.1"),
            (1, "[2001:DB8:0::1]:4711", "2001:db8::1"),
            (1, "::ffff:192.0.2.1", "192.0.2.1"),
            (1, "fe80::1%eth0", "fe80::1"),
        ],
    )
    def test_only_what_the_sites_own_proxies_wrote_is_believed(self, settings, proxies, forwarded, client):
        settings.TRUSTED_PROXIES = proxies
        assert as_seen(HTTP_X_FORWARDED_FOR=forwarded)["REMOTE_ADDR"] == client

    def test_no_proxy_is_trusted_unless_the_site_says_so(self):
        assert as_seen(HTTP_X_FORWARDED_FOR="192.0.2.1")["REMOTE_ADDR"] == PEER

    @pytest.mark.parametrize(
        ("proxies", "passed", "host"),
        [
            (1, "pod.example.org", "pod.example.org:8443"),
            (1, "pod.example.org:9000", "pod.example.org:9000"),
            (1, "other.example.org", "other.example.org"),
            (0, "pod.example.org", "pod.example.org"),
        ],
    )
    def test_a_port_that_the_proxy_dropped_is_put_back(self, settings, proxies, passed, host):
        settings.TRUSTED_PROXIES = proxies
        settings.SITE_URL = "https://pod.example.org:8443"
        assert as_seen(HTTP_HOST=passed)["HTTP_HOST"] == host

    def test_unknown_tokens_are_counted_for_each_client(self, db, settings, monkeypatch):
        settings.TRUSTED_PROXIES = 1
        monkeypatch.setattr("accounts.api.authentication._UNKNOWN_A_MINUTE", 1)
        for client, status in (("192.0.2.1", 401), ("192.0.2.1", 429), ("192.0.2.2", 401)):
            Api("podweb_mistyped").call("get", "programs/", None, status, HTTP_X_FORWARDED_FOR=client)

    def test_the_log_names_the_client(self, settings, caplog):
        settings.TRUSTED_PROXIES = 1
        with caplog.at_level(logging.INFO, "podweb.requests"):
            Client().get("/api/v1/programs/", HTTP_X_FORWARDED_FOR="192.0.2.1")
        assert caplog.records[-1].fields["client"] == "192.0.2.1"


def post_in_chunks(client, address, body, kind, *, server_reads_chunks=True):
    """Hands a request over as gunicorn does. Returns the answer, and how many bytes were read."""
    stream = io.BytesIO(body)
    request = {
        "CONTENT_TYPE": kind,
        "HTTP_TRANSFER_ENCODING": "chunked",
        "wsgi.input": stream,
        "wsgi.input_terminated": server_reads_chunks,
    }
    answer = client.generic("POST", address, content_type=kind, **request)
    return answer, stream.tell()


class TestBodies:
    def test_a_file_that_is_too_large_is_refused_unread(self, cast):
        refusal = cast.engineer.post("imports/", {}, 413, CONTENT_LENGTH=3 * 10**9)
        assert "2 GB" in refusal["detail"]

    def test_a_stranger_who_sends_a_page_much_is_asked_to_sign_in(self):
        stranger = Client(enforce_csrf_checks=True)
        answer = stranger.post("/p/alpha/imports/new/", {"text": "1" * 200_000})
        assert answer.url.startswith("/sign-in/")

    @pytest.mark.parametrize("kind", [JSON, f"{JSON}; charset=utf-8", "*/*"])
    def test_json_over_the_limit_is_refused(self, cast, settings, kind):
        settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 1000
        body = json.dumps(PROCEDURE).ljust(1001)
        assert "20 MB" in cast.engineer.post("procedures/", body, 413, content_type=kind)["detail"]

    def test_chunks_are_not_read_without_a_token(self):
        answer, read = post_in_chunks(Client(), "/api/v1/imports/", b"1" * 1000, MULTIPART_CONTENT)
        assert answer.status_code == 401
        assert read == 0

    def test_a_file_in_chunks_may_be_larger_than_json(self, cast, settings):
        settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 1000
        file = io.BytesIO(b"size (mm),signal\n" + b"1,10\n2,20\n" * 200)
        body = encode_multipart(BOUNDARY, {"program": "alpha", "file": file})
        answer, _ = post_in_chunks(cast.engineer.client, "/api/v1/imports/", body, MULTIPART_CONTENT)
        assert answer.status_code == 201, answer.text

    @pytest.mark.parametrize("address", ["/api/v1/imports/", "/p/alpha/imports/new/"])
    def test_a_file_in_chunks_is_read_no_further_than_its_limit(self, cast, settings, address):
        settings.LARGEST_REQUEST = 200_000
        client = cast.engineer.client if address.startswith("/api/") else cast.browser("engineer")
        answer, read = post_in_chunks(client, address, b"1" * 1_000_000, MULTIPART_CONTENT)
        assert answer.status_code == 413
        assert "2 GB" in answer.text
        assert read < 300_000

    def test_a_form_in_chunks_is_read(self, cast):
        body = urlencode({"username": "viewer", "password": PASSWORD}).encode()
        answer, _ = post_in_chunks(Client(), "/sign-in/", body, FORM)
        assert answer.url == "/"

    def test_a_stranger_cannot_send_a_page_much_in_chunks(self):
        answer, read = post_in_chunks(Client(), "/p/alpha/imports/new/", b"1" * 1_000_000, MULTIPART_CONTENT)
        assert answer.url.startswith("/sign-in/")
        assert read < 200_000

    def test_no_chunks_at_all_are_an_empty_body(self, cast):
        address = f"/api/v1/tokens/{cast.users['engineer'].tokens.get().pk}/revoke/"
        answer, _ = post_in_chunks(cast.api("engineer").client, address, b"", JSON)
        assert answer.status_code == 200

    def test_a_server_that_cannot_read_chunks_asks_for_the_length(self, cast):
        client = cast.engineer.client
        answer, _ = post_in_chunks(client, "/api/v1/procedures/", b"{}", JSON, server_reads_chunks=False)
        assert answer.status_code == 411
        assert "Content-Length" in answer.json()["detail"]
