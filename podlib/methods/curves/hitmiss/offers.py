"""What the site can do with a hit/miss curve."""

from functools import partial

from podlib.methods.curves._common.offers import listed_exclusions, simulations_from
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.hitmiss.results import HitMissResults
from podlib.methods.offers import Offers

OFFERS: Offers[HitMissResults, HitMissParameters] = Offers(
    follow_ups=partial(simulations_from, "hitmiss"),
    excluded_readings=listed_exclusions,
)
