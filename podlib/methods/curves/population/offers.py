"""What the site can do with the result of a population: plan a next study, and list its exclusions."""

import math
from collections.abc import Iterator
from typing import Any

from scipy import special

from podlib.methods.curves.population.parameters import PopulationParameters
from podlib.methods.curves.population.results import PopulationResults
from podlib.methods.offers import ExcludedReading, FollowUp, Offers

_LARGEST_SHARE_OF_FLAWS = 0.99  # that a plan takes


def _plan(results: PopulationResults, parameters: PopulationParameters) -> Iterator[FollowUp]:
    """Offers a plan whose population has this a50 and a90, and whose scatter has the same sources."""
    scatter = results.scatter
    a50 = results.a50
    a90 = results.a90
    if scatter is None or a50 is None or a90 is None or parameters.size_transform not in ("log", "none"):
        return
    is_log = parameters.size_transform == "log"
    distance = math.log(a90 / a50) if is_log else a90 - a50

    # A plan takes the a90 of a typical inspector, whose scatter lacks that between inspectors.
    share_within = 1 - scatter.inspectors.share
    typical_distance = distance * math.sqrt(share_within)
    chosen: dict[str, Any] = {
        "model": results.model,
        "size_unit": results.size_unit,
        "a50": a50,
        "a90": a50 * math.exp(typical_distance) if is_log else a50 + typical_distance,
        "inspector_sd": distance * math.sqrt(scatter.inspectors.share) / float(special.ndtri(0.9)),
    }
    if scatter.flaws is not None:
        chosen["flaw_share"] = min(scatter.flaws.share / share_within, _LARGEST_SHARE_OF_FLAWS)
    chosen |= parameters.model_dump(include={"pod", "confidence", "target_size", "size_transform"})
    yield FollowUp("plan", chosen)


def _excluded_readings(results: PopulationResults) -> list[ExcludedReading]:
    return [ExcludedReading(each.reading, each.reason) for each in results.excluded]


OFFERS: Offers[PopulationResults, PopulationParameters] = Offers(
    follow_ups=_plan, excluded_readings=_excluded_readings
)
