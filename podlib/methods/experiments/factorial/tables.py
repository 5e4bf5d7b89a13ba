"""The tables of a factorial analysis."""

from podlib.methods.experiments.factorial.results import FactorialMean, FactorialResults, Response
from podlib.methods.experiments.factorial.runs import SYMBOLS
from podlib.reports.description import Grid
from podlib.reports.numbers import NO_VALUE, number, p_cell


def anova_table(results: FactorialResults) -> Grid:
    rows = []
    for response, effects in results.anova.items():
        for source, effect in effects.items():
            figures = (str(effect.df), number(effect.sum_of_squares), number(effect.f, 3), p_cell(effect.p))
            rows.append((SYMBOLS[response], source, *figures))
    header = ("Parameter", "Source", "df", "Sum of squares", "F", "p")
    return Grid("Each parameter", header, tuple(rows), numeric=(2, 3, 4, 5), in_summary=True)


def manova_table(results: FactorialResults) -> Grid:
    rows = tuple(
        (source, number(test.wilks_lambda), number(test.f, 3), p_cell(test.p))
        for source, test in results.manova.items()
    )
    header = ("Source", "Wilks' lambda", "F", "p")
    return Grid("a50 and σ together", header, rows, numeric=(1, 2, 3), in_summary=True)


def means_table(results: FactorialResults) -> Grid:
    rows = []
    # Every response has the same factors and levels.
    for factor, levels in results.means["a50"].items():
        for level in levels:
            cells = [_mean_cell(results.means[response][factor][level]) for response in SYMBOLS]
            rows.append((factor, level, *cells))
    header = ("Factor", "Level", *SYMBOLS.values())
    caption = (
        "Levels of a factor that share a letter do not differ significantly, by Tukey and Kramer's test."
    )
    return Grid("", header, tuple(rows), numeric=(2, 3, 4), caption=caption)


def _mean_cell(mean: FactorialMean) -> str:
    if mean.group is None:
        return number(mean.mean)
    return f"{number(mean.mean)} {mean.group}"


def components_table(results: FactorialResults) -> Grid:
    sources = [*results.manova, "error"]
    columns = [_components_column(results, response) for response in SYMBOLS]
    rows = tuple(zip(sources, *columns, strict=True))
    header = ("Source", *SYMBOLS.values())
    return Grid("", header, rows, numeric=(1, 2, 3), caption="Each variance, with its share of the total.")


def _components_column(results: FactorialResults, response: Response) -> list[str]:
    """Gives a cell for each source, and then one for the error."""
    variances = [*results.components[response].values(), results.error_variance[response]]
    total = sum(variance for variance in variances if variance is not None)
    cells = []
    for variance in variances:
        if variance is None:
            cells.append(NO_VALUE)
        else:
            cells.append(f"{number(variance, 3)} ({variance / total:.0%})")
    return cells


def runs_table(results: FactorialResults) -> Grid:
    factors = list(results.runs[0].levels)
    header = (*factors, *SYMBOLS.values())
    rows = tuple(
        (*run.levels.values(), number(run.a50), number(run.mu), number(run.sigma)) for run in results.runs
    )
    return Grid("", header, rows, numeric=tuple(range(len(factors), len(header))))
