"""Nothing is lost: each part of a site is killed at its worst moment, in embedded mode and on Redis."""

import shutil
import stat
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest
import redis
import requests

from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.data import GUIDEBOOK_1, analyse
from tests.support.faults import JOB_SECONDS, Rig, kill, tables_of, url_of
from tests.support.histories import clean, history
from tests.support.pgbouncer import needs_pgbouncer
from tests.support.redis_server import needs_redis
from tests.support.site import PODWEB, Site, all_gone, environment, wait_for

A_MINUTE = 60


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
    form = {"data": {"program": "demo", "name": name}, "files": {"file": history(*clean(50))}}
    return rig.api("POST", "production-imports/", 202, **form)["id"]


def endings(rig, kind, pk):
    sql = (
        "SELECT action FROM accounts_auditentry WHERE record_type = %s AND record_id = %s AND via = 'system'"
    )
    return [action for (action,) in rig.sql(sql, kind, pk)]


def finishes_once(rig, pk, attempts):
    assert rig.result(pk, A_MINUTE)["results"]["pod_limit"] == pytest.approx(264.8648)
    assert rig.sql("SELECT attempt FROM analyses_analysis WHERE id = %s", pk) == [(attempts,)]
    assert endings(rig, "analysis", pk) == ["finished"]


def loads_whole(rig, pk):
    found = rig.result(pk, A_MINUTE, "production-imports")
    stored = rig.sql("SELECT count(*) FROM production_record WHERE history_id = %s", found["history"])
    assert (found["status"], found["added"], stored) == ("succeeded", 50, [(50,)])


def healthy(rig):
    wait_for(lambda: rig.get("/healthz").status_code == 200, "the site to recover")


