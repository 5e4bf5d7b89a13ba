"""What the site can do with either curve: start a simulation from it, and list its exclusions."""

from collections.abc import Iterator
from typing import Any

from podlib.methods.curves._common.parameters import CurveParameters, ExtendedParameters
from podlib.methods.curves._common.results import CurveResults
from podlib.methods.offers import ExcludedReading, FollowUp

_PLANNABLE_TRANSFORMS = ("log", "none")


def simulations_from(
    method: str, results: CurveResults, parameters: ExtendedParameters
) -> Iterator[FollowUp]:
    """Offers the simulations that take this curve for the true one."""
    # The simulations know only one straight line.
    if parameters.is_extended or not (results.a50 and results.a90):
        return
    # A curve with a floor, a ceiling or a penalty has no calibrated bound, because it cannot be simulated.
    if "calibrated" not in results.bounds:
        return
    yield _coverage(method, results, parameters)
    if parameters.size_transform in _PLANNABLE_TRANSFORMS:
        yield _plan(method, results, parameters)


def _coverage(method: str, results: CurveResults, parameters: CurveParameters) -> FollowUp:
    # Imported here, so that fitting a curve does not load the simulations.
    from podlib.methods.planning.coverage.parameters import CoverageParameters

    # A curve's replicates calibrate one bound. Those of the coverage count something else.
    shared = set(CoverageParameters.model_fields) - {"replicates"}
    chosen = parameters.model_dump(mode="json", include=shared)
    if chosen["bound"] == "robust":
        # The simulation takes the line for true, so it cannot show what the robust bound is for.
        del chosen["bound"]
    chosen["model"] = method
    chosen["threshold"] = results.threshold
    return FollowUp("coverage", chosen, with_data=True)


def _plan(method: str, results: CurveResults, parameters: CurveParameters) -> FollowUp:
    chosen: dict[str, Any] = {
        "model": method,
        "size_unit": results.size_unit,
        "a50": results.a50,
        "a90": results.a90,
    }
    chosen |= parameters.model_dump(include={"pod", "confidence", "target_size", "size_transform", "link"})
    return FollowUp("plan", chosen)


def listed_exclusions(results: CurveResults) -> list[ExcludedReading]:
    return [ExcludedReading(each.reading, each.reason) for each in results.excluded]
