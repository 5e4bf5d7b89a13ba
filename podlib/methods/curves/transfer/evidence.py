"""A transfer before a board."""

from podlib.methods.curves._common.evidence import CHECKLIST, excluded_readings
from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.methods.curves.transfer.results import TransferResults
from podlib.methods.evidence import Capability, Evidence, Item, Standard, at_threshold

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


# The lines pool their inspectors, so none has a share of the result.
EVIDENCE: Evidence[TransferResults, TransferParameters] = Evidence(
    of="detection",
    checklist=lambda results: (*_OF_A_TRANSFER, *CHECKLIST),
    capability=_capability,
    standard=_standard,
    exclusions=excluded_readings,
)
