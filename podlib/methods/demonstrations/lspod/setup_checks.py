"""Checks that hold for every inspector alike: flaw type (guidebook section 2.6.4), gain and threshold."""

from collections.abc import Iterator

from podlib.methods._common.setup_checks import check_reading, check_settings, flaw_type
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.samples import Selection
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given


def check_study(selection: Selection, table: Table, parameters: LspodParameters) -> Iterator[Finding]:
    yield flaw_type(table)
    yield from check_settings(table, parameters, parameters.threshold, selection.reference_gain_db)
    yield from _extra_gain(selection, parameters)
    yield from check_reading(table)


def _extra_gain(selection: Selection, parameters: LspodParameters) -> Iterator[Finding]:
    also = selection.reference_gain_db is not None
    for kind, gain in (("flaw", parameters.flaw_gain_db), ("noise", parameters.noise_gain_db)):
        if gain:
            yield Finding(
                "gain_compensated",
                Severity.WARNING if also else Severity.INFO,
                f"An extra gain of {given(gain)} dB was taken out of the {kind} signals"
                + (", on top of their own gains. Check that it is not the same gain twice." if also else "."),
            )
