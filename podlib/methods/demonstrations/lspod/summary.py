"""A study as the `results` of the API and the command line. docs/lspod.md lists the keys."""

from typing import Any

from podlib.methods._common.observations import distinct_sites
from podlib.methods._common.tolerance_limits import Fit
from podlib.methods._common.verdicts import threshold_choices
from podlib.methods.demonstrations.lspod.advice import Advice
from podlib.methods.demonstrations.lspod.samples import Group
from podlib.methods.demonstrations.lspod.study import Candidate, Judgement, Study
from podlib.methods.demonstrations.lspod.wording import demonstrated_size

_ADVICE_KEYS = ("flaws_needed", "noise_needed", "signal_factor", "size_needed", "smallest_pof")


def result_values(study: Study, advice: Advice | None) -> dict[str, Any]:
    overall = _judged(study.overall, study.pod_governor.limits.group, study.pof_governor.limits.group)
    return overall | {
        "verdict": study.verdict,
        "threshold": study.parameters.threshold,
        "flaw_size": demonstrated_size(study),
        "size_unit": study.table.size_unit or None,
        "signal_unit": study.table.signal_unit or None,
        **_at_thresholds(study.candidates, study),
        "advice": advice and {key: getattr(advice, key) for key in _ADVICE_KEYS},
        "inspectors": {
            c.name: _judged(c.judgement, c.limits.group, c.limits.group) | _at_thresholds((c,), study)
            for c in study.candidates
        },
    }


def probabilities_at(candidates: tuple[Candidate, ...], threshold: float | None) -> dict[str, float | None]:
    """The worst POD and POF among the candidates, each with its confidence bound."""
    values: dict[str, float | None] = dict.fromkeys(("pod", "pod_lower", "pof", "pof_upper"))
    flaws = [c.limits.flaws for c in candidates if c.limits.flaws]
    noise = [c.limits.noise for c in candidates if c.limits.noise]
    if threshold is not None and len(flaws) == len(candidates):
        values["pod"] = min(float(fit.exceeds(threshold)) for fit in flaws)
        values["pod_lower"] = min(float(fit.exceeds_bound(threshold)) for fit in flaws)
    if threshold is not None and len(noise) == len(candidates):
        values["pof"] = max(float(fit.exceeds(threshold)) for fit in noise)
        values["pof_upper"] = max(float(fit.exceeds_bound(threshold)) for fit in noise)
    return values


def _at_thresholds(candidates: tuple[Candidate, ...], study: Study) -> dict[str, Any]:
    others = [{"threshold": t, **probabilities_at(candidates, t)} for t in study.parameters.evaluate_at]
    return {**probabilities_at(candidates, study.parameters.threshold), "evaluated": others}


def _judged(judgement: Judgement, of_flaws: Group, of_noise: Group) -> dict[str, Any]:
    return {
        "verdict": judgement.verdict,
        "pod_limit": judgement.flaws and judgement.flaws.limit,
        "pof_limit": judgement.noise and judgement.noise.limit,
        "separation": judgement.separation,
        "pod_margin": judgement.pod_margin,
        "pof_margin": judgement.pof_margin,
        "choices": judgement.acceptable and threshold_choices(*judgement.acceptable),
        "n_flaws": len(distinct_sites(of_flaws.flaws)),
        "n_noise": len(distinct_sites(of_noise.noise)),
        **_described("flaw", judgement.flaws),
        **_described("noise", judgement.noise),
    }


def _described(kind: str, fit: Fit | None) -> dict[str, Any]:
    return {
        f"k_{kind}": fit and fit.k,
        f"{kind}_mean": fit and fit.sample.mean,
        f"{kind}_sd": fit and fit.sample.sd,
    }
