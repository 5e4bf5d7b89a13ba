"""rediss:// against a real server. A whole site on it is in test_faults.py."""

import pytest
from celery import Celery

from podweb.config.broker import redis_address
from podweb.embedded.ports import free_port
from podweb.errors import CommandError
from podweb.status import health
from tests.support.redis_server import Authority, needs_redis, redis_command
from tests.support.site import Process

pytestmark = needs_redis


@pytest.fixture(scope="module")
def authority(tmp_path_factory):
    return Authority(tmp_path_factory.mktemp("redis"))


@pytest.fixture(scope="module")
def port(authority):
    port = free_port("127.0.0.1")
    server = Process(redis_command(authority, port), authority.file.with_name("redis.log"))
    server.wait_for_output("Ready to accept")
    yield port
    server.stop()


@pytest.fixture
def fault_with(monkeypatch):
    def connect(url, ca_file=""):
        app = Celery(broker=redis_address(url, str(ca_file)), set_as_current=False, fixups=[])
        monkeypatch.setattr(health, "app", app)
        return health.broker_fault()

    return connect


@pytest.mark.parametrize(
    "address",
    [
        "rediss://127.0.0.1:{}/0",
        "rediss://127.0.0.1:{}/0?ssl_password=x",
        "redis://127.0.0.1:{}?ssl_password=x",
    ],
)
def test_a_certificate_from_an_unknown_authority_is_refused(fault_with, port, address):
    fault = fault_with(address.format(port))
    assert "CERTIFICATE_VERIFY_FAILED" in fault
    assert "PODWEB_REDIS_CA_FILE" in fault


def test_a_private_authority_can_be_trusted(fault_with, port, authority):
    assert fault_with(f"rediss://127.0.0.1:{port}/0", authority.file) == ""


def test_another_private_authority_does_not_do(fault_with, port, tmp_path):
    assert "CERTIFICATE_VERIFY_FAILED" in fault_with(f"rediss://127.0.0.1:{port}/0", Authority(tmp_path).file)


def test_a_certificate_for_another_host_is_refused(fault_with, port, authority):
    assert "Hostname mismatch" in fault_with(f"rediss://localhost:{port}/0", authority.file)


def test_an_authority_that_the_address_names_still_holds(fault_with, port, authority):
    assert fault_with(f"rediss://127.0.0.1:{port}/0?ssl_ca_certs={authority.file}") == ""


def test_the_address_can_turn_the_check_off(fault_with, port):
    assert fault_with(f"rediss://localhost:{port}/0?ssl_cert_reqs=none") == ""


@pytest.mark.parametrize("name", ["absent.pem", "redis.log"])
def test_a_file_that_holds_no_certificate_is_refused(port, authority, name):
    with pytest.raises(CommandError, match="must name a file of certificates"):
        redis_address(f"rediss://127.0.0.1:{port}/0", str(authority.file.with_name(name)))


def test_an_authority_without_tls_is_refused(port, authority):
    with pytest.raises(CommandError, match="uses no TLS"):
        redis_address(f"redis://127.0.0.1:{port}/0", str(authority.file))
