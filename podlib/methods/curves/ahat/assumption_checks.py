"""The findings on a straight line with even, normal scatter (Berens, section 3.2.2)."""

from collections.abc import Iterator

from podlib.methods.curves.ahat.study import AhatStudy, Assumptions
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, number, p_value, some_of
from podlib.stats.curve import SIGNIFICANCE


def check_assumptions(study: AhatStudy, tests: Assumptions) -> Iterator[Finding]:
    """A departure is a warning and never a blocker, because the handbook asks only that it be reported."""
    departures = [
        *_check_normality(tests),
        *_check_even_scatter(study, tests),
        *_check_linearity(tests),
        *_check_outliers(study, tests),
    ]
    yield from departures
    if tests.normality is None or tests.equal_variance is None:
        text = (
            f"Only {counted(tests.flaws, 'flaw')} had no censored reading: too few to test normality and "
            "equal scatter. Judge the plots."
        )
        yield Finding("assumptions_untested", Severity.WARNING, text)
    elif not departures:
        text = "No test rejects a straight line with even, normal scatter, and no reading is an outlier."
        yield Finding("assumptions", Severity.INFO, text)


def _check_normality(tests: Assumptions) -> Iterator[Finding]:
    if tests.normality and tests.normality.p < SIGNIFICANCE:
        text = (
            f"The residuals are not normal (Anderson-Darling, {p_value(tests.normality.p)}). See the Q-Q "
            "plot, and try another signal transform."
        )
        yield Finding("non_normal", Severity.WARNING, text)


def _check_even_scatter(study: AhatStudy, tests: Assumptions) -> Iterator[Finding]:
    if tests.equal_variance and tests.half_sds and tests.equal_variance.p < SIGNIFICANCE:
        of_smaller, of_larger = (number(sd * study.fit.scatter_factor, 3) for sd in tests.half_sds)
        text = (
            f"The scatter is {of_smaller} for the smaller flaws and {of_larger} for the larger (Bartlett, "
            f"{p_value(tests.equal_variance.p)}). POD is overstated where the scatter is larger. Try another "
            "signal transform, or a size range."
        )
        yield Finding("unequal_variance", Severity.WARNING, text)


def _check_linearity(tests: Assumptions) -> Iterator[Finding]:
    rejections = []
    if tests.lack_of_fit and tests.lack_of_fit.p < SIGNIFICANCE:
        rejections.append(f"pure-error test, {p_value(tests.lack_of_fit.p)}")
    if tests.curvature_p is not None and tests.curvature_p < SIGNIFICANCE:
        rejections.append(f"test of curvature, {p_value(tests.curvature_p)}")
    if rejections:
        evidence = "; ".join(rejections)
        text = (
            f"The signals do not follow a straight line ({evidence}). See the residuals, and try another "
            "transform or a size range."
        )
        yield Finding("lack_of_fit", Severity.WARNING, text)


def _check_outliers(study: AhatStudy, tests: Assumptions) -> Iterator[Finding]:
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
        yield Finding("outlier", Severity.WARNING, text)
