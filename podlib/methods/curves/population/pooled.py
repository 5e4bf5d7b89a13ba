"""The checks of the readings themselves: those of `ahat` or `hitmiss`, on all inspectors together."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from podlib.methods._common.factor_differences import Pooled
from podlib.methods._common.factor_findings import FactorCheck, check_factors
from podlib.methods.curves._common.study import CurveStudy
from podlib.methods.curves.ahat import study as of_signals
from podlib.methods.curves.ahat.checks import check_signals
from podlib.methods.curves.ahat.parameters import AhatParameters
from podlib.methods.curves.hitmiss import study as of_calls
from podlib.methods.curves.hitmiss.checks import check_hits, check_need_of_limits
from podlib.methods.curves.hitmiss.parameters import HitMissParameters
from podlib.methods.curves.population.data import PopulationData
from podlib.methods.method import ignore_progress
from podlib.reading import Table
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import number

# These speak of the pooled bound or of options that this method lacks. It has its own findings for them.
_REPLACED = frozenset({"repeat_readings", "excluded_readings", "few_flaws", "no_components"})
# For hits and misses, these advise a floor or a ceiling.
_ADVISING_A_LIMIT = frozenset({"floor_needed", "ceiling_needed", "high_false_calls"})
_AIC_CLEARLY_BETTER = 6


@dataclass(frozen=True)
class PooledChecks:
    curve: CurveStudy  # without its curve, whose bounds do not hold for a population
    has_trend: bool
    findings: list[Finding]
    factors: FactorCheck
    pof_upper: float | None


def check_pooled(data: PopulationData) -> PooledChecks:
    parameters = data.pooled_parameters
    if isinstance(parameters, AhatParameters):
        checks = _of_signals(data.whole.table, parameters)
    else:
        checks = _of_calls(data.whole.table, parameters)
    # With a trend, the population's own fit tells whether the calls separate at the inspectors' thresholds.
    replaced = _REPLACED | {"separation"} if checks.has_trend else _REPLACED
    kept = [finding for finding in checks.findings if finding.code not in replaced]
    return replace(checks, findings=[*checks.factors.findings, *_check_rivals(checks.curve), *kept])


def _of_signals(table: Table, parameters: AhatParameters) -> PooledChecks:
    study = of_signals.evaluate(table, parameters, ignore_progress)
    study = replace(study, curve=_without_bounds(study.curve))
    fit = study.fit
    pooled = Pooled(table, fit.flaws, parameters.threshold, signal_scale=fit.signal, size_scale=fit.size)
    _, pof_upper = study.pof_at(parameters.threshold)
    return PooledChecks(
        curve=study.curve,
        has_trend=fit.rising,
        findings=list(check_signals(study)),
        factors=check_factors(pooled, parameters, study.curve.warning_level),
        pof_upper=pof_upper,
    )


def _of_calls(table: Table, parameters: HitMissParameters) -> PooledChecks:
    study = of_calls.evaluate(table, parameters, ignore_progress)
    study = replace(study, curve=_without_bounds(study.curve))
    fit = study.fit
    pooled = Pooled(table, fit.flaws, parameters.threshold, size_scale=fit.scale)
    return PooledChecks(
        curve=study.curve,
        has_trend=fit.rising,
        findings=list(map(_with_place_of_limits, [*check_hits(study), *check_need_of_limits(study)])),
        factors=check_factors(pooled, parameters, study.curve.warning_level),
        pof_upper=fit.false_calls.upper if fit.false_calls else None,
    )


def _with_place_of_limits(finding: Finding) -> Finding:
    if finding.code not in _ADVISING_A_LIMIT:
        return finding
    return replace(finding, message=f"{finding.message} Only the hit/miss curve can estimate one.")


def _without_bounds(curve: CurveStudy) -> CurveStudy:
    return replace(curve, model=None, is_compared=False)


def _check_rivals(curve: CurveStudy) -> Iterator[Finding]:
    chosen = curve.chosen
    best = curve.recommended
    if chosen is None or best is None or chosen.aic - best.aic <= _AIC_CLEARLY_BETTER:
        return
    text = (
        f"With all inspectors pooled, the model with {best.name} fits better (AIC lower by "
        f"{number(chosen.aic - best.aic, 2)}). Try its transforms here, and compare the two."
    )
    yield Finding("better_model", Severity.WARNING, text)
