"""How the first rules judged the growth of a90: by its estimate alone. Old evidence needs this."""

from collections.abc import Iterator

import numpy as np
from scipy import special

from podlib.methods._common.ratios import antilogarithm
from podlib.methods.experiments._common.a90_ratio import POD
from podlib.methods.experiments.equivalence.results import EquivalenceAtThreshold
from podlib.methods.experiments.equivalence.study import EquivalenceStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import given, number


def check_estimates(study: EquivalenceStudy) -> Iterator[Finding]:
    if study.curves:
        yield from _check_a90(study)
    elif not study.has_lost_curve:
        yield from _check_weak_signal(study)


def _check_a90(study: EquivalenceStudy) -> Iterator[Finding]:
    if not study.interval_is_within_margin:
        return
    # Only the threshold that the user named could block.
    if study.at_threshold:
        rows: tuple[EquivalenceAtThreshold, ...] = (study.at_threshold,)
        severity = Severity.BLOCKER
    else:
        rows = study.by_threshold
        severity = Severity.WARNING

    for row in rows:
        if _a90_grows(row, study.highest_allowed):
            text = (
                f"At a threshold of {given(row.threshold)}, a90 grows from {number(row.a90_baseline)} "
                f"to {number(row.a90_candidate)}, by more than the margin."
            )
            yield Finding("a90_grows", severity, text)
            return


def _a90_grows(row: EquivalenceAtThreshold, highest_allowed: float) -> bool:
    if row.a90_baseline is None:
        return False
    return row.a90_candidate is None or row.a90_candidate > highest_allowed * row.a90_baseline


def _check_weak_signal(study: EquivalenceStudy) -> Iterator[Finding]:
    logarithms = np.array([(pair.baseline, pair.candidate) for pair in study.pairing.measured])
    baseline, candidate = logarithms.mean(axis=0) - special.ndtri(POD) * logarithms.std(axis=0, ddof=1)
    ratio = antilogarithm(candidate - baseline)
    if ratio < study.lowest_allowed <= study.ratio.estimate:
        text = f"The signal that nine flaws in ten exceed is only {number(ratio, 3, 'down')} times as large."
        yield Finding("scatter_grows", Severity.BLOCKER, text)
