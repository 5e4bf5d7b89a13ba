"""The results and the report of a factorial analysis."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import combinations, islice
from typing import Any

import numpy as np

from analyses.methods.base import Progress, Result, by_severity
from analyses.methods.comparing.curves import looks
from analyses.methods.factorial.runs import FactorialParameters, Runs, model_of, name_of, runs_of
from analyses.methods.shared.plotting import axis_over, line, plotted
from analyses.methods.shared.setup_checks import check_reading
from analyses.reports.description import (
    Axis,
    Facts,
    Figure,
    Finding,
    Grid,
    Highlight,
    Report,
    Section,
    Series,
    Severity,
    Text,
)
from analyses.reports.numbers import NO_VALUE, headed, number, p_cell, some_of
from analyses.stats.anova import LinearModel, numbered
from specimens.readers import Table

_NAMES = {"a50": "a50", "mu": "μ", "sigma": "σ"}
_METHOD = (
    "MIL-HDBK-1823, H.3.4. Each run is one observation, and the sums of squares are of type III. The MANOVA "
    "takes a50 and σ together, as table XVI does. Components of variance come from the "
    "expected mean squares, with every factor random; a negative one is set to zero.",
    "Runs on the same flaws share their flaws' scatter, so the tests speak of these specimens. A factor that "
    "is not significant may still matter: look at the size of its effect.",
)


def run(table: Table, parameters: FactorialParameters, progress: Progress) -> Result:
    runs = runs_of(table, parameters)
    model = model_of(runs, parameters)
    progress(0.5, "Analysing the variance")
    values = _values(runs, model, parameters.significance)
    effects = [
        f"{name} affects {' and '.join(moved)}"
        for name in values["manova"]
        if (
            moved := [
                _NAMES[key] for key in ("a50", "sigma") if _below(values["anova"][key][name], parameters)
            ]
        )
    ]
    count = len(runs.responses["a50"])
    conclusion = (
        f"In {count} runs, {some_of(effects)}."
        if effects
        else f"In {count} runs, no factor has a significant effect on a50 or σ."
        if values["error_variance"]["a50"]
        else f"The {count} runs leave nothing from which to estimate the error, so no factor can be tested."
    )
    highlights = (
        Highlight("Runs", str(count), f"{model.error_df} degrees of freedom for error"),
        *(
            Highlight(
                headed(_NAMES[key], runs.size_unit * (key == "a50")),
                f"{number(y.min(), 3)} to {number(y.max(), 3)}",
            )
            for key, y in runs.responses.items()
            if key != "mu"
        ),
    )
    plots = tuple(
        islice(
            (
                _interaction(runs, key, *pair)
                for pair in combinations(runs.factors, 2)
                for key in ("a50", "sigma")
            ),
            20,
        )
    )
    sections = (
        Section("Analysis of variance", (_anova(values), _manova(values))),
        Section("Means", (_means(values), _by_level(runs, values, "sigma"))),
        Section("Components of variance", (_components(values),)),
        *([Section("Interactions", plots)] if plots else []),
        Section("Runs", (_runs(runs),), folded=True),
        Section(
            "Method", (Text(_METHOD), Facts(parameters.model_copy(update={"fitted": None}).described(table)))
        ),
    )
    findings = by_severity([*_findings(runs, model, effects), *check_reading(table)])
    return Result(
        values,
        Report(
            "Factorial analysis",
            conclusion,
            None,
            highlights,
            _by_level(runs, values, "a50"),
            findings,
            sections,
        ),
    )


def _below(test: dict[str, Any], parameters: FactorialParameters) -> bool:
    return bool(test["p"] is not None and test["p"] < parameters.significance)


def _values(runs: Runs, model: LinearModel, significance: float) -> dict[str, Any]:
    responses, pair = runs.responses, np.column_stack([runs.responses["a50"], runs.responses["sigma"]])
    tests = {name_of(term): model.wilks(term, pair) for term in model.terms}

    def means(name: str, key: str) -> dict[str, Any]:
        levels, y = numbered(runs.factors[name])[0], responses[key]
        groups: list[Any] = model.groups(name, y, significance) or [""] * len(levels)
        found = zip(levels, model.means(name, y)[0].tolist(), groups, strict=True)
        return {level: {"mean": mean, "group": group or None} for level, mean, group in sorted(found)}

    return {
        "verdict": None,
        "anova": {
            key: {name_of(t): asdict(model.effect(t, y)) for t in model.terms} for key, y in responses.items()
        },
        "error_df": model.error_df,
        "error_variance": {key: model.error_variance(y) for key, y in responses.items()},
        "manova": {
            name: {"wilks_lambda": w and w.statistic, "f": w and w.f, "p": w and w.p}
            for name, w in tests.items()
        },
        "means": {key: {name: means(name, key) for name in runs.factors} for key in responses},
        "components": {
            key: {name_of(term): (found or {}).get(term) for term in model.terms}
            for key, found in ((key, model.components(y)) for key, y in responses.items())
        },
        "runs": [
            {
                "levels": {name: each[at] for name, each in runs.factors.items()},
                **{key: float(y[at]) for key, y in responses.items()},
            }
            for at in range(len(pair))
        ],
        "size_unit": runs.size_unit or None,
    }


def _findings(runs: Runs, model: LinearModel, effects: list[str]) -> Iterator[Finding]:
    if effects:
        text = (
            "A factor matters. Tighten the control of it, or see that the demonstration spans all its levels."
        )
        yield Finding("significant_factor", Severity.WARNING, text)
    if runs.unfitted:
        text = (
            f"Left out, because they give no curve: {some_of(list(runs.unfitted))}. They may be the worst "
            "runs: analyse each alone."
        )
        yield Finding("no_curve", Severity.WARNING, text)
    if model.error_df < 4:
        text = (
            f"The error has {model.error_df} degrees of freedom, so only a large effect can show. Add "
            "replicates."
        )
        yield Finding("few_runs", Severity.WARNING, text)
    if uneven := [name for name, levels in model.factors.items() if np.ptp(np.bincount(levels))]:
        text = (
            f"The levels of {some_of(uneven)} have unequal numbers of runs. The tests and the means allow "
            "for that."
        )
        yield Finding("unbalanced", Severity.INFO, text)


def _anova(values: dict[str, Any]) -> Grid:
    rows = tuple(
        (_NAMES[key], name, str(e["df"]), number(e["sum_of_squares"]), number(e["f"], 3), p_cell(e["p"]))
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


def _manova(values: dict[str, Any]) -> Grid:
    rows = tuple(
        (name, number(w["wilks_lambda"]), number(w["f"], 3), p_cell(w["p"]))
        for name, w in values["manova"].items()
    )
    return Grid("a50 and σ together", ("Source", "Wilks' lambda", "F", "p"), rows, (1, 2, 3), in_summary=True)


def _means(values: dict[str, Any]) -> Grid:
    means = values["means"]
    rows = tuple(
        (
            name,
            level,
            *(
                f"{number(m['mean'])} {m['group'] or ''}".strip()
                for m in (means[key][name][level] for key in _NAMES)
            ),
        )
        for name, levels in means["a50"].items()
        for level in levels
    )
    caption = (
        "Levels of a factor that share a letter do not differ significantly, by Tukey and Kramer's test."
    )
    return Grid("", ("Factor", "Level", *_NAMES.values()), rows, (2, 3, 4), caption)


def _components(values: dict[str, Any]) -> Grid:
    found = {key: [*values["components"][key].values(), values["error_variance"][key]] for key in _NAMES}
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
        "", ("Source", *_NAMES.values()), rows, (1, 2, 3), "Each variance, with its share of the total."
    )


def _runs(runs: Runs) -> Grid:
    columns = [*runs.factors.values(), *([number(value) for value in y] for y in runs.responses.values())]
    return Grid(
        "",
        (*runs.factors, *_NAMES.values()),
        tuple(zip(*columns, strict=True)),
        tuple(range(len(runs.factors), len(columns))),
    )


def _axis(runs: Runs, key: str) -> Axis:
    return axis_over(headed(_NAMES[key], runs.size_unit * (key == "a50")), runs.responses[key], log=False)


def _by_level(runs: Runs, values: dict[str, Any], key: str) -> Figure:
    ticks, x, y, lines = list[tuple[float, str]](), list[float](), list[float](), list[Series]()
    for name, means in values["means"][key].items():
        places = {level: len(ticks) + len(lines) / 2 + at for at, level in enumerate(means)}
        ticks += [(place, f"{name} {level}") for level, place in places.items()]
        x, y = [*x, *(places[level] for level in runs.factors[name])], [*y, *runs.responses[key]]
        labels = tuple(f"{name} {level}: {number(m['mean'])}" for level, m in means.items())
        lines.append(
            Series(
                "Mean",
                "line",
                plotted(list(places.values())),
                plotted([m["mean"] for m in means.values()]),
                labels=labels,
                in_legend=not lines,
            )
        )
    return Figure(
        f"{_NAMES[key]} at each level",
        "Every run stands once under each factor.",
        Axis("", False, (-0.5, ticks[-1][0] + 0.5), tuple(ticks), grid=False),
        _axis(runs, key),
        (Series("Run", "circles", plotted(x), plotted(y), "muted"), *lines),
    )


def _interaction(runs: Runs, key: str, across: str, lines: str) -> Figure:
    levels, at, own, y = (
        sorted(set(runs.factors[across])),
        np.array(runs.factors[across]),
        np.array(runs.factors[lines]),
        runs.responses[key],
    )
    series = []
    for level, (colour, dash) in zip(sorted(set(own)), looks(), strict=False):
        means = np.array(
            [y[cell].mean() if (cell := (at == each) & (own == level)).any() else np.nan for each in levels]
        )
        drawn = line(f"{lines} {level}", np.arange(len(levels), dtype=float), means, colour, dash)
        series += [
            drawn,
            Series(
                drawn.name,
                "circles",
                drawn.x,
                drawn.y,
                colour,
                labels=tuple(map(number, drawn.y)),
                in_legend=False,
            ),
        ]
    return Figure(
        f"{_NAMES[key]} by {across} and {lines}",
        "Lines that are not parallel suggest an interaction.",
        Axis(
            across,
            False,
            (-0.3, len(levels) - 0.7),
            tuple((float(at), level) for at, level in enumerate(levels)),
            grid=False,
        ),
        _axis(runs, key),
        tuple(series),
        half_width=True,
    )
