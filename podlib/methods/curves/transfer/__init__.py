"""Finds the POD of cracks in a part in which only notches can be made.

A line is fitted to the signals of each of three kinds of flaw: cracks in coupons, notches in coupons and
notches in the part. What the part does to the notches, in signal and in scatter, is carried over to the
cracks. The bound allows for the error of all three lines. The method is podweb's own.

Example:
    These readings are simulated. The part halves the signal of a notch, so a crack must be twice as large.

    >>> import podlib
    >>> readings = {
    ...     "size (mm)": [0.5, 1, 2, 4] * 3,
    ...     "flaw type": ["crack"] * 4 + ["notch"] * 8,
    ...     "geometry": ["coupon"] * 8 + ["part"] * 4,
    ...     "signal": [5.5, 9, 18, 44, 10.2, 19.6, 39.2, 81.6, 5.1, 9.8, 19.6, 40.8],
    ... }
    >>> results = podlib.transfer(readings, threshold=10).results
    >>> round(results.coupon_a90, 2), round(results.a90, 2)
    (1.14, 2.29)
"""

from podlib.methods._common.flaw_kinds import StatedKinds
from podlib.methods._common.shape import Shape
from podlib.methods.curves.transfer.cells import select_cells
from podlib.methods.curves.transfer.checks import check_transfer
from podlib.methods.curves.transfer.evidence import EVIDENCE
from podlib.methods.curves.transfer.offers import OFFERS
from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.methods.curves.transfer.report import build_report
from podlib.methods.curves.transfer.results import TransferResults
from podlib.methods.curves.transfer.study import evaluate
from podlib.methods.curves.transfer.summary import results_of
from podlib.methods.method import Method, Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reading.flaw_kinds import FLAW_TYPE, GEOMETRY

_AHEAD_OF_ONE_CURVE = 6


def _run(table: Table, parameters: TransferParameters, progress: Progress) -> Result[TransferResults]:
    study = evaluate(table, parameters, progress)

    progress(0.8, "Writing the report")
    findings = by_severity(list(check_transfer(study)))
    results = results_of(study, findings)
    return Result(results, build_report(study, findings, results))


def _suitability(table: Table) -> int:
    flaw_types = StatedKinds(table, FLAW_TYPE).texts
    if len(flaw_types) <= 1 or len(StatedKinds(table, GEOMETRY).texts) <= 1:
        return 0
    if Shape.of(table).has_calls:
        return 0
    # With other words it may still suit, once the user has said what they mean.
    return _AHEAD_OF_ONE_CURVE if FLAW_TYPE.has_both_kinds(flaw_types) else 1


METHOD = Method(
    name="transfer",
    title="Transfer to the part",
    summary=(
        "Gives a90/95 for cracks in a part that has only notches, from the signals of cracks in coupons and "
        "of notches in both."
    ),
    parameters=TransferParameters,
    results=TransferResults,
    check=select_cells,
    run=_run,
    evidence=EVIDENCE,
    offers=OFFERS,
    suitability=_suitability,
)
