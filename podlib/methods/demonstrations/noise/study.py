"""The noise of a table, judged."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from podlib.methods._common.false_calls import FalseCalls, check_false_calls, check_open_calls
from podlib.methods._common.noise_models import NoiseModels, check_models, fit_models, require_positive
from podlib.methods._common.observations import (
    Observation,
    distinct_sites,
    observe_all,
    reference_gain,
    require_calls,
    unread_sites,
)
from podlib.methods._common.parameters import USUAL_POF
from podlib.methods._common.setup_checks import check_reading, check_settings
from podlib.methods._common.site_checks import check_certification, check_left_out
from podlib.methods._common.verdicts import verdict_of
from podlib.methods.demonstrations.noise.parameters import NoiseParameters
from podlib.methods.results import by_severity
from podlib.reading import InputError, Problem, Table
from podlib.reports.description import Finding, Severity, Verdict
from podlib.reports.numbers import counted, number

_RECOMMENDED_SITES = 40  # NASA/TM-20210018515


@dataclass(frozen=True)
class NoiseStudy:
    table: Table
    parameters: NoiseParameters
    noise: Sequence[Observation]
    models: NoiseModels | None  # None for hits and misses
    counted: FalseCalls | None
    pof: float | None
    pof_upper: float | None
    findings: tuple[Finding, ...]

    @property
    def goal(self) -> float:
        return self.parameters.pof or USUAL_POF

    @property
    def verdict(self) -> Verdict | None:
        allowed = self.parameters.pof
        return verdict_of(
            None if allowed is None or self.pof_upper is None else self.pof_upper <= allowed, self.findings
        )


def select_noise(table: Table, parameters: NoiseParameters) -> list[Observation]:
    reference = reference_gain(table, parameters, parameters.threshold)
    noise = [o for o in observe_all(table, parameters, reference) if not o.site.flawed]
    if not noise:
        raise InputError(
            Problem(
                "The data has no readings of unflawed sites.",
                'Add some with size 0 or "blank", or in a column headed "noise".',
            )
        )
    if all(o.outcome.has_signal for o in noise):
        require_positive(noise, parameters.distribution, "distribution")
    else:
        require_calls(noise, parameters.threshold)
    return noise


def evaluate(table: Table, parameters: NoiseParameters) -> NoiseStudy:
    noise, threshold = select_noise(table, parameters), parameters.threshold
    seen = FalseCalls.among(noise, threshold, parameters.confidence)
    findings = [
        *_sites(table, noise),
        *check_false_calls(seen, "Raise the threshold, or find the source of the noise.", may_block=False),
        *check_certification(table.inspections, table),
        *check_reading(table),
    ]
    models, pof, upper = None, seen.rate if seen else None, seen.upper if seen else None
    if any(o.outcome.has_signal for o in noise):
        findings += check_settings(table, parameters, threshold, reference_gain(table, parameters, threshold))
        if not any(finding.code == "threshold_outside_limits" for finding in findings):
            findings += check_open_calls(noise, threshold)
    if all(o.outcome.has_signal for o in noise):
        models = fit_models(
            noise, parameters.distribution, parameters.confidence, in_decibels=table.is_logarithmic
        )
        # Without a fit the count still answers for a threshold.
        severe = Severity.WARNING if seen and not models.chosen else Severity.BLOCKER
        findings += check_models(models, threshold, parameters.pof or USUAL_POF, severe)
        if models.chosen:
            pof, upper = models.pof_at(threshold)
            findings += _beyond_data(models, parameters)
    return NoiseStudy(table, parameters, noise, models, seen, pof, upper, by_severity(findings))


def _sites(table: Table, noise: Sequence[Observation]) -> Iterator[Finding]:
    sites = len(distinct_sites(noise))
    if sites < _RECOMMENDED_SITES:
        yield Finding(
            "few_noise",
            Severity.WARNING,
            f"Noise was read at only {counted(sites, 'site')}. Take at least {_RECOMMENDED_SITES}, covering "
            "every source of variation that the inspection will meet.",
        )
    if len(noise) > sites:
        yield Finding(
            "repeat_readings",
            Severity.INFO,
            f"{len(noise):,} readings come from {counted(sites, 'site')}, and count as no more than "
            f"{sites:,} in the bounds.",
        )
    yield from check_left_out([site for site in unread_sites(table, noise) if not site.flawed], ())


def _beyond_data(models: NoiseModels, parameters: NoiseParameters) -> Iterator[Finding]:
    found = models.threshold_for(parameters.pof or USUAL_POF)[1]
    at, largest = (
        found if parameters.threshold is None else parameters.threshold,
        max(o.level for o in models.observations),
    )
    if at is not None and at > largest:
        yield Finding(
            "beyond_noise",
            Severity.INFO,
            f"The threshold lies above the largest noise reading, {number(largest)}, so its POF rests on the "
            "shape of the distribution. Check it against the noise met in service.",
        )
    if found is not None and parameters.signal_max is not None and found > parameters.signal_max:
        yield Finding(
            "threshold_outside_limits",
            Severity.BLOCKER if parameters.threshold is None else Severity.WARNING,
            f"The threshold for this POF, {number(found)}, lies above saturation. Lower the gain, "
            "or the noise.",
        )
