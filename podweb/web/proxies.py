"""What a request looked like before it passed the site's own proxies."""

import ipaddress
import re
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest

# Some load balancers add the client's port: 192.0.2.1:4711, or [2001:db8::1]:4711.
_WITH_PORT = re.compile(r"(?P<version_4>[0-9.]+):[0-9]+|\[(?P<version_6>.+)\](:[0-9]+)?")


def client_address(request: HttpRequest) -> str:
    """Each proxy adds its caller to the end of X-Forwarded-For. The client wrote anything before that."""
    peer: str = request.META.get("REMOTE_ADDR", "")
    callers = request.headers.get("X-Forwarded-For", "").split(",")
    # With too few entries, the request did not come through all the proxies.
    if not 0 < settings.TRUSTED_PROXIES <= len(callers):
        return peer
    written_by_the_outermost_proxy = callers[-settings.TRUSTED_PROXIES].strip()
    return _plain_address(written_by_the_outermost_proxy) or peer


def public_host(host: str) -> str:
    """Puts back the site's port, which many proxies drop. Links would otherwise lead to the wrong one."""
    site = urlsplit(str(settings.SITE_URL))
    if host.lower().strip("[]") == site.hostname:
        return site.netloc
    return host


def _plain_address(entry: str) -> str | None:
    """Spells an address in one way, so that one client counts as one. Returns None if it is no address."""
    with_port = _WITH_PORT.fullmatch(entry)
    if with_port:
        entry = with_port["version_4"] or with_port["version_6"]
    without_zone, _, _ = entry.partition("%")  # PostgreSQL cannot store fe80::1%eth0
    try:
        address = ipaddress.ip_address(without_zone)
    except ValueError:
        return None
    if isinstance(address, ipaddress.IPv6Address) and address.ipv4_mapped:
        return str(address.ipv4_mapped)
    return str(address)
