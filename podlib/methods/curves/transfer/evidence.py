"""A transfer before a board."""

import numpy as np

from podlib.methods.basis import Basis, Transferred
from podlib.methods.curves._common.basis import flaw_readings
from podlib.methods.curves._common.curve_points import NOT_FITTED, points_along
from podlib.methods.curves._common.evidence import CHECKLIST, excluded_readings
from podlib.methods.curves.transfer.cells import (
    CRACKS_IN_COUPONS,
    NEEDED_CELLS,
    NOTCHES_IN_PART,
    select_cells,
)
from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.methods.curves.transfer.results import TransferResults
from podlib.methods.curves.transfer.study import evaluate
from podlib.methods.evidence import Capability, CurvePoint, Evidence, Item, Standard, at_threshold
from podlib.methods.method import ignore_progress
from podlib.reading import InputError, Table
from podlib.stats.arrays import Floats

_OF_A_TRANSFER = (
    Item(
        "transfer_assumption",
        "podweb",
        "There is a physical reason to expect that a crack differs from a notch in the same way in the "
        "coupons and in the part. Stress, crack closure, orientation and surface were considered.",
    ),
    Item(
        "notches_alike",
        "podweb",
        "The notches in the coupons and in the part were made and measured alike, and all the flaws were "
        "read with one procedure and one calibration.",
    ),
    Item(
        "notch_locations",
        "MIL-HDBK-1823, 6.3.4.1",
        "The notches in the part lie at its critical locations, and the part stands for the hardware.",
    ),
    Item(
        "notches_approved",
        "NASA/TM-20210018515, 2.6.4",
        "The Fracture Control Board accepts notches, with this transfer, in place of cracks in the part.",
    ),
)


def _capability(results: TransferResults, parameters: TransferParameters) -> Capability | None:
    if results.supported_size is None:
        return None
    return at_threshold(results.supported_size, results.threshold)


def _standard(results: TransferResults, parameters: TransferParameters) -> Standard:
    return Standard(confidence=parameters.confidence, pod=parameters.pod, shown_pof=results.pof_upper)


def _curve(table: Table, parameters: TransferParameters, results: TransferResults) -> list[CurvePoint]:
    study = evaluate(table, parameters, ignore_progress)
    curve = study.curve
    if curve is None:
        raise InputError(NOT_FITTED)

    def bounds(pods: Floats) -> Floats:
        # As floats, a bound that is None becomes NaN.
        return np.array([curve.upper(pod, parameters.confidence) for pod in pods], dtype=float)

    return points_along(
        bounds,
        curve.pod,
        required_pod=parameters.pod,
        supported_size=results.supported_size,
        threshold=results.threshold,
        tested=study.words.tested,
    )


def _basis(table: Table, parameters: TransferParameters) -> Basis:
    """It is of the coupons' cracks, in the part's geometry. Real cracks in the part do not enter it."""
    data = select_cells(table, parameters)
    by_cell = data.split(data.whole.flaws.readings)
    cracks = by_cell[CRACKS_IN_COUPONS].readings
    in_part = by_cell[NOTCHES_IN_PART].readings
    return Basis(
        readings=flaw_readings(each for cell in NEEDED_CELLS for each in by_cell[cell].readings),
        transferred=Transferred(
            flaw_types=data.flaw_types.words_by_kind(cracks)["crack"],
            geometries=data.geometries.words_by_kind(in_part)["part"],
            in_part=flaw_readings(in_part),
        ),
    )


# The lines pool their inspectors, so none has a share of the result.
EVIDENCE: Evidence[TransferResults, TransferParameters] = Evidence(
    of="detection",
    checklist=lambda results: (*_OF_A_TRANSFER, *CHECKLIST),
    capability=_capability,
    standard=_standard,
    curve=_curve,
    exclusions=excluded_readings,
    accounts_for=_basis,
)
