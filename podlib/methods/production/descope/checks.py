"""The findings of a descope: whether one rate holds for all parts, all features and all times."""

import math
from collections.abc import Iterator

from scipy import special

from podlib.methods.production._common.checks import check_history
from podlib.methods.production._common.hardware import check_hardware
from podlib.methods.production.descope.stability_checks import check_stability
from podlib.methods.production.descope.study import DescopeStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, p_value, some_of

# The source names no test, so this limit is podweb's own.
_SIGNIFICANCE = 0.05


def findings_of(study: DescopeStudy) -> Iterator[Finding]:
    """Yields every finding of a descope."""
    yield from check_history(study.counts, study.parameters, study.total.inspections)
    yield from check_process(study)
    yield from check_hardware(study.counts, study.concluded_risk, study.hardware)


def check_process(study: DescopeStudy) -> Iterator[Finding]:
    """Checks that one rate holds for all parts, all features of a part, and all times."""
    if study.worst_part is not None:
        yield from _check_equal_rates(study, study.worst_part)
        yield from _check_pooling(study)
    yield from _check_independence(study)
    yield from check_stability(study)


def _check_equal_rates(study: DescopeStudy, worst_part: str) -> Iterator[Finding]:
    """Pooling can hide a bad part among good ones (NASA/TM-20250004074, section 7.1.2.3)."""
    test = study.equal_rates_test
    if test is None or test.p >= _SIGNIFICANCE:
        return
    part = study.counts.parts[worst_part]
    risk = study.part_risks[worst_part]

    levels = f"likelihood {risk.likelihood}"
    features = math.ceil(part.inspections / part.units)
    if features > 1:
        levels += f", and {risk.among(features).likelihood} for all {features:,} features of one"

    share_of_inspections = part.inspections / study.total.inspections
    text = (
        f"The parts do not share one rate ({p_value(test.p)}): {worst_part} has {part.rejections:,} of "
        f"{counted(study.total.rejections, 'rejection')} in {share_of_inspections:.0%} of the inspections. "
        f"Alone, its bound is {risk.text}, {levels}. Pooling may mask it: examine whether the parts are "
        "alike."
    )
    yield Finding("rejections_concentrated", Severity.WARNING, text)


def _check_pooling(study: DescopeStudy) -> Iterator[Finding]:
    pooled_level = study.concluded_risk.likelihood
    worse_alone = [name for name, risk in study.part_risks.items() if risk.likelihood > pooled_level]
    if worse_alone:
        text = (
            f"On their own records, these parts do not reach likelihood {pooled_level}: "
            f"{some_of(worse_alone)}. For them the result rests on the case for pooling."
        )
        yield Finding("parts_rest_on_pooling", Severity.INFO, text)


def _check_independence(study: DescopeStudy) -> Iterator[Finding]:
    """The binomial bound takes features to be independent, which those of one serial number may not be."""
    clustered = study.clustered_risk
    if clustered is None:
        return
    if _p_of_shared_serials(study) < _SIGNIFICANCE:
        severity = Severity.WARNING
        judgement = "fewer than chance explains"
    else:
        severity = Severity.INFO
        judgement = "as chance could explain"
    serials = counted(study.total.rejected_units, "serial number")
    text = (
        f"The {study.total.rejections:,} rejections lie on {serials}, {judgement}. Allowing for a shared "
        f"cause, the bound on a detectable flaw is {clustered.text}, likelihood {clustered.likelihood}."
    )
    if severity is Severity.WARNING:
        text += " Look for that cause."
    yield Finding("rejections_not_independent", severity, text)


def _p_of_shared_serials(study: DescopeStudy) -> float:
    """Returns the chance that so many independent rejections share their serial number with an earlier one.

    As in the birthday problem, the number of pairs on one serial number is about Poisson. Taking every
    serial number to be as large as the largest gives the most pairs that chance could explain.
    """
    total = study.total
    beyond_the_first = total.rejections - total.rejected_units
    other_features = study.counts.largest_unit - 1
    expected_pairs = total.rejections * total.rejection_rate * other_features / 2
    # pdtrc(k, mean) is the chance of more than k.
    return float(special.pdtrc(beyond_the_first - 1, expected_pairs))
