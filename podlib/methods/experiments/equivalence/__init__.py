"""Shows whether a new instrument, probe or calibration is a drop-in replacement for the old one.

Each flaw gives one ratio, of the candidate's signal to the baseline's. The two are equivalent if the
confidence interval of the geometric mean lies within the margin (Schuirmann's two one-sided tests), and so
does the upper confidence bound on the growth of a90. The comparison follows Berens, AFRL-ML-WP-TR-2001-4010,
section 4.

Example:
    These readings are simulated.

    >>> import podlib
    >>> readings = {
    ...     "size (mm)": [0.5, 0.7, 1.0, 1.4, 2.0, 2.8],
    ...     "Probe A": [11, 12, 24, 25, 47, 50],
    ...     "Probe B": [11.5, 12.2, 24.1, 26.3, 47.9, 52.0],
    ... }
    >>> test = podlib.equivalence(readings, baseline="Probe A", candidate="Probe B", margin=0.12).results
    >>> test.verdict
    'pass'
    >>> round(test.ratio_lower, 3), round(test.ratio_upper, 3)
    (1.014, 1.045)
"""

from podlib.methods._common.shape import Shape
from podlib.methods.experiments.equivalence.checks import check_equivalence
from podlib.methods.experiments.equivalence.evidence import EVIDENCE
from podlib.methods.experiments.equivalence.pairing import pair_up
from podlib.methods.experiments.equivalence.parameters import EquivalenceParameters
from podlib.methods.experiments.equivalence.report import build_report
from podlib.methods.experiments.equivalence.results import EquivalenceResults
from podlib.methods.experiments.equivalence.study import EquivalenceStudy
from podlib.methods.experiments.equivalence.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: EquivalenceParameters, progress: Progress) -> Result[EquivalenceResults]:
    study = EquivalenceStudy(table, parameters, pair_up(table, parameters))
    findings = by_severity(list(check_equivalence(study)))
    results = results_of(study, findings)
    return Result(results, build_report(study, findings, results))


def _suitability(table: Table) -> int:
    if len(table.inspections) > 1 and not Shape.of(table).has_calls:
        return 1
    return 0


METHOD = Method(
    name="equivalence",
    title="Drop-in replacement",
    summary=(
        "Shows whether a new instrument, probe or calibration gives the signals of the old, within a margin."
    ),
    parameters=EquivalenceParameters,
    results=EquivalenceResults,
    check=pair_up,
    run=_run,
    evidence=EVIDENCE,
    suitability=_suitability,
)
