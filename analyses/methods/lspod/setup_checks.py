"""Checks that hold for every inspector alike: flaw type (guidebook section 2.6.4), gain and threshold."""

import re
from collections.abc import Iterator

from analyses.methods.lspod.parameters import LspodParameters
from analyses.methods.lspod.samples import Selection
from analyses.reports.description import Finding, Severity
from analyses.reports.numbers import given, some_of
from specimens.readers import Table

_MACHINED = re.compile(r"edm|notch|slot|fib|drill|flat.bottom|fbh|laser|saw", re.IGNORECASE)


def check_study(selection: Selection, table: Table, parameters: LspodParameters) -> Iterator[Finding]:
    yield _flaw_type(table)
    yield from _gain(selection, parameters)
    yield from _threshold(table, parameters)
    yield from _recording_limits(table, parameters)
    if not table.size_unit and any(site.size for site in table.sites):
        yield Finding(
            "no_size_unit", Severity.INFO, "The flaw sizes have no unit. State one before sign-off."
        )
    for doubt in table.doubts:
        yield Finding("reading_doubt", Severity.WARNING, doubt)
    for note in table.notes:
        yield Finding("reading_note", Severity.INFO, note)


def _flaw_type(table: Table) -> Finding:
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


def _gain(selection: Selection, parameters: LspodParameters) -> Iterator[Finding]:
    if selection.reference_gain_db is not None:
        assumed = parameters.reference_gain_db is None and selection.reference_gain_db != 0
        yield Finding(
            "gain_compensated",
            Severity.WARNING if assumed else Severity.INFO,
            "All signals, limits and thresholds are stated at a gain of "
            f"{given(selection.reference_gain_db)} dB."
            + (
                " That is the gain of the flaw readings: if the procedure's differs, state it."
                if assumed
                else ""
            ),
        )
    elif parameters.reference_gain_db is not None:
        message = "A reference gain was given, but the readings carry no gains, so it changed nothing."
        yield Finding("gain_compensated", Severity.WARNING, message)
    also = selection.reference_gain_db is not None
    for kind, gain in (("flaw", parameters.flaw_gain_db), ("noise", parameters.noise_gain_db)):
        if gain:
            yield Finding(
                "gain_compensated",
                Severity.WARNING if also else Severity.INFO,
                f"An extra gain of {given(gain)} dB was taken out of the {kind} signals"
                + (", on top of their own gains. Check that it is not the same gain twice." if also else "."),
            )


def _threshold(table: Table, parameters: LspodParameters) -> Iterator[Finding]:
    threshold, of_procedure = parameters.threshold, table.defaults.get("threshold")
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


def _recording_limits(table: Table, parameters: LspodParameters) -> Iterator[Finding]:
    for name, title in (("signal_min", "recording floor"), ("signal_max", "saturation")):
        if name in table.defaults and getattr(parameters, name) != table.defaults[name]:
            yield Finding(
                "not_procedure_limits",
                Severity.WARNING,
                f"The procedure's {title}, {given(table.defaults[name])}, was not the one applied, "
                "so censored "
                "readings may have passed as measured. Use it, or correct the procedure.",
            )
