"""The report of a comparison of curves."""

from collections.abc import Iterator
from dataclasses import replace

from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.experiments._common.figures import pod_figure, sizes_across
from podlib.methods.experiments.compare.parameters import CompareParameters
from podlib.methods.experiments.compare.results import ComparedCurve, CompareResults
from podlib.methods.experiments.compare.study import Comparison
from podlib.reports.description import Facts, Figure, Finding, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import NO_VALUE, number, p_cell, p_value

_METHOD = (
    "MIL-HDBK-1823, H.3.3. T² compares two curves' μ and σ, and Wilks' lambda all of them at once. Both take "
    "the curves for independent. On the same flaws they are not, and both tests then miss real differences.",
    "The paired test sets each flaw's readings against each other: it is a score test of μ and σ with the "
    "flaw as the unit. It decides where there is one. Each p of a pair is corrected by Holm's method.",
    "Finding no difference does not show that there is none. So the curves may be pooled only if the "
    "interval of each pair's ratio of a90s also lies within the margin. It allows for shared flaws.",
)
_MOST_PAIRS_UNFOLDED = 15  # those of six groups


def build_report(comparison: Comparison, findings: tuple[Finding, ...], results: CompareResults) -> Report:
    table = comparison.data.table
    words = SizeWording(comparison.data.flaws.tested, table.size_unit)
    sections = (
        Section("Each curve", (_curves_table(results, words),)),
        Section("Each pair", (_pairs_table(comparison),), folded=len(results.pairs) > _MOST_PAIRS_UNFOLDED),
        Section("Method", (Text(_METHOD), Facts(comparison.parameters.described(table)))),
    )
    return Report(
        title="Comparison of POD curves",
        conclusion=_conclusion(results, comparison.parameters),
        verdict=None,
        highlights=tuple(_highlights(results, words)),
        figure=_figure(comparison),
        findings=findings,
        sections=sections,
    )


def _conclusion(results: CompareResults, parameters: CompareParameters) -> str:
    subject = f"The {len(results.groups)} curves by {parameters.by}"
    if results.may_pool is None:
        return f"{subject} cannot all be compared, because not every one could be fitted."

    allowed = _difference_allowed(results.largest_difference, parameters.margin)
    if results.may_pool:
        return f"{subject} show no significant difference, and may be pooled. {allowed}"
    if not results.differ:
        return f"{subject} show no significant difference, but are not shown alike enough to pool. {allowed}"
    seen = f"{subject} differ"
    if results.stands_out:
        seen += f", and {results.stands_out} stands out"
    return f"{seen}: a pooled curve does not describe each of them. {allowed}"


def _difference_allowed(largest: float | None, margin: float) -> str:
    if largest is None:
        return "The data sets no limit on how far their a90s may differ."
    side = "within" if largest <= margin else "beyond"
    return (
        f"The data allows their a90s to differ by up to {_as_percent(largest)}, which is {side} the margin "
        f"of {given_percent(margin)}."
    )


def _as_percent(largest: float | None) -> str:
    if largest is None:
        return NO_VALUE
    return f"{number(100 * largest, 3, 'up')}%"


def _highlights(results: CompareResults, words: SizeWording) -> Iterator[Highlight]:
    ranked = sorted((group.a90, name) for name, group in results.groups.items() if group.a90)
    if ranked:
        best_a90, best = ranked[0]
        worst_a90, worst = ranked[-1]
        yield Highlight("Best a90", words.text(best_a90), best)
        yield Highlight("Worst a90", words.text(worst_a90), worst)
    else:
        yield Highlight("Best a90", NO_VALUE)
        yield Highlight("Worst a90", NO_VALUE)
    yield Highlight("a90s may differ by", _as_percent(results.largest_difference), "at 95% confidence")
    yield Highlight("Paired test", p_value(results.paired_p), "the pair that differs most")
    yield Highlight("Wilks' lambda", number(results.wilks_lambda), p_value(results.wilks_p))


def _figure(comparison: Comparison) -> Figure | None:
    if not comparison.models:
        return None
    sizes = sizes_across(comparison.data.flaws)
    curves = {name: model.pod(sizes) for name, model in comparison.models.items()}
    return pod_figure(f"POD by {comparison.parameters.by}", sizes, comparison.data.table.size_unit, curves)


def _curves_table(results: CompareResults, words: SizeWording) -> Grid:
    def cells(curve: ComparedCurve) -> tuple[str, ...]:
        return (
            number(curve.mu),
            number(curve.sigma),
            words.cell(curve.a50),
            words.cell(curve.a90),
            words.cell(curve.a90_95, "up"),
        )

    rows = [(name, str(group.n_flaws), *cells(group)) for name, group in results.groups.items()]
    rows.append(("All, pooled", "", *cells(results.pooled)))
    header = ("Curve", "Flaws", "μ", "σ", words.headed("a50"), words.headed("a90"), words.headed("a90/95"))
    grid = words.grid("", header, rows, first_number=1, caption="The bound is that of MIL-HDBK-1823A.")
    return replace(grid, in_summary=True)


def _pairs_table(comparison: Comparison) -> Grid:
    rows = tuple(
        (
            f"{pair.first} and {pair.second}",
            "Yes" if comparison.differs(pair) else "No",
            number(pair.t_squared, 3),
            p_cell(pair.p_adjusted),
            str(pair.shared_flaws),
            p_cell(pair.paired_p_adjusted),
            f"{number(pair.a90_ratio_lower, 3, 'down')} to {number(pair.a90_ratio_upper, 3, 'up')}",
        )
        for pair in comparison.pairs
    )
    header = ("Pair", "Differ", "T²", "Its p", "Shared flaws", "Paired p", "a90 ratio")
    caption = (
        "Each p is corrected for the number of pairs. The a90 ratio is the 90% interval of the second's a90 "
        "over the first's."
    )
    return Grid("", header, rows, numeric=(2, 3, 4, 5, 6), caption=caption)
