"""A noise study as results and as a report. docs/noise.md lists the keys."""

from collections.abc import Iterator
from typing import Any

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.noise_models import AS_GOOD, NoiseModels
from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.methods._common.tables import readings_section
from podlib.methods._common.verdicts import blocked_because
from podlib.methods.demonstrations.noise import figures
from podlib.methods.demonstrations.noise.study import NoiseStudy
from podlib.reports.description import Facts, Grid, Highlight, Report, Section, Text
from podlib.reports.numbers import NO_VALUE, counted, given, headed, number, percent, with_unit
from podlib.stats.binomial import trials_needed

_TABULATED_POFS = (0.1, 0.05, 0.01, 0.001)
_FITTED = (
    "Four distributions are fitted by maximum likelihood, with censoring, and compared by AIC. Without "
    "censoring or repeats, the bounds of the normal, lognormal and exponential fits are exact. The others "
    "are by profile likelihood."
)
_FITTED_IN_DECIBELS = (
    "The noise is fitted by maximum likelihood, with censoring. Decibels are logarithms, so a normal "
    "distribution of them is a lognormal one of the amplitude. Its bounds are exact without censoring or "
    "repeats, and otherwise by profile likelihood."
)
_COUNTED = "The bound on counted false calls is the exact binomial one (Clopper-Pearson), one-sided."


def result_values(study: NoiseStudy) -> dict[str, Any]:
    models, seen, parameters = study.models, study.counted, study.parameters
    estimate, upper = models.threshold_for(study.goal) if models else (None, None)
    return {
        "verdict": study.verdict,
        "threshold": parameters.threshold,
        "pof": study.pof,
        "pof_upper": study.pof_upper,
        "threshold_for_pof": estimate,
        "threshold_for_pof_upper": upper,
        "distribution": models.chosen.distribution if models and models.chosen else None,
        "fits": _fits(study, models) if models else {},
        "false_calls": seen and seen.calls,
        "counted_pof": seen and seen.rate,
        "counted_pof_upper": seen and seen.upper,
        "evaluated": _evaluated(study, parameters.evaluate_at),
        "n_noise": len(distinct_sites(study.noise)),
        "n_readings": len(study.noise),
        "n_censored": sum(o.outcome in ("below", "above") for o in study.noise),
        "signal_unit": study.table.signal_unit or None,
    }


def _fits(study: NoiseStudy, models: NoiseModels) -> dict[str, Any]:
    described = {}
    for name, fit in models.fits.items():
        alone = NoiseModels(study.noise, {}, fit, models.confidence)
        pof, upper = alone.pof_at(study.parameters.threshold)
        thresholds = alone.threshold_for(study.goal)
        described[str(name)] = {
            **fit.parameters,
            **{"log_likelihood": fit.log_likelihood, "aic": fit.aic, "pof": pof, "pof_upper": upper},
            **{"threshold_for_pof": thresholds[0], "threshold_for_pof_upper": thresholds[1]},
        }
    return described


def _evaluated(study: NoiseStudy, thresholds: tuple[float, ...]) -> list[dict[str, Any]]:
    rows = []
    for threshold in thresholds if study.models else ():
        pof, upper = study.models.pof_at(threshold) if study.models else (None, None)
        seen = FalseCalls.among(study.noise, threshold, study.parameters.confidence)
        rows.append(
            {"threshold": threshold, "pof": pof, "pof_upper": upper, "false_calls": seen and seen.calls}
        )
    return rows


def build_report(study: NoiseStudy, values: dict[str, Any]) -> Report:
    models, unit = study.models, study.table.signal_unit
    return Report(
        title="Noise and false calls",
        conclusion=_conclusion(study, values),
        verdict=study.verdict,
        highlights=tuple(_highlights(study, values)),
        figure=figures.pof_against_threshold(
            models, models.chosen, study.parameters.threshold, study.goal, unit
        )
        if models and models.chosen
        else None,
        findings=study.findings,
        sections=tuple(_sections(study, values)),
    )


def _conclusion(study: NoiseStudy, values: dict[str, Any]) -> str:
    parameters, unit = study.parameters, study.table.signal_unit
    sure, because = f"with {given(100 * parameters.confidence)}% confidence", blocked_because(study.findings)
    caveat = f", but that cannot be relied on, because {because}" if because else ""
    if study.pof_upper is not None:
        at = (
            f" at a threshold of {with_unit(given(parameters.threshold), unit)}"
            if study.models and parameters.threshold is not None
            else ""
        )
        if parameters.pof and study.verdict != "inconclusive":
            caveat = (
                f", which is {'within' if study.verdict == 'pass' else 'more than'} the "
                f"{given(100 * parameters.pof)}% allowed"
            )
        bound = percent(study.pof_upper, "up").replace("< ", "").replace("> 99.9999", "100")
        return f"The probability of a false call{at} is at most {bound}, {sure}{caveat}."
    if (found := values["threshold_for_pof_upper"]) is not None:
        return (
            f"A threshold of {with_unit(number(found, 4, 'up'), unit)} or more keeps the probability of a "
            f"false call within {given(100 * study.goal)}%, {sure}{caveat}."
        )
    return f"This data gives no threshold for a POF, because {because or 'its bound was not found'}."


