"""Which limits a standardization check breaks (NASA/TM-20210018515, section 3)."""

import math
from collections.abc import Iterator

from monitoring.models import StandardizationCheck, StandardizationLimits, is_rising
from podlib.reading.table import LARGEST_GAIN_DB, is_decibels
from podlib.reports.numbers import given, number

_ROUNDING = 1e-9  # so that a response that lies just on its limit passes
_DECIBELS_A_DECADE = 20
_LEAST_SHARE = 1e-9  # a tolerance of 100% would otherwise ask for the logarithm of 0


def allowed_range(nominal: float, tolerance: float, unit: str) -> tuple[float, float]:
    """The tolerance is a share of the amplitude, also where signals are in decibels."""
    if not is_decibels(unit):
        return nominal * (1 - tolerance), nominal * (1 + tolerance)
    down = _DECIBELS_A_DECADE * math.log10(max(1 - tolerance, _LEAST_SHARE))
    up = _DECIBELS_A_DECADE * math.log10(1 + tolerance)
    return nominal + down, nominal + up


def signal_to_noise(check: StandardizationCheck) -> float:
    """The amplitude of the first reference flaw over that of the noise."""
    first = float(check.responses[0])
    if not is_decibels(check.procedure.signal_unit):
        return first / check.noise
    decibels = min(first - check.noise, LARGEST_GAIN_DB)
    return math.pow(10, decibels / _DECIBELS_A_DECADE)


def failures_of(check: StandardizationCheck, limits: StandardizationLimits) -> Iterator[str]:
    """Each limit that was broken, in words."""
    pairs = zip(check.responses, limits.references, strict=True)
    for reference, (response, nominal) in enumerate(pairs, start=1):
        low, high = allowed_range(nominal, limits.tolerance + _ROUNDING, check.procedure.signal_unit)
        if not low <= response <= high:
            percent = given(100 * limits.tolerance)
            yield f"Reference {reference} gave {given(response)}, more than {percent}% from {given(nominal)}."
    if not is_rising(check.responses):
        yield "The responses do not grow with the size of the reference flaws."
    if abs(check.gain_db) > limits.most_gain_db:
        allowed = given(limits.most_gain_db)
        yield f"The gain was adjusted by {given(check.gain_db)} dB, more than {allowed} dB."
    if check.signal_to_noise < limits.least_signal_to_noise - _ROUNDING:
        found = number(check.signal_to_noise, 3, "down")
        yield f"Signal to noise is {found}, less than {given(limits.least_signal_to_noise)}."
