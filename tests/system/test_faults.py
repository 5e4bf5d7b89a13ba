"""Nothing is lost: each part of a site is killed at its worst moment, in embedded mode and on Redis.

The tests of a class share one site, and run in their order. The first one waits until the site notices a
silent worker. The others skip that wait.
"""

import shutil
import stat
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import redis
import requests

from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.data import GUIDEBOOK_1, analyse
from tests.support.faults import JOB_SECONDS, Rig, kill, tables_of, url_of, with_descendants
from tests.support.histories import clean, history
from tests.support.pgbouncer import needs_pgbouncer
from tests.support.redis_server import needs_redis
from tests.support.site import PODWEB, Site, all_gone, environment, wait_for

A_MINUTE = 60
# A paused worker's last request to Redis is open for a second, and would be given the next message.
SECONDS_UNTIL_REDIS_STOPS_SERVING = 1.5
GUIDEBOOK_POD_LIMIT = 264.8648
GUIDEBOOK_SITES = 51
RECORDS = 50
ANALYSES = "analyses_analysis"
IMPORTS = "production_import"


@pytest.fixture(scope="class")
def rig(request, tmp_path_factory):
    rig = Rig(tmp_path_factory.mktemp("faults"), on_redis=request.cls is TestOnRedis)
    try:
        rig.open()
        yield rig
    finally:
        rig.close()


def submit(rig):
    return rig.submit(GUIDEBOOK_1, threshold=260)


def load(rig, name):
    form = {"program": "demo", "name": name}
    files = {"file": history(*clean(RECORDS))}
    return rig.api("POST", "production-imports/", 202, data=form, files=files)["id"]


def actions_of_the_system(rig, kind, pk):
    """Returns what podweb itself has written to the audit trail about a record."""
    query = (
        "SELECT action FROM accounts_auditentry WHERE record_type = %s AND record_id = %s AND via = 'system'"
    )
    return [action for (action,) in rig.sql(query, kind, pk)]


def count(rig, rows):
    ((number,),) = rig.sql(f"SELECT count(*) FROM {rows}")
    return number


def assert_finishes_once(rig, pk, *, attempts):
    analysis = rig.result(pk, A_MINUTE)
    assert analysis["results"]["pod_limit"] == pytest.approx(GUIDEBOOK_POD_LIMIT)
    assert rig.sql("SELECT attempt FROM analyses_analysis WHERE id = %s", pk) == [(attempts,)]
    assert actions_of_the_system(rig, "analysis", pk) == ["finished"]


def assert_loads_whole(rig, pk):
    loaded = rig.result(pk, A_MINUTE, "production-imports")
    assert loaded["status"] == "succeeded"
    assert loaded["added"] == RECORDS
    assert count(rig, f"production_record WHERE history_id = {loaded['history']}") == RECORDS


def wait_until_healthy(rig):
    wait_for(lambda: rig.get("/healthz").status_code == 200, "the site to recover")


def triple_the_waiting_messages(rig):
    """Returns the messages that were waiting."""
    if rig.on_redis:
        with redis.Redis("127.0.0.1", rig.redis_port) as broker:
            messages = broker.lrange("podweb", 0, -1)
            broker.lpush("podweb", *messages, *messages)
        return messages

    files = list((rig.data_dir / "queue").glob("*.msg"))
    for file in files:
        shutil.copy(file, file.with_name(f"1{file.name}"))
        shutil.copy(file, file.with_name(f"2{file.name}"))
    return [file.read_bytes() for file in files]


def ping_new_webhook(rig, url, *, times):
    body = {"program": "demo", "name": "Lab", "url": url, "events": ["review.flagged"]}
    pk = rig.api("POST", "webhooks/", 201, who="administrator", json=body)["id"]
    for _ in range(times):
        rig.api("POST", f"webhooks/{pk}/ping/", 202, who="administrator")
    return pk


