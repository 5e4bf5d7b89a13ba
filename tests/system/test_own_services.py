"""The arrangement of docker-compose.yml: separate processes that share only PostgreSQL and Redis."""

import shutil
import subprocess
from urllib.parse import quote

import pytest

from podweb.embedded.ports import free_port
from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.data import GUIDEBOOK_1, analyse
from tests.support.site import PODWEB, environment, wait_for

pytestmark = pytest.mark.skipif(not shutil.which("redis-server"), reason="redis-server is not installed")


@pytest.fixture
def database_url(tmp_path):
    postgres = EmbeddedPostgres(tmp_path / "database")
    postgres.start()
    address = {key: quote(value, safe="") for key, value in postgres.address().items()}
    yield "postgresql://{user}:{password}@{host}:{port}/{dbname}".format(**address)
    postgres.stop()


def test_analyses_go_through_redis_to_workers_and_outlast_the_loss_of_its_queue(database_url, site):
    port = free_port("127.0.0.1")
    shared = {
        "DATABASE_URL": database_url,
        "REDIS_URL": f"redis://127.0.0.1:{port}/0",
        "PODWEB_SECRET_KEY": "k" * 50,
    }

    def start_redis():
        redis = site.start(
            ["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", "", "--dir", site.folder]
        )
        redis.wait_for_output("Ready to accept")
        return redis

    def start(*command):
        return site.start(
            [*PODWEB, *command], env=environment(PODWEB_DATA_DIR=site.folder / "unused", **shared)
        )

    def alive(role):
        env = environment(PODWEB_DATA_DIR=site.folder / "unused", **shared)
        return (
            subprocess.run([*PODWEB, "manage", "check_alive", role], env=env, capture_output=True).returncode
            == 0
        )

    redis = start_redis()
    site.serve("--demo", env=environment(**shared)).stop()
    start("web", "--port", site.port)
    assert wait_for(lambda: site.get("/healthz").json(), "the web server") == {
        "database": True,
        "broker": True,
        "worker": False,
    }
    waiting = site.submit(GUIDEBOOK_1, threshold=260)
    assert (site.api("GET", f"analyses/{waiting}/")["status"], alive("worker")) == ("queued", False)

    for _ in range(2):
        start("worker", "--processes", "1", "--simulations", "1")
    assert site.result(waiting)["results"]["pod_limit"] == pytest.approx(264.8648)
    wait_for(lambda: site.get("/healthz").status_code == 200, "health")
    plan = {"model": "ahat", "a50": 1, "a90": 1.5, "target_size": 1.9, "replicates": 200}
    shared_out = site.api(
        "POST", "analyses/", 202, json={"program": "demo", "method": "plan", "parameters": plan}
    )
    assert site.result(shared_out["id"])["results"] == analyse("plan", **plan).values

    redis.popen.kill()
    redis.popen.wait()
    assert (site.get("/healthz").status_code, site.get("/healthz").json()["broker"]) == (503, False)
    accepted = site.submit(GUIDEBOOK_1, threshold=270)
    start_redis(), start("scheduler")
    assert site.result(accepted)["results"]["verdict"] == "fail"
    assert (alive("worker"), alive("scheduler")) == (True, True)
    assert not (site.folder / "unused").exists()
    assert not (site.data_dir / "postgres").exists()
