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
from podweb.commands.web import setup_invitation
from podweb.embedded.postgres import EmbeddedPostgres
from podweb.embedded.processes import Child, stop_all
from podweb.errors import CommandError
from podweb.operations import startup

_READY_SECONDS = 120
_SECONDS_BETWEEN_HEALTH_CHECKS = 0.25  # while the site starts
_SECONDS_FOR_A_HEALTH_CHECK = 10
_LONGEST_HEALTH_ANSWER = 200  # bytes that an error quotes
_SECONDS_BETWEEN_RESTARTS = 2


def main(argv: list[str]) -> int:
    parser = options.parser_for("serve", "Start the whole site. Ctrl-C stops it.", listens=True)
    parser.add_argument("--demo", action="store_true", help="add the demo program and its users")
    arguments = options.parse(parser, argv)
    stopping = _event_set_by_stop_signals()

    # What was started is stopped in reverse order, so the database outlasts its clients.
    with contextlib.ExitStack() as running:
        running.enter_context(startup.alone())
        port = options.choose_port(arguments.host, arguments.port)
        url = options.local_url(arguments.host, port)
        _say("Starting podweb…")
        startup.load_django()

        postgres = EmbeddedPostgres(settings.DATA_DIR)
        if settings.EMBEDDED_DATABASE:
            running.callback(postgres.stop)
            postgres.start()
        _prepare_database()
        demo_logins = _add_demo() if arguments.demo else ""
        greeting = _greeting(settings.SITE_URL or url, demo_logins)
        connections.close_all()  # this process needs the database no more

        children: list[Child] = []
        running.callback(stop_all, children)
        children.append(Child(["worker"]))
        children.append(Child(["web", "--host", arguments.host, "--port", str(port)]))
        children.append(Child(["scheduler"]))
        if _wait_until_healthy(url, children, stopping):
            _say(greeting)

        while not stopping.wait(_SECONDS_BETWEEN_RESTARTS):
            for child in children:
                child.keep_running()
            if settings.EMBEDDED_DATABASE:
                postgres.start()  # it does nothing while the server answers
        _say("Stopping podweb…")
    _say("podweb has stopped.")
    return 0


def _event_set_by_stop_signals() -> threading.Event:
    stopping = threading.Event()
    stop_signals = [signal.SIGINT, signal.SIGTERM]
    # Windows has no SIGHUP. Under nohup it is ignored, and must stay so.
    if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:
        stop_signals.append(signal.SIGHUP)
    for stop_signal in stop_signals:
        signal.signal(stop_signal, lambda *_: stopping.set())
    return stopping


def _say(text: str) -> None:
    with contextlib.suppress(OSError):  # the terminal may be gone
        print(text, flush=True)


def _prepare_database() -> None:
    """Brings the database up to date, and checks the site's key and its broker."""
    from podweb.status.health import broker_fault  # models load only after Django has

    startup.migrate()
    startup.require_own_key()
    fault = broker_fault()
    if fault:
        raise CommandError(f"Redis does not answer. Check REDIS_URL.\n{fault}")
    if settings.EMBEDDED_DATABASE:
        _forget_earlier_workers()


def _forget_earlier_workers() -> None:
    """With the embedded database, every worker was a child of an earlier run, and is gone."""
    # Models load only after Django has.
    from analyses.models import Analysis, Heartbeat, Piece
    from background.jobs.running import presume_abandoned
    from background.models import SILENCE
    from production.models import Import

    # A worker that was killed must not pass for the one that is starting.
    Heartbeat.objects.filter(host=socket.gethostname()).delete()
    # Nor is there any reason to wait for word of what it was doing.
    presume_abandoned(Analysis.objects.all())
    presume_abandoned(Import.objects.all())
    Piece.objects.exclude(touched_at=None).update(touched_at=Now() - SILENCE)


def _greeting(address: str, demo_logins: str) -> str:
    """Returns what to tell the user once the site is up."""
    paragraphs = [
        f"podweb is ready at {address}/",
        demo_logins,
        setup_invitation(address),
        f"Data is kept in {settings.DATA_DIR}. Ctrl-C stops podweb.",
    ]
    return "\n" + "\n\n".join(paragraph for paragraph in paragraphs if paragraph)


def _add_demo() -> str:
    """Adds the demo, unless the site has it, and returns its logins as text."""
    from podweb.demo.install import describe_logins, install_demo  # models load only after Django has

    return describe_logins(install_demo())


def _wait_until_healthy(url: str, children: list[Child], stopping: threading.Event) -> bool:
    """Returns True once /healthz passes, and False if the user stops the site before that."""
    deadline = time.monotonic() + _READY_SECONDS
    last_answer = "no answer"
    while not stopping.wait(_SECONDS_BETWEEN_HEALTH_CHECKS):
        for child in children:
            child.keep_running()
        with contextlib.suppress(OSError, http.client.HTTPException):  # the web server is not up yet
            status, last_answer = _ask_healthz(url)
            if status == 200:
                return True
        if time.monotonic() > deadline:
            raise CommandError(
                f"The site was not ready after {_READY_SECONDS} s. /healthz says: {last_answer}"
            )
    return False


def _ask_healthz(url: str) -> tuple[int, str]:
    """Returns the status and the start of the body."""
    # http.client, because urllib would send this through any proxy in the environment.
    connection = http.client.HTTPConnection(urlsplit(url).netloc, timeout=_SECONDS_FOR_A_HEALTH_CHECK)
    with contextlib.closing(connection):
        connection.request("GET", "/healthz")
        response = connection.getresponse()
        body = response.read(_LONGEST_HEALTH_ANSWER)
    return response.status, body.decode(errors="replace")
