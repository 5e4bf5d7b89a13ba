"""Checks of how a study was set up and read: flaw type, gain, threshold and recording limits."""

import re
from collections.abc import Iterator

from podlib.methods._common.decibels import check_decibels
from podlib.methods._common.parameters import SignalLimits
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, some_of

# Flaws that are cut, not grown: by electrical discharge (EDM), a focused ion beam (FIB), a drill and so on.
_MACHINED = re.compile(r"edm|notch|slot|fib|drill|flat.bottom|fbh|laser|saw", re.IGNORECASE)


def check_settings(
    table: Table, parameters: SignalLimits, threshold: float | None, reference_gain: float | None
) -> Iterator[Finding]:
    """Checks the settings by which signals are judged, against each other and against the procedure."""
    yield from _check_gain(reference_gain, parameters)
    if threshold is not None:
        yield from _check_threshold(table, parameters, threshold)
    yield from _check_recording_limit(
        "recording floor", parameters.signal_min, table.defaults.get("signal_min")
    )
    yield from _check_recording_limit("saturation", parameters.signal_max, table.defaults.get("signal_max"))
    yield from check_decibels(table, parameters)


def check_reading(table: Table) -> Iterator[Finding]:
    """Passes on what was missing, assumed or doubtful when the file was read."""
    if not table.size_unit and any(site.size for site in table.sites):
        message = "The flaw sizes have no unit. State one before sign-off."
        yield Finding("no_size_unit", Severity.INFO, message)
    for doubt in table.doubts:
        yield Finding("reading_doubt", Severity.WARNING, doubt)
    for note in table.notes:
        yield Finding("reading_note", Severity.INFO, note)


def flaw_type(table: Table) -> Finding:
    """Asks whether the test flaws stand for natural ones (NASA/TM-20210018515, section 2.6.4)."""
    machined = [name for name in table.flaw_types if _MACHINED.search(name)]
    if machined:
        return Finding(
            "machined_flaws",
            Severity.WARNING,
            f"The flaws are machined ({some_of(machined)}) and may give larger signals than cracks. "
            "They need the Fracture Control Board's approval, and may need a transfer function.",
        )
    flaws = "the test flaws"
    if table.flaw_types:
        flaws += f" ({some_of(list(table.flaw_types))})"
    return Finding(
        "flaw_type",
        Severity.INFO,
        f"Confirm that {flaws} give signals no larger than natural flaws in the hardware.",
    )


def _check_gain(reference: float | None, parameters: SignalLimits) -> Iterator[Finding]:
    is_stated = parameters.reference_gain_db is not None
    if reference is None:
        if is_stated:
            message = "A reference gain was given, but the readings carry no gains, so it changed nothing."
            yield Finding("gain_compensated", Severity.WARNING, message)
        return

    message = f"All signals, limits and thresholds are stated at a gain of {given(reference)} dB."
    # A reference of 0 dB is no guess: the gains are then offsets from the procedure's own.
    if is_stated or reference == 0:
        yield Finding("gain_compensated", Severity.INFO, message)
    else:
        message += " That is the gain of the flaw readings: if the procedure's differs, state it."
        yield Finding("gain_compensated", Severity.WARNING, message)


def _check_threshold(table: Table, parameters: SignalLimits, threshold: float) -> Iterator[Finding]:
    of_procedure = table.defaults.get("threshold")
    if of_procedure is not None and threshold != of_procedure:
        yield Finding(
            "not_procedure_threshold",
            Severity.WARNING,
            f"The threshold judged, {given(threshold)}, is not the procedure's, {given(of_procedure)}. "
            "Inspectors qualify against the procedure's one threshold: use it, or change the procedure's.",
        )

    is_below_floor = parameters.signal_min is not None and threshold < parameters.signal_min
    is_above_saturation = parameters.signal_max is not None and threshold > parameters.signal_max
    if is_below_floor or is_above_saturation:
        yield Finding(
            "threshold_outside_limits",
            Severity.BLOCKER,
            f"The threshold {given(threshold)} lies outside what the instrument records, so it cannot be "
            "applied. Choose one between the recording floor and saturation.",
        )


def _check_recording_limit(
    title: str, applied: float | None, of_procedure: float | None
) -> Iterator[Finding]:
    if of_procedure is not None and applied != of_procedure:
        yield Finding(
            "not_procedure_limits",
            Severity.WARNING,
            f"The procedure's {title}, {given(of_procedure)}, was not the one applied, "
            "so censored readings may have passed as measured. Use it, or correct the procedure.",
        )