class Faults:
    def test_the_worker_is_killed_as_it_stores_a_result_and_an_import(self, rig):
        with rig.holding("result", "records") as wait_until_held:
            analysis = submit(rig)
            records = load(rig, "Worker")
            wait_until_held()
            kill(*rig.part("worker"))
        assert_finishes_once(rig, analysis, attempts=2)
        assert_loads_whole(rig, records)

    def test_the_web_server_is_killed_in_an_import(self, rig):
        rows_of_one_import = {
            "specimens_reading": GUIDEBOOK_SITES,
            "specimens_site": GUIDEBOOK_SITES,
            "specimens_specimenset": 1,
            "specimens_inspection": 1,
            "specimens_upload": 1,
        }
        before = {table: count(rig, table) for table in rows_of_one_import}

        def rows_added():
            return {table: count(rig, table) - before[table] for table in before}

        def send():
            files = {"file": GUIDEBOOK_1.read_bytes()}
            headers = {"Idempotency-Key": "once"}
            return rig.api("POST", "imports/", 201, headers=headers, data={"program": "demo"}, files=files)

        with rig.holding("readings") as wait_until_held, ThreadPoolExecutor() as pool:
            request = pool.submit(send)
            wait_until_held()
            kill(*rig.part("web"))
            assert isinstance(request.exception(), requests.ConnectionError)
        wait_until_healthy(rig)
        assert set(rows_added().values()) == {0}

        first_answer = send()
        assert send() == first_answer
        assert rows_added() == rows_of_one_import

    def test_postgresql_is_killed_as_a_result_is_stored(self, rig):
        with rig.holding("result") as wait_until_held:
            pk = submit(rig)
            wait_until_held()
            kill(*rig.database())
        if rig.on_redis:  # `serve` restarts only its own database
            assert "does not answer" in rig.api("GET", "analyses/", 503)["detail"]
            assert rig.get("/sign-in/").status_code == 503
            rig.postgres.start()
        wait_until_healthy(rig)
        rig.skip_the_silence(ANALYSES, pk, attempt=1)
        assert_finishes_once(rig, pk, attempts=2)

    def test_the_queue_is_lost(self, rig):
        with rig.worker_paused():
            time.sleep(SECONDS_UNTIL_REDIS_STOPS_SERVING)
            accepted = [submit(rig)]
            if rig.on_redis:
                kill(rig.redis.process)
                health = rig.get("/healthz")
                assert health.status_code == 503
                assert health.json()["broker"] is False
                accepted.append(submit(rig))
                rig.start_redis()
            else:
                for message in (rig.data_dir / "queue").glob("*.msg"):
                    message.unlink()
        for pk in accepted:
            rig.skip_the_silence(ANALYSES, pk, attempt=0)
        for pk in accepted:
            assert_finishes_once(rig, pk, attempts=1)

    def test_a_task_is_delivered_three_times(self, rig):
        with rig.worker_paused():
            time.sleep(SECONDS_UNTIL_REDIS_STOPS_SERVING)
            pk = submit(rig)
            messages = triple_the_waiting_messages(rig)
        assert any(b"run_analysis" in message for message in messages)
        assert_finishes_once(rig, pk, attempts=1)

        # Once a later job is done, the worker has seen the copies too.
        assert_finishes_once(rig, submit(rig), attempts=1)
        assert_finishes_once(rig, pk, attempts=1)

    def test_a_job_that_keeps_crashing_its_worker_fails_and_stays_failed(self, rig):
        with rig.holding("result") as wait_until_held:
            pk = submit(rig)
            for attempt in (1, 2, 3):
                wait_until_held()
                processes = rig.part("worker")
                parents = {process.parent() for process in processes}
                processes_of_the_pools = set(processes) - parents  # idle or not
                kill(*processes_of_the_pools)
                # PostgreSQL does not notice a dead client while that waits at the gate.
                rig.sql("SELECT pg_terminate_backend(pid, 9000) FROM pg_locks WHERE NOT granted")
                rig.skip_the_silence(ANALYSES, pk, attempt=attempt)
            assert "stopped during each of 3 attempts" in rig.result(pk)["error"]
        assert_finishes_once(rig, submit(rig), attempts=1)
        assert actions_of_the_system(rig, "analysis", pk) == ["failed"]

    def test_a_job_that_overruns_its_time_fails(self, rig):
        with rig.holding("result") as wait_until_held:
            pk = submit(rig)
            wait_until_held()
            time.sleep(JOB_SECONDS + 3)  # Celery looks at the limits only now and then
        assert f"stopped after {JOB_SECONDS} seconds" in rig.result(pk)["error"]
        assert actions_of_the_system(rig, "analysis", pk) == ["failed"]
        latest_failure = rig.api("GET", "status/", who="administrator")["failures"][0]
        assert latest_failure["kind"] == "analysis"
        assert latest_failure["id"] == pk

    def test_everything_is_killed_at_once(self, rig):
        with rig.holding("result", "records") as wait_until_held:
            running = submit(rig)
            records = load(rig, "All")
            wait_until_held()
            queued = submit(rig)
            everything = [*with_descendants(rig.server.process), *rig.database()]
            if rig.on_redis:
                everything.append(rig.redis.process)
            kill(*everything)
        if rig.on_redis:  # with its own database, `serve` knows at once that the jobs were abandoned
            rig.postgres.start()
            rig.start_redis()
            rig.skip_the_silence(ANALYSES, running, attempt=1)
            rig.skip_the_silence(IMPORTS, records, attempt=1)
            rig.skip_the_silence(ANALYSES, queued, attempt=0)
        rig.start_server()
        assert_finishes_once(rig, running, attempts=2)
        assert_finishes_once(rig, queued, attempts=1)
        assert_loads_whole(rig, records)

    def test_a_webhook_host_that_hangs_holds_up_no_analysis(self, rig):
        # Enough to keep two processes for longer than this test waits for anything.
        hanging = ping_new_webhook(rig, rig.hanging_url, times=20)
        ping_new_webhook(rig, rig.lab.url, times=1)
        assert_finishes_once(rig, submit(rig), attempts=1)
        wait_for(lambda: rig.lab.requests, "the other host's message", A_MINUTE)

        # So that later tests do not wait for it.
        rig.sql("DELETE FROM notices_delivery WHERE webhook_id = %s", hanging)
        rig.hanging_host.close()

    def test_a_request_is_followed_through_the_log_to_its_worker(self, rig):
        body = {"program": "demo", "method": "point-estimate", "parameters": {"hits": 29, "flaws": 29}}
        pk = rig.api("POST", "analyses/", 202, json=body, headers={"X-Request-ID": "from-the-lab"})["id"]

        def lines_by_logger():
            return {line["logger"]: line for line in rig.log() if line["request_id"] == "from-the-lab"}

        wait_for(lambda: len(lines_by_logger()) == 2, "the log")
        of_the_web_server = lines_by_logger()["podweb.requests"]
        assert of_the_web_server["path"] == "/api/v1/analyses/"
        assert of_the_web_server["status"] == 202
        assert of_the_web_server["user"] == "engineer"
        of_the_worker = lines_by_logger()["background.jobs.running"]
        assert of_the_worker["id"] == pk
        assert of_the_worker["status"] == "succeeded"


