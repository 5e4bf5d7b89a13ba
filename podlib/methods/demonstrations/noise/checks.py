"""The findings of a noise analysis."""

from collections.abc import Iterator, Sequence

from podlib.methods._common.false_calls import FalseCalls, check_false_calls, check_open_calls
from podlib.methods._common.noise_checks import check_models
from podlib.methods._common.noise_models import NoiseModels
from podlib.methods._common.observations import Observation, distinct_sites, reference_gain, unread_sites
from podlib.methods._common.setup_checks import check_reading, check_settings
from podlib.methods._common.site_checks import check_certification, check_left_out
from podlib.methods.demonstrations._common.design import RECOMMENDED_NOISE_SITES
from podlib.methods.demonstrations.noise.parameters import NoiseParameters
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, number


def check_readings(
    table: Table, parameters: NoiseParameters, noise: Sequence[Observation], false_calls: FalseCalls | None
) -> Iterator[Finding]:
    """Checks the readings and how they were taken. Nothing here needs a fitted distribution."""
    yield from _check_sites(table, noise)
    remedy = "Raise the threshold, or find the source of the noise."
    yield from check_false_calls(false_calls, remedy, may_block=False)
    yield from check_certification(table.inspections, table)
    yield from check_reading(table)

    if any(observation.outcome.has_signal for observation in noise):
        threshold = parameters.threshold
        reference = reference_gain(table, parameters, threshold)
        of_settings = list(check_settings(table, parameters, threshold, reference))
        yield from of_settings
        # The second check would only say the same again.
        if not any(finding.code == "threshold_outside_limits" for finding in of_settings):
            yield from check_open_calls(noise, threshold)


def _check_sites(table: Table, noise: Sequence[Observation]) -> Iterator[Finding]:
    sites = len(distinct_sites(noise))
    if sites < RECOMMENDED_NOISE_SITES:
        yield Finding(
            "few_noise",
            Severity.WARNING,
            f"Noise was read at only {counted(sites, 'site')}. Take at least {RECOMMENDED_NOISE_SITES}, "
            "covering every source of variation that the inspection will meet.",
        )
    if len(noise) > sites:
        yield Finding(
            "repeat_readings",
            Severity.INFO,
            f"{len(noise):,} readings come from {counted(sites, 'site')}, and count as no more than "
            f"{sites:,} in the bounds.",
        )
    unread = [site for site in unread_sites(table, noise) if not site.flawed]
    yield from check_left_out(unread, outside=())


def check_fit(
    models: NoiseModels, parameters: NoiseParameters, false_calls: FalseCalls | None
) -> Iterator[Finding]:
    """Checks the distribution that is used, and how far beyond the readings it must be trusted."""
    # Without a fit, the count still answers for a threshold.
    count_answers = models.chosen is None and false_calls is not None
    severity = Severity.WARNING if count_answers else Severity.BLOCKER
    yield from check_models(models, parameters.threshold, parameters.pof_goal, severity)
    if models.chosen is not None:
        yield from _check_extrapolation(models, parameters)


def _check_extrapolation(models: NoiseModels, parameters: NoiseParameters) -> Iterator[Finding]:
    threshold_for_pof = models.threshold_for(parameters.pof_goal).upper
    threshold = parameters.threshold
    if threshold is None:
        threshold = threshold_for_pof

    largest = max(observation.level for observation in models.observations)
    if threshold is not None and threshold > largest:
        yield Finding(
            "beyond_noise",
            Severity.INFO,
            f"The threshold lies above the largest noise reading, {number(largest)}, so its POF rests on the "
            "shape of the distribution. Check it against the noise met in service.",
        )

    saturation = parameters.signal_max
    if threshold_for_pof is not None and saturation is not None and threshold_for_pof > saturation:
        # It blocks only where that threshold is the answer that was asked for.
        yield Finding(
            "threshold_outside_limits",
            Severity.BLOCKER if parameters.threshold is None else Severity.WARNING,
            f"The threshold for this POF, {number(threshold_for_pof)}, lies above saturation. "
            "Lower the gain, or the noise.",
        )
