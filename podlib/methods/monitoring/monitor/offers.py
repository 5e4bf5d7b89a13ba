"""What the site can do with approved field noise: judge later batches against it."""

from podlib.methods.monitoring.monitor.parameters import MonitorParameters
from podlib.methods.monitoring.monitor.results import MonitorResults
from podlib.methods.offers import NoiseBaseline, NoiseLimit, Offers


def _noise_baseline(results: MonitorResults, parameters: MonitorParameters) -> NoiseBaseline:
    limit = None
    if results.field_limit is not None and results.field_mean is not None:
        limit = NoiseLimit(
            pof_limit=results.field_limit, mean=results.field_mean, unflawed_sites=results.n_noise
        )
    return NoiseBaseline(
        transform=parameters.noise_transform,
        pof=parameters.pof,
        confidence=parameters.confidence,
        limit=limit,
        is_from_field=True,
    )


OFFERS = Offers(noise_baseline=_noise_baseline)
