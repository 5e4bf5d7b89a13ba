"""The tables of a factorial analysis."""

from typing import Any

from podlib.methods.experiments.factorial.runs import SYMBOLS, Runs
from podlib.reports.description import Grid
from podlib.reports.numbers import NO_VALUE, number, p_cell


def anova_table(values: dict[str, Any]) -> Grid:
    rows = tuple(
        (SYMBOLS[key], name, str(e["df"]), number(e["sum_of_squares"]), number(e["f"], 3), p_cell(e["p"]))
        for key, effects in values["anova"].items()
        for name, e in effects.items()
    )
    return Grid(
        "Each parameter",
        ("Parameter", "Source", "df", "Sum of squares", "F", "p"),
        rows,
        (2, 3, 4, 5),
        in_summary=True,
    )


def manova_table(values: dict[str, Any]) -> Grid:
    rows = tuple(
        (name, number(w["wilks_lambda"]), number(w["f"], 3), p_cell(w["p"]))
        for name, w in values["manova"].items()
    )
    return Grid("a50 and σ together", ("Source", "Wilks' lambda", "F", "p"), rows, (1, 2, 3), in_summary=True)


def means_table(values: dict[str, Any]) -> Grid:
    means = values["means"]
    rows = tuple(
        (
            name,
            level,
            *(
                f"{number(m['mean'])} {m['group'] or ''}".strip()
                for m in (means[key][name][level] for key in SYMBOLS)
            ),
        )
        for name, levels in means["a50"].items()
        for level in levels
    )
    caption = (
        "Levels of a factor that share a letter do not differ significantly, by Tukey and Kramer's test."
    )
    return Grid("", ("Factor", "Level", *SYMBOLS.values()), rows, (2, 3, 4), caption)


def components_table(values: dict[str, Any]) -> Grid:
    found = {key: [*values["components"][key].values(), values["error_variance"][key]] for key in SYMBOLS}
    rows = tuple(
        (
            name,
            *(
                NO_VALUE if v[at] is None else f"{number(v[at], 3)} ({v[at] / sum(v):.0%})"
                for v in found.values()
            ),
        )
        for at, name in enumerate([*values["manova"], "error"])
    )
    return Grid(
        "", ("Source", *SYMBOLS.values()), rows, (1, 2, 3), "Each variance, with its share of the total."
    )


def runs_table(runs: Runs) -> Grid:
    columns = [*runs.factors.values(), *([number(value) for value in y] for y in runs.responses.values())]
    return Grid(
        "",
        (*runs.factors, *SYMBOLS.values()),
        tuple(zip(*columns, strict=True)),
        tuple(range(len(runs.factors), len(columns))),
    )
