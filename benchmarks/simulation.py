"""Simulation speed, beside R on one core. Run: .venv/bin/python benchmarks/simulation.py

It needs Rscript with the survival package, and redis-server. It starts a PostgreSQL and a Redis of its own.
"""

import subprocess
import sys
import tempfile
import time
import timeit
import tracemalloc
from dataclasses import replace
from pathlib import Path
from urllib.parse import quote

sys.path.insert(0, str(Path(__file__).parent.parent))

import podweb  # noqa: F401  it holds NumPy to one core, so it comes first

# isort: split
import numpy as np

from podlib.stats.design import Design
from podlib.stats.families import LOGISTIC, NORMAL
from podlib.stats.trials import Trials
from podweb.embedded.ports import free_port
from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.data import BOLT_HOLES, analyse
from tests.support.site import PODWEB, Site, environment, wait_for

SIGNAL, LOGIT = np.array([0, 5.0, 1]), np.array([0, 4.5])
IN_R = 500
R_LOOP = """
library(survival); y <- as.matrix(read.table("readings")); x <- seq(-1, 1, length.out = ncol(y))
fit <- function(y) {%s}
seconds <- min(replicate(3, system.time(theta <<- apply(y, 1, fit))[["elapsed"]]))
cat(seconds, format(theta, digits = 12))
"""
SURVREG = """s <- Surv(ifelse(y <= -4, NA, y), ifelse(y >= 4, NA, y), type = "interval2")
m <- survreg(s ~ x, dist = "gaussian")
c(coef(m), 1) / m$scale"""
GLM = "coef(suppressWarnings(glm(y > 0 ~ x, family = binomial)))"


def best(work):
    return min(timeit.repeat(work, number=1, repeat=5))


def design(flaws, signals):
    sizes, once = np.linspace(-1, 1, flaws), np.ones(flaws, dtype=int)
    return Design(NORMAL, sizes, once, (-4, 4)) if signals else Design(LOGISTIC, sizes, once, None)


def against_r(name, chosen, theta, call, folder):
    studies = next(chosen.batches(theta, 1, 4000, np.random.default_rng(1)))
    ours = studies.count / best(lambda: replace(studies).fit(quickly=True))
    np.savetxt(folder / "readings", (studies.side if studies.y is None else studies.y)[:IN_R])
    printed = subprocess.check_output(["Rscript", "-e", R_LOOP % call], cwd=folder, text=True).split()
    rate, theirs = IN_R / float(printed[0]), np.array(printed[1:], dtype=float).reshape(IN_R, -1)
    exists = np.abs(theirs[:, 1]) < 50  # separated data has no maximum to agree on
    gap = (np.abs(studies.fit(quickly=True).theta[:IN_R] - theirs) / theirs[:, 1:2])[exists].max()
    assert gap < 1e-3, gap
    print(
        f"| {name} | {ours:,.0f} a second, {ours / rate:.0f}× R's {rate:.0f}; {exists.sum()} agree to "
        f"{gap:.0e} |"
    )


def calibrated(name, chosen, theta, y):
    trials = Trials.of(chosen, next(chosen.batches(theta, 1, 2, np.random.default_rng(1))), theta, y)
    seconds = best(lambda: trials.calibrated(0.9, 0.95, 1999, np.random.default_rng(1))) / len(trials)
    print(f"| calibrated bound, 100 flaws, {name} | {seconds:.3f} s |")


def sampling():
    def run():
        analyse("sampling", mean=33, sd=2.109, noise_mean=2.76, noise_sd=0.698)

    seconds = best(run)
    tracemalloc.start()
    run()
    print(
        f"| 6 schemes × 28 sizes × 20,000 | {seconds:.2f} s, {tracemalloc.get_traced_memory()[1] / 1e6:.0f} "
        "MB |"
    )
    tracemalloc.stop()


def workers(folder):
    site, postgres, port = Site(folder), EmbeddedPostgres(folder / "database"), free_port("127.0.0.1")
    postgres.start()
    address = {key: quote(value, safe="") for key, value in postgres.address().items()}
    env = environment(
        DATABASE_URL="postgresql://{user}:{password}@{host}:{port}/{dbname}".format(**address),
        REDIS_URL=f"redis://127.0.0.1:{port}/0",
        PODWEB_SECRET_KEY="k" * 50,
        PODWEB_DATA_DIR=site.data_dir,
    )
    try:
        site.start(["redis-server", "--bind", "127.0.0.1", "--port", port, "--save", ""]).wait_for_output(
            "Ready"
        )
        site.serve("--demo", env=env).stop()
        site.start([*PODWEB, "web", "--port", site.port], env=env)
        wait_for(lambda: site.get("/healthz").json(), "the web server")
        files = {"file": BOLT_HOLES.read_bytes()}
        inspections = site.api("POST", "imports/", 201, data={"program": "demo"}, files=files)["inspections"]

        def run(studies):
            chosen = {"threshold": 2, "signal_min": 1, "signal_max": 20, "calibrated_replicates": studies}
            body = {"program": "demo", "method": "coverage", "inspections": inspections, "parameters": chosen}
            start, pk = time.perf_counter(), site.api("POST", "analyses/", 202, json=body)["id"]
            while not (found := site.api("GET", f"analyses/{pk}/"))["finished_at"]:
                time.sleep(0.3)
            return time.perf_counter() - start, found["results"]

        runs = []
        for _ in range(2):
            site.start([*PODWEB, "worker", "--processes", "1", "--simulations", "1"], env=env)
            run(1000)  # until it is up
            runs.append(min((run(6000) for _ in range(3)), key=lambda each: each[0]))
        (one, first), (two, second) = runs
        assert first
        assert first == second
        print(
            f"| a long run on two workers | {one / two:.2f}× one ({one:.1f} s, {two:.1f} s); the same result "
            "|"
        )
    finally:
        site.close()
        postgres.stop()


def main():
    print("| Work | Measured |\n|---|---|")
    with tempfile.TemporaryDirectory() as name:
        against_r("censored fits, 40 flaws", design(40, True), SIGNAL, SURVREG, Path(name))
        against_r("logit fits, 60 flaws", design(60, False), LOGIT, GLM, Path(name))
        calibrated("censored signals", design(100, True), SIGNAL, -1.0)
        calibrated("hit/miss", design(100, False), LOGIT, None)
        sampling()
        workers(Path(name))


if __name__ == "__main__":
    main()
