"""The findings on whether the headline bound holds as often as it says."""

from collections.abc import Iterable, Iterator

from podlib.methods._common.failures import about
from podlib.methods.curves._common.failure import more_flaws_needed
from podlib.methods.curves._common.study import CalibrationEffort, CurveStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, given

_NOTABLY_LARGER = 1.05  # the supported size over the headline
_MOST_UNFITTED = 0.01  # as a share of the simulated studies


def check_calibration(study: CurveStudy) -> Iterator[Finding]:
    if study.calibration is None:
        text = (
            "A curve with a floor, a ceiling or a penalty has no calibrated bound. A pass needs the "
            f"{study.parameters.cautious_bound.name} in its place."
        )
        yield Finding("not_calibrated", Severity.INFO, text)
    else:
        yield from _check_unfitted(study, study.calibration)
    if study.upper is not None:
        yield from _check_headline(study, study.upper)


def without_unconfirmed(findings: Iterable[Finding]) -> list[Finding]:
    """Leaves out the finding that only the headline meets the required size."""
    return [finding for finding in findings if finding.code != "calibrated_misses_target"]


def _check_unfitted(study: CurveStudy, calibration: CalibrationEffort) -> Iterator[Finding]:
    if calibration.unfitted > _MOST_UNFITTED * calibration.replicates:
        text = (
            f"{calibration.unfitted:,} of {calibration.replicates:,} simulated studies could not be fitted. "
            "Each counts as the worst case, which raises the calibrated bound. Add flaws whose signals are "
            "not censored."
        )
        severity = Severity.INFO if study.is_met_by(study.supported) else Severity.WARNING
        yield Finding("unfitted_simulations", severity, text)


def _check_headline(study: CurveStudy, headline: float) -> Iterator[Finding]:
    name, size = study.strictest
    parameters = study.parameters
    confidence = given(100 * parameters.confidence)
    seen = f"{parameters.bound_name} may hold less than {confidence}% of the time. "
    if size is None:
        seen += f"The {name}, which must confirm it, does not exist"
    else:
        seen += f"The {name}, which must confirm it, is {study.words.text(size, 'up')}"

    if study.is_met_by(headline) and not study.is_met_by(size):
        more = more_flaws_needed(study)
        remedy = "Add flaws" if more is None else f"Add about {counted(about(more), 'flaw')}"
        text = f"{seen}, so the required size is not shown. {remedy}, under a new plan."
        yield Finding("calibrated_misses_target", Severity.BLOCKER, text)
    elif size is None:
        yield Finding("calibrated_larger", Severity.WARNING, f"{seen}, so no size can be claimed. Add flaws.")
    elif size > _NOTABLY_LARGER * headline:
        text = f"{seen}, or {size / headline - 1:.1%} more. Claim no smaller size."
        yield Finding("calibrated_larger", Severity.INFO, text)
