"""A running site whose parts a test can hold at the worst moment, and kill."""

import json
import socket
import zipfile
from contextlib import closing, contextmanager, suppress
from urllib.parse import quote

import psutil
import psycopg2

from podweb.embedded.ports import free_port
from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.listener import Listener
from tests.support.pgbouncer import PgBouncer
from tests.support.redis_server import Authority, redis_command
from tests.support.site import RELEASES, Site, all_gone, environment, postmaster, wait_for

JOB_SECONDS = 25
# Each holds a transaction that has done its work, and not yet committed it.
GATES = {
    "result": "UPDATE ON analyses_analysis FOR EACH ROW WHEN (NEW.status = 'succeeded')",
    "readings": "INSERT ON specimens_reading",
    "records": "UPDATE ON production_import FOR EACH ROW WHEN (NEW.status = 'succeeded')",
}


def url_of(postgres):
    address = {key: quote(value, safe="") for key, value in postgres.address().items()}
    return "postgresql://{user}:{password}@{host}:{port}/{dbname}".format(**address)


def query(postgres, sql, *values):
    with (
        closing(psycopg2.connect(**postgres.address())) as connection,
        connection,
        connection.cursor() as cursor,
    ):
        cursor.execute(sql, values or None)
        return cursor.fetchall() if cursor.description else None


def kill(*processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()
    wait_for(lambda: all_gone(processes), "the processes to die")


def family(process):
    return [process, *process.children(recursive=True)]


class Rig(Site):
    """The demo of the first release, restored and served. On Redis, it also goes through PgBouncer."""

    def __init__(self, folder, *, on_redis):
        super().__init__(folder)
        self.backup = min(RELEASES.iterdir()) / "site.zip"
        self.postgres = EmbeddedPostgres(folder / "database" if on_redis else self.data_dir)
        self.redis_port = on_redis and free_port("127.0.0.1")
        self.pgbouncer = None
        self.hanging_host = socket.create_server(("127.0.0.1", 0))  # it takes connections, and never answers
        self.lab = Listener()
        self.variables = {
            "PODWEB_JOB_SECONDS": JOB_SECONDS,
            "PODWEB_LOG_LEVEL": "INFO",
            "PODWEB_WEBHOOK_HOSTS": f"{self.lab.host},127.0.0.1:{self.hanging_host.getsockname()[1]}",
        }

    def open(self):
        if self.redis_port:
            self.postgres.start()
            self.pgbouncer = PgBouncer(self.postgres, self.folder)
            self.authority = Authority(self.folder)
            self.tls_port = free_port("127.0.0.1")
            redis = f"redis://127.0.0.1:{self.redis_port}/0"
            self.variables |= {"DATABASE_URL": url_of(self.pgbouncer), "REDIS_URL": redis}
        restored = self.run("restore", self.backup, **self.variables)
        assert restored.stdout.endswith("Verified.\n"), restored.stdout + restored.stderr
        self.start_all()
        self.sql(
            "CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS "
            "$$ BEGIN PERFORM pg_advisory_xact_lock_shared(TG_ARGV[0]::int); RETURN NULL; END $$"
        )
        for number, (name, when) in enumerate(GATES.items()):
            self.sql(f"CREATE TRIGGER {name} AFTER {when} EXECUTE FUNCTION gate({number})")

    def start_all(self):
        if self.redis_port:
            self.postgres.start(), self.start_redis()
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

    def sql(self, text, *values):
        return query(self.postgres, text, *values)

    def part(self, name):
        (found,) = [
            each for each in psutil.Process(self.server.popen.pid).children() if name in each.cmdline()
        ]
        return family(found)

    def database(self):
        return family(postmaster(self.postgres.home.parent))

    @contextmanager
    def holding(self, *gates):
        """Gives a function that waits until something is held at each."""
        numbers = [list(GATES).index(gate) for gate in gates]
        held = (
            "SELECT DISTINCT objid FROM pg_locks WHERE locktype = 'advisory' AND NOT granted AND objid = "
            "ANY(%s)"
        )
        with closing(psycopg2.connect(**self.postgres.address())) as connection:
            connection.cursor().execute("SELECT pg_advisory_lock(n) FROM unnest(%s) n", [numbers])
            yield lambda: wait_for(
                lambda: len(self.sql(held, numbers)) == len(numbers), f"work to reach {gates}"
            )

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


def tables_of(backup):
    with zipfile.ZipFile(backup) as archive:
        return {
            name: sorted(archive.read(name).splitlines()) for name in archive.namelist() if "tables/" in name
        }
