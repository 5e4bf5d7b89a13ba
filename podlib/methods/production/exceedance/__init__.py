"""Bounds the chance of a flaw above the critical size, from the sizes of the flaws found in production.

It fits a generalized Pareto distribution to the excesses over the detectable size (peaks over threshold:
NASA/TM-20250004074, section 7.1.2.2, and Coles, 2001, chapter 4). The bound comes from the profile
likelihood. Sizes that were rounded are taken as intervals. A fit needs at least 15 sized flaws. The binomial
bounds, which assume no distribution, are always given beside it.

Example:
    These 20 flaw sizes are simulated. None is above the critical size, so the bound from counting alone
    is 1 − 0.05^(1/40000).

    >>> import podlib
    >>> flaws = {"size (mm)": [1.01, 1.02, 1.03, 1.05, 1.06, 1.08, 1.10, 1.12, 1.14, 1.16,
    ...                        1.19, 1.21, 1.25, 1.28, 1.32, 1.37, 1.44, 1.52, 1.65, 1.92]}
    >>> risk = podlib.exceedance(flaws, inspections=40000, detectable_size=1.0, critical_size=2.0)
    >>> risk.results.exceedances
    20
    >>> f"{risk.results.counted_upper:.2e}"
    '7.49e-05'
"""

from podlib.counting.counts import Counts
from podlib.methods.method import Method, Progress
from podlib.methods.production.exceedance.checks import findings_of
from podlib.methods.production.exceedance.evidence import EVIDENCE
from podlib.methods.production.exceedance.parameters import ExceedanceParameters
from podlib.methods.production.exceedance.report import build_report
from podlib.methods.production.exceedance.results import ExceedanceResults, results_of
from podlib.methods.production.exceedance.study import study_of
from podlib.methods.results import Result, by_severity

# Counting the records, which is most of the work, is over before the run begins.
_SHARE_DONE_AFTER_COUNTING = 0.9


def _run(counts: Counts, parameters: ExceedanceParameters, progress: Progress) -> Result[ExceedanceResults]:
    study = study_of(counts, parameters)
    progress(_SHARE_DONE_AFTER_COUNTING, "Fitting the tail")
    findings = by_severity(list(findings_of(study)))
    results = results_of(study, findings)
    return Result(results, build_report(study, results, findings))


METHOD = Method(
    name="exceedance",
    title="Critical flaw risk",
    summary=(
        "Bounds the chance of a flaw above the critical size, from the measured sizes of the flaws found "
        "in production."
    ),
    parameters=ExceedanceParameters,
    results=ExceedanceResults,
    check=study_of,
    run=_run,
    evidence=EVIDENCE,
    source="production",
    needs_data=False,
    reads_bare_column=True,
)
