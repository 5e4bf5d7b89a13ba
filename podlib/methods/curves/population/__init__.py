"""Gives a flaw size that holds for whoever inspects next, from three or more inspectors.

Flaws and inspectors are both taken as random samples. The result is the size that the whole population of
inspectors finds on average, the size that a new inspector finds, and each tested inspector's own bound.
It takes signals, also censored ones, and hits and misses. Ten inspectors or more are recommended.

Example:
    These readings of eight flaws by four inspectors are simulated.

    >>> import podlib
    >>> readings = {
    ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8, 4.0, 5.6],
    ...     "Inspector 1": [11, 12, 24, 25, 47, 50, 92, 105],
    ...     "Inspector 2": [10, 12, 20, 24, 41, 48, 80, 101],
    ...     "Inspector 3": [12, 15, 25, 29, 50, 59, 99, 124],
    ...     "Inspector 4": [11, 14, 22, 27, 44, 55, 91, 110],
    ... }
    >>> study = podlib.population(readings, threshold=30)
    >>> round(study.results.a90, 1), round(study.results.a90_95, 1)
    (1.8, 2.3)
"""

from podlib.methods._common.groups import inspections_by_group
from podlib.methods._common.shape import Shape
from podlib.methods.curves.population.checks import check_population
from podlib.methods.curves.population.data import FEWEST_INSPECTORS, select_inspectors
from podlib.methods.curves.population.evidence import EVIDENCE
from podlib.methods.curves.population.offers import OFFERS
from podlib.methods.curves.population.parameters import PopulationParameters
from podlib.methods.curves.population.report import build_report
from podlib.methods.curves.population.results import PopulationResults
from podlib.methods.curves.population.study import evaluate
from podlib.methods.curves.population.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: PopulationParameters, progress: Progress) -> Result[PopulationResults]:
    study = evaluate(table, parameters, progress)

    progress(0.9, "Writing the report")
    findings = by_severity([*check_population(study), *study.pooled.findings])
    results = results_of(study, findings)
    report = build_report(study, findings, results)
    return Result(results, study.pooled.factors.offered_in(report))


def _suitability(table: Table) -> int:
    if len(inspections_by_group(table, "inspector")) < FEWEST_INSPECTORS or Shape.of(table).one_size:
        return 0
    # The inspections may be of probes and not of people, so the plain curves are offered first.
    return 3


METHOD = Method(
    name="population",
    title="Population of inspectors",
    summary=(
        "Gives an a90/95 that holds for inspectors who were not tested, from the signals or the hits and "
        "misses of three or more."
    ),
    parameters=PopulationParameters,
    results=PopulationResults,
    check=select_inspectors,
    run=_run,
    evidence=EVIDENCE,
    offers=OFFERS,
    suitability=_suitability,
)
