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
from functools import partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

sys.path.insert(0, str(Path(__file__).parent.parent))

import podweb  # noqa: F401  it holds NumPy to one core, so it comes first

# isort: split
import numpy as np

import podlib
from podlib.stats.design import Design
from podlib.stats.families import LOGISTIC, NORMAL
from podlib.stats.trials import INNER_REPLICATES, Trials
from podweb.embedded.ports import free_port
from podweb.embedded.postgres import EmbeddedPostgres
from tests.support.data import BOLT_HOLES, analyse
from tests.support.site import PODWEB, Site, environment, wait_for

# A curve is an intercept and a slope, and for signals one over their standard deviation.
SIGNAL_CURVE = np.array([0, 5.0, 1])
LOGIT_CURVE = np.array([0, 4.5])
THRESHOLD = -1.0
STUDIES = 4000
STUDIES_IN_R = 500
SLOPE_OF_SEPARATED_DATA = 50  # or more. Such data has no maximum to agree on.
AGREEMENT = 1e-3  # between the two programs' estimates, as a share of the slope
R_LOOP = """
library(survival); y <- as.matrix(read.table("readings")); x <- seq(-1, 1, length.out = ncol(y))
fit <- function(y) {%s}
processor <- c("user.self", "sys.self")
seconds <- min(replicate(3, sum(system.time(theta <<- apply(y, 1, fit))[processor])))
cat(seconds, format(theta, digits = 12))
"""
SURVREG = """s <- Surv(ifelse(y <= -4, NA, y), ifelse(y >= 4, NA, y), type = "interval2")
m <- survreg(s ~ x, dist = "gaussian")
c(coef(m), 1) / m$scale"""
GLM = "coef(suppressWarnings(glm(y > 0 ~ x, family = binomial)))"


def best_seconds(work):
    """The least processor time of five runs. Unlike the clock's time, it hardly grows on a busy machine."""
    return min(timeit.repeat(work, timer=time.process_time, number=1, repeat=5))


def signal_design(flaws):
    return Design(NORMAL, np.linspace(-1, 1, flaws), np.ones(flaws, dtype=int), limits=(-4, 4))


def hit_miss_design(flaws):
    return Design(LOGISTIC, np.linspace(-1, 1, flaws), np.ones(flaws, dtype=int), limits=None)


def draw_studies(design, curve, count):
    correlation = 1  # it has no effect, since each flaw is read once
    return next(design.batches(curve, correlation, count, np.random.default_rng(1)))


def fit_in_r(studies, fit_of_one_study, folder):
    """Returns the fits that R makes in a second, and its estimates for the first studies."""
    readings = studies.side if studies.y is None else studies.y
    np.savetxt(folder / "readings", readings[:STUDIES_IN_R])
    printed = subprocess.check_output(["Rscript", "-e", R_LOOP % fit_of_one_study], cwd=folder, text=True)
    seconds, *estimates = printed.split()
    return STUDIES_IN_R / float(seconds), np.array(estimates, dtype=float).reshape(STUDIES_IN_R, -1)


def fits_against_r(name, design, curve, fit_in_r_code, folder):
    studies = draw_studies(design, curve, STUDIES)
    # A copy for each run, so that none profits from what an earlier one has cached.
    our_rate = studies.count / best_seconds(lambda: replace(studies).fit(quickly=True))
    ours = studies.fit(quickly=True).theta[:STUDIES_IN_R]
    their_rate, theirs = fit_in_r(studies, fit_in_r_code, folder)

    slopes = theirs[:, 1]
    has_maximum = np.abs(slopes) < SLOPE_OF_SEPARATED_DATA
    gaps = np.abs(ours - theirs) / slopes[:, None]
    largest_gap = gaps[has_maximum].max()
    assert largest_gap < AGREEMENT, largest_gap

    speed = f"{our_rate:,.0f} a second, {our_rate / their_rate:.0f}× R's {their_rate:.0f}"
    print(f"| {name} | {speed}; {has_maximum.sum()} agree to {largest_gap:.0e} |")


def coverage_against_r(folder):
    """Whole calls of `podlib.coverage`, from reading the data to the report, against R's bare fits."""
    design = signal_design(40)
    studies = draw_studies(design, SIGNAL_CURVE, STUDIES)
    data = {"size (mm)": np.exp(design.sizes), "signal": np.exp(studies.y[0])}
    floor, saturation = np.exp(design.limits)
    coverage = partial(
        podlib.coverage, data, threshold=np.exp(THRESHOLD), signal_min=floor, signal_max=saturation
    )

    plain_seconds = best_seconds(partial(coverage, replicates=STUDIES, calibrated_replicates=0))
    their_rate, _ = fit_in_r(studies, SURVREG, folder)
    default_seconds = best_seconds(coverage)

    plain_rate = STUDIES / plain_seconds
    speed = f"{plain_rate:,.0f} studies a second, {plain_rate / their_rate:.0f}× R's {their_rate:.0f}"
    print(f"| `coverage`, 40 flaws, without the calibrated bound | {plain_seconds:.3f} s: {speed} |")

    # Each study with a calibrated bound draws and fits further studies of its own.
    bounds = coverage().results.bounds
    drawn = bounds["mh1823a"].studies + bounds["calibrated"].studies * (1 + INNER_REPLICATES)
    default_rate = drawn / default_seconds
    speed = f"{drawn:,} studies drawn, {default_rate:,.0f} a second, {default_rate / their_rate:.0f}× R's"
    print(f"| `coverage`, 40 flaws, with the defaults | {default_seconds:.2f} s: {speed} |")


