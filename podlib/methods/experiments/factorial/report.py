"""The results and the report of a factorial analysis."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import combinations, islice
from typing import Any

import numpy as np

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.setup_checks import check_reading
from podlib.methods.experiments.factorial import figures, tables
from podlib.methods.experiments.factorial.runs import (
    SYMBOLS,
    FactorialParameters,
    Runs,
    model_of,
    name_of,
    runs_of,
)
from podlib.methods.method import Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reports.description import Facts, Finding, Highlight, Report, Section, Severity, Text
from podlib.reports.numbers import headed, number, some_of
from podlib.stats.anova import LinearModel, numbered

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
                SYMBOLS[key] for key in ("a50", "sigma") if _below(values["anova"][key][name], parameters)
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
                headed(SYMBOLS[key], runs.size_unit * (key == "a50")),
                f"{number(y.min(), 3)} to {number(y.max(), 3)}",
            )
            for key, y in runs.responses.items()
            if key != "mu"
        ),
    )
    plots = tuple(
        islice(
            (
                figures.interaction(runs, key, *pair)
                for pair in combinations(runs.factors, 2)
                for key in ("a50", "sigma")
            ),
            20,
        )
    )
    affected = {
        key
        for key, tests in values["anova"].items()
        if any(_below(tests[name], parameters) for name in values["manova"])
    }
    lead, other = ("sigma", "a50") if affected & {"a50", "sigma"} == {"sigma"} else ("a50", "sigma")
    if "sigma" in affected:
        conclusion += " A larger σ is a slower rise of POD with flaw size."
    sections = (
        Section("Analysis of variance", (tables.anova_table(values), tables.manova_table(values))),
        Section("Means", (tables.means_table(values), figures.by_level(runs, values, other))),
        Section("Components of variance", (tables.components_table(values),)),
        *([Section("Interactions", plots)] if plots else []),
        Section("Runs", (tables.runs_table(runs),), folded=True),
        Section(
            "Method", (Text(_METHOD), Facts(parameters.model_copy(update={"fitted": None}).described(table)))
        ),
    )
    findings = by_severity(
        [*_findings(runs, model, effects), *check_decibels(table, parameters), *check_reading(table)]
    )
    return Result(
        values,
        Report(
            "Factorial analysis",
            conclusion,
            None,
            highlights,
            figures.by_level(runs, values, lead),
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
