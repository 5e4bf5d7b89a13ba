"""podweb web: the web server alone, for a site that runs its processes apart."""

import os
from typing import Any

from django.conf import settings
from django.db import connections
from django.urls import get_resolver, reverse

from podweb.commands import options
from podweb.embedded.processes import is_supervised, stop_with_parent
from podweb.operations import startup

_THREADS = 4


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
        # Loaded before the fork, so that no first request is slow; connections must not cross it.
        get_resolver().check()
        connections.close_all()
        _listen(application, f"{options.bracketed(arguments.host)}:{port}", max(1, arguments.processes))
    return 0


def setup_invitation(address: str) -> str:
    from accounts.services import users  # models load only after Django has

    if not users.needs_first_administrator():
        return ""
    link = address + reverse("setup", args=[users.setup_key()])
    return f"This site has no administrator yet. Open this link to become the first:\n  {link}"


def _listen(application: Any, address: str, processes: int) -> None:
    if os.name == "nt":
        import waitress

        waitress.serve(application, listen=address, threads=processes * _THREADS)
        return

    from gunicorn.app.base import BaseApplication

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in {
                "bind": address,
                "workers": processes,
                "threads": _THREADS,
                "timeout": 120,
                "graceful_timeout": 5,
                "loglevel": "warning",
                "control_socket_disable": True,
            }.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return application

    Server().run()
