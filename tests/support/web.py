"""The real web server on the tests' own database, and the sample nginx in front of it."""

import shutil
import socket
from urllib.parse import quote

import pytest
import requests
from django.conf import settings
from django.db import connection

from podweb.embedded.ports import free_port
from tests.support.redis_server import Authority
from tests.support.site import PODWEB, ROOT, Site, environment, wait_for

LOOPBACK = "127.0.0.1"
# The product's settings, but that they know the tests' quick password hashes.
_SETTINGS = """
from podweb.settings import *
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
"""


class _FromAddress(requests.adapters.HTTPAdapter):
    def __init__(self, address):
        self._address = address
        super().__init__()

    def init_poolmanager(self, *arguments, **options):
        super().init_poolmanager(*arguments, source_address=(self._address, 0), **options)


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


def _database_url():
    parts = {name: quote(str(value), safe="") for name, value in connection.settings_dict.items()}
    return "postgresql://{USER}:{PASSWORD}@{HOST}:{PORT}/{NAME}".format(**parts)


class ProxiedSite(Site):
    """`url` reaches the web server itself; `https` and `http` go through nginx."""

    def __init__(self, folder):
        super().__init__(folder)
        self._https_port = free_port(LOOPBACK)
        self._http_port = free_port(LOOPBACK)
        self.https = f"https://{LOOPBACK}:{self._https_port}"
        self.http = f"http://{LOOPBACK}:{self._http_port}"
        self.nginx_log = folder / "nginx-access.log"
        self._authority = Authority(folder)

    def start_web_server(self):
        self.data_dir.mkdir()
        (self.folder / "quick_settings.py").write_text(_SETTINGS)
        variables = environment(
            PYTHONPATH=ROOT,
            DJANGO_SETTINGS_MODULE="quick_settings",
            DATABASE_URL=_database_url(),
            PODWEB_DATA_DIR=self.data_dir,
            PODWEB_SEAL_KEY=settings.SEAL_SECRET,
            PODWEB_URL=self.https,
            PODWEB_TRUSTED_PROXIES=1,
        )
        server = self.start([*PODWEB, "web", "--port", self.port, "--processes", 1], env=variables)
        server.wait_for_output("podweb is at")
        wait_for(lambda: _listens(self.port), "the web server")

    def start_nginx(self):
        nginx = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin")
        if not nginx:
            pytest.skip("nginx is not installed")
        # Only what an operator would change: addresses, ports and the places of files.
        sample = (ROOT / "docs/nginx.conf").read_text()
        replacements = {
            "listen 443": f"listen {LOOPBACK}:{self._https_port}",
            "listen 80;": f"listen {LOOPBACK}:{self._http_port};",
            "http://127.0.0.1:8000": self.url,
            "/etc/ssl/certs/pod.example.org.pem": self._authority.server_file,
            "/etc/ssl/private/pod.example.org.key": self._authority.server_file,
            "/var/log/nginx/podweb.log": self.nginx_log,
        }
        for theirs, ours in replacements.items():
            assert sample.count(theirs) == 1, theirs
            sample = sample.replace(theirs, str(ours))
        (self.folder / "podweb.conf").write_text(sample)
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        scratch = " ".join(f"{kind}_temp_path {kind};" for kind in kinds)
        # One process, which stays the tests' user and so can use their folder.
        (self.folder / "nginx.conf").write_text(
            "daemon off; master_process off; pid nginx.pid; error_log stderr; events {} "
            f"http {{ access_log off; {scratch} include podweb.conf; }}"
        )
        process = self.start([nginx, "-p", self.folder, "-c", self.folder / "nginx.conf", "-e", "stderr"])
        wait_for(lambda: _listens(self._https_port) or process.popen.poll() is not None, "nginx")
        assert process.popen.poll() is None, process.output

    def client(self, address=LOOPBACK):
        """A session whose connections come from that loopback address."""
        session = requests.Session()
        session.trust_env = False
        session.verify = str(self._authority.file)
        session.headers["Connection"] = "close"
        for scheme in ("http://", "https://"):
            session.mount(scheme, _FromAddress(address))
        return session
