"""What the site can do with a transfer."""

from podlib.methods.curves.transfer.parameters import TransferParameters
from podlib.methods.curves.transfer.results import TransferResults
from podlib.methods.offers import ExcludedReading, Offers


def _exclusions(results: TransferResults) -> list[ExcludedReading]:
    return [ExcludedReading(each.reading, each.reason) for each in results.excluded]


OFFERS: Offers[TransferResults, TransferParameters] = Offers(
    noise_distribution=lambda results: results.noise_distribution,
    excluded_readings=_exclusions,
)