def calibrated_bound(name, design, curve, threshold):
    trials = Trials.of(design, draw_studies(design, curve, 2), curve, threshold)

    def calibrate():
        trials.calibrated(pod=0.9, confidence=0.95, replicates=1999, random=np.random.default_rng(1))

    seconds = best_seconds(calibrate) / len(trials)
    print(f"| calibrated bound, 100 flaws, {name} | {seconds:.3f} s |")


def sampling_risk():
    def run():
        analyse("sampling", mean=33, sd=2.109, noise_mean=2.76, noise_sd=0.698)

    seconds = best_seconds(run)
    tracemalloc.start()
    run()
    _, peak_bytes = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    print(f"| 6 schemes × 28 sizes × 20,000 | {seconds:.2f} s, {peak_bytes / 1e6:.0f} MB |")


def start_without_workers(site, postgres):
    """Starts a database, Redis and the web server. Returns the environment that a worker needs."""
    postgres.start()
    redis_port = free_port("127.0.0.1")
    redis = site.start(["redis-server", "--bind", "127.0.0.1", "--port", redis_port, "--save", ""])
    redis.wait_for_output("Ready")

    address = {key: quote(value, safe="") for key, value in postgres.address().items()}
    env = environment(
        DATABASE_URL="postgresql://{user}:{password}@{host}:{port}/{dbname}".format(**address),
        REDIS_URL=f"redis://127.0.0.1:{redis_port}/0",
        PODWEB_SECRET_KEY="k" * 50,
        PODWEB_DATA_DIR=site.data_dir,
    )
    site.serve("--demo", env=env).stop()  # only to migrate, and for the demo's users
    site.start([*PODWEB, "web", "--port", site.port], env=env)
    wait_for(lambda: site.get("/healthz").json(), "the web server")
    return env


class LongRun(NamedTuple):
    seconds: float
    results: dict


def long_run(site, inspections, studies):
    parameters = {"threshold": 2, "signal_min": 1, "signal_max": 20, "calibrated_replicates": studies}
    body = {"program": "demo", "method": "coverage", "inspections": inspections, "parameters": parameters}
    start = time.perf_counter()
    analysis = site.api("POST", "analyses/", 202, json=body)
    while not analysis["finished_at"]:
        time.sleep(0.3)
        analysis = site.api("GET", f"analyses/{analysis['id']}/")
    return LongRun(time.perf_counter() - start, analysis["results"])


def best_run_with_another_worker(site, env, inspections):
    site.start([*PODWEB, "worker", "--processes", "1", "--simulations", "1"], env=env)
    long_run(site, inspections, studies=1000)  # until the worker is up
    runs = [long_run(site, inspections, studies=6000) for _ in range(3)]
    return min(runs, key=lambda run: run.seconds)


def two_workers_against_one(folder):
    site = Site(folder)
    postgres = EmbeddedPostgres(folder / "database")
    try:
        env = start_without_workers(site, postgres)
        files = {"file": BOLT_HOLES.read_bytes()}
        inspections = site.api("POST", "imports/", 201, data={"program": "demo"}, files=files)["inspections"]
        on_one = best_run_with_another_worker(site, env, inspections)
        on_two = best_run_with_another_worker(site, env, inspections)
    finally:
        site.close()
        postgres.stop()

    assert on_one.results
    assert on_one.results == on_two.results
    speedup = on_one.seconds / on_two.seconds
    times = f"{on_one.seconds:.1f} s, {on_two.seconds:.1f} s"
    print(f"| a long run on two workers | {speedup:.2f}× one ({times}); the same result |")


def main():
    print("| Work | Measured |")
    print("|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        fits_against_r("censored fits, 40 flaws", signal_design(40), SIGNAL_CURVE, SURVREG, folder)
        fits_against_r("logit fits, 60 flaws", hit_miss_design(60), LOGIT_CURVE, GLM, folder)
        coverage_against_r(folder)
        calibrated_bound("censored signals", signal_design(100), SIGNAL_CURVE, THRESHOLD)
        calibrated_bound("hit/miss", hit_miss_design(100), LOGIT_CURVE, None)
        sampling_risk()
        two_workers_against_one(folder)


if __name__ == "__main__":
    main()
