"""What a board needs of an LS-POD demonstration (NASA/TM-20210018515, section 2.6)."""

import math

from podlib.methods.demonstrations._common.checklist import INCREASING_SIGNAL, REPRESENTATIVE_FLAWS
from podlib.methods.demonstrations._common.design import RECOMMENDED_FLAWS
from podlib.methods.demonstrations.lspod.parameters import LspodParameters
from podlib.methods.demonstrations.lspod.results import LspodResults
from podlib.methods.evidence import Capability, Evidence, Item, Share, Standard, at_threshold
from podlib.reports.description import Highlight
from podlib.reports.numbers import counted, number, with_unit

_NORMAL_SIGNALS = Item(
    "normal_signals",
    "NASA/TM-20210018515, 2.6.1",
    "The physics of the method, or larger data sets, support normal flaw signals and noise on the scale "
    "analysed.",
)
_UNSATURATED_SIGNALS = Item(
    "unsaturated_signals",
    "NASA/TM-20210018515, 2.6.3",
    "Flaw signals and noise are on one amplitude scale. None was clipped, and all were recorded, however "
    "small.",
)
_SAMPLE_SIZE = Item(
    "sample_size",
    "NASA/TM-20210018515, 2.6.5",
    "The number of flaws is enough for the consequence of a miss, and the result was read as section 2.5 "
    "requires.",
)
_STATISTICIAN = Item(
    "statistician",
    "NASA/TM-20210018515, 2.6.5",
    "There are fewer than 10 flaws. A statistician, who is named here, has reviewed the separation of the "
    "two limits, the threshold, and the likelihood that the component fails.",
)


def _checklist(results: LspodResults) -> tuple[Item, ...]:
    items = [_NORMAL_SIGNALS, INCREASING_SIGNAL, _UNSATURATED_SIGNALS, REPRESENTATIVE_FLAWS, _SAMPLE_SIZE]
    fewest_flaws = min(inspector.n_flaws for inspector in results.inspectors.values())
    if fewest_flaws < RECOMMENDED_FLAWS:
        items.append(_STATISTICIAN)
    return tuple(items)


def _capability(results: LspodResults, parameters: LspodParameters) -> Capability | None:
    """Gives the threshold that was judged, or else the range between the limits, where the POD is shown."""
    if results.pod_limit is None:
        return None
    if parameters.threshold is not None:
        if parameters.threshold > results.pod_limit:
            return None
        return at_threshold(results.flaw_size, parameters.threshold)

    lowest = -math.inf if results.pof_limit is None else results.pof_limit
    if lowest > results.pod_limit:
        return None
    return Capability(results.flaw_size, thresholds=(lowest, results.pod_limit))


def _share(results: LspodResults, parameters: LspodParameters, inspector: str) -> Share[LspodResults] | None:
    if parameters.group_by != "inspector" or inspector not in results.inspectors:
        return None
    own = results.inspectors[inspector]
    unit = results.signal_unit or ""
    pod_limit = with_unit(number(own.pod_limit, toward="down"), unit)
    pof_limit = with_unit(number(own.pof_limit, toward="up"), unit)
    flaws = counted(own.n_flaws, "flaw")
    sites = counted(own.n_noise, "unflawed site")
    return Share(
        verdict=own.verdict,
        results=results.model_copy(update=dict(own)),
        grounds=f"a POD limit of {pod_limit} and a POF limit of {pof_limit}",
        highlights=(
            Highlight(f"POD limit of {inspector}", pod_limit, f"from {flaws}"),
            Highlight(f"POF limit of {inspector}", pof_limit, f"from {sites}"),
        ),
    )


def _standard(results: LspodResults, parameters: LspodParameters) -> Standard:
    # The board has no POF to weigh, because the verdict already holds false calls to the allowed one.
    return Standard(parameters.confidence, pod=parameters.pod, allowed_pof=parameters.pof)


EVIDENCE = Evidence(
    of="detection",
    checklist=_checklist,
    capability=_capability,
    share=_share,
    standard=_standard,
)
