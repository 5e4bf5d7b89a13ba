"""What the site can do with an LS-POD result: adopt a threshold, monitor noise, and start simulations."""

import math
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace

from podlib.methods._common.decibels import NEPERS_PER_DECIBEL
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.results import LspodResults
from podlib.methods.offers import FollowUp, NoiseBaseline, NoiseLimit, Offers, ThresholdRange
from podlib.reading.table import LARGEST_GAIN_DB, is_decibels

_MOST_UNFLAWED_IN_A_PLAN = 5000  # that the method `plan` takes


def _thresholds(results: LspodResults) -> ThresholdRange | None:
    if results.choices is None:
        return None
    return ThresholdRange(
        lowest=results.choices.fewest_misses,
        highest=results.choices.fewest_false_calls,
        flaw_size=results.flaw_size,
        size_unit=results.size_unit,
    )


def _noise_baseline(results: LspodResults, parameters: LspodParameters) -> NoiseBaseline:
    limit = None
    if results.pof_limit is not None and results.noise_mean is not None:
        limit = NoiseLimit(
            pof_limit=results.pof_limit, mean=results.noise_mean, unflawed_sites=results.n_noise
        )
    return NoiseBaseline(
        transform=parameters.noise_transform,
        pof=parameters.pof,
        confidence=parameters.confidence,
        limit=limit,
        is_from_field=False,
    )


@dataclass(frozen=True)
class _Process:
    """The inspection that a simulation takes as true. The fields are parameters of both simulations."""

    mean: float
    sd: float
    noise_mean: float
    noise_sd: float
    threshold: float | None


def _follow_ups(results: LspodResults, parameters: LspodParameters) -> Iterator[FollowUp]:
    if results.flaw_mean is None or results.flaw_sd is None:
        return
    if results.noise_mean is None or results.noise_sd is None:
        return
    process = _Process(
        mean=results.flaw_mean,
        sd=results.flaw_sd,
        noise_mean=results.noise_mean,
        noise_sd=results.noise_sd,
        threshold=parameters.threshold,
    )
    yield _sampling(process, results, parameters)
    if _is_on_one_scale(parameters):
        yield _plan(process, results, parameters)


def _is_on_one_scale(parameters: LspodParameters) -> bool:
    """Tells whether flaws, noise and threshold can all be stated on one scale, as a plan needs them."""
    if parameters.flaw_transform != parameters.noise_transform:
        return False
    if parameters.flaw_transform == "log" and parameters.threshold is not None:
        return parameters.threshold > 0
    return True


def _sampling(process: _Process, results: LspodResults, parameters: LspodParameters) -> FollowUp:
    flaw_transform = parameters.flaw_transform
    noise_transform = parameters.noise_transform
    in_decibels = results.signal_unit is not None and is_decibels(results.signal_unit)
    # The simulation gives smaller flaws a share of the signal, and that must be a share of the amplitude.
    if in_decibels and flaw_transform == noise_transform == "none":
        process = _as_amplitudes(process)
        flaw_transform = noise_transform = "log"

    sampling = {
        "flaw_transform": flaw_transform,
        "noise_transform": noise_transform,
        "flaws": results.n_flaws,
        "unflawed": results.n_noise,
        "pod": parameters.pod,
        "pof": parameters.pof,
        "confidence": parameters.confidence,
    }
    return FollowUp("sampling", asdict(process) | sampling)


def _as_amplitudes(in_decibels: _Process) -> _Process:
    """Restates normal decibels as lognormal amplitudes, with the mean flaw signal as the amplitude 1."""
    reference = in_decibels.mean
    threshold = None
    if in_decibels.threshold is not None:
        above_reference = min(in_decibels.threshold - reference, LARGEST_GAIN_DB)
        threshold = math.exp(above_reference * NEPERS_PER_DECIBEL)
    return _Process(
        mean=0.0,
        sd=in_decibels.sd * NEPERS_PER_DECIBEL,
        noise_mean=(in_decibels.noise_mean - reference) * NEPERS_PER_DECIBEL,
        noise_sd=in_decibels.noise_sd * NEPERS_PER_DECIBEL,
        threshold=threshold,
    )


def _plan(process: _Process, results: LspodResults, parameters: LspodParameters) -> FollowUp:
    # A plan knows no transform, so its threshold must be on the scale of the means.
    if process.threshold is not None and parameters.flaw_transform == "log":
        process = replace(process, threshold=math.log(process.threshold))

    target_size = parameters.target_size
    if target_size is None:
        target_size = results.flaw_size
    plan = {
        "model": "lspod",
        "target_size": target_size,
        "size_unit": results.size_unit,
        "unflawed": min(results.n_noise, _MOST_UNFLAWED_IN_A_PLAN),
        "pod": parameters.pod,
        "pof": parameters.pof,
        "confidence": parameters.confidence,
    }
    return FollowUp("plan", asdict(process) | plan)


OFFERS = Offers(follow_ups=_follow_ups, thresholds=_thresholds, noise_baseline=_noise_baseline)
