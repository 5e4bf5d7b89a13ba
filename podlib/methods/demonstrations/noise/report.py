"""The report of a noise analysis."""

from collections.abc import Iterator

from podlib.methods._common.noise_models import FittedDistribution
from podlib.methods._common.parameters import DISTRIBUTION_NAMES
from podlib.methods._common.tables import readings_section
from podlib.methods._common.verdicts import blocked_because
from podlib.methods._common.wording import at_confidence, given_percent
from podlib.methods.demonstrations._common.shortfall import Shortfall
from podlib.methods.demonstrations.noise import figures, tables
from podlib.methods.demonstrations.noise.results import NoiseResults
from podlib.methods.demonstrations.noise.study import Study
from podlib.reports.description import Facts, Highlight, Report, Section, Text
from podlib.reports.numbers import counted, given, number, percent, with_unit
from podlib.stats.binomial import trials_needed

_FITTED = (
    "Seven distributions are fitted by maximum likelihood, with censoring, and compared by AIC. Without "
    "censoring or repeats, the bounds of the normal, lognormal and exponential fits are exact. The others "
    "are by profile likelihood."
)
_FITTED_IN_DECIBELS = (
    "The noise is fitted by maximum likelihood, with censoring. Decibels have no true zero, so only "
    "distributions that need none are fitted. The bounds of the normal fit are exact without censoring or "
    "repeats. The others are by profile likelihood."
)
_LONG_TAILS = (
    "The Gumbel, logistic and offset lognormal distributions have long tails. One of them gives the "
    "estimates only where it fits clearly best. Unless a distribution was named, each bound is the worst of "
    "all the fits that the data does not rule out."
)
_COUNTED = "The bound on counted false calls is the exact binomial one (Clopper-Pearson), one-sided."


def build_report(study: Study, results: NoiseResults, shortfall: Shortfall) -> Report:
    models = study.models
    figure = None
    if models is not None and models.chosen is not None:
        figure = figures.pof_against_threshold(
            models, models.chosen, study.parameters, study.table.signal_unit
        )
    return Report(
        title="Noise and false calls",
        conclusion=_conclusion(study, results, shortfall),
        verdict=results.verdict,
        highlights=tuple(_highlights(study, results)),
        figure=figure,
        findings=study.findings,
        sections=tuple(_sections(study, results)),
    )


def _conclusion(study: Study, results: NoiseResults, shortfall: Shortfall) -> str:
    if results.verdict == "fail":
        provided = "if none gives a false call" if results.distribution is None else ""
        kind_of_failure = shortfall.in_words(blocked_because(study.findings), provided)
        return f"{_pof_at_threshold(study, results)} {kind_of_failure}"
    if results.pof_upper is not None:
        return _pof_at_threshold(study, results)
    if results.threshold_for_pof_upper is not None:
        return (
            f"A threshold of {_threshold_for_pof(study, results)} or more keeps the probability of a "
            f"false call within {given_percent(study.parameters.pof_goal)}, "
            f"with {given_percent(study.parameters.confidence)} confidence{_doubt(study)}."
        )
    because = blocked_because(study.findings) or "its bound was not found"
    return f"This data gives no threshold for a POF, because {because}."


def _pof_at_threshold(study: Study, results: NoiseResults) -> str:
    parameters = study.parameters
    subject = "The probability of a false call"
    if study.models is not None and parameters.threshold is not None:
        subject += f" at a threshold of {with_unit(given(parameters.threshold), study.table.signal_unit)}"

    # After "at most", the ends of the scale read better as plain numbers.
    bound = percent(results.pof_upper, "up").replace("< ", "").replace("> 99.9999", "100")

    if parameters.pof is None or results.verdict == "inconclusive":
        ending = _doubt(study)
    elif results.verdict == "pass":
        ending = f", which is within the {given_percent(parameters.pof)} allowed"
    else:
        ending = f", which is more than the {given_percent(parameters.pof)} allowed"
    return f"{subject} is at most {bound}, with {given_percent(parameters.confidence)} confidence{ending}."


def _doubt(study: Study) -> str:
    """Words the end of a conclusion that a blocker undermines. The text is empty where there is none."""
    because = blocked_because(study.findings)
    if not because:
        return ""
    return f", but that cannot be relied on, because {because}"


def _threshold_for_pof(study: Study, results: NoiseResults) -> str:
    return with_unit(number(results.threshold_for_pof_upper, toward="up"), study.table.signal_unit)


def _highlights(study: Study, results: NoiseResults) -> Iterator[Highlight]:
    false_calls = study.false_calls
    if results.distribution is not None:
        yield from _highlights_of_fit(study, results, results.distribution)
    elif false_calls is not None:
        yield false_calls.highlight

    if false_calls is not None:
        count = f"{false_calls.calls:,} of {false_calls.readings:,}"
        yield Highlight("Counted false calls", count, f"upper bound {percent(false_calls.upper, 'up')}")

    censored = ""
    if study.models is not None:
        censored = counted(results.n_censored, "censored reading")
    yield Highlight("Unflawed sites", f"{results.n_noise:,}", censored)


def _highlights_of_fit(
    study: Study, results: NoiseResults, distribution: FittedDistribution
) -> Iterator[Highlight]:
    parameters = study.parameters
    if results.pof_upper is not None:
        yield Highlight(
            label=f"POF, upper {given_percent(parameters.confidence)} bound",
            value=percent(results.pof_upper, "up"),
            note=f"estimate {percent(results.pof)}",
        )
    yield Highlight(
        label=f"Threshold for {at_confidence(parameters.pof_goal, parameters.confidence)} POF",
        value=_threshold_for_pof(study, results),
        note=f"estimate {number(results.threshold_for_pof)}",
    )
    why_used = "for the estimates" if parameters.distribution == "best" else "as chosen"
    yield Highlight("Distribution", DISTRIBUTION_NAMES[distribution].capitalize(), why_used)


def _sections(study: Study, results: NoiseResults) -> Iterator[Section]:
    models = study.models
    if models is not None and models.chosen is not None:
        grids = [tables.thresholds_table(models, study)]
        if results.evaluated:
            grids.append(tables.evaluated_table(study, results))
        yield Section("Thresholds", tuple(grids))
    elif results.more_unflawed_needed is not None:
        yield from _advice_for_count(study)

    if models is not None and models.fits:
        plots = figures.probability_plots(models, study.table.signal_unit)
        yield Section("Distributions", (tables.fits_table(models, study, results), *plots))
    yield readings_section(study.noise, study.table)
    yield Section("Method", (Text(_method(study)), Facts(study.parameters.described(study.table))))


def _advice_for_count(study: Study) -> Iterator[Section]:
    false_calls = study.false_calls
    allowed = study.parameters.pof
    # With repeat readings, the count of false calls is not one of sites.
    if false_calls is None or allowed is None or false_calls.repeats != 1:
        return
    needed = trials_needed(false_calls.calls, allowed, study.parameters.confidence)
    advice = f"With no further false call, {needed:,} unflawed sites in all would show this POF."
    yield Section("What would help", (Text((advice,), as_list=True),))


def _method(study: Study) -> tuple[str, ...]:
    if study.models is None:
        return (_COUNTED,)
    if study.models.in_decibels:
        return (_FITTED_IN_DECIBELS, _LONG_TAILS, _COUNTED)
    return (_FITTED, _LONG_TAILS, _COUNTED)
