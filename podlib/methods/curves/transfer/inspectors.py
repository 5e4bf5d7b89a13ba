"""Allows for the inspectors who were not tested, where three or more were."""

from collections.abc import Sequence

import numpy as np

from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves.transfer.cells import NEEDED_CELLS, Cell
from podlib.methods.curves.transfer.fitting import CellFit, ThreeFits
from podlib.stats.arrays import Floats, Indices
from podlib.stats.transfer import InspectorOffsets, mean_residuals

FEWEST_INSPECTORS = 3


def inspectors_of(flaws: Flaws) -> set[str]:
    """The codes of those who read these flaws. The empty code stands for an inspection that names nobody."""
    return {observation.inspection.inspector for observation in flaws.readings}


def inspector_offsets(fits: dict[Cell, CellFit], lines: ThreeFits) -> InspectorOffsets | None:
    """Gives None unless three or more inspectors read the same cell."""
    cells = [fits[cell] for cell in NEEDED_CELLS]
    # One who shares no cell with another has an offset that the cell's own line takes up.
    shared = [inspectors_of(fit.flaws) for fit in cells if len(inspectors_of(fit.flaws)) > 1]
    if max(map(len, shared), default=0) < FEWEST_INSPECTORS:
        return None
    codes = sorted(set().union(*shared))

    numbers = [_numbers_of(fit.flaws, codes) for fit in cells]
    residuals = [
        fit.signals.y - (line.intercept + line.slope * fit.signals.x)
        for fit, line in zip(cells, lines.estimates, strict=True)
    ]
    # Only a cell that several have read shows how they differ.
    compared = [place for place, fit in enumerate(cells) if len(inspectors_of(fit.flaws)) > 1]
    offsets = mean_residuals(
        np.concatenate([residuals[place] for place in compared]),
        np.concatenate([cells[place].signals.side for place in compared]),
        np.concatenate([numbers[place] for place in compared]),
    )

    of_cracks, in_coupons, in_part = (_shares(own, len(codes)) for own in numbers)
    among_cracks = of_cracks[: len(codes)]
    return InspectorOffsets(
        offsets=offsets,
        weights=of_cracks + in_part - in_coupons,
        pooled_variance=float(among_cracks @ offsets**2 - (among_cracks @ offsets) ** 2),
    )


def _numbers_of(flaws: Flaws, codes: Sequence[str]) -> Indices:
    """Numbers each reading's inspector. All who are not among the codes share the next number."""
    by_code = {code: number for number, code in enumerate(codes)}
    return np.array([by_code.get(each.inspection.inspector, len(codes)) for each in flaws.readings])


def _shares(numbers: Indices, codes: int) -> Floats:
    """Each inspector's share of a cell's readings."""
    return np.bincount(numbers, minlength=codes + 1) / len(numbers)
