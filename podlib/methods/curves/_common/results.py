"""The results that both curve methods give."""

from collections.abc import Mapping, Sequence
from typing import Literal

from podlib.methods._common.failures import Failure
from podlib.methods._common.observations import distinct_sites
from podlib.methods.curves._common.failure import failure_of, more_flaws_needed
from podlib.methods.curves._common.model import Covariance, PodModel
from podlib.methods.curves._common.study import Alternative, CurveStudy
from podlib.methods.curves._common.wording import SizeWording
from podlib.methods.results import Results
from podlib.reports.description import Finding, Verdict
from podlib.stats.curve import AnyBound
from podlib.stats.repeats import readings_per_flaw
from podlib.stats.scales import TransformName


class CurveCalibration(Results):
    """How the calibrated bound was found."""

    exact: bool
    """Whether the non-central t gave it, so that nothing was simulated."""
    replicates: int
    """The number of simulated studies."""
    unfitted: int
    """How many of the simulated studies could not be fitted."""


class CurveSizes(Results):
    """The flaw size that is found with the required POD, and its bound."""

    a_pod: float | None
    """The estimate, in the size unit. It is None where the readings give no such size."""
    a_pod_upper: float | None
    """The upper confidence bound, in the size unit. It is None where the bound never reaches the POD."""
    extrapolated: tuple[str, ...]
    """The names of the sizes here that lie beyond the flaws tested."""


class CurveSizesAtPod(CurveSizes):
    """The flaw size that is found with another POD, and its bound."""

    pod: float
    """The probability of detection, as a fraction."""


class CurveModelChoice(Results):
    """The parameters that select a model."""

    link: Literal["logit", "probit", "cloglog", "loglog"] | None = None
    """The link. Only a hit/miss curve has one."""
    size_transform: TransformName
    """The transform of flaw size."""
    signal_transform: TransformName | None = None
    """The transform of the signal. Only a signal-response curve has one."""


class ComparedCurveModel(CurveSizes, CurveModelChoice):
    """One of the models that were compared, with the sizes that it gives."""

    log_likelihood: float
    """Its log-likelihood, which compares with those of the other models."""
    aic: float
    """Akaike's information criterion. The lowest fits best."""


class CurveExclusion(Results):
    """A reading that the user left out of the fit."""

    reading: str
    """Its name, as "SITE" or "SITE @ INSPECTION"."""
    reason: str
    """The reason that the user gave."""


class CurveResults(Results):
    """What a POD curve shows, whether it was fitted to signals or to hits and misses."""

    verdict: Verdict | None
    """Whether the bound meets the required size. It is None where none was required and nothing blocks."""
    failure: Failure | None = None
    """Whether a failure is only "not_shown", or the inspection is shown "inadequate". Else it is None."""
    more_flaws: int | None = None
    """About how many more flaws would show the required size. It is None if it is shown, or none would."""
    a50: float | None
    """The size that is found half of the time, in the size unit. It is None without a curve."""
    a90: float | None
    """The size that is found 90% of the time, in the size unit. It is None without a curve."""
    a90_95: float | None
    """The upper 95% confidence bound on a90, in the size unit. It is None where the data gives none."""
    a_pod: float | None
    """The size that is found with the required POD, in the size unit. It is None without a curve."""
    a_pod_upper: float | None
    """The upper bound on a_pod at the chosen confidence. It is None where the data gives none."""
    supported_size: float | None = None
    """The smallest size that a review may claim: a_pod_upper, or a larger bound that must confirm it."""
    bounds: Mapping[AnyBound, float | None]
    """The bound on a_pod by each definition. One is None where the data gives none."""
    calibration: CurveCalibration | None
    """How the calibrated bound was found. It is None where there is no such bound."""
    extrapolated: tuple[str, ...]
    """The names of the sizes that lie beyond the flaws tested, such as "a50" or "bounds/wald"."""
    by_pod: tuple[CurveSizesAtPod, ...]
    """The size and its bound at several PODs, the lowest first."""
    mu: float | None
    """The location of the curve, on the transformed scale of size. It is None without a straight line."""
    sigma: float | None
    """The width of the curve, on the transformed scale of size. It is None without a straight line."""
    covariance: Covariance | None
    """The covariance matrix of mu and sigma. It is None without a straight line."""
    models: tuple[ComparedCurveModel, ...]
    """The models that were compared, the best fit first."""
    recommended: CurveModelChoice | None
    """The chosen model, unless another fits clearly better. It is None where no model fits."""
    inspections: Mapping[str, CurveSizes]
    """The sizes from each inspection alone, by its name. It is empty for a single inspection."""
    excluded: tuple[CurveExclusion, ...]
    """The readings that the user left out."""
    with_excluded: CurveSizes | None
    """The sizes with the excluded readings put back. It is None where none was excluded."""
    threshold: float | None
    """The decision threshold, as given or as found, in the signal unit. It is None without one."""
    n_flaws: int
    """The number of flaws that were fitted."""
    n_readings: int
    """The number of readings of those flaws."""
    n_noise: int
    """The number of unflawed sites that were read."""
    readings_per_flaw: float
    """How many readings count as one flaw."""
    sizes_tested: tuple[float, float]
    """The smallest and the largest flaw that were fitted, in the size unit."""
    size_unit: str | None
    """The unit of flaw sizes. It is None where the data names none."""
    signal_unit: str | None
    """The unit of signals. It is None where the data names none."""


