"""The figure of a check of field noise."""

from podlib.methods.monitoring.monitor.study import FieldNoise
from podlib.reports.description import Axis, Figure, Rule, Series
from podlib.reports.numbers import given, headed, number
from podlib.reports.plotting import axis_over, plotted, thinned


def readings_in_order(field: FieldNoise, unit: str) -> Figure:
    positions = thinned(len(field.readings))
    signals = [field.readings[position].level for position in positions]
    points = Series(
        name="Noise",
        style="circles",
        x=plotted([position + 1 for position in positions]),
        y=plotted(signals),
        labels=tuple(number(signal) for signal in signals),
    )

    threshold = field.parameters.threshold
    rules = [Rule("y", threshold, f"Threshold {given(threshold)}", "ink", "solid")]
    if field.limit is not None:
        rules.append(Rule("y", field.limit, "Field limit", "secondary", label_at="before"))
    to_show = signals + [rule.value for rule in rules]

    return Figure(
        title="The readings",
        caption="In the order in which they were given. A censored one stands at its limit.",
        x=Axis("Reading", range=(0, len(field.readings) + 1)),
        y=axis_over(headed("Noise", unit), to_show, log=False),
        series=(points,),
        rules=tuple(rules),
    )
