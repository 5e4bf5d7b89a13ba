"""The demo's experiment, which is half done, and the comparisons of its runs."""

import numpy as np

from experiments import services
from experiments.models import Experiment
from podlib.reading.table import Outcome
from podweb.demo.builder import EXAMPLES, Builder
from specimens.models import Inspection, Site, SpecimenSet
from specimens.services import records
from specimens.services.readings import Entry, record_readings

# The simulated signals, in percent of full screen height. One inspector reads a fifth too low.
_GAIN_OF_INSPECTOR = {"ET-01": 1.0, "ET-02": 1.02, "ET-03": 0.8}
_GAIN_OF_PROBE = {"Old": 1.0, "New": 1.03}
_WEAK_INSPECTOR = "ET-03"
_SIGNAL_PER_MM = 22
_TYPICAL_NOISE = 4
_THRESHOLD = 16
# Standard deviations of the signal's logarithm.
_SCATTER_BETWEEN_SITES = 0.25
_SCATTER_BETWEEN_READINGS = 0.07

_FLAWS = 40
_UNFLAWED_SITES = 10


def add_experiments(builder: Builder) -> None:
    inspections = _add_half_run_experiment(builder)
    _add_comparisons(builder, inspections)

    study = builder.study(
        "Factorial designs of MIL-HDBK-1823",
        "Repeat the handbook's analysis of operators, probes and positions, and lay out a half fraction.",
    )
    fitted = (EXAMPLES / "handbook-fitted-parameters.csv").read_text()
    builder.analyse(
        "factorial", [], "MIL-HDBK-1823 table XI: operators, probes and positions", study=study, fitted=fitted
    )

    factors = dict.fromkeys(("probe", "inspector", "position", "calibration"), ("1", "2"))
    builder.analyse(
        "matrix", [], "A half fraction of four factors", study=study, factors=factors, design="fraction"
    )


def _add_comparisons(builder: Builder, inspections: list[Inspection]) -> None:
    builder.analyse(
        "compare", inspections, "Three inspectors compared (simulated)", by="inspector", threshold=_THRESHOLD
    )
    builder.analyse(
        "equivalence",
        inspections,
        "A new probe (simulated)",
        baseline="Old",
        candidate="New",
        margin=0.12,
        threshold=_THRESHOLD,
    )
    first_two = inspections[:2]
    builder.analyse("redundancy", first_two, "Two inspections together (simulated)", threshold=_THRESHOLD)

    alike = [inspection for inspection in inspections if str(inspection.inspector) != _WEAK_INSPECTOR]
    builder.analyse("revalidate", alike, "Revalidation of the scallops (simulated)", allowance=0.25)


def _add_half_run_experiment(builder: Builder) -> list[Inspection]:
    """Records the first replicate of each condition, and returns those inspections."""
    random = np.random.default_rng(3)
    scallops = SpecimenSet(
        program=builder.program,
        name="Scallops (simulated)",
        size_unit="mm",
        flaw_type="Fatigue crack",
        description="Simulated data.",
        revalidation_months=12,
    )
    records.create(builder.engineer, scallops)
    sites = _add_sites(scallops, random)
    experiment = _add_experiment(builder, scallops)

    lengths = np.array([site.length or 0 for site in sites])
    typical_signals = np.where(lengths > 0, _SIGNAL_PER_MM * lengths, _TYPICAL_NOISE)
    signals_of_sites = typical_signals * random.lognormal(0, _SCATTER_BETWEEN_SITES, len(sites))

    first_of_condition: dict[int, Inspection] = {}
    for run in experiment.runs.all():
        if run.condition in first_of_condition:
            continue  # the second replicate is left for the user to enter
        inspection = run.inspection
        first_of_condition[run.condition] = inspection

        gain = _GAIN_OF_INSPECTOR[str(inspection.inspector)] * _GAIN_OF_PROBE[inspection.factors["probe"]]
        signals = gain * signals_of_sites * random.lognormal(0, _SCATTER_BETWEEN_READINGS, len(sites))
        entries = [
            Entry(site.pk, Outcome.SIGNAL, signal)
            for site, signal in zip(sites, signals.round(1).tolist(), strict=True)
        ]
        record_readings(builder.engineer, inspection, entries)
    return list(first_of_condition.values())


def _add_sites(specimen_set: SpecimenSet, random: np.random.Generator) -> list[Site]:
    """Mixes flaws of 0.3 to 3 mm with unflawed sites, so that a site's label tells nothing."""
    flaw_lengths = np.geomspace(0.3, 3, _FLAWS).round(2)
    lengths = random.permutation(np.append(flaw_lengths, np.zeros(_UNFLAWED_SITES)))
    sites = []
    for number, length in enumerate(lengths, start=1):
        site = Site(specimen_set=specimen_set, label=f"S{number}", flawed=bool(length > 0))
        if site.flawed:
            site.length = length
        sites.append(site)
    return Site.objects.bulk_create(sites)


def _add_experiment(builder: Builder, specimen_set: SpecimenSet) -> Experiment:
    procedure = builder.procedure("Scallop eddy current", "ET", signal_unit="%FSH")
    study = builder.study(
        "A new probe for scallops (simulated)",
        "Show that the new probe can replace the old one, whoever inspects.",
        procedure,
    )
    experiment = Experiment(
        program=builder.program,
        name="Simulated trial",
        specimen_set=specimen_set,
        procedure=procedure,
    )
    factors = {"inspector": list(_GAIN_OF_INSPECTOR), "probe": list(_GAIN_OF_PROBE)}
    services.create(builder.engineer, experiment, {"factors": factors, "replicates": 2, "seed": 1}, study.pk)
    return experiment
