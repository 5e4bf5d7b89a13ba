"""Judges noise from the field against the threshold and the demonstration: ok, investigate or stop.

The field noise gets a POF limit, as in an LS-POD demonstration (NASA/TM-20210018515, section 3.1). A limit
above the threshold means stop. One that is above the demonstration's limit, by more than a tenth of that
limit's distance from its mean, means investigate.

Example:
    This is the simulated noise of that guidebook's table B.3, whose limit is 255. Here it has risen by 20.

    >>> import podlib
    >>> noise = [121, 157, 138, 156, 171, 208, 218, 160, 147, 192, 149, 116, 156, 182]
    >>> noise += [128, 119, 182, 81, 151, 123, 102, 164, 166, 199, 154, 221, 152, 133]
    >>> noise += [185, 149, 126, 111, 165, 129, 170, 203, 177, 223, 153, 137]
    >>> field = {"noise": [signal + 20 for signal in noise]}
    >>> results = podlib.monitor(field, threshold=300, pof_limit=255, noise_mean=156.8).results
    >>> round(results.field_limit)
    275
    >>> results.verdict
    'investigate'
"""

from podlib.methods._common.shape import Shape
from podlib.methods.method import Method, Progress
from podlib.methods.monitoring.monitor.checks import check_field_noise
from podlib.methods.monitoring.monitor.evidence import EVIDENCE
from podlib.methods.monitoring.monitor.offers import OFFERS
from podlib.methods.monitoring.monitor.parameters import MonitorParameters
from podlib.methods.monitoring.monitor.report import build_report
from podlib.methods.monitoring.monitor.results import MonitorResults
from podlib.methods.monitoring.monitor.study import FieldNoise, select_noise
from podlib.methods.monitoring.monitor.summary import results_of
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: MonitorParameters, progress: Progress) -> Result[MonitorResults]:
    field = FieldNoise(select_noise(table, parameters), parameters)
    findings = by_severity(list(check_field_noise(field, table)))
    return Result(results_of(field, table), build_report(field, table, findings))


def _suitability(table: Table) -> int:
    return 0 if Shape.of(table).flaws else 1


METHOD = Method(
    name="monitor",
    title="Field noise",
    summary=(
        "Judges noise from the field against the threshold and the demonstration: ok, investigate or stop."
    ),
    parameters=MonitorParameters,
    results=MonitorResults,
    check=select_noise,
    run=_run,
    evidence=EVIDENCE,
    offers=OFFERS,
    suitability=_suitability,
    reads_bare_column=True,
)
