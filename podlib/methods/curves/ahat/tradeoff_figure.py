"""The figure of flaw size and false calls against the decision threshold."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from podlib.methods._common.parameters import USUAL_POF
from podlib.methods._common.wording import given_percent
from podlib.methods.curves.ahat.study import AhatStudy
from podlib.methods.curves.ahat.tradeoff import Tradeoff
from podlib.reports.description import Axis, Figure, Rule, Series, Span
from podlib.reports.numbers import given, headed, number, percent
from podlib.reports.plotting import POF_TICKS, axis_over, line

_POF_AXIS = Axis("POF", log=True, range=(1e-5, 1.3), ticks=POF_TICKS)
# A bound can grow without limit, so the size axis stops at this multiple of the largest flaw.
_FARTHEST = 2
_HEADROOM = 1.08


def against_threshold(study: AhatStudy, tradeoff: Tradeoff) -> Figure:
    label = headed("Decision threshold", study.curve.data.table.signal_unit)
    x = axis_over(label, tradeoff.thresholds, log=study.fit.signal.name != "none")
    top = _HEADROOM * _largest_size_shown(study, tradeoff)

    caption = (
        "A lower threshold finds smaller flaws, and makes more false calls. Sizes beyond the flaws "
        "tested are extrapolated."
    )
    unrecordable = list(_unrecordable(study, x))
    spans = list(unrecordable)
    if study.acceptable:
        spans.append(Span(study.acceptable.lowest, study.acceptable.highest))
        caption += f" The green band gives the required size within {given_percent(USUAL_POF)} POF."
    if unrecordable:
        caption += " The instrument cannot apply a threshold in the grey."

    rules = [rule for rule in _size_rules(study, tradeoff) if rule.value < top]
    threshold = study.curve.threshold
    if threshold is not None:
        label = f"Threshold {number(threshold, 4, 'down')}"
        rules.append(Rule("x", threshold, label, "ink", "solid", label_at="outside"))

    figure = Figure(
        title="Flaw size against threshold",
        caption=caption,
        x=x,
        y=Axis(study.curve.words.headed("Flaw size"), range=(0, top)),
        series=_size_lines(study, tradeoff),
        rules=tuple(rules),
        spans=tuple(spans),
    )
    if not np.isfinite(tradeoff.pof).any():
        return figure
    return replace(
        figure,
        title="Flaw size and false calls against threshold",
        series=(*figure.series, *_pof_lines(tradeoff)),
        right=_POF_AXIS,
    )


def _size_lines(study: AhatStudy, tradeoff: Tradeoff) -> tuple[Series, Series]:
    words = study.curve.words
    estimate_name = study.parameters.estimate_name
    bound_name = study.parameters.bound_name
    labels = tuple(
        f"At {number(threshold)}: {estimate_name} {words.text(estimate)}, "
        f"{bound_name} {words.text(upper, 'up')}"
        for threshold, estimate, upper in zip(
            tradeoff.thresholds, tradeoff.estimate, tradeoff.upper, strict=True
        )
    )
    return (
        line(estimate_name, tradeoff.thresholds, tradeoff.estimate, "primary", "solid", labels),
        line(bound_name, tradeoff.thresholds, tradeoff.upper, "primary", "dash", labels),
    )


def _pof_lines(tradeoff: Tradeoff) -> tuple[Series, Series]:
    labels = tuple(
        f"At {number(threshold)}: POF {percent(pof)}, bound {percent(upper, 'up')}"
        for threshold, pof, upper in zip(tradeoff.thresholds, tradeoff.pof, tradeoff.pof_upper, strict=True)
    )
    estimate = line("POF (right axis)", tradeoff.thresholds, tradeoff.pof, "secondary", "solid", labels)
    bound = line("POF, upper bound", tradeoff.thresholds, tradeoff.pof_upper, "secondary", "dot", labels)
    return replace(estimate, on_right=True), replace(bound, on_right=True)


def _size_rules(study: AhatStudy, tradeoff: Tradeoff) -> Iterator[Rule]:
    words = study.curve.words
    yield Rule("y", words.largest, "Largest flaw tested", "muted", "dot", label_at="before")
    if (tradeoff.estimate < words.smallest).any():
        yield Rule("y", words.smallest, "Smallest flaw tested", "muted", "dot")
    target = study.parameters.target_size
    if target:
        yield Rule("y", target, f"Required {given(target)}", "ink", "dash")


def _largest_size_shown(study: AhatStudy, tradeoff: Tradeoff) -> float:
    largest_flaw = study.curve.words.largest
    largest_drawn = float(np.nanmax([*tradeoff.upper, *tradeoff.estimate, 0]))
    largest = min(largest_drawn, _FARTHEST * largest_flaw)
    if study.parameters.target_size:
        largest = max(largest, study.parameters.target_size)
    if largest == 0:
        # No threshold gives a size, and none is required.
        return largest_flaw
    return largest


def _unrecordable(study: AhatStudy, axis: Axis) -> Iterator[Span]:
    """Shades the parts of the axis that lie beyond the recording limits."""
    assert axis.range
    left, right = axis.range
    limits = study.fit.limits
    if left < limits.floor:
        yield Span(left, limits.floor, "muted")
    if limits.saturation < right:
        yield Span(limits.saturation, right, "muted")
