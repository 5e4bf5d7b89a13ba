"""A running site whose parts a test can hold at the worst moment, and kill."""

import json
import socket
import zipfile
from contextlib import closing, contextmanager, suppress
from urllib.parse import quote

import psutil
import psycopg2

from background.models import SILENCE
from podweb.embedded.ports import free_port
from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.listener import Listener
from tests.support.pgbouncer import PgBouncer
from tests.support.redis_server import Authority, redis_command
from tests.support.site import RELEASES, Site, all_gone, environment, postmaster, wait_for

JOB_SECONDS = 20
# A gate is a trigger that waits for a lock. It holds a transaction that has done its work, and has not yet
# committed it.
GATES = {
    "result": "UPDATE ON analyses_analysis FOR EACH ROW WHEN (NEW.status = 'succeeded')",
    "readings": "INSERT ON specimens_reading",
    "records": "UPDATE ON production_import FOR EACH ROW WHEN (NEW.status = 'succeeded')",
}
_LOCK_OF_GATE = {gate: number for number, gate in enumerate(GATES)}
_CREATE_GATE_FUNCTION = """
CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS
$$ BEGIN PERFORM pg_advisory_xact_lock_shared(TG_ARGV[0]::int); RETURN NULL; END $$
"""
_LOCKS_WAITED_FOR = """
SELECT DISTINCT objid FROM pg_locks WHERE locktype = 'advisory' AND NOT granted AND objid = ANY(%s)
"""


def url_of(postgres):
    address = {key: quote(value, safe="") for key, value in postgres.address().items()}
    return "postgresql://{user}:{password}@{host}:{port}/{dbname}".format(**address)


def kill(*processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    wait_for(lambda: all_gone(processes), "the processes to die")


def with_descendants(process):
    return [process, *process.children(recursive=True)]


def tables_of(backup):
    """Returns the sorted rows of each table in a backup."""
    with zipfile.ZipFile(backup) as archive:
        tables = [name for name in archive.namelist() if name.startswith("tables/")]
        return {name: sorted(archive.read(name).splitlines()) for name in tables}


class Rig(Site):
    """The demo of the first release, restored and served. On Redis, it also goes through PgBouncer."""

    def __init__(self, folder, *, on_redis):
        super().__init__(folder)
        self.on_redis = on_redis
        self.postgres = EmbeddedPostgres(folder / "database" if on_redis else self.data_dir)
        self.pgbouncer = None

        # Two hosts for webhooks: one that answers, and one that takes connections and never does.
        self.lab = Listener()
        self.hanging_host = socket.create_server(("127.0.0.1", 0))
        _, hanging_port = self.hanging_host.getsockname()
        self.hanging_url = f"http://127.0.0.1:{hanging_port}/"
        self.variables = {
            "PODWEB_JOB_SECONDS": JOB_SECONDS,
            "PODWEB_LOG_LEVEL": "INFO",
            "PODWEB_WEBHOOK_HOSTS": f"{self.lab.host},127.0.0.1:{hanging_port}",
        }

    def open(self):
        if self.on_redis:
            self._start_database_and_redis()
        first_release = min(RELEASES.iterdir())
        restored = self.run("restore", first_release / "site.zip", **self.variables)
        assert restored.stdout.endswith("Verified.\n"), restored.stdout + restored.stderr
        self.start_server()

        self.sql(_CREATE_GATE_FUNCTION)
        for gate, when in GATES.items():
            self.sql(f"CREATE TRIGGER {gate} AFTER {when} EXECUTE FUNCTION gate({_LOCK_OF_GATE[gate]})")

    def _start_database_and_redis(self):
        self.postgres.start()
        self.pgbouncer = PgBouncer(self.postgres, self.folder)
        self.authority = Authority(self.folder)
        self.redis_port = free_port("127.0.0.1")
        self.tls_port = free_port("127.0.0.1")
        self.start_redis()
        self.variables["DATABASE_URL"] = url_of(self.pgbouncer)
        self.variables["REDIS_URL"] = f"redis://127.0.0.1:{self.redis_port}/0"

    def start_server(self):
        self.server = self.serve("--demo", env=environment(**self.variables))

    def start_redis(self):
        self.redis = self.start(redis_command(self.authority, self.tls_port, self.redis_port))
        self.redis.wait_for_output("Ready to accept")

    def close(self):
        self.hanging_host.close()
        super().close()
        self.lab.__exit__()
        if self.pgbouncer:
            self.pgbouncer.stop()
        self.postgres.stop()

    def sql(self, statement, *values):
        """Runs a statement on a connection of its own, and returns its rows if it has any."""
        with (
            closing(psycopg2.connect(**self.postgres.address())) as connection,
            connection,
            connection.cursor() as cursor,
        ):
            cursor.execute(statement, values or None)
            return cursor.fetchall() if cursor.description else None

    def skip_the_silence(self, table, pk, *, attempt):
        """Ages a job's last sign of life by just the time after which the site takes it for lost.

        Only that attempt is aged, in case the site has already gone on to the next.
        """
        aging = f"UPDATE {table} SET touched_at = touched_at - %s WHERE id = %s AND attempt = %s"
        self.sql(aging, SILENCE, pk, attempt)

    def part(self, command):
        """Returns the processes of one of the commands that `podweb serve` runs, such as "worker"."""
        children = self.server.process.children()
        (found,) = [child for child in children if command in child.cmdline()]
        return with_descendants(found)

    def database(self):
        """Returns PostgreSQL's processes, the main one first."""
        return with_descendants(postmaster(self.postgres.home.parent))

    @contextmanager
    def holding(self, *gates):
        """Closes the gates, and gives a function that waits until some work is held at each."""
        locks = [_LOCK_OF_GATE[gate] for gate in gates]

        def all_are_reached():
            return len(self.sql(_LOCKS_WAITED_FOR, locks)) == len(locks)

        with closing(psycopg2.connect(**self.postgres.address())) as connection:
            connection.cursor().execute("SELECT pg_advisory_lock(n) FROM unnest(%s) n", [locks])
            yield lambda: wait_for(all_are_reached, f"work to reach {gates}")

    @contextmanager
    def worker_paused(self):
        processes = self.part("worker")
        for process in processes:
            process.suspend()
        try:
            yield
        finally:
            for process in processes:
                process.resume()

    def log(self):
        return [json.loads(line) for line in self.server.output.splitlines() if line.startswith("{")]
