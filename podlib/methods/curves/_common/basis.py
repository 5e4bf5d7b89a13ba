"""The flaws that a curve was fitted to, and what it accounts for."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from podlib.methods._common.observations import Observation
from podlib.methods.basis import Basis, FlawReading
from podlib.methods.curves._common.data import CurveData
from podlib.methods.curves._common.parameters import ExtendedParameters


def flaw_readings(observations: Iterable[Observation]) -> list[FlawReading]:
    return [FlawReading(each.inspection, each.reading) for each in observations]


def basis_of_curve(data: CurveData, parameters: ExtendedParameters) -> Basis:
    fitted = data.flaws.readings
    basis = Basis(readings=flaw_readings(fitted), ends_at_largest_flaw=parameters.size_degree > 1)
    if parameters.predictor is None:
        return basis

    # Imported here, so that a plain curve does not wait for it.
    from podlib.methods.curves._common.predictors.predictor import find_predictor

    predictor = find_predictor(data, parameters)
    assert predictor is not None
    if predictor.is_number:
        values = [float(level) for level in predictor.levels]
        return replace(basis, predictor=predictor.name, evaluated=(min(values), max(values)))

    by_level = defaultdict(list)
    for observation in fitted:
        by_level[predictor.column(observation)].append(observation)
    levels = {level: flaw_readings(by_level[level]) for level in predictor.levels if level in by_level}
    return replace(basis, predictor=predictor.name, levels=levels)