class TestEmbedded(Faults):
    def test_an_earlier_import_is_read_again_and_flagged_with_nobody_asking(self, rig):
        files = {"file": "size,signal\n1,10\n2,20\n"}
        pk = rig.api("POST", "imports/", 201, data={"program": "demo"}, files=files)["id"]
        as_if_misread = "UPDATE specimens_upload SET reader_version = NULL, content = %s WHERE id = %s"
        rig.sql(as_if_misread, b"size,signal\n1,10\n2,25\n", pk)
        wait_for(lambda: rig.api("GET", f"imports/{pk}/")["flagged"], "the flag")
        assert actions_of_the_system(rig, "import", pk) == ["flagged"]

    def test_a_backup_of_the_running_site_goes_whole_into_another_postgresql(self, rig, tmp_path):
        backup = tmp_path / "site.zip"
        assert "holds the site's keys" in rig.run("backup", backup).stdout
        assert stat.S_IMODE(backup.stat().st_mode) == 0o600

        other_site = Site(tmp_path)
        backup_of_the_other = tmp_path / "again.zip"
        postgres = EmbeddedPostgres(tmp_path / "database")
        postgres.start()
        try:
            url = url_of(postgres)
            assert other_site.run("restore", backup, DATABASE_URL=url).stdout.endswith("Verified.\n")
            refused = other_site.run(
                "backup", backup_of_the_other, DATABASE_URL=url, PODWEB_SEAL_KEY="k" * 32
            )
            assert "another key" in refused.stderr
            assert other_site.run("backup", backup_of_the_other, DATABASE_URL=url).returncode == 0
        finally:
            postgres.stop()
        assert tables_of(backup_of_the_other) == tables_of(backup)
        for key in ("seal-key", "secret-key"):
            assert (other_site.data_dir / key).read_text() == (rig.data_dir / key).read_text()

    def test_children_follow_a_killed_serve_and_its_database_is_left_to_adopt(self, rig):
        children = rig.server.descendants()
        database = rig.database()[0]
        kill(rig.server.process)
        wait_for(lambda: all_gone(children), "the children to follow their parent")
        had_to_be_started = rig.postgres.start()
        assert had_to_be_started is False
        assert rig.database()[0] == database


