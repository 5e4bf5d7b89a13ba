"""Everything that a transfer works out. Each figure is worked out when it is first needed."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property

import numpy as np
from numpy.random import Generator
from scipy import special

from podlib.methods._common.departures import level_of_each
from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.noise_models import Bounded, NoiseModels, fit_models
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.curves.transfer.cells import (
    CRACKS_IN_COUPONS,
    CRACKS_IN_PART,
    NEEDED_CELLS,
    Cell,
    TransferData,
    select_cells,
)
from podlib.methods.curves.transfer.fitting import (
    CellFit,
    Fitted,
    PodCurve,
    Scales,
    ThreeFits,
    clearly_rises,
    draw_three_lines,
)
from podlib.methods.curves.transfer.inspectors import inspector_offsets
from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.methods.method import Progress
from podlib.reading import Table
from podlib.reports.numbers import finite, rounded
from podlib.stats.line_pivots import lower_limit
from podlib.stats.predictive_tests import Disagreement, compare_with_prediction
from podlib.stats.scales import admits
from podlib.stats.transfer import InspectorOffsets, error_shares

_DIGITS_OF_A_THRESHOLD = 4


class _Stream(IntEnum):
    """Each use of random numbers has its own, so that none depends on whether another was needed."""

    LINES = 0
    INSPECTORS = 1
    REAL_CRACKS = 2


@dataclass(frozen=True)
class TransferStudy:
    data: TransferData
    parameters: TransferParameters
    flaws: Flaws  # of all the cells

    def _random(self, stream: _Stream) -> Generator:
        return np.random.default_rng([self.parameters.seed, stream])

    @cached_property
    def scales(self) -> Scales:
        return Scales.of(self.flaws, self.parameters)

    @cached_property
    def fits(self) -> dict[Cell, CellFit]:
        """The three needed cells, and then that of cracks in the part if it has readings."""
        by_cell = self.data.split(self.flaws.readings)
        cells = [cell for cell in (*NEEDED_CELLS, CRACKS_IN_PART) if cell in by_cell]
        return {cell: CellFit(by_cell[cell], self.scales, self.parameters) for cell in cells}

    @cached_property
    def words(self) -> SizeWording:
        """Marks the sizes that lie beyond the cracks in coupons."""
        return SizeWording(self.fits[CRACKS_IN_COUPONS].flaws.tested, self.data.whole.table.size_unit)

    @cached_property
    def lines(self) -> ThreeFits | None:
        return draw_three_lines(self.fits, self.parameters, self._random(_Stream.LINES))

    @cached_property
    def offsets(self) -> InspectorOffsets | None:
        """The inspectors' offsets, where the bound is to hold for others too."""
        if self.lines is None or self.parameters.holds_for == "these":
            return None
        return inspector_offsets(self.fits, self.lines)

    @cached_property
    def flat_cells(self) -> list[Cell]:
        """The cells whose signal does not clearly grow with flaw size, of the two that hold cracks."""
        if self.lines is None:
            return []
        cells = (CRACKS_IN_COUPONS, CRACKS_IN_PART)
        return [cell for cell in cells if not clearly_rises(self.lines.of(cell))]

    @cached_property
    def transferred(self) -> Fitted | None:
        """The line of cracks in the part. None where the data gives no line that rises."""
        if self.lines is None or self.flat_cells:
            return None
        pooled = self.lines.of(CRACKS_IN_PART)
        if self.offsets is None:
            return pooled
        return Fitted(
            self.offsets.estimate_for_any(pooled.estimate),
            self.offsets.draws_for_any(pooled.draws, self._random(_Stream.INSPECTORS)),
        )

    @cached_property
    def threshold_for_target(self) -> float | None:
        """The highest threshold that shows the required size, and that the instrument can apply."""
        parameters = self.parameters
        if self.transferred is None or parameters.target_size is None:
            return None
        draws = self.transferred.draws.threshold(
            special.ndtri(parameters.pod), self.scales.x(parameters.target_size)
        )
        floor = max(fit.limits[0] for fit in self.fits.values())
        saturation = min(fit.limits[1] for fit in self.fits.values())
        limit = min(lower_limit(draws, parameters.confidence), saturation)
        highest = self.scales.signal_at(limit)
        if highest is None:
            return None
        # Rounded down, so that the threshold as it is printed meets the size too.
        threshold = float(rounded(highest, _DIGITS_OF_A_THRESHOLD, "down"))
        # Under the square root, a limit below every signal comes back as 0, which is too high.
        is_too_high = threshold == 0 and self.scales.y(threshold) > limit
        if is_too_high or self.scales.y(threshold) < floor:
            return None
        return threshold

    @property
    def threshold(self) -> float | None:
        if self.parameters.threshold is not None:
            return self.parameters.threshold
        return self.threshold_for_target

    @cached_property
    def curve(self) -> PodCurve | None:
        """The POD of cracks in the part."""
        if self.transferred is None or self.threshold is None:
            return None
        return PodCurve(self.transferred, self.scales, self.threshold)

    def curve_of(self, cell: Cell) -> PodCurve | None:
        """The POD of any cell, for the inspectors who were tested."""
        if self.lines is None or self.curve is None:
            return None
        return PodCurve(self.lines.of(cell), self.scales, self.curve.threshold)

    @cached_property
    def estimate(self) -> float | None:
        return self.curve.size(self.parameters.pod) if self.curve else None

    @cached_property
    def upper(self) -> float | None:
        return self.bound_of(self.curve)

    def bound_of(self, curve: PodCurve | None) -> float | None:
        return curve.upper(self.parameters.pod, self.parameters.confidence) if curve else None

    @property
    def crack_size(self) -> float | None:
        """The crack that a notch is to match."""
        return self.parameters.crack_size or self.parameters.target_size or self.upper

    @cached_property
    def error_shares(self) -> dict[Cell, float | None]:
        """Each line's share of the error at the estimate. It shows which flaws are worth adding."""
        if self.lines is None or self.estimate is None:
            return dict.fromkeys(NEEDED_CELLS)
        z = special.ndtri(self.parameters.pod)
        x = self.scales.x(self.estimate)
        shares = error_shares(self.lines.estimates, self.lines.draws, z, x, self.parameters.confidence)
        return {cell: finite(share) for cell, share in zip(NEEDED_CELLS, shares, strict=True)}

    @cached_property
    def disagreement(self) -> Disagreement | None:
        """The tests of the real cracks in the part against the transferred line, where there are any."""
        real = self.fits.get(CRACKS_IN_PART)
        if real is None or self.lines is None:
            return None
        size = self.estimate or self.crack_size or real.flaws.tested[0]
        estimate, draws = self.lines.of(CRACKS_IN_PART)
        random = self._random(_Stream.REAL_CRACKS)
        return compare_with_prediction(
            real.signals, real.limits, estimate, draws, self.scales.x(size), random
        )

    @property
    def rejections(self) -> dict[str, float]:
        """The p-value of each test that shows the real cracks to be harder to find than the transfer says."""
        if self.disagreement is None:
            return {}
        made = {name: p for name, p in self.disagreement._asdict().items() if p is not None}
        del made["stronger"]
        return {name: p for name, p in made.items() if p < level_of_each(len(made))}

    @cached_property
    def noise(self) -> NoiseModels | None:
        readings = self.data.noise
        if not readings:
            return None
        parameters = self.parameters
        in_decibels = self.data.whole.table.is_logarithmic
        return fit_models(
            readings, parameters.noise_distribution, parameters.confidence, in_decibels=in_decibels
        )

    @cached_property
    def false_calls(self) -> FalseCalls | None:
        return FalseCalls.among(self.data.noise, self.threshold, self.parameters.confidence)

    @property
    def pof(self) -> Bounded:
        """The POF in the part, from the fitted noise or else from the count."""
        if self.noise and self.noise.chosen:
            return self.noise.pof_at(self.threshold)
        if self.false_calls is None:
            return Bounded(None, None)
        return Bounded(self.false_calls.rate, self.false_calls.upper)

    @cached_property
    def with_excluded(self) -> "TransferStudy":
        """The same study at the same threshold, with the excluded readings put back where they can be."""
        whole = self.data.whole.with_excluded
        # A reading may have been excluded just because it has no transform.
        usable = whole.where(admits(self.parameters.signal_transform, whole.levels))
        parameters = self.parameters.model_copy(update={"threshold": self.threshold})
        return TransferStudy(self.data, parameters, Flaws(usable))


def evaluate(table: Table, parameters: TransferParameters, progress: Progress) -> TransferStudy:
    data = select_cells(table, parameters)
    study = TransferStudy(data, parameters, data.whole.flaws)

    progress(0.1, "Fitting the three lines")
    if study.lines is not None:
        progress(0.6, "Carrying them over to the part")
    return study
