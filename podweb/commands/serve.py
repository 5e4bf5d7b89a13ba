"""podweb serve: the whole site from one command."""

import contextlib
import http.client
import signal
import socket
import threading
import time
from urllib.parse import urlsplit

from django.conf import settings
from django.db import connections
from django.db.models.functions import Now

from podweb.commands import options
from podweb.embedded.postgres import EmbeddedPostgres
from podweb.embedded.processes import Child, stop_all
from podweb.errors import CommandError
from podweb.operations import startup

_READY_SECONDS = 120


def main(argv: list[str]) -> int:
    parser = options.parser_for("serve", "Start the whole site. Ctrl-C stops it.", listens=True)
    parser.add_argument("--demo", action="store_true", help="add the demo program and its users")
    arguments = options.parse(parser, argv)
    stopping = threading.Event()
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and (name != "SIGHUP" or signal.getsignal(signal.SIGHUP) != signal.SIG_IGN):
            signal.signal(getattr(signal, name), lambda *_: stopping.set())

    with contextlib.ExitStack() as running:
        running.enter_context(startup.alone())
        port = options.choose_port(arguments.host, arguments.port)
        url = options.local_url(arguments.host, port)
        _say("Starting podweb…")
        startup.load_django()
        postgres = EmbeddedPostgres(settings.DATA_DIR) if settings.EMBEDDED_DATABASE else None
        if postgres:
            running.callback(postgres.stop)
            postgres.start()
        greeting = _prepare(url, demo=arguments.demo)

        children: list[Child] = []
        running.callback(stop_all, children)
        for command in (["worker"], ["web", "--host", arguments.host, "--port", str(port)], ["scheduler"]):
            children.append(Child(command))
        if _wait_until_healthy(url, children, stopping):
            _say(greeting)
        while not stopping.wait(2):
            for child in children:
                child.keep_running()
            if postgres:
                postgres.start()
        _say("Stopping podweb…")
    _say("podweb has stopped.")
    return 0


def _say(text: str) -> None:
    with contextlib.suppress(OSError):  # the terminal may be gone
        print(text, flush=True)


def _prepare(url: str, *, demo: bool) -> str:
    """Bring the database up to date, and return what to tell the user once the site is up."""
    # Models load only after Django has.
    from analyses.models import Analysis, Heartbeat, Piece
    from background.jobs.running import presume_abandoned
    from background.models import SILENCE
    from podweb.commands.web import setup_invitation
    from podweb.demo.install import describe_logins, install_demo
    from podweb.status.health import broker_fault
    from production.models import Import

    startup.migrate()
    startup.require_own_key()
    if fault := broker_fault():
        raise CommandError(f"Redis does not answer. Check REDIS_URL.\n{fault}")
    if settings.EMBEDDED_DATABASE:
        # A worker that was killed must not pass for the one that is starting.
        Heartbeat.objects.filter(host=socket.gethostname()).delete()
        # Nor is there any reason to wait for word of what it was doing.
        for jobs in (Analysis, Import):
            presume_abandoned(jobs.objects.all())
        Piece.objects.exclude(touched_at=None).update(touched_at=Now() - SILENCE)
    address = settings.SITE_URL or url
    logins = describe_logins(install_demo()) if demo else ""
    parts = [f"podweb is ready at {address}/", logins, setup_invitation(address)]
    connections.close_all()
    return "\n" + "\n\n".join(
        filter(None, [*parts, f"Data is kept in {settings.DATA_DIR}. Ctrl-C stops podweb."])
    )


def _wait_until_healthy(url: str, children: list[Child], stopping: threading.Event) -> bool:
    deadline, answer = time.monotonic() + _READY_SECONDS, "no answer"
    while not stopping.wait(0.25):
        for child in children:
            child.keep_running()
        # http.client, because urllib would send this through any proxy in the environment.
        with (
            contextlib.suppress(OSError, http.client.HTTPException),
            contextlib.closing(http.client.HTTPConnection(urlsplit(url).netloc, timeout=10)) as connection,
        ):
            connection.request("GET", "/healthz")
            response = connection.getresponse()
            if response.status == 200:
                return True
            answer = response.read(200).decode(errors="replace")
        if time.monotonic() > deadline:
            raise CommandError(f"The site was not ready after {_READY_SECONDS} s. /healthz says: {answer}")
    return False
