"""What the site can do with a revalidation: move the date on which the specimen set is next due."""

from podlib.methods.monitoring.revalidate.parameters import RevalidateParameters
from podlib.methods.monitoring.revalidate.results import RevalidateResults
from podlib.methods.offers import Offers, Revalidation


def _revalidation(results: RevalidateResults, parameters: RevalidateParameters) -> Revalidation:
    return Revalidation(
        current_index=results.current_index,
        checks_each_flaw=bool(results.flaws),
        leeway=max(parameters.allowance, parameters.tolerance),
    )


OFFERS = Offers(revalidation=_revalidation)
