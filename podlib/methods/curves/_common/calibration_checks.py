"""The findings on whether the headline bound holds as often as it says."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.study import CalibrationEffort, CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given
from podlib.stats.arrays import Floats, Indices

_NOTABLY_LARGER = 1.05  # the calibrated bound over the headline
_MOST_UNFITTED = 0.01  # as a share of the simulated studies
_SIGNIFICANCE_OF_OFFSETS = 0.01
# A threshold that was found for the required size gives that size only to within this share of it.
_ROOT_TOLERANCE = 1e-6


def check_calibration(study: CurveStudy) -> Iterator[Finding]:
    if study.calibration is None:
        text = (
            "A curve with a floor, a ceiling or a penalty has no calibrated bound, so how often its bound "
            "holds is not known."
        )
        yield Finding("not_calibrated", Severity.INFO, text)
        return
    yield from _check_unfitted(study.calibration)
    yield from _check_offsets(study)
    if study.upper is not None:
        yield from _check_headline(study, study.upper)


def _check_unfitted(calibration: CalibrationEffort) -> Iterator[Finding]:
    if calibration.unfitted > _MOST_UNFITTED * calibration.replicates:
        text = (
            f"{calibration.unfitted:,} of {calibration.replicates:,} simulated studies could not be fitted. "
            "Each counts as the worst case, which raises the calibrated bound. Add flaws whose signals are "
            "not censored."
        )
        yield Finding("unfitted_simulations", Severity.WARNING, text)


def _check_offsets(study: CurveStudy) -> Iterator[Finding]:
    if not _inspections_are_offset(study.data.flaws):
        return
    text = (
        "Some inspections read every flaw higher than others do. The bounds hold for these inspections, "
        "and less often for a new inspector or probe. Test more of them, or qualify each."
    )
    # Only the calibrated bound promises to hold as often as it says.
    headline_is_calibrated = study.upper == study.bounds["calibrated"]
    yield Finding("inspections_offset", Severity.WARNING if headline_is_calibrated else Severity.INFO, text)


def _check_headline(study: CurveStudy, headline: float) -> Iterator[Finding]:
    parameters = study.parameters
    calibrated = study.bounds["calibrated"]
    misses_target = _only_the_headline_meets(parameters.target_size, headline, calibrated)
    is_larger = calibrated is None or calibrated > _NOTABLY_LARGER * headline
    if not (misses_target or is_larger):
        return

    text = f"The {parameters.bound_name} that really holds {given(100 * parameters.confidence)}% of the time "
    if calibrated is None:
        text += "does not exist"
    else:
        excess = calibrated / headline - 1
        text += f"is {study.words.text(calibrated, 'up')}, {excess:.1%} more"
    if misses_target:
        text += ", and does not meet the required size"
    text += ". Choose the calibrated bound for the headline, or add flaws."
    yield Finding(
        "calibrated_misses_target" if misses_target else "calibrated_larger", Severity.WARNING, text
    )


def _only_the_headline_meets(target: float | None, headline: float, calibrated: float | None) -> bool:
    if target is None or headline > target:
        return False
    return calibrated is None or target < calibrated - _ROOT_TOLERANCE * headline


def _inspections_are_offset(flaws: Flaws) -> bool:
    """Tests by Friedman's ranks within each flaw, which suit any transform and both kinds of reading."""
    has_repeats = len(flaws.readings) > flaws.site_count
    if not has_repeats:
        return False
    values = flaws.levels
    is_a_call = np.isnan(values)
    if is_a_call.any():
        # A hit ranks as 1, and a miss as 0.
        values = np.where(is_a_call, flaws.indications(None), values)
    ranks = _centred_ranks(values, flaws.site_numbers)
    sum_of_squares = float(ranks @ ranks)
    if sum_of_squares == 0:
        # Every inspection read every flaw alike.
        return False

    identities = [id(observation.inspection) for observation in flaws.readings]
    _, inspection_numbers = np.unique(identities, return_inverse=True)
    rank_sums = np.bincount(inspection_numbers, ranks)
    df = len(rank_sums) - 1
    statistic = df * (rank_sums @ rank_sums) / sum_of_squares
    return bool(special.chdtrc(df, statistic) < _SIGNIFICANCE_OF_OFFSETS)


def _centred_ranks(values: Floats, flaw: Indices) -> Floats:
    """Gives for each reading how many of its flaw's readings lie below it, less how many lie above."""
    # One whole number for each reading, which sorts by flaw and then by value.
    distinct, value_number = np.unique(values, return_inverse=True)
    keys = flaw * len(distinct) + value_number
    ordered = np.sort(keys)
    # In that order, each flaw's readings run from its start to its end.
    counts = np.bincount(flaw)
    ends = np.cumsum(counts)
    starts = ends - counts
    below = np.searchsorted(ordered, keys, side="left") - starts[flaw]
    above = ends[flaw] - np.searchsorted(ordered, keys, side="right")
    return np.asarray(below - above, dtype=float)
