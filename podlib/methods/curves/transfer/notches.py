"""The notch that responds like a given crack, for setting up an instrument."""

from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.transfer.cells import (
    CRACKS_IN_COUPONS,
    CRACKS_IN_PART,
    NOTCHES_IN_COUPONS,
    NOTCHES_IN_PART,
    Cell,
)
from podlib.methods.curves.transfer.results import EquivalentNotch
from podlib.methods.curves.transfer.study import TransferStudy
from podlib.stats.line_pivots import lower_limit, upper_limit

# Each notch with the crack that it is to match, by the key of the results.
MATCHES: dict[str, tuple[Cell, Cell]] = {
    "notch_in_coupon": (NOTCHES_IN_COUPONS, CRACKS_IN_PART),
    "notch_in_part": (NOTCHES_IN_PART, CRACKS_IN_PART),
    "notch_for_coupon_crack": (NOTCHES_IN_COUPONS, CRACKS_IN_COUPONS),
}


def equivalent_notch(study: TransferStudy, match: str) -> EquivalentNotch | None:
    """Gives the notch whose typical signal is the crack's, or None where the lines give no such size."""
    if study.lines is None or study.transferred is None or study.crack_size is None:
        return None
    notch_cell, crack_cell = MATCHES[match]
    notch = study.lines.of(notch_cell)
    crack = study.lines.of(crack_cell)
    scales = study.scales
    x = scales.x(study.crack_size)

    signal = crack.estimate.mean(x)
    size = scales.size_at(notch.estimate.size_with_mean(signal)[0])
    if size is None:
        return None
    # The same draws serve the notch and the crack, because the transferred line has the notches' in it.
    draws = notch.draws.size_with_mean(crack.draws.mean(x))
    each_side = (1 + study.parameters.confidence) / 2
    notches = SizeWording(study.fits[notch_cell].flaws.tested, study.words.unit)
    return EquivalentNotch(
        size=size,
        lower=scales.size_at(lower_limit(draws, each_side)),
        upper=scales.size_at(upper_limit(draws, each_side)),
        signal=scales.signal_at(signal[0]),
        is_extrapolated=notches.beyond(size) or study.words.beyond(study.crack_size),
    )
