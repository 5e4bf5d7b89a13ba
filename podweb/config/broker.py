"""From REDIS_URL to the address that Celery takes."""

import ssl
from urllib.parse import parse_qsl, urlencode, urlsplit

from podweb.errors import CommandError

REDIS_OPTIONS = {
    "socket_connect_timeout": 2,
    "socket_timeout": 5,
    # With it, Kombu notes in Redis that a message was taken, and only then frees the worker to take another.
    # If Redis is down at that moment, a busy worker never asks for one again. A job's row does the same work.
    "ack_emulation": False,
}
_NO_CHECK = ("none", "CERT_NONE")  # values of ssl_cert_reqs


def redis_address(url: str, ca_file: str) -> str:
    """Returns the address for Celery, with the checks of a TLS server's certificate added."""
    # Kombu takes a list of servers, and goes on to the next when one fails.
    return ";".join(_one_server(each, ca_file) for each in url.split(";"))


def _one_server(url: str, ca_file: str) -> str:
    parts = urlsplit(url)
    if parts.scheme not in ("redis", "rediss", "unix", "redis+socket"):
        raise CommandError("REDIS_URL must name a Redis server: redis://:PASSWORD@HOST:6379/0.")

    options = dict(parse_qsl(parts.query))
    # Kombu also turns on TLS for redis://, if the address has any option for it.
    if parts.scheme == "rediss" or any(name.startswith("ssl_") for name in options):
        query = urlencode(_with_certificate_checks(options, ca_file))
        return parts._replace(query=query).geturl()
    if ca_file:
        raise CommandError("PODWEB_REDIS_CA_FILE is set, but REDIS_URL uses no TLS. Start it with rediss://.")
    if parts.scheme == "unix":
        # Kombu has its own words for a socket and for the number of its database.
        return url.replace("unix", "redis+socket", 1).replace("?db=", "?virtual_host=")
    return url


def _with_certificate_checks(stated: dict[str, str], ca_file: str) -> dict[str, str]:
    """Kombu's default is to check nothing. The checks go in the address, which every client is made from."""
    options = {"ssl_cert_reqs": "required", "ssl_check_hostname": "true"}
    if ca_file:
        _require_certificates(ca_file)
        options["ssl_ca_certs"] = ca_file
    options |= stated
    if options["ssl_cert_reqs"] in _NO_CHECK:
        options["ssl_check_hostname"] = "false"  # Python checks no name without its certificate
    return options


def _require_certificates(ca_file: str) -> None:
    try:
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(ca_file)
    except OSError as error:
        raise CommandError(
            f"PODWEB_REDIS_CA_FILE must name a file of certificates in PEM form. {ca_file}: {error.strerror}"
        ) from None
