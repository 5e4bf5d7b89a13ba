"""The three lines, with their draws, and the line of cracks in the part that follows from them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves.transfer.cells import NEEDED_CELLS, Cell
from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.reports.numbers import finite
from podlib.stats.arrays import Floats
from podlib.stats.calibration import draws_for
from podlib.stats.curve import SIGNIFICANCE, Curve
from podlib.stats.likelihood import ABOVE, BELOW
from podlib.stats.line_pivots import Lines, draw_lines, lower_limit, upper_limit
from podlib.stats.scales import Scale, admits
from podlib.stats.signal import Line, Signals, fit_pooled
from podlib.stats.transfer import ThreeLines


class Scales(NamedTuple):
    """The working scales, which all the cells share so that their lines can be added."""

    size: Scale
    signal: Scale

    @classmethod
    def of(cls, flaws: Flaws, parameters: TransferParameters) -> "Scales":
        return cls(
            Scale.of(parameters.size_transform, flaws.sizes, parameters.size_power or 0),
            Scale.of(parameters.signal_transform, flaws.levels, parameters.signal_power or 0),
        )

    def x(self, size: float) -> float:
        return float(self.size.forward(size))

    def y(self, signal: float) -> float:
        return float(self.signal.forward(signal))

    def size_at(self, x: float) -> float | None:
        """Gives the flaw size at a point of the working scale, or None where there is no such size."""
        size = finite(self.size.backward(x))
        if size is None or size <= 0:
            return None
        return size

    def signal_at(self, y: float) -> float | None:
        signal = finite(self.signal.backward(y))
        if signal is None or not admits(self.signal.name, signal):
            return None
        return signal


@dataclass(frozen=True)
class CellFit:
    """The line through the signals of one cell."""

    flaws: Flaws
    scales: Scales
    parameters: TransferParameters

    @cached_property
    def signals(self) -> Signals:
        flaws = self.flaws
        x = self.scales.size.forward(flaws.sizes)
        return Signals(x, self.scales.signal.forward(flaws.levels), flaws.sides, flaws.site_numbers)

    @cached_property
    def pooled(self) -> Curve | None:
        return fit_pooled(self.signals)

    @cached_property
    def line(self) -> Line | None:
        return Line.of(self.pooled) if self.pooled else None

    @property
    def limits(self) -> tuple[float, float]:
        """The recording floor and saturation on the working scale, as stated or as the readings show them."""
        signals = self.signals
        floors = [-np.inf, *signals.y[signals.side == BELOW], *self._stated(self.parameters.signal_min)]
        tops = [np.inf, *signals.y[signals.side == ABOVE], *self._stated(self.parameters.signal_max)]
        return float(max(floors)), float(min(tops))

    def _stated(self, limit: float | None) -> list[float]:
        # A floor of 0 censors nothing under the log transform.
        if limit is None or not admits(self.scales.signal.name, limit):
            return []
        return [self.scales.y(limit)]


class Fitted(NamedTuple):
    """A line as it is best estimated, and the draws that give its confidence limits."""

    estimate: Lines
    draws: Lines


@dataclass(frozen=True)
class ThreeFits:
    estimates: ThreeLines
    draws: ThreeLines

    def of(self, cell: Cell) -> Fitted:
        """Gives the line of any cell. That of cracks in the part is the transferred one."""
        if cell in NEEDED_CELLS:
            place = NEEDED_CELLS.index(cell)
            return Fitted(self.estimates[place], self.draws[place])
        return Fitted(self.estimates.cracks_in_part, self.draws.cracks_in_part)


def draw_three_lines(
    fits: dict[Cell, CellFit], parameters: TransferParameters, random: Generator
) -> ThreeFits | None:
    """Gives None where one of the three cells has no line."""
    count = draws_for(parameters.replicates, parameters.confidence)
    estimates = []
    draws = []
    # A stream for each cell, so that a change in one cell leaves the draws of the others as they are.
    for cell, stream in zip(NEEDED_CELLS, random.spawn(len(NEEDED_CELLS)), strict=True):
        fit = fits[cell]
        if fit.pooled is None:
            return None
        estimates.append(Lines.only(Line.of(fit.pooled)))
        draws.append(draw_lines(fit.signals, fit.pooled, fit.limits, count, parameters.confidence, stream))
    return ThreeFits(ThreeLines(*estimates), ThreeLines(*draws))


def clearly_rises(line: Fitted) -> bool:
    """Tests the slope two-sidedly, as a single curve's is. Draws that could not be made say nothing of it."""
    falling = np.mean(line.draws.slope <= 0)
    return bool(line.estimate.slope[0] > 0 and falling < SIGNIFICANCE / 2)


@dataclass(frozen=True)
class PodCurve:
    """A line at a threshold, in the units of the flaws. A size that does not exist is None."""

    line: Fitted
    scales: Scales
    threshold: float

    @property
    def _y(self) -> float:
        return self.scales.y(self.threshold)

    def size(self, pod: float) -> float | None:
        return self.scales.size_at(self.line.estimate.size(special.ndtri(pod), self._y)[0])

    def working_upper(self, pod: float, confidence: float) -> float:
        return upper_limit(self.line.draws.size(special.ndtri(pod), self._y), confidence)

    def upper(self, pod: float, confidence: float) -> float | None:
        return self.scales.size_at(self.working_upper(pod, confidence))

    def lower(self, pod: float, confidence: float) -> float | None:
        return self.scales.size_at(lower_limit(self.line.draws.size(special.ndtri(pod), self._y), confidence))

    def pod(self, sizes: Floats) -> Floats:
        z = [self.line.estimate.z(x, self._y)[0] for x in self.scales.size.forward(sizes)]
        return np.asarray(special.ndtr(z))

    def pod_lower(self, sizes: Floats, confidence: float) -> Floats:
        z = [lower_limit(self.line.draws.z(x, self._y), confidence) for x in self.scales.size.forward(sizes)]
        return np.asarray(special.ndtr(z))
