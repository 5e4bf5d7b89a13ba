"""The fitted curve taken for the truth, and the studies that it gives."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves.ahat.fitting import fit_signals, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.parameters import ParameterError, validate
from podlib.stats.calibration import CallsCalibration, SignalCalibration
from podlib.stats.curve import Bound
from podlib.stats.design import Design
from podlib.stats.trials import simulated_bounds

_READINGS_A_PIECE, _CALIBRATED_READINGS_A_PIECE = 200_000, 6000
_MOST_READINGS, _MOST_CALIBRATED_READINGS = 200_000_000, 4_000_000

# By bound: the studies that gave one, those in which it held, and the sum of ln(bound / true size).
Tally = dict[str, list[float]]


@dataclass(frozen=True)
class Truth:
    name: str  # of the method
    model: PodModel
    design: Design
    correlation: float
    kinds: Sequence[Bound]


def truth_of(table: Table, parameters: CoverageParameters) -> Truth:
    name = parameters.model or ("hitmiss" if Shape.of(table).has_calls else "ahat")
    kind = AhatParameters if name == "ahat" else HitMissParameters
    own = validate(kind, parameters.model_dump(include=set(kind.model_fields) - {"replicates"}))
    model: PodModel | None
    simulated: SignalCalibration | CallsCalibration | None
    if isinstance(own, AhatParameters):
        if own.threshold is None:
            raise ParameterError({"threshold": ["A curve of signals needs one."]})
        signals = fit_signals(select_signals(table, own).flaws, own)
        model, simulated = signals.at(own.threshold), signals.calibration
    else:
        assert isinstance(own, HitMissParameters)
        calls = fit_hits(select_calls(table, own).flaws, own, None)
        model, simulated = calls.model, calls.calibration
    if model is None or model.estimate is None or simulated is None:
        raise InputError(
            Problem("This data gives no curve to simulate.", f"Run the {name} method to see why.")
        )
    readings = len(simulated.design.flaw)
    for option, studies, most in (
        ("replicates", parameters.replicates, _MOST_READINGS),
        ("calibrated_replicates", parameters.calibrated_studies, _MOST_CALIBRATED_READINGS),
    ):
        if studies * readings > most:
            raise ParameterError(
                {option: [f"With {readings:,} readings, it must be at most {most // readings:,}."]}
            )
    return Truth(name, model, simulated.design, simulated.correlation, own.bounds)


def pieces_of(design: Design, plain: int, calibrated: int) -> list[tuple[bool, int]]:
    """For each: whether it is of the calibrated bound, and its studies."""
    pieces = []
    for is_calibrated, studies, readings in (
        (True, calibrated, _CALIBRATED_READINGS_A_PIECE),
        (False, plain, _READINGS_A_PIECE),
    ):
        step = max(readings // len(design.flaw), 1)
        pieces += [(is_calibrated, min(step, studies - first)) for first in range(0, studies, step)]
    return pieces


def count_pieces(table: Table, parameters: CoverageParameters) -> int:
    return len(
        pieces_of(truth_of(table, parameters).design, parameters.replicates, parameters.calibrated_studies)
    )


def simulate(table: Table, parameters: CoverageParameters, number: int) -> Tally:
    truth = truth_of(table, parameters)
    pieces = pieces_of(truth.design, parameters.replicates, parameters.calibrated_studies)
    (calibrated, studies), model = pieces[number], truth.model
    # Numbered within its kind, so that asking for more of one kind leaves the other as it was.
    random = np.random.default_rng(
        [parameters.seed, calibrated, sum(kind == calibrated for kind, _ in pieces[:number])]
    )
    kinds = [kind for kind in truth.kinds if (kind == "calibrated") == calibrated]
    y = None if model.y is None else float(model.y)
    found = simulated_bounds(
        truth.design,
        model.curve.theta,
        y,
        truth.correlation,
        kinds,
        studies,
        random,
        parameters.pod,
        parameters.confidence,
    )
    tally = {}
    for kind, bounds in found.items():
        ratios = model.scale.backward(bounds) / (model.estimate or math.nan)
        ratios = ratios[np.isfinite(ratios)]
        tally[str(kind)] = [
            len(ratios),
            int(np.sum(ratios >= 1)),
            float(np.log(np.maximum(ratios, 1e-3)).sum()),
        ]
    return tally
