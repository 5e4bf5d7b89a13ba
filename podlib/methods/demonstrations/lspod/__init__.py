"""Shows from about ten flaws of one size that an inspection finds that size, and at which thresholds.

This is the limited-sample POD (LS-POD) of NASA/TM-20210018515. It fits a normal distribution to the flaw
signals, and another to the noise of unflawed sites. The POD limit is a lower tolerance limit of the first,
and the POF limit is an upper tolerance limit of the second. A threshold passes if it lies between them.

Example:
    The signals are those of data set 1 in appendix B of that guidebook. A size of 0 marks an unflawed site.

    >>> import podlib
    >>> sizes = [16, 16, 17, 17, 17, 17, 17, 17, 18, 18, 18]
    >>> flaws = [537, 672, 352, 671, 437, 435, 461, 483, 599, 507, 728]
    >>> noise = [121, 157, 138, 156, 171, 208, 218, 160, 147, 192, 149, 116, 156, 182]
    >>> noise += [128, 119, 182, 81, 151, 123, 102, 164, 166, 199, 154, 221, 152, 133]
    >>> noise += [185, 149, 126, 111, 165, 129, 170, 203, 177, 223, 153, 137]
    >>> data = {"size (mil)": sizes + [0] * len(noise), "signal": flaws + noise}
    >>> results = podlib.lspod(data, threshold=260).results
    >>> results.verdict
    'pass'
    >>> round(results.pof_limit), round(results.pod_limit)
    (255, 265)
"""

from dataclasses import replace

from podlib.methods._common.factor_findings import check_factors
from podlib.methods._common.shape import Shape
from podlib.methods.demonstrations.lspod.advice import advise
from podlib.methods.demonstrations.lspod.evidence import EVIDENCE
from podlib.methods.demonstrations.lspod.offers import OFFERS
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.report import build_report
from podlib.methods.demonstrations.lspod.results import LspodResults
from podlib.methods.demonstrations.lspod.samples import select_groups
from podlib.methods.demonstrations.lspod.study import evaluate
from podlib.methods.demonstrations.lspod.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table


def _run(table: Table, parameters: LspodParameters, progress: Progress) -> Result[LspodResults]:
    study = evaluate(table, parameters, progress)
    progress(0.8, "Writing the report")
    factors = check_factors(study.pooled_flaws(), parameters)
    study = replace(study, findings=by_severity([*factors.findings, *study.findings]))
    advice = advise(study)
    report = factors.offered_in(build_report(study, advice))
    return Result(results_of(study, advice), report)


def _suitability(table: Table) -> int:
    shape = Shape.of(table)
    if not shape.has_signals or shape.flaws < 2 or shape.unflawed < 2:
        return 0
    return 3 if shape.one_size else 2


METHOD = Method(
    name="lspod",
    title="LS-POD demonstration",
    summary=(
        "Shows whether signals from about ten flaws of one size, and forty unflawed sites, "
        "demonstrate 90/95 POD at 1/95 POF, and which decision thresholds do."
    ),
    parameters=LspodParameters,
    results=LspodResults,
    check=select_groups,
    run=_run,
    evidence=EVIDENCE,
    offers=OFFERS,
    suitability=_suitability,
)
