"""The findings of a study of sampling risk."""

from collections.abc import Iterator

from podlib.methods.planning.sampling.parameters import SamplingParameters
from podlib.methods.planning.sampling.results import SamplingResults
from podlib.methods.planning.sampling.schemes import NOMINAL_SCHEME
from podlib.methods.planning.sampling.study import row_for_own_sample
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import number, percent

FEWEST_FLAWS_WITHOUT_REVIEW = 10  # in the LS-POD guidebook, NASA/TM-20210018515
_RECOMMENDED_REPEATS = 500  # in Koshti's paper


def findings_of(parameters: SamplingParameters, results: SamplingResults) -> Iterator[Finding]:
    yield from _check_nominal_sample(parameters, results)
    yield from _check_advice(results)
    yield from _check_selected_threshold(parameters, results)
    yield from _check_repeats(parameters)
    yield from _note_population_scatter(parameters, results)


def _check_nominal_sample(parameters: SamplingParameters, results: SamplingResults) -> Iterator[Finding]:
    row = row_for_own_sample(parameters, results.schemes[NOMINAL_SCHEME])
    if row.condition_1_fails > parameters.allowed_failures:
        text = (
            f"With {row.flaws} nominal flaws of the target size, the threshold gives less than the "
            f"required POD in {100 * row.condition_1_fails:.1f}% of tests. If yours were made that "
            "way, test smaller or worst-case flaws."
        )
        yield Finding("nominal_sample_risk", Severity.WARNING, text)


def _check_advice(results: SamplingResults) -> Iterator[Finding]:
    if results.recommended_flaws is None:
        if results.true_pod_limit < results.true_pof_limit:
            cause = "No threshold at all meets both."
        else:
            cause = "Signal and noise lie too close for a small sample."
        text = f"{cause} Raise the target size, lower the noise, or change the sub-target factor."
        yield Finding("no_scheme", Severity.WARNING, text)
    elif results.recommended_flaws < FEWEST_FLAWS_WITHOUT_REVIEW:
        text = (
            f"That is under {FEWEST_FLAWS_WITHOUT_REVIEW} flaws, so an LS-POD demonstration would also need "
            "a statistician's review."
        )
        yield Finding("few_flaws_advised", Severity.INFO, text)


def _check_selected_threshold(parameters: SamplingParameters, results: SamplingResults) -> Iterator[Finding]:
    if results.pod is None or results.pof is None:
        return
    if results.pod < parameters.pod or results.pof > parameters.pof:
        pod = percent(results.pod, "down")
        pof = percent(results.pof, "up")
        text = (
            f"In this population, the selected threshold has a POD of {pod} and a POF of {pof}. Move it "
            "between the true limits."
        )
        yield Finding("threshold_fails", Severity.WARNING, text)


def _check_repeats(parameters: SamplingParameters) -> Iterator[Finding]:
    if parameters.replicates < _RECOMMENDED_REPEATS:
        text = f"The paper recommends {_RECOMMENDED_REPEATS} repeats or more. Raise them."
        yield Finding("few_repeats", Severity.WARNING, text)


def _note_population_scatter(parameters: SamplingParameters, results: SamplingResults) -> Iterator[Finding]:
    if parameters.population_sd is None and results.population_sd_upper:
        text = (
            "The population is taken to scatter no more than the sample does. Its standard deviation could "
            f"be {number(results.population_sd_upper)}: try that too."
        )
        yield Finding("population_scatter", Severity.INFO, text)
