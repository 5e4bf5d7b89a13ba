"""The findings of a hit/miss analysis with a predictor, or with the square of size."""

from collections.abc import Iterator
from functools import partial

from podlib.methods.curves._common.predictors.checks import check_extended, check_trend
from podlib.methods.curves._common.predictors.study import Level
from podlib.methods.curves.hitmiss import checks as plain
from podlib.methods.curves.hitmiss.extended.study import ExtendedCalls
from podlib.reports.description import Finding, Severity


def check_hits(study: ExtendedCalls) -> Iterator[Finding]:
    # Levels share nothing, so each needs as many flaws as a study of its own.
    flaws = plain.RECOMMENDED_FLAWS
    yield from check_extended(study.curves, partial(_check_fit, study), flaws, flaws)
    if study.curves.headline.model and not study.curves.has_levels:
        yield from plain.check_outcome_counts(study.whole.fit)
    yield from plain.check_readings(study.whole)


def _check_fit(study: ExtendedCalls, level: Level) -> Iterator[Finding]:
    own = study.of_level(level)
    assert own is not None
    if level.name in study.plain_fits:
        yield from plain.check_fit(own)
    elif level.fit.curve is None:
        text = (
            "The model can part the hits from the misses without an error, so it has no maximum-likelihood "
            "curve. Add flaws of the sizes at which POD rises, or choose a model with fewer terms."
        )
        yield Finding("separation", Severity.BLOCKER, text)
    else:
        yield from check_trend(level, "The share of hits")
        if study.curves.has_levels:
            yield from plain.check_outcome_counts(own.fit)
