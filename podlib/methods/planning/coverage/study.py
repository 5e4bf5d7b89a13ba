"""Simulates studies in pieces that workers can share, and counts how often each bound holds."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.methods.planning.coverage.results import BoundCoverage, CoverageResults
from podlib.methods.planning.coverage.truth import Truth
from podlib.stats import binomial
from podlib.stats.arrays import Floats
from podlib.stats.design import Design
from podlib.stats.trials import simulated_bounds

# A calibrated bound costs far more than another, so its pieces hold fewer readings.
_READINGS_IN_A_PIECE = 200_000
_READINGS_IN_A_CALIBRATED_PIECE = 6000
# Without a size transform a bound can be zero or negative, and would have no logarithm.
_SMALLEST_RATIO = 1e-3
# Each end of a two-sided 95% interval is a one-sided bound at this confidence.
_CONFIDENCE_OF_EACH_END = 0.975


class _Tally(NamedTuple):
    """What some simulated studies showed of one kind of bound. Tallies add up member by member."""

    with_bound: float  # studies that gave the bound
    held: float  # studies in which it was at or above the true size
    log_ratios: float  # the sum of ln(bound / true size)


# What a piece gives, as plain JSON: the members of a tally, for each kind of bound.
Tallies = dict[str, list[float]]


@dataclass(frozen=True)
class _Piece:
    is_calibrated: bool  # it gives the calibrated bound alone, or else all the others
    number: int  # among the pieces of its kind
    studies: int


def count_pieces(truth: Truth, parameters: CoverageParameters) -> int:
    return len(_pieces_of(truth.design, parameters))


def simulate(truth: Truth, parameters: CoverageParameters, number: int) -> Tallies:
    """Runs the piece that has this number."""
    piece = _pieces_of(truth.design, parameters)[number]
    # Seeded within its kind, so that asking for more studies of one kind leaves the other as it was.
    random = np.random.default_rng([parameters.seed, piece.is_calibrated, piece.number])

    kinds = [kind for kind in truth.kinds if (kind == "calibrated") == piece.is_calibrated]
    threshold = None if truth.model.y is None else float(truth.model.y)
    bounds_by_kind = simulated_bounds(
        design=truth.design,
        theta=truth.model.curve.theta,
        y=threshold,
        correlation=truth.correlation,
        kinds=kinds,
        studies=piece.studies,
        random=random,
        pod=parameters.pod,
        confidence=parameters.confidence,
    )
    return {kind: list(_tally(truth, bounds)) for kind, bounds in bounds_by_kind.items()}


def results_of(truth: Truth, parameters: CoverageParameters, pieces: list[Tallies]) -> CoverageResults:
    """Adds up the tallies of all the pieces."""
    by_kind: dict[str, BoundCoverage] = {}
    for kind in truth.kinds:
        tallies = [piece[kind] for piece in pieces if kind in piece]
        if tallies:
            total = _Tally(*np.sum(tallies, axis=0).tolist())
            by_kind[kind] = _coverage(parameters.studies_for(kind), total)

    headline = by_kind[parameters.bound]
    return CoverageResults(
        verdict=None,
        model=truth.method,
        studies=headline.studies,
        without_bound=headline.without_bound,
        coverage=headline.coverage,
        monte_carlo_error=headline.monte_carlo_error,
        lower=headline.lower,
        upper=headline.upper,
        typical_ratio=headline.typical_ratio,
        bounds=by_kind,
        true_size=truth.size,
        n_flaws=len(truth.design.sizes),
        repeat_correlation=truth.correlation if truth.design.has_repeats else None,
        size_unit=truth.size_unit or None,
    )


def _pieces_of(design: Design, parameters: CoverageParameters) -> list[_Piece]:
    calibrated = _cut_into_pieces(design, parameters.calibrated_studies, is_calibrated=True)
    others = _cut_into_pieces(design, parameters.replicates, is_calibrated=False)
    return calibrated + others


def _cut_into_pieces(design: Design, studies: int, *, is_calibrated: bool) -> list[_Piece]:
    readings_in_a_piece = _READINGS_IN_A_CALIBRATED_PIECE if is_calibrated else _READINGS_IN_A_PIECE
    studies_in_a_piece = max(readings_in_a_piece // len(design.flaw), 1)
    pieces = []
    for number, done in enumerate(range(0, studies, studies_in_a_piece)):
        pieces.append(_Piece(is_calibrated, number, studies=min(studies_in_a_piece, studies - done)))
    return pieces


def _tally(truth: Truth, bounds: Floats) -> _Tally:
    """Compares bounds on the working scale with the true size. One that is not finite is no bound."""
    ratios = truth.model.scale.backward(bounds) / truth.size
    ratios = ratios[np.isfinite(ratios)]
    log_ratios = np.log(np.maximum(ratios, _SMALLEST_RATIO))
    return _Tally(with_bound=len(ratios), held=int(np.sum(ratios >= 1)), log_ratios=float(log_ratios.sum()))


def _coverage(studies: int, tally: _Tally) -> BoundCoverage:
    """The share of bounds that held, with its binomial standard error and Clopper-Pearson interval."""
    with_bound = int(tally.with_bound)
    if with_bound == 0:
        return BoundCoverage(
            studies=studies,
            without_bound=studies,
            coverage=None,
            monte_carlo_error=None,
            lower=None,
            upper=None,
            typical_ratio=None,
        )
    share = tally.held / with_bound
    return BoundCoverage(
        studies=studies,
        without_bound=studies - with_bound,
        coverage=share,
        monte_carlo_error=math.sqrt(share * (1 - share) / with_bound),
        lower=binomial.lower_bound(tally.held, with_bound, _CONFIDENCE_OF_EACH_END),
        upper=binomial.upper_bound(tally.held, with_bound, _CONFIDENCE_OF_EACH_END),
        typical_ratio=math.exp(tally.log_ratios / with_bound),
    )
