"""How large a difference between the groups' a90s the data still allows."""

from collections.abc import Mapping, Sequence
from itertools import combinations

from podlib.methods._common.observations import Observation
from podlib.methods.curves._common.data import Flaws
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves.ahat.fitting import fit_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.experiments._common.a90_ratio import log_a90
from podlib.methods.experiments._common.curves import EitherCurveParameters
from podlib.stats.paired_fits import Difference, FlawFit, difference

CONFIDENCE = 0.95  # of each end of an interval


def log_a90_differences(
    groups: Mapping[str, Sequence[Observation]],
    models: Mapping[str, PodModel],
    parameters: EitherCurveParameters,
) -> dict[tuple[str, str], Difference]:
    """Gives ln a90 of the second less that of the first, for each two groups that have a curve.

    Pooling needs every interval within the margin, so they need no correction for their number
    (Berger's intersection-union test).
    """
    fits = {name: _log_a90(model, Flaws(groups[name]), parameters) for name, model in models.items()}
    return {
        (first, second): difference(fits[first], fits[second], CONFIDENCE)
        for first, second in combinations(fits, 2)
    }


def _log_a90(model: PodModel, flaws: Flaws, parameters: EitherCurveParameters) -> FlawFit:
    if isinstance(parameters, AhatParameters):
        return log_a90(model, flaws, fit_signals(flaws, parameters).signal)
    return log_a90(model, flaws, signal=None)
