"""The demo's experiment, its comparisons, and its field monitoring."""

import datetime as dt
from importlib.resources import files

import numpy as np
from django.db import transaction
from django.utils import timezone

from experiments import services
from experiments.models import Experiment
from monitoring.models import NoiseBatch, StandardizationCheck
from monitoring.queries import baseline
from monitoring.services import field_noise, standardization
from podlib.reading.table import Outcome
from podweb.demo.builder import Builder
from specimens.models import Inspection, Procedure, Site, SpecimenSet
from specimens.services import records
from specimens.services.readings import Entry, record_readings

_GAINS = {"ET-01": 1.0, "ET-02": 1.02, "ET-03": 0.8, "Old": 1.0, "New": 1.03}


def add_experiments(builder: Builder) -> None:
    done = _half_run_experiment(builder)
    builder.analyse("compare", done, "Three inspectors compared (simulated)", by="inspector", threshold=16)
    builder.analyse(
        "equivalence",
        done,
        "A new probe (simulated)",
        baseline="Old",
        candidate="New",
        margin=0.12,
        threshold=16,
    )
    builder.analyse("redundancy", done[:2], "Two inspections together (simulated)", threshold=16)
    same = [each for each in done if str(each.inspector) != "ET-03"]
    builder.analyse("revalidate", same, "Revalidation of the scallops (simulated)", allowance=0.25)
    fitted = (files("specimens") / "examples" / "handbook-fitted-parameters.csv").read_text()
    builder.analyse("factorial", [], "MIL-HDBK-1823 table XI: operators, probes and positions", fitted=fitted)
    factors = dict.fromkeys(("probe", "inspector", "position", "calibration"), ("1", "2"))
    builder.analyse("matrix", [], "A half fraction of four factors", factors=factors, design="fraction")


def _half_run_experiment(builder: Builder) -> list[Inspection]:
    """The first replicate of each condition is done."""
    random, program = np.random.default_rng(3), builder.program
    scallops = SpecimenSet(
        program=program,
        name="Scallops (simulated)",
        size_unit="mm",
        flaw_type="Fatigue crack",
        description="Simulated data.",
        revalidation_months=12,
    )
    records.create(builder.engineer, scallops)
    lengths = random.permutation([*np.geomspace(0.3, 3, 40).round(2), *[0] * 10])
    sites = Site.objects.bulk_create(
        Site(specimen_set=scallops, label=f"S{at}", flawed=bool(length), length=length or None)
        for at, length in enumerate(lengths, start=1)
    )
    experiment = Experiment(
        program=program,
        name="Simulated trial",
        specimen_set=scallops,
        procedure=builder.procedure("Scallop eddy current", "ET", signal_unit="%FSH"),
    )
    factors = {"inspector": ["ET-01", "ET-02", "ET-03"], "probe": ["Old", "New"]}
    services.create(builder.engineer, experiment, {"factors": factors, "replicates": 2, "seed": 1})
    own, done = (
        np.where(lengths, 22 * lengths, 4) * random.lognormal(0, 0.25, len(sites)),
        dict[int, Inspection](),
    )
    for run in experiment.runs.all():
        if done.setdefault(run.condition, run.inspection) is run.inspection:
            gain = _GAINS[str(run.inspection.inspector)] * _GAINS[run.inspection.factors["probe"]]
            signals = (gain * own * random.lognormal(0, 0.07, len(sites))).round(1).tolist()
            record_readings(
                builder.engineer,
                run.inspection,
                [Entry(site.pk, Outcome.SIGNAL, s) for site, s in zip(sites, signals, strict=True)],
            )
    return list(done.values())


@transaction.atomic
def add_monitoring(builder: Builder) -> int:
    """For the procedure whose threshold is approved. Returns the analysis of its pooled noise."""
    random, engineer = np.random.default_rng(2), builder.engineer
    procedure = Procedure.objects.get(program=builder.program, name="Surface eddy current")
    assert procedure.approved_threshold
    usual = baseline.parameters_for(procedure.approved_threshold)
    limits = {"references": [25, 50, 80], "tolerance": 0.1, "most_gain_db": 3, "least_signal_to_noise": 3}
    standardization.set_limits(engineer, procedure, limits)
    for number in range(1, 11):
        label, drawn = f"Simulated shift {number}", random.normal(usual["noise_mean"], 0.24, 60)
        field_noise.post(
            engineer,
            NoiseBatch(procedure=procedure, label=label, signals=[f"{each:.1f}" for each in np.exp(drawn)]),
        )
        responses = (random.normal(1, 0.02, 3) * np.array(limits["references"])).round(1).tolist()
        gain, level = random.normal([0, 5], 0.5).round(1).tolist()
        standardization.post(
            engineer,
            StandardizationCheck(
                procedure=procedure, label=label, responses=responses, gain_db=gain, noise=level
            ),
        )
    plates = SpecimenSet.objects.get(program=builder.program, name__startswith="Flat plates")
    records.update(
        engineer,
        plates,
        {"revalidation_months": 12, "revalidated_on": timezone.localdate() - dt.timedelta(days=340)},
    )
    return field_noise.pool(engineer, procedure).pk
