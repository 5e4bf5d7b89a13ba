"""Fills in the results of a transfer."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from podlib.methods._common.failures import Failure
from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.curves._common.results import CurveExclusion, CurveSizesAtPod
from podlib.methods.curves.transfer.cells import CRACKS_IN_COUPONS, Cell
from podlib.methods.curves.transfer.fitting import Scales
from podlib.methods.curves.transfer.notches import equivalent_notch
from podlib.methods.curves.transfer.results import TransferCell, TransferResults, TransferTest
from podlib.methods.curves.transfer.study import TransferStudy
from podlib.reports.description import Finding, Verdict
from podlib.stats.likelihood import MEASURED
from podlib.stats.line_pivots import Lines
from podlib.stats.signal import Line

_TABULATED_PODS = (0.5, 0.8, 0.9, 0.95, 0.99)


class _StatedLine(NamedTuple):
    intercept: float | None = None
    slope: float | None = None
    sd: float | None = None


def results_of(study: TransferStudy, findings: Sequence[Finding]) -> TransferResults:
    whole = study.data.whole
    curve = study.curve
    in_coupons = study.curve_of(CRACKS_IN_COUPONS)
    line = _stated(study.transferred.estimate if study.transferred else None, study.scales)
    verdict = _verdict(study, findings)
    chosen_noise = study.noise.chosen if study.noise else None
    return TransferResults(
        verdict=verdict,
        failure=_failure(study) if verdict == "fail" else None,
        size_unit=whole.table.size_unit or None,
        threshold=study.threshold,
        threshold_for_target=study.threshold_for_target,
        a50=curve.size(0.5) if curve else None,
        a90=curve.size(0.9) if curve else None,
        a90_95=curve.upper(0.9, 0.95) if curve else None,
        a_pod=study.estimate,
        a_pod_upper=study.upper,
        supported_size=None if study.rejections else study.upper,
        by_pod=tuple(_by_pod(study)),
        coupon_a90=in_coupons.size(0.9) if in_coupons else None,
        coupon_a90_95=in_coupons.upper(0.9, 0.95) if in_coupons else None,
        intercept=line.intercept,
        slope=line.slope,
        residual_sd=line.sd,
        added_sd=_stated_sd(study, study.lines.estimates.added_variance[0]) if study.lines else None,
        inspector_sd=_stated_sd(study, study.offsets.variance) if study.offsets else None,
        cells={cell.key: _cell(study, cell) for cell in study.fits},
        assumption_test=_assumption_test(study),
        crack_size=study.crack_size,
        notch_in_coupon=equivalent_notch(study, "notch_in_coupon"),
        notch_in_part=equivalent_notch(study, "notch_in_part"),
        notch_for_coupon_crack=equivalent_notch(study, "notch_for_coupon_crack"),
        n_unflawed=len(distinct_sites(study.data.noise)),
        false_calls=study.false_calls.calls if study.false_calls else None,
        pof=study.pof.estimate,
        pof_upper=study.pof.upper,
        noise_distribution=chosen_noise.distribution if chosen_noise else None,
        excluded=tuple(
            CurveExclusion(reading=whole.names.key(each.observation), reason=each.reason)
            for each in whole.excluded
        ),
    )


def _verdict(study: TransferStudy, findings: Sequence[Finding]) -> Verdict | None:
    target = study.parameters.target_size
    if target is None or study.upper is None:
        return verdict_of(None, findings)
    return verdict_of(study.upper <= target, findings)


def _failure(study: TransferStudy) -> Failure:
    """The inspection is inadequate where even the lower confidence limit misses the required size."""
    parameters = study.parameters
    assert study.curve is not None
    assert parameters.target_size is not None
    lower = study.curve.lower(parameters.pod, parameters.confidence)
    if lower is not None and lower > parameters.target_size:
        return "inadequate"
    return "not_shown"


def _by_pod(study: TransferStudy) -> Iterator[CurveSizesAtPod]:
    if study.curve is None:
        return
    for pod in sorted({*_TABULATED_PODS, study.parameters.pod}):
        estimate = study.curve.size(pod)
        upper = study.curve.upper(pod, study.parameters.confidence)
        beyond = study.words.extrapolated({"a_pod": estimate, "a_pod_upper": upper})
        yield CurveSizesAtPod(pod=pod, a_pod=estimate, a_pod_upper=upper, extrapolated=beyond)


def _stated(lines: Lines | None, scales: Scales) -> _StatedLine:
    """Gives one line between the transforms as they are stated, such as ln â against ln a."""
    if lines is None:
        return _StatedLine()
    working = Line(lines.intercept[0], lines.slope[0], lines.sd[0], covariance=np.zeros((3, 3)))
    line = working.stated(scales.size, scales.signal)
    return _StatedLine(line.intercept, line.slope, line.sd)


def _stated_sd(study: TransferStudy, variance: float) -> float:
    return abs(study.scales.signal.stated.factor) * float(np.sqrt(variance))


def _cell(study: TransferStudy, cell: Cell) -> TransferCell:
    fit = study.fits[cell]
    line = _stated(Lines.only(fit.line) if fit.line else None, study.scales)
    smallest, largest = fit.flaws.tested
    return TransferCell(
        flaws=fit.flaws.site_count,
        readings=len(fit.flaws.readings),
        censored=int(np.count_nonzero(fit.flaws.sides != MEASURED)),
        size_min=smallest,
        size_max=largest,
        intercept=line.intercept,
        slope=line.slope,
        residual_sd=line.sd,
        error_share=study.error_shares.get(cell),
    )


def _assumption_test(study: TransferStudy) -> TransferTest | None:
    tests = study.disagreement
    if tests is None:
        return None
    return TransferTest(
        rejected=bool(study.rejections),
        weaker_p=tests.weaker,
        weaker_at_size_p=tests.weaker_at_size,
        more_scatter_p=tests.more_scatter,
        stronger_p=tests.stronger,
    )
