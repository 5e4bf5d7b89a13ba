"""What a board needs of a point estimate."""

from podlib.methods._common.wording import given_percent
from podlib.methods.demonstrations._common.checklist import INCREASING_SIGNAL, REPRESENTATIVE_FLAWS
from podlib.methods.demonstrations.point_estimate.parameters import PointEstimateParameters
from podlib.methods.demonstrations.point_estimate.results import PointEstimateResults
from podlib.methods.demonstrations.point_estimate.wording import hits_of, hits_on_flaws, pod_bound
from podlib.methods.evidence import Capability, Evidence, Item, Share, Standard, at_threshold
from podlib.reports.description import Highlight
from podlib.reports.numbers import counted, percent

_INDEPENDENT_FLAWS = Item(
    "independent_flaws",
    "The binomial model",
    "The flaws are different ones, the inspector did not know where they were, and no failed attempt is left "
    "out.",
)


def _checklist(results: PointEstimateResults) -> tuple[Item, ...]:
    return (INCREASING_SIGNAL, REPRESENTATIVE_FLAWS, _INDEPENDENT_FLAWS)


def _capability(results: PointEstimateResults, parameters: PointEstimateParameters) -> Capability:
    return at_threshold(results.flaw_size, parameters.threshold)


def _share(
    results: PointEstimateResults, parameters: PointEstimateParameters, inspector: str
) -> Share[PointEstimateResults] | None:
    if parameters.group_by != "inspector" or inspector not in results.inspectors:
        return None
    own = results.inspectors[inspector]
    bound = pod_bound(own.pod_lower, own.hits)
    highlights = [
        Highlight(f"POD of {inspector}", bound, f"lower {given_percent(parameters.confidence)} bound"),
        Highlight(f"Hits of {inspector}", hits_of(own.hits, own.flaws)),
    ]
    if own.unflawed:
        note = "upper bound, from " + counted(own.unflawed, "unflawed site")
        highlights.append(Highlight(f"POF of {inspector}", percent(own.pof_upper, "up"), note))
    return Share(
        verdict=own.verdict,
        results=results.model_copy(update=dict(own)),
        grounds=f"{hits_on_flaws(own.hits, own.flaws)} and a lower bound on POD of {bound}",
        highlights=tuple(highlights),
    )


def _standard(results: PointEstimateResults, parameters: PointEstimateParameters) -> Standard:
    return Standard(
        confidence=parameters.confidence,
        pod=parameters.pod,
        allowed_pof=parameters.pof,
        shown_pof=results.pof_upper,
    )


EVIDENCE = Evidence(
    of="detection",
    checklist=_checklist,
    capability=_capability,
    share=_share,
    standard=_standard,
)
