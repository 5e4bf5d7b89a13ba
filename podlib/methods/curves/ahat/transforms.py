"""Compares the chosen transforms of size and signal with the others (Berens, section 2.2.3)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from podlib.methods.curves._common.study import Alternative
from podlib.methods.curves.ahat.fitting import SignalFit
from podlib.reports.numbers import given
from podlib.stats.scales import Scale, TransformName, admits
from podlib.stats.signal import Signals, fit_pooled

# The transforms that have no power to choose, each with its name in a sentence.
FIXED_TRANSFORMS: dict[TransformName, str] = {
    "log": "log",
    "none": "linear",
    "inverse": "inverse",
    "sqrt": "square-root",
}
_LINE_PARAMETERS = 3  # intercept, slope and scatter


def compare_transforms(chosen: SignalFit, estimated_powers: int, *, in_decibels: bool) -> list[Alternative]:
    """Ranks the pairs of transforms by Akaike's information criterion, the best first."""
    # Every transform can take pooled readings and exact sizes, so all are compared on those.
    plain = chosen.parameters.model_copy(update={"repeats": "mh1823a", "size_error": None})
    if plain.bound == "robust":
        # It is straight lines that are compared, and that bound would tell nothing of them.
        plain = plain.model_copy(update={"bound": "mh1823a"})
    own = replace(chosen, parameters=plain)
    # Any transform of decibels would make the result depend on their reference.
    signal_transforms: list[TransformName] = ["none"] if in_decibels else list(FIXED_TRANSFORMS)

    alternatives = []
    as_chosen = _as_alternative(own, is_chosen=True, parameter_count=_LINE_PARAMETERS + estimated_powers)
    if as_chosen:
        alternatives.append(replace(as_chosen, advisable=not in_decibels or own.signal.name == "none"))
    for rival in _rivals(own, signal_transforms):
        alternative = _as_alternative(rival, is_chosen=False, parameter_count=_LINE_PARAMETERS)
        if alternative:
            alternatives.append(alternative)
    return sorted(alternatives, key=lambda alternative: alternative.aic)


def _rivals(own: SignalFit, signal_transforms: list[TransformName]) -> Iterator[SignalFit]:
    """Fits the line on every other pair of scales."""
    flaws = own.flaws
    usable = [name for name in signal_transforms if admits(name, flaws.levels).all()]
    # Each scale is worked out once, for all its pairs.
    size_scales = [Scale.of(name, flaws.sizes) for name in FIXED_TRANSFORMS]
    signal_scales = [Scale.of(name, flaws.levels) for name in usable]
    x = {scale.name: scale.forward(flaws.sizes) for scale in size_scales}
    y = {scale.name: scale.forward(flaws.levels) for scale in signal_scales}

    for size, signal in product(size_scales, signal_scales):
        if size.name == own.size.name and signal.name == own.signal.name:
            continue
        parameters = own.parameters.model_copy(update=choices_of(size, signal))
        signals = Signals(x[size.name], y[signal.name], flaws.sides, flaws.site_numbers)
        yield SignalFit(flaws, parameters, size, signal, signals, fit_pooled(signals))


def _as_alternative(fit: SignalFit, *, is_chosen: bool, parameter_count: int) -> Alternative | None:
    if not fit.rising:
        return None
    log_likelihood = fit.log_likelihood
    if not np.isfinite(log_likelihood):
        # A signal of 0 has an infinite density under the square root.
        return None
    model = fit.headline()
    return Alternative(
        choices=choices_of(fit.size, fit.signal),
        name=name_of(fit.size, fit.signal),
        chosen=is_chosen,
        log_likelihood=log_likelihood,
        aic=2 * (parameter_count - log_likelihood),
        estimate=model.estimate if model else None,
        upper=model.upper if model else None,
    )


def choices_of(size: Scale, signal: Scale) -> dict[str, str]:
    return {"size_transform": size.name, "signal_transform": signal.name}


def name_of(size: Scale, signal: Scale) -> str:
    return f"{_in_words(size)} size and {_in_words(signal)} signal"


def _in_words(scale: Scale) -> str:
    if scale.name == "power":
        return f"power {given(scale.power)} of"
    return FIXED_TRANSFORMS[scale.name]
