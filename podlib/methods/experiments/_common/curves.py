"""Fits a POD curve of either kind to one group of readings."""

from collections.abc import Sequence

from podlib.methods._common.observations import Observation
from podlib.methods.curves._common.data import CurveData, Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves.ahat.fitting import fit_signals, select_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.reading import Table

EitherCurveParameters = AhatParameters | HitMissParameters


def select_readings(table: Table, parameters: EitherCurveParameters) -> CurveData:
    """Raises InputError where the table does not suit the kind of curve."""
    if isinstance(parameters, AhatParameters):
        return select_signals(table, parameters)
    return select_calls(table, parameters)


def curve_of(readings: Sequence[Observation], parameters: EitherCurveParameters) -> PodModel | None:
    """Fits the curve of MIL-HDBK-1823, G.3.2 or G.3.3. Gives None where the readings support none."""
    flaws = Flaws(readings)
    if not flaws.span_sizes:
        return None
    if isinstance(parameters, AhatParameters):
        return fit_signals(flaws, parameters).at(parameters.threshold)
    return fit_hits(flaws, parameters, false_calls=None).model
