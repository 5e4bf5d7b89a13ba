"""What the site can do with a signal-response curve."""

from functools import partial

from podlib.methods.curves._common.offers import listed_exclusions, simulations_from
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.ahat.results import AhatResults
from podlib.methods.offers import Offers, ThresholdRange


def _thresholds(results: AhatResults) -> ThresholdRange | None:
    if results.choices is None:
        return None
    return ThresholdRange(
        lowest=results.choices.fewest_misses,
        highest=results.choices.fewest_false_calls,
        flaw_size=results.flaw_size,
        size_unit=results.size_unit,
    )


OFFERS: Offers[AhatResults, AhatParameters] = Offers(
    follow_ups=partial(simulations_from, "ahat"),
    thresholds=_thresholds,
    noise_distribution=lambda results: results.noise_distribution,
    excluded_readings=listed_exclusions,
)
