"""What the calibrated bound says of the headline."""

import math
from collections.abc import Iterator

import numpy as np
from scipy import special

from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.study import CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given
from podlib.stats.arrays import Floats, Indices

_MATERIAL = 1.05  # a bound so many times as large
_MANY_UNFITTED = 0.01


def check_calibration(study: CurveStudy) -> Iterator[Finding]:
    if (found := study.calibration) is None:
        text = (
            "A curve with a floor, a ceiling or a penalty has no calibrated bound, so how often its bound "
            "holds is not known."
        )
        yield Finding("not_calibrated", Severity.INFO, text)
        return
    if found.unfitted > _MANY_UNFITTED * found.replicates:
        text = (
            f"{found.unfitted:,} of {found.replicates:,} simulated studies could not be fitted. Each "
            "counts as the worst case, which raises the calibrated bound. Add flaws whose signals are not "
            "censored."
        )
        yield Finding("unfitted_simulations", Severity.WARNING, text)
    if _inspections_are_offset(study.data.flaws):
        text = (
            "Some inspections read every flaw higher than others do. The bounds hold for these inspections, "
            "and less often for a new inspector or probe. Test more of them, or qualify each."
        )
        severity = Severity.WARNING if study.upper == study.bounds["calibrated"] else Severity.INFO
        yield Finding("inspections_offset", severity, text)
    parameters, headline, calibrated = study.parameters, study.upper, study.bounds["calibrated"]
    if headline is None:
        return
    misses = headline <= (parameters.target_size or 0) < (calibrated or math.inf) - 1e-6 * headline
    if misses or calibrated is None or calibrated > _MATERIAL * headline:
        size = (
            f"is {study.words.text(calibrated, 'up')}, {calibrated / headline - 1:.1%} more"
            if calibrated
            else "does not exist"
        )
        text = (
            f"The {parameters.bound_name} that really holds {given(100 * parameters.confidence)}% of the "
            f"time {size}"
            + (", and does not meet the required size" if misses else "")
            + ". Choose the calibrated bound for the headline, or add flaws."
        )
        yield Finding("calibrated_misses_target" if misses else "calibrated_larger", Severity.WARNING, text)


def _inspections_are_offset(flaws: Flaws) -> bool:
    """By ranks within each flaw, which suit any transform and both kinds of reading."""
    if flaws.site_count == len(flaws.readings):
        return False
    values = flaws.levels
    if np.isnan(values).any():
        values = np.where(np.isnan(values), flaws.indications(None), values)
    ranks = _centred_ranks(values, flaws.site_numbers)
    inspections = np.unique([id(o.inspection) for o in flaws.readings], return_inverse=True)[1]
    k, totals, squares = inspections.max() + 1, np.bincount(inspections, ranks), float(ranks @ ranks)
    # Friedman's test
    return bool(squares and special.chdtrc(k - 1, (k - 1) * (totals @ totals) / squares) < 0.01)


def _centred_ranks(values: Floats, flaw: Indices) -> Floats:
    """For each reading, how many of its flaw's readings lie below it, less how many lie above."""
    # One whole number for each reading, which sorts by flaw and then by value.
    distinct, value_number = np.unique(values, return_inverse=True)
    keys = flaw * len(distinct) + value_number
    ordered = np.sort(keys)
    counts = np.bincount(flaw)
    ends = np.cumsum(counts)
    below = np.searchsorted(ordered, keys, side="left") - (ends - counts)[flaw]
    above = ends[flaw] - np.searchsorted(ordered, keys, side="right")
    return np.asarray(below - above, dtype=float)
