"""Signals in decibels are logarithms already, and their zero is only a matter of the reference.

So no result may change when one constant is added to every signal and threshold. A further transform,
or a distribution of positive numbers only, breaks that rule. A user may still choose one, with a warning.
"""

import math
from collections.abc import Iterator

from podlib.methods.parameters import Parameters
from podlib.reading import Table
from podlib.reports.description import Finding, Severity

# Turns decibels into the natural logarithm of an amplitude.
NEPERS_PER_DECIBEL = math.log(10) / 20

# For each parameter that can break the rule: its name in a message, the values that keep the rule,
# and the one to advise.
_CHOICES = {
    "signal_transform": ("signal transform", {"none"}, "none"),
    "flaw_transform": ("flaw signal transform", {"none"}, "none"),
    "noise_transform": ("noise transform", {"none"}, "none"),
    "distribution": ("noise distribution", {"best", "normal"}, "normal"),
    "noise_distribution": ("noise distribution", {"best", "normal"}, "normal"),
}


def check_decibels(table: Table, parameters: Parameters) -> Iterator[Finding]:
    if not table.is_logarithmic:
        return
    for name, (title, sound, advised) in _CHOICES.items():
        chosen = getattr(parameters, name, advised)
        if chosen not in sound:
            yield Finding(
                "decibels_transformed",
                Severity.WARNING,
                f"The signals are in {table.signal_unit}, so they are logarithms already. With the {title} "
                f'"{chosen}", the result depends on which level is called 0 dB. Choose "{advised}".',
            )
