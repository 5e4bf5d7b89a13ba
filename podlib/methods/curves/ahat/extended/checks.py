"""The findings of a signal-response analysis with a predictor, or with the square of size."""

from collections.abc import Iterator

from podlib.methods._common.flaw_kinds import check_mixed_flaws
from podlib.methods.curves._common.predictors.checks import check_extended, check_trend
from podlib.methods.curves._common.predictors.study import Level
from podlib.methods.curves.ahat import checks as plain
from podlib.methods.curves.ahat.extended.study import ExtendedSignals
from podlib.reports.description import Finding, Severity

# The levels share their scatter, so each needs fewer flaws than a study of its own. The limit is podweb's.
_RECOMMENDED_IN_A_LEVEL = 20


def check_signals(study: ExtendedSignals) -> Iterator[Finding]:
    yield from check_extended(study.curves, _check_fit, plain.RECOMMENDED_FLAWS, _RECOMMENDED_IN_A_LEVEL)
    yield from plain.check_readings(study.whole)
    # With the flaw type as the predictor, no one curve mixes notches and cracks.
    for level in study.curves.levels:
        yield from check_mixed_flaws(study.whole.curve.data.table, level.fit.flaws.readings)


def _check_fit(level: Level) -> Iterator[Finding]:
    if level.fit.curve is None:
        text = (
            "The signals have no scatter about their curve, or too few of them are measured to fit every "
            "term. Check the readings and the recording limits, or add flaws."
        )
        yield Finding("no_convergence", Severity.BLOCKER, text)
    else:
        yield from check_trend(level, "The signal")
