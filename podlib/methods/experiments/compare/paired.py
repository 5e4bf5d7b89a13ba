"""The test of two groups that read the same flaws. The handbook's tests take their curves for independent."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from podlib.methods._common.observations import Observation
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves.ahat.fitting import fit_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import fit_hits
from podlib.methods.experiments._common.curves import EitherCurveParameters
from podlib.stats import curve_tests
from podlib.stats.arrays import Floats, Indices
from podlib.stats.likelihood import ABOVE, BELOW

FEWEST_SHARED_FLAWS = 10


class PairedTest(NamedTuple):
    shared_flaws: int
    statistic: float | None = None
    p: float | None = None


def paired_test(
    first: Sequence[Observation], second: Sequence[Observation], parameters: EitherCurveParameters
) -> PairedTest:
    """Tests μ and σ by Rao's score test, with each flaw as one observation.

    One curve is fitted to both groups. If the groups are alike, a flaw's readings pull that curve equally
    hard in each.
    """
    shared = _sites(first) & _sites(second)
    of_first = [observation for observation in first if observation.reading.site in shared]
    of_second = [observation for observation in second if observation.reading.site in shared]
    flaws = Flaws([*of_first, *of_second])
    if len(shared) < FEWEST_SHARED_FLAWS or not flaws.span_sizes:
        return PairedTest(len(shared))

    influences = _influences(flaws, parameters)
    if influences is None:
        return PairedTest(len(shared))

    split = len(of_first)
    first_means = _flaw_means(influences[:split], flaws.site_numbers[:split])
    second_means = _flaw_means(influences[split:], flaws.site_numbers[split:])
    statistic, p = curve_tests.paired(first_means - second_means)
    return PairedTest(len(shared), statistic, p)


def _sites(readings: Sequence[Observation]) -> set[int]:
    return {observation.reading.site for observation in readings}


def _influences(flaws: Flaws, parameters: EitherCurveParameters) -> Floats | None:
    """Gives a row for each reading: how far it pulls the curve's intercept and its slope."""
    if isinstance(parameters, AhatParameters):
        line = fit_signals(flaws, parameters)
        if line.pooled is None or parameters.threshold is None:
            return None
        signals = line.signals
        threshold = float(line.signal.forward(parameters.threshold))
        return curve_tests.influences(line.pooled, signals.x, signals.side, signals.y, threshold)

    fit = fit_hits(flaws, parameters, false_calls=None)
    if fit.plain is None:
        return None
    sides = np.where(fit.calls.hit, ABOVE, BELOW)
    return curve_tests.influences(fit.plain, fit.calls.x, sides, None, None)


def _flaw_means(rows: Floats, flaw: Indices) -> Floats:
    """Averages the rows of each flaw's repeated readings."""
    sums = np.column_stack([np.bincount(flaw, column) for column in rows.T])
    return sums / np.bincount(flaw)[:, None]