@needs_redis
@needs_pgbouncer
class TestOnRedis(Faults):
    def test_redis_is_killed_while_the_worker_is_busy(self, rig):
        with rig.holding("result") as wait_until_held:
            accepted = [submit(rig) for _ in range(4)]  # two run, and the worker holds two more
            wait_until_held()
            time.sleep(2)  # for the worker to take those two
            kill(rig.redis.process)
        # The worker goes on to those that it holds, and cannot tell Redis so.
        rig.result(accepted[0])
        rig.result(accepted[1])
        time.sleep(2)
        rig.start_redis()

        accepted.append(submit(rig))
        for pk in accepted:
            assert_finishes_once(rig, pk, attempts=1)
        wait_until_healthy(rig)

    def test_separate_processes_share_nothing_but_postgresql_and_redis(self, rig):
        """This is the arrangement of docker-compose.yml, with TLS to Redis."""
        rig.server.stop()
        rig.sql("DELETE FROM analyses_heartbeat")  # of any worker that was killed by an earlier test
        unused_data_dir = rig.folder / "unused"
        variables = rig.variables | {
            "PODWEB_DATA_DIR": unused_data_dir,
            "PODWEB_SECRET_KEY": (rig.data_dir / "secret-key").read_text(),
            "PODWEB_SEAL_KEY": (rig.data_dir / "seal-key").read_text(),
            "REDIS_URL": f"rediss://127.0.0.1:{rig.tls_port}/0",
            "PODWEB_REDIS_CA_FILE": rig.authority.file,
        }
        env = environment(**variables)

        rig.start([*PODWEB, "web", "--port", rig.port], env=env)
        health = wait_for(lambda: rig.get("/healthz").json(), "the web server")
        assert health["database"] is True
        assert health["broker"] is True
        assert health["worker"] is False
        waiting = submit(rig)
        assert "No worker is running" in rig.api("GET", "status/", who="administrator")["problems"][0]

        for _ in range(2):
            rig.start([*PODWEB, "worker", "--processes", "1", "--simulations", "1"], env=env)
        assert_finishes_once(rig, waiting, attempts=1)
        plan = {"model": "ahat", "a50": 1, "a90": 1.5, "target_size": 1.9, "replicates": 200}
        body = {"program": "demo", "method": "plan", "parameters": plan}
        shared_out = rig.api("POST", "analyses/", 202, json=body)["id"]
        assert rig.result(shared_out)["results"] == analyse("plan", **plan).values

        check = rig.start([*PODWEB, "manage", "check_alive", "worker"], env=env)
        assert check.popen.wait() == 0
        assert not unused_data_dir.exists()
        assert not (rig.data_dir / "postgres").exists()
