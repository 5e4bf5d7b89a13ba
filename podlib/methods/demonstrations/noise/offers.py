"""What the site can do with a noise result: learn on which scale to monitor field noise."""

from podlib.methods.demonstrations.noise.parameters import NoiseParameters
from podlib.methods.demonstrations.noise.results import NoiseResults
from podlib.methods.offers import Offers

OFFERS: Offers[NoiseResults, NoiseParameters] = Offers(
    noise_distribution=lambda results: results.distribution
)
