"""Checks of how a study was set up and read: flaw type, gain, threshold and recording limits."""

import re
from collections.abc import Iterator

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.parameters import SignalLimits
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, some_of

_MACHINED = re.compile(r"edm|notch|slot|fib|drill|flat.bottom|fbh|laser|saw", re.IGNORECASE)


def check_settings(
    table: Table, parameters: SignalLimits, threshold: float | None, reference_gain: float | None
) -> Iterator[Finding]:
    yield from _gain(reference_gain, parameters)
    yield from _threshold(table, parameters, threshold)
    yield from _recording_limits(table, parameters)
    yield from check_decibels(table, parameters)


def check_reading(table: Table) -> Iterator[Finding]:
    if not table.size_unit and any(site.size for site in table.sites):
        yield Finding(
            "no_size_unit", Severity.INFO, "The flaw sizes have no unit. State one before sign-off."
        )
    for doubt in table.doubts:
        yield Finding("reading_doubt", Severity.WARNING, doubt)
    for note in table.notes:
        yield Finding("reading_note", Severity.INFO, note)


def flaw_type(table: Table) -> Finding:
    if machined := [name for name in table.flaw_types if _MACHINED.search(name)]:
        return Finding(
            "machined_flaws",
            Severity.WARNING,
            f"The flaws are machined ({some_of(machined)}) and may give larger signals than cracks. "
            "They need the Fracture Control Board's approval, and may need a transfer function.",
        )
    kind = f" ({some_of(list(table.flaw_types))})" if table.flaw_types else ""
    return Finding(
        "flaw_type",
        Severity.INFO,
        f"Confirm that the test flaws{kind} give signals no larger than natural flaws in the hardware.",
    )


def _gain(reference: float | None, parameters: SignalLimits) -> Iterator[Finding]:
    if reference is not None:
        assumed = parameters.reference_gain_db is None and reference != 0
        yield Finding(
            "gain_compensated",
            Severity.WARNING if assumed else Severity.INFO,
            f"All signals, limits and thresholds are stated at a gain of {given(reference)} dB."
            + (
                " That is the gain of the flaw readings: if the procedure's differs, state it."
                if assumed
                else ""
            ),
        )
    elif parameters.reference_gain_db is not None:
        message = "A reference gain was given, but the readings carry no gains, so it changed nothing."
        yield Finding("gain_compensated", Severity.WARNING, message)


def _threshold(table: Table, parameters: SignalLimits, threshold: float | None) -> Iterator[Finding]:
    of_procedure = table.defaults.get("threshold")
    if threshold is None:
        return
    if of_procedure is not None and threshold != of_procedure:
        yield Finding(
            "not_procedure_threshold",
            Severity.WARNING,
            f"The threshold judged, {given(threshold)}, is not the procedure's, {given(of_procedure)}. "
            "Inspectors qualify against the procedure's one threshold: use it, or change the procedure's.",
        )
    floor, saturation = parameters.signal_min, parameters.signal_max
    if (floor is not None and threshold < floor) or (saturation is not None and threshold > saturation):
        yield Finding(
            "threshold_outside_limits",
            Severity.BLOCKER,
            f"The threshold {given(threshold)} lies outside what the instrument records, so it cannot be "
            "applied. Choose one between the recording floor and saturation.",
        )


def _recording_limits(table: Table, parameters: SignalLimits) -> Iterator[Finding]:
    for name, title in (("signal_min", "recording floor"), ("signal_max", "saturation")):
        if name in table.defaults and getattr(parameters, name) != table.defaults[name]:
            yield Finding(
                "not_procedure_limits",
                Severity.WARNING,
                f"The procedure's {title}, {given(table.defaults[name])}, was not the one applied, "
                "so censored readings may have passed as measured. Use it, or correct the procedure.",
            )
