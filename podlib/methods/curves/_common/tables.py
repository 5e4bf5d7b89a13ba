"""The tables that both curve methods have."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from podlib.methods._common.tables import reading_text
from podlib.methods._common.wording import given_percent
from podlib.methods.curves._common.data import size_of
from podlib.methods.curves._common.model import PodModel
from podlib.methods.curves._common.parameters import BOUND_NAMES
from podlib.methods.curves._common.study import Alternative, CurveStudy
from podlib.reports.description import Grid
from podlib.reports.numbers import NO_VALUE, given, headed, number
from podlib.stats.curve import AnyBound

_USED_BY: dict[AnyBound, str] = {
    "mh1823a": "The handbook of 2009, and mh1823",
    "wald": "Berens, section 2.3.2",
    "wald-curve": "POD 4.5's Wald bound",
    "likelihood": "POD 4.5's likelihood-ratio bound",
    "band": "The handbook of 1999, and POD 3",
    "calibrated": "podweb: set by simulation, to hold as often as it says",
    "robust": "podweb: without a straight line or even, normal scatter",
}
_FORMULAS = {"log": "ln {}", "none": "{}", "inverse": "1/{}", "sqrt": "√{}"}


class Estimate(NamedTuple):
    """A row of the table of a model's parameters."""

    name: str
    value: float | None
    standard_error: float | None = None


def size_headings(study: CurveStudy) -> tuple[str, str]:
    """Gives the headings of the estimate and of its bound, such as "a90 (mm)" and "a90/95 (mm)"."""
    parameters = study.parameters
    return study.words.headed(parameters.estimate_name), study.words.headed(parameters.bound_name)


def size_cells(study: CurveStudy, model: PodModel | Alternative | None) -> tuple[str, str]:
    """Gives the two cells that stand under `size_headings`."""
    if model is None:
        return NO_VALUE, NO_VALUE
    return study.words.cell(model.estimate), study.words.cell(model.upper, "up")


def bounds_table(study: CurveStudy, headline: AnyBound) -> Grid:
    words = study.words
    is_of_signals = study.model is not None and study.model.y is not None
    rows = []
    for kind, size in study.bounds.items():
        name = _capitalized(BOUND_NAMES[kind])
        if kind == headline:
            name += " (headline)"
        used_by = _USED_BY[kind]
        if kind == "likelihood" and is_of_signals:
            # POD 4.5 has this bound for hits and misses only.
            used_by = NO_VALUE
        rows.append((name, used_by, words.cell(size, "up")))

    bound_name = study.parameters.bound_name
    header = ("Bound", "Used by", words.headed(bound_name))
    title = f"{bound_name} by each definition"
    grid = words.grid(title, header, rows, first_number=2, caption=_about_the_bounds(study))
    return replace(grid, in_summary=True)


def _about_the_bounds(study: CurveStudy) -> str:
    sentences = []
    if "band" in study.bounds:
        sentences.append("The band holds for the whole curve at once, and so is wider.")
    if "robust" in study.bounds:
        sentences.append("The robust bound assumes less, and so is usually wider too.")
    calibration = study.calibration
    if calibration and calibration.exact:
        sentences.append("The calibrated bound is exact, by the non-central t.")
    elif calibration:
        sentences.append(
            f"The calibrated bound rests on {calibration.replicates:,} simulated studies, of which "
            f"{calibration.unfitted:,} could not be fitted."
        )
    return " ".join(sentences)


def pods_table(study: CurveStudy) -> Grid:
    words = study.words
    confidence = given(100 * study.parameters.confidence)
    header = ("POD", words.headed("Estimate"), words.headed(f"With {confidence}% confidence"))
    rows = [
        (given_percent(pod), words.cell(size.estimate), words.cell(size.upper, "up"))
        for pod, size in study.by_pod.items()
    ]
    return words.grid("The size for a POD", header, rows, first_number=1)


def inspections_table(study: CurveStudy) -> Grid:
    rows = []
    for name, model in study.by_inspection.items():
        flaws = study.data.by_inspection[name]
        rows.append((name, f"{flaws.site_count:,}", *size_cells(study, model)))
    header = ("Inspection", "Flaws", *size_headings(study))
    caption = "A dash marks a size that its readings alone do not support."
    return study.words.grid("", header, rows, first_number=1, caption=caption)


def models_table(study: CurveStudy, caption: str) -> Grid:
    lowest_aic = study.alternatives[0].aic
    recommended = study.recommended
    rows = []
    keys = []
    for alternative in study.alternatives:
        remarks = []
        if alternative.chosen and study.is_compared:
            remarks.append("used")
        if alternative is recommended:
            remarks.append("recommended")
        name = _capitalized(alternative.name)
        excess_aic = f"{alternative.aic - lowest_aic:.1f}"
        rows.append((name, ", ".join(remarks), excess_aic, *size_cells(study, alternative)))
        # A page reads the key to run the analysis again with this model.
        keys.append(",".join(f"{option}:{value}" for option, value in alternative.choices.items()))

    header = ("Model", "", "ΔAIC", *size_headings(study))
    caption = f"The lowest AIC fits best; within 2 of it, the data does not tell models apart. {caption}"
    grid = study.words.grid("", header, rows, first_number=2, caption=caption)
    return replace(grid, keys=tuple(keys))


def estimates_table(study: CurveStudy, estimates: Sequence[Estimate], caption: str) -> Grid:
    """Lists a method's own estimates, and then μ and σ where there is a curve."""
    estimates = list(estimates)
    if study.model:
        stated = study.model.stated()
        (v11, v12), (_, v22) = stated.covariance
        estimates.append(Estimate("μ", stated.mu, v11**0.5))
        estimates.append(Estimate("σ", stated.sigma, v22**0.5))
        caption += (
            f" The covariance of μ and σ is V11 = {number(v11, 5)}, V12 = {number(v12, 5)}, "
            f"V22 = {number(v22, 5)}."
        )
    rows = tuple((each.name, number(each.value, 5), number(each.standard_error, 3)) for each in estimates)
    header = ("Parameter", "Estimate", "Standard error")
    return Grid("Estimates", header, rows, numeric=(1, 2), caption=caption)


def exclusions_table(study: CurveStudy) -> Grid:
    data = study.data
    header = ("Reading", "Reason", study.words.headed("Size"), headed("Read", data.table.signal_unit))
    rows = tuple(
        (data.names.key(observation), reason, given(size_of(observation)), reading_text(observation))
        for observation, reason in data.excluded
    )
    return Grid("", header, rows, numeric=(2, 3))


def transformed(symbol: str, transform: str, power: float = 0.0) -> str:
    """Writes a transform as a formula, such as "ln a"."""
    if transform != "power":
        return _FORMULAS[transform].format(symbol)
    if power == 0:
        # The Box-Cox transform tends to the logarithm as its power tends to 0.
        return _FORMULAS["log"].format(symbol)
    return f"({symbol}^{given(power)} − 1)/{given(power)}"


def _capitalized(text: str) -> str:
    # str.capitalize would also lower the rest, as in "Mil-hdbk-1823a".
    return text[0].upper() + text[1:]
