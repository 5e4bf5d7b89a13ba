"""podweb web: the web server alone, for a site that runs its processes apart."""

import os
from typing import Any

from django.conf import settings
from django.db import connections
from django.urls import get_resolver, reverse

from podweb import collector
from podweb.commands import options
from podweb.embedded.processes import is_supervised, stop_with_parent
from podweb.operations import startup

_THREADS = 4  # in each process
_SECONDS_UNTIL_HUNG = 120  # of silence, after which gunicorn replaces a process
_SECONDS_TO_FINISH_REQUESTS = 5  # when the server is stopped


def main(argv: list[str]) -> int:
    parser = options.parser_for("web", "Run the web server. The database must be migrated.", listens=True)
    parser.add_argument("--processes", type=int, default=4, metavar="N", help="default: 4")
    arguments = options.parse(parser, argv)
    port = options.choose_port(arguments.host, arguments.port)
    stop_with_parent()
    with startup.database():
        from podweb.wsgi import application

        startup.require_own_key()
        if not is_supervised():
            address = settings.SITE_URL or options.local_url(arguments.host, port)
            print(f"podweb is at {address}/\n{setup_invitation(address)}", flush=True)
        with collector.loading():
            get_resolver().check()  # this loads every view before the fork, so that no first request is slow
        connections.close_all()  # a connection must not cross the fork
        listen_at = f"{options.bracketed(arguments.host)}:{port}"
        _listen(application, listen_at, processes=max(1, arguments.processes))
    return 0


def setup_invitation(address: str) -> str:
    """Returns the text with the link that makes the first administrator. It is empty once there is one."""
    from accounts.services import users  # models load only after Django has

    if not users.needs_first_administrator():
        return ""
    link = address + reverse("setup", args=[users.setup_key()])
    return f"This site has no administrator yet. Open this link to become the first:\n  {link}"


def _listen(application: Any, address: str, processes: int) -> None:
    if os.name == "nt":  # gunicorn does not run on Windows
        import waitress

        waitress.serve(application, listen=address, threads=processes * _THREADS)
        return

    from gunicorn.app.base import BaseApplication

    configuration = {
        "bind": address,
        "workers": processes,
        "threads": _THREADS,
        "timeout": _SECONDS_UNTIL_HUNG,
        "graceful_timeout": _SECONDS_TO_FINISH_REQUESTS,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in configuration.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return application

    Server().run()