class Faults:
    def test_the_worker_is_killed_as_it_stores_a_result_and_an_import(self, rig):
        with rig.holding("result", "records") as reached:
            analysis, records = submit(rig), load(rig, "Worker")
            reached(), kill(*rig.part("worker"))
        finishes_once(rig, analysis, 2), loads_whole(rig, records)

    def test_the_web_server_is_killed_in_an_import(self, rig):
        def send():
            form = {"data": {"program": "demo"}, "files": {"file": GUIDEBOOK_1.read_bytes()}}
            return rig.api("POST", "imports/", 201, headers={"Idempotency-Key": "once"}, **form)

        def counts():
            tables = ("reading", "site", "specimenset", "inspection", "upload")
            return [rig.sql(f"SELECT count(*) FROM specimens_{table}")[0][0] for table in tables]

        before = counts()
        with rig.holding("readings") as reached, ThreadPoolExecutor() as pool:
            sent = pool.submit(send)
            reached(), kill(*rig.part("web"))
            assert isinstance(sent.exception(), requests.ConnectionError)
        healthy(rig)
        assert counts() == before
        assert send() == send()
        assert [now - then for now, then in zip(counts(), before, strict=True)] == [51, 51, 1, 1, 1]

    def test_postgresql_is_killed_as_a_result_is_stored(self, rig):
        with rig.holding("result") as reached:
            pk = submit(rig)
            reached(), kill(*rig.database())
        if rig.redis_port:  # `serve` restarts only its own
            assert "does not answer" in rig.api("GET", "analyses/", 503)["detail"]
            assert rig.get("/sign-in/").status_code == 503
            rig.postgres.start()
        healthy(rig), finishes_once(rig, pk, 2)

    def test_the_queue_is_lost(self, rig):
        with rig.worker_paused():
            time.sleep(1.5)  # until Redis has no request of the worker's to answer
            accepted = [submit(rig)]
            if rig.redis_port:
                kill(psutil.Process(rig.redis.popen.pid))
                assert (rig.get("/healthz").status_code, rig.get("/healthz").json()["broker"]) == (503, False)
                accepted.append(submit(rig))
                rig.start_redis()
            for message in (rig.data_dir / "queue").glob("*.msg"):
                message.unlink()
        for pk in accepted:
            finishes_once(rig, pk, 1)

    def test_a_task_is_delivered_three_times(self, rig):
        with rig.worker_paused():
            time.sleep(1.5)
            pk = submit(rig)
            if rig.redis_port:
                with redis.Redis("127.0.0.1", rig.redis_port) as queue:
                    messages = queue.lrange("podweb", 0, -1)
                    queue.lpush("podweb", *messages, *messages)
            else:
                messages = []
                for file in list((rig.data_dir / "queue").glob("*.msg")):
                    messages += [
                        shutil.copy(file, file.with_name(f"{n}{file.name}")).read_bytes() for n in "12"
                    ]
        assert any(b"run_analysis" in message for message in messages)
        finishes_once(rig, pk, 1), finishes_once(rig, submit(rig), 1), finishes_once(rig, pk, 1)

    def test_a_job_that_keeps_crashing_its_worker_fails_and_stays_failed(self, rig):
        waiting = "SELECT pg_terminate_backend(pid, 9000) FROM pg_locks WHERE NOT granted"
        with rig.holding("result") as reached:
            pk = submit(rig)
            for _ in range(3):
                reached()
                processes = rig.part("worker")
                kill(*set(processes) - {each.parent() for each in processes})  # the pools, idle or not
                rig.sql(waiting)
                # The wait for a silent worker is the first test's.
                rig.sql(
                    "UPDATE analyses_analysis SET touched_at = now() - interval '1 min' WHERE id = %s", pk
                )
            assert "stopped during each of 3 attempts" in rig.result(pk)["error"]
        finishes_once(rig, submit(rig), 1)
        assert endings(rig, "analysis", pk) == ["failed"]

    def test_a_job_that_overruns_its_time_fails(self, rig):
        with rig.holding("result") as reached:
            pk = submit(rig)
            reached(), time.sleep(JOB_SECONDS + 3)
        assert f"stopped after {JOB_SECONDS} seconds" in rig.result(pk)["error"]
        assert endings(rig, "analysis", pk) == ["failed"]
        failure = rig.api("GET", "status/", who="administrator")["failures"][0]
        assert (failure["id"], failure["kind"]) == (pk, "analysis")

    def test_everything_is_killed_at_once(self, rig):
        with rig.holding("result", "records") as reached:
            running, records = submit(rig), load(rig, "All")
            reached()
            queued, server = submit(rig), psutil.Process(rig.server.popen.pid)
            queue = [psutil.Process(rig.redis.popen.pid)] if rig.redis_port else []
            kill(server, *server.children(recursive=True), *rig.database(), *queue)
        rig.start_all()
        finishes_once(rig, running, 2), finishes_once(rig, queued, 1), loads_whole(rig, records)

    def test_a_webhook_host_that_hangs_holds_up_no_analysis(self, rig):
        def ping(url, times):
            body = {"program": "demo", "name": "Lab", "url": url, "events": ["review.flagged"]}
            pk = rig.api("POST", "webhooks/", 201, who="administrator", json=body)["id"]
            for _ in range(times):
                rig.api("POST", f"webhooks/{pk}/ping/", 202, who="administrator")
            return pk

        # Enough to keep two processes for longer than this test waits for anything.
        hanging = ping(f"http://127.0.0.1:{rig.hanging_host.getsockname()[1]}/", times=20)
        ping(rig.lab.url, times=1)
        finishes_once(rig, submit(rig), 1)
        wait_for(lambda: rig.lab.requests, "the other host's message", A_MINUTE)
        rig.sql("DELETE FROM notices_delivery WHERE webhook_id = %s", hanging)

    def test_a_request_is_followed_through_the_log_to_its_worker(self, rig):
        body = {"program": "demo", "method": "point-estimate", "parameters": {"hits": 29, "flaws": 29}}
        pk = rig.api("POST", "analyses/", 202, json=body, headers={"X-Request-ID": "from-the-lab"})["id"]

        def lines():
            found = {line["logger"]: line for line in rig.log() if line["request_id"] == "from-the-lab"}
            return len(found) == 2 and found

        web, worker = (
            wait_for(lines, "the log")[name] for name in ("podweb.requests", "background.jobs.running")
        )
        assert (web["path"], web["status"], web["user"]) == ("/api/v1/analyses/", 202, "engineer")
        assert (worker["id"], worker["status"]) == (pk, "succeeded")


