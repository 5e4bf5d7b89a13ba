"""What an analysis demonstrates, as a whole or for one of its inspectors."""

from dataclasses import dataclass
from typing import Any

from analyses.models import Analysis
from podlib.evidence.frozen_inputs import FrozenInputs
from podlib.evidence.shares import share_of
from podlib.methods.evidence import Capability, Share
from podlib.methods.results import Results


@dataclass(frozen=True)
class Judgement:
    verdict: str
    results: Results


def share_in(analysis: Analysis, inspector: str) -> Share[Any] | None:
    """What one inspector showed. It is None unless the analysis is of several, and judges this one apart."""
    if analysis.results is None:
        return None
    return share_of(
        analysis.definition.evidence,
        FrozenInputs(analysis.inputs),
        analysis.typed_parameters,
        analysis.typed_results,
        inspector,
    )


def judgement_of(analysis: Analysis, inspector: str | None) -> Judgement | None:
    """The verdict and the results of one inspector or, with no inspector, of the whole analysis.

    It is None where the analysis pools that inspector's readings with those of others, or lacks them.
    """
    if analysis.results is None:
        return None
    if inspector is None or FrozenInputs(analysis.inputs).inspectors == {inspector}:
        return Judgement(analysis.verdict, analysis.typed_results)
    share = share_in(analysis, inspector)
    if share is None:
        return None
    return Judgement(share.verdict or "", share.results)


def capability_of(analysis: Analysis, inspector: str | None = None) -> Capability | None:
    """The flaw size and the thresholds that are demonstrated. It is None where there are none."""
    judgement = judgement_of(analysis, inspector)
    if judgement is None or judgement.verdict == "fail":
        return None
    capability = analysis.definition.evidence.capability(judgement.results, analysis.typed_parameters)
    if capability is None:
        return None
    if not FrozenInputs(analysis.inputs).has_signals:
        # Hits and misses say nothing of a threshold, whatever one their analysis was given.
        return Capability(capability.size, thresholds=None)
    return capability
