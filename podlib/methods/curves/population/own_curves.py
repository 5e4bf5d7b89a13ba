"""Each inspector's own curve, as `ahat` or `hitmiss` gives it, and the tolerance size of their bounds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from podlib.methods._common.verdicts import blocked_because
from podlib.methods.curves import ahat, hitmiss
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.results import CurveResults
from podlib.methods.curves.ahat.fitting import SignalFit, fit_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss.fitting import CallsFit, fit_hits
from podlib.methods.curves.population.data import Inspector, PopulationData
from podlib.methods.curves.population.parameters import PopulationParameters, SingleCurveParameters
from podlib.methods.method import ignore_progress
from podlib.methods.results import Result
from podlib.reading import InputError, Table
from podlib.reports.description import Verdict
from podlib.reports.numbers import finite
from podlib.stats.tolerance import k_factor

_LARGEST_EXPONENT = 700  # of a float


@dataclass(frozen=True)
class Judgement:
    """What an inspector's readings show by themselves, against the required size."""

    verdict: Verdict | None
    supported_size: float | None = None
    pof_upper: float | None = None
    blocked_because: str = ""


@dataclass(frozen=True)
class OwnCurve:
    inspector: Inspector
    model: PodModel | None
    lacks_bound_because: str  # follows the inspector's name; empty where there is a bound
    judgement: Judgement | None = None  # None without a required size

    @property
    def estimate(self) -> float | None:
        return self.model.estimate if self.model else None

    @property
    def upper(self) -> float | None:
        return self.model.upper if self.model else None

    @cached_property
    def a90_95(self) -> float | None:
        """The bound at 90% POD and 95% confidence, whichever levels the user chose."""
        if self.model is None:
            return None
        if (self.model.parameters.pod, self.model.parameters.confidence) == (0.9, 0.95):
            return self.upper
        return finite(self.model.bounds(pod=0.9, confidence=0.95))

    def size(self, pod: float) -> float | None:
        return finite(self.model.sizes(pod)) if self.model else None


def fit_own_curve(inspector: Inspector, data: PopulationData, parameters: PopulationParameters) -> OwnCurve:
    own_parameters = parameters.of_single_curve(
        fits_calls=data.fits_calls,
        threshold=inspector.threshold,
        reference_gain_db=data.whole.reference_gain_db,
        exclude={},
    )
    curve = _fit(inspector, own_parameters)
    if parameters.target_size is None:
        return curve
    return replace(curve, judgement=_judge(_own_table(inspector, data), own_parameters))


def _fit(inspector: Inspector, parameters: SingleCurveParameters) -> OwnCurve:
    if not inspector.flaws.span_sizes:
        return OwnCurve(inspector, None, "read too few flaws for a curve")
    if isinstance(parameters, AhatParameters):
        signals = fit_signals(inspector.flaws, parameters)
        model = signals.headline()
        cause = _fault_of_signals(signals)
    else:
        calls = fit_hits(inspector.flaws, parameters, false_calls=None)
        model = calls.model
        cause = _fault_of_calls(calls)
    if model is None:
        return OwnCurve(inspector, None, cause)
    if model.upper is None:
        return OwnCurve(inspector, model, "has a bound that never reaches the required POD")
    return OwnCurve(inspector, model, "")


def _fault_of_signals(fit: SignalFit) -> str:
    """Says why there is no curve, if there is none."""
    if fit.line is None:
        return "has signals that no line can be fitted to"
    return "has signals that do not clearly grow with flaw size"


def _fault_of_calls(fit: CallsFit) -> str:
    if fit.calls.hit.all():
        return "found every flaw"
    if not fit.calls.hit.any():
        return "found no flaw"
    if fit.separation > 0:
        return "has hits and misses that do not overlap in size"
    return "does not clearly find larger flaws more often"


def _own_table(inspector: Inspector, data: PopulationData) -> Table:
    """The table of one inspector's inspections, without the readings that were excluded."""
    excluded = {
        (id(each.observation.inspection), id(each.observation.reading)) for each in data.whole.excluded
    }
    inspections = []
    for inspection in inspector.inspections:
        kept = tuple(each for each in inspection.readings if (id(inspection), id(each)) not in excluded)
        inspections.append(replace(inspection, readings=kept))
    return replace(data.whole.table, inspections=tuple(inspections))


def _judge(table: Table, parameters: SingleCurveParameters) -> Judgement:
    """Runs the whole method, so that an inspector passes here just when they would pass alone."""
    result: Result[CurveResults]
    try:
        if isinstance(parameters, AhatParameters):
            result = of_signals = ahat.METHOD.run(table, parameters, ignore_progress)
            pof_upper = of_signals.results.pof_upper
        else:
            result = of_calls = hitmiss.METHOD.run(table, parameters, ignore_progress)
            pof_upper = of_calls.results.pof_upper
    except InputError:
        return Judgement("inconclusive", blocked_because="there are too few flaws for a curve")
    return Judgement(
        verdict=result.results.verdict,
        supported_size=result.results.supported_size,
        pof_upper=pof_upper,
        blocked_because=blocked_because(result.report.findings),
    )


def tolerance_size(curves: Sequence[OwnCurve], parameters: PopulationParameters) -> float | None:
    """Gives exp(mean + k·s) of the logarithms of the inspectors' own bounds.

    There is none unless every inspector has a bound, because those who lack one are no random part of them.
    """
    bounds = [curve.upper for curve in curves if curve.upper is not None]
    if len(bounds) < len(curves):
        return None
    logs = np.log(bounds)
    k = k_factor(len(logs), parameters.share, parameters.share_confidence)
    exponent = float(logs.mean() + k * logs.std(ddof=1))
    return math.exp(exponent) if exponent < _LARGEST_EXPONENT else None
