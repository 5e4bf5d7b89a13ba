"""What the calibrated bound says of the headline."""

import math
from collections.abc import Iterator

from analyses.methods.curves.study import CurveStudy
from analyses.reports.description import Finding, Severity
from analyses.reports.numbers import given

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
    if found["unfitted"] > _MANY_UNFITTED * found["replicates"]:
        text = (
            f"{found['unfitted']:,} of {found['replicates']:,} simulated studies could not be fitted. Each "
            "counts as the worst case, which raises the calibrated bound. Add flaws whose signals are not "
            "censored."
        )
        yield Finding("unfitted_simulations", Severity.WARNING, text)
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
