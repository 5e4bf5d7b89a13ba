"""The report of a check of field noise."""

from collections.abc import Iterator

from podlib.methods.monitoring.monitor.figures import readings_in_order
from podlib.methods.monitoring.monitor.parameters import MonitorParameters
from podlib.methods.monitoring.monitor.study import FieldNoise
from podlib.reading import Table
from podlib.reports.description import Facts, Finding, Highlight, Report, Section, Text
from podlib.reports.numbers import Toward, counted, number, percent, with_unit

_METHOD = (
    "NASA/TM-20210018515, section 3.1. The field limit is the mean noise plus k standard deviations, on the "
    "scale of the demonstration. Above the threshold it means stop. Above the demonstration's limit, by more "
    "than a tenth of that limit's distance from its mean, it means investigate.",
    "The chances are exact for normal noise, and allow for the scatter of both limits. They explain a "
    "verdict, and never change it.",
)


def build_report(field: FieldNoise, table: Table, findings: tuple[Finding, ...]) -> Report:
    unit = table.signal_unit
    return Report(
        title="Field noise",
        conclusion=_conclusion(field, unit),
        verdict=field.verdict,
        highlights=tuple(_highlights(field, unit)),
        figure=readings_in_order(field, unit),
        findings=findings,
        sections=(Section("Method", (Text(_METHOD), _facts(field.parameters, table))),),
    )


def _signal(value: float | None, unit: str, toward: Toward = "nearest") -> str:
    return with_unit(number(value, toward=toward), unit)


def _conclusion(field: FieldNoise, unit: str) -> str:
    if field.limit is None:
        return (
            f"The readings show no scatter from which to find a POF limit, and {field.false_calls} of "
            f"{len(field.readings)} exceed the threshold."
        )

    has_limit = f"The field noise has a POF limit of {_signal(field.limit, unit, 'up')}"
    if field.verdict == "stop":
        threshold = _signal(field.parameters.threshold, unit)
        return f"{has_limit}, above the threshold of {threshold}: stop, and find the cause."
    if field.has_risen:
        return f"{has_limit}, below the threshold but more than the margin above the demonstration's."
    if field.has_long_tail:
        return f"{has_limit}, below the threshold, but {field.false_calls} readings exceed it."
    if field.parameters.pof_limit is None:
        return f"{has_limit}, below the threshold."
    return f"{has_limit}, below the threshold and within the margin of the demonstration's."


def _highlights(field: FieldNoise, unit: str) -> Iterator[Highlight]:
    parameters = field.parameters
    yield Highlight(
        label="Field limit",
        value=_signal(field.limit, unit, "up"),
        note=f"from {counted(field.site_count, 'reading')}",
    )
    yield Highlight(
        label="Investigate above",
        value=_signal(field.investigate_limit, unit),
        note=_by_chance(field.chance_of_investigate),
    )
    yield Highlight(
        label="Stop above",
        value=_signal(parameters.threshold, unit),
        note=_by_chance(field.chance_of_stop),
    )
    if field.rise is None or field.rise > 0:
        yield Highlight("Chance of such a rise", percent(field.chance_of_rise), "if nothing has changed")
    else:
        demonstrated = _signal(parameters.pof_limit, unit)
        yield Highlight("Against the demonstration", "Lower", f"its limit is {demonstrated}")


def _by_chance(chance: float | None) -> str:
    if chance is None:
        return ""
    return f"chance alone: {chance:.0%} of batches"


def _facts(parameters: MonitorParameters, table: Table) -> Facts:
    # Nobody typed these two where the site supplies them, so they come with all the digits of a computation.
    shortened = parameters.model_copy(
        update={
            "pof_limit": _five_digits(parameters.pof_limit),
            "noise_mean": _five_digits(parameters.noise_mean),
        }
    )
    title_of_mean = MonitorParameters.model_fields["noise_mean"].title
    facts = []
    for title, value in shortened.described(table):
        if title == title_of_mean and parameters.noise_transform == "log":
            facts.append((f"{title}, of logarithms", value))
        else:
            facts.append((title, value))
    return Facts(tuple(facts))


def _five_digits(value: float | None) -> float | None:
    if value is None:
        return None
    return float(f"{value:.5g}")
