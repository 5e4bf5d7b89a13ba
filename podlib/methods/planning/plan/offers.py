"""What the site can do with a plan: make a specimen set of its flaws, and put it to the board."""

from podlib.methods.offers import Design, Offers, SpecimenOrder
from podlib.methods.planning.plan.parameters import PlanParameters
from podlib.methods.planning.plan.results import PlanResults
from podlib.reading.parameters import fields_of


def _specimens(results: PlanResults) -> SpecimenOrder | None:
    if not results.sizes or results.unflawed is None:
        return None
    return SpecimenOrder(
        flaw_sizes=results.sizes, unflawed_sites=results.unflawed, size_unit=results.size_unit or ""
    )


def _design(results: PlanResults, parameters: PlanParameters) -> Design:
    # These mean the same to the method that will analyse the demonstration.
    shared = ("pod", "confidence", "pof", "bound", "link", "size_transform")
    suitable = [field.name for field in fields_of(PlanParameters) if field.suits(parameters.model)]
    return Design(
        method="population" if parameters.is_for_population else parameters.model,
        parameters={name: getattr(parameters, name) for name in shared if name in suitable},
        threshold=parameters.threshold,
        flaw_size=parameters.target_size,
        size_unit=results.size_unit,
        flaws=results.flaws,
        unflawed_sites=results.unflawed,
        inspectors=results.inspectors,
        smallest_flaw=min(results.sizes or (), default=None),
        largest_flaw=max(results.sizes or (), default=None),
    )


OFFERS: Offers[PlanResults, PlanParameters] = Offers(specimens=_specimens, design=_design)
