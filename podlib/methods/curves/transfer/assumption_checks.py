"""The findings on what a transfer assumes: that it carries over at all, and that its lines are straight."""

from collections.abc import Iterator

from podlib.methods._common.departures import FALSE_ALARMS, level_of_each
from podlib.methods.curves._common.miss_checks import is_surely_below
from podlib.methods.curves.transfer.cells import CRACKS_IN_PART, NEEDED_CELLS
from podlib.methods.curves.transfer.fitting import CellFit
from podlib.methods.curves.transfer.inspectors import inspectors_of
from podlib.methods.curves.transfer.study import TransferStudy
from podlib.reports.description import Finding, Severity
from podlib.reports.numbers import counted, p_value, some_of
from podlib.stats import residuals
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.signal import curvature_p

ASSUMPTION = "what a crack does to the signal is the same in the coupons and in the part"

_CONTRADICTIONS = {
    "weaker": "give weaker signals",
    "weaker_at_size": "give weaker signals at the sizes that matter",
    "more_scatter": "scatter more",
}
_DEPARTURES = {
    "lack_of_fit": "do not follow a straight line",
    "non_normal": "do not scatter normally",
    "unequal_variance": "scatter more at some sizes than at others",
}
_TESTS_OF_A_LINE = len(_DEPARTURES) + 1  # the one is that of outliers


def check_assumption(study: TransferStudy) -> Iterator[Finding]:
    """Holds the real cracks in the part against the transfer. A contradiction blocks a pass."""
    tests = study.disagreement
    if tests is None:
        text = f"The result assumes that {ASSUMPTION}. Only real cracks in the part can test that."
        yield Finding("assumption_untested", Severity.INFO, text)
        return

    real = study.fits[CRACKS_IN_PART].flaws
    cracks = f"{counted(real.site_count, 'real crack')} in the part"
    if study.rejections:
        rejections = study.rejections
        if "weaker" in rejections:
            rejections.pop("weaker_at_size", None)  # it would say the same again
        seen = " and ".join(f"{_CONTRADICTIONS[name]} ({p_value(p)})" for name, p in rejections.items())
        text = (
            f"The assumption is rejected by {cracks}. Compared with the transfer, real cracks {seen}. Do not "
            "use the result. Find the cause, or test enough cracks in the part for a curve of their own."
        )
        if not inspectors_of(real) <= inspectors_of(study.fits[NEEDED_CELLS[0]].flaws):
            text += " Other inspectors read them, which may be the cause."
        yield Finding("assumption_rejected", Severity.BLOCKER, text)
    elif tests.stronger < FALSE_ALARMS:
        text = (
            f"The signals of {cracks} are stronger than the transfer says ({p_value(tests.stronger)}). So "
            "its assumption seems wrong, but on the safe side."
        )
        yield Finding("assumption_conservative", Severity.INFO, text)
    else:
        text = (
            f"The signals of {cracks} do not contradict the assumption that {ASSUMPTION}. That does not "
            "prove it: few cracks can show only a large difference."
        )
        yield Finding("assumption_tested", Severity.INFO, text)
    yield from _check_real_misses(study)


def _check_real_misses(study: TransferStudy) -> Iterator[Finding]:
    """Counts the real cracks that the bound says are found. This rests on no line."""
    if study.upper is None:
        return
    real = study.fits[CRACKS_IN_PART].flaws
    is_large = real.sizes >= study.upper
    is_hit = real.indications(study.threshold)
    missed = real.where(is_large & ~is_hit)
    if not missed:
        return
    repeats = readings_per_flaw(real.site_numbers)
    hits = (is_large & is_hit).sum() / repeats
    is_too_often = is_surely_below(study.parameters.pod, hits, is_large.sum() / repeats)
    names = some_of([study.data.whole.names.key(observation) for observation in missed])
    text = (
        f"Real cracks in the part were missed above {study.parameters.bound_name}: {names}. Find the cause."
    )
    yield Finding("large_flaw_missed", Severity.BLOCKER if is_too_often else Severity.WARNING, text)


def check_lines(study: TransferStudy) -> Iterator[Finding]:
    """Warns of a departure from a straight line with even, normal scatter, if it is beyond chance."""
    level = level_of_each(_TESTS_OF_A_LINE * len(NEEDED_CELLS))
    for cell in NEEDED_CELLS:
        fit = study.fits[cell]
        for code, p in tests_of_line(fit).items():
            if p is not None and p < level:
                text = (
                    f"The signals of the {cell.name} {_DEPARTURES[code]} ({p_value(p)}), so the bound may "
                    "not hold. See the residuals, and try another transform or a size range."
                )
                yield Finding(code, Severity.WARNING, text)

        outliers = residuals.outliers(fit.signals, fit.pooled) if fit.pooled else []
        readings = [fit.flaws.readings[each.reading] for each in outliers if each.p < level]
        if readings:
            names = some_of([study.data.whole.names.key(observation) for observation in readings])
            text = (
                f"Far from the line of the {cell.name}: {names}. Check the reading and the size; keep it "
                "unless you find a cause."
            )
            yield Finding("outlier", Severity.WARNING, text)

    if study.lines is not None and study.lines.estimates.added_variance[0] == 0:
        text = (
            "The notches scatter no more in the part than in the coupons. The part is not taken to remove "
            "scatter, so the estimate adds none. The bound still allows for some."
        )
        yield Finding("no_added_scatter", Severity.INFO, text)


def tests_of_line(fit: CellFit) -> dict[str, float | None]:
    """Gives the p-value of each test by its finding's code, or None where the test cannot be made."""
    if fit.line is None or fit.pooled is None:
        return dict.fromkeys(_DEPARTURES)
    # Repeated readings of a flaw are not independent, so the tests take each flaw's mean.
    sizes, means = residuals.flaw_means(fit.signals)
    deviations = means - fit.line.mean(sizes)
    normality = residuals.anderson_darling(deviations)
    evenness = residuals.bartlett(*residuals.split_by_size(sizes, deviations))
    return {
        "lack_of_fit": curvature_p(fit.signals, fit.pooled),
        "non_normal": normality.p if normality else None,
        "unequal_variance": evenness.p if evenness else None,
    }