class TestEmbedded(Faults):
    def test_an_earlier_import_is_read_again_and_flagged_with_nobody_asking(self, rig):
        form = {"data": {"program": "demo"}, "files": {"file": "size,signal\n1,10\n2,20\n"}}
        pk = rig.api("POST", "imports/", 201, **form)["id"]
        as_if_misread = (
            "UPDATE specimens_upload SET reader_version = NULL, content = %s WHERE id = %s RETURNING id"
        )
        rig.sql(as_if_misread, b"size,signal\n1,10\n2,25\n", pk)
        wait_for(lambda: rig.api("GET", f"imports/{pk}/")["flagged"], "the flag")
        assert endings(rig, "import", pk) == ["flagged"]

    def test_a_backup_of_the_running_site_goes_whole_into_another_postgresql(self, rig, tmp_path):
        file, again, other = tmp_path / "site.zip", tmp_path / "again.zip", Site(tmp_path)
        assert "holds the site's keys" in rig.run("backup", file).stdout
        assert stat.S_IMODE(file.stat().st_mode) == 0o600
        postgres = EmbeddedPostgres(tmp_path / "database")
        postgres.start()
        try:
            own = {"DATABASE_URL": url_of(postgres)}
            assert other.run("restore", file, **own).stdout.endswith("Verified.\n")
            assert "another key" in other.run("backup", again, PODWEB_SEAL_KEY="k" * 32, **own).stderr
            assert other.run("backup", again, **own).returncode == 0
        finally:
            postgres.stop()
        assert tables_of(again) == tables_of(file)
        for key in ("seal-key", "secret-key"):
            assert (other.data_dir / key).read_text() == (rig.data_dir / key).read_text()

    def test_children_follow_a_killed_serve_and_its_database_is_left_to_adopt(self, rig):
        children, (database, *_) = rig.server.descendants(), rig.database()
        kill(psutil.Process(rig.server.popen.pid))
        wait_for(lambda: all_gone(children), "the children to follow their parent")
        assert (rig.postgres.start(), rig.database()[0]) == (False, database)


@needs_redis
@needs_pgbouncer
class TestOnRedis(Faults):
    def test_redis_is_killed_while_the_worker_is_busy(self, rig):
        with rig.holding("result") as reached:
            accepted = [submit(rig) for _ in range(4)]  # two run, and the worker holds two more
            reached()
            time.sleep(2)
            kill(psutil.Process(rig.redis.popen.pid))
        # The worker goes on to those that it holds, and cannot tell Redis so.
        rig.result(accepted[0])
        rig.result(accepted[1])
        time.sleep(2)
        rig.start_redis()
        for pk in [*accepted, submit(rig)]:
            finishes_once(rig, pk, 1)
        healthy(rig)

    def test_separate_processes_share_nothing_but_postgresql_and_redis(self, rig):
        """The arrangement of docker-compose.yml, with TLS to Redis."""
        rig.server.stop()
        keys = {
            f"PODWEB_{name.upper()}_KEY": (rig.data_dir / f"{name}-key").read_text()
            for name in ("secret", "seal")
        }
        tls = {
            "REDIS_URL": f"rediss://127.0.0.1:{rig.tls_port}/0",
            "PODWEB_REDIS_CA_FILE": rig.authority.file,
        }
        env = environment(PODWEB_DATA_DIR=rig.folder / "unused", **rig.variables | tls, **keys)
        rig.start([*PODWEB, "web", "--port", rig.port], env=env)
        no_worker = {"database": True, "broker": True, "worker": False}
        wait_for(lambda: rig.get("/healthz").json().items() >= no_worker.items(), "web")
        waiting = submit(rig)
        assert "No worker is running" in rig.api("GET", "status/", who="administrator")["problems"][0]
        for _ in range(2):
            rig.start([*PODWEB, "worker", "--processes", "1", "--simulations", "1"], env=env)
        finishes_once(rig, waiting, 1)
        plan = {"model": "ahat", "a50": 1, "a90": 1.5, "target_size": 1.9, "replicates": 200}
        body = {"program": "demo", "method": "plan", "parameters": plan}
        shared_out = rig.api("POST", "analyses/", 202, json=body)["id"]
        assert rig.result(shared_out)["results"] == analyse("plan", **plan).values
        assert rig.start([*PODWEB, "manage", "check_alive", "worker"], env=env).popen.wait() == 0
        assert not (rig.folder / "unused").exists()
        assert not (rig.data_dir / "postgres").exists()
