"""Tries many numbers of flaws, finds the fewest that are enough, and works out what to order."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import scipy  # which loads the slow scipy.optimize only when it is first used

from podlib.methods.planning.plan.chances import row_for, unflawed_sites
from podlib.methods.planning.plan.curve import ExpectedCurve
from podlib.methods.planning.plan.inspectors import flaws_tried, results_for_inspectors, rows_with
from podlib.methods.planning.plan.parameters import RECOMMENDED_FLAWS, PlanParameters
from podlib.methods.planning.plan.results import InspectorsRow, PlanResults, PlanRow
from podlib.reading import Table

# An exact chance is cheap, so every number is tried. A curve needs a simulation for each.
_NUMBERS_TRIED: dict[str, Sequence[int]] = {
    "lspod": range(3, 101),
    "point-estimate": range(3, 501),
    "ahat": (10, 15, 20, 25, 30, 40, 50, 60, 80, 100, 130, 160, 200),
    "hitmiss": (20, 30, 40, 50, 60, 80, 100, 120, 150, 200, 250, 300),
}
# A search for enough flaws goes up in steps of one, and of one more for each so many flaws.
_FLAWS_PER_LONGER_STEP = 40

# What a piece of the run gives: some rows, as plain JSON.
Piece = list[dict[str, Any]]


def count_pieces(table: Table, parameters: PlanParameters) -> int:
    return len(_numbers_by_piece(parameters))


def simulate(table: Table, parameters: PlanParameters, number: int) -> Piece:
    """Runs the piece that has this number."""
    numbers = _numbers_by_piece(parameters)[number]
    if parameters.is_for_population:
        return [row.to_json() for row in rows_with(numbers[0], parameters)]
    return [row_for(parameters, flaws).to_json() for flaws in numbers]


def results_of(parameters: PlanParameters, pieces: list[Piece]) -> PlanResults:
    """Joins the rows of all the pieces, and chooses the number of flaws to order."""
    stored = list(chain.from_iterable(pieces))
    if parameters.is_for_population:
        return results_for_inspectors(parameters, [InspectorsRow.model_validate(row) for row in stored])

    rows = [PlanRow.model_validate(row) for row in stored]
    fewest = _fewest_flaws(parameters, rows)
    flaws = _flaws_to_order(parameters, fewest)

    unflawed = None
    chance = None
    expected_bound = None
    sizes = None
    if flaws is not None:
        row = _row_with(flaws, parameters, rows)
        unflawed = unflawed_sites(parameters, flaws)
        chance = row.chance
        expected_bound = row.bound_median
        sizes = _sizes_to_order(parameters, flaws)

    return PlanResults(
        verdict=None,
        flaws_needed=fewest,
        flaws=flaws,
        unflawed=unflawed,
        chance=chance,
        expected_bound=expected_bound,
        sizes=sizes,
        size_unit=parameters.size_unit,
        by_flaws=tuple(rows),
    )


def _numbers_by_piece(parameters: PlanParameters) -> list[list[int]]:
    """The numbers of flaws that each piece tries. Every simulation is a piece of its own."""
    if parameters.is_for_population:
        return [[flaws] for flaws in flaws_tried(parameters)]
    numbers = set(_NUMBERS_TRIED[parameters.model])
    if parameters.flaws is not None:
        numbers.add(parameters.flaws)
    if parameters.is_curve:
        return [[flaws] for flaws in sorted(numbers)]
    return [sorted(numbers)]


def _fewest_flaws(parameters: PlanParameters, rows: list[PlanRow]) -> int | None:
    """The fewest flaws that give the wanted chance. None if no number up to the largest tried does."""
    most = rows[-1].flaws
    numbers = np.array([row.flaws for row in rows])
    chances = np.array([row.chance for row in rows])
    if parameters.is_curve:
        # These were simulated at a few numbers only, and with some noise. Isotonic regression makes
        # them rise, and the numbers between are interpolated.
        rising = scipy.optimize.isotonic_regression(chances).x
        every_number = np.arange(numbers[0], most + 1)
        chances = np.interp(every_number, numbers, rising)
        numbers = every_number

    enough = numbers[chances >= parameters.chance]
    if enough.size == 0:
        return None

    # An interpolated number is only a guess, so its own simulation must bear it out.
    flaws = int(enough[0])
    while flaws < most and row_for(parameters, flaws).chance < parameters.chance:
        flaws += 1 + flaws // _FLAWS_PER_LONGER_STEP
    return min(flaws, most)


def _flaws_to_order(parameters: PlanParameters, fewest: int | None) -> int | None:
    if parameters.flaws is not None:
        return parameters.flaws
    if fewest is None:
        return None
    return max(fewest, RECOMMENDED_FLAWS[parameters.model])


def _row_with(flaws: int, parameters: PlanParameters, rows: list[PlanRow]) -> PlanRow:
    """The row for so many flaws, which is simulated now if that number was not among those tried."""
    for row in rows:
        if row.flaws == flaws:
            return row
    return row_for(parameters, flaws)


def _sizes_to_order(parameters: PlanParameters, flaws: int) -> tuple[float, ...] | None:
    if parameters.is_curve:
        return tuple(ExpectedCurve(parameters).sizes(flaws))
    if parameters.target_size is None:
        return None
    return (parameters.target_size,) * flaws