def _highlights(study: NoiseStudy, values: dict[str, Any]) -> Iterator[Highlight]:
    confidence, seen = given(100 * study.parameters.confidence), study.counted
    if values["distribution"]:
        if study.pof_upper is not None:
            yield Highlight(
                f"POF, upper {confidence}% bound",
                percent(study.pof_upper, "up"),
                f"estimate {percent(study.pof)}",
            )
        yield Highlight(
            f"Threshold for {given(100 * study.goal)}/{confidence} POF",
            with_unit(number(values["threshold_for_pof_upper"], 4, "up"), study.table.signal_unit),
            f"estimate {number(values['threshold_for_pof'])}",
        )
        chosen = "the best fit" if study.parameters.distribution == "best" else "as chosen"
        yield Highlight("Distribution", DISTRIBUTION_NAMES[values["distribution"]].capitalize(), chosen)
    elif seen:
        yield seen.highlight
    if seen:
        yield Highlight(
            "Counted false calls",
            f"{seen.calls:,} of {seen.readings:,}",
            f"upper bound {percent(seen.upper, 'up')}",
        )
    yield Highlight(
        "Unflawed sites",
        f"{values['n_noise']:,}",
        counted(values["n_censored"], "censored reading") if study.models else "",
    )


def _sections(study: NoiseStudy, values: dict[str, Any]) -> Iterator[Section]:
    models, seen, parameters = study.models, study.counted, study.parameters
    if models and models.chosen:
        yield Section("Thresholds", tuple(_threshold_tables(study, models, values)))
    elif seen and parameters.pof and study.verdict == "fail" and seen.repeats == 1:
        needed = trials_needed(seen.calls, parameters.pof, parameters.confidence)
        advice = f"With no further false call, {needed:,} unflawed sites in all would show this POF."
        yield Section("What would help", (Text((advice,), as_list=True),))
    if models and models.fits:
        yield Section(
            "Distributions",
            (_fits_table(study, values), *figures.probability_plots(models, study.table.signal_unit)),
        )
    yield readings_section(study.noise, study.table)
    method = [_COUNTED]
    if models:
        method.insert(0, _FITTED_IN_DECIBELS if models.in_decibels else _FITTED)
    yield Section("Method", (Text(tuple(method)), Facts(parameters.described(study.table))))


def _threshold_tables(study: NoiseStudy, models: NoiseModels, values: dict[str, Any]) -> Iterator[Grid]:
    unit, confidence = study.table.signal_unit, given(100 * models.confidence)
    found = {pof: models.threshold_for(pof) for pof in sorted({*_TABULATED_POFS, study.goal}, reverse=True)}
    yield Grid(
        "The threshold for a POF",
        ("POF", headed("Estimate", unit), headed(f"With {confidence}% confidence", unit)),
        tuple(
            (f"{given(100 * pof)}%", number(estimate), number(upper, 4, "up"))
            for pof, (estimate, upper) in found.items()
        ),
        numeric=(1, 2),
    )
    if values["evaluated"]:
        yield Grid(
            "The POF at other thresholds",
            (headed("Threshold", unit), "POF", f"Upper {confidence}% bound", "False calls counted"),
            tuple(
                (
                    given(r["threshold"]),
                    percent(r["pof"]),
                    percent(r["pof_upper"], "up"),
                    str(r["false_calls"]),
                )
                for r in values["evaluated"]
            ),
            numeric=(1, 2, 3),
            in_summary=True,
        )


def _fits_table(study: NoiseStudy, values: dict[str, Any]) -> Grid:
    assert study.models
    best = min(fit.aic for fit in study.models.fits.values())
    rows: list[tuple[str, ...]] = [
        (
            DISTRIBUTION_NAMES[name].capitalize() + (" (used)" if name == values["distribution"] else ""),
            ", ".join(f"{key.replace('_', ' ')} {number(value)}" for key, value in fit.parameters.items()),
            f"{fit.aic - best:.1f}",
            percent(values["fits"][name]["pof_upper"], "up"),
            number(values["fits"][name]["threshold_for_pof_upper"], 4, "up"),
        )
        for name, fit in study.models.fits.items()
    ]
    why_not = "does not suit decibels" if study.models.in_decibels else "could not be fitted"
    rows += [
        (label.capitalize(), why_not, *[NO_VALUE] * 3)
        for name, label in DISTRIBUTION_NAMES.items()
        if name not in values["fits"]
    ]
    goal = f"{given(100 * study.goal)}/{given(100 * study.parameters.confidence)}"
    header = (
        "Distribution",
        "Parameters",
        "ΔAIC",
        "POF bound",
        headed(f"Threshold for {goal} POF", study.table.signal_unit),
    )
    return Grid(
        "",
        header,
        tuple(rows),
        (2, 3, 4),
        f"The lowest AIC fits best. Within {AS_GOOD} of it, the data does not tell the fits apart.",
    )
