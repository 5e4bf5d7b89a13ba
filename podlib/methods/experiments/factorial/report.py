"""The report of a factorial analysis."""

from collections.abc import Iterator
from itertools import combinations

from podlib.methods.experiments.factorial import figures, tables
from podlib.methods.experiments.factorial.results import FactorialResults, Response
from podlib.methods.experiments.factorial.runs import MAIN_RESPONSES, SYMBOLS, Runs
from podlib.methods.experiments.factorial.study import FactorialStudy, significant_effects
from podlib.reports.description import Facts, Figure, Finding, Highlight, Report, Section, Text
from podlib.reports.numbers import number, some_of

_METHOD = (
    "MIL-HDBK-1823, H.3.4. Each run is one observation, and the sums of squares are of type III. The MANOVA "
    "takes a50 and σ together, as table XVI does. Components of variance come from the "
    "expected mean squares, with every factor random; a negative one is set to zero.",
    "Runs on the same flaws share their flaws' scatter, so the tests speak of these specimens. A factor that "
    "is not significant may still matter: look at the size of its effect.",
)
_MOST_PAIRS_PLOTTED = 10  # those of five factors


def build_report(study: FactorialStudy, findings: tuple[Finding, ...], results: FactorialResults) -> Report:
    runs = study.runs
    effects = significant_effects(results, study.parameters.significance)

    # The main figure shows a50, unless only σ is affected.
    main_figure = figures.by_level(runs, results, "a50")
    other_figure = figures.by_level(runs, results, "sigma")
    if _affects(effects, "sigma") and not _affects(effects, "a50"):
        main_figure, other_figure = other_figure, main_figure

    return Report(
        title="Factorial analysis",
        conclusion=_conclusion(results, effects),
        verdict=None,
        highlights=tuple(_highlights(runs, results)),
        figure=main_figure,
        findings=findings,
        sections=tuple(_sections(study, results, other_figure)),
    )


def _affects(effects: dict[str, list[Response]], response: Response) -> bool:
    return any(response in affected for affected in effects.values())


def _conclusion(results: FactorialResults, effects: dict[str, list[Response]]) -> str:
    count = len(results.runs)
    if not effects and results.error_variance["a50"] is None:
        return f"The {count} runs leave nothing from which to estimate the error, so no factor can be tested."
    if not effects:
        return f"In {count} runs, no factor has a significant effect on a50 or σ."

    clauses = []
    for source, affected in effects.items():
        symbols = " and ".join(SYMBOLS[response] for response in affected)
        clauses.append(f"{source} affects {symbols}")
    conclusion = f"In {count} runs, {some_of(clauses)}."
    if _affects(effects, "sigma"):
        conclusion += " A larger σ is a slower rise of POD with flaw size."
    return conclusion


def _highlights(runs: Runs, results: FactorialResults) -> Iterator[Highlight]:
    yield Highlight("Runs", str(runs.count), f"{results.error_df} degrees of freedom for error")
    for response in MAIN_RESPONSES:
        values = runs.responses[response]
        yield Highlight(runs.heading(response), f"{number(values.min(), 3)} to {number(values.max(), 3)}")


def _sections(study: FactorialStudy, results: FactorialResults, means_figure: Figure) -> Iterator[Section]:
    runs = study.runs
    yield Section("Analysis of variance", (tables.anova_table(results), tables.manova_table(results)))
    yield Section("Means", (tables.means_table(results), means_figure))
    yield Section("Components of variance", (tables.components_table(results),))
    if len(runs.factors) > 1:
        yield Section("Interactions", tuple(_interaction_plots(runs)))
    yield Section("Runs", (tables.runs_table(results),), folded=True)

    # The table of runs shows the pasted text already.
    parameters = study.parameters.model_copy(update={"fitted": None})
    yield Section("Method", (Text(_METHOD), Facts(parameters.described(study.table))))


def _interaction_plots(runs: Runs) -> Iterator[Figure]:
    pairs = list(combinations(runs.factors, 2))
    for first, second in pairs[:_MOST_PAIRS_PLOTTED]:
        for response in MAIN_RESPONSES:
            yield figures.interaction(runs, response, across=first, lines=second)
