"""Everything that a hit/miss analysis works out."""

from dataclasses import dataclass

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.hitmiss.fitting import CallsFit, compare_links, fit_hits, select_calls
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.method import Progress
from podlib.reading import Table

TESTS_OF_THE_CURVE = 2  # for a floor, and for a ceiling


@dataclass(frozen=True)
class HitMissStudy:
    parameters: HitMissParameters
    fit: CallsFit
    curve: CurveStudy

    @property
    def has_signals(self) -> bool:
        """Whether some hits and misses were made from signals, by the threshold."""
        return any(observation.outcome.has_signal for observation in self.fit.flaws.readings)


def evaluate(table: Table, parameters: HitMissParameters, progress: Progress) -> HitMissStudy:
    data = select_calls(table, parameters)

    progress(0.1, "Fitting the curve")
    false_calls = FalseCalls.among(data.noise, parameters.threshold, parameters.confidence)
    fit = fit_hits(data.flaws, parameters, false_calls)
    curve = CurveStudy(
        data=data,
        parameters=parameters,
        threshold=parameters.threshold,
        kinds=parameters.bounds,
        model=fit.model,
        refit=fit.refit,
        alternatives=compare_links(fit),
        is_compared=parameters.is_plain,
        own_tests=TESTS_OF_THE_CURVE,
    )
    return HitMissStudy(parameters, fit, curve)
