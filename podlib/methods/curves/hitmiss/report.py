"""A hit/miss study as results and as a report. docs/hitmiss.md lists the keys."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from podlib.methods._common.false_calls import false_call_values
from podlib.methods.curves._common import report as shared
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.hitmiss.figures import Bin, hits_and_curve
from podlib.methods.curves.hitmiss.fitting import CallsFit
from podlib.reports.description import Block, Finding, Grid, Report, Section
from podlib.reports.numbers import given, number, percent, with_unit
from podlib.stats.hitmiss_variants import CEILING, FLOOR

_METHOD = (
    "Hit/miss analysis, MIL-HDBK-1823, appendix G. The curve is fitted by {}. The MIL-HDBK-1823A bound "
    "is the upper end of a two-sided profile-likelihood interval."
)
_FITTED_BY = {
    "none": "maximum likelihood",
    "firth": "likelihood with Firth's penalty",
    "prior": "likelihood with a stated prior",
}
_PENALTIES = {"firth": "Firth's penalty", "prior": "a stated prior"}


def result_values(
    fit: CallsFit, study: CurveStudy, findings: tuple[Finding, ...], binned: list[Bin]
) -> dict[str, Any]:
    values = study.values(findings)
    return {
        **values,
        **_coefficients(fit),
        "curve_sd": values["sigma"] and values["sigma"] * fit.family.sd,
        "slope_p": fit.trend_p,
        "penalty": fit.parameters.penalty,
        "hits": int(fit.calls.hit.sum()),
        "repeat_divisor": fit.calls.divisor,
        **false_call_values(fit.false_calls),
        "bins": [asdict(each) for each in binned],
    }


def _coefficients(fit: CallsFit) -> dict[str, float | None]:
    values: dict[str, float | None] = {
        f"{key}{se}": None for key in ("intercept", "slope", "floor", "ceiling") for se in ("", "_se")
    }
    if (curve := fit.curve) is None:
        return values
    offset, factor = fit.scale.stated
    change = np.array([[1, -offset / factor], [0, 1 / factor]])
    errors = np.sqrt(np.diag(change @ curve.covariance[:2, :2] @ change.T))
    values["intercept"], values["slope"] = (change @ curve.theta[:2]).tolist()
    values["intercept_se"], values["slope_se"] = errors.tolist()
    for name, place in (("floor", FLOOR), ("ceiling", CEILING)):
        if getattr(fit.parameters, f"estimate_{name}"):
            values[name] = round(float(curve.theta[place]), 8)  # the search stops a hair short of 0 and 1
            values[f"{name}_se"] = float(np.sqrt(curve.covariance[place, place])) or None
        else:
            values[name] = getattr(fit.parameters, name)
    return values


def build_report(
    fit: CallsFit, study: CurveStudy, findings: tuple[Finding, ...], binned: list[Bin], values: dict[str, Any]
) -> Report:
    parameters, condition = fit.parameters, _label(fit, values)
    if parameters.threshold is not None and any(o.outcome.has_signal for o in fit.flaws.readings):
        condition = (
            " at a threshold of "
            f"{with_unit(given(parameters.threshold), study.data.table.signal_unit)}{condition}"
        )
    return Report(
        title="Hit/miss POD curve",
        conclusion=shared.conclusion(study, findings, condition),
        verdict=values["verdict"],
        highlights=(
            *shared.size_highlights(study, parameters.bound, _label(fit, values)),
            *([fit.false_calls.highlight] if fit.false_calls else []),
            shared.flaws_highlight(study),
        ),
        figure=hits_and_curve(fit, study, binned),
        findings=findings,
        sections=tuple(_sections(fit, study, binned, values)),
    )


def _label(fit: CallsFit, values: dict[str, Any]) -> str:
    """Whatever makes the result differ from the handbook's."""
    parts = [
        f"a {name} of {100 * values[key]:.3g}%"
        for key, name in (("floor", "false-call floor"), ("ceiling", "POD ceiling"))
        if values[key] is not None
    ]
    parts += [_PENALTIES[fit.parameters.penalty]] if fit.parameters.penalty in _PENALTIES else []
    return f" using {' and '.join(parts)}" if parts else ""


def _sections(
    fit: CallsFit, study: CurveStudy, binned: list[Bin], values: dict[str, Any]
) -> Iterator[Section]:
    parameters = fit.parameters
    yield from shared.size_sections(study, parameters.bound)
    blocks: list[Block] = [_bins_table(study, binned)]
    if fit.curve:
        named = ("intercept", "slope", "floor", "ceiling")
        rows = [
            (key.capitalize(), values[key], values[f"{key}_se"]) for key in named if values[key] is not None
        ]
        size = shared.transformed("a", parameters.size_transform, 0)
        pod = "POD / ceiling" if values["ceiling"] else "POD"
        model = (
            f"The curve is {parameters.link}({pod}) = intercept + slope × {size}, with μ = "
            "−intercept/slope and σ = 1/|slope|."
        )
        blocks.append(shared.estimates_table(study, rows, model))
    yield Section("The fit", tuple(blocks))
    bare = (
        "These have no floor, ceiling or penalty."
        if parameters.has_limits or parameters.penalty != "none"
        else ""
    )
    yield from shared.comparison(study, "Links compared", bare)
    method = [_METHOD.format(_FITTED_BY[parameters.penalty])]
    if values["readings_per_flaw"] > 1:
        method.append(
            f"Repeated inspections are pooled, and the log-likelihood is divided by {fit.calls.divisor:.3g}."
        )
    yield from shared.closing_sections(study, method)


def _bins_table(study: CurveStudy, binned: list[Bin]) -> Grid:
    rows = tuple(
        (
            number(b.smallest) + (f" to {number(b.largest)}" if b.largest > b.smallest else ""),
            f"{b.hits:,} of {b.readings:,}",
            f"{100 * b.hits / b.readings:.0f}%",
            f"{np.floor(100 * b.lower):.0f}% to {np.ceil(100 * b.upper):.0f}%",
            percent(_mean_pod(study, b)),
        )
        for b in binned
    )
    return Grid(
        "Found and fitted",
        (study.words.headed("Sizes"), "Hits", "Share", "90% interval", "Fitted POD"),
        rows,
        (1, 2, 3, 4),
    )


def _mean_pod(study: CurveStudy, group: Bin) -> float | None:
    sizes = study.data.flaws.sizes
    return (
        float(study.model.pod(sizes[(sizes >= group.smallest) & (sizes <= group.largest)]).mean())
        if study.model
        else None
    )
