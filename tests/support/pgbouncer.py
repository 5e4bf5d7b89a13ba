"""Debian's PgBouncer in transaction mode, in front of a PostgreSQL that a test has started."""

import os
import shutil

import pytest

from podweb.embedded.ports import free_port
from tests.support.site import Process

_PROGRAM = shutil.which("pgbouncer", path=os.environ["PATH"] + os.pathsep + "/usr/sbin")
needs_pgbouncer = pytest.mark.skipif(not _PROGRAM, reason="pgbouncer is not installed")

_CONFIGURATION = """
[databases]
* = host={host} port={port}

[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {listen_port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = {users}
pool_mode = transaction
; On a quiet site a client often gets the same connection again, and what it left there works by luck.
; With these two, nothing outlives its transaction.
server_reset_query = DISCARD ALL
server_reset_query_always = 1
; So that a test which kills PostgreSQL does not wait for minutes.
server_login_retry = 1
query_wait_timeout = 10
"""


class PgBouncer:
    def __init__(self, postgres, folder):
        behind = postgres.address()
        self.port = free_port("127.0.0.1")
        self._address = behind | {"host": "127.0.0.1", "port": str(self.port)}

        users = folder / "pgbouncer-users.txt"
        users.write_text('"{user}" "{password}"\n'.format(**behind))
        configuration = folder / "pgbouncer.ini"
        configuration.write_text(_CONFIGURATION.format(**behind, listen_port=self.port, users=users))

        # Like PostgreSQL, it refuses to run as root, so it runs as the user that PostgreSQL runs as.
        self._process = Process([*postgres.launcher, _PROGRAM, configuration], folder / "pgbouncer.log")
        self._process.wait_for_output("process up")

    def address(self):
        return self._address

    def stop(self):
        self._process.popen.kill()
        self._process.popen.wait()
