"""Signals in decibels are logarithms already, and their zero is only a matter of the reference.

So no result may change when one constant is added to every signal and threshold. A further transform,
or a distribution of positive numbers only, breaks that rule. A user may still choose one, with a warning.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

from podlib.methods.parameters import Parameters
from podlib.reading import Table
from podlib.reports.description import Finding, Severity

# An amplitude that is ten times as large is 20 dB higher.
DECIBELS_PER_DECADE = 20
# Turns decibels into the natural logarithm of an amplitude.
NEPERS_PER_DECIBEL = math.log(10) / DECIBELS_PER_DECADE


class _Choice(NamedTuple):
    """A parameter that can break the rule."""

    parameter: str
    title: str  # its name in a message
    sound: set[str]  # the values that keep the rule
    advised: str


_CHOICES = (
    _Choice("signal_transform", "signal transform", sound={"none"}, advised="none"),
    _Choice("flaw_transform", "flaw signal transform", sound={"none"}, advised="none"),
    _Choice("noise_transform", "noise transform", sound={"none"}, advised="none"),
    _Choice("distribution", "noise distribution", sound={"best", "normal"}, advised="normal"),
    _Choice("noise_distribution", "noise distribution", sound={"best", "normal"}, advised="normal"),
)


def check_decibels(table: Table, parameters: Parameters) -> Iterator[Finding]:
    """Warns of each choice that makes the result depend on which level is called 0 dB."""
    if not table.is_logarithmic:
        return
    for choice in _CHOICES:
        # Each method has only some of these parameters.
        chosen = getattr(parameters, choice.parameter, choice.advised)
        if chosen not in choice.sound:
            yield Finding(
                "decibels_transformed",
                Severity.WARNING,
                f"The signals are in {table.signal_unit}, so they are logarithms already. "
                f'With the {choice.title} "{chosen}", the result depends on which level is called 0 dB. '
                f'Choose "{choice.advised}".',
            )
