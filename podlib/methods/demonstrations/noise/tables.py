"""The tables of a noise report."""

from podlib.methods._common.noise_models import AS_GOOD, Fit, NoiseModels, best_fit
from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.methods._common.wording import at_confidence, given_percent
from podlib.methods.demonstrations.noise.figures import fit_title
from podlib.methods.demonstrations.noise.results import NoiseResults
from podlib.methods.demonstrations.noise.study import Study
from podlib.reports.description import Grid
from podlib.reports.numbers import NO_VALUE, given, headed, number, percent
from podlib.stats.noise import DISTRIBUTIONS

_TABULATED_POFS = (0.1, 0.05, 0.01, 0.001)


def thresholds_table(models: NoiseModels, study: Study) -> Grid:
    pofs = {*_TABULATED_POFS, study.parameters.pof_goal}
    rows = []
    for pof in sorted(pofs, reverse=True):
        threshold = models.threshold_for(pof)
        rows.append((given_percent(pof), number(threshold.estimate), number(threshold.upper, toward="up")))

    unit = study.table.signal_unit
    with_confidence = f"With {given_percent(models.confidence)} confidence"
    header = ("POF", headed("Estimate", unit), headed(with_confidence, unit))
    return Grid("The threshold for a POF", header, tuple(rows), numeric=(1, 2))


def evaluated_table(study: Study, results: NoiseResults) -> Grid:
    header = (
        headed("Threshold", study.table.signal_unit),
        "POF",
        f"Upper {given_percent(study.parameters.confidence)} bound",
        "False calls counted",
    )
    rows = tuple(
        (given(each.threshold), percent(each.pof), percent(each.pof_upper, "up"), str(each.false_calls))
        for each in results.evaluated
    )
    return Grid("The POF at other thresholds", header, rows, numeric=(1, 2, 3), in_summary=True)


def fits_table(models: NoiseModels, study: Study, results: NoiseResults) -> Grid:
    """Sets the distributions side by side. Those that were not fitted come last, with the reason."""
    rows = [_fit_row(fit, models, results) for fit in models.fits.values()]
    for distribution, name in DISTRIBUTION_NAMES.items():
        if distribution not in results.fits:
            needs_true_zero = models.in_decibels and distribution in DISTRIBUTIONS
            why_not = "does not suit decibels" if needs_true_zero else "could not be fitted"
            rows.append((name.capitalize(), why_not, NO_VALUE, NO_VALUE, NO_VALUE))

    goal = at_confidence(study.parameters.pof_goal, study.parameters.confidence)
    threshold_heading = headed(f"Threshold for {goal} POF", study.table.signal_unit)
    return Grid(
        title="",
        header=("Distribution", "Parameters", "ΔAIC", "POF bound", threshold_heading),
        rows=tuple(rows),
        numeric=(2, 3, 4),
        caption=f"The lowest AIC fits best. Within {AS_GOOD} of it, the data does not tell the fits apart.",
    )


def _fit_row(fit: Fit, models: NoiseModels, results: NoiseResults) -> tuple[str, ...]:
    parameters = [f"{name.replace('_', ' ')} {number(value)}" for name, value in fit.parameters.items()]
    aic_gap = fit.aic - best_fit(models.fits.values()).aic
    alone = results.fits[fit.distribution]
    return (
        fit_title(fit, models),
        ", ".join(parameters),
        f"{aic_gap:.1f}",
        percent(alone.pof_upper, "up"),
        number(alone.threshold_for_pof_upper, toward="up"),
    )
