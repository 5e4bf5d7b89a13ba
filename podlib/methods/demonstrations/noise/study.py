"""Counts the false calls in the noise of a table, fits its distribution, and judges the POF."""

from collections.abc import Sequence
from dataclasses import dataclass

from podlib.methods._common.false_calls import FalseCalls
from podlib.methods._common.noise_models import NOT_FOUND, Bounded, NoiseModels, fit_models, require_positive
from podlib.methods._common.observations import Observation, observe_all, reference_gain, require_calls
from podlib.methods._common.verdicts import RequirementVerdict, verdict_of
from podlib.methods.demonstrations.noise.checks import check_fit, check_readings
from podlib.methods.demonstrations.noise.parameters import NoiseParameters
from podlib.methods.results import by_severity
from podlib.reading import InputError, Problem, Table
from podlib.reports.description import Finding


@dataclass(frozen=True)
class Study:
    table: Table
    parameters: NoiseParameters
    noise: Sequence[Observation]
    models: NoiseModels | None  # None for hits and misses
    false_calls: FalseCalls | None  # None for signals without a threshold
    findings: tuple[Finding, ...]

    @property
    def pof(self) -> Bounded:
        """Gives the POF at the threshold: from the fit, or from the count where there is no fit."""
        if self.models is not None and self.models.chosen is not None:
            return self.models.pof_at(self.parameters.threshold)
        if self.false_calls is not None:
            return Bounded(self.false_calls.rate, self.false_calls.upper)
        return NOT_FOUND

    @property
    def verdict(self) -> RequirementVerdict | None:
        allowed = self.parameters.pof
        bound = self.pof.upper
        if allowed is None or bound is None:
            return verdict_of(None, self.findings)
        return verdict_of(bound <= allowed, self.findings)


def select_noise(table: Table, parameters: NoiseParameters) -> list[Observation]:
    """Picks the readings of unflawed sites, and refuses those that the parameters cannot judge."""
    reference = reference_gain(table, parameters, parameters.threshold)
    noise = [each for each in observe_all(table, parameters, reference) if not each.site.flawed]
    if not noise:
        raise InputError(
            Problem(
                "The data has no readings of unflawed sites.",
                'Add some with size 0 or "blank", or in a column headed "noise".',
            )
        )
    if _are_all_signals(noise):
        require_positive(noise, parameters.distribution, option="distribution")
    else:
        require_calls(noise, parameters.threshold)
    return noise


def evaluate(table: Table, parameters: NoiseParameters) -> Study:
    noise = select_noise(table, parameters)
    false_calls = FalseCalls.among(noise, parameters.threshold, parameters.confidence)
    findings = list(check_readings(table, parameters, noise, false_calls))

    models = None
    if _are_all_signals(noise):
        models = fit_models(
            noise,
            parameters.distribution,
            parameters.confidence,
            in_decibels=table.is_logarithmic,
            first_rules=parameters.follows_first_rules,
        )
        findings += check_fit(models, parameters, false_calls)
    return Study(table, parameters, noise, models, false_calls, by_severity(findings))


def _are_all_signals(noise: Sequence[Observation]) -> bool:
    return all(observation.outcome.has_signal for observation in noise)
