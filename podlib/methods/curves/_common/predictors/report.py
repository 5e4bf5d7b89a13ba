"""The parts of a report that both methods have with a predictor, or with the square of size."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from podlib.methods.curves._common import report as plain
from podlib.methods.curves._common.predictors.figures import as_panel
from podlib.methods.curves._common.predictors.predictor import Predictor
from podlib.methods.curves._common.predictors.results import CurveLevel, ExtendedResults
from podlib.methods.curves._common.predictors.study import ExtendedStudy, Level
from podlib.methods.curves._common.tables import size_cells, size_headings, transformed
from podlib.reading.problems import shorten
from podlib.reports.description import Block, Figure, Grid, Highlight, Section
from podlib.reports.numbers import NO_VALUE, number, p_value, some_of

_LEVELS = (
    "Each level of the predictor has a curve of its own. The result is the largest size that any level has, "
    "so it holds for each. The predictor is tested by the likelihood ratio against one curve for all."
)
_NUMBER = (
    "The predictor shifts the curve in proportion to its value. The result is the largest size at the "
    "values that were evaluated. The predictor is tested by the likelihood ratio."
)
_SQUARE = (
    "The model has the square of the transformed size too. Each size is the one beyond which the POD, or its "
    "lower bound, stays reached up to the largest flaw. Nothing is extrapolated."
)


def scope(study: ExtendedStudy) -> str:
    """Gives the sentences that end a conclusion: what the result is for, and how far it holds."""
    sentences = []
    if study.predictor and study.worst:
        sentences.append(_about_the_worst(study, study.predictor, study.worst))
    if study.parameters.size_degree == 2 and study.headline.upper is not None:
        words = study.headline.words
        largest = min(level.fit.flaws.tested[1] for level in study.levels)
        sentences.append(f"The curve says nothing of flaws above {words.unmarked(largest)}.")
    return "".join(f" {sentence}" for sentence in sentences if sentence)


def _about_the_worst(study: ExtendedStudy, predictor: Predictor, worst: Level) -> str:
    if study.headline.upper is not None:
        if not predictor.is_number:
            return f'That is for the worst {predictor.name}, "{shorten(worst.name)}".'
        if len(predictor.levels) == 1:
            return f"That is only for {predictor.named(worst.name)}."
        lowest, *_, highest = predictor.levels
        return f"That is for {predictor.named(worst.name)}, the worst from {lowest} to {highest}."

    with_threshold = any(level.model for level in study.levels)
    lacking = [level for level in study.levels if level.model is None or level.model.upper is None]
    if not with_threshold or len(lacking) == len(study.levels):
        return ""
    return f"The bound is missing for {some_of([predictor.named(level.name) for level in lacking])}."


def with_worst(study: ExtendedStudy, highlights: list[Highlight]) -> tuple[Highlight, ...]:
    """Names the worst level after the first highlight. It takes the place of a50, which its table gives."""
    if study.predictor is None or study.worst is None:
        return tuple(highlights)
    test = study.predictor_test
    note = f"difference: {p_value(test.p)}" if test else ""
    worst = Highlight(f"Worst {study.predictor.name}", shorten(study.worst.name), note)
    first, *others = highlights
    return first, worst, *(each for each in others if each.label != "a50")


def about_compared_bounds(study: ExtendedStudy) -> str:
    parameters = study.parameters
    if parameters.for_comparison().headline_kind == parameters.headline_kind:
        return ""
    return "The bounds here are MIL-HDBK-1823A's."


def levels_section(study: ExtendedStudy, figure_of: Callable[[Level], Figure | None]) -> Iterator[Section]:
    """Gives the table of the levels, with the figure that `figure_of` draws of each."""
    predictor = study.predictor
    if predictor is None or not any(level.model for level in study.levels):
        return
    blocks: list[Block] = [_levels_table(study, predictor)]
    for level in study.levels:
        figure = figure_of(level)
        if figure:
            blocks.append(as_panel(figure, title=f"POD for {predictor.named(level.name)}"))
    yield Section(f"By {predictor.name}", tuple(blocks))


def _levels_table(study: ExtendedStudy, predictor: Predictor) -> Grid:
    words = study.headline.words
    rows = []
    for level in study.levels:
        own = level.study
        sizes = (NO_VALUE,) * 4
        if own:
            sizes = (
                own.words.cell(own.a50),
                *size_cells(own, own.model),
                own.words.cell(own.supported, "up"),
            )
        remark = "worst" if level is study.worst else ""
        tested = own.words.range if own else NO_VALUE
        rows.append((level.name, remark, tested, f"{level.fit.flaws.site_count:,}", *sizes))

    sizes_header = (words.headed("a50"), *size_headings(study.headline), words.headed("Supported"))
    header = (predictor.name, "", "Sizes tested", "Flaws", *sizes_header)
    caption = "The supported size is the largest of the bound and those that must confirm it."
    if any(cell.startswith("†") for row in rows for cell in row[4:]):
        caption += " † Extrapolated beyond the sizes tested."
    return Grid("", header, tuple(rows), tuple(range(3, len(header))), caption, in_summary=True)


def coefficients_table(study: ExtendedStudy, results: ExtendedResults, response: str) -> Grid:
    """Tabulates the coefficients. `response` is the left side of the model, as a formula."""
    size = transformed("a", study.fit.size.name, study.fit.size.power)
    names = ["intercept", "slope"]
    model = f"{response} = intercept + slope × {size}"
    if study.parameters.size_degree == 2:
        names.append("square")
        model += f" + square × ({size})²"

    rows = []
    curves: Mapping[str, CurveLevel | ExtendedResults] = results.levels
    if not curves:
        curves = {"All readings": results}
    for level, own in curves.items():
        cells = [_with_error(getattr(own, name), getattr(own, f"{name}_se")) for name in names]
        rows.append((level, *cells))
    caption = f"The model is {model}. Standard errors are in brackets."
    predictor = results.predictor
    if predictor and predictor.coefficient is not None:
        effect = _with_error(predictor.coefficient, predictor.coefficient_se)
        caption += f" One unit of {predictor.name} adds {effect} to the intercept."
    header = (predictor.name if predictor else "", *(name.capitalize() for name in names))
    return Grid("Estimates", header, tuple(rows), tuple(range(1, len(header))), caption)


def _with_error(value: float | None, standard_error: float | None) -> str:
    if value is None:
        return NO_VALUE
    return f"{number(value, 5)} ({number(standard_error, 3)})"


def closing_sections(study: ExtendedStudy, method: list[str]) -> Iterator[Section]:
    """Gives the readings, each with its predictor, and then the `method` with the parameters."""
    paragraphs = list(method)
    if study.predictor:
        paragraphs.append(_LEVELS if study.has_levels else _NUMBER)
    if study.parameters.size_degree == 2:
        paragraphs.append(_SQUARE)
    readings, about_the_method = plain.closing_sections(study.headline, paragraphs)
    yield _with_predictor(readings, study)
    yield about_the_method


def _with_predictor(readings: Section, study: ExtendedStudy) -> Section:
    (grid,) = readings.blocks
    predictor = study.predictor
    if predictor is None or not isinstance(grid, Grid):
        return readings
    # The table may hold only the first readings.
    pairs = zip(grid.rows, study.fit.flaws.readings, strict=False)
    rows = tuple((*row, predictor.column(observation)) for row, observation in pairs)
    return replace(readings, blocks=(replace(grid, header=(*grid.header, predictor.name), rows=rows),))
