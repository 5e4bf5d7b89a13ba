"""The results and the report of a comparison of curves."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.setup_checks import check_reading, check_settings
from podlib.methods._common.site_checks import check_left_out
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.experiments._common.curves import pod_figure, sizes_across
from podlib.methods.experiments.compare.study import CompareParameters, Comparison, compare
from podlib.methods.method import Progress
from podlib.methods.results import Result, by_severity
from podlib.reading import Table
from podlib.reports.description import Facts, Finding, Grid, Highlight, Report, Section, Severity, Text
from podlib.reports.numbers import NO_VALUE, counted, finite, number, p_cell, p_value, some_of

_METHOD = (
    "MIL-HDBK-1823, H.3.3. T² compares two curves' μ and σ, and Wilks' lambda all of them at once. Both take "
    "the curves for independent. On the same flaws they are not, and both tests then miss real differences.",
    "The paired test sets each flaw's readings against each other: it is a score test of μ and σ with the "
    "flaw as the unit. It decides where there is one. Each p of a pair is corrected by Holm's method.",
)


def _described(model: PodModel | None) -> dict[str, Any]:
    if model is None:
        return dict.fromkeys(("a50", "a90", "a90_95", "mu", "sigma", "covariance"))
    sizes = {"a50": finite(model.sizes(0.5)), "a90": model.estimate, "a90_95": model.upper}
    return sizes | dict(zip(("mu", "sigma", "covariance"), model.stated(), strict=True))


def run(table: Table, parameters: CompareParameters, progress: Progress) -> Result:
    found = compare(table, parameters, progress)
    overall, words = found.wilks(), SizeWording(found.data.flaws.tested, table.size_unit)
    rest = found.wilks(found.stands_out) if found.stands_out else None
    values: dict[str, Any] = {
        "verdict": None,
        "may_pool": found.may_pool,
        "stands_out": found.stands_out,
        **{
            "wilks_lambda": overall and overall.statistic,
            "wilks_f": overall and overall.f,
            "wilks_p": overall and overall.p,
        },
        "wilks_p_without": rest and rest.p,
        "paired_p": min(
            (p.paired_p_adjusted for p in found.pairs if p.paired_p_adjusted is not None), default=None
        ),
        "groups": {
            name: {"n_flaws": len(distinct_sites(readings)), **_described(found.models.get(name))}
            for name, readings in found.groups.items()
        },
        "pooled": _described(found.pooled),
        "pairs": list(map(asdict, found.pairs)),
        "size_unit": table.size_unit or None,
    }
    a90 = sorted((model.estimate, name) for name, model in found.models.items() if model.estimate)
    highlights = (
        Highlight("Best a90", words.text(a90[0][0]), a90[0][1]) if a90 else Highlight("Best a90", NO_VALUE),
        Highlight("Worst a90", words.text(a90[-1][0]), a90[-1][1])
        if a90
        else Highlight("Worst a90", NO_VALUE),
        Highlight("Paired test", p_value(values["paired_p"]), "the pair that differs most"),
        Highlight("Wilks' lambda", number(values["wilks_lambda"]), p_value(values["wilks_p"])),
    )
    curves = {name: model.pod(sizes_across(found.data.flaws)) for name, model in found.models.items()}
    figure = (
        pod_figure(
            f"POD by {parameters.by}",
            "Estimates, without their bounds.",
            found.data.flaws,
            table.size_unit,
            curves,
        )
        if curves
        else None
    )
    sections = (
        Section("Each curve", (_curves(values, words),)),
        Section("Each pair", (_pairs(found),), folded=len(found.pairs) > 15),
        Section("Method", (Text(_METHOD), Facts(parameters.described(table)))),
    )
    findings = by_severity(list(_findings(found, values)))
    return Result(
        values,
        Report("Comparison of POD curves", _conclusion(found), None, highlights, figure, findings, sections),
    )


def _conclusion(found: Comparison) -> str:
    subject = f"The {len(found.groups)} curves by {found.parameters.by}"
    if found.may_pool is None:
        return f"{subject} cannot all be compared, because not every one could be fitted."
    if found.may_pool:
        return f"{subject} show no significant difference, and may be pooled."
    odd = f", and {found.stands_out} stands out" if found.stands_out else ""
    return f"{subject} differ{odd}: a pooled curve does not describe each of them."


def _findings(found: Comparison, values: dict[str, Any]) -> Iterator[Finding]:
    parameters, data = found.parameters, found.data
    if missing := [name for name in found.groups if name not in found.models]:
        text = (
            f"No rising curve could be fitted for {some_of(missing)}, so T² and Wilks' lambda leave that "
            "out. Analyse it alone to see why."
        )
        yield Finding("no_curve", Severity.WARNING, text)
    if found.may_pool is False:
        pairs = some_of([f"{pair.first} and {pair.second}" for pair in found.differing], 4)
        text = (
            (f"These differ: {pairs}. " if pairs else "The curves differ as a whole, though no pair does. ")
            + "Find the cause, or quote the worst curve. "
            + "Pool them only as a random sample of what production uses."
        )
        yield Finding("curves_differ", Severity.WARNING, text)
        if (values["wilks_p"] or 0) >= parameters.significance:
            text = (
                "The handbook's test finds no difference, because it does not know that the flaws are the "
                "same."
            )
            yield Finding("only_paired", Severity.INFO, text)
    elif found.may_pool:
        text = (
            "No difference found is not proof that there is none. To show that two are alike, use "
            "Drop-in replacement (equivalence)."
        )
        yield Finding("not_equivalence", Severity.INFO, text)
    if unpaired := sum(pair.paired_p is None for pair in found.pairs):
        text = (
            f"There is no paired test for {counted(unpaired, 'pair')}: it needs 10 shared flaws that give a "
            "curve."
        )
        yield Finding("unpaired", Severity.INFO, text)
    yield from check_left_out(data.not_inspected, data.outside)
    yield from check_settings(data.table, parameters, parameters.threshold, data.reference_gain_db)
    yield from check_reading(data.table)


def _curves(values: dict[str, Any], words: SizeWording) -> Grid:
    rows = (
        (
            name,
            str(c.get("n_flaws", "")),
            number(c["mu"]),
            number(c["sigma"]),
            words.cell(c["a50"]),
            words.cell(c["a90"]),
            words.cell(c["a90_95"], "up"),
        )
        for name, c in (*values["groups"].items(), ("All, pooled", values["pooled"]))
    )
    header = ("Curve", "Flaws", "μ", "σ", *map(words.headed, ("a50", "a90", "a90/95")))
    return replace(words.grid("", header, rows, 1, "The bound is that of MIL-HDBK-1823A."), in_summary=True)


def _pairs(found: Comparison) -> Grid:
    rows = tuple(
        (
            f"{pair.first} and {pair.second}",
            "Yes" if pair in found.differing else "No",
            *(
                number(pair.t_squared, 3),
                p_cell(pair.p_adjusted),
                str(pair.shared_flaws),
                p_cell(pair.paired_p_adjusted),
            ),
        )
        for pair in found.pairs
    )
    return Grid(
        "",
        ("Pair", "Differ", "T²", "Its p", "Shared flaws", "Paired p"),
        rows,
        (2, 3, 4, 5),
        "Each p is corrected for the number of pairs.",
    )