def curve_results(study: CurveStudy, findings: Sequence[Finding]) -> CurveResults:
    data = study.data
    stated = study.model.stated() if study.model and study.model.curve.is_straight else None
    recommended = study.recommended
    return CurveResults(
        verdict=study.verdict(findings),
        failure=failure_of(study),
        more_flaws=more_flaws_needed(study),
        a50=study.a50,
        a90=study.a90,
        a90_95=study.a90_95,
        a_pod=study.estimate,
        a_pod_upper=study.upper,
        supported_size=study.supported,
        bounds=study.bounds,
        calibration=_calibration(study),
        extrapolated=extrapolated_sizes(study),
        by_pod=_by_pod(study),
        mu=stated.mu if stated else None,
        sigma=stated.sigma if stated else None,
        covariance=stated.covariance if stated else None,
        models=tuple(_compared_model(each, study.words) for each in study.alternatives),
        recommended=CurveModelChoice.model_validate(recommended.choices) if recommended else None,
        inspections={name: sizes_of(own, study.words) for name, own in study.by_inspection.items()},
        excluded=tuple(
            CurveExclusion(reading=data.names.key(observation), reason=reason)
            for observation, reason in data.excluded
        ),
        with_excluded=sizes_of(study.with_excluded, study.words) if data.excluded else None,
        threshold=study.threshold,
        n_flaws=data.flaws.site_count,
        n_readings=len(data.flaws.readings),
        n_noise=len(distinct_sites(data.noise)),
        readings_per_flaw=readings_per_flaw(data.flaws.site_numbers),
        sizes_tested=data.flaws.tested,
        size_unit=data.table.size_unit or None,
        signal_unit=data.table.signal_unit or None,
    )


def sizes_of(model: PodModel | None, words: SizeWording) -> CurveSizes:
    if model is None:
        return _sizes(None, None, words)
    return _sizes(model.estimate, model.upper, words)


def _sizes(estimate: float | None, upper: float | None, words: SizeWording) -> CurveSizes:
    extrapolated = words.extrapolated({"a_pod": estimate, "a_pod_upper": upper})
    return CurveSizes(a_pod=estimate, a_pod_upper=upper, extrapolated=extrapolated)


def _calibration(study: CurveStudy) -> CurveCalibration | None:
    effort = study.calibration
    if effort is None:
        return None
    return CurveCalibration(exact=effort.exact, replicates=effort.replicates, unfitted=effort.unfitted)


def extrapolated_sizes(study: CurveStudy) -> tuple[str, ...]:
    sizes = {
        "a50": study.a50,
        "a90": study.a90,
        "a90_95": study.a90_95,
        "a_pod": study.estimate,
        "a_pod_upper": study.upper,
    }
    for kind, size in study.bounds.items():
        sizes[f"bounds/{kind}"] = size
    return study.words.extrapolated(sizes)


def _by_pod(study: CurveStudy) -> tuple[CurveSizesAtPod, ...]:
    rows = []
    for pod, size in study.by_pod.items():
        sizes = _sizes(size.estimate, size.upper, study.words)
        rows.append(CurveSizesAtPod(pod=pod, **dict(sizes)))
    return tuple(rows)


def _compared_model(alternative: Alternative, words: SizeWording) -> ComparedCurveModel:
    sizes = _sizes(alternative.estimate, alternative.upper, words)
    choice = CurveModelChoice.model_validate(alternative.choices)
    # A transform or link that the method lacks stays unset, and so stays out of the JSON.
    fields = dict(sizes) | choice.to_json()
    return ComparedCurveModel(log_likelihood=alternative.log_likelihood, aic=alternative.aic, **fields)
