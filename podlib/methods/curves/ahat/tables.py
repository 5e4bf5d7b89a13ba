"""The tables that only a signal-response report has."""

from dataclasses import replace

from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.methods.curves._common.tables import (
    Estimate,
    estimates_table,
    size_cells,
    size_headings,
    transformed,
)
from podlib.methods.curves.ahat.results import AhatDepths, AhatResults, AhatTest, AhatTests
from podlib.methods.curves.ahat.study import AhatStudy
from podlib.reports.description import Facts, Grid
from podlib.reports.numbers import NO_VALUE, counted, given, headed, number, p_value, percent
from podlib.stats.curve import SIGNIFICANCE


def tests_table(tests: AhatTests, shape: str) -> Grid:
    outliers = f"{len(tests.outliers)} found" if tests.outliers else "none found"
    rows = (
        ("Normal scatter", "Anderson-Darling", *_test_cells("A*", tests.anderson_darling)),
        ("Even scatter", "Bartlett", *_test_cells("χ²", tests.bartlett)),
        (shape.capitalize(), "Pure-error lack of fit", *_test_cells("F", tests.lack_of_fit)),
        (shape.capitalize(), "Curvature", _outcome(tests.curvature_p), NO_VALUE, p_value(tests.curvature_p)),
        ("No outliers", "Studentised residuals", outliers, NO_VALUE, NO_VALUE),
    )
    header = ("Assumption", "Test", "At the 5% level", "Statistic", "p")
    caption = (
        f"The first three use the mean signals of the {counted(tests.flaws, 'flaw')} with no censored "
        "reading. The pure-error test needs flaws that share a size."
    )
    return Grid("Tests of the assumptions", header, rows, numeric=(3, 4), caption=caption)


def _test_cells(symbol: str, test: AhatTest | None) -> tuple[str, str, str]:
    """Gives a test's outcome, its statistic and its p."""
    if test is None:
        return _outcome(None), NO_VALUE, NO_VALUE
    if test.df:
        degrees = ", ".join(str(df) for df in test.df)
        symbol = f"{symbol}({degrees})"
    return _outcome(test.p), f"{symbol} = {number(test.statistic, 3)}", p_value(test.p)


def _outcome(p: float | None) -> str:
    if p is None:
        return "not testable"
    if p < SIGNIFICANCE:
        return "rejected"
    return "not rejected"


def line_table(study: AhatStudy, results: AhatResults) -> Grid:
    fit = study.fit
    estimates = [
        Estimate("Intercept", results.intercept, results.intercept_se),
        Estimate("Slope", results.slope, results.slope_se),
        Estimate("Residual standard deviation", results.residual_sd, results.residual_sd_se),
    ]
    if fit.components:
        estimates.append(Estimate("Repeatability", results.repeatability_sd))
        estimates.append(Estimate("Scatter of one reading", results.total_sd))
    signal = transformed("â", fit.signal.name, fit.signal.power)
    size = transformed("a", fit.size.name, fit.size.power)
    caption = (
        f"The line is {signal} = intercept + slope × {size}, with {results.n_below} readings censored "
        f"below and {results.n_above} above."
    )
    return estimates_table(study.curve, estimates, caption)


def thresholds_table(study: AhatStudy, results: AhatResults) -> Grid:
    words = study.curve.words
    signal_unit = study.curve.data.table.signal_unit
    header = ["", headed("Threshold", signal_unit), words.headed("a50"), *size_headings(study.curve)]
    caption = "With signals from unflawed sites, the POF would be shown here too."
    if results.noise_distribution:
        header += ["POF", "POF, upper bound"]
        sites = counted(results.n_noise, "unflawed site")
        caption = f"POF is from a {DISTRIBUTION_NAMES[results.noise_distribution]} fit to {sites}."
    if study.for_target is not None and study.for_target != study.for_target_by_headline:
        caption += " The threshold for the required size is lowered until the headline bound is confirmed."

    rows = []
    for each in results.by_threshold:
        row = [
            _remark_on(study, each.threshold),
            _threshold_cell(study, each.threshold),
            words.cell(each.a50),
            words.cell(each.a_pod),
            words.cell(each.a_pod_upper, "up"),
        ]
        if results.noise_distribution:
            row += [percent(each.pof), percent(each.pof_upper, "up")]
        rows.append(row)

    grid = words.grid("", header, rows, first_number=1, caption=caption)
    is_choosing_a_threshold = study.parameters.threshold is None or bool(study.parameters.evaluate_at)
    return replace(grid, in_summary=is_choosing_a_threshold)


def _remark_on(study: AhatStudy, threshold: float) -> str:
    if threshold == study.parameters.threshold:
        return "Chosen"
    if threshold == study.for_target:
        return "For the required size"
    return ""


def _threshold_cell(study: AhatStudy, threshold: float) -> str:
    if threshold == study.for_target:
        # Rounded down, so that the threshold as printed still meets the required size.
        return number(threshold, 4, "down")
    return given(threshold)


def size_errors_table(study: AhatStudy) -> Grid:
    rows = []
    for error, model in study.by_size_error.items():
        label = given(error)
        if model is study.curve.model:
            label += " (used)"
        rows.append((label, *size_cells(study.curve, model)))
    header = ("Error of the sizes", *size_headings(study.curve))
    caption = (
        "True sizes scatter about the stated ones, as depths do that are inferred from lengths "
        "(MIL-HDBK-1823, G.3.2.2). An error of 0.1 is about 10%."
    )
    return study.curve.words.grid("", header, rows, first_number=1, caption=caption)


def depth_facts(study: AhatStudy, depths: AhatDepths) -> Facts:
    def fact(name: str, depth: float | None, key: str) -> tuple[str, str]:
        # The flaws tested are lengths, so the depth itself does not show whether it is extrapolated.
        text = study.curve.words.unmarked(depth, "up")
        if key in depths.extrapolated:
            text += " (extrapolated)"
        return f"{name} as a depth", text

    estimate = fact(study.parameters.estimate_name, depths.a_pod, "a_pod")
    bound = fact(study.parameters.bound_name, depths.a_pod_upper, "a_pod_upper")
    return Facts((estimate, bound))
