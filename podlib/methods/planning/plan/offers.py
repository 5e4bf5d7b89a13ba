"""What the site can do with a plan: make a specimen set of its flaws."""

from podlib.methods.offers import Offers, SpecimenOrder
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.results import PlanResults


def _specimens(results: PlanResults) -> SpecimenOrder | None:
    if not results.sizes or results.unflawed is None:
        return None
    return SpecimenOrder(
        flaw_sizes=results.sizes, unflawed_sites=results.unflawed, size_unit=results.size_unit or ""
    )


OFFERS: Offers[PlanResults, PlanParameters] = Offers(specimens=_specimens)
