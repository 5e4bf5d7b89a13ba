"""Fits the user's own study, whose curve and flaws the simulation takes for the truth."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, TypeVar

from podlib.methods._common.shape import Shape
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves.ahat.fitting import fit_signals, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.parameters import Parameters
from podlib.methods.planning.coverage.parameters import CoverageParameters
from podlib.reading import InputError, Problem, Table
from podlib.reading.parameters import ParameterError, validate
from podlib.stats.curve import Bound
from podlib.stats.design import Design
from podlib.stats.hitmiss_calibration import CallsCalibration
from podlib.stats.signal_calibration import SignalCalibration

CurveMethod = Literal["ahat", "hitmiss"]
P = TypeVar("P", bound=Parameters)

# Limits on the work of one run, in readings over all its studies. A calibrated bound simulates about
# 200 more studies for each one.
_MOST_READINGS = 200_000_000
_MOST_CALIBRATED_READINGS = 4_000_000


@dataclass(frozen=True)
class Truth:
    """What the simulated studies are drawn from."""

    method: CurveMethod
    model: PodModel
    size: float  # at which the curve has the required POD
    size_unit: str
    design: Design
    correlation: float  # of two readings of one flaw
    kinds: Sequence[Bound]  # of bound, that the method gives


def truth_of(table: Table, parameters: CoverageParameters) -> Truth:
    """Fits the curve. Raises InputError if there is none, or if the simulation would be too large."""
    if _method_for(table, parameters) == "ahat":
        truth = _fit_signal_response(table, parameters)
    else:
        truth = _fit_hit_miss(table, parameters)

    readings = len(truth.design.flaw)
    _check_work("replicates", parameters.replicates, readings, _MOST_READINGS)
    _check_work("calibrated_replicates", parameters.calibrated_studies, readings, _MOST_CALIBRATED_READINGS)
    return truth


def _method_for(table: Table, parameters: CoverageParameters) -> CurveMethod:
    if parameters.model is not None:
        return parameters.model
    return "hitmiss" if Shape.of(table).has_calls else "ahat"


def _fit_signal_response(table: Table, parameters: CoverageParameters) -> Truth:
    own = _as_parameters_of(AhatParameters, parameters)
    if own.threshold is None:
        raise ParameterError({"threshold": ["A curve of signals needs one."]})
    fit = fit_signals(select_signals(table, own).flaws, own)
    return _truth("ahat", fit.at(own.threshold), fit.calibration, own.bounds, table.size_unit)


def _fit_hit_miss(table: Table, parameters: CoverageParameters) -> Truth:
    own = _as_parameters_of(HitMissParameters, parameters)
    fit = fit_hits(select_calls(table, own).flaws, own, None)
    return _truth("hitmiss", fit.model, fit.calibration, own.bounds, table.size_unit)


def _as_parameters_of(curve_parameters: type[P], parameters: CoverageParameters) -> P:
    # A curve has `replicates` too, but there they are those of its calibrated bound.
    shared = set(curve_parameters.model_fields) - {"replicates"}
    own = validate(curve_parameters, parameters.model_dump(include=shared))
    return own.under_rules(parameters.rules)


def _truth(
    method: CurveMethod,
    model: PodModel | None,
    calibration: SignalCalibration | CallsCalibration | None,
    kinds: Sequence[Bound],
    size_unit: str,
) -> Truth:
    """The studies are drawn as the curve's own calibration draws them."""
    if model is None or model.estimate is None or calibration is None:
        raise InputError(
            Problem("This data gives no curve to simulate.", f"Run the {method} method to see why.")
        )
    return Truth(method, model, model.estimate, size_unit, calibration.design, calibration.correlation, kinds)


def _check_work(option: str, studies: int, readings: int, most_readings: int) -> None:
    most_studies = most_readings // readings
    if studies > most_studies:
        raise ParameterError({option: [f"With {readings:,} readings, it must be at most {most_studies:,}."]})
