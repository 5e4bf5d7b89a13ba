"""The findings on a straight line with even, normal scatter (Berens, section 3.2.2)."""

from collections.abc import Iterator
from typing import NamedTuple

from podlib.methods._common.departures import departure
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.ahat.study import AhatStudy, Assumptions
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, number, p_value, some_of
from podlib.stats.curve import SIGNIFICANCE


class _Rejection(NamedTuple):
    """An assumption that its own test rejects."""

    code: str
    text: str
    p: float


def check_assumptions(study: AhatStudy, tests: Assumptions) -> Iterator[Finding]:
    """A departure is never a blocker, because the handbook asks only that it be reported."""
    curve = study.curve
    rejections = [
        *_check_normality(tests),
        *_check_even_scatter(study, tests),
        *_check_linearity(tests, study.parameters.shape),
        *_check_outliers(study, tests),
    ]
    is_harmless = curve.holds_whatever_the_model
    if not is_harmless and any(rejection.p < curve.warning_level for rejection in rejections):
        yield from _check_robust_bound(curve)
    for code, text, p in rejections:
        yield departure(code, text, is_beyond_chance=p < curve.warning_level, is_harmless=is_harmless)

    if tests.normality is None or tests.equal_variance is None:
        uncensored = f"Only {counted(tests.flaws, 'flaw')} had no censored reading"
        if tests.flaws == 0:
            uncensored = "Every flaw had a censored reading"
        text = f"{uncensored}, so normality and equal scatter were not tested. Judge the plots."
        yield Finding("assumptions_untested", Severity.WARNING, text)
    elif not rejections:
        shape = study.parameters.shape
        text = f"No test rejects a {shape} with even, normal scatter, and no reading is an outlier."
        yield Finding("assumptions", Severity.INFO, text)


def _check_robust_bound(curve: CurveStudy) -> Iterator[Finding]:
    """Warns that the required size is not shown without the assumption that was rejected."""
    if curve.parameters.target_size is None or curve.model is None or "robust" not in curve.bounds:
        return
    robust = curve.bounds["robust"]
    if curve.is_met_by(robust):
        return
    size = "does not exist" if robust is None else f"is {curve.words.text(robust, 'up')}"
    text = (
        f"The signals depart from the model. The robust bound, which allows for that, {size}, and so does "
        "not show the required size. Choose it for the headline, or find a transform that fits."
    )
    yield Finding("robust_misses_target", Severity.WARNING, text)


def _check_normality(tests: Assumptions) -> Iterator[_Rejection]:
    if tests.normality and tests.normality.p < SIGNIFICANCE:
        text = (
            f"The residuals are not normal (Anderson-Darling, {p_value(tests.normality.p)}). See the Q-Q "
            "plot, and try another signal transform."
        )
        yield _Rejection("non_normal", text, tests.normality.p)


def _check_even_scatter(study: AhatStudy, tests: Assumptions) -> Iterator[_Rejection]:
    if tests.equal_variance and tests.half_sds and tests.equal_variance.p < SIGNIFICANCE:
        of_smaller, of_larger = (number(sd * study.fit.scatter_factor, 3) for sd in tests.half_sds)
        text = (
            f"The scatter is {of_smaller} for the smaller flaws and {of_larger} for the larger (Bartlett, "
            f"{p_value(tests.equal_variance.p)}). POD is overstated where the scatter is larger. Try another "
            "signal transform, or a size range."
        )
        yield _Rejection("unequal_variance", text, tests.equal_variance.p)


def _check_linearity(tests: Assumptions, shape: str) -> Iterator[_Rejection]:
    p_by_test = {}
    if tests.lack_of_fit and tests.lack_of_fit.p < SIGNIFICANCE:
        p_by_test["pure-error test"] = tests.lack_of_fit.p
    if tests.curvature_p is not None and tests.curvature_p < SIGNIFICANCE:
        p_by_test["test of curvature"] = tests.curvature_p
    if p_by_test:
        evidence = "; ".join(f"{name}, {p_value(p)}" for name, p in p_by_test.items())
        text = (
            f"The signals do not follow a {shape} ({evidence}). See the residuals, and try another "
            "transform or a size range."
        )
        yield _Rejection("lack_of_fit", text, min(p_by_test.values()))


def _check_outliers(study: AhatStudy, tests: Assumptions) -> Iterator[_Rejection]:
    described = []
    for index, t, _ in tests.outliers:
        site = study.curve.named(study.fit.flaws.readings[index])
        direction = "high" if t > 0 else "low"
        described.append(f"{site} reads too {direction}")
    if described:
        text = (
            f"For its size, {some_of(described)}. Check the reading and the size; keep it unless you find a "
            "cause."
        )
        yield _Rejection("outlier", text, min(p for _, _, p in tests.outliers))
